/* The exponential, the logarithm and powers of a series, on their principal branches. */
#include "algebra/rewrite.h"
#include "algebra/zero.h"
#include "calculus/series/engine.h"
#include "core/facts.h"
#include "core/traverse.h"

enum { LARGEST_MULTIPLIED_POWER = 6 };

static Series *constant_series(Engine *engine, Rat c) { return series_term(engine, c, engine->cx->zero); }

/* The sum of c[k] u^k, where c[0] = 1 and c[k + 1] = c[k] (a + b k)/(k + 1). */
static Series *binomial_series(Scale *scale, const Series *u, Rat a, slong b) {
    Series **coefficients = NEW(scale->x->cx, Series *, scale->accuracy);
    Rat c = rat_si(scale->x->cx, 1);
    int k = 0;
    for (; k < scale->accuracy && !rat_is_zero(c); k++) {
        coefficients[k] = constant_series(scale->engine, c);
        c = rat_scale(rat_mul(c, rat_add_si(a, b * k)), 1, k + 1);
    }
    return series_compose(coefficients, k, rat_is_zero(c), u);
}

/* For `series`: the exponent that stands for the exponential of the large terms. */
static Expr marked_exponent(Scale *scale, const Series *large) {
    Engine *engine = scale->engine;
    List terms = {0};
    for (int i = 0; i < large->count; i++) {
        if (!engine->mark || scale->x != engine->x[0] || depends(large->exponents[i], engine->mark)) {
            give_up(engine->cx, "an exponential grows too fast");
        }
        Expr coefficient = subs(rat_expr(large->coefficients[i]), engine->x[1], logarithm(scale->x));
        push(&terms, MUL(engine->mark, coefficient, power(scale->x, neg(large->exponents[i]))));
    }
    return expand(add_all(engine->cx, terms));
}

/* The part k*log(w) of the constant term becomes the factor w^k. */
Series *series_exp(Scale *scale, const Series *s) {
    Engine *engine = scale->engine;
    Parts parts;
    if (!s || !split_series(&parts, s)) {
        return NULL;
    }
    Expr constant = rat_expr(parts.constant);
    Expr exponent = engine->cx->zero;
    if (variable_of(engine, constant)) {
        exponent = limit_point(engine, rat_expr(rat_div(parts.constant, coefficient_rat(scale->log_w))));
        if (infinite_sign(exponent) || has_phase(engine, exponent)) {
            give_up(engine->cx, "an exponential has no steady rate");
        }
        constant = rat_expr(rat_sub(parts.constant, coefficient_rat(mul(exponent, scale->log_w))));
        exponent = is_number(exponent) ? exponent : expand(normal(exponent));
    }
    Expr x = variable_of(engine, constant);
    Expr varying = NULL;
    Expr factor = exponential(x ? constant_term(constant, x, &varying) : constant);
    factor = varying ? mul(factor, inert_exp(varying)) : factor;
    exponent = parts.large->count ? add(exponent, marked_exponent(scale, parts.large)) : exponent;
    return multiply_series(series_term(engine, coefficient_rat(factor), exponent),
                           binomial_series(scale, parts.small, rat_si(engine->cx, 1), 0));
}

/* s = coefficient * w^exponent * (1 + rest). */
typedef struct {
    Expr coefficient, exponent;
    Series *rest;
} Factored;

static bool factor_out_leading(Factored *f, const Series *s) {
    Engine *engine = s->engine;
    int lead = leading_index(s);
    if (lead < 0) {
        return false;
    }
    *f = (Factored){rat_expr(s->coefficients[lead]), s->exponents[lead], series_new(engine)};
    if (has_phase(engine, f->coefficient) && !stays_nonzero(engine, growth_of(engine, f->coefficient).coefficient)) {
        give_up(engine->cx, "an oscillating term may vanish under a root, a logarithm or a division");
    }
    for (int i = 0; i < s->orders.count; i++) {
        push(&f->rest->orders, sub(s->orders.at[i], f->exponent));
    }
    for (int i = 0; i < s->count; i++) {
        if (compare_exponents(engine, s->exponents[i], f->exponent) == 1) {
            add_series_term(f->rest, rat_div(s->coefficients[i], s->coefficients[lead]),
                            sub(s->exponents[i], f->exponent));
        }
    }
    return true;
}

/* The sign of the imaginary part of the first term that has one; 0 if all are real; else SIGN_UNKNOWN. */
static int imaginary_sign(const Series *s) {
    Series *imaginary = series_new(s->engine);
    push_all(&imaginary->orders, s->orders);
    for (int i = 0; i < s->count; i++) {
        Expr c = rat_expr(s->coefficients[i]);
        if (!is_eventually_real(s->engine, c)) {
            add_series_term(imaginary, coefficient_rat(CALL("im", expand(normal(c)))), s->exponents[i]);
        }
    }
    int lead = leading_index(imaginary);
    if (lead < 0) {
        return s->orders.count ? SIGN_UNKNOWN : 0;
    }
    Expr height = rat_expr(imaginary->coefficients[lead]);
    int sign = eventual_sign(s->engine, height);
    if (sign == SIGN_UNKNOWN) {
        fail_for_sign(s->engine, growth_of(s->engine, height).coefficient);
    }
    return sign;
}

/* 1 if s comes to the negative axis from below, so that its argument is 2 pi less than that of its leading
 * coefficient; else 0. A step function where a parameter decides, and NULL if accuracy is lacking. */
static Expr turns_lost(const Series *s, const Factored *f, Expr source) {
    Engine *engine = s->engine;
    Context *cx = engine->cx;
    if (is_positive(f->coefficient) || is_eventually_real(engine, source)) {
        return cx->zero;
    }
    Expr lead = growth_of(engine, f->coefficient).coefficient;
    int sign = eventual_sign(engine, lead);
    bool is_generic = sign == SIGN_UNKNOWN && !(is_real(lead) && depends(source, cx->imaginary));
    if (sign == 1 || is_generic) {
        return cx->zero;
    }
    if (!is_eventually_real(engine, f->coefficient) &&
        !is_eventually_zero(engine, CALL("im", expand(f->coefficient)))) {
        return cx->zero;
    }
    int side = imaginary_sign(s);
    return side == SIGN_UNKNOWN ? NULL : side >= 0 ? cx->zero : sign < 0 ? cx->one : CALL("heaviside", neg(lead));
}

/* The logarithm of w^exponent. */
static Series *logarithm_of_power(Scale *scale, Expr exponent) {
    Engine *engine = scale->engine;
    Expr marked = engine->mark ? diff(exponent, engine->mark) : engine->cx->zero;
    Expr plain = is_0(marked) ? exponent : subs(exponent, engine->mark, engine->cx->zero);
    Series *result = constant_series(engine, coefficient_rat(mul(plain, scale->log_w)));
    return is_0(marked) ? result : add_series(result, series_of(scale, marked));
}

Series *series_log(Scale *scale, const Series *s, Expr source) {
    Engine *engine = scale->engine;
    Factored f;
    Expr turns = s && factor_out_leading(&f, s) ? turns_lost(s, &f, source) : NULL;
    if (!turns) {
        return NULL;
    }
    Series **coefficients = NEW(engine->cx, Series *, scale->accuracy);
    coefficients[0] = constant_series(engine, coefficient_rat(FORMULA("log(#1) - 2*pi*I*#2", f.coefficient, turns)));
    for (int k = 1; k < scale->accuracy; k++) {
        coefficients[k] = constant_series(engine, rat(fraction(engine->cx, k % 2 ? 1 : -1, k)));
    }
    return add_series(logarithm_of_power(scale, f.exponent),
                      series_compose(coefficients, scale->accuracy, false, f.rest));
}

Series *raise_series(Scale *scale, const Series *s, Expr exponent, Expr source) {
    Engine *engine = scale->engine;
    slong n = 0;
    if (s && as_small(exponent, &n) && n > 1 && n <= LARGEST_MULTIPLIED_POWER) {
        Series *result = multiply_series(s, s);
        for (; n > 2; n--) {
            result = multiply_series(result, s);
        }
        return result;
    }
    Factored f;
    if (!s || !factor_out_leading(&f, s)) {
        bool is_zero = s && s->count == 0 && s->orders.count == 0;
        return is_zero && is_positive(exponent) ? series_new(engine) : NULL;
    }
    Expr turns = is_integer(exponent) ? engine->cx->zero : turns_lost(s, &f, source);
    if (!turns) {
        return NULL;
    }
    if (has_phase(engine, exponent) && !is_0(f.exponent)) {
        give_up(engine->cx, "an exponent oscillates");
    }
    Expr factor = power(f.coefficient, exponent);
    factor = is_0(turns) ? factor : mul(factor, FORMULA("exp(-2*pi*I*#1*#2)", turns, exponent));
    Expr raised = mul(f.exponent, exponent);
    return multiply_series(series_term(engine, coefficient_rat(factor), is_number(raised) ? raised : expand(raised)),
                           binomial_series(scale, f.rest, coefficient_rat(exponent), -1));
}
