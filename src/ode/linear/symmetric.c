/* Equations whose solutions are products of the solutions of second-order ones. The coefficients may be any
 * functions. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "ode/linear/linear.h"
#include "ode/linear/subspace.h"

static Operator second_order(Rat linear, Rat constant, Expr x) {
    Operator a = operator_monomial(rat_si(x->cx, 1), 2, x);
    a.at[1] = linear;
    a.at[0] = constant;
    return a;
}

static bool solve_second_order(List *basis, List *steps, const Ode *ode, Operator a) {
    Solution inner;
    List coefficients = operator_coefficients(operator_is_rational(a) ? operator_primitive(a) : a);
    for (int k = 0; k < coefficients.count && !operator_is_rational(a); k++) {
        coefficients.at[k] = tidy(rat_expr(rat_shortest(a.at[k])));
    }
    if (!solve_basis(basis, &inner, ode, coefficients, ode->x)) {
        return false;
    }
    push_all(steps, inner.steps);
    return true;
}

/* The two highest lower coefficients of a symmetric power determine the second-order operator, and the
 * others confirm it (Singer, Solving homogeneous linear differential equations in terms of second order
 * linear differential equations, 1985). */
bool solve_symmetric_power(const Ode *ode, Solutions *out) {
    Rat rate = NULL;
    Operator reduced = operator_reduced(operator_of_ode(ode), &rate);
    slong n = reduced.order - 1;
    Operator root = second_order(rat_si(ode->cx, 0), rat_scale(reduced.at[n - 1], 6, n * (n + 1) * (n + 2)), ode->x);
    List pair;
    List steps = {0};
    if (operator_sub(operator_symmetric_power(root, (int)n), reduced).order >= 0 ||
        !solve_second_order(&pair, &steps, ode, operator_twist(root, rat_scale(rate, -1, n)))) {
        return false;
    }
    List basis = {0};
    for (slong k = 0; k <= n; k++) {
        push(&basis, mul(power_si(pair.at[0], n - k), power_si(pair.at[1], k)));
    }
    add_linear_family(out, ode, basis, ode->cx->zero);
    inherit_steps(out, 0, &(Solution){.steps = steps});
    NOTE(out, "take products of #1 solutions of a second-order equation", integer(ode->cx, n));
    return true;
}

/* The entry of a Gram matrix for the fourth derivative, by the equation. */
static Operator beyond(const Operator row[4], Operator a) {
    Operator sum = operator_new(a.x, -1);
    for (int k = 0; k < 4; k++) {
        sum = operator_sub(sum, operator_scale(row[k], a.at[k]));
    }
    return sum;
}

static Operator times(Operator a, slong p, slong q) { return operator_scale(a, rat(fraction(a.x->cx, p, q))); }

/* Products u[i]*v[j] satisfy a quadratic relation B(y, y) = 0. The Gram matrix B(y^(i), y^(j)) then follows
 * from q = B(y', y') by differentiation, which leaves two conditions on q. This is their common factor. */
static Operator condition_on_form(Operator a) {
    Operator zero = operator_new(a.x, -1);
    Operator q = operator_monomial(rat_si(a.x->cx, 1), 0, a.x);
    Operator g12 = times(operator_diff(q), 1, 2);
    Operator row0[4] = {zero, zero, times(q, -1, 1), times(g12, -3, 1)};
    Operator row1[4] = {zero, q, g12, operator_sub(operator_diff(row0[3]), beyond(row0, a))};
    Operator g22 = operator_sub(operator_diff(g12), row1[3]);
    Operator row2[4] = {row0[2], g12, g22, times(operator_diff(g22), 1, 2)};
    Operator row3[4] = {row0[3], row1[3], row2[3], operator_sub(operator_diff(row2[3]), beyond(row2, a))};
    Operator first = operator_sub(operator_diff(row1[3]), operator_add(row2[3], beyond(row1, a)));
    return operator_gcrd(operator_sub(operator_diff(row3[3]), times(beyond(row3, a), 2, 1)), first);
}

/* Where u'' = (s + d)*u/2 and v'' = (s - d)*v/2, the product u*v solves
 * (D - d'/d)*(D^3 - 2*s*D - s') + d^2, and a solution of `a` is sqrt(q) times that. */
static bool add_products(Solutions *out, const Ode *ode, Operator a, Rat form_rate) {
    Expr x = ode->x;
    Rat rate = rat_scale(form_rate, 1, 2);
    a = operator_twist(a, rate);
    Rat sum = rat_scale(a.at[2], -1, 2);
    Rat slope = rat_diff(sum, x);
    Rat square = rat_add(rat_add(a.at[0], rat_diff(slope, x)), rat_mul(a.at[3], slope));
    if (rat_is_zero(square) || !rat_equal(rat_diff(square, x), rat_scale(rat_mul(a.at[3], square), -2, 1))) {
        return false;
    }
    Rat difference = rat(any_root(factored_expr(square), 2));
    Rat none = rat_si(ode->cx, 0);
    List first;
    List second;
    List steps = {0};
    if (!solve_second_order(&first, &steps, ode, second_order(none, rat_scale(rat_add(sum, difference), -1, 2), x)) ||
        !solve_second_order(&second, &steps, ode, second_order(none, rat_scale(rat_sub(sum, difference), -1, 2), x))) {
        return false;
    }
    Expr factor = exp_integral(rat_expr(rate), x);
    List basis = {0};
    for (int k = 0; k < 4; k++) {
        push(&basis, MUL(factor, first.at[k / 2], second.at[k % 2]));
    }
    add_linear_family(out, ode, basis, ode->cx->zero);
    inherit_steps(out, 0, &(Solution){.steps = steps});
    note(out, "multiply the solutions of two second-order equations", (List){0});
    return true;
}

bool solve_symmetric_product(const Ode *ode, Solutions *out) {
    Operator a = operator_monic(operator_of_ode(ode));
    Operator special;
    if (operator_specialise(&special, a) && condition_on_form(special).order == 0) {
        return false;
    }
    Operator condition = condition_on_form(a);
    if (condition.order == 1) {
        return add_products(out, ode, a, rat_neg(condition.at[0]));
    }
    Hyperexponentials forms = {0};
    if (condition.order > 1 && operator_is_rational(condition)) {
        forms = exponential_solutions(condition);
    }
    for (int i = 0; i < forms.count; i++) {
        if (add_products(out, ode, a, hyperexponential_rate(forms.at[i], ode->x))) {
            return true;
        }
    }
    return false;
}
