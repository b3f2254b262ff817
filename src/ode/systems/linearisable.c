/* Nonlinear first-order systems that are linear ones in disguise. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "ode/systems/linear_forms.h"
#include "ode/systems/reduction.h"
#include "ode/systems/systems.h"

static bool are_linear(List rates, List unknowns, Matrix *m, List *rest) {
    return read_linear(m, rest, args_of(expand(tuple(rates.at[0]->cx, rates))), unknowns);
}

/* The linear form c.z, if the terms of second degree in the first rate are z_1 (c.z). */
static Expr shared_form(Expr rate, List z) {
    Expr form = rate->cx->zero;
    for (int j = 0; j < z.count; j++) {
        form = add(form, mul(scale(expand(diff(diff(rate, z.at[0]), z.at[j])), 1, j ? 1 : 2), z.at[j]));
    }
    return form;
}

/* The system u' = A u + b w, w' = -c.u, with w last; or NULL. */
static const Ode *homogeneous_system(const Ode *ode, List rates) {
    List z = ode->unknowns;
    Expr form = shared_form(rates.at[0], z);
    List linear = {0};
    List unknowns = {0};
    List rest;
    Matrix m;
    for (int i = 0; i < z.count; i++) {
        push(&linear, sub(rates.at[i], mul(z.at[i], form)));
        push(&unknowns, dummy_named(ode->cx, "u"));
    }
    push(&linear, neg(form));
    if (is_0(form) || !are_linear(linear, z, &m, &rest)) {
        return NULL;
    }
    Expr w = dummy_named(ode->cx, "w");
    for (int i = 0; i < linear.count; i++) {
        linear.at[i] = add(combination(&ENTRY(m, i, 0), unknowns), mul(rest.at[i], w));
    }
    push(&unknowns, w);
    return system_with_rates(ode, unknowns, linear);
}

/* z' = A z + b + z (c.z), a projective Riccati system (Reid 1972): z = u/w, where (u, w) solves a linear system.
 * Only the ratios of its constants matter, so one is set to 1. */
bool solve_projective_riccati(const Ode *ode, Solutions *out) {
    int n = ode->unknowns.count;
    List rates;
    Solutions found = {0};
    const Ode *linear = highest_derivatives(&rates, ode) ? homogeneous_system(ode, rates) : NULL;
    if (!linear || !solve_ode(linear, &found) || found.at[0].kind != EXPLICIT) {
        return false;
    }
    List constants = constants_of(found.at, linear);
    for (int k = n; k >= 0 && constants.count == n + 1; k--) {
        List values = {0};
        for (int i = 0; i < n; i++) {
            push(&values, subs(quo(value_of(found.at, i), value_of(found.at, n)), constants.at[k], ode->cx->one));
        }
        /* Each further chart holds the solutions in which the constants after its own vanish. */
        Solution *chart = add_explicit_system(out, ode, args_of(tidy(tuple(ode->cx, values))));
        chart->singular = k < n;
        inherit_steps(out, out->count - 1, found.at);
        found.at[0].equations = args_of(subs(tuple(ode->cx, found.at[0].equations), constants.at[k], ode->cx->zero));
        if (is_zero(value_of(found.at, n))) {
            break;
        }
    }
    NOTE(out, "write the unknowns as quotients of solutions of the linear system #1",
         tuple(ode->cx, linear->equations));
    return true;
}

static Rat common_factor(List rates) {
    Rat numerator = rat_si(rates.at[0]->cx, 0);
    Rat denominator = rat_si(rates.at[0]->cx, 1);
    for (int i = 0; i < rates.count; i++) {
        Rat rate = rat_in(rates.at[i], FORM_PLAIN);
        numerator = rat_is_zero(numerator) ? rat_numer(rate) : rat_is_zero(rate) ? numerator : rat_gcd(numerator, rate);
        denominator = rat_lcm(denominator, rat_denom(rate));
    }
    return rat_div(numerator, denominator);
}

static Expr integral_from_zero(Expr e, Expr p) {
    Expr closed = integrate_closed(e, p);
    Expr earlier = dummy(p->cx);
    return closed ? sub(closed, subs(closed, p, p->cx->zero)) : integral(subs(e, p, earlier), earlier, p->cx->zero, p);
}

/* z' = f(t) g(z) (A z + b), with constant A and b. In a time p with p' = f g the system is linear: Sundman's
 * transformation. A shift of p only changes the constants of z(p), so p is 0 where the integral of f is. */
bool solve_in_own_time(const Ode *ode, Solutions *out) {
    List z = ode->unknowns;
    List rates;
    List rest;
    Matrix m;
    if (!highest_derivatives(&rates, ode)) {
        return false;
    }
    Rat pace = common_factor(rates);
    Expr p = dummy_named(ode->cx, "p");
    List equations = {0};
    for (int i = 0; i < z.count; i++) {
        rates.at[i] = rat_expr(rat_div(rat_in(rates.at[i], FORM_PLAIN), pace));
        push(&equations, sub(jet(z.at[i], 1), rates.at[i]));
    }
    Solutions found = {0};
    if (depends(tuple(ode->cx, rates), ode->x) || !are_linear(rates, z, &m, &rest) ||
        !solve_ode(system_new(ode, equations, p, z), &found) || found.at[0].kind != EXPLICIT) {
        return false;
    }
    List values = {0};
    for (int i = 0; i < z.count; i++) {
        push(&values, value_of(found.at, i));
    }
    Expr of_time;
    Expr of_state = constant_factor(factored_expr(pace), ode->x, &of_time);
    if (depends_on_any(of_time, z)) {
        return false;
    }
    Expr elapsed = integral_from_zero(simplify(inv(subs_all(of_state, z, values))), p);
    add_parametric_system(out, ode, p, equation(integrate(of_time, ode->x), elapsed), values);
    NOTE(out, "the system is linear in a time #1 with the rate #2", p, rat_expr(pace));
    return prefer_explicit(out);
}
