/* Where L = Q*R and a basis of R is known, the other solutions of L are those of R(y) = w for w in a basis
 * of Q, by variation of parameters. */
#include "ode/linear/subspace.h"

#include "algebra/simplify.h"
#include "calculus/integrate.h"
#include "ode/linear/variation.h"

Subspace empty_subspace(Expr x) { return (Subspace){.annihilator = operator_monomial(rat_si(x->cx, 1), 0, x)}; }

/* Extends the annihilator to factor*exp(integral of rate). False if it has that solution. */
static bool annihilate(Subspace *known, Rat rate, Rat factor) {
    Expr x = known->annihilator.x;
    Rat image = operator_apply(operator_twist(known->annihilator, rate), factor);
    if (rat_is_zero(image)) {
        return false;
    }
    rate = hyperexponential_rate((Hyperexponential){.rate = rate, .factor = image}, x);
    known->annihilator = operator_mul(operator_with_rate(rate, x), known->annihilator);
    return true;
}

Operator annihilator_of(Hyperexponentials found, Expr x) {
    Subspace span = empty_subspace(x);
    for (int i = 0; i < found.count; i++) {
        annihilate(&span, found.at[i].rate, found.at[i].factor);
    }
    return span.annihilator;
}

void include_solution(Subspace *known, Rat rate, Expr shown) {
    if (annihilate(known, rate, rat_si(shown->cx, 1))) {
        push(&known->basis, shown);
    }
}

void include_hyperexponentials(Subspace *known, Hyperexponentials found) {
    for (int i = 0; i < found.count; i++) {
        if (annihilate(known, found.at[i].rate, found.at[i].factor)) {
            push(&known->basis, hyperexponential_expr(found.at[i], known->annihilator.x));
        }
    }
}

static bool factor_basis(List *basis, Subspace *known, const Ode *ode, Operator factor) {
    Solution inner = {0};
    if (factor.order == 1) {
        *basis = list_copy(LIST(exp_integral(rat_expr(rat_neg(rat_div(factor.at[0], factor.at[1]))), factor.x)));
    } else if (!solve_basis(basis, &inner, ode, operator_coefficients(operator_primitive(factor)), factor.x)) {
        return false;
    }
    push_all(&known->steps, inner.steps);
    return true;
}

bool include_factor(Subspace *known, const Ode *ode, Operator factor) {
    Operator image = known->basis.count ? operator_gauge(factor, known->annihilator) : operator_monic(factor);
    List basis;
    if (image.order < factor.order || !factor_basis(&basis, known, ode, factor)) {
        return false;
    }
    push_all(&known->basis, basis);
    known->annihilator = operator_mul(image, known->annihilator);
    return true;
}

Operator factor_from_adjoint(Operator a, Operator dual) {
    return operator_monic(operator_adjoint(operator_divide(operator_adjoint(a), dual, NULL)));
}

/* Where the basis holds integrals, the factors in turn give a far shorter solution than its Wronskian. */
static Expr forced_member(const Ode *ode, Operator a, Subspace known, List basis) {
    Expr forcing = tidy(mul(ode->forcing, rat_expr(rat_div(a.at[a.order], rat(ode->leading)))));
    if (known.basis.count == a.order || !has_kind(tuple(ode->cx, basis), INTEGRAL)) {
        return particular_solution(a, basis, forcing);
    }
    Expr direct = direct_particular(a, basis, &forcing);
    Family left = {.particular = forcing};
    if (!is_0(forcing) &&
        !solve_family(&left, ode, operator_coefficients(operator_divide(a, known.annihilator, NULL)), forcing)) {
        fail(ode->cx, STATUS_UNSOLVED, "the left factor is unsolved with this forcing");
    }
    return add(direct, particular_solution(known.annihilator, known.basis, left.particular));
}

bool add_completed(Solutions *out, const Ode *ode, Operator a, Subspace known) {
    List basis = list_copy(known.basis);
    List images = {0};
    if (basis.count == 0) {
        return false;
    }
    if (basis.count < a.order) {
        if (!factor_basis(&images, &known, ode, operator_divide(a, known.annihilator, NULL))) {
            return false;
        }
        List duals = dual_basis(known.annihilator, known.basis, false);
        for (int i = 0; i < images.count; i++) {
            push(&basis, varied_solution(known.basis, duals, images.at[i], a.x));
        }
    }
    add_linear_family(out, ode, basis, is_0(ode->forcing) ? ode->forcing : forced_member(ode, a, known, basis));
    inherit_steps(out, 0, &(Solution){.steps = known.steps});
    if (images.count) {
        NOTE(out, "reduce the order by the solutions #1", tuple(ode->cx, known.basis));
    }
    return true;
}

bool add_hyperexponential_family(Solutions *out, const Ode *ode, Operator a, Hyperexponentials found) {
    Subspace known = empty_subspace(a.x);
    if (found.count < a.order) {
        include_hyperexponentials(&known, found);
    }
    for (int i = 0; found.count == a.order && i < found.count; i++) { /* a full basis needs no annihilator */
        push(&known.basis, hyperexponential_expr(found.at[i], a.x));
    }
    return add_completed(out, ode, a, known);
}
