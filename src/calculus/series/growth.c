/* Gruntz's recursion: the choice of w, and the leading behaviour that follows from it. */
#include "algebra/zero.h"
#include "calculus/series/engine.h"
#include "core/facts.h"
#include "core/function.h"
#include "core/traverse.h"

Scale scale_of_powers(Engine *engine, Expr x) {
    return (Scale){engine, x, neg(engine->x[x == engine->x[0]]), list_copy(LIST(x))};
}

/* The logarithm of w: the shortest exponent, which holds none of the others, scaled to be negative.
 * Taking an exponent whole leaves one exponential fewer in the coefficients, so the recursion ends. */
static Expr logarithm_of_w(Engine *engine, List fastest, Expr x) {
    Expr exponent = fastest.at[0]->args[0];
    for (int i = 1; i < fastest.count; i++) {
        exponent = fastest.at[i]->args[0]->size < exponent->size ? fastest.at[i]->args[0] : exponent;
    }
    constant_term(exponent, x, &exponent);
    Growth growth = growth_of(engine, exponent);
    if (has_phase(engine, exponent) || !is_eventually_real(engine, exponent)) {
        return neg(growth.monomial);
    }
    return neg(quo(exponent, growth.coefficient));
}

/* The fastest parts are the exponentials with the largest exponents, or x if none outgrows log(x). */
static Scale fastest_scale(Engine *engine, Expr e, Expr x) {
    List exponentials = find_parts(e, is_inert_exp);
    List fastest = {0};
    Expr largest = exponentials.count ? logarithm(x) : NULL;
    for (int i = 0; i < exponentials.count; i++) {
        Expr exponent = exponentials.at[i]->args[0];
        if (!infinite_sign(limit_point(engine, exponent))) {
            continue;
        }
        Expr monomial = growth_of(engine, exponent).monomial;
        Expr ratio = limit_point(engine, quo(monomial, largest));
        if (infinite_sign(ratio)) {
            largest = monomial;
            fastest.count = 0;
        }
        if (!is_0(ratio) && largest != logarithm(x)) {
            push(&fastest, exponentials.at[i]);
        }
    }
    return fastest.count ? (Scale){engine, x, logarithm_of_w(engine, fastest, x), fastest} : scale_of_powers(engine, x);
}

static bool is_identically_zero(Expr e) { return is_exactly_zero(restore_exponentials(e), WORK_MS(10)); }

/* The series at the next accuracy, after the last was not enough. A series that is exactly zero stands in
 * for an expression that the normal form shows to be so. */
static Series *next_series(Scale *scale, Expr e) {
    for (;;) {
        if (scale->accuracy == 2 * FIRST_ACCURACY && is_identically_zero(e)) {
            return series_new(scale->engine);
        }
        if (scale->accuracy >= LAST_ACCURACY) {
            give_up(e->cx, "all the terms that were computed cancel");
        }
        scale->accuracy = scale->accuracy ? 2 * scale->accuracy : FIRST_ACCURACY;
        scale->known = table_new(e->cx);
        Series *s = series_of(scale, e);
        if (s) {
            return s;
        }
    }
}

static Growth leading_growth(const Scale *scale, Expr coefficient, Expr exponent) {
    Growth inner = growth_of(scale->engine, coefficient);
    if (scale->fastest.at[0] == scale->x) {
        Expr slower = subs(inner.monomial, neg(scale->log_w), logarithm(scale->x));
        inner.monomial = mul(slower, power(scale->x, neg(exponent)));
    } else if (!is_0(exponent)) {
        inner.monomial = mul(inner.monomial, inert_exp(mul(exponent, scale->log_w)));
    }
    inner.rate = is_0(exponent) ? inner.rate : exponent;
    return inner;
}

static Growth find_growth(Engine *engine, Expr e) {
    Context *cx = e->cx;
    Expr x = variable_of(engine, e);
    if (!x) {
        return (Growth){is_zero(e) ? cx->zero : e, cx->one, cx->zero};
    }
    Scale scale = fastest_scale(engine, e, x);
    for (;;) {
        Series *s = next_series(&scale, e);
        int lead = leading_index(s);
        if (lead >= 0) {
            return leading_growth(&scale, rat_expr(s->coefficients[lead]), s->exponents[lead]);
        }
        if (s->orders.count == 0) {
            return (Growth){cx->zero, cx->one, cx->zero};
        }
    }
}

Growth growth_of(Engine *engine, Expr e) {
    Expr known = table_get(engine->growths, e);
    if (known) {
        return (Growth){known->args[0], known->args[1], known->args[2]};
    }
    Growth growth = find_growth(engine, prepare(engine, e));
    table_set(engine->growths, e, tuple(e->cx, LIST(growth.coefficient, growth.monomial, growth.rate)));
    return growth;
}

static Expr find_limit_point(Engine *engine, Expr e) {
    Expr x = variable_of(engine, e);
    if (!x) {
        return e;
    }
    Scale scale = fastest_scale(engine, e, x);
    for (;;) {
        Parts parts;
        bool is_accurate = split_series(&parts, next_series(&scale, e));
        if (parts.large->count || is_accurate) {
            return parts.large->count ? e->cx->infinity : limit_point(engine, rat_expr(parts.constant));
        }
    }
}

Expr limit_point(Engine *engine, Expr e) {
    if (!variable_of(engine, e)) {
        return e;
    }
    Expr point = table_get(engine->limits, e);
    if (!point) {
        point = find_limit_point(engine, prepare(engine, e));
        table_set(engine->limits, e, point);
    }
    return point;
}

bool is_eventually_zero(Engine *engine, Expr e) { return is_0(growth_of(engine, e).coefficient); }

int eventual_sign(Engine *engine, Expr e) {
    if (is_positive(e)) {
        return 1;
    }
    Expr coefficient = growth_of(engine, e).coefficient;
    return is_0(coefficient) ? 0 : steady_sign(engine, coefficient);
}

static bool is_eventually_positive(Engine *engine, Expr e) {
    return is_eventually_real(engine, e) && eventual_sign(engine, e) == 1;
}

static bool has_real_parts(Engine *engine, Expr e) {
    if (e->kind == POWER && !is_integer(e->args[1])) {
        return is_eventually_real(engine, e->args[1]) && is_eventually_positive(engine, e->args[0]);
    }
    const char *condition = e->kind == CALL ? e->function->real_where : NULL;
    bool real = e->kind == CALL ? e->function->real || condition
                                : e->kind == SUM || e->kind == PRODUCT || e->kind == POWER || e->kind == TUPLE;
    for (int i = 0; i < e->count && real; i++) {
        real = is_eventually_real(engine, e->args[i]);
    }
    return real && (!condition || eventual_sign(engine, formula(condition, args_of(e))) == 1);
}

/* A prepared form may hold I where the function that it stands for is real. */
bool is_eventually_real(Engine *engine, Expr e) {
    if (is_real(e)) {
        return true;
    }
    if (is_constant(e)) {
        return known_sign(e) != 0;
    }
    Expr source = table_get(engine->sources, quo(e, content_of(e)));
    return (source && has_real_parts(engine, source)) || has_real_parts(engine, e);
}
