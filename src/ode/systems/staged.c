/* Running a method from the user's initial values. */
#include "algebra/zero.h"
#include "ode/systems/continuation.h"
#include "ode/systems/reduction.h"

typedef struct {
    StagedMethod *method;
    const Ode *ode;
    InitialValues start;
    Solutions found;
} Staged;

/* Whether an explicit solution has the initial values. The stages see to that for the other kinds. */
static bool starts_right(const Solution *solution, const Ode *ode, const InitialValues *start) {
    for (int i = 0; i < start->jets.count && solution->kind == EXPLICIT; i++) {
        Expr value = subs(on_solution(start->jets.at[i], ode, solution), ode->x, start->point);
        if (!is_zero_locally(sub(value, start->values.at[i]))) {
            return false;
        }
    }
    return true;
}

static bool keep_fitted(Staged *staged, Solutions found) {
    for (int k = 0; k < found.count; k++) {
        continue_analytically(found.at + k, staged->ode, &staged->start);
        if (starts_right(found.at + k, staged->ode, &staged->start)) {
            add_solution(&staged->found, found.at[k])->fitted = true;
        }
    }
    return staged->found.count > 0;
}

static bool run_from_start(void *data) {
    Staged *staged = data;
    Solutions found = {0};
    return staged->method(staged->ode, &staged->start, &found) && keep_fitted(staged, found);
}

static Expr reflected(Expr e, List symbols) {
    return subs_all(e, symbols, args_of(map_args(tuple(e->cx, symbols), neg)));
}

/* The stages take roots as if the unknowns were positive, so those that start negative change their sign. */
static bool run_reflected(void *data) {
    Staged *staged = data;
    const Ode *ode = staged->ode;
    InitialValues start = {staged->start.point, staged->start.jets, {0}};
    List negative = {0};
    for (int i = 0; i < ode->unknowns.count; i++) {
        if (known_sign(at_start(ode->unknowns.at[i], &staged->start, ode->x)) < 0) {
            push_all(&negative, jets(ode->unknowns.at[i], ode->orders[i]));
        }
    }
    if (negative.count == 0) {
        return false;
    }
    start.values = args_of(at_start(reflected(tuple(ode->cx, start.jets), negative), &staged->start, ode->x));
    List equations = args_of(reflected(tuple(ode->cx, ode->equations), negative));
    Solutions found = {0};
    if (!staged->method(system_new(ode, equations, ode->x, ode->unknowns), &start, &found)) {
        return false;
    }
    for (int k = 0; k < found.count; k++) {
        List restored = {0};
        for (int i = 0; i < found.at[k].equations.count; i++) {
            Expr given = found.at[k].equations.at[i];
            Expr e = reflected(given, negative);
            push(&restored, index_of(negative, given->args[0]) >= 0 ? map_args(e, neg) : e);
        }
        found.at[k].equations = restored;
    }
    return keep_fitted(staged, found);
}

bool solve_staged(StagedMethod *method, const Ode *ode, Solutions *out) {
    Staged staged = {.method = method, .ode = ode};
    bool has_start = initial_values(&staged.start, ode);
    if (has_start && (attempt(ode->cx, WORK_UNLIMITED, run_from_start, &staged) ||
                      attempt(ode->cx, WORK_UNLIMITED, run_reflected, &staged))) {
        *out = staged.found;
        return true;
    }
    bool is_solved = method(ode, NULL, out);
    out->provisional = out->provisional || has_start;
    return is_solved;
}
