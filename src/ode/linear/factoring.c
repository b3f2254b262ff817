/* Equations of higher order with rational coefficients, solved through their factors. A right factor of the
 * adjoint gives a left factor, so factors of order one and two are sought on both sides. Right factors that
 * share no solution are preferred, since their solutions need no integration. */
#include "ode/linear/exterior.h"
#include "ode/linear/linear.h"
#include "ode/linear/subspace.h"

bool solve_by_exponential_solutions(const Ode *ode, Solutions *out) {
    Operator a = operator_monic(operator_of_ode(ode));
    if (!operator_is_rational(a)) {
        return false;
    }
    Hyperexponentials found = exponential_solutions(a);
    Hyperexponentials multipliers = {0};
    if (found.count < a.order - 1) {
        multipliers = exponential_solutions(operator_adjoint(a));
    }
    Operator dual = annihilator_of(multipliers, ode->x);
    if (dual.order == 0 || dual.order == a.order) {
        return add_hyperexponential_family(out, ode, a, found);
    }
    Subspace known = empty_subspace(ode->x);
    if (!include_factor(&known, ode, factor_from_adjoint(a, dual))) {
        return false;
    }
    include_hyperexponentials(&known, found);
    return add_completed(out, ode, a, known);
}

bool solve_by_factorisation(const Ode *ode, Solutions *out) {
    Operator a = operator_monic(operator_of_ode(ode));
    if (!operator_is_rational(a)) {
        return false;
    }
    Subspace known = empty_subspace(ode->x);
    Operators factors = second_order_factors(a);
    for (int i = 0; i < factors.count && known.basis.count + 2 <= a.order; i++) {
        include_factor(&known, ode, factors.at[i]);
    }
    if (factors.count == 0 && a.order > 4) {
        factors = second_order_factors(operator_adjoint(a));
        if (factors.count) {
            include_factor(&known, ode, factor_from_adjoint(a, factors.at[0]));
        }
    }
    return add_completed(out, ode, a, known);
}
