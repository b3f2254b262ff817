/* Tanh-sinh quadrature (Takahasi and Mori, 1974): the trapezoid rule after t = tanh(pi/2 sinh u), which
 * bears singularities at the ends. An interval where it does not settle is halved. */
#include "numeric/quadrature.h"

#include <math.h>

#include "core/traverse.h"

enum { MOST_HALVINGS = 24, EXTRA_LEVELS = 3 };

typedef struct {
    Expr integrand, t;
    Point *point;
    slong precision, goal; /* working and wanted bits */
} Quadrature;

/* Adds the weighted integrand at the node u near `end`, where `span` leads to the other end. */
static void add_node(acb_t sum, const Quadrature *rule, const acb_t end, const acb_t span, double u) {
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
    acb_mul_arb(node, span, share, precision);
    acb_add(node, node, end, precision);
    spend(cx, precision / 4);
    acb_addmul_arb(sum, evaluate(rule->integrand, point_with(rule->point, rule->t, node)), weight, precision);
    scope_release(cx, mark);
}

/* Adds the nodes that a level brings, and leaves in `last` the outermost pair, which gauges the tail. */
static void add_level(acb_t sum, acb_t last, const Quadrature *rule, const acb_t a, const acb_t b, int level) {
    acb_ptr spans = new_balls(rule->t->cx, 2);
    acb_sub(spans, b, a, rule->precision);
    acb_neg(spans + 1, spans);
    double reach = asinh(0.9 * (double)rule->precision * log(2) / acos(-1));
    if (level == 0) {
        add_node(sum, rule, a, spans, 0);
    }
    for (int k = 1; ldexp(k, -level) <= reach; k += level ? 2 : 1) {
        acb_zero(last);
        add_node(last, rule, a, spans, ldexp(k, -level));
        add_node(last, rule, b, spans + 1, ldexp(k, -level));
        acb_add(sum, sum, last, rule->precision);
    }
}

static bool is_negligible(const acb_t error, const acb_t value, slong bits) {
    arf_t size;
    arf_t scale;
    arf_init(size);
    arf_init(scale);
    acb_get_abs_ubound_arf(size, error, 30);
    acb_get_abs_ubound_arf(scale, value, 30);
    arf_mul_2exp_si(size, size, bits);
    bool negligible = arf_cmp(size, scale) <= 0 || arf_cmp_2exp_si(size, -bits / 2) < 0;
    arf_clear(size);
    arf_clear(scale);
    return negligible;
}

static void widen(acb_t ball, const acb_t error) {
    arb_add_error(acb_realref(ball), acb_realref(error));
    arb_add_error(acb_imagref(ball), acb_imagref(error));
}

static void sum_between(acb_t result, const Quadrature *rule, const acb_t a, const acb_t b, int halvings) {
    slong precision = rule->precision;
    acb_ptr sum = new_balls(rule->t->cx, 4);
    acb_ptr change = sum + 1;
    acb_ptr tail = sum + 2;
    acb_ptr span = sum + 3;
    acb_sub(span, b, a, precision);
    acb_zero(result);
    for (int level = 0; level <= (int)log2((double)rule->goal) - 2 + EXTRA_LEVELS && acb_is_finite(sum); level++) {
        add_level(sum, tail, rule, a, b, level);
        acb_set(change, result);
        acb_mul(result, sum, span, precision);
        acb_mul_2exp_si(result, result, -level);
        acb_sub(change, change, result, precision);
        if (level >= 2 && acb_is_finite(result) && is_negligible(change, result, rule->goal)) {
            acb_mul(tail, tail, span, precision);
            widen(result, change);
            widen(result, tail);
            return;
        }
    }
    if (halvings == MOST_HALVINGS || (halvings > 1 && !acb_is_finite(sum))) {
        acb_indeterminate(result);
        return;
    }
    acb_ptr middle = span;
    acb_add(middle, a, b, precision);
    acb_mul_2exp_si(middle, middle, -1);
    sum_between(result, rule, a, middle, halvings + 1);
    if (acb_is_finite(result)) {
        sum_between(sum, rule, middle, b, halvings + 1);
        acb_add(result, result, sum, precision);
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
    Quadrature rule = {e->args[0], e->args[1], point, precision, 2 * precision / 5};
    Mark mark = scope_mark(e->cx);
    sum_between(result, &rule, evaluate(e->args[2], point), evaluate(e->args[3], point), 0);
    scope_release(e->cx, mark);
}
