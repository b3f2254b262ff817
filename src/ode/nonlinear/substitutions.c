/* Equations that a known substitution makes linear.
 * Source: Ince, Ordinary Differential Equations, chapter XIV; Pinney, Proc. Amer. Math. Soc. 1 (1950). */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "ode/first/change.h"
#include "ode/first/plane.h"
#include "ode/implicit.h"
#include "ode/nonlinear/nonlinear.h"
#include "ode/nonlinear/shapes.h"
#include "ode/nonlinear/stages.h"

static Expr coefficient(Poly p, int i) { return tidy(rat_expr(poly_coefficient(p, i))); }

/* y'' = a(y) p^2 + b(x) p says that h(y)' exp(-integral b) is constant, where h''/h' = -a. */
bool solve_liouville(const Ode *ode, Solutions *out) {
    Poly f;
    if (!is_polynomial_in_slope(&f, ode, 2) || !rat_is_zero(poly_coefficient(f, 0))) {
        return false;
    }
    Expr a = FREED_OF(coefficient(f, 2), ode->x);
    Expr b = FREED_OF(coefficient(f, 1), ode->y);
    if (!a || !b) {
        return false;
    }
    Expr left = straightening_function(tuple(ode->cx, LIST(neg(a), ode->y)));
    Expr right = NULL;
    constant_factor(integrate(exp_integral(b, ode->x), ode->x), ode->x, &right);
    right = mul(right, new_constant(ode->cx));
    add_relation(out, ode, sub(left, add(right, new_constant(ode->cx))));
    NOTE(out, "Liouville's equation, linear in #1", left);
    return true;
}

/* u = h(x, y) with h_yy/h_y read from the term in p y^(n - 1): a power or the logarithm of y, for instance. */
bool solve_by_linearising_unknown(const Ode *ode, Solutions *out) {
    Expr curvature = bending(ode);
    Expr h = is_0(curvature) ? NULL : straightening_function(tuple(ode->cx, LIST(curvature, ode->y)));
    if (!h) {
        return false;
    }
    List derivatives = list_copy(LIST(h));
    for (int k = 1; k <= ode->order; k++) {
        push(&derivatives, total_derivative(derivatives.at[k - 1], ode->x, ode->unknowns));
    }
    Expr u = dummy_named(ode->cx, "u");
    List variables = jets(ode->y, ode->order - 1);
    Expr rest = subs(derivatives.at[ode->order], jet(ode->y, ode->order), ode->solved);
    Expr linear = jet(u, ode->order);
    for (int k = ode->order - 1; k >= 0; k--) {
        Expr weight = freed_of(quo(diff(rest, variables.at[k]), diff(h, ode->y)), variables);
        if (!weight) {
            return false;
        }
        rest = sub(rest, mul(weight, derivatives.at[k]));
        linear = sub(linear, mul(tidy(weight), jet(u, k)));
    }
    rest = freed_of(rest, variables);
    if (!rest) {
        return false;
    }
    mark_linearised(ode);
    return solve_changed(out, ode, sub(linear, tidy(rest)), change_of_unknown(ode, u, NULL, h));
}

/* y = k(x) w'/w leads to a linear equation of the next order, with k read from the term in y y^(n - 1). */
bool solve_riccati_chain(const Ode *ode, Solutions *out) {
    Expr cross = diff(diff(ode->solved, ode->y), jet(ode->y, ode->order - 1));
    cross = freed_of(cross, jets(ode->y, ode->order - 1));
    if (!cross || is_zero_locally(cross)) {
        return false;
    }
    Expr k = tidy(mul_si(inv(cross), -(ode->order + 1)));
    Expr w = dummy_named(ode->cx, "w");
    Expr value = quo(mul(k, jet(w, 1)), w);
    Expr raised = subs_unknown(sub(jet(ode->y, ode->order), ode->solved), ode->y, value, ode->x, LIST(w));
    const Ode *linear = ode_new(ode, rat_expr(rat_numer(rat(raised))), ode->x, w);
    List basis = {0};
    Solution inner;
    if (!is_linear_homogeneous(linear)) {
        return false;
    }
    mark_linearised(ode);
    if (!solve_basis(&basis, &inner, ode, linear->coefficients, ode->x)) {
        return false;
    }
    Expr sum = basis.at[basis.count - 1];
    for (int i = 0; i + 1 < basis.count; i++) {
        sum = add(sum, mul(new_constant(ode->cx), basis.at[i]));
    }
    absorb_constants(add_explicit(out, ode, tidy(quo(mul(k, diff(sum, ode->x)), sum))), ode);
    inherit_steps(out, 0, &inner);
    NOTE(out, "substitute #1 = #2", ode->y, value);
    return true;
}

/* y'' = b(x) p + c(x) y + k W^2/y^3, where W is the Wronskian of two solutions u and v of the linear part. Then
 * y^2 is a quadratic form in u and v with determinant k. */
bool solve_ermakov(const Ode *ode, Solutions *out) {
    Expr x = ode->x;
    Expr y = ode->y;
    Expr p = jet(y, 1);
    Expr b = FREED_OF(diff(ode->solved, p), y, p);
    Expr force = b ? FREED_OF(sub(ode->solved, mul(b, p)), p) : NULL;
    Expr c = force ? FREED_OF(FORMULA("(3*#1/#2 + #3)/4", force, y, diff(force, y)), y) : NULL;
    Expr repulsion = c ? FREED_OF(FORMULA("(#1 - #2*#3)*#3^3", force, c, y), y) : NULL;
    List basis = {0};
    Solution inner;
    if (!repulsion || !is_zero_locally(sub(diff(repulsion, x), MUL(integer(ode->cx, 2), b, repulsion))) ||
        !solve_basis(&basis, &inner, ode, LIST(neg(tidy(c)), neg(tidy(b)), ode->cx->one), x)) {
        return false;
    }
    Expr wronskian = sub(mul(basis.at[0], diff(basis.at[1], x)), mul(basis.at[1], diff(basis.at[0], x)));
    Expr k = without_variable(quo(repulsion, power_si(simplify(wronskian), 2)), x);
    if (!k) {
        return false;
    }
    Expr first = new_constant(ode->cx);
    Expr value = FORMULA("sqrt(#1*(#3 + #2*#4)^2 + #5*#4^2/#1)", first, new_constant(ode->cx), basis.at[0], basis.at[1],
                         tidy(k));
    add_explicit(out, ode, value);
    add_explicit(out, ode, neg(value));
    inherit_steps(out, 0, &inner);
    NOTE(out, "the Ermakov-Pinney equation: #1 is a quadratic form in the solutions of the linear part", mul(y, y));
    return true;
}

/* x as a function of y, where that gives an equation for the methods above. */
bool solve_by_exchange(const Ode *ode, Solutions *out) {
    Poly f;
    if (!depends(ode->solved, ode->x) || !depends(ode->solved, ode->y) ||
        (ode->order == 2 && !(is_polynomial_in_slope(&f, ode, 3) && rat_is_zero(poly_coefficient(f, 0))))) {
        return false;
    }
    Change change = exchange_of_variables(ode);
    return solve_changed(out, ode, rat_expr(rat_numer(rat_in(changed_equation(ode, change), FORM_PLAIN))), change);
}

/* Legendre's t = p, u = x p - y turns y'' into 1/u'', so an equation linear in x, y and 1/y'' becomes linear. */
bool solve_by_legendre_transformation(const Ode *ode, Solutions *out) {
    Expr t = dummy_named(ode->cx, "t");
    Expr u = dummy_named(ode->cx, "u");
    Change change = {.t = t, .u = u, .old_x = jet(u, 1), .old_y = sub(mul(t, jet(u, 1)), u)};
    List values = LIST(change.old_x, change.old_y, t);
    Expr radius = inv(subs_all(ode->solved, LIST(ode->x, ode->y, jet(ode->y, 1)), values));
    Expr equation = sub(jet(u, 2), radius);
    return ode_new(ode, equation, t, u)->is_linear && solve_changed(out, ode, equation, change);
}
