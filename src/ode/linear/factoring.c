/* Equations of higher order with rational coefficients, solved through their factors. A right factor of the
 * adjoint gives a left factor, so factors of order one and two are sought on both sides. Right factors that
 * share no solution are preferred, since their solutions need no integration. */
#include "ode/linear/eigenring.h"
#include "ode/linear/exterior.h"
#include "ode/linear/linear.h"
#include "ode/linear/subspace.h"

bool solve_by_exponential_solutions(const Ode *ode, Solutions *out) {
    Operator a = operator_primitive(operator_of_ode(ode));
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

/* The complements of the adjoint's second-order factors. */
static Operators corank_two_factors(Operator a) {
    Operators factors = second_order_factors(operator_adjoint(a));
    for (int i = 0; i < factors.count; i++) {
        factors.at[i] = factor_from_adjoint(a, factors.at[i]);
    }
    return factors;
}

typedef struct {
    Operators (*find)(Operator a);
    int lowest_order, highest_order, share_ms;
} Finder;

typedef struct {
    const Finder *finder;
    Operator a;
    Operators found;
} FactorSearch;

static bool find_factors(void *data) {
    FactorSearch *search = data;
    Operator special;
    if (operator_specialise(&special, search->a) && search->finder->find(special).count == 0) {
        return false;
    }
    search->found = search->finder->find(search->a);
    return search->found.count > 0;
}

bool solve_by_factorisation(const Ode *ode, Solutions *out) {
    static const Finder FINDERS[] = {
        {second_order_factors, 4, 4, 100},
        {eigenring_factors, 4, 8, 40},
        {second_order_factors, 5, 5, 60},
        {corank_two_factors, 5, 5, 60},
    };
    Operator a = operator_monic(operator_of_ode(ode));
    for (size_t i = 0; i < sizeof FINDERS / sizeof *FINDERS && operator_is_rational(a); i++) {
        FactorSearch search = {FINDERS + i, a, {0}};
        if (a.order < FINDERS[i].lowest_order || a.order > FINDERS[i].highest_order ||
            !attempt(ode->cx, WORK_MS(FINDERS[i].share_ms), find_factors, &search)) {
            continue;
        }
        Subspace known = empty_subspace(ode->x);
        for (int k = 0; k < search.found.count; k++) {
            if (known.basis.count + search.found.at[k].order <= a.order) {
                include_factor(&known, ode, search.found.at[k]);
            }
        }
        return add_completed(out, ode, a, known);
    }
    return false;
}
