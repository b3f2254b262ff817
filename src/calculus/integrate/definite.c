/* Definite integrals along the real line. The interval is cut wherever the integrand or its antiderivative
 * may be singular, and each piece gives the difference of two one-sided limits. Each value
 * is put to the tests of confirm.c. What cannot be made sure of stays an integral. */
#include <string.h>

#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "calculus/integrate/methods.h"
#include "calculus/integrate/zeros.h"
#include "calculus/limit.h"
#include "core/traverse.h"
#include "syntax/print.h"

typedef struct {
    Expr e, x, place;
    int side;
    Expr value;
} Approach;

static bool take_limit(void *data) {
    Approach *approach = data;
    approach->value = limit(approach->e, approach->x, approach->place, approach->side);
    return true;
}

static bool is_infinity(Expr e) { return e == e->cx->infinity; }

static bool is_impulse(Expr e) { return is_call(e, "dirac"); }

_Noreturn static void fail_as_divergent(Expr x, Expr place) {
    fail(x->cx, STATUS_UNDEFINED, "the integral diverges at %s = %s", to_text(x), to_text(place));
}

/* Fails if e is at least as singular at the place as 1/(x - place), or falls off no faster than 1/x. */
static void require_integrable(Expr e, Expr x, Expr place, int side) {
    Approach approach = {mul(e, infinite_sign(place) ? x : sub(x, place)), x, place, side, NULL};
    if (attempt(x->cx, WORK_MS(50), take_limit, &approach) &&
        (infinite_sign(approach.value) || (is_constant(approach.value) && !is_zero(approach.value)))) {
        fail_as_divergent(x, place);
    }
}

/* Far out, log(x - r) is log(x), or log(-x) plus the half turn that the side of r gives. */
static Expr rootsum_far_out(Expr e, void *data) {
    const Approach *approach = data;
    Poly p;
    Poly above;
    Poly below;
    if (e->kind != ROOTSUM) {
        return NULL;
    }
    Expr r = e->args[1];
    Expr weight = quo(e->args[2], logarithm(sub(approach->x, r)));
    if (depends(weight, approach->x) || !poly_of(&p, rat(e->args[0]), r) ||
        !poly_fraction(&above, &below, rat(weight), r)) {
        return NULL;
    }
    Expr total = rat_expr(poly_trace(poly_mul(above, poly_inverse_mod(below, p)), p));
    if (infinite_sign(approach->place) > 0) {
        return mul(total, logarithm(approach->x));
    }
    return add(mul(total, logarithm(neg(approach->x))),
               rootsum(e->args[0], r, mul(weight, FORMULA("log(-#1) - log(#1)", r))));
}

/* The limit of the antiderivative, or NULL where none was found. */
static Expr boundary_value(Expr antiderivative, Expr x, Expr place, int side) {
    Context *cx = x->cx;
    Approach approach = {antiderivative, x, place, side, NULL};
    if (infinite_sign(place) && has_kind(antiderivative, ROOTSUM)) {
        approach.e = transform(antiderivative, rootsum_far_out, &approach);
    }
    if (attempt(cx, WORK_MS(1000), take_limit, &approach) ? find_part(approach.value, is_infinity) != NULL
                                                          : cx->status == STATUS_UNDEFINED) {
        fail_as_divergent(x, place);
    }
    if (!approach.value && cx->status == STATUS_UNSOLVED && strstr(cx->message, "sign")) {
        take_limit(&approach); /* to pass its message on */
    }
    return approach.value;
}

/* The value by substitution, unless a divisor, a radicand or the argument of a logarithm vanishes. */
static bool substitute_if_regular(void *data) {
    Approach *approach = data;
    List parts = dependent_parts(approach->e, approach->x);
    for (int i = 0; i < parts.count; i++) {
        Expr part = parts.at[i];
        bool is_delicate =
            part->kind == POWER ? !is_integer(part->args[1]) || number_sign(part->args[1]) < 0 : is_call(part, "log");
        if (is_delicate && is_zero(subs(part->args[0], approach->x, approach->place))) {
            return false;
        }
    }
    approach->value = subs(approach->e, approach->x, approach->place);
    return true;
}

/* The antiderivative at one end of a piece, as seen from its other end. */
static Expr value_at_end(Expr antiderivative, Expr x, Expr place, Expr other) {
    Approach approach = {antiderivative, x, place, 0, NULL};
    if (!infinite_sign(place) && attempt(x->cx, WORK_MS(100), substitute_if_regular, &approach)) {
        return approach.value;
    }
    /* The side does not matter where the limit is the same from both. */
    bool is_open = !infinite_sign(place) && !infinite_sign(other) && !known_sign(sub(other, place));
    if (is_open && attempt(x->cx, WORK_MS(100), take_limit, &approach) && !find_part(approach.value, is_infinity)) {
        return approach.value;
    }
    return boundary_value(antiderivative, x, place, infinite_sign(place) ? 0 : compare_places(other, place));
}

static Expr integrate_piece(Expr e, Expr antiderivative, Interval piece) {
    Expr upper = antiderivative ? value_at_end(antiderivative, piece.x, piece.to, piece.from) : NULL;
    Expr lower = upper ? value_at_end(antiderivative, piece.x, piece.from, piece.to) : NULL;
    if (lower) {
        return is_confirmed(sub(upper, lower), e, antiderivative, piece) ? sub(upper, lower) : NULL;
    }
    int side = infinite_sign(piece.from) || infinite_sign(piece.to) ? compare_places(piece.to, piece.from)
                                                                    : known_sign(sub(piece.to, piece.from));
    if (side) {
        require_integrable(e, piece.x, piece.from, side);
        require_integrable(e, piece.x, piece.to, -side);
    }
    return NULL;
}

typedef struct {
    Expr e;
    Interval interval;
    List points;
} Search;

static bool find_singular_points(void *data) {
    Search *search = data;
    return add_singular_points(&search->points, search->e, search->interval);
}

/* The ends and the singular points between them, in order. False if some may be missing. */
static bool cut_interval(List *points, Expr e, Expr antiderivative, Interval interval) {
    Search search = {e, interval, {0}};
    bool is_complete =
        antiderivative ? find_singular_points(&search) && add_singular_points(&search.points, antiderivative, interval)
                       : attempt(e->cx, WORK_MS(100), find_singular_points, &search);
    sort_exprs(search.points, compare_places);
    bool is_reversed = search.points.count > 1 && compare_places(interval.from, search.points.at[0]) > 0;
    push(points, interval.from);
    for (int i = 0; i < search.points.count; i++) {
        Expr point = search.points.at[is_reversed ? search.points.count - 1 - i : i];
        if (compare_places(point, points->at[points->count - 1]) != 0) {
            push(points, point);
        }
    }
    push(points, interval.to);
    return is_complete;
}

/* A rational function diverges at each root of its denominator. */
static void refuse_poles(Expr e, Expr x, List points) {
    Expr below = is_rational_in(e, x) && !rat_has_relations(rat(e)) ? rat_expr(rat_denom(rat(e))) : x->cx->one;
    for (int i = 0; i < points.count; i++) {
        if (!infinite_sign(points.at[i]) && is_zero(subs(below, x, points.at[i]))) {
            fail_as_divergent(x, points.at[i]);
        }
    }
}

/* A switch on an interval where its argument keeps one sign, or one integer part. */
static Expr resolved(Expr step, Expr x, Expr inside) {
    Expr u = step->args[0];
    Expr sample = subs(u, x, inside);
    if (!known_sign(sample)) {
        return NULL;
    }
    return is_call(step, "abs") ? mul_si(u, known_sign(sample)) : call_function(step->function, NULL, LIST(sample));
}

/* The integral piece by piece between the places where the innermost switch turns, or NULL. */
static Expr integrate_between_switches(Expr e, Interval interval) {
    Expr x = interval.x;
    List parts = dependent_parts(e, x);
    Expr step = NULL;
    for (int i = 0; i < parts.count; i++) {
        step = parts.at[i]->kind == CALL && has_switch(parts.at[i], x) && !has_switch(parts.at[i]->args[0], x)
                   ? parts.at[i]
                   : step;
    }
    List points = {0};
    if (!step || step->count > 1 || !is_constant(tuple(x->cx, LIST(interval.from, interval.to))) ||
        infinite_sign(interval.from) || infinite_sign(interval.to) || find_part(e, is_impulse) ||
        find_part(step, is_imaginary_unit) ||
        !cut_interval(&points, is_call(step, "floor") ? step : inv(step->args[0]), step->args[0], interval)) {
        return NULL;
    }
    Expr sum = x->cx->zero;
    for (int i = 0; i + 1 < points.count; i++) {
        Expr middle = scale(add(points.at[i], points.at[i + 1]), 1, 2);
        Expr value = resolved(step, x, middle);
        if (!value) {
            return NULL;
        }
        sum = add(sum, integrate_between(subs(e, step, value), x, points.at[i], points.at[i + 1]));
    }
    return simplify(sum);
}

Expr integrate_between(Expr e, Expr x, Expr from, Expr to) {
    Expr unevaluated = integral(e, x, from, to);
    if (is_0(unevaluated) || is_off_axis(from) || is_off_axis(to)) {
        return unevaluated;
    }
    Expr shape = NULL;
    Expr weight = constant_factor(e, x, &shape);
    if (!is_number(weight)) {
        return mul(weight, integrate_between(shape, x, from, to));
    }
    if (depends(from, x) || depends(to, x)) {
        Expr t = dummy(x->cx);
        return integrate_between(subs(e, x, t), t, from, to);
    }
    Expr antiderivative = integrate_thoroughly(e, x);
    antiderivative = has_kind(antiderivative, INTEGRAL) ? NULL : antiderivative;
    Expr pieces = !antiderivative && has_switch(e, x) ? integrate_between_switches(e, (Interval){x, from, to}) : NULL;
    if (pieces) {
        return pieces;
    }
    List points = {0};
    bool is_known = cut_interval(&points, e, antiderivative, (Interval){x, from, to});
    is_known = is_known && (points.count == 2 || !find_part(e, is_impulse));
    refuse_poles(e, x, points);
    Expr sum = x->cx->zero;
    for (int i = 0; i + 1 < points.count; i++) {
        Expr part = integrate_piece(e, is_known ? antiderivative : NULL, (Interval){x, points.at[i], points.at[i + 1]});
        sum = part && sum ? add(sum, part) : NULL;
    }
    return sum ? simplify(sum) : unevaluated;
}
