/* Oscillation. An unbounded angle is a sum of multiples of monomials, and each monomial becomes a real symbol,
 * a phase. Distinct monomials come near every combination of angles again and again, so the phases are
 * independent parameters, over which every step must hold uniformly. */
#include "algebra/rewrite.h"
#include "algebra/zero.h"
#include "calculus/series/engine.h"
#include "core/facts.h"
#include "core/traverse.h"

enum { MOST_UNBOUNDED_TERMS = 8, PHASE_SAMPLES = 40, RANGE_PRECISION = 64 };

bool has_phase(const Engine *engine, Expr e) { return engine->phases.count && depends_on_any(e, engine->phases); }

Expr restore_phases(const Engine *engine, Expr e) {
    return engine->phases.count ? subs_all(e, engine->phases, engine->phase_monomials) : e;
}

/* The growth of e, by the monomial of a phase if one is of the same size. */
static Growth growth_by_phases(Engine *engine, Expr e) {
    Growth growth = growth_of(engine, e);
    for (int i = 0; i < engine->phases.count; i++) {
        Expr monomial = engine->phase_monomials.at[i];
        bool is_comparable = variable_of(engine, monomial) == variable_of(engine, e);
        Expr ratio = is_comparable ? limit_point(engine, quo(growth.monomial, monomial)) : e->cx->zero;
        if (!is_0(ratio) && !infinite_sign(ratio)) {
            return (Growth){mul(growth.coefficient, ratio), monomial, growth.rate};
        }
    }
    return growth;
}

static Expr phase_for(Engine *engine, Expr monomial) {
    int index = index_of(engine->phase_monomials, monomial);
    if (index >= 0) {
        return engine->phases.at[index];
    }
    Expr phase = dummy(engine->cx);
    assume(relation(GREATER, phase, engine->cx->zero));
    push(&engine->phases, phase);
    push(&engine->phase_monomials, monomial);
    return phase;
}

Expr without_phase(Engine *engine, Expr h, Expr *angle) {
    Expr rest = h;
    *angle = h->cx->zero;
    for (int i = 0; !is_eventually_real(engine, rest) && infinite_sign(limit_point(engine, rest)); i++) {
        Growth growth = growth_by_phases(engine, rest);
        if (i == MOST_UNBOUNDED_TERMS || has_phase(engine, growth.coefficient)) {
            give_up(h->cx, "an angle grows irregularly");
        }
        Expr height = is_eventually_real(engine, growth.coefficient) ? h->cx->zero
                                                                     : CALL("im", expand(normal(growth.coefficient)));
        if (!is_0(height)) {
            *angle = add(*angle, mul(height, phase_for(engine, growth.monomial)));
            h = sub(h, MUL(h->cx->imaginary, height, growth.monomial));
        }
        rest = sub(rest, mul(growth.coefficient, growth.monomial));
    }
    return h;
}

static bool is_wave(Expr e) { return (is_call(e, "sin") || is_call(e, "cos")) && is_real(e->args[0]); }

/* A ball that holds all values of e, or NULL if e has other symbols. */
static acb_srcptr range_of(Engine *engine, Expr e) {
    Context *cx = e->cx;
    List waves = find_parts(e, is_wave);
    List symbols = {0};
    Point *point = point_new(cx, RANGE_PRECISION);
    acb_ptr unit = new_balls(cx, 1);
    mag_one(arb_radref(acb_realref(unit)));
    for (int i = 0; i < waves.count; i++) {
        push(&symbols, has_phase(engine, waves.at[i]) ? dummy(cx) : waves.at[i]);
        if (symbols.at[i] != waves.at[i]) {
            point_set(point, symbols.at[i], unit);
        }
    }
    e = subs_all(e, waves, symbols);
    List held = free_symbols(e);
    for (int i = 0; i < held.count; i++) {
        if (index_of(symbols, held.at[i]) < 0) {
            return NULL;
        }
    }
    return has_kind(e, APPLY) || has_kind(e, INTEGRAL) ? NULL : evaluate(e, point);
}

/* A bare phase occurs only as the angle of a wave. Calls that still vary have been checked by `prepare`. */
bool stays_bounded(Engine *engine, Expr constant) {
    Expr e = constant;
    if (!has_phase(engine, e) || e->kind == SYMBOL || is_wave(e) || is_call(e, "sign") || is_call(e, "heaviside")) {
        return true;
    }
    bool is_polynomial = e->kind == SUM || e->kind == PRODUCT || is_call(e, "abs") || is_exp(e) ||
                         (e->kind == POWER && is_positive(e->args[1]));
    if (is_polynomial) {
        bool bounded = true;
        for (int i = 0; i < e->count && bounded; i++) {
            bounded = stays_bounded(engine, e->args[i]);
        }
        return bounded;
    }
    if (variable_of(engine, e)) {
        return e->kind != POWER && !is_call(e, "log")
                   ? true
                   : stays_nonzero(engine, growth_of(engine, e->args[0]).coefficient);
    }
    acb_srcptr range = range_of(engine, e);
    return range && acb_is_finite(range);
}

bool stays_nonzero(Engine *engine, Expr constant) {
    return stays_bounded(engine, inv(constant)) || stays_bounded(engine, normal(inv(constant)));
}

int steady_sign(Engine *engine, Expr constant) {
    if (!has_phase(engine, constant)) {
        int sign = proved_sign(constant);
        sign = sign ? sign : proved_sign(presentable(constant));
        return sign ? sign : SIGN_UNKNOWN;
    }
    acb_srcptr range = range_of(engine, constant);
    if (!range || !acb_is_real(range) || acb_contains_zero(range)) {
        return SIGN_UNKNOWN;
    }
    return arb_is_positive(acb_realref(range)) ? 1 : -1;
}

/* The value with the phases at sample angles, and the other symbols at one fixed point. */
static acb_srcptr sample_of(Engine *engine, Expr e, int sample) {
    Point *point = point_sample(e->cx, 0, SAMPLE_PRECISION);
    acb_ptr angle = new_balls(e->cx, 1);
    for (int i = 0; i < engine->phases.count; i++) {
        acb_set_d(angle, 0.37 * (sample + 1) * (sample + 2 * i + 1));
        point_set(point, engine->phases.at[i], angle);
    }
    return evaluate(e, point);
}

bool changes_sign(Engine *engine, Expr constant) {
    bool positive = false;
    bool negative = false;
    for (int sample = 0; sample < PHASE_SAMPLES && !(positive && negative); sample++) {
        acb_srcptr value = sample_of(engine, constant, sample);
        positive = positive || arb_is_positive(acb_realref(value));
        negative = negative || arb_is_negative(acb_realref(value));
    }
    return positive && negative;
}

bool changes_value(Engine *engine, Expr constant) {
    acb_srcptr first = sample_of(engine, constant, 0);
    for (int sample = 1; sample < PHASE_SAMPLES; sample++) {
        if (!acb_overlaps(first, sample_of(engine, constant, sample))) {
            return true;
        }
    }
    return false;
}
