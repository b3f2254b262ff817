#include "calculus/series.h"

#include "algebra/zero.h"
#include "calculus/series/engine.h"
#include "core/traverse.h"

typedef struct {
    Expr w; /* the small quantity, in the caller's symbols */
    slong order;
} Request;

/* Whether the term of the exponent that is a number reaches the order. */
static bool reaches(Expr exponent, slong order) {
    Expr last = exponent->kind == SUM ? exponent->args[exponent->count - 1] : exponent;
    if (is_constant(exponent) && !is_number(exponent)) {
        return known_sign(add_si(exponent, -order)) > 0;
    }
    return number_sign(add_si(is_number(last) ? last : last->cx->zero, -order)) >= 0;
}

static bool is_complete(const Series *s, slong order) {
    for (int i = 0; s && i < s->orders.count; i++) {
        if (!reaches(s->orders.at[i], order)) {
            return false;
        }
    }
    return s != NULL;
}

static Expr term_expr(Engine *engine, Rat coefficient, Expr exponent, Expr w) {
    if (find_part(rat_expr(coefficient), is_formal_call)) {
        give_up(w->cx, "a coefficient is itself an infinite series in a logarithm");
    }
    Expr c = presentable(restore_exponentials(rat_expr(coefficient)));
    if (c->count && is_zero(c)) {
        return w->cx->zero;
    }
    Expr factor = restore_phases(engine, mul(c, exponential(diff(exponent, engine->mark))));
    factor = subs(restore_exponentials(factor), engine->x[1], logarithm(engine->x[0]));
    Expr plain = subs(exponent, engine->mark, w->cx->zero);
    bool is_reciprocal = exponent_of(w) == w->cx->minus_one || looks_negative(w);
    Expr log_x = is_reciprocal ? logarithm(inv(w)) : neg(logarithm(w));
    factor = subs_all(factor, LIST(logarithm(engine->x[0]), engine->x[0]), LIST(log_x, inv(w)));
    return mul(factor, is_reciprocal ? power(inv(w), neg(plain)) : power(w, plain));
}

static Expr truncated(Engine *engine, Expr e, void *data) {
    const Request *request = data;
    Context *cx = e->cx;
    engine->mark = dummy(cx);
    e = prepare(engine, e);
    Scale scale = scale_of_powers(engine, engine->x[0]);
    Series *s = NULL;
    slong first = FLINT_MAX(request->order, FIRST_ACCURACY);
    for (scale.accuracy = (int)first; !is_complete(s, request->order); scale.accuracy += 1 + scale.accuracy / 2) {
        if (scale.accuracy > 4 * first + LAST_ACCURACY) {
            give_up(cx, "the terms do not reach that order");
        }
        scale.known = table_new(cx);
        s = series_of(&scale, e);
    }
    List terms = {0};
    for (int i = 0; s && i < s->count; i++) {
        if (!reaches(s->exponents[i], request->order)) {
            push(&terms, term_expr(engine, s->coefficients[i], s->exponents[i], request->w));
        }
    }
    return add_all(cx, terms);
}

Expr series(Expr e, Expr x, Expr point, slong n) {
    if (FLINT_ABS(n) > LARGEST_SERIES_ORDER) {
        fail(e->cx, STATUS_LIMIT, "the order of a series is at most %d", LARGEST_SERIES_ORDER);
    }
    Request request = {infinite_sign(point) ? mul_si(inv(x), infinite_sign(point)) : sub(x, point), n};
    return run_engine(e, x, point, 1, truncated, &request);
}
