#include "ode/implicit.h"

#include "algebra/simplify.h"
#include "algebra/solve.h"

typedef struct {
    Expr relation, y;
    List values;
} Inversion;

static bool invert_relation(void *data) {
    Inversion *inversion = data;
    return isolate(&inversion->values, inversion->relation, inversion->y) && inversion->values.count > 0 &&
           !has_kind(tuple(inversion->y->cx, inversion->values), ROOTOF);
}

void add_relation(Solutions *out, const Ode *ode, Expr relation) {
    Inversion inversion = {relation, ode->y, {0}};
    if (!attempt(ode->cx, WORK_MS(20), invert_relation, &inversion)) {
        Expr varying = NULL;
        Expr fixed = constant_term(relation, ode->y, &varying);
        add_implicit(out, varying, neg(fixed));
        return;
    }
    for (int i = 0; i < inversion.values.count; i++) {
        absorb_constants(add_explicit(out, ode, tidy(inversion.values.at[i])), ode);
    }
}

void add_first_integral(Solutions *out, const Ode *ode, Expr first_integral) {
    add_relation(out, ode, sub(first_integral, new_constant(ode->cx)));
}

void absorb_constants(Solution *solution, const Ode *ode) {
    List constants = constants_of(solution, ode);
    Expr best = tuple(ode->cx, solution->equations);
    for (int i = 0; i < constants.count; i++) {
        best = shorter(best, subs(best, constants.at[i], logarithm(constants.at[i])));
    }
    solution->equations = list_copy(args_of(best));
}
