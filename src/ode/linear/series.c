/* Taylor series for equations and systems that are solved for their highest derivatives: with the series
 * known below t^m, the right side gives the next coefficient. */
#include "ode/linear/series.h"

#include "algebra/matrix.h"
#include "algebra/simplify.h"
#include "calculus/series.h"
#include "ode/initial.h"
#include "ode/linear/linear.h"
#include "ode/request.h"

enum { DEFAULT_ORDER = 6 };

Poly taylor_polynomial(Expr e, Expr t, int count) {
    Poly p;
    if (!poly_of(&p, rat(series(e, t, t->cx->zero, count)), t)) {
        fail(t->cx, STATUS_UNSOLVED, "the equation is too singular at the point for a series");
    }
    p.degree = FLINT_MIN(p.degree, count - 1);
    return poly_trim(p);
}

/* The highest derivative of each unknown, in terms of the lower ones. */
static List right_sides(const Ode *ode) {
    List highest = {0};
    List values = {0};
    for (int i = 0; i < ode->unknowns.count; i++) {
        push(&highest, jet(ode->unknowns.at[i], FLINT_MAX(ode->orders[i], 1)));
    }
    Matrix a;
    Matrix b;
    Matrix solved;
    if (highest.count != ode->equations.count || !linear_system(&a, &b, ode->equations, highest) ||
        rat_is_zero(matrix_determinant(a)) || !matrix_solve(&solved, a, b)) {
        fail(ode->cx, STATUS_UNSOLVED, "a series needs the highest derivatives in terms of the others");
    }
    for (int i = 0; i < highest.count; i++) {
        push(&values, neg(rat_expr(rat_shortest(solved.at[i]))));
    }
    return values;
}

/* t^(m + n)*m!/(m + n)!, whose n-th derivative is t^m. */
static Expr integrated_power(Expr t, int m, int n) {
    Expr term = power_si(t, m + n);
    for (int k = 1; k <= n; k++) {
        term = scale(term, 1, m + k);
    }
    return term;
}

/* The Taylor polynomials with these initial values, or with constants if there are none. */
static List starting_polynomials(const Expansion *at, List values) {
    List polynomials = {0};
    for (int i = 0, next = 0; i < at->ode->unknowns.count; i++) {
        push(&polynomials, at->t->cx->zero);
        for (int k = 0; k < at->ode->orders[i]; k++) {
            Expr value = values.count ? values.at[next++] : new_constant(at->t->cx);
            polynomials.at[i] = add(polynomials.at[i], mul(value, integrated_power(at->t, 0, k)));
        }
    }
    return polynomials;
}

static bool add_taylor_series(Solutions *out, const Expansion *at, List initial_values) {
    const Ode *ode = at->ode;
    Expr sides =
        subs(tuple(ode->cx, ode->is_system || !ode->solved ? right_sides(ode) : LIST(ode->solved)), ode->x, at->x_of_t);
    List values = starting_polynomials(at, initial_values);
    for (int m = 0; m + (ode->is_system ? 1 : ode->order) < at->order; m++) {
        Expr along = sides;
        for (int i = 0; i < values.count; i++) {
            along = subs_unknown(along, ode->unknowns.at[i], values.at[i], at->t, (List){0});
        }
        for (int i = 0; i < values.count; i++) {
            Rat coefficient = poly_coefficient(taylor_polynomial(along->args[i], at->t, m + 1), m);
            Expr term = mul(tidy(rat_expr(rat_shortest(coefficient))), integrated_power(at->t, m, ode->orders[i]));
            values.at[i] = add(values.at[i], term);
        }
    }
    for (int i = 0; i < values.count; i++) {
        values.at[i] = subs(values.at[i], at->t, at->t_of_x);
    }
    add_explicit_system(out, ode, values)->fitted = initial_values.count > 0;
    return true;
}

bool fits_series(const Ode *ode) { return !ode->parent && ode->request->method && (ode->is_system || ode->order > 0); }

bool solve_by_series(const Ode *ode, Solutions *out) {
    InitialValues initial = {0};
    bool has_initial = initial_values(&initial, ode);
    Expr point = ode->request->point ? ode->request->point : has_initial ? initial.point : ode->cx->zero;
    slong order = DEFAULT_ORDER;
    if (depends(point, ode->x) || (ode->request->order && !as_small(ode->request->order, &order)) || order < 1 ||
        order > LARGEST_SERIES_ORDER) {
        fail(ode->cx, STATUS_INPUT, "a series needs a constant point and an order from 1 to %d", LARGEST_SERIES_ORDER);
    }
    Expr t = dummy(ode->cx);
    bool is_infinite = infinite_sign(point) != 0;
    Expansion at = {ode, t, is_infinite ? inv(ode->x) : sub(ode->x, point), is_infinite ? inv(t) : add(t, point),
                    (int)order};
    List values = has_initial && initial.point == point ? initial.values : (List){0};
    if (ode->is_linear ? !add_frobenius_series(out, &at) : is_infinite || !add_taylor_series(out, &at, values)) {
        return false;
    }
    out->at[0].truncation = power_si(at.t_of_x, order);
    NOTE(out, "expand in powers of #1", at.t_of_x);
    return true;
}
