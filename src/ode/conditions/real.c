/* Keeping the answer to a real problem real, and right on the whole interval around its initial point. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "ode/conditions/parts.h"

typedef struct {
    List symbols, values;
    Expr e;
} Place;

static bool substitute_place(void *data) {
    Place *place = data;
    place->e = subs_all(place->e, place->symbols, place->values);
    return !find_part(place->e, is_dummy);
}

/* NULL where e is undefined there, or still holds a constant. */
static Expr value_at_place(Expr e, Place place) {
    place.e = e;
    return attempt(e->cx, WORK_MS(10), substitute_place, &place) ? place.e : NULL;
}

/* Outermost first, so that an inner integral starts where the outer one does. */
static Expr anchor(Expr e, Place place) {
    if (e->count == 0 || !has_kind(e, INTEGRAL)) {
        return e;
    }
    List arguments = list_copy(args_of(e));
    bool is_open = e->kind == INTEGRAL && e->count == 3;
    Expr lower = is_open ? value_at_place(e->args[2], place) : NULL;
    if (lower) {
        Expr t = dummy(e->cx);
        Place inner = {list_copy(place.symbols), list_copy(place.values), NULL};
        push(&inner.symbols, t);
        push(&inner.values, lower);
        return integral(anchor(subs(e->args[0], e->args[1], t), inner), t, lower, anchor(e->args[2], place));
    }
    for (int i = 0; i < e->count; i++) {
        arguments.at[i] = anchor(e->args[i], place);
    }
    return rebuild(e, arguments);
}

Expr anchor_integrals(Expr e, List symbols, List values) { return anchor(e, (Place){symbols, values, NULL}); }

static int sign_at_place(Expr e, const Place *place) {
    Expr value = depends_on_any(e, place->symbols) ? value_at_place(e, *place) : NULL;
    return value ? apparent_sign(value) : 0;
}

static Expr turn(Expr e, void *place) {
    bool is_root = e->kind == POWER && !is_integer(e->args[1]);
    if ((is_root || is_call(e, "log")) && sign_at_place(e->args[0], place) < 0) {
        return is_root ? power(neg(e->args[0]), e->args[1]) : logarithm(neg(e->args[0]));
    }
    if ((is_call(e, "atanh") || is_call(e, "acoth")) &&
        sign_at_place(FORMULA("#1^2 - 1", e->args[0]), place) == (is_call(e, "atanh") ? 1 : -1)) {
        return CALL(is_call(e, "atanh") ? "acoth" : "atanh", e->args[0]);
    }
    if ((is_call(e, "ci") || is_call(e, "chi") || is_call(e, "acosh")) && sign_at_place(e->args[0], place) < 0) {
        return mul_si(rebuild(e, LIST(neg(e->args[0]))), is_call(e, "acosh") ? -1 : 1);
    }
    return NULL;
}

Expr turn_real(Expr e, List symbols, List values) { return transform(e, turn, &(Place){symbols, values, NULL}); }

static bool is_square_root(Expr e) {
    return e->kind == POWER && is_number(e->args[1]) && !is_integer(e->args[1]) && is_integer(mul_si(e->args[1], 2));
}

/* sqrt(f^2*g) as +-f*sqrt(g), which goes on smoothly where f changes sign. */
static Expr unfold_root(Expr e, void *data) {
    const Place *place = data;
    if (!is_square_root(e) || !depends_on_any(e, place->symbols)) {
        return NULL;
    }
    Expr root = any_root(e->args[0], 2);
    List factors = factors_of(root);
    bool has_square = false;
    for (int i = 0; i < factors.count; i++) {
        has_square =
            has_square || (is_integer(exponent_of(factors.at[i])) && depends_on_any(factors.at[i], place->symbols));
    }
    Expr value = has_square ? value_at_place(root, *place) : NULL;
    int sign = value ? known_sign(value) : 0;
    return sign ? power(mul_si(root, sign), mul_si(e->args[1], 2)) : NULL;
}

static bool is_radical(Expr e) { return e->kind == POWER && is_number(e->args[1]) && !is_integer(e->args[1]); }

/* Where y' = f(x, y) has a root of y in it, a solution that runs into an equilibrium stays there, as a
 * tank stays empty, though its formula would turn back. */
static Expr rest_at_equilibrium(Expr value, Expr radicand, const Ode *ode, Expr start, List *assumptions) {
    Expr result = value;
    for (int direction = -1; direction <= 1; direction += 2) {
        List needed = {0};
        Expr end = next_zero(&needed, simplify(subs(radicand, ode->y, value)), ode->x, start, direction);
        Expr level = end && !infinite_sign(end) ? value_before(value, ode->x, end) : NULL;
        level = level ? simplify(level) : NULL;
        Expr slope = level ? value_before(ode->solved, ode->y, level) : NULL;
        if (!slope || !is_zero_locally(slope)) {
            continue;
        }
        Expr beyond = add(end, scale(sub(end, start), 1, 64));
        Expr residual = value_before(subs_unknown(ode->equation, ode->y, value, ode->x, (List){0}), ode->x, beyond);
        if (residual && !is_zero_locally(residual)) {
            result = join_at(result, level, ode->x, end, direction);
            push_all(assumptions, needed);
        }
    }
    return result;
}

void continue_solution(Solution *solution, const Ode *ode, InitialValues initial) {
    if (solution->kind != EXPLICIT) {
        return;
    }
    Expr equations = tuple(ode->cx, solution->equations);
    if (!find_part(tuple(ode->cx, ode->equations), is_radical)) {
        Expr unfolded = transform(equations, unfold_root, &(Place){LIST(ode->x), LIST(initial.point), NULL});
        solution->equations = args_of(unfolded == equations ? equations : tidy(unfolded));
        return;
    }
    List radicals = is_first_order_solved(ode) ? find_parts(ode->solved, is_radical) : (List){0};
    List assumptions = list_copy(solution->assumptions);
    for (int i = 0; i < radicals.count && depends(value_of(solution, 0), ode->x); i++) {
        Expr value = value_of(solution, 0);
        Expr rested = depends(radicals.at[i], ode->y)
                          ? rest_at_equilibrium(value, radicals.at[i]->args[0], ode, initial.point, &assumptions)
                          : value;
        if (rested != value) {
            solution->equations = list_copy(LIST(equation(ode->y, rested)));
            solution->assumptions = assumptions;
            return;
        }
    }
}
