#include "ode/nonlinear/stages.h"

#include "algebra/simplify.h"
#include "ode/first/higher_degree/eliminate.h"
#include "ode/verify.h"

enum { LONGEST_SINGULAR = 60 };

static const char TRIED = 0;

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
    if (!attempt(reduced->cx, WORK_MS(350 * reduced->order), solve_posed, &posed)) {
        return false;
    }
    append_solutions(out, &posed.found);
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

static bool has_general(const Solutions *solutions) {
    for (int i = 0; i < solutions->count; i++) {
        if (!solutions->at[i].singular) {
            return true;
        }
    }
    return false;
}

bool reduce_and_lift(Solutions *out, const Lift *lift) {
    Solutions found = {0};
    Solutions lifted = {0};
    if (!solve_reduced(lift->reduced, &found)) {
        return false;
    }
    for (int i = 0; i < found.count; i++) {
        bool singular = found.at[i].singular;
        int first = lifted.count;
        if (!attempt(lift->ode->cx, WORK_MS(singular ? 15 : 400), lift_one, &(Lifting){lift, found.at + i, &lifted})) {
            lifted.count = first;
        }
        if (singular) {
            keep_as_singular(&lifted, first, lift->ode);
        }
        inherit_steps(&lifted, first, found.at + i);
    }
    if (!has_general(&lifted)) {
        return false;
    }
    append_solutions(out, &lifted);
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

Expr essential_equation(const Ode *ode) {
    Expr highest = jet(ode->y, ode->order);
    if (ode->solved) {
        return sub(highest, tidy(ode->solved));
    }
    Expr varying = NULL;
    constant_factor(tidy(ode->equation), highest, &varying);
    return varying;
}
