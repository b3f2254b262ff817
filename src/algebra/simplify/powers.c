/* Combining logarithms, powers and radicals, where known signs make that valid. */
#include "algebra/simplify/rules.h"
#include "algebra/zero.h"
#include "core/facts.h"

enum { MOST_COMBINED_TERMS = 40, LARGEST_LOGARITHM_RATIO = 8 };

Expr called_factor(Expr term, const char *name) {
    List factors = factors_of(term);
    for (int i = 0; i < factors.count; i++) {
        if (name ? is_call(factors.at[i], name) : factors.at[i]->kind == CALL) {
            return factors.at[i];
        }
    }
    return NULL;
}

/* c*log(u) + c*k*log(v) = c*log(u*v^k), for v > 0 and a small integer k. Else NULL. */
static Expr joined_logarithms(Expr a, Expr b) {
    Expr first = called_factor(a, "log");
    Expr second = called_factor(b, "log");
    slong k = 0;
    if (!first || !second || known_sign(second->args[0]) <= 0 || !as_small(quo(quo(b, second), quo(a, first)), &k) ||
        FLINT_ABS(k) > LARGEST_LOGARITHM_RATIO) {
        return NULL;
    }
    return mul(quo(a, first), logarithm(tidy(mul(first->args[0], power_si(second->args[0], k)))));
}

Expr join_pairs(Expr e, Expr (*join)(Expr, Expr)) {
    Expr best = e;
    for (int i = 0; i < e->count && e->count <= MOST_COMBINED_TERMS; i++) {
        for (int j = 0; j < e->count; j++) {
            Expr joined = i == j ? NULL : join(e->args[i], e->args[j]);
            if (joined) {
                List parts = list_copy(args_of(e));
                parts.at[i] = joined;
                parts.at[j] = e->kind == SUM ? e->cx->zero : e->cx->one;
                best = shorter(best, rebuild(e, parts));
            }
        }
    }
    return best != e && best->kind == e->kind ? join_pairs(best, join) : best;
}

Expr combine_logarithms(Expr sum) { return join_pairs(sum, joined_logarithms); }

/* u^p*v^p = (u*v)^p and u^p/v^p = (u/v)^p, for v > 0. */
static Expr joined_powers(Expr a, Expr b) {
    if (a->kind != POWER || b->kind != POWER || is_integer(a->args[1]) || is_exp(a) || is_exp(b)) {
        return NULL;
    }
    Expr ratio = b->args[1] == a->args[1] ? a->cx->one : b->args[1] == neg(a->args[1]) ? a->cx->minus_one : NULL;
    return ratio && known_sign(b->args[0]) > 0 ? power(tidy(mul(a->args[0], power(b->args[0], ratio))), a->args[1])
                                               : NULL;
}

/* gamma(u)*gamma(1 - u) = pi/sin(pi*u). */
static Expr joined_factors(Expr a, Expr b) {
    bool are_reflected = is_call(base_of(a), "gamma") && is_call(base_of(b), "gamma") &&
                         exponent_of(a) == exponent_of(b) && is_integer(exponent_of(a)) &&
                         is_1(add(base_of(a)->args[0], base_of(b)->args[0]));
    return are_reflected ? FORMULA("(pi/sin(pi*#1))^#2", base_of(a)->args[0], exponent_of(a)) : joined_powers(a, b);
}

Expr combine_factors(Expr product) { return join_pairs(product, joined_factors); }

/* sqrt(a + b) = sqrt((a + d)/2) + sign(b)*sqrt((a - d)/2), where d^2 = a^2 - b^2 has a rational root. */
static Expr denested(Expr sum) {
    if (sum->count != 2 || !is_constant(sum) || number_sign(sum->args[1]) <= 0) {
        return NULL;
    }
    Expr a = sum->args[1];
    Expr b = sum->args[0];
    Expr d = FORMULA("sqrt(#1^2 - #2^2)", a, b);
    if (!is_number(d) || !known_sign(b)) {
        return NULL;
    }
    return FORMULA("sqrt((#1 + #2)/2) + #3*sqrt((#1 - #2)/2)", a, d, integer(a->cx, known_sign(b)));
}

/* Takes the even powers of real factors out from under the radical, as absolute values. */
static Expr with_real_squares_outside(Expr base, Expr exponent) {
    List factors = factors_of(base);
    Expr outside = base->cx->one;
    for (int i = 0; i < factors.count; i++) {
        Expr root = base_of(factors.at[i]);
        slong n = 0;
        if (as_small(exponent_of(factors.at[i]), &n) && n % 2 == 0 && is_real(root)) {
            Expr size = is_nonnegative(root) ? root : is_negative(root) ? neg(root) : CALL("abs", root);
            outside = mul(outside, power(size, mul_si(exponent, n)));
            base = quo(base, factors.at[i]);
        }
    }
    return mul(outside, power(base, exponent));
}

Expr simplify_radical(Expr radical) {
    Expr base = radical->args[0];
    Expr exponent = radical->args[1];
    Expr root = base->kind == SUM && is_integer(mul_si(exponent, 2)) ? denested(base) : NULL;
    if (root) {
        return power(root, mul_si(exponent, 2));
    }
    bool may_split = base->count > 0 && (base->cx->facts.count > 0 || is_constant(base));
    return may_split ? shorter(radical, with_real_squares_outside(factor(base), exponent)) : radical;
}
