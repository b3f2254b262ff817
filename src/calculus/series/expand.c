/* The series of a prepared expression. Every function in it but exp, log and powers is analytic at the limit
 * of its arguments, or is a formal series at 0. */
#include "calculus/series/engine.h"
#include "core/function.h"
#include "core/traverse.h"

static bool moves(const Scale *scale, Expr e) { return depends_on_any(e, scale->fastest); }

static Expr with_argument(Expr e, int index, Expr argument) {
    List arguments = list_copy(args_of(e));
    arguments.at[index] = argument;
    return rebuild(e, arguments);
}

/* Coefficient k at 0 from the record, for the function or one of its derivatives by the last argument. */
static Expr recorded_coefficient(Expr e, slong k) {
    slong order = derivative_order(e, e->count - 1);
    Expr coefficient = e->function->near.coefficient(args_of(e), k + order);
    for (slong j = 1; j <= order; j++) {
        coefficient = mul_si(coefficient, k + j);
    }
    return coefficient;
}

/* One derivative more than is used is taken at the centre: it fails there unless the remainder is as stated. */
static void taylor_coefficients(Expr *coefficients, int count, Expr e, int index, Expr centre) {
    Expr t = dummy(e->cx);
    Expr derivative = with_argument(e, index, t);
    Expr factorial = e->cx->one;
    for (int k = 0; k <= count; k++) {
        coefficients[k] = quo(subs(derivative, t, centre), factorial);
        if (k < count) {
            derivative = diff(derivative, t);
            derivative = derivative->size > 40 ? rat_expr(coefficient_rat(derivative)) : derivative;
            factorial = mul_si(factorial, k + 1);
        }
    }
}

/* Taylor's series in the last argument that moves. Its coefficients are series in the other ones. */
static Series *series_of_application(Scale *scale, Expr e) {
    Context *cx = e->cx;
    int index = e->count - 1;
    while (!moves(scale, e->args[index])) {
        index--;
    }
    if (e->args[index]->kind == TUPLE) {
        give_up(cx, "a parameter in a list varies");
    }
    Parts parts;
    Series *argument = series_of(scale, e->args[index]);
    if (!argument || !split_series(&parts, argument)) {
        return NULL;
    }
    if (parts.large->count) {
        give_up(cx, "a function has an unbounded argument");
    }
    int count = scale->accuracy;
    bool is_recorded = index == e->count - 1 && rat_is_zero(parts.constant) && has_recorded_series(e);
    Expr *coefficients = NEW(cx, Expr, count + 1);
    Series **expanded = NEW(cx, Series *, count);
    if (!is_recorded) {
        taylor_coefficients(coefficients, count, e, index, rat_expr(parts.constant));
    }
    for (int k = 0; k < count; k++) {
        expanded[k] = series_of(scale, is_recorded ? recorded_coefficient(e, k) : coefficients[k]);
    }
    return series_compose(expanded, count, false, parts.small);
}

static Series *series_of_power(Scale *scale, Expr e) {
    Expr base = e->args[0];
    Expr exponent = e->args[1];
    if (moves(scale, exponent) || variable_of(scale->engine, exponent)) {
        return series_exp(scale, series_of(scale, mul(exponent, logarithm(base))));
    }
    return raise_series(scale, series_of(scale, base), exponent, base);
}

static Series *expand_node(Scale *scale, Expr e) {
    Engine *engine = scale->engine;
    if (!moves(scale, e)) {
        if (has_phase(engine, e) && !stays_bounded(engine, e)) {
            give_up(e->cx, "an oscillating term may be unbounded");
        }
        return series_term(engine, coefficient_rat(e), e->cx->zero);
    }
    if (e->kind == SUM || e->kind == PRODUCT) {
        Series *result = series_of(scale, e->args[0]);
        for (int i = 1; i < e->count && result; i++) {
            result = (e->kind == SUM ? add_series : multiply_series)(result, series_of(scale, e->args[i]));
        }
        if (result && e->kind == SUM) {
            drop_hidden_zeros(result);
        }
        return result;
    }
    if (base_of(e) == scale->x && !variable_of(engine, exponent_of(e)) && !has_phase(engine, e)) {
        return series_term(engine, rat_si(e->cx, 1), neg(exponent_of(e)));
    }
    if (e->kind == POWER) {
        return series_of_power(scale, e);
    }
    if (is_inert_exp(e)) {
        return series_exp(scale, series_of(scale, e->args[0]));
    }
    return is_call(e, "log") ? series_log(scale, series_of(scale, e->args[0]), e->args[0])
                             : series_of_application(scale, e);
}

Series *series_of(Scale *scale, Expr e) {
    Series *result = (Series *)table_get(scale->known, e);
    if (!result) {
        spend(e->cx, 4);
        result = expand_node(scale, e);
        table_set(scale->known, e, result);
    }
    return result;
}
