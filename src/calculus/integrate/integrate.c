#include "calculus/integrate.h"

#include "algebra/rewrite.h"
#include "core/traverse.h"

/* Powers of a linear function, and exponentials of one. */
static Expr integrate_term(Expr e, Expr x) {
    Expr inner = depends(base_of(e), x) ? base_of(e) : exponent_of(e);
    Expr slope = diff(inner, x);
    if (is_1(e) || depends(slope, x) || (inner == base_of(e) && depends(exponent_of(e), x))) {
        return is_1(e) ? x : integral(e, x, NULL, x);
    }
    if (inner != base_of(e)) {
        return quo(e, mul(slope, logarithm(base_of(e))));
    }
    Expr raised = add_si(exponent_of(e), 1);
    return quo(is_0(raised) ? logarithm(inner) : quo(power(inner, raised), raised), slope);
}

Expr integrate(Expr e, Expr x) {
    List terms = terms_of(expand(e));
    Expr result = e->cx->zero;
    for (int i = 0; i < terms.count; i++) {
        Expr rest = NULL;
        Expr constant = constant_factor(terms.at[i], x, &rest);
        result = add(result, mul(constant, integrate_term(rest, x)));
    }
    return result;
}

Expr integrate_closed(Expr e, Expr x) {
    Expr result = integrate(e, x);
    return has_kind(result, INTEGRAL) ? NULL : result;
}

Expr exp_integral(Expr rate, Expr x) { return exponential(expand(integrate(rate, x))); }
