#include "ode/systems/continuation.h"

#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/switches.h"
#include "algebra/zero.h"

typedef struct {
    List variables, values;
} Moment;

static int sign_at(Expr e, const Moment *moment) { return known_sign(subs_all(e, moment->variables, moment->values)); }

static bool is_rough(Expr e) {
    return is_step(e) || (e->kind == POWER && !is_exp(e) && !is_integer(e->args[1]) && !is_constant(e));
}

/* The root of a square, with the sign that it has at the moment; or NULL. */
static Expr signed_root(Expr radicand, const Moment *moment) {
    Expr root = any_root(tidy(radicand), 2);
    if (depends_on_any(tuple(root->cx, find_parts(root, is_rough)), moment->variables)) {
        return NULL;
    }
    int sign = sign_at(root, moment);
    return sign ? mul_si(root, sign) : NULL;
}

static Expr as_at_moment(Expr e, void *data) {
    const Moment *moment = data;
    if (!is_rough(e) || !depends_on_any(e->args[0], moment->variables)) {
        return NULL;
    }
    if (e->kind == POWER) {
        Expr twice = mul_si(e->args[1], 2);
        Expr root = is_integer(twice) ? signed_root(e->args[0], moment) : NULL;
        return root ? power(root, twice) : NULL;
    }
    int sign = sign_at(e->args[0], moment);
    return sign ? step_value(e, sign) : NULL;
}

void continue_analytically(Solution *solution, const Ode *ode, const InitialValues *start) {
    Moment moment = {list_copy(start->jets), list_copy(start->values)};
    push(&moment.variables, ode->x);
    push(&moment.values, start->point);
    List rough = find_parts(tuple(ode->cx, ode->equations), is_rough);
    if (depends_on_any(tuple(ode->cx, rough), moment.variables) ||
        find_part(tuple(ode->cx, ode->equations), is_impulse)) {
        return;
    }
    solution->equations = list_copy(solution->equations);
    for (int i = 0; i < solution->equations.count; i++) {
        const Expr *sides = solution->equations.at[i]->args;
        Expr smooth = index_of(ode->unknowns, sides[0]) >= 0 ? transform(sides[1], as_at_moment, &moment) : sides[1];
        if (smooth != sides[1]) {
            solution->equations.at[i] = equation(sides[0], tidy(smooth));
        }
    }
}
