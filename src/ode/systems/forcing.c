#include "ode/systems/forcing.h"

#include "algebra/rewrite.h"
#include "algebra/zero.h"
#include "core/traverse.h"
#include "ode/linear/waves.h"

typedef struct {
    const Flow *flow;
    Expr t, origin;
    Forcing forcing;
} Sorter;

/* Adds the value to one entry of the shape's vector, which has `count` of them. */
static void add_input(Inputs *inputs, Expr shape, int variable, int count, Expr value) {
    Context *cx = value->cx;
    if (index_of(inputs->shapes, shape) < 0) {
        List zeros = {0};
        while (zeros.count < count) {
            push(&zeros, cx->zero);
        }
        push(&inputs->shapes, shape);
        push(&inputs->vectors, tuple(cx, zeros));
    }
    for (int k = 0; k < inputs->vectors.count; k++) {
        if (k == index_of(inputs->shapes, shape)) {
            List vector = list_copy(args_of(inputs->vectors.at[k]));
            vector.at[variable] = add(vector.at[variable], value);
            inputs->vectors.at[k] = tuple(cx, vector);
        }
    }
}

static bool is_linear_in(Expr e, Expr t) { return depends(e, t) && !is_0(diff(e, t)) && !depends(diff(e, t), t); }

static bool is_eigenvalue(const Flow *flow, Rat value) {
    for (int b = 0; b < flow->blocks.count; b++) {
        if (rat_is_zero(poly_at(flow->characteristic[b], value))) {
            return true;
        }
    }
    return false;
}

static Expr rate_or_stand_in(Sorter *sorter, Expr rate) {
    Forcing *forcing = &sorter->forcing;
    if (!depends(rate, rate->cx->imaginary) || is_constant(rate) || is_eigenvalue(sorter->flow, rat(rate))) {
        return rate;
    }
    for (int k = 0; k < forcing->stand_ins.count; k++) {
        if (k == index_of(forcing->rates, rate)) {
            return forcing->stand_ins.at[k];
        }
    }
    Expr stand_in = dummy(rate->cx);
    push(&forcing->rates, rate);
    push(&forcing->stand_ins, stand_in);
    return stand_in;
}

/* a cos(w t) + b sin(w t) is the sum of (a - b r/w) exp(r t)/2 over r = I w and r = -I w. */
static void add_wave(Sorter *sorter, Wave wave, int variable) {
    Context *cx = sorter->t->cx;
    Rat amplitude = rat(wave.amplitude);
    Poly polynomial = poly_monomial(rat_si(cx, 1), 1);
    polynomial.at[0] = rat_neg(rat(is_0(wave.angle) ? rate_or_stand_in(sorter, wave.growth) : wave.growth));
    if (!is_0(wave.angle)) {
        Rat frequency = rat(diff(wave.angle, sorter->t));
        Expr phase = subs(wave.angle, sorter->t, cx->zero);
        Rat a = rat(CALL(wave.is_sine ? "sin" : "cos", phase));
        Rat b = rat(wave.is_sine ? CALL("cos", phase) : neg(CALL("sin", phase)));
        Rat unit = rat_div(poly_at(polynomial, rat(sorter->flow->r)), frequency);
        amplitude = rat_mul(amplitude, rat_scale(rat_sub(a, rat_mul(b, unit)), 1, 2));
        polynomial = poly_add(poly_pow(polynomial, 2), poly_monomial(rat_pow(frequency, 2), 0));
    }
    for (int k = 2; k <= wave.degree; k++) {
        amplitude = rat_scale(amplitude, k, 1);
    }
    add_to_mode(mode_for(&sorter->forcing.modes, sorter->flow, polynomial), wave.degree, variable, amplitude);
}

static bool add_exponential_polynomial(Sorter *sorter, Expr e, int variable) {
    Waves waves;
    if (!waves_of(&waves, subs(e, sorter->t, add(sorter->t, sorter->origin)), sorter->t)) {
        return false;
    }
    for (int i = 0; i < waves.count; i++) {
        add_wave(sorter, waves.at[i], variable);
    }
    return true;
}

static void add_term(Sorter *sorter, Expr term, int variable);

typedef struct {
    Expr t, moment;
} Switching;

/* A step that has been taken by the moment keeps its last value. */
static Expr settle_step(Expr e, void *data) {
    const Switching *now = data;
    if (!is_call(e, "heaviside") || !is_linear_in(e->args[0], now->t)) {
        return NULL;
    }
    Expr slope = diff(e->args[0], now->t);
    Expr past = mul(slope, subs(e->args[0], now->t, now->moment));
    return known_sign(slope) && (is_0(past) || known_sign(past) > 0) ? CALL("heaviside", slope) : NULL;
}

/* False unless the term has a step or an impulse as a factor. */
static bool add_switched(Sorter *sorter, Expr term, int variable) {
    List factors = factors_of(term);
    Expr t = sorter->t;
    int count = sorter->flow->a.rows;
    Expr found = NULL;
    for (int i = 0; i < factors.count; i++) {
        Expr factor = factors.at[i];
        bool is_switch = is_call(factor, "dirac") || (is_call(factor, "heaviside") && !found);
        found = is_switch && is_linear_in(factor->args[0], t) && known_sign(diff(factor->args[0], t)) ? factor : found;
    }
    if (!found) {
        return false;
    }
    Expr slope = diff(found->args[0], t);
    Expr moment = neg(quo(subs(found->args[0], t, t->cx->zero), slope));
    Expr rest = mul_si(quo(term, found), known_sign(slope));
    if (is_call(found, "dirac")) {
        add_input(&sorter->forcing.impulses, moment, variable, count, quo(subs(rest, t, moment), slope));
        return true;
    }
    add_input(&sorter->forcing.steps, moment, variable, count, transform(rest, settle_step, &(Switching){t, moment}));
    if (known_sign(slope) < 0) {
        add_term(sorter, neg(rest), variable);
    }
    return true;
}

static void add_term(Sorter *sorter, Expr term, int variable) {
    if (!add_switched(sorter, term, variable) && !add_exponential_polynomial(sorter, term, variable)) {
        Expr shape;
        Expr coefficient = constant_factor(term, sorter->t, &shape);
        add_input(&sorter->forcing.others, shape, variable, sorter->flow->a.rows, coefficient);
    }
}

Forcing sort_forcing(const Flow *flow, List b, Expr t, Expr origin) {
    Sorter sorter = {.flow = flow, .t = t, .origin = origin};
    for (int i = 0; i < b.count; i++) {
        List terms = terms_of(expand(b.at[i]));
        for (int k = 0; k < terms.count; k++) {
            add_term(&sorter, terms.at[k], i);
        }
    }
    return sorter.forcing;
}
