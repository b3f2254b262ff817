/* Point symmetries of given shapes, each also with x and y exchanged.
 * Sources: Cheb-Terrab and Roche, Symmetries and first order ODE patterns (1998); Cheb-Terrab and
 * Kolokolnikov, First-order ordinary differential equations, symmetries and linear transformations (2003). */
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "ode/first/plane.h"
#include "ode/first/search/ansatz.h"
#include "ode/first/search/search.h"
#include "ode/first/search/symmetry.h"
#include "ode/first/search/taylor.h"

enum { MOST_SHAPES = 14, SYMMETRY_DEGREE = 4, MOST_TRIALS = 60 };

/* The symmetry [F(x), sum of a_i(x)*shapes[i]]. */
static bool try_shapes(const Field *field, Solutions *out, List shapes) {
    List trials = list_copy(shapes);
    push(&trials, neg(field->slope));
    List a = varying_coefficients(field, trials, 1);
    Expr eta = field->x->cx->zero;
    for (int i = 0; i + 1 < a.count; i++) {
        eta = add(eta, mul(a.at[i], shapes.at[i]));
    }
    return a.count && solve_by_symmetry(out, field, a.at[a.count - 1], eta);
}

static bool find_linear_symmetry(const Field *field, Solutions *out) {
    return !field->is_riccati && try_shapes(field, out, LIST(field->x->cx->one, field->y));
}

/* [F(x), P(x) y + Q(x)]. */
bool solve_linear_symmetry(const Ode *ode, Solutions *out) { return search_both_ways(ode, out, find_linear_symmetry); }

/* The fields d/dg and g d/dg, which are linear when g is the unknown. */
static void add_shapes_of(List *shapes, Expr g, Expr y) {
    Rat slope = rat(diff(g, y));
    if (rat_is_zero(slope)) {
        return;
    }
    Expr varying = NULL;
    constant_factor(rat_expr(rat_shortest(rat_inv(slope))), y, &varying);
    push_new(shapes, varying);
    constant_factor(rat_expr(rat_shortest(rat_div(rat(g), slope))), y, &varying);
    push_new(shapes, varying);
}

static bool find_fibre_symmetry(const Field *field, Solutions *out) {
    Expr y = field->y;
    if (field->is_riccati) {
        return false;
    }
    List kernels = kernels_in(field, y);
    List shapes = list_copy(LIST(y->cx->one, y, power_si(y, 2), inv(y)));
    Expr hidden = hidden_unknown(field);
    if (hidden) {
        add_shapes_of(&shapes, hidden, y);
    }
    for (int i = 0; i < kernels.count; i++) {
        Expr kernel = kernels.at[i];
        if (!depends(kernel, field->x)) {
            add_shapes_of(&shapes, kernel, y);
            push_new(&shapes, kernel);
            push_new(&shapes, mul(kernel, kernel->kind == POWER && kernel->args[0] == y ? y : kernel));
            push_new(&shapes, inv(kernel));
        }
    }
    push_new(&shapes, power_si(y, 3));
    push_new(&shapes, power_si(y, -2));
    shapes.count = FLINT_MIN(shapes.count, MOST_SHAPES);
    return try_shapes(field, out, shapes);
}

/* [F(x), sum of a_i(x) g_i(y)], where the g_i are powers of y or come from the equation's functions of y. */
bool solve_fibre_symmetry(const Ode *ode, Solutions *out) { return search_both_ways(ode, out, find_fibre_symmetry); }

static bool has_sum_pattern(const Field *field) {
    Taylor slope = taylor(field->slope, *find_sites(field->slope, field->x, field->y, 1, UPRIGHT, 5), 5);
    Taylor change = taylor_dx(taylor_div(slope, taylor_dy(taylor_dy(slope))));
    return change->at[0] && taylor_vanishes(taylor_dy(taylor_div(taylor_dx(change), change)));
}

/* For eta = F(x) + G(y), slope/slope_yy is eta/G'', and its derivative by x is the product F'/G''. */
static bool find_sum_symmetry(const Field *field, Solutions *out) {
    if (!has_sum_pattern(field)) {
        return false;
    }
    Rat slope_y = slope_by_y(field);
    Rat ratio = rat_div(rat(field->slope), rat_diff(slope_y, field->y));
    Expr in_x = NULL;
    Expr in_y = NULL;
    if (!separate(&in_x, &in_y, rat_expr(rat_diff(ratio, field->x)), field->x, field->y)) {
        return false;
    }
    Rat eta = rat_div(ratio, rat(in_y));
    return is_zero_locally(rat_expr(rat_sub(rate_along(field, eta), rat_mul(slope_y, eta)))) &&
           solve_by_symmetry(out, field, field->x->cx->zero, rat_expr(rat_shortest(eta)));
}

/* [0, F(x) + G(y)]. */
bool solve_sum_symmetry(const Ode *ode, Solutions *out) { return search_both_ways(ode, out, find_sum_symmetry); }

static bool try_polynomials(const Field *field, Solutions *out, List generators, Expr divisor) {
    List blocks = LIST(inv(divisor), neg(quo(field->slope, divisor)));
    int degree = SYMMETRY_DEGREE + (is_1(divisor) ? 0 : 2);
    List found = constant_coefficients(field, ansatz_new(blocks, generators, degree, MOST_TRIALS), 1);
    return found.count && solve_by_symmetry(out, field, quo(found.at[1], divisor), quo(found.at[0], divisor));
}

/* xi and eta polynomial in x, y and the equation's kernels, or such polynomials over x*y or over the
 * denominator of the slope. */
bool solve_polynomial_symmetry(const Ode *ode, Solutions *out) {
    Field field = field_of(ode, false);
    if (field.is_riccati) {
        return false;
    }
    List plain = LIST(ode->x, ode->y);
    List generators = list_copy(plain);
    List kernels = kernels_in(&field, ode->x);
    push_all(&kernels, kernels_in(&field, ode->y));
    for (int i = 0; i < kernels.count; i++) {
        push_new(&generators, kernels.at[i]);
    }
    Expr below = field.below;
    return try_polynomials(&field, out, plain, ode->cx->one) ||
           (kernels.count && try_polynomials(&field, out, generators, ode->cx->one)) ||
           try_polynomials(&field, out, plain, mul(ode->x, ode->y)) ||
           (below->kind == SUM && try_polynomials(&field, out, plain, below));
}
