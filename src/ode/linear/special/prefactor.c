#include "ode/linear/special/prefactor.h"

#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "core/traverse.h"
#include "ode/linear/special/parameters.h"

enum { LONGEST_FACTOR_COST = 20, RADICAL_COST = 4 };

/* A rate is a sum over a common denominator, so it outgrows its factor. */
slong factor_cost(Rat rate) {
    if (rat_is_zero(rate)) {
        return 0;
    }
    slong length = rat_length(rate);
    return 2 + FLINT_MIN(2 * length, LONGEST_FACTOR_COST + length / 4) + (rat_has_relations(rate) ? RADICAL_COST : 0);
}

/* Powers of sums with one exponent go under one base where that is shorter: (1 - x^2)^a. */
static Expr merge_powers(List factors, Context *cx) {
    Expr result = cx->one;
    for (int i = 0; i < factors.count; i++) {
        Expr factor = factors.at[i];
        for (int j = i + 1; j < factors.count && base_of(factor)->kind == SUM; j++) {
            Expr other = factors.at[j];
            if (base_of(other)->kind == SUM && exponent_of(other) == exponent_of(factor)) {
                Expr merged = power(expand(mul(base_of(factor), base_of(other))), exponent_of(factor));
                if (printed_size(merged) < printed_size(factor) + printed_size(other)) {
                    factor = merged;
                    factors.at[j] = cx->one;
                }
            }
        }
        result = mul(result, factor);
    }
    return result;
}

/* Of a sum and its negative, always the same one. */
static Expr oriented(Expr sum, Expr x, bool is_bounded) {
    Expr varying = NULL;
    int sign = apparent_sign(constant_term(sum, x, &varying));
    return (is_bounded && sign ? sign < 0 : looks_negative(varying)) ? neg(sum) : sum;
}

Expr tidy_product(Expr e, Expr x, bool is_bounded) {
    List factors = factors_of(e);
    Expr product = x->cx->one;
    for (int i = 0; i < factors.count; i++) {
        Expr base = base_of(factors.at[i]);
        Expr exponent = exponent_of(factors.at[i]);
        if (base->kind == SUM && !is_integer(exponent) && !depends(exponent, x)) {
            Expr flipped = neg(base);
            bool has_mirror = false;
            for (int j = 0; j < factors.count; j++) {
                has_mirror = has_mirror || base_of(factors.at[j]) == flipped;
            }
            base = is_bounded || has_mirror ? oriented(base, x, is_bounded) : base;
        }
        product = depends(factors.at[i], x) ? mul(product, power(base, exponent)) : product;
    }
    constant_factor(product, x, &product);
    factors = list_copy(factors_of(product));
    for (int i = 0; i < factors.count; i++) {
        Expr exponent = exponent_of(factors.at[i]);
        factors.at[i] = power(base_of(factors.at[i]), depends(exponent, x) ? tidy(exponent) : neat(exponent));
    }
    constant_factor(merge_powers(factors, x->cx), x, &product);
    return product;
}

/* A monic polynomial with its denominators cleared. */
static Expr base_for(Poly p, Expr x) {
    Rat monic = poly_at(p, rat(x));
    return rat_has_relations(monic) ? poly_expr(p, x) : oriented(rat_expr(rat_numer(monic)), x, false);
}

/* The powers that the simple poles at the roots of p give. NULL where a real form needs an arctangent. */
static Expr powers_at(Poly p, Poly above, Poly slope, Expr x) {
    Poly residue = poly_rem(poly_mul(poly_rem(above, p), poly_inverse_mod(slope, p)), p);
    if (residue.degree <= 0) {
        return power(base_for(p, x), neat_rat(poly_lead(residue)));
    }
    List roots = {0};
    Expr result = x->cx->one;
    if (!rat_has_relations(poly_at(residue, rat(x))) || !radical_roots(&roots, p)) {
        return NULL;
    }
    for (int i = 0; i < roots.count; i++) {
        result = mul(result, power(sub(x, roots.at[i]), neat_rat(poly_at(residue, rat(roots.at[i])))));
    }
    return result;
}

/* Constant radicals stay outside the integral, whose algebra they would swell. */
static Expr exp_integral_by_radicals(Rat rate, Expr x) {
    List generators = rat_generators(rate);
    List radicals = {0};
    for (int i = 0; i < generators.count; i++) {
        if (generators.at[i]->kind == POWER && is_number(generators.at[i]->args[1]) && !depends(generators.at[i], x)) {
            push(&radicals, generators.at[i]);
        }
    }
    if (!radicals.count) {
        return exp_integral(rat_expr(rate), x);
    }
    Terms terms = rat_collect(rate, radicals);
    Expr exponent = x->cx->zero;
    for (int i = 0; i < terms.count; i++) {
        Expr part = integrate(rat_expr(rat_div(terms.coefficients[i], rat_denom(rate))), x);
        exponent = add(exponent, mul(terms.monomials[i], part));
    }
    return exponential(collect_in(exponent, LIST(x), neat));
}

/* Simple poles are taken one by one, since their residues may be radicals. */
Expr factor_with_rate(Rat rate, Expr x, bool is_bounded) {
    Poly above;
    Poly below;
    if (!poly_fraction(&above, &below, rate, x)) {
        return exp_integral(rat_expr(rate), x);
    }
    PolyFactors poles = poly_factor(below);
    Poly slope = poly_diff(below);
    Poly rest = below;
    Poly done = poly_monomial(rat_si(x->cx, 1), 0);
    Expr result = x->cx->one;
    for (int i = 0; i < poles.count; i++) {
        Expr powers = poles.multiplicity[i] == 1 ? powers_at(poles.at[i], above, slope, x) : NULL;
        if (powers) {
            result = mul(result, powers);
            rest = poly_divide(rest, poles.at[i], NULL);
            done = poly_mul(done, poles.at[i]);
        }
    }
    Rat remaining = poly_at(poly_divide(above, below, NULL), rat(x));
    if (rest.degree > 0) {
        Poly part = poly_rem(poly_mul(above, poly_inverse_mod(done, rest)), rest);
        remaining = rat_add(remaining, rat_div(poly_at(part, rat(x)), poly_at(rest, rat(x))));
    }
    if (!rat_is_zero(remaining)) {
        result = mul(result, exp_integral_by_radicals(remaining, x));
    }
    return tidy_product(result, x, is_bounded);
}
