#include "ode/linear/waves.h"

#include "algebra/rewrite.h"
#include "core/traverse.h"

enum { MAX_POWER = 1000 };

static Waves waves_new(Context *cx, int capacity) { return (Waves){NEW(cx, Wave, capacity), 0}; }

static Wave steady(Expr amplitude) { return (Wave){amplitude, amplitude->cx->zero, amplitude->cx->zero, 0, false}; }

static void add_wave(Waves *waves, Wave wave, Expr t) {
    Expr frequency = diff(wave.angle, t);
    if (is_0(frequency)) {
        wave.amplitude = mul(wave.amplitude, CALL(wave.is_sine ? "sin" : "cos", wave.angle));
        wave.angle = frequency;
        wave.is_sine = false;
    } else if (looks_negative(frequency)) {
        wave.amplitude = wave.is_sine ? neg(wave.amplitude) : wave.amplitude;
        wave.angle = neg(wave.angle);
    }
    spend(t->cx, 1 + waves->count / 8);
    for (Wave *like = waves->at; like < waves->at + waves->count; like++) {
        if (like->growth == wave.growth && like->angle == wave.angle && like->degree == wave.degree &&
            like->is_sine == wave.is_sine) {
            like->amplitude = add(like->amplitude, wave.amplitude);
            return;
        }
    }
    if (!is_0(wave.amplitude)) {
        waves->at[waves->count++] = wave;
    }
}

static Waves waves_add(Waves a, Waves b, Expr t) {
    Waves sum = waves_new(t->cx, a.count + b.count);
    for (int i = 0; i < a.count + b.count; i++) {
        add_wave(&sum, i < a.count ? a.at[i] : b.at[i - a.count], t);
    }
    return sum;
}

/* The product-to-sum formulas. */
static void add_product(Waves *waves, Wave a, Wave b, Expr t) {
    Expr half = scale(mul(a.amplitude, b.amplitude), 1, 2);
    Wave wave = {a.is_sine && b.is_sine ? neg(half) : half, add(a.growth, b.growth), add(a.angle, b.angle),
                 a.degree + b.degree, a.is_sine != b.is_sine};
    if (wave.degree > MAX_POWER) {
        fail(t->cx, STATUS_LIMIT, "the forcing has a degree above %d", MAX_POWER);
    }
    add_wave(waves, wave, t);
    wave.amplitude = b.is_sine && !a.is_sine ? neg(half) : half;
    wave.angle = sub(a.angle, b.angle);
    add_wave(waves, wave, t);
}

static Waves waves_mul(Waves a, Waves b, Expr t) {
    spend(t->cx, (int64_t)a.count * b.count);
    Waves product = waves_new(t->cx, 2 * a.count * b.count);
    for (int i = 0; i < a.count; i++) {
        for (int j = 0; j < b.count; j++) {
            add_product(&product, a.at[i], b.at[j], t);
        }
    }
    return product;
}

static bool single_wave(Wave *wave, Expr e, Expr t) {
    *wave = steady(t->cx->one);
    if (e == t) {
        wave->degree = 1;
    } else if (e->kind == POWER && !depends(e->args[0], t)) {
        wave->growth = mul(diff(e->args[1], t), logarithm(e->args[0]));
        wave->amplitude = depends(wave->growth, t) ? e : subs(e, t, t->cx->zero);
    } else if (is_call(e, "sin") || is_call(e, "cos")) {
        wave->angle = expand(e->args[0]);
        wave->is_sine = is_call(e, "sin");
    } else {
        return false;
    }
    return !depends(wave->growth, t) && !depends(diff(wave->angle, t), t);
}

static bool combined_waves(Waves *waves, Expr e, Expr t) {
    slong count = e->count;
    if (e->kind == POWER && (!as_small(e->args[1], &count) || count < 0 || count > MAX_POWER)) {
        return false;
    }
    Waves part = {0};
    for (int i = 0; i < count; i++) {
        if ((i == 0 || e->kind != POWER) && !waves_of(&part, e->args[i], t)) {
            return false;
        }
        *waves = i == 0 ? part : e->kind == SUM ? waves_add(*waves, part, t) : waves_mul(*waves, part, t);
    }
    return true;
}

bool waves_of(Waves *waves, Expr e, Expr t) {
    Wave wave = steady(e);
    if (!depends(e, t) || single_wave(&wave, e, t)) {
        *waves = waves_new(t->cx, 1);
        add_wave(waves, wave, t);
        return true;
    }
    if (is_call(e, "sinh") || is_call(e, "cosh")) {
        Expr sign = is_call(e, "sinh") ? t->cx->minus_one : t->cx->one;
        return waves_of(waves, FORMULA("(exp(#1) + #2*exp(-#1))/2", e->args[0], sign), t);
    }
    return (e->kind == SUM || e->kind == PRODUCT || e->kind == POWER) && combined_waves(waves, e, t);
}
