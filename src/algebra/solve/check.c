/* Substituting a candidate back. */
#include "algebra/rat.h"
#include "algebra/solve.h"
#include "algebra/zero.h"
#include "core/traverse.h"

enum { SAMPLES = REAL_SAMPLES + 4 };

typedef struct {
    Expr e;
    List unknowns, values;
    Holding holding;
} Check;

static Holding holding_at_samples(Expr residual) {
    Holding holding = HOLDS_UNDECIDED;
    for (int sample = 0; sample < (is_constant(residual) ? 1 : SAMPLES); sample++) {
        Verdict verdict = verdict_at_sample(residual, sample);
        if (verdict == VALUE_ZERO) {
            return sample < POSITIVE_SAMPLES || holding == HOLDS_UNDECIDED ? HOLDS_LOCALLY : HOLDS_ELSEWHERE;
        }
        holding = verdict == VALUE_NONZERO ? HOLDS_NOWHERE : holding;
    }
    return holding;
}

/* Returns false so that its balls and normal forms are released. */
static bool examine(void *data) {
    Check *check = data;
    Expr residual = subs_all(check->e, check->unknowns, check->values);
    check->holding = is_exactly_zero(residual, WORK_MS(2)) ? HOLDS_LOCALLY : holding_at_samples(residual);
    if (check->holding == HOLDS_UNDECIDED && rat_is_zero(rat_in(residual, FORM_LOOSE))) {
        check->holding = HOLDS_LOCALLY;
    }
    return false;
}

Holding where_holds(Expr e, List unknowns, List values) {
    Check check = {e, unknowns, values, HOLDS_UNDECIDED};
    attempt(e->cx, WORK_MS(200), examine, &check);
    return e->cx->status == STATUS_UNDEFINED ? HOLDS_NOWHERE : check.holding;
}
