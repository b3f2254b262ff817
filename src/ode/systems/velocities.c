/* Systems in which some unknowns occur only through their derivatives: solve for those, and integrate. */
#include "ode/systems/quadrature.h"
#include "ode/systems/reduction.h"
#include "ode/systems/systems.h"

typedef struct {
    const Ode *ode, *inner; /* the second has a velocity in the place of each such unknown */
    const InitialValues *start, *inner_start;
} Lowering;

static Expr position_along(const Lowering *lowering, const Solution *solution, int i) {
    const Ode *ode = lowering->ode;
    Expr y = ode->unknowns.at[i];
    if (solution->kind == EXPLICIT) {
        Solutions found = {0};
        solve_inner(&found, ode, system_with_rates(ode, LIST(y), LIST(value_of(solution, i))), lowering->start);
        return found.count && found.at[0].kind == EXPLICIT ? value_of(found.at, 0) : NULL;
    }
    Expr way = integrate_along(lowering->inner->unknowns.at[i], solution, lowering->inner, lowering->inner_start);
    return way ? add(lowering->start ? at_start(y, lowering->start, ode->x) : new_constant(ode->cx), way) : NULL;
}

/* Each equation that gives a velocity makes way for its position. */
static void add_positions(Solutions *out, const Lowering *lowering, Solution solution) {
    List unknowns = lowering->ode->unknowns;
    List velocities = lowering->inner->unknowns;
    List equations = list_copy(solution.equations);
    List replaced = {0};
    for (int i = 0; i < unknowns.count; i++) {
        if (velocities.at[i] == unknowns.at[i]) {
            continue;
        }
        Expr position = position_along(lowering, &solution, i);
        for (int k = 0; k < equations.count && position; k++) {
            if (equations.at[k]->args[0] == velocities.at[i]) {
                equations.at[k] = equation(unknowns.at[i], position);
            }
        }
        push(&replaced, velocities.at[i]);
    }
    if (!depends_on_any(tuple(lowering->ode->cx, equations), replaced)) {
        solution.equations = equations;
        solution.relation = NULL;
        add_solution(out, solution);
    }
}

static bool lower_and_integrate(const Ode *ode, const InitialValues *start, Solutions *out) {
    List unknowns = list_copy(ode->unknowns);
    List from = {0};
    List to = {0};
    for (int i = 0; i < unknowns.count; i++) {
        if (ode->orders[i] > 1 && !depends(tuple(ode->cx, ode->equations), unknowns.at[i])) {
            unknowns.at[i] = dummy_named(ode->cx, "v");
            push_all(&from, list_without(jets(ode->unknowns.at[i], ode->orders[i]), 0));
            push_all(&to, jets(unknowns.at[i], ode->orders[i] - 1));
        }
    }
    if (from.count == 0) {
        return false;
    }
    InitialValues own = start ? *start : (InitialValues){0};
    own.jets = args_of(subs_all(tuple(ode->cx, own.jets), from, to));
    const Ode *inner = system_new(ode, args_of(subs_all(tuple(ode->cx, ode->equations), from, to)), ode->x, unknowns);
    Lowering lowering = {ode, inner, start, start ? &own : NULL};
    Solutions found = {0};
    solve_inner(&found, inner, inner, lowering.inner_start);
    for (int k = 0; k < found.count; k++) {
        add_positions(out, &lowering, found.at[k]);
    }
    NOTE(out, "solve for the first derivatives, then integrate", ode->x);
    return prefer_explicit(out);
}

bool solve_for_velocities(const Ode *ode, Solutions *out) { return solve_staged(lower_and_integrate, ode, out); }
