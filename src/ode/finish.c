#include "ode/finish.h"

#include <string.h>

#include "ode/conditions.h"
#include "ode/implicit.h"
#include "ode/real_basis.h"
#include "ode/request.h"
#include "ode/verify.h"
#include "syntax/print.h"

typedef struct {
    Solution *solution;
    const Ode *ode;
} Candidate;

static bool is_right(void *data) {
    Candidate *candidate = data;
    Solution *solution = candidate->solution;
    if (solution->truncation) {
        return true;
    }
    Proof proof = solution->fitted ? check_particular(solution, candidate->ode)
                                   : check_solution(solution, candidate->ode, !solution->singular);
    solution->is_exact = proof == PROOF_EXACT;
    return proof != PROOF_NONE;
}

static bool is_listed(const Solutions *kept, const Solution *solution, Context *cx) {
    for (int i = 0; i < kept->count; i++) {
        if (tuple(cx, kept->at[i].equations) == tuple(cx, solution->equations)) {
            return true;
        }
    }
    return false;
}

/* A method's own symbols, other than constants and the parameter, mean nothing to the user. */
static bool has_stray_symbol(const Solution *solution, const Ode *ode) {
    List symbols = free_symbols(tuple(ode->cx, solution->equations));
    for (int i = 0; i < symbols.count; i++) {
        Expr s = symbols.at[i];
        bool is_own = is_dummy(s) && !is_arbitrary_constant(s) && s != solution->parameter;
        if ((is_own && !depends(ode->request->given, s)) || strchr(s->name, '\'')) {
            return true;
        }
    }
    return false;
}

void finish_solutions(Solutions *found, const Ode *ode) {
    if (!ode->is_system && !ode->is_linear && ode->order > 1) {
        merge_families(found, ode);
    }
    if (ode->is_linear && found->count == 1) {
        make_basis_real(found->at, ode);
    }
    Solutions kept = {.provisional = found->provisional};
    for (int singular = 0; singular < 2; singular++) {
        for (int i = 0; i < found->count; i++) {
            Solution *solution = found->at + i;
            if (solution->singular != singular || is_listed(&kept, solution, ode->cx)) {
                continue;
            }
            if (!has_stray_symbol(solution, ode) &&
                attempt(ode->cx, WORK_MS(600), is_right, &(Candidate){solution, ode})) {
                add_solution(&kept, *solution);
                continue;
            }
#ifdef DSOLVE_TRACE
            (void)fprintf(stderr, "DROPPED from %s (%s): %.600s\n", solution->method,
                          ode->cx->status ? ode->cx->message : "the check failed",
                          to_text(tuple(ode->cx, solution->equations)));
#endif
        }
    }
    *found = kept;
}
