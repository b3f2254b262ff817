/* Quadratic equations a p^2 + b p + c = 0 whose solutions are a family (U - C)^2 = V^2 D, where D is the
 * square-free part of the discriminant T^2 D. That U + V sqrt(D) is constant along both roots p gives the
 * gradient of U in terms of V, and U exists if V meets a linear condition. V is sought as a combination of
 * small powers of x and y and of the reciprocals of the factors of a and c. */
#include "algebra/matrix.h"
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "ode/first/higher_degree/methods.h"
#include "ode/first/higher_degree/surface.h"
#include "ode/first/potential.h"
#include "ode/implicit.h"

enum { LOWEST_POWER = -2, HIGHEST_POWER = 1, MAX_TERMS = 80, MAX_RADICAND_TERMS = 20 };

/* The roots are p = mean + spread*sqrt(radicand) and its conjugate. */
typedef struct {
    Expr x, y;
    Rat mean, spread, radicand;
} Slopes;

typedef struct {
    Rat by_x, by_y;
} Gradient;

static Slopes roots_of(Poly f, const Ode *ode) {
    Factors factors = rat_factor(rat_sub(rat_mul(f.at[1], f.at[1]), rat_scale(rat_mul(f.at[0], f.at[2]), 4, 1)));
    Rat twice = rat_scale(f.at[2], 2, 1);
    Slopes roots = {ode->x, ode->y, rat_neg(rat_div(f.at[1], twice)), rat_inv(twice), rat(factors.unit)};
    for (int i = 0; i < factors.count; i++) {
        slong odd = factors.exponents[i] & 1;
        roots.spread = rat_mul(roots.spread, rat_pow(factors.at[i], (factors.exponents[i] - odd) / 2));
        roots.radicand = odd ? rat_mul(roots.radicand, factors.at[i]) : roots.radicand;
    }
    return roots;
}

/* The derivative of v sqrt(D), divided by sqrt(D). */
static Rat odd_derivative(Slopes roots, Rat v, Expr variable) {
    Rat rate = rat_scale(rat_div(rat_diff(roots.radicand, variable), roots.radicand), 1, 2);
    return rat_add(rat_diff(v, variable), rat_mul(v, rate));
}

static Gradient gradient_of_even_part(Slopes roots, Rat v) {
    Rat odd_by_y = odd_derivative(roots, v, roots.y);
    Rat along_mean = rat_add(odd_derivative(roots, v, roots.x), rat_mul(roots.mean, odd_by_y));
    Rat by_y = rat_neg(rat_div(along_mean, roots.spread));
    Rat by_x = rat_add(rat_mul(roots.mean, by_y), rat_mul(rat_mul(roots.spread, roots.radicand), odd_by_y));
    return (Gradient){rat_neg(by_x), by_y};
}

static List trial_terms(Poly f, const Ode *ode) {
    List terms = {0};
    /* The simplest first, since the square of a first integral is another. */
    for (int size = 0; size <= -2 * LOWEST_POWER; size++) {
        for (int i = LOWEST_POWER; i <= HIGHEST_POWER; i++) {
            for (int j = LOWEST_POWER; j <= HIGHEST_POWER; j++) {
                if (FLINT_ABS(i) + FLINT_ABS(j) == size) {
                    push(&terms, mul(power_si(ode->x, i), power_si(ode->y, j)));
                }
            }
        }
    }
    Factors factors = rat_factor(rat_mul(f.at[0], f.at[2]));
    for (int i = 0; i < factors.count; i++) {
        Expr part = rat_expr(factors.at[i]);
        if (depends(part, ode->x) != depends(part, ode->y)) {
            push_new(&terms, inv(part));
        }
    }
    return terms;
}

bool solve_quadratic_family(const Ode *ode, Solutions *out) {
    Poly f;
    if (!slope_polynomial(&f, ode) || f.degree != 2 || rat_length(poly_at(f, rat(jet(ode->y, 1)))) > MAX_TERMS) {
        return false;
    }
    Slopes roots = roots_of(f, ode);
    if (rat_length(roots.radicand) > MAX_RADICAND_TERMS) {
        return false;
    }
    List terms = trial_terms(f, ode);
    Matrix curls = matrix_new(ode->cx, 1, terms.count);
    for (int i = 0; i < terms.count; i++) {
        Gradient gradient = gradient_of_even_part(roots, rat(terms.at[i]));
        curls.at[i] = rat_sub(rat_diff(gradient.by_x, ode->y), rat_diff(gradient.by_y, ode->x));
    }
    Matrix weights = constant_nullspace(curls, LIST(ode->x, ode->y));
    Rat v = rat_si(ode->cx, 0);
    for (int i = 0; i < terms.count && weights.rows > 0; i++) {
        v = rat_add(v, rat_mul(ENTRY(weights, 0, i), rat(terms.at[i])));
    }
    Rat square = rat_mul(rat_mul(v, v), roots.radicand);
    if (!rat_depends(square, ode->x) && !rat_depends(square, ode->y)) {
        return false;
    }
    Gradient gradient = gradient_of_even_part(roots, v);
    Expr even = potential(rat_expr(gradient.by_x), rat_expr(gradient.by_y), ode->x, ode->y);
    add_relation(out, ode, sub(power_si(sub(even, new_constant(ode->cx)), 2), tidy(rat_expr(square))));
    add_envelopes(out, ode);
    NOTE(out, "#1 is constant", add(even, square_root(tidy(rat_expr(square)))));
    return true;
}
