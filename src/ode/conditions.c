#include "ode/conditions.h"

#include "algebra/simplify.h"
#include "algebra/solve.h"
#include "ode/request.h"

typedef struct {
    const Solution *family;
    const Ode *ode;
    Solutions *out;
} Fitting;

static bool fit_explicit(void *data) {
    const Fitting *fitting = data;
    const Ode *ode = fitting->ode;
    Expr conditions = tuple(ode->cx, ode->request->conditions);
    List constants = constants_of(fitting->family, ode);
    List fits = {0};
    for (int i = 0; i < ode->unknowns.count; i++) {
        conditions = subs_function(conditions, ode->unknowns.at[i], LIST(ode->x), value_of(fitting->family, i));
    }
    if (constants.count == 0 || !solve(&fits, args_of(conditions), constants)) {
        return false;
    }
    for (int i = 0; i < fits.count; i++) {
        Solution member = *fitting->family;
        member.equations = args_of(tidy(subs_all(tuple(ode->cx, member.equations), constants, args_of(fits.at[i]))));
        add_solution(fitting->out, member);
    }
    return true;
}

Solutions apply_conditions(const Solutions *general, const Ode *ode) {
    Solutions found = {0};
    for (int i = 0; i < general->count; i++) {
        if (general->at[i].kind == EXPLICIT) {
            attempt(ode->cx, WORK_MS(500), fit_explicit, &(Fitting){general->at + i, ode, &found});
        }
    }
    if (found.count == 0) {
        fail(ode->cx, STATUS_UNSOLVED, "the general solution was found, but no constants that meet the conditions");
    }
    return found;
}
