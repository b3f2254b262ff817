#include "ode/finish.h"

#include <string.h>

#include "ode/verify.h"
#include "syntax/print.h"

typedef struct {
    Solution *solution;
    const Ode *ode;
} Candidate;

static bool is_right(void *data) {
    Candidate *candidate = data;
    Proof proof = check_solution(candidate->solution, candidate->ode, !candidate->solution->singular);
    candidate->solution->is_exact = proof == PROOF_EXACT;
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
static bool has_stray_symbol(const Solution *solution, Context *cx) {
    List symbols = free_symbols(tuple(cx, solution->equations));
    for (int i = 0; i < symbols.count; i++) {
        Expr s = symbols.at[i];
        if ((is_dummy(s) && !is_arbitrary_constant(s) && s != solution->parameter) || strchr(s->name, '\'')) {
            return true;
        }
    }
    return false;
}

void finish_solutions(Solutions *found, const Ode *ode) {
    Solutions kept = {.provisional = found->provisional};
    for (int singular = 0; singular < 2; singular++) {
        for (int i = 0; i < found->count; i++) {
            Solution *solution = found->at + i;
            if (solution->singular != singular || is_listed(&kept, solution, ode->cx)) {
                continue;
            }
            if (!has_stray_symbol(solution, ode->cx) &&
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
