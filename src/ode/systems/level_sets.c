/* Each first integral is solved for one unknown, and the dispatcher gets the system that is left. */
#include "ode/systems/level_sets.h"

#include "algebra/simplify.h"
#include "algebra/solve.h"
#include "algebra/zero.h"
#include "ode/systems/level_curves.h"
#include "ode/systems/reduction.h"

enum { MOST_BRANCHES = 8 };

static List substituted(List list, Expr from, Expr to) {
    return list.count ? args_of(map_args(subs(tuple(from->cx, list), from, to), simplify)) : list;
}

static Remainder eliminated(Remainder remainder, int index, Expr value) {
    Expr z = remainder.unknowns.at[index];
    return (Remainder){
        list_without(remainder.unknowns, index), substituted(list_without(remainder.rates, index), z, value),
        substituted(list_without(remainder.relations, 0), z, value), substituted(remainder.values, z, value)};
}

typedef struct {
    Expr relation, z;
    const InitialValues *start;
    Expr x;
    List values;
} Unknown;

static bool isolate_unknown(void *data) {
    Unknown *unknown = data;
    Isolation isolation = {.x = unknown->z, .branches = unknown->start ? BRANCHES_ALL : BRANCHES_PRINCIPAL};
    if (!find_candidates(&isolation, unknown->relation)) {
        return false;
    }
    for (int k = 0; k < isolation.candidates.count; k++) {
        Expr value = isolation.candidates.at[k];
        if (!unknown->start || is_zero(at_start(sub(value, unknown->z), unknown->start, unknown->x))) {
            push(&unknown->values, value);
        }
    }
    return unknown->values.count > 0;
}

/* The unknown whose elimination by the next relation gives the fewest branches and the shortest system, or -1. */
static int best_unknown(List *values, Remainder remainder, const InitialValues *start, Expr x) {
    Context *cx = x->cx;
    int best = -1;
    slong least = 0;
    for (int i = remainder.unknowns.count - 1; i >= 0; i--) {
        Unknown unknown = {remainder.relations.at[0], remainder.unknowns.at[i], start, x, {0}};
        if (!depends(unknown.relation, unknown.z) || !attempt(cx, WORK_MS(20), isolate_unknown, &unknown)) {
            continue;
        }
        Expr value = unknown.values.at[0];
        Expr rates = subs(tuple(cx, list_without(remainder.rates, i)), unknown.z, value);
        slong cost = printed_size(rates) + printed_size(value) +
                     (slong)100 * (unknown.values.count + depends(diff(unknown.relation, unknown.z), unknown.z));
        cost += has_kind(value, ROOTOF) ? 10000 : 0;
        if (best < 0 || cost < least) {
            best = i;
            least = cost;
            *values = unknown.values;
        }
    }
    return best;
}

static bool reduce_and_solve(Solutions *out, const Ode *ode, Remainder remainder, const InitialValues *start) {
    if (remainder.relations.count == 0) {
        return solve_and_lift(out, ode, system_with_rates(ode, remainder.unknowns, remainder.rates), remainder.values,
                              start);
    }
    if (remainder.unknowns.count == 2 && solve_on_level_curve(out, ode, remainder, start)) {
        return true;
    }
    List values = {0};
    int index = best_unknown(&values, remainder, start, ode->x);
    for (int k = 0; k < values.count && out->count < MOST_BRANCHES; k++) {
        if (!reduce_and_solve(out, ode, eliminated(remainder, index, values.at[k]), start)) {
            return k > 0;
        }
    }
    return index >= 0;
}

bool solve_on_level_sets(Solutions *out, const Ode *ode, List rates, List integrals, const InitialValues *start) {
    Remainder remainder = {ode->unknowns, rates, {0}, ode->unknowns};
    for (int k = 0; k < integrals.count; k++) {
        Expr level = start ? at_start(integrals.at[k], start, ode->x) : new_constant(ode->cx);
        push(&remainder.relations, sub(integrals.at[k], level));
    }
    *out = (Solutions){0};
    reduce_and_solve(out, ode, remainder, start);
    NOTE(out, "first integrals #1", tuple(ode->cx, integrals));
    return prefer_explicit(out);
}
