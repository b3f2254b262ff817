#include "ode/first/singular.h"

#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "ode/first/plane.h"

enum { LARGEST_ROOT = 60 };

typedef struct {
    Solutions *out;
    const Ode *ode;
    Expr curve; /* a value of y, or an expression that vanishes */
} Candidate;

/* Whether some value of the constant gives y = value: zero, or that which a linear relation asks for. */
static bool is_member(const Solution *solution, const Ode *ode, Expr value) {
    Expr gap =
        solution->kind == PARAMETRIC ? NULL : try_subs(equation_to_zero(solution->equations.at[0]), ode->y, value);
    if (!gap) {
        return false;
    }
    List constants = constants_of(solution, ode);
    if (constants.count != 1 || !depends(gap, constants.at[0])) {
        return is_zero_locally(gap);
    }
    Expr at_zero = try_subs(gap, constants.at[0], ode->cx->zero);
    Expr slope = diff(gap, constants.at[0]);
    return at_zero &&
           (is_zero_locally(at_zero) || (!depends(slope, constants.at[0]) && FREED_OF(quo(at_zero, slope), ode->x)));
}

static bool add_if_singular(void *data) {
    const Candidate *candidate = data;
    const Ode *ode = candidate->ode;
    for (int i = 0; i < candidate->out->count; i++) {
        if (is_member(candidate->out->at + i, ode, candidate->curve)) {
            return false;
        }
    }
    if (!is_zero_locally(subs_unknown(ode->equation, ode->y, candidate->curve, ode->x, (List){0}))) {
        return false;
    }
    add_explicit(candidate->out, ode, tidy(candidate->curve))->singular = true;
    return true;
}

void add_singular(Solutions *out, const Ode *ode, Expr value) {
    attempt(ode->cx, WORK_MS(10), add_if_singular, &(Candidate){out, ode, value});
}

/* Complex roots mean nothing to a real equation. */
static bool is_wanted(Expr root, const Ode *ode) {
    return printed_size(root) <= LARGEST_ROOT &&
           (!depends(root, ode->cx->imaginary) || depends(ode->equation, ode->cx->imaginary));
}

static bool add_zeros(void *data) {
    const Candidate *candidate = data;
    const Ode *ode = candidate->ode;
    List factors = factors_of(candidate->curve);
    for (int i = 0; i < factors.count; i++) {
        Expr base = base_of(factors.at[i]);
        if (!depends(base, ode->y) || number_sign(exponent_of(factors.at[i])) < 0) {
            continue;
        }
        List roots = base == ode->y ? list_view(&ode->cx->zero, 1) : closed_roots(base, ode->y);
        for (int j = 0; j < roots.count; j++) {
            if (is_wanted(roots.at[j], ode)) {
                add_singular(candidate->out, ode, roots.at[j]);
            }
        }
    }
    return true;
}

void add_lost_solutions(Solutions *out, const Ode *ode, Expr divisor) {
    attempt(ode->cx, WORK_MS(30), add_zeros, &(Candidate){out, ode, divisor});
}
