#include "algebra/switches.h"

#include <string.h>

#include "algebra/rewrite.h"
#include "algebra/zero.h"
#include "core/function.h"
#include "core/traverse.h"
#include "syntax/print.h"

bool is_impulse(Expr e) { return e->kind == CALL && strcmp(e->function->name, "dirac") == 0; }
bool is_step(Expr e) { return is_call(e, "heaviside") || is_call(e, "sign") || is_call(e, "abs"); }
bool is_switch(Expr e) { return e->kind == CALL && (is_step(e) || is_impulse(e)); }

Expr step_value(Expr step, int sign) {
    if (is_call(step, "abs")) {
        return mul_si(step->args[0], sign);
    }
    return integer(step->cx, is_call(step, "sign") ? sign : sign > 0);
}

static Expr drop_impulse(Expr e, void *unused) { return is_impulse(e) ? e->cx->zero : NULL; }

Expr without_impulses(Expr e) {
    return has_switching(e) && find_part(e, is_impulse) ? transform(e, drop_impulse, NULL) : e;
}

static Expr monic_part(Expr e) { return quo(e, coefficient_of(terms_of(e).at[0])); }

List on_each_side(Expr e, List steps) {
    List arguments = {0};
    List sides = {0};
    for (int i = 0; i < steps.count; i++) {
        push_new(&arguments, monic_part(steps.at[i]->args[0]));
    }
    for (int flipped = -1; flipped <= arguments.count; flipped++) {
        List values = {0};
        for (int i = 0; i < steps.count; i++) {
            Expr argument = steps.at[i]->args[0];
            Expr lead =
                flipped < 0 || flipped == arguments.count ? NULL : sub(monic_part(argument), arguments.at[flipped]);
            bool is_flipped = lead ? is_0(lead) || known_sign(lead) > 0 : flipped >= 0;
            push(&values, step_value(steps.at[i], is_flipped == looks_negative(argument) ? -1 : 1));
        }
        push_new(&sides, subs_all(e, steps, values));
    }
    return sides;
}

/* With u = s*(x - a), g(x) dirac^(k)(u) is the sum over m of (-1)^(k-m) binomial(k, m) g^(k-m)(a)
 * dirac^(m)(x - a)/(s^k |s|). Each weight goes to the total for its a and m. */
static void sift(List *keys, List *weights, Expr g, Expr impulse, Expr x) {
    Expr slope = diff(impulse->args[0], x);
    Expr root = neg(quo(subs(impulse->args[0], x, x->cx->zero), slope));
    slong k = derivative_order(impulse, 0);
    g = quo(g, mul(power_si(slope, k), CALL("abs", slope)));
    for (slong m = k; m >= 0; m--) {
        Expr key = tuple(x->cx, LIST(root, integer(x->cx, m)));
        if (index_of(*keys, key) < 0) {
            push(keys, key);
            push(weights, x->cx->zero);
        }
        Expr *weight = weights->at + index_of(*keys, key);
        *weight = add(*weight, subs(g, x, root));
        g = scale(without_impulses(diff(g, x)), -m, k - m + 1);
    }
}

/* In sqrt(abs(x)), a frozen step would only move the formula off its domain. */
static bool is_root_of_abs(Expr e) {
    return e->kind == POWER && is_number(e->args[1]) && !is_integer(e->args[1]) && find_part(e, is_step);
}

List distribution_parts(Expr e, Expr x) {
    List impulses = find_parts(e, is_impulse);
    List steps = find_part(e, is_root_of_abs) ? (List){0} : find_parts(e, is_step);
    List timed = {0};

    for (int i = 0; i < steps.count; i++) {
        Expr slope = diff(steps.at[i]->args[0], x);
        push_all(&timed, list_view(steps.at + i, !is_0(slope) && !depends(slope, x)));
    }
    List parts = on_each_side(without_impulses(e), timed);
    List keys = {0};
    List weights = {0};
    for (int i = 0; i < impulses.count; i++) {
        Expr slope = diff(impulses.at[i]->args[0], x);
        if (!is_0(slope) && !depends(slope, x)) {
            Expr marker = dummy(e->cx);
            Expr marked = without_impulses(subs(e, impulses.at[i], marker));
            sift(&keys, &weights, subs(diff(marked, marker), marker, e->cx->zero), impulses.at[i], x);
        }
    }
    push_all(&parts, weights);
    return parts;
}

/* 1 where the inequality holds, as heaviside(x - a) or 1 - heaviside(x - a). */
static Expr indicator(Expr inequality) {
    if (inequality->kind != RELATION || inequality->comparison < GREATER) {
        fail(inequality->cx, STATUS_INPUT, "a case of piecewise needs an inequality such as t < 1, not %.100s",
             to_text(inequality));
    }
    Expr excess = equation_to_zero(inequality);
    bool is_upper_bound = inequality->comparison >= LESS;
    bool is_mirrored = looks_negative(inequality->args[0]) || is_constant(inequality->args[0]);
    Expr step = CALL("heaviside", is_mirrored ? neg(excess) : excess);
    return is_upper_bound != is_mirrored ? sub(step->cx->one, step) : step;
}

/* A product of steps at known distances is the last of them. */
static Expr latest_step(Expr monomial) {
    List factors = list_copy(factors_of(monomial));
    for (int i = 0; i < factors.count; i++) {
        factors.at[i] = base_of(factors.at[i]);
        for (int j = 0; j < i && factors.at[i]->count; j++) {
            int order = factors.at[j]->count ? known_sign(sub(factors.at[i]->args[0], factors.at[j]->args[0])) : 0;
            if (order) {
                factors.at[order > 0 ? i : j] = monomial->cx->one;
            }
        }
    }
    return mul_all(monomial->cx, factors);
}

static Expr reduce_steps(Expr e) {
    List terms = list_copy(terms_of(expand(e)));
    for (int i = 0; i < terms.count; i++) {
        terms.at[i] = mul(coefficient_of(terms.at[i]), latest_step(without_coefficient(terms.at[i])));
    }
    return add_all(e->cx, terms);
}

Expr piecewise(List values, List inequalities, Expr otherwise) {
    Expr result = otherwise->cx->zero;
    Expr unmatched = otherwise->cx->one;
    for (int i = 0; i < values.count; i++) {
        Expr weight = reduce_steps(mul(unmatched, indicator(inequalities.at[i])));
        result = add(result, mul(weight, values.at[i]));
        unmatched = sub(unmatched, weight);
    }
    return add(result, mul(unmatched, otherwise));
}
