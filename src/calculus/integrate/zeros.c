/* Each singularity of an expression is a zero of some part. The zeros are found by factoring and by inverting
 * functions; where that fails, ball arithmetic may show that there are none. Points to spare do no harm. */
#include "calculus/integrate/zeros.h"

#include <string.h>

#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate/methods.h"
#include "core/facts.h"
#include "core/function.h"
#include "core/traverse.h"
#include "syntax/print.h"

enum { PRECISION = 96, MOST_BISECTIONS = 12, MOST_PERIODS = 500 };

/* For each function, up to two expressions that vanish at its singular points. A null one ends the list. */
static const struct {
    const char *names[8], *vanishing[2];
} SINGULARITIES[] = {
    {{"sin", "cos", "sinh", "cosh", "tanh", "sech", "atan", "asinh"}, {NULL}},
    {{"erf", "erfc", "erfi", "fresnels", "fresnelc", "si", "shi", "hyp1f1"}, {NULL}},
    {{"airyai", "airybi", "airyaiprime", "airybiprime", "hyper", "hyp0f1"}, {NULL}},
    {{"abs", "sign", "heaviside", "dirac"}, {NULL}},
    {{"log", "coth", "csch", "acot", "acsch", "ei", "ci", "chi"}, {"#1"}},
    {{"gammainc", "expint", "besselj", "bessely", "besseli", "besselk", "hyperu"}, {"#1"}},
    {{"tan", "sec"}, {"cos(#1)"}},
    {{"cot", "csc"}, {"sin(#1)"}},
    {{"asin", "acos", "atanh", "acosh"}, {"#1^2 - 1"}},
    {{"asec", "acsc", "acoth", "asech", "li"}, {"#1^2 - 1", "#1"}},
    {{"polylog", "hyp2f1"}, {"#1 - 1"}},
    {{"lambertw"}, {"#1 + exp(-1)"}},
};

_Noreturn static void fail_for_sign(Expr e) {
    fail(e->cx, STATUS_UNSOLVED, "the integral depends on the sign of %s", to_text(looks_negative(e) ? neg(e) : e));
}

/* 2 if it is unknown. */
static int order_of(Expr a, Expr b) {
    if (infinite_sign(a) || infinite_sign(b)) {
        return (infinite_sign(a) > infinite_sign(b)) - (infinite_sign(a) < infinite_sign(b));
    }
    Expr difference = tidy(sub(a, b));
    int sign = known_sign(difference);
    return sign ? sign : is_zero(difference) ? 0 : 2;
}

int compare_places(Expr a, Expr b) {
    int order = order_of(a, b);
    if (order == 2) {
        fail_for_sign(tidy(sub(a, b)));
    }
    return order;
}

/* e with its symbols marked as real. */
static Expr with_real_symbols(Expr e) {
    List symbols = free_symbols(e);
    List real = list_copy(symbols);
    for (int i = 0; i < real.count; i++) {
        real.at[i] = CALL("re", real.at[i]);
    }
    return subs_all(e, symbols, real);
}

bool is_off_axis(Expr e) {
    if (infinite_sign(e)) {
        return false;
    }
    if (!is_constant(e)) {
        Expr rest = NULL;
        constant_term(subs(e, e->cx->imaginary, symbol(e->cx, "%I")), symbol(e->cx, "%I"), &rest);
        return !is_0(rest) && is_real(with_real_symbols(rest));
    }
    return !arb_contains_zero(acb_imagref(evaluate(e, point_new(e->cx, PRECISION))));
}

static void add_if_inside(List *points, Expr point, Interval interval) {
    if (is_off_axis(point) || order_of(point, interval.from) == 0 || order_of(point, interval.to) == 0) {
        return;
    }
    /* A point that lies beyond one end of an ordered interval needs no comparison with the other. */
    int direction = order_of(interval.to, interval.from);
    if (direction != 2 && (order_of(interval.from, point) == direction || order_of(point, interval.to) == direction)) {
        return;
    }
    if (compare_places(point, interval.from) != compare_places(point, interval.to)) {
        push_new(points, point);
    }
}

static bool add_zeros(List *points, Expr u, Interval interval);

static double approximately(Expr e) {
    return arf_get_d(arb_midref(acb_realref(evaluate(e, point_new(e->cx, PRECISION)))), ARF_RND_NEAR);
}

/* The zeros of u - k*period, for all integers k and a linear u. */
static bool add_periodic_zeros(List *points, Expr u, Expr period, Interval interval) {
    Expr slope = linear_slope(u, interval.x);
    if (!slope || infinite_sign(interval.from) || infinite_sign(interval.to)) {
        return false;
    }
    Expr ends[2] = {expand(quo(subs(u, interval.x, interval.from), period)),
                    expand(quo(subs(u, interval.x, interval.to), period))};
    if (!is_constant(ends[0]) || !is_constant(ends[1])) {
        return false;
    }
    double low = FLINT_MIN(approximately(ends[0]), approximately(ends[1])) - 1;
    double high = FLINT_MAX(approximately(ends[0]), approximately(ends[1])) + 1;
    if (!(high - low < MOST_PERIODS && low > -1e9 && high < 1e9)) {
        return false;
    }
    for (slong k = (slong)low; k <= (slong)high; k++) {
        Expr turns = integer(u->cx, k);
        if (compare_places(turns, ends[0]) * compare_places(turns, ends[1]) < 0) {
            push_new(points, tidy(quo(sub(mul(turns, period), subs(u, interval.x, u->cx->zero)), slope)));
        }
    }
    return true;
}

static bool add_wave_preimages(List *points, Expr wave, Expr value, Interval interval) {
    Expr excess = tidy(add_si(power_si(value, 2), -1));
    if (known_sign(excess) > 0 || is_off_axis(value)) {
        return true;
    }
    if (!known_sign(excess) && !is_zero(excess)) {
        fail_for_sign(excess);
    }
    Expr angle = FORMULA(is_call(wave, "sin") ? "#1 - pi/2" : "#1", wave->args[0]);
    Expr turn = mul_si(wave->cx->pi, 2);
    return add_periodic_zeros(points, sub(angle, CALL("acos", value)), turn, interval) &&
           add_periodic_zeros(points, add(angle, CALL("acos", value)), turn, interval);
}

/* The points where the generator g has the value. */
static bool add_preimages(List *points, Expr g, Expr value, Interval interval) {
    if (g == interval.x) {
        add_if_inside(points, value, interval);
        return true;
    }
    if (is_call(g, "sin") || is_call(g, "cos")) {
        return add_wave_preimages(points, g, value, interval);
    }
    if (g->kind == POWER && !depends(g->args[0], interval.x)) {
        bool is_missed = is_0(value) || known_sign(value) < 0 || is_off_axis(value);
        return !find_part(g, is_imaginary_unit) &&
               (is_missed ||
                add_zeros(points, sub(mul(g->args[1], logarithm(g->args[0])), logarithm(value)), interval));
    }
    if (is_0(value) && g->kind == POWER) {
        return add_zeros(points, g->args[0], interval);
    }
    Expr inverse = g->kind == POWER && is_number(g->args[1]) ? power(value, inv(g->args[1]))
                   : is_call(g, "log")                       ? exponential(value)
                   : is_call(g, "atan")                      ? CALL("tan", value)
                   : is_call(g, "asin")                      ? CALL("sin", value)
                                                             : NULL;
    return inverse && add_zeros(points, sub(g->args[0], inverse), interval);
}

/* A quadratic with a discriminant that cannot be positive has no real roots, for general parameters. */
static bool add_roots(List *points, Poly p, Expr g, Interval interval) {
    if (p.degree == 2 && (g == interval.x || g->kind == CALL)) {
        Expr discriminant = short_expr(rat_sub(rat_pow(p.at[1], 2), rat_scale(rat_mul(p.at[0], p.at[2]), 4, 1)));
        if (known_sign(discriminant) < 0 || is_nonnegative(with_real_symbols(neg(discriminant)))) {
            return true;
        }
        if (!is_constant(discriminant) && !known_sign(discriminant)) {
            fail_for_sign(quo(discriminant, content_of(discriminant)));
        }
    }
    List roots = poly_roots(p).values;
    bool found = true;
    for (int i = 0; i < roots.count && found; i++) {
        found = (roots.at[i]->kind != ROOTOF || is_constant(roots.at[i])) &&
                add_preimages(points, g, roots.at[i], interval);
    }
    return found;
}

static bool excludes_zero(Expr u, Expr x, const arb_t range, int bisections) {
    Mark mark = scope_mark(u->cx);
    acb_ptr place = new_balls(u->cx, 1);
    arb_ptr half = acb_realref(place);
    arb_set(half, range);
    acb_srcptr value = evaluate(u, point_with(point_new(u->cx, PRECISION), x, place));
    bool excludes = acb_is_finite(value) && !acb_contains_zero(value);
    bool halves_exclude = !excludes && bisections < MOST_BISECTIONS;
    for (int side = -1; side <= 1 && halves_exclude; side += 2) {
        arf_set_mag(arb_midref(half), arb_radref(range));
        arf_mul_si(arb_midref(half), arb_midref(half), side, ARF_PREC_EXACT, ARF_RND_NEAR);
        arf_mul_2exp_si(arb_midref(half), arb_midref(half), -1);
        arf_add(arb_midref(half), arb_midref(half), arb_midref(range), ARF_PREC_EXACT, ARF_RND_NEAR);
        mag_mul_2exp_si(arb_radref(half), arb_radref(range), -1);
        halves_exclude = excludes_zero(u, x, half, bisections + 1);
    }
    scope_release(u->cx, mark);
    return excludes || halves_exclude;
}

static bool is_numerically_nonzero(Expr u, Interval interval) {
    if (!is_constant(interval.from) || !is_constant(interval.to) || infinite_sign(interval.from) ||
        infinite_sign(interval.to) || free_symbols(u).count > 1 || has_kind(u, APPLY) || has_kind(u, INTEGRAL)) {
        return false;
    }
    Point *point = point_new(u->cx, PRECISION);
    arb_ptr range = acb_realref(new_balls(u->cx, 1));
    arb_union(range, acb_realref(evaluate(interval.from, point)), acb_realref(evaluate(interval.to, point)), PRECISION);
    return excludes_zero(u, interval.x, range, 0);
}

static bool has_one_sign(Expr u, Interval interval) {
    Context *cx = u->cx;
    int facts = cx->facts.count;
    int direction = order_of(interval.to, interval.from);
    Expr ends[2] = {direction == 1 ? interval.from : interval.to, direction == 1 ? interval.to : interval.from};
    for (int i = 0; i < 2 && direction != 2; i++) {
        if (!infinite_sign(ends[i])) {
            assume(relation(i ? LESS : GREATER, interval.x, ends[i]));
        }
    }
    int sign = known_sign(u);
    cx->facts.count = facts;
    return sign || known_sign(with_real_symbols(u));
}

static bool add_zeros_of_factor(List *points, Rat factor, Interval interval) {
    Expr u = rat_expr(factor);
    List generators = rat_generators(factor);
    List moving = {0};
    for (int i = 0; i < generators.count; i++) {
        if (depends(generators.at[i], interval.x)) {
            push(&moving, generators.at[i]);
        }
    }
    Poly p;
    Poly below;
    if (moving.count == 0 || has_one_sign(u, interval)) {
        return true;
    }
    if (moving.count == 1 && poly_fraction_in_generator(&p, &below, factor, moving.at[0]) &&
        add_roots(points, p, moving.at[0], interval)) {
        return true;
    }
    if (is_numerically_nonzero(u, interval)) {
        return true;
    }
    /* The denominator of the reciprocal is a multiple without square roots and cosines. */
    Rat norm = rat_denom(rat_inv(factor));
    return rat_generators(norm).count < generators.count && add_zeros(points, rat_expr(norm), interval);
}

static bool add_zeros(List *points, Expr u, Interval interval) {
    if (!depends(u, interval.x) || has_one_sign(u, interval)) {
        return true;
    }
    /* The normal form would expand a shifted angle. */
    if ((is_call(u, "sin") || is_call(u, "cos")) && linear_slope(u->args[0], interval.x)) {
        return add_wave_preimages(points, u, u->cx->zero, interval);
    }
    Factors factors = rat_factor(rat_numer(rat_in(u, FORM_LOOSE)));
    bool found = true;
    for (int i = 0; i < factors.count && found; i++) {
        found = add_zeros_of_factor(points, rat(rat_expr(factors.at[i])), interval);
    }
    return found;
}

static bool add_singular_points_of_call(List *points, Expr e, Interval interval) {
    Expr last = e->args[e->count - 1];
    if (is_call(e, "floor")) {
        return add_periodic_zeros(points, last, e->cx->one, interval);
    }
    if (is_call(e, "ellipf") || is_call(e, "ellipe") || is_call(e, "ellippi")) {
        return e->count > 1 && !depends(last, interval.x);
    }
    for (size_t i = 0; i < sizeof SINGULARITIES / sizeof *SINGULARITIES; i++) {
        for (int j = 0; j < 8 && SINGULARITIES[i].names[j]; j++) {
            if (e->function != find_function(SINGULARITIES[i].names[j], strlen(SINGULARITIES[i].names[j]), e->count)) {
                continue;
            }
            bool found = true;
            for (int k = 0; k < 2 && SINGULARITIES[i].vanishing[k] && found; k++) {
                found = add_zeros(points, FORMULA(SINGULARITIES[i].vanishing[k], last), interval);
            }
            return found;
        }
    }
    return false;
}

bool add_singular_points(List *points, Expr e, Interval interval) {
    List parts = dependent_parts(e, interval.x);
    bool found = true;
    for (int i = parts.count - 1; i >= 0 && found; i--) {
        Expr part = parts.at[i];
        if (part->kind == POWER && !(is_integer(part->args[1]) && number_sign(part->args[1]) > 0)) {
            found = add_zeros(points, part->args[0], interval);
        } else if (part->kind == CALL) {
            found = add_singular_points_of_call(points, part, interval);
        }
    }
    return found;
}
