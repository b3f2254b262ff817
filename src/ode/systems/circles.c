/* First-order systems in which two unknowns keep to a circle: u u' + v v' = 0, as for a precessing vector.
 * With u = R cos(a) and v = R sin(a) the angle takes the place of both, and has no turning point where they do. */
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "ode/systems/reduction.h"
#include "ode/systems/rotation.h"
#include "ode/systems/systems.h"

enum { MOST_UNKNOWNS = 6 };

/* The unknowns are `values` along a solution of `inner`, whose last unknown is the angle. */
static void add_lifted(Solutions *out, const Ode *ode, const Ode *inner, const Solution *solution, List values) {
    int first = out->count;
    if (solution->kind == EXPLICIT) {
        add_explicit_system(out, ode,
                            args_of(map_args(on_solution(tuple(ode->cx, values), inner, solution), simplify)));
    } else if (solution->kind == IMPLICIT && !inner->is_system) {
        add_parametric_system(out, ode, inner->y, solution->equations.at[0], values);
    }
    for (int i = first; i < out->count; i++) {
        out->at[i].singular = solution->singular;
    }
    inherit_steps(out, first, solution);
}

static bool solve_on_circle(Solutions *out, const Ode *ode, const InitialValues *start, List rates, int u, int v) {
    List pair = list_copy(LIST(ode->unknowns.at[u], ode->unknowns.at[v]));
    Expr angle = dummy_named(ode->cx, "a");
    Expr radius = at_start(formula("sqrt(#1^2 + #2^2)", pair), start, ode->x);
    List point = polar_point(radius, angle);
    List unknowns = list_without(list_without(ode->unknowns, v), u);
    List remaining = list_without(list_without(rates, v), u);
    InitialValues own = {start->point, list_copy(unknowns), list_without(list_without(start->values, v), u)};
    push(&unknowns, angle);
    push(&remaining, tidy(quo(rates.at[v], pair.at[0])));
    push(&own.jets, angle);
    push(&own.values, at_start(formula("atan2(#2, #1)", pair), start, ode->x));
    const Ode *inner = system_with_rates(ode, unknowns, args_of(subs_all(tuple(ode->cx, remaining), pair, point)));
    List values = args_of(subs_all(tuple(ode->cx, ode->unknowns), pair, point));
    Solutions found = {0};
    solve_inner(&found, inner, inner, &own);
    for (int k = 0; k < found.count; k++) {
        add_lifted(out, ode, inner, found.at + k, values);
    }
    NOTE(out, "put #1 = #2", tuple(ode->cx, pair), tuple(ode->cx, point));
    return out->count > 0;
}

/* A general solution is as well served by the first integral. */
static bool find_circle(const Ode *ode, const InitialValues *start, Solutions *out) {
    List z = ode->unknowns;
    List rates;
    if (!start || z.count > MOST_UNKNOWNS || !highest_derivatives(&rates, ode)) {
        return false;
    }
    for (int v = 1; v < z.count; v++) {
        for (int u = 0; u < v; u++) {
            if (is_zero(add(mul(z.at[u], rates.at[u]), mul(z.at[v], rates.at[v])))) {
                return solve_on_circle(out, ode, start, rates, u, v);
            }
        }
    }
    return false;
}

bool solve_by_angle_on_circle(const Ode *ode, Solutions *out) { return solve_staged(find_circle, ode, out); }
