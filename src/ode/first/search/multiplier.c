/* Integrating factors of N dy - M dx of the form V^(-1/k), where V is a polynomial: in y and its kernels
 * with any functions of x as coefficients, the same with x and y exchanged, or in both variables. For each k
 * the condition on V is linear. By a theorem of Prelle and Singer (1983), a rational equation with an
 * elementary first integral has such a factor, for some k and a rational V. */
#include "algebra/rewrite.h"
#include "ode/first/search/ansatz.h"
#include "ode/first/search/search.h"
#include "ode/first/search/symmetry.h"

enum { MOST_MONOMIALS = 16, MOST_TRIALS = 70, HIGHEST_DEGREE = 10 };

static Expr multiplier_from(const Field *field, Expr v, slong k) {
    Expr below = field->below;
    if (k == 1 || k == -1) {
        return short_form(rat(mul(below, power_si(v, -k))));
    }
    return quo(below, any_root(v, k));
}

/* The monomials in y and its kernels of N, y N and M: those of V for a linear symmetry. For a rational
 * equation, the powers of y up to k times as high, with one to spare. */
static List monomials_in_y(const Field *field, slong k) {
    Expr y = field->y;
    List monomials = {0};
    if (!kernels_in(field, y).count) {
        int degree = FLINT_MAX(degree_in(rat(field->above), y), degree_in(rat(field->below), y) + 2);
        for (int i = 0; i <= FLINT_MIN(FLINT_MAX(k, 1) * degree + 1, HIGHEST_DEGREE); i++) {
            push(&monomials, power_si(y, i));
        }
        return monomials;
    }
    Rat sources[] = {rat(add_si(y, 1)), rat(field->below), rat(field->above), rat_mul(rat(field->below), rat(y)),
                     rat_mul(rat(field->above), rat(y))};
    for (size_t i = 0; i < sizeof sources / sizeof(Rat); i++) {
        Terms terms = rat_collect(sources[i], LIST(y));
        for (int j = 0; j < terms.count && monomials.count < MOST_MONOMIALS; j++) {
            push_new(&monomials, terms.monomials[j]);
        }
    }
    return monomials;
}

static bool try_varying(const Field *field, Solutions *out, slong k) {
    List monomials = monomials_in_y(field, k);
    List trials = {0};
    for (int i = 0; i < monomials.count; i++) {
        push(&trials, mul(monomials.at[i], power_si(field->below, -k)));
    }
    List a = varying_coefficients(field, trials, k);
    for (int i = 0; i < a.count && i < monomials.count; i++) {
        a.at[i] = mul(a.at[i], monomials.at[i]);
    }
    return a.count && solve_by_multiplier(out, field, multiplier_from(field, add_all(field->x->cx, a), k));
}

static bool find_inverse_multiplier(const Field *field, Solutions *out) {
    return !field->is_riccati && try_varying(field, out, 1);
}

static bool find_other_multiplier(const Field *field, Solutions *out) {
    return !field->is_riccati &&
           (try_varying(field, out, -1) || (!kernels_in(field, field->y).count && try_varying(field, out, 2)));
}

static bool try_constant(const Field *field, Solutions *out, slong k) {
    List block = LIST(power_si(field->below, -k));
    List found =
        constant_coefficients(field, ansatz_new(block, LIST(field->x, field->y), HIGHEST_DEGREE, MOST_TRIALS), k);
    return found.count && solve_by_multiplier(out, field, multiplier_from(field, found.at[0], k));
}

bool solve_polynomial_multiplier(const Ode *ode, Solutions *out) {
    Field field = field_of(ode, false);
    bool is_rational = !field.is_riccati && !kernels_in(&field, ode->x).count && !kernels_in(&field, ode->y).count;
    return search_both_ways(ode, out, find_inverse_multiplier) || search_both_ways(ode, out, find_other_multiplier) ||
           (is_rational &&
            (try_constant(&field, out, 1) || try_constant(&field, out, 2) || try_constant(&field, out, 3)));
}
