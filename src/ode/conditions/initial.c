/* Recognising and posing initial value problems. */
#include "algebra/matrix.h"
#include "algebra/simplify.h"
#include "ode/conditions/parts.h"
#include "ode/systems/reduction.h"

/* The usual case, where each condition states one value. */
static bool read_stated_values(InitialValues *result, List conditions, List named) {
    Table *stated = table_new(result->point->cx);
    for (int i = 0; i < conditions.count; i++) {
        List terms = terms_of(conditions.at[i]);
        for (int j = 0; j < terms.count; j++) {
            if (index_of(named, without_coefficient(terms.at[j])) >= 0) {
                Expr value = quo(sub(terms.at[j], conditions.at[i]), coefficient_of(terms.at[j]));
                table_set(stated, without_coefficient(terms.at[j]), value);
            }
        }
    }
    for (int i = 0; i < named.count; i++) {
        Expr value = table_get(stated, named.at[i]);
        if (!value || (has_kind(value, APPLY) && depends_on_any(value, named))) {
            return false;
        }
        push(&result->values, value);
    }
    return true;
}

static bool solve_for_values(InitialValues *result, List conditions, List named) {
    Context *cx = result->point->cx;
    Matrix a;
    Matrix b;
    Matrix values;
    if (!linear_system(&a, &b, args_of(subs_all(tuple(cx, conditions), named, result->jets)), result->jets) ||
        rat_is_zero(matrix_determinant(a)) || !matrix_solve(&values, a, b)) {
        return false;
    }
    result->values = (List){0};
    for (int i = 0; i < named.count; i++) {
        push(&result->values, tidy(neg(rat_expr(rat_shortest(values.at[i])))));
    }
    return true;
}

bool initial_values(InitialValues *result, const Ode *ode) {
    List points = ode->parent ? (List){0} : condition_points(ode);
    if (points.count != 1 || infinite_sign(points.at[0])) {
        return false;
    }
    *result = (InitialValues){.point = points.at[0]};
    List named = {0};
    for (int i = 0; i < ode->unknowns.count; i++) {
        for (int k = 0; k < ode->orders[i]; k++) {
            push(&result->jets, jet(ode->unknowns.at[i], k));
            push(&named, apply_derivative(ode->unknowns.at[i], k, result->point));
        }
    }
    List conditions = ode->request->conditions;
    if (conditions.count != named.count || named_values(ode).count != named.count) {
        return false;
    }
    return read_stated_values(result, conditions, named) || solve_for_values(result, conditions, named);
}

typedef struct {
    Expr e;
    InitialValues initial;
    Expr x;
} State;

static bool substitute_state(void *data) {
    State *state = data;
    state->e =
        value_before(subs_all(state->e, state->initial.jets, state->initial.values), state->x, state->initial.point);
    return state->e != NULL;
}

Expr value_at_start(Expr e, InitialValues initial, Expr x) {
    State state = {e, initial, x};
    return attempt(e->cx, WORK_MS(20), substitute_state, &state) ? state.e : NULL;
}

List solved_highest(const Ode *ode) {
    List highest = {0};
    if (!ode->is_system) {
        return ode->solved ? list_copy(LIST(ode->solved)) : highest;
    }
    return highest_derivatives(&highest, ode) ? highest : (List){0};
}

List initial_motion(InitialValues initial, const Ode *ode, bool accelerated) {
    List values = {0};
    Expr highest = accelerated && ode->solved ? value_at_start(ode->solved, initial, ode->x) : NULL;
    for (int i = 0, first = 0; i < ode->unknowns.count; first += ode->orders[i++]) {
        Expr value = highest ? highest : ode->cx->zero;
        for (int k = ode->orders[i] - 1; k >= 0; k--) {
            value = add(initial.values.at[first + k], scale(mul(value, sub(ode->x, initial.point)), 1, k + 1));
        }
        push(&values, value);
    }
    return values;
}

typedef struct {
    const Request *request;
    Solutions found;
} Posed;

static bool answer_posed(void *data) {
    Posed *posed = data;
    posed->found = solve_with_conditions(problem_of(posed->request));
    return true;
}

bool solve_initial(Solutions *out, const Ode *parent, List equations, Expr x, List unknowns, InitialValues initial) {
    Context *cx = x->cx;
    Request *request = call_alloc(cx, 1, sizeof *request);
    *request = (Request){
        .x = x, .unknowns = list_copy(unknowns), .equations = list_copy(equations), .depth = parent->depth + 1};
    for (int i = 0; i < unknowns.count; i++) {
        for (int k = 0; index_of(initial.jets, jet(unknowns.at[i], k)) >= 0; k++) {
            Expr value = initial.values.at[index_of(initial.jets, jet(unknowns.at[i], k))];
            push(&request->conditions, sub(apply_derivative(unknowns.at[i], k, initial.point), value));
        }
    }
    request->given = tuple(cx, LIST(tuple(cx, equations), tuple(cx, request->conditions), x));
    Posed posed = {request, {0}};
    if (request->depth > MAX_REDUCTIONS || !attempt(cx, WORK_UNLIMITED, answer_posed, &posed)) {
        return false;
    }
    for (int i = 0; i < posed.found.count; i++) {
        add_solution(out, posed.found.at[i])->fitted = true;
    }
    return true;
}
