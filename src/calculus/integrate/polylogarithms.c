/* Powers of the logarithm of a linear u over simple poles. With L = log(u), repeated integration by parts
 * turns the integral of L^k/(u - r) into L^k*log(1 - u/r) and polylogarithms of u/r. Inverse tangents and
 * polynomials times rational functions of an exponential are brought to that form.
 * Source: Lewin, Polylogarithms and Associated Functions (1981). */
#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate/angles.h"
#include "core/facts.h"
#include "core/function.h"
#include "core/traverse.h"

enum { HIGHEST_POWER = 12 };

/* L^k*log(1 - z) and its polylogarithms, where z is u/r or r/u as `direction` is 1 or -1. */
static Expr ladder(Expr l, slong k, Expr z, int direction) {
    Expr sum = FORMULA("#1*log(1 - #2)", power_si(l, k), z);
    Expr weight = integer(z->cx, k * direction);
    for (slong j = 1; j <= k; j++) {
        sum = add(sum, MUL(weight, power_si(l, k - j), CALL("polylog", integer(z->cx, j + 1), z)));
        weight = mul_si(weight, (j - k) * direction);
    }
    return sum;
}

static Expr over_simple_pole(Expr l, slong k, Expr r, bool is_at_origin) {
    if (is_0(r)) {
        return scale(power_si(l, k + 1), 1, k + 1);
    }
    Expr z = tidy(quo(l->args[0], r));
    if (k == 1 && is_at_origin && is_positive(r)) {
        Expr rest = tidy(add_si(neg(z), 1));
        return FORMULA(is_1(r) ? "-polylog(2, #2)" : "log(#1)*log(-#2) - polylog(2, #2)", r, rest);
    }
    /* A new variable may run round the unit circle, and z must then stay inside it, away from the cut. */
    if (is_dummy(l->args[0]) && is_constant(r) && known_sign(FORMULA("1 - abs(#1)", r)) > 0) {
        return add(scale(power_si(l, k + 1), 1, k + 1), ladder(l, k, quo(r, l->args[0]), -1));
    }
    return ladder(l, k, z, 1);
}

static Expr integrate_logarithm_power(Rat weight, Expr l, slong k, Expr x) {
    List terms = list_copy(linear_partial_fractions(weight, x));
    for (int i = 0; i < terms.count; i++) {
        Expr below = inv(terms.at[i]);
        Expr slope = linear_slope(below, x);
        if (!slope) {
            return NULL;
        }
        Expr root = neg(quo(subs(below, x, x->cx->zero), slope));
        terms.at[i] =
            mul(tidy(inv(slope)), over_simple_pole(l, k, short_expr(rat(subs(l->args[0], x, root))), is_0(root)));
    }
    return add_all(x->cx, terms);
}

static Expr integrate_polynomial_in(Integrand f, Expr l) {
    Expr t = dummy(f.x->cx);
    Poly p;
    if (!poly_of(&p, rat(subs(f.e, l, t)), t) || p.degree > HIGHEST_POWER || p.degree < 1) {
        return NULL;
    }
    Expr sum = f.x->cx->zero;
    for (int k = p.degree; k >= 0 && sum; k--) {
        Expr part = k > 0 ? integrate_logarithm_power(p.at[k], l, k, f.x) : subintegral(f, rat_expr(p.at[0]), f.x);
        sum = part ? add(sum, part) : NULL;
    }
    return sum;
}

/* The logarithm of a rational function as those of its linear factors, up to a step function. */
static Expr over_linear_factors(Expr u, Expr x) {
    Poly sides[2];
    Expr sum = x->cx->zero;
    if (!poly_fraction(sides, sides + 1, rat(u), x)) {
        return NULL;
    }
    for (int side = 0; side < 2; side++) {
        Roots roots = poly_roots(sides[side]);
        for (int i = 0; i < roots.values.count; i++) {
            Expr r = roots.values.at[i];
            if (r->kind == ROOTOF) {
                return NULL;
            }
            sum = add(sum, mul_si(logarithm(is_0(r) ? x : add_si(neg(quo(x, r)), 1)),
                                  (1 - 2 * (slong)side) * roots.multiplicity[i]));
        }
    }
    return sum;
}

/* The function as a sum of logarithms of linear arguments, up to a step function; or NULL. */
static Expr as_logarithms(Expr e, Expr x) {
    if (is_call(e, "log")) {
        return over_linear_factors(e->args[0], x);
    }
    if (e->kind != CALL || e->count != 1 || !linear_slope(e->args[0], x)) {
        return NULL;
    }
    return is_call(e, "atan")    ? formula("I*(log(1 - I*#1) - log(1 + I*#1))/2", args_of(e))
           : is_call(e, "atanh") ? formula("(log(1 + #1) - log(1 - #1))/2", args_of(e))
                                 : NULL;
}

Expr integrate_to_polylogarithms(Integrand f) {
    List parts = dependent_parts(f.e, f.x);
    Expr found = NULL;
    for (int i = 0; i < parts.count; i++) {
        Expr part = parts.at[i];
        if (part->kind >= CALL || (part->kind == POWER && !is_integer(part->args[1]))) {
            if (found) {
                return NULL;
            }
            found = part;
        }
    }
    if (found && is_call(found, "log") && linear_slope(found->args[0], f.x)) {
        return integrate_polynomial_in(f, found);
    }
    Expr logarithms = found ? as_logarithms(found, f.x) : NULL;
    Expr t = dummy(f.x->cx);
    Expr weight = logarithms ? diff(subs(f.e, found, t), t) : t;
    Expr result = depends(weight, t) ? NULL : subintegral(f, distribute(subs(f.e, found, logarithms), f.x), f.x);
    if (!result || !is_call(found, "log")) {
        return result;
    }
    Expr plain = subintegral(f, weight, f.x);
    return plain ? add(result, mul(plain, sub(found, logarithms))) : NULL;
}

static Expr circular_as_exponentials(Expr e, void *x) {
    if (!is_circular_ratio(e) || !linear_slope(e->args[0], x)) {
        return NULL;
    }
    if (e->function->expansion) {
        return transform(formula(e->function->expansion, args_of(e)), circular_as_exponentials, x);
    }
    return formula(is_call(e, "sin") ? "(exp(I*#1) - exp(-I*#1))/(2*I)" : "(exp(I*#1) + exp(-I*#1))/2", args_of(e));
}

/* With t = exp(rate*x), the x that stays is log(t)/rate. */
Expr integrate_moment_in_exponential(Integrand f) {
    Expr t = new_variable(f);
    Expr rate = NULL;
    Expr g = in_one_exponential(transform(f.e, circular_as_exponentials, (void *)f.x), f.x, t, &rate);
    if (!g || !depends(g, f.x) || !is_polynomial_in(g, f.x) || !is_rational_in(g, t)) {
        return NULL;
    }
    Expr result = subintegral(f, quo(subs(g, f.x, quo(logarithm(t), rate)), mul(rate, t)), t);
    Expr exponent = mul(rate, f.x);
    return result ? gather_terms(subs_all(result, LIST(logarithm(t), t), LIST(exponent, exponential(exponent))), f.x)
                  : NULL;
}
