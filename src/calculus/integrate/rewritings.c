/* Methods that only rewrite the integrand into a form that others know. */
#include "algebra/rewrite.h"
#include "calculus/integrate.h"
#include "calculus/integrate/methods.h"
#include "core/traverse.h"

static int count_functions(Expr e, Expr x) {
    List parts = dependent_parts(e, x);
    List kernels = {0};
    for (int i = 0; i < parts.count; i++) {
        Expr part = parts.at[i];
        if (part->kind >= CALL || (part->kind == POWER && !is_integer(part->args[1]))) {
            push_new(&kernels, depends(base_of(part), x) ? base_of(part) : part);
        }
    }
    return kernels.count;
}

/* The normal form, where identities leave fewer functions of x in it. */
Expr integrate_normalised(Integrand f) {
    int before = count_functions(f.e, f.x);
    if (before == 0) {
        return NULL;
    }
    Rat r = rat(f.e);
    int after = 0;
    List generators = rat_generators(r);
    for (int i = 0; i < generators.count; i++) {
        after += generators.at[i] != f.x && depends(generators.at[i], f.x);
    }
    Expr e = after < before ? rat_expr(rat_shortest(r)) : f.e;
    return e != f.e && count_functions(e, f.x) < before ? subintegral(f, e, f.x) : NULL;
}

static bool is_nested_power(Expr e, Expr x) {
    Expr base = base_of(e);
    if (e->kind != POWER || is_integer(e->args[1]) || !depends(base, x)) {
        return false;
    }
    return base->kind != SUM ? base != x && base->kind < CALL : is_rational_in(base, x) && factor(base)->kind != SUM;
}

/* Where e'/e is rational, e is a product of powers of irreducible polynomials and of one exponential, times
 * a factor that is constant between branch cuts. That factor stays outside. */
Expr integrate_split_powers(Integrand f) {
    List factors = factors_of(f.e);
    Expr powers = f.x->cx->one;
    bool is_nested = false;
    for (int i = 0; i < factors.count; i++) {
        is_nested = is_nested || is_nested_power(factors.at[i], f.x);
        powers =
            factors.at[i]->kind == POWER && !is_integer(factors.at[i]->args[1]) ? mul(powers, factors.at[i]) : powers;
    }
    Rat rate = is_nested ? rat(distribute(quo(diff(powers, f.x), powers), f.x)) : NULL;
    if (!rate || !rat_is_rational_in(rate, f.x)) {
        return NULL;
    }
    Expr split = exp_integral(rat_expr(rate), f.x);
    List parts = factors_of(split);
    for (int i = 0; i < parts.count; i++) {
        if (is_nested_power(parts.at[i], f.x)) {
            return NULL;
        }
    }
    Expr result = subintegral(f, mul(quo(f.e, powers), split), f.x);
    return result ? distribute(mul(result, quo(powers, split)), f.x) : NULL;
}
