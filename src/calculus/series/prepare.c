/* Rewrites an expression, innermost parts first, until only exp, log and powers are singular at the limit.
 * Each named function supplies its own forms: see `Behaviour` in core/function.h. */
#include "algebra/rewrite.h"
#include "algebra/zero.h"
#include "calculus/series/engine.h"
#include "core/facts.h"
#include "core/function.h"
#include "core/traverse.h"
#include "syntax/print.h"
#include "syntax/text.h"

enum { CHECK_PRECISION = 96, NEIGHBOURHOOD_BITS = 48, JUMP_BITS = 16 };

static Expr exponential_of(Engine *engine, Expr h) { return variable_of(engine, h) ? inert_exp(h) : exponential(h); }

static Expr prepare_exp(Engine *engine, Expr h) {
    Expr angle = NULL;
    Expr size = exponential_of(engine, without_phase(engine, h, &angle));
    return is_0(angle) ? size : FORMULA("#1*(cos(#2) + I*sin(#2))", size, angle);
}

static Expr prepare_power(Engine *engine, Expr base, Expr exponent) {
    bool is_plain = !variable_of(engine, exponent) && is_eventually_real(engine, exponent);
    return is_plain ? power(base, exponent) : prepare_exp(engine, mul(exponent, logarithm(base)));
}

static Expr prepare_wave(Engine *engine, Expr e) {
    Context *cx = e->cx;
    Expr u = e->args[0];
    if (!infinite_sign(limit_point(engine, u))) {
        return e;
    }
    Expr angle = NULL;
    Expr rest = expand(quo(without_phase(engine, mul(cx->imaginary, u), &angle), cx->imaginary));
    if (infinite_sign(limit_point(engine, rest))) {
        return prepare(engine,
                       FORMULA(is_call(e, "sin") ? "-I*(exp(I*#1) - exp(-I*#1))/2" : "(exp(I*#1) + exp(-I*#1))/2", u));
    }
    return rebuild(e, LIST(add(angle, rest)));
}

/* ---- Where a function is analytic ---- */

typedef struct {
    Engine *engine;
    Expr e;
    List points;
} Place;

static bool argument_moves(const Place *place, int i) { return place->points.at[i] != place->e->args[i]; }

/* A ball about the point gives a wide value if a cut runs through it. */
static bool is_off_cuts(const Place *place) {
    Context *cx = place->e->cx;
    Point *point = point_sample(cx, 0, CHECK_PRECISION);
    List arguments = list_copy(place->points);
    acb_ptr ball = new_balls(cx, 1);
    for (int i = 0; i < arguments.count; i++) {
        if (argument_moves(place, i)) {
            acb_set(ball, evaluate(place->points.at[i], point));
            arb_add_error_2exp_si(acb_realref(ball), -NEIGHBOURHOOD_BITS);
            arb_add_error_2exp_si(acb_imagref(ball), -NEIGHBOURHOOD_BITS);
            arguments.at[i] = dummy(cx);
            point_set(point, arguments.at[i], ball);
        }
    }
    acb_add_ui(ball, evaluate(rebuild(place->e, arguments), point), 1, CHECK_PRECISION);
    return acb_rel_one_accuracy_bits(ball) > JUMP_BITS;
}

/* The constructors fail at the poles that they know, and a numeric value shows up the others. */
static bool is_analytic(void *data) {
    const Place *place = data;
    Expr e = place->e;
    Expr value = rebuild(e, place->points);
    bool is_real_way = true;
    for (int i = 0; i < e->count; i++) {
        if (argument_moves(place, i)) {
            List arguments = list_copy(args_of(e));
            arguments.at[i] = place->points.at[i];
            rebuild(e, arguments);
            arguments = list_copy(place->points);
            arguments.at[i] = dummy(e->cx);
            subs(diff(rebuild(e, arguments), arguments.at[i]), arguments.at[i], place->points.at[i]);
            is_real_way = is_real_way && is_eventually_real(place->engine, e->args[i]);
        }
    }
    if (has_phase(place->engine, value)) {
        return is_real_way && e->function->real && stays_bounded(place->engine, value);
    }
    if (is_formal_call(e)) {
        return true;
    }
    if (has_kind(value, CALL) && !acb_is_finite(evaluate(value, point_sample(e->cx, 0, CHECK_PRECISION)))) {
        return false;
    }
    return is_real_way || is_off_cuts(place);
}

/* ---- The records' forms ---- */

static int sign_on_the_way(const Approach *approach, Expr e) {
    Engine *engine = approach->engine;
    int sign = eventual_sign(engine, e);
    if (sign == SIGN_UNKNOWN) {
        fail_for_sign(engine, growth_of(engine, e).coefficient);
    }
    return sign;
}

static bool is_real_on_the_way(const Approach *approach, Expr e) { return is_eventually_real(approach->engine, e); }

static Expr far_form(const Place *place, Expr e) {
    const Behaviour *near = &e->function->near;
    int last = e->count - 1;
    int side = 0;
    if (near->right) {
        Expr direction = CALL("re", expand(normal(growth_of(place->engine, place->e->args[last]).coefficient)));
        side = is_0(direction) ? 0 : steady_sign(place->engine, direction);
        if (side == SIGN_UNKNOWN) {
            fail_for_sign(place->engine, direction);
        }
    }
    if (side >= 0 || !(near->left || e->function->parity)) {
        const char *text = side > 0 ? near->right : near->far;
        return text ? formula(text, args_of(e)) : NULL;
    }
    List arguments = list_copy(args_of(e));
    arguments.at[last] = neg(e->args[last]);
    Expr mirrored = formula(near->right, arguments);
    arguments.at[last] = e->args[last];
    push(&arguments, mirrored);
    return near->left ? formula(near->left, arguments) : mul_si(mirrored, e->function->parity);
}

/* The form that the record gives to `call`, which stands for the function at this place; or NULL. */
static Expr recorded_form(const Place *place, Expr call, bool is_singular) {
    const Function *function = call->function;
    Expr point = place->points.at[call->count - 1];
    const char *general = function->near.singular ? function->near.singular
                          : function->definition  ? function->definition
                                                  : function->expansion;
    if (is_singular) {
        return general ? formula(general, args_of(call)) : NULL;
    }
    Approach approach = {args_of(place->e), place->points, sign_on_the_way, is_real_on_the_way, place->engine};
    Expr form = function->near.rewrite ? function->near.rewrite(call, &approach) : NULL;
    if (!form && infinite_sign(point)) {
        form = far_form(place, call);
    }
    const char *at_zero = function->near.zero ? function->near.zero : function->arity > 1 ? general : NULL;
    return !form && is_0(point) && at_zero && argument_moves(place, call->count - 1) ? formula(at_zero, args_of(call))
                                                                                     : form;
}

/* A partial derivative takes the derivative of the function's form. */
static Expr rewritten(const Place *place, bool is_singular) {
    Expr e = place->e;
    if (!e->orders) {
        return recorded_form(place, e, is_singular);
    }
    List variables = list_copy(args_of(e));
    for (int i = 0; i < e->count; i++) {
        variables.at[i] = derivative_order(e, i) ? dummy(e->cx) : e->args[i];
    }
    Expr call = call_function(e->function, NULL, variables);
    Expr form = call->kind == CALL && call->function == e->function ? recorded_form(place, call, is_singular) : call;
    for (int i = 0; i < e->count && form; i++) {
        form = subs(diff_n(form, variables.at[i], derivative_order(e, i)), variables.at[i], e->args[i]);
    }
    return form;
}

/* Small integers matter to the records, however they are written. */
static Expr settled(Expr point) {
    Expr simple = point->count && !infinite_sign(point) ? normal(point) : point;
    return is_number(simple) ? simple : point->count && is_zero(point) ? point->cx->zero : point;
}

static Place place_of(Engine *engine, Expr e) {
    Place place = {engine, e, list_copy(args_of(e))};
    for (int i = 0; i < e->count; i++) {
        if (!variable_of(engine, e->args[i])) {
            continue;
        }
        if (e->args[i]->kind == TUPLE) {
            Place inner = place_of(engine, e->args[i]);
            bool is_bounded = index_of(inner.points, e->cx->infinity) < 0;
            place.points.at[i] = is_bounded ? tuple(e->cx, inner.points) : e->cx->infinity;
        } else {
            place.points.at[i] = settled(limit_point(engine, e->args[i]));
        }
    }
    return place;
}

static Expr prepare_call(Engine *engine, Expr e) {
    Place place = place_of(engine, e);
    int unbounded = index_of(place.points, e->cx->infinity);
    int last = e->count - 1;
    if (unbounded < 0 && is_0(place.points.at[last]) && has_recorded_series(e) && argument_moves(&place, last) &&
        !variable_of(engine, tuple(e->cx, list_view(e->args, last)))) {
        return e;
    }
    bool is_served = unbounded < 0 || unbounded == last || e->function->near.anywhere;
    Expr form = is_served ? rewritten(&place, false) : NULL;
    if (!form && unbounded < 0 && attempt(e->cx, WORK_MS(200), is_analytic, &place)) {
        return e;
    }
    form = form || !is_served ? form : rewritten(&place, true);
    if (!form) {
        give_up(e->cx, format_text(e->cx, "the behaviour of %s at this point is not known", e->function->name));
    }
    return prepare(engine, form);
}

static bool is_switching(Expr e) { return e->kind == CALL && e->function->near.anywhere; }

/* Arbitrary functions are taken to be smooth. An integral may vary through its limits only. */
static Expr prepare_unnamed(Engine *engine, Expr e) {
    if (e->kind != APPLY &&
        (e->kind != INTEGRAL || variable_of(engine, e->args[0]) || find_part(e->args[0], is_switching))) {
        give_up(e->cx, "the variable stands within an integral or a root of a polynomial");
    }
    List points = place_of(engine, e).points;
    if (index_of(points, e->cx->infinity) >= 0 || has_phase(engine, tuple(e->cx, points))) {
        give_up(e->cx, "an arbitrary function or an integral has an argument with no finite limit");
    }
    return e;
}

static Expr prepare_node(Engine *engine, Expr e) {
    List arguments = list_copy(args_of(e));
    for (int i = 0; i < e->count; i++) {
        arguments.at[i] = binds_argument(e, i) ? e->args[i] : prepare(engine, e->args[i]);
    }
    if (e->kind == POWER) {
        return prepare_power(engine, arguments.at[0], arguments.at[1]);
    }
    Expr rebuilt = rebuild(e, arguments);
    if (e->kind == SUM || e->kind == PRODUCT || e->kind == TUPLE) {
        return rebuilt;
    }
    if (rebuilt != e) {
        return prepare(engine, rebuilt);
    }
    if (e->kind != CALL) {
        return prepare_unnamed(engine, e);
    }
    return is_inert_exp(e)                          ? prepare_exp(engine, e->args[0])
           : is_call(e, "sin") || is_call(e, "cos") ? prepare_wave(engine, e)
           : is_call(e, "log")                      ? e
                                                    : prepare_call(engine, e);
}

Expr prepare(Engine *engine, Expr e) {
    if (e->count == 0 || !variable_of(engine, e)) {
        return e;
    }
    Expr result = table_get(engine->prepared, e);
    if (!result) {
        spend(e->cx, 4);
        result = prepare_node(engine, e);
        table_set(engine->prepared, e, result);
        if (result != e && variable_of(engine, result) && !depends(e, result)) {
            table_set(engine->sources, quo(result, content_of(result)), e);
        }
        table_set(engine->prepared, result, result);
    }
    return result;
}
