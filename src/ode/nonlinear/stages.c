#include "ode/nonlinear/stages.h"

#include "algebra/simplify.h"
#include "ode/first/higher_degree/eliminate.h"
#include "ode/nonlinear/charts.h"
#include "ode/verify.h"

enum { LONGEST_SINGULAR = 60, SHORT_ANSWER = 60, UNWIELDY_ANSWER = 250 };

static const char TRIED = 0;
static const char LINEARISED = 0;

typedef struct {
    const Ode *ode;
    Solutions found;
} Posed;

static bool solve_posed(void *data) {
    Posed *posed = data;
    return solve_ode(posed->ode, &posed->found);
}

bool solve_reduced(const Ode *reduced, Solutions *out) {
    Posed posed = {reduced, {0}};
    if (!attempt(reduced->cx, WORK_MS(reduced->is_linear ? 1000 : 150 * reduced->order), solve_posed, &posed)) {
        return false;
    }
    append_solutions(out, &posed.found);
    out->provisional = out->provisional || posed.found.provisional;
    return true;
}

typedef struct {
    const Lift *lift;
    const Solution *solution;
    Solutions *out;
} Lifting;

static bool lift_one(void *data) {
    const Lifting *lifting = data;
    return lifting->lift->run(lifting->lift, lifting->solution, lifting->out);
}

static Solutions lift_all(const Lift *lift, const Solutions *found) {
    Solutions lifted = {0};
    for (int i = 0; i < found->count; i++) {
        const Solution *solution = found->at + i;
        int first = lifted.count;
        if (!attempt(lift->ode->cx, WORK_MS(solution->singular ? 5 : 200), lift_one,
                     &(Lifting){lift, solution, &lifted})) {
            lifted.count = first;
        }
        if (solution->singular) {
            keep_as_singular(&lifted, first, lift->ode);
        }
        inherit_steps(&lifted, first, solution);
    }
    return lifted;
}

/* The size of the first general solution. */
static slong length_of(const Solutions *solutions, Context *cx) {
    for (int i = 0; i < solutions->count; i++) {
        if (!solutions->at[i].singular) {
            return printed_size(tuple(cx, solutions->at[i].equations));
        }
    }
    return WORD_MAX;
}

static bool find_similar_curves(void *data) {
    Posed *posed = data;
    return is_first_order_solved(posed->ode) && add_similar_curves(&posed->found, posed->ode);
}

bool reduce_and_lift(Solutions *out, const Lift *lift) {
    Context *cx = lift->ode->cx;
    Solutions found = {0};
    if (!solve_reduced(lift->reduced, &found)) {
        return false;
    }
    Solutions lifted = lift_all(lift, &found);
    Posed similar = {lift->reduced, {0}};
    if (length_of(&lifted, cx) > SHORT_ANSWER && attempt(cx, WORK_MS(30), find_similar_curves, &similar)) {
        Solutions other = lift_all(lift, &similar.found);
        lifted = length_of(&other, cx) < length_of(&lifted, cx) ? other : lifted;
    }
    if (length_of(&lifted, cx) == WORD_MAX) {
        return false;
    }
    append_solutions(out, &lifted);
    out->provisional = length_of(&lifted, cx) > UNWIELDY_ANSWER;
    return true;
}

static bool holds(void *data) {
    const Posed *posed = data;
    return check_solution(posed->found.at, posed->ode, false) != PROOF_NONE;
}

void keep_as_singular(Solutions *out, int first, const Ode *ode) {
    int kept = first;
    for (int i = first; i < out->count; i++) {
        Solution *solution = out->at + i;
        if (solution->kind != PARAMETRIC && printed_size(solution->equations.at[0]) <= LONGEST_SINGULAR &&
            attempt(ode->cx, WORK_MS(3), holds, &(Posed){ode, {.at = solution, .count = 1}})) {
            solution->singular = true;
            out->at[kept++] = *solution;
        }
    }
    out->count = kept;
}

bool solve_intermediate(Solutions *out, const Ode *ode, Expr integral) {
    Solutions found = {0};
    if (!solve_reduced(ode_new(ode, integral, ode->x, ode->y), &found)) {
        return false;
    }
    for (int i = 0; i < found.count; i++) {
        add_solution(out, found.at[i])->relation = NULL;
        if (found.at[i].singular) {
            keep_as_singular(out, out->count - 1, ode);
        }
    }
    out->provisional = out->provisional || found.provisional;
    return true;
}

bool is_first_try(const Ode *ode, Expr key) {
    Expr problem = tuple(ode->cx, LIST(ode->equation, ode->x));
    if (memo_get(&TRIED, problem, key)) {
        return false;
    }
    memo_set(&TRIED, problem, key, key);
    return true;
}

void mark_linearised(const Ode *ode) { memo_set(&LINEARISED, ode->equation, ode->x, ode->x); }

bool was_linearised(const Ode *ode) { return memo_get(&LINEARISED, ode->equation, ode->x) != NULL; }

Expr essential_equation(const Ode *ode) {
    Expr highest = jet(ode->y, ode->order);
    if (ode->solved) {
        return sub(highest, tidy(ode->solved));
    }
    Expr varying = NULL;
    constant_factor(tidy(ode->equation), highest, &varying);
    return varying;
}
