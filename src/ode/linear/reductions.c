/* Reductions that hold for any coefficients (Ince, Ordinary Differential Equations, chapter 5). */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "ode/linear/family.h"
#include "ode/linear/linear.h"

/* An n-fold antiderivative, by Cauchy's formula where the integrals would nest. */
static Expr repeated_integral(Expr e, int n, Expr x) {
    Expr closed = NULL;
    for (; n > 1 && (closed = integrate_closed(e, x)); n--) {
        e = closed;
    }
    List terms = {0};
    Expr weight = x->cx->one;
    for (int k = 1; k < n; k++) {
        weight = scale(weight, 1, k);
    }
    for (int k = 0; k < n; k++) {
        push(&terms, MUL(weight, power_si(x, n - 1 - k), integrate(mul(power_si(x, k), e), x)));
        weight = scale(weight, k + 1 - n, k + 1);
    }
    return add_all(x->cx, terms);
}

/* The lowest derivative present is the new unknown. */
bool solve_missing_unknown(const Ode *ode, Solutions *out) {
    int lowest = 0;
    while (is_0(ode->coefficients.at[lowest])) {
        lowest++;
    }
    Family family = {.particular = quo(ode->forcing, ode->leading)};
    List rest = list_view(ode->coefficients.at + lowest, ode->order + 1 - lowest);
    if (lowest == 0 || (lowest < ode->order && !solve_family(&family, ode, rest, ode->forcing))) {
        return false;
    }
    List basis = {0};
    for (int k = 0; k < lowest; k++) {
        push(&basis, power_si(ode->x, k));
    }
    for (int i = 0; i < family.basis.count; i++) {
        push(&basis, tidy_particular(repeated_integral(family.basis.at[i], lowest, ode->x), basis, ode->x));
    }
    Expr particular = tidy_particular(repeated_integral(family.particular, lowest, ode->x), basis, ode->x);
    add_linear_family(out, ode, basis, particular);
    inherit_steps(out, 0, &family.inner);
    NOTE(out, "solve for #1", jet(ode->y, lowest));
    return true;
}

/* L = D*R, so R(y) is the integral of the forcing plus a constant. */
bool solve_exact_linear(const Ode *ode, Solutions *out) {
    Operator a = operator_of_ode(ode);
    Operator integrated = operator_new(ode->x, a.order - 1);
    Rat remainder = a.at[a.order];
    for (int k = integrated.order; k >= 0; k--) {
        integrated.at[k] = remainder;
        remainder = rat_sub(a.at[k], rat_diff(remainder, ode->x));
    }
    if (!rat_is_zero(remainder)) {
        return false;
    }
    Family family;
    Expr level = add(integrate(ode->forcing, ode->x), new_constant(ode->cx));
    if (!solve_family(&family, ode, operator_coefficients(integrated), level)) {
        return false;
    }
    List basis = {0};
    for (int i = family.basis.count - 1; i >= 0; i--) {
        push(&basis, i ? family.basis.at[i] : tidy_particular(family.basis.at[i], basis, ode->x));
    }
    add_linear_family(out, ode, basis, tidy_particular(family.particular, basis, ode->x));
    inherit_steps(out, 0, &family.inner);
    NOTE(out, "integrate once, to an equation of order #1", integer(ode->cx, integrated.order));
    return true;
}

/* Whether the third-highest coefficient is seen to vary once the second-highest is removed. */
static bool has_varying_invariant(const Ode *ode) {
    Expr p = quo(ode->coefficients.at[ode->order - 1], ode->leading);
    Expr invariant = FORMULA("#1 - (#4 - 1)*(#3 + #2^2/#4)/2", quo(ode->coefficients.at[ode->order - 2], ode->leading),
                             p, diff(p, ode->x), integer(ode->cx, ode->order));
    return verdict_at_sample(diff(invariant, ode->x), 0) == VALUE_NONZERO;
}

/* y = exp(integral of rate)*u removes the second-highest derivative. That helps where it leaves constant
 * coefficients, or rational ones in place of others. */
bool solve_by_exponential_factor(const Ode *ode, Solutions *out) {
    Operator a = operator_monic(operator_of_ode(ode));
    if (!rat_depends(a.at[a.order - 1], ode->x) || (operator_is_rational(a) && has_varying_invariant(ode))) {
        return false;
    }
    Rat rate = NULL;
    Operator reduced = operator_reduced(a, &rate);
    List coefficients = operator_coefficients(reduced);
    bool is_simpler =
        operator_is_rational(a) ? !depends(tuple(ode->cx, coefficients), ode->x) : operator_is_rational(reduced);
    List basis;
    Solution inner;
    if (!is_simpler || !solve_basis(&basis, &inner, ode, coefficients, ode->x)) {
        return false;
    }
    Expr written = expand(quo(ode->coefficients.at[a.order - 1], mul_si(ode->leading, -a.order)));
    Expr factor = exp_integral(shorter(written, tidy(rat_expr(rat_shortest(rate)))), ode->x);
    for (int i = 0; i < basis.count; i++) {
        basis.at[i] = mul(factor, basis.at[i]);
    }
    add_linear_family(out, ode, basis, ode->cx->zero);
    inherit_steps(out, 0, &inner);
    NOTE(out, "substitute #1 = #2", ode->y, mul(factor, dummy_named(ode->cx, "w")));
    return true;
}
