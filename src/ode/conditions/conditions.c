/* From the general solution, or beside it, to the solutions that meet the conditions. */
#include "algebra/matrix.h"
#include "algebra/simplify.h"
#include "algebra/switches.h"
#include "algebra/zero.h"
#include "calculus/limit.h"
#include "ode/conditions/parts.h"

/* Conditions that contradict each other need no solving. */
static void refuse_contradiction(const Ode *ode) {
    List named = named_values(ode);
    List symbols = {0};
    Matrix a;
    Matrix b;
    Matrix values;
    if (ode->request->conditions.count <= named.count) {
        return;
    }
    for (int i = 0; i < named.count; i++) {
        push(&symbols, dummy(ode->cx));
    }
    Expr conditions = subs_all(tuple(ode->cx, ode->request->conditions), named, symbols);
    if (linear_system(&a, &b, args_of(conditions), symbols) && !matrix_solve(&values, a, b)) {
        fail(ode->cx, STATUS_NO_SOLUTION, "the conditions contradict each other");
    }
}

typedef struct {
    const Ode *ode;
    InitialValues initial;
    Solutions *out;
    const Solution *family;
} Search;

/* An equilibrium or a uniform motion: the Taylor polynomial of the initial values may solve the problem. */
static bool add_steady_solution(void *data) {
    const Search *search = data;
    const Ode *ode = search->ode;
    List values = initial_motion(search->initial, ode, false);
    Expr residuals = tuple(ode->cx, ode->equations);
    for (int i = 0; i < values.count; i++) {
        residuals = subs_unknown(residuals, ode->unknowns.at[i], values.at[i], ode->x, (List){0});
    }
    for (int i = 0; i < residuals->count; i++) {
        if (!is_zero(residuals->args[i]) || has_switch(residuals->args[i])) {
            return false;
        }
    }
    Solution *solution = add_explicit_system(search->out, ode, values);
    solution->method = "equilibrium";
    solution->is_exact = true;
    solution->steps = list_copy(LIST(symbol(ode->cx, "equilibrium: the initial motion goes on unchanged")));
    return true;
}

/* A family with one constant lacks the member where that is infinite. */
static bool add_limit_member(void *data) {
    const Search *search = data;
    Solution member = *search->family;
    List constants = constants_of(&member, search->ode);
    if (member.kind != EXPLICIT || search->ode->is_system || constants.count != 1) {
        return false;
    }
    Expr value = limit(value_of(&member, 0), constants.at[0], search->ode->cx->infinity, -1);
    member.equations = list_copy(LIST(equation(search->ode->y, value)));
    member.is_exact = false;
    return !depends(value, value->cx->infinity) && fit_family(search->out, &member, search->ode) == FIT_FOUND;
}

/* Inverse circular functions reach one period only, so y is counted from a multiple of pi near its start. */
static bool add_shifted_solutions(void *data) {
    const Search *search = data;
    const Ode *ode = search->ode;
    InitialValues shifted = search->initial;
    if (ode->is_system || ode->depth > 0 || !is_constant(shifted.values.at[0])) {
        return false;
    }
    acb_srcptr turns = evaluate(quo(shifted.values.at[0], ode->cx->pi), point_new(ode->cx, SAMPLE_PRECISION));
    bool is_usable =
        acb_is_real(turns) && acb_is_finite(turns) && arf_cmpabs_2exp_si(arb_midref(acb_realref(turns)), 28) < 0;
    for (slong k = 0; k < 2 && is_usable && search->out->count == 0; k++) {
        Expr shift = mul_si(ode->cx->pi, arf_get_si(arb_midref(acb_realref(turns)), ARF_RND_FLOOR) + k);
        Expr moved = subs(ode->equation, ode->y, add(ode->y, shift));
        shifted.values = list_copy(search->initial.values);
        shifted.values.at[0] = sub(shifted.values.at[0], shift);
        if (!is_0(shift) && moved->size <= ode->equation->size + 4) {
            solve_initial(search->out, ode, LIST(moved), ode->x, ode->unknowns, shifted);
        }
        for (int i = 0; i < search->out->count; i++) {
            Solution *solution = search->out->at + i;
            Expr back = solution->kind == EXPLICIT
                            ? tuple(ode->cx, LIST(equation(ode->y, add(value_of(solution, 0), shift))))
                            : subs(tuple(ode->cx, solution->equations), ode->y, sub(ode->y, shift));
            solution->equations = args_of(back);
        }
    }
    return search->out->count > 0;
}

static bool continue_all(void *data) {
    const Search *search = data;
    for (int i = 0; i < search->out->count; i++) {
        continue_solution(search->out->at + i, search->ode, search->initial);
    }
    return true;
}

static bool run_stages(void *data) {
    const Search *search = data;
    return solve_in_stages(search->out, search->ode, search->initial);
}

static bool are_same(const Solution *a, const Solution *b) {
    bool same = a->kind == b->kind && a->equations.count == b->equations.count;
    for (int i = 0; i < a->equations.count && same; i++) {
        same = a->kind == EXPLICIT ? is_zero_locally(sub(value_of(a, i), value_of(b, i)))
                                   : a->equations.at[i] == b->equations.at[i];
    }
    return same;
}

/* Where `is_unique`, the solutions found can differ only in form, and the best one stays. */
static Solutions without_repeats(Solutions found, bool is_unique, Context *cx) {
    Solutions kept = {0};
    for (int i = 0; i < found.count; i++) {
        int twin = 0;
        while (twin < kept.count && !is_unique && !are_same(kept.at + twin, found.at + i)) {
            twin++;
        }
        if (twin == kept.count) {
            add_solution(&kept, found.at[i]);
        } else if (found.at[i].kind <= kept.at[twin].kind &&
                   printed_size(tuple(cx, found.at[i].equations)) < printed_size(tuple(cx, kept.at[twin].equations))) {
            kept.at[twin] = found.at[i];
        }
    }
    return kept;
}

/* Picard's theorem: y^(n) = f has one solution where f and its partial derivatives are finite. */
static bool has_unique_solution(const Ode *ode, InitialValues initial) {
    if (ode->is_system || !ode->solved) {
        return false;
    }
    List parts = list_copy(LIST(ode->solved));
    for (int i = 0; i < initial.jets.count; i++) {
        push(&parts, diff(ode->solved, initial.jets.at[i]));
    }
    return value_at_start(tuple(ode->cx, parts), initial, ode->x) != NULL;
}

/* Whether the families hold every solution, so that a failed fit proves there is none. */
static bool are_exhaustive(const Solutions *general, const Ode *ode) {
    Expr value = tuple(ode->cx, general->at[0].equations);
    List constants = constants_of(general->at, ode);
    bool is_affine = general->at[0].kind == EXPLICIT;
    for (int i = 0; i < constants.count && is_affine; i++) {
        is_affine = !depends_on_any(diff(value, constants.at[i]), constants);
    }
    bool is_rational =
        !ode->is_system && ode->solved && !has_kind(ode->solved, CALL) && rat_is_rational_in(rat(ode->solved), ode->y);
    return ode->is_linear || (is_affine && ode->is_system) || (is_rational && ode->order == 1);
}

static bool fit_all(Solutions *found, const Solutions *general, const Ode *ode, bool is_unique) {
    bool is_decided = true;
    for (int i = 0; i < general->count && !(is_unique && found->count); i++) {
        if (general->at[i].fitted) {
            add_solution(found, general->at[i]);
        } else {
            is_decided = fit_family(found, general->at + i, ode) != FIT_UNDECIDED && is_decided;
        }
    }
    for (int i = 0; i < general->count && !found->count && !ode->is_linear; i++) {
        attempt(ode->cx, WORK_MS(100), add_limit_member,
                &(Search){.ode = ode, .out = found, .family = general->at + i});
    }
    return is_decided;
}

Solutions solve_with_conditions(const Ode *ode) {
    Context *cx = ode->cx;
    Solutions found = {0};
    Search search = {.ode = ode, .out = &found};
    bool is_initial = initial_values(&search.initial, ode);
    bool is_unique = is_initial && has_unique_solution(ode, search.initial);
    refuse_contradiction(ode);
    if (is_initial && !ode->request->method) {
        bool is_steady = !ode->is_linear && attempt(cx, WORK_MS(20), add_steady_solution, &search);
        if ((is_steady && (is_unique || ode->is_system)) ||
            (!is_steady && needs_stages(ode) && attempt(cx, WORK_MS(3000), run_stages, &search))) {
            return found;
        }
    }
    Solutions general = {0};
    bool is_solved = !switches_with_state(ode) && solve_generally(&general, ode);
    bool is_decided = is_solved && fit_all(&found, &general, ode, is_unique);
    if (is_solved && is_initial && !found.count && !ode->request->method) {
        attempt(cx, WORK_MS(1000), add_shifted_solutions, &search);
    }
    if (found.count) {
        found = without_repeats(found, is_unique, cx);
        if (is_initial && !ode->is_linear) {
            attempt(cx, WORK_MS(50), continue_all, &search);
        }
        return found;
    }
    if (!is_solved) {
        fail_unsolved(ode);
    }
    if (is_decided && !is_unique && are_exhaustive(&general, ode)) {
        fail(cx, STATUS_NO_SOLUTION, "no solution meets the conditions");
    }
    fail(cx, STATUS_UNSOLVED, "the general solution was found, but no constants that meet the conditions");
}
