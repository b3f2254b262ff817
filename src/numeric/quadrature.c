/* Tanh-sinh quadrature (Takahasi and Mori, 1974): the trapezoid rule after t = tanh(pi/2 sinh u), which
 * bears singularities at the ends.
 *
 * The path is first cut at the kinks of the integrand, and wherever an exponential could hide a peak between
 * the nodes. A panel on which the rule does not settle is halved. Errors are measured against the integral
 * of the absolute value. */
#include "numeric/quadrature.h"

#include <math.h>
#include <string.h>

#include "core/function.h"
#include "core/traverse.h"

enum {
    MOST_PANELS = 512,
    MOST_PEAK_HALVINGS = 14,
    WIDEST_EXPONENT = 32,
    FIRST_TRUSTED_LEVEL = 2,
    NODES_PER_BIT = 1500,
    MOST_EXTRA_REACH = 4,
};

typedef struct {
    Expr integrand, t;
    Point *point;
    slong precision, goal; /* working and wanted bits */
    slong nodes_left;
    List exponents; /* of the exponentials in the integrand */
    acb_ptr cuts;   /* the ends of the panels, in order */
    int cut_count;
    mag_ptr size; /* about the integral of the absolute value */
} Quadrature;

static acb_srcptr value_at(const Quadrature *rule, Expr e, const acb_t place) {
    return evaluate(e, point_with(rule->point, rule->t, place));
}

/* ---- Panels ---- */

static bool is_kink(Expr e) { return is_call(e, "abs") || is_call(e, "sign") || is_call(e, "heaviside"); }
static bool is_impulse(Expr e) { return e->kind == CALL && strcmp(e->function->name, "dirac") == 0; }
static bool is_exponential(Expr e) { return e->kind == POWER && is_exp(e); }

static void midpoint(acb_t middle, const acb_t a, const acb_t b, slong precision) {
    acb_add(middle, a, b, precision);
    acb_mul_2exp_si(middle, middle, -1);
}

/* Whether each exponential varies moderately between a and b, or is far too small to matter. */
static bool shows_peaks(const Quadrature *rule, const acb_t a, const acb_t b) {
    Mark mark = scope_mark(rule->t->cx);
    acb_ptr range = new_balls(rule->t->cx, 2);
    arb_ptr height = acb_realref(range + 1);
    acb_union(range, a, b, rule->precision);
    bool shows = true;
    for (int i = 0; i < rule->exponents.count && shows; i++) {
        arb_srcptr exponent = acb_realref(value_at(rule, rule->exponents.at[i], range));
        arb_add_si(height, exponent, rule->precision, rule->precision);
        shows = mag_get_d(arb_radref(exponent)) < WIDEST_EXPONENT || arb_is_negative(height);
    }
    scope_release(rule->t->cx, mark);
    return shows;
}

/* Adds cuts up to b, which is the last of them. */
static void cut_at_peaks(Quadrature *rule, const acb_t b, int halvings) {
    acb_srcptr a = rule->cuts + rule->cut_count - 1;
    if (halvings < MOST_PEAK_HALVINGS && rule->cut_count < MOST_PANELS / 2 && !shows_peaks(rule, a, b)) {
        acb_ptr middle = new_balls(rule->t->cx, 1);
        midpoint(middle, a, b, rule->precision);
        cut_at_peaks(rule, middle, halvings + 1);
        cut_at_peaks(rule, b, halvings + 1);
    } else {
        acb_set(rule->cuts + FLINT_MIN(rule->cut_count, MOST_PANELS), b);
        rule->cut_count = FLINT_MIN(rule->cut_count, MOST_PANELS) + 1;
    }
}

/* Adds cuts up to b, among them the zeros of the linear arguments of `kinks`. */
static void cut_at_kinks(Quadrature *rule, const acb_t b, List kinks) {
    if (kinks.count == 0) {
        cut_at_peaks(rule, b, 0);
        return;
    }
    Expr u = kinks.at[0]->args[0];
    List others = list_view(kinks.at + 1, kinks.count - 1);
    acb_srcptr a = rule->cuts + rule->cut_count - 1;
    if (depends(u, rule->t) && !depends(diff(u, rule->t), rule->t)) {
        acb_srcptr first = value_at(rule, u, a);
        acb_ptr zero = new_balls(u->cx, 1);
        acb_mul(zero, first, value_at(rule, u, b), rule->precision);
        if (acb_is_real(zero) && arb_is_negative(acb_realref(zero))) {
            acb_div(zero, first, value_at(rule, diff(u, rule->t), a), rule->precision);
            acb_sub(zero, a, zero, rule->precision);
            cut_at_kinks(rule, zero, others);
        }
    }
    cut_at_kinks(rule, b, others);
}

/* The parts that pass the test and hold t, but for those under another integral sign. */
static void gather_parts(List *parts, Expr e, Expr t, bool (*test)(Expr)) {
    if (!depends(e, t) || binds_argument(e, 0)) {
        return;
    }
    if (test(e)) {
        push_new(parts, e);
    }
    for (int i = 0; i < e->count; i++) {
        gather_parts(parts, e->args[i], t, test);
    }
}

static void cut_into_panels(Quadrature *rule, const acb_t a, const acb_t b) {
    List kinks = {0};
    gather_parts(&kinks, rule->integrand, rule->t, is_kink);
    gather_parts(&rule->exponents, rule->integrand, rule->t, is_exponential);
    for (int i = 0; i < rule->exponents.count; i++) {
        rule->exponents.at[i] = rule->exponents.at[i]->args[1];
    }
    rule->cuts = new_balls(rule->t->cx, kinks.count || rule->exponents.count ? MOST_PANELS + 1 : 2);
    acb_set(rule->cuts + rule->cut_count++, a);
    cut_at_kinks(rule, b, kinks);
}

/* ---- The rule on one panel ---- */

typedef struct {
    acb_srcptr ends[2];
    acb_ptr spans;   /* from each end to the other */
    double reach[2]; /* how far the nodes go towards each end */
    acb_ptr sum, tail;
    acb_ptr moment; /* the sum with the weight u, in which the two halves of an odd integrand do not cancel */
    mag_ptr size;   /* the sum of absolute values */
} Panel;

/* The weighted integrand at the node u near one end. */
static void weigh_node(acb_t term, Quadrature *rule, const Panel *panel, int end, double u) {
    Context *cx = rule->t->cx;
    slong precision = rule->precision;
    Mark mark = scope_mark(cx);
    acb_ptr balls = new_balls(cx, 4);
    arb_ptr share = acb_realref(balls);
    arb_ptr weight = acb_realref(balls + 1);
    arb_ptr pi = acb_realref(balls + 2);
    acb_ptr node = balls + 3;
    arb_const_pi(pi, precision);
    arb_set_d(share, u);
    arb_sinh_cosh(share, weight, share, precision);
    arb_mul(share, share, pi, precision);
    arb_exp(share, share, precision);
    arb_mul(weight, weight, share, precision);
    arb_add_ui(share, share, 1, precision);
    arb_inv(share, share, precision); /* 1/(1 + exp(pi sinh u)) */
    arb_mul(weight, weight, pi, precision);
    arb_mul(weight, weight, share, precision);
    arb_mul(weight, weight, share, precision);
    acb_mul_arb(node, panel->spans + end, share, precision);
    acb_add(node, node, panel->ends[end], precision);
    spend(cx, precision / 4);
    rule->nodes_left--;
    acb_mul_arb(term, value_at(rule, rule->integrand, node), weight, precision);
    acb_mul(term, term, panel->spans, precision);
    scope_release(cx, mark);
}

static bool is_negligible(const acb_t error, const Quadrature *rule, slong bits) {
    mag_t size;
    mag_init(size);
    acb_get_mag_lower(size, error);
    mag_mul_2exp_si(size, size, bits);
    bool negligible = acb_is_finite(error) && mag_cmp(size, rule->size) <= 0;
    mag_clear(size);
    return negligible;
}

static Panel panel_between(const Quadrature *rule, const acb_t a, const acb_t b) {
    acb_ptr balls = new_balls(rule->t->cx, 6);
    double reach = asinh(0.9 * (double)rule->precision * log(2) / acos(-1));
    acb_sub(balls, b, a, rule->precision);
    acb_neg(balls + 1, balls);
    return (Panel){{a, b}, balls, {reach, reach}, balls + 2, balls + 3, balls + 4, arb_radref(acb_realref(balls + 5))};
}

/* The nodes stop short of where the integrand has no value at this precision. Next to 0 they keep their
 * accuracy, and can follow a strong singularity further. False if the tail beyond them matters. */
static bool choose_reach(Panel *panel, Quadrature *rule) {
    acb_ptr term = new_balls(rule->t->cx, 1);
    bool is_small = true;
    for (int end = 0; end < 2; end++) {
        weigh_node(term, rule, panel, end, panel->reach[end]);
        for (int i = 0; i < MOST_EXTRA_REACH && acb_is_zero(panel->ends[end]) && !is_negligible(term, rule, rule->goal);
             i++) {
            weigh_node(term, rule, panel, end, ++panel->reach[end]);
        }
        while (!acb_is_finite(term) && panel->reach[end] > 1) {
            panel->reach[end] -= 0.25;
            weigh_node(term, rule, panel, end, panel->reach[end]);
        }
        is_small = is_small && is_negligible(term, rule, rule->goal / 4);
        arb_add_error(acb_realref(panel->tail), acb_realref(term));
        arb_add_error(acb_imagref(panel->tail), acb_imagref(term));
    }
    return is_small;
}

/* Adds the nodes that a level brings. */
static void add_level(Panel *panel, Quadrature *rule, int level) {
    acb_ptr term = new_balls(rule->t->cx, 2);
    mag_ptr size = arb_radref(acb_realref(term + 1));
    for (int end = 0; end < 2; end++) {
        for (int k = level || end; ldexp(k, -level) <= panel->reach[end]; k += level ? 2 : 1) {
            weigh_node(term, rule, panel, end, ldexp(k, -level));
            acb_add(panel->sum, panel->sum, term, rule->precision);
            acb_get_mag(size, term);
            acb_mul_si(term, term, end ? k : -k, rule->precision);
            acb_mul_2exp_si(term, term, -level);
            acb_add(panel->moment, panel->moment, term, rule->precision);
            if (mag_is_finite(size)) {
                mag_add(panel->size, panel->size, size);
            }
        }
    }
}

/* False if the rule does not settle.  */
static bool apply_rule(acb_t result, Quadrature *rule, Panel *panel) {
    acb_ptr change = new_balls(rule->t->cx, 2);
    acb_ptr drift = change + 1;
    int last_level = FLINT_MAX((int)log2((double)rule->goal), FIRST_TRUSTED_LEVEL + 2);
    for (int level = 0; level <= last_level && acb_is_finite(panel->sum); level++) {
        acb_mul_2exp_si(change, panel->sum, 1 - level);
        acb_mul_2exp_si(drift, panel->moment, 1);
        add_level(panel, rule, level);
        acb_sub(drift, drift, panel->moment, rule->precision);
        acb_mul_2exp_si(drift, drift, -level);
        acb_mul_2exp_si(result, panel->sum, -level);
        acb_sub(change, change, result, rule->precision);
        if (level >= FIRST_TRUSTED_LEVEL && is_negligible(change, rule, rule->goal) &&
            is_negligible(drift, rule, rule->goal / 2)) {
            acb_add(result, result, panel->tail, rule->precision);
            arb_add_error(acb_realref(result), acb_realref(change));
            arb_add_error(acb_imagref(result), acb_imagref(change));
            return true;
        }
    }
    return false;
}

static void sum_between(acb_t result, Quadrature *rule, const acb_t a, const acb_t b, slong halvings) {
    Mark mark = scope_mark(rule->t->cx);
    Panel panel = panel_between(rule, a, b);
    if (!choose_reach(&panel, rule)) {
        acb_indeterminate(result);
    } else if (!apply_rule(result, rule, &panel)) {
        acb_indeterminate(result);
        if (halvings < rule->goal && rule->nodes_left > 0 && (halvings < 2 || acb_is_finite(panel.sum))) {
            acb_ptr middle = panel.spans;
            midpoint(middle, a, b, rule->precision);
            sum_between(result, rule, a, middle, halvings + 1);
            if (acb_is_finite(result)) {
                sum_between(panel.sum, rule, middle, b, halvings + 1);
                acb_add(result, result, panel.sum, rule->precision);
            }
        }
    }
    scope_release(rule->t->cx, mark);
}

/* ---- The whole path ---- */

static void estimate_size(Quadrature *rule) {
    for (int i = 0; i + 1 < rule->cut_count; i++) {
        Mark mark = scope_mark(rule->t->cx);
        Panel panel = panel_between(rule, rule->cuts + i, rule->cuts + i + 1);
        add_level(&panel, rule, 0);
        mag_add(rule->size, rule->size, panel.size);
        scope_release(rule->t->cx, mark);
    }
}

/* The same integral between finite limits, by t = start + sign*s/(1 - s). */
static Expr with_finite_limits(Expr e) {
    Context *cx = e->cx;
    Expr f = e->args[0];
    Expr t = e->args[1];
    if (infinite_sign(e->args[2])) {
        Expr cut = infinite_sign(e->args[3]) ? cx->zero : e->args[3];
        return sub(integral(f, t, cut, e->args[3]), integral(f, t, cut, e->args[2]));
    }
    Expr s = dummy(cx);
    Expr path = FORMULA("#1 + #2*#3/(1 - #3)", e->args[2], integer(cx, infinite_sign(e->args[3])), s);
    return integral(mul(subs(f, t, path), diff(path, s)), s, cx->zero, cx->one);
}

void integral_value(acb_t result, Expr e, Point *point) {
    if (infinite_sign(e->args[2]) || infinite_sign(e->args[3])) {
        acb_set(result, evaluate(with_finite_limits(e), point));
        return;
    }
    slong precision = point_precision(point);
    Mark mark = scope_mark(e->cx);
    acb_ptr part = new_balls(e->cx, 2);
    Quadrature rule = {e->args[0],
                       e->args[1],
                       point,
                       precision,
                       2 * precision / 5,
                       .nodes_left = NODES_PER_BIT * FLINT_MIN(precision, 64),
                       .size = arb_radref(acb_realref(part + 1))};
    List impulses = {0};
    gather_parts(&impulses, rule.integrand, rule.t, is_impulse);
    cut_into_panels(&rule, evaluate(e->args[2], point), evaluate(e->args[3], point));
    estimate_size(&rule);
    acb_zero(result);
    for (int i = 0; i + 1 < rule.cut_count && acb_is_finite(result) && !impulses.count; i++) {
        sum_between(part, &rule, rule.cuts + i, rule.cuts + i + 1, 0);
        acb_add(result, result, part, precision);
    }
    if (impulses.count) {
        acb_indeterminate(result);
    }
    scope_release(e->cx, mark);
}
