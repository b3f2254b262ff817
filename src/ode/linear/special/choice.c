#include "ode/linear/special/choice.h"

#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "core/traverse.h"

enum { IMAGINARY_SURCHARGE = 12, LONGEST_FACTOR_COST = 20 };

static const char NEAT = 0;

static bool is_imaginary_unit(Expr e) { return e == e->cx->imaginary; }

slong reading_cost(Expr e) { return printed_size(e) + (find_part(e, is_imaginary_unit) ? IMAGINARY_SURCHARGE : 0); }

Expr neat_rat(Rat r) {
    if (rat_is_number(r)) {
        return rat_expr(r);
    }
    Rat shortest = rat_shortest(r);
    Expr e = rat_expr(shortest);
    Expr best = memo_get(&NEAT, e, NULL);
    if (best) {
        return best;
    }
    best = rat_length(rat_denom(shortest)) == 2 ? shorter(expand(e), e) : e;
    return memo_set(&NEAT, e, NULL, rat_length(shortest) > 3 ? shorter(best, factored_expr(shortest)) : best);
}

Expr neat(Expr e) { return e->count ? shorter(neat_rat(rat(e)), e) : e; }

Expr neat_root(Rat square) {
    Expr root = any_root(rat_expr(rat_shortest(square)), 2);
    return looks_negative(root) ? neg(root) : root;
}

/* A rate is a sum over a common denominator, so it outgrows its factor. */
slong factor_cost(Rat rate) {
    if (rat_is_zero(rate)) {
        return 0;
    }
    slong length = rat_length(rate);
    return 2 + FLINT_MIN(2 * length, LONGEST_FACTOR_COST + length / 4) + (rat_has_relations(rate) ? 4 : 0);
}

static Expr constant_end(Expr sum, Expr x) {
    Expr rest = NULL;
    return constant_term(sum, x, &rest);
}

/* Powers of sums with one exponent go under one base where that is shorter: (1 - x^2)^a. */
static Expr merge_powers(List factors, Expr x) {
    Expr result = x->cx->one;
    for (int i = 0; i < factors.count; i++) {
        Expr factor = factors.at[i];
        for (int j = i + 1; j < factors.count && base_of(factor)->kind == SUM; j++) {
            Expr other = factors.at[j];
            if (base_of(other)->kind == SUM && exponent_of(other) == exponent_of(factor)) {
                Expr merged = power(expand(mul(base_of(factor), base_of(other))), exponent_of(factor));
                if (printed_size(merged) < printed_size(factor) + printed_size(other)) {
                    factor = merged;
                    factors.at[j] = x->cx->one;
                }
            }
        }
        result = mul(result, factor);
    }
    return result;
}

Expr factor_with_rate(Rat rate, Expr x, bool is_bounded) {
    if (rat_is_zero(rate)) {
        return x->cx->one;
    }
    Expr varying = NULL;
    constant_factor(exp_integral(rat_expr(rate), x), x, &varying);
    List factors = list_copy(factors_of(varying));
    for (int i = 0; i < factors.count; i++) {
        Expr base = base_of(factors.at[i]);
        Expr exponent = exponent_of(factors.at[i]);
        bool flips = is_bounded && base->kind == SUM && !is_integer(exponent) && !depends(exponent, x) &&
                     apparent_sign(constant_end(base, x)) < 0;
        factors.at[i] = power(flips ? neg(base) : base, depends(exponent, x) ? exponent : neat(exponent));
    }
    return merge_powers(factors, x);
}

void offer(Choice *choice, Member first, Member second, slong bias) {
    slong cost = bias + reading_cost(first.function) + reading_cost(second.function) + factor_cost(first.rate) +
                 factor_cost(second.rate);
    if (!choice->best[0].function || cost < choice->cost) {
        choice->best[0] = first;
        choice->best[1] = second;
        choice->cost = cost;
    }
}

void offer_pair(Choice *choice, Rat rate, Expr pair, slong bias) {
    offer(choice, (Member){rate, pair->args[0]}, (Member){rate, pair->args[1]}, bias);
}

bool add_choice(Solutions *out, const Ode *ode, Choice choice) {
    const Member *best = choice.best;
    if (!best[0].function) {
        return false;
    }
    Expr first = factor_with_rate(best[0].rate, choice.x, choice.is_bounded);
    Expr second =
        rat_equal(best[0].rate, best[1].rate) ? first : factor_with_rate(best[1].rate, choice.x, choice.is_bounded);
    return add_basis(out, ode, LIST(mul(first, best[0].function), mul(second, best[1].function)), ode->cx->zero);
}
