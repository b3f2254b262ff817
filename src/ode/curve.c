#include "ode/curve.h"

#include "algebra/zero.h"
#include "numeric/newton.h"

static const char SLOPES = 0;

/* Gaussian elimination on expressions as they are: rows[i] holds the coefficients, then the right side. */
static List solve_small_system(List *rows, int count) {
    for (int j = 0; j < count; j++) {
        int pivot = j;
        while (pivot < count && is_zero_locally(rows[pivot].at[j])) {
            pivot++;
        }
        if (pivot == count) {
            fail(rows[0].at[0]->cx, STATUS_UNDEFINED, "the relations do not determine the unknowns");
        }
        List chosen = rows[pivot];
        rows[pivot] = rows[j];
        rows[j] = chosen;
        for (int i = 0; i < count; i++) {
            for (int k = j + 1; k <= count && i != j; k++) {
                rows[i].at[k] = sub(rows[i].at[k], quo(mul(rows[i].at[j], chosen.at[k]), chosen.at[j]));
            }
        }
    }
    List values = {0};
    for (int j = 0; j < count; j++) {
        push(&values, quo(rows[j].at[count], rows[j].at[j]));
    }
    return values;
}

static List slopes_by(const Curve *curve, Expr variable) {
    Context *cx = variable->cx;
    int count = curve->dependents.count;
    Expr key = tuple(cx, LIST(tuple(cx, curve->relations), tuple(cx, curve->dependents)));
    Expr known = memo_get(&SLOPES, key, variable);
    if (known) {
        return args_of(known);
    }
    List *rows = NEW(cx, List, count);
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++) {
            push(rows + i, diff(curve->relations.at[i], curve->dependents.at[j]));
        }
        push(rows + i, neg(diff(curve->relations.at[i], variable)));
    }
    return args_of(memo_set(&SLOPES, key, variable, tuple(cx, solve_small_system(rows, count))));
}

Expr diff_along(const Curve *curve, Expr e, Expr variable) {
    Expr result = diff(e, variable);
    List slopes = curve->dependents.count ? slopes_by(curve, variable) : (List){0};
    for (int i = 0; i < slopes.count; i++) {
        result = add(result, mul(slopes.at[i], diff(e, curve->dependents.at[i])));
    }
    return result;
}

/* Solves the relation for the first of the symbols that it holds linearly. */
static bool eliminate_one(Curve *curve, Expr relation, List symbols) {
    for (int i = 0; i < symbols.count; i++) {
        Expr s = symbols.at[i];
        Expr slope = diff(relation, s);
        Expr rest = depends(slope, s) || is_zero_locally(slope) ? NULL : sub(relation, mul(slope, s));
        rest = rest ? without_variable(rest, s) : NULL;
        if (!rest) {
            continue;
        }
        Expr value = neg(quo(rest, slope));
        for (int j = 0; j < curve->replacements.count; j++) {
            curve->replacements.at[j] = subs(curve->replacements.at[j], s, value);
        }
        push(&curve->eliminated, s);
        push(&curve->replacements, value);
        return true;
    }
    return false;
}

static void eliminate(Curve *curve) {
    List symbols = list_copy(curve->constants);
    push_all(&symbols, curve->ode->unknowns);
    push(&symbols, curve->ode->x);
    push_all(&symbols, list_view(curve->dependents.at + curve->ode->unknowns.count,
                                 curve->dependents.count - curve->ode->unknowns.count));
    for (int i = 0; i < curve->relations.count; i++) {
        Expr relation = subs_all(curve->relations.at[i], curve->eliminated, curve->replacements);
        if (!eliminate_one(curve, relation, symbols)) {
            push(&curve->open, relation);
        }
    }
    curve->open = args_of(subs_all(tuple(curve->ode->cx, curve->open), curve->eliminated, curve->replacements));
}

Curve *curve_of(const Solution *solution, const Ode *ode) {
    Curve *curve = NEW(ode->cx, Curve, 1);
    *curve = (Curve){.ode = ode, .constants = constants_of(solution, ode)};
    if (solution->equations.count != ode->unknowns.count + (solution->parameter != NULL)) {
        fail(ode->cx, STATUS_UNDEFINED, "the relations do not determine the unknowns");
    }
    if (solution->kind != EXPLICIT) {
        curve->dependents = list_copy(ode->unknowns);
        push_all(&curve->dependents, list_view(&solution->parameter, solution->parameter != NULL));
        for (int i = 0; i < solution->equations.count; i++) {
            push(&curve->relations, equation_to_zero(solution->equations.at[i]));
        }
        eliminate(curve);
    }
    for (int i = 0; i < ode->unknowns.count; i++) {
        Expr value = solution->kind == EXPLICIT ? value_of(solution, i) : ode->unknowns.at[i];
        for (int k = 0; k <= FLINT_MAX(ode->orders[i], 0); k++) {
            value = k ? diff_along(curve, value, ode->x) : value;
            push(&curve->jets, jet(ode->unknowns.at[i], k));
            push(&curve->values, value);
        }
    }
    return curve;
}

Expr restrict_to(const Curve *curve, Expr e) {
    return subs_all(subs_all(e, curve->jets, curve->values), curve->eliminated, curve->replacements);
}

/* One symbol to move for each open relation: constants if there are any, since they carry no integrals. */
static List movable_symbols(const Curve *curve, int sample) {
    List candidates = list_copy(sample % 3 == 2 ? curve->dependents : curve->constants);
    List chosen = {0};
    push_all(&candidates, sample % 3 == 2 ? curve->constants : curve->dependents);
    for (int i = 0; i < curve->open.count; i++) {
        for (int j = 0; j < candidates.count && chosen.count <= i; j++) {
            if (depends(curve->open.at[i], candidates.at[j])) {
                push_new(&chosen, candidates.at[j]);
            }
        }
    }
    return chosen;
}

Point *point_on(const Curve *curve, int sample, slong precision) {
    Point *point = point_sample(curve->ode->cx, sample, precision);
    List symbols = movable_symbols(curve, sample);
    acb_ptr values = new_balls(curve->ode->cx, symbols.count);
    for (int i = 0; i < symbols.count; i++) {
        acb_set(values + i, evaluate(symbols.at[i], point));
        arb_set_d(acb_imagref(values + i), sample % 2 ? 0.3125 : 0);
    }
    return symbols.count == curve->open.count ? point_solving(point, curve->open, symbols, values) : NULL;
}
