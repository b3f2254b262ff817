/* A polynomial P times a rational function g of sines and cosines, by parts. With the integral of g as
 * R + L, where R is rational in them and x, what is left is P*L' - P'*R, whose poles are lower. */
#include "calculus/integrate/angles.h"
#include "core/traverse.h"

/* Whether e is a rational function of x and of circular functions of linear arguments. */
static bool is_rational_in_waves(Expr e, Expr x, bool allows_x) {
    if (e == x || !depends(e, x)) {
        return e != x || allows_x;
    }
    if (is_circular_ratio(e)) {
        return linear_slope(e->args[0], x) != NULL;
    }
    bool passes = e->kind == SUM || e->kind == PRODUCT || (e->kind == POWER && is_integer(e->args[1]));
    for (int i = 0; i < e->count && passes; i++) {
        passes = is_rational_in_waves(e->args[i], x, allows_x);
    }
    return passes;
}

Expr integrate_by_parts(Integrand f) {
    List factors = factors_of(f.e);
    Expr polynomial = f.x->cx->one;
    for (int i = 0; i < factors.count; i++) {
        polynomial = is_polynomial_in(factors.at[i], f.x) ? mul(polynomial, factors.at[i]) : polynomial;
    }
    Expr g = quo(f.e, polynomial);
    Expr whole = !is_1(polynomial) && is_rational_in_waves(g, f.x, false) ? subintegral(f, g, f.x) : NULL;
    List terms = whole ? terms_of(gather_terms(whole, f.x)) : (List){0};
    Expr rational = f.x->cx->zero;
    for (int i = 0; i < terms.count; i++) {
        bool is_rational = is_rational_in_waves(terms.at[i], f.x, true) && !is_polynomial_in(terms.at[i], f.x);
        rational = is_rational ? add(rational, terms.at[i]) : rational;
    }
    if (is_0(rational)) {
        return NULL;
    }
    Expr simple = subintegral(f, mul(polynomial, short_expr(rat(sub(g, diff(rational, f.x))))), f.x);
    Expr lower = simple ? subintegral(f, mul(diff(polynomial, f.x), rational), f.x) : NULL;
    return lower ? gather_terms(ADD(distribute(mul(polynomial, rational), f.x), simple, neg(lower)), f.x) : NULL;
}
