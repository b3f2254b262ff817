/* Functions of the sine and cosine of one angle, circular or hyperbolic.
 *
 * By Bioche's rules the new variable is the sine where the integrand is odd in the cosine, the cosine where
 * it is odd in the sine, and the tangent where it is even in the two together; else it is the tangent of
 * half the angle. angle_results.c takes the result back. */
#include "calculus/integrate/angles.h"

#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "core/traverse.h"

enum { LARGEST_MULTIPLE = 24 };

typedef struct {
    const char *circular, *hyperbolic, *in_sine_and_cosine;
} Ratio;

static const Ratio RATIOS[] = {{"sin", "sinh", "#1"},    {"cos", "cosh", "#2"},   {"tan", "tanh", "#1/#2"},
                               {"cot", "coth", "#2/#1"}, {"sec", "sech", "1/#2"}, {"csc", "csch", "1/#1"}};

static const Ratio *ratio_of(Expr e, bool is_hyperbolic) {
    for (size_t i = 0; i < sizeof RATIOS / sizeof *RATIOS && e->kind == CALL; i++) {
        if (is_call(e, is_hyperbolic ? RATIOS[i].hyperbolic : RATIOS[i].circular)) {
            return RATIOS + i;
        }
    }
    return NULL;
}

bool is_circular_ratio(Expr e) { return ratio_of(e, false) != NULL; }
bool is_hyperbolic_ratio(Expr e) { return ratio_of(e, true) != NULL; }

Expr common_rate(List rates) {
    Expr multiple = rates.at[0]->cx->one;
    for (int i = 1; i < rates.count; i++) {
        Rat ratio = rat(quo(rates.at[i], rates.at[0]));
        if (!rat_is_number(ratio)) {
            return NULL;
        }
        multiple = number_gcd(multiple, rat_expr(ratio));
    }
    return mul_si(mul(multiple, rates.at[0]), looks_negative(rates.at[0]) ? -1 : 1);
}

/* The ratio in s and c, by the addition formulas. */
static Expr in_sine_and_cosine(Expr ratio, const Angle *angle, Expr s, Expr c) {
    Expr phase = subs(ratio->args[0], angle->x, s->cx->zero);
    slong k = 0;
    if (!as_small(normal(quo(diff(ratio->args[0], angle->x), angle->rate)), &k) || FLINT_ABS(k) > LARGEST_MULTIPLE) {
        fail(s->cx, STATUS_LIMIT, "a multiple of an angle is too large");
    }
    Expr sine = CALL(angle->is_hyperbolic ? "sinh" : "sin", phase);
    Expr cosine = CALL(angle->is_hyperbolic ? "cosh" : "cos", phase);
    s = k < 0 ? neg(s) : s;
    for (k = FLINT_ABS(k); k > 0; k--) {
        Expr next = expand(add(mul(sine, c), mul(cosine, s)));
        cosine = expand(add(mul(cosine, c), mul_si(mul(sine, s), angle->is_hyperbolic ? 1 : -1)));
        sine = next;
    }
    return FORMULA(ratio_of(ratio, angle->is_hyperbolic)->in_sine_and_cosine, sine, cosine);
}

/* The integrand in s and c alone, or NULL. Sets the rate of the angle. */
static Expr in_one_angle(Expr e, Angle *angle, Expr s, Expr c) {
    List parts = dependent_parts(e, angle->x);
    List calls = {0};
    List rates = {0};
    for (int i = 0; i < parts.count; i++) {
        Expr slope = ratio_of(parts.at[i], angle->is_hyperbolic) ? linear_slope(parts.at[i]->args[0], angle->x) : NULL;
        if (slope) {
            push(&calls, parts.at[i]);
            push(&rates, slope);
        }
    }
    angle->rate = calls.count ? common_rate(rates) : NULL;
    if (!angle->rate) {
        return NULL;
    }
    for (int i = 0; i < calls.count; i++) {
        rates.at[i] = in_sine_and_cosine(calls.at[i], angle, s, c);
    }
    e = subs_all(e, calls, rates);
    return depends(e, angle->x) ? NULL : e;
}

/* e without v, given v^2, if e is even in v; else NULL. */
static Expr by_square(Expr e, Expr v, Expr square) {
    e = in_terms_of(together(e), power_si(v, 2), square, v);
    return depends(e, v) ? NULL : together(e);
}

static Expr integrate_odd(Integrand f, const Angle *angle, Expr g, Expr s, Expr c) {
    Expr t = angle->t;
    Expr by_sine = by_square(quo(subs(g, s, t), c), c, FORMULA(angle->is_hyperbolic ? "1 + #1^2" : "1 - #1^2", t));
    Expr by_cosine = by_square(quo(subs(g, c, t), angle->is_hyperbolic ? s : neg(s)), s,
                               FORMULA(angle->is_hyperbolic ? "#1^2 - 1" : "1 - #1^2", t));
    if (!by_sine && !by_cosine) {
        return NULL;
    }
    bool is_sine = by_sine && shorter(by_sine, by_cosine) == by_sine;
    Expr result = subintegral(f, is_sine ? by_sine : by_cosine, t);
    return result ? from_sine_or_cosine(result, angle, is_sine) : NULL;
}

static bool is_algebraic(Expr g, Expr s, Expr c) {
    if (g->count == 0 || !depends_on_any(g, LIST(s, c))) {
        return true;
    }
    bool passes = g->kind < CALL && (g->kind != POWER || is_number(g->args[1]));
    for (int i = 0; i < g->count && passes; i++) {
        passes = is_algebraic(g->args[i], s, c);
    }
    return passes;
}

static Expr integrate_by_tangent(Integrand f, Angle *angle, Expr g, Expr s, Expr c) {
    Expr t = angle->t;
    Expr slope = FORMULA(angle->is_hyperbolic ? "1 - #1^2" : "1 + #1^2", t);
    Expr h = by_square(quo(subs(g, s, mul(t, c)), slope), c, inv(slope));
    bool is_halved = !h && !angle->is_hyperbolic && is_algebraic(g, s, c);
    if (is_halved) {
        List halved = LIST(FORMULA("2*#1/(1 + #1^2)", t), FORMULA("(1 - #1^2)/(1 + #1^2)", t));
        h = together(quo(mul_si(subs_all(g, LIST(s, c), halved), 2), slope));
        angle->rate = scale(angle->rate, 1, 2);
    }
    Expr result = h ? subintegral(f, h, t) : NULL;
    return result && !(is_halved && has_general_function(result)) ? from_tangent(result, angle) : NULL;
}

Expr integrate_in_angle(Integrand f) {
    Angle angle = {f.x, new_variable(f), NULL, !find_part(f.e, is_circular_ratio)};
    if (angle.is_hyperbolic && !find_part(f.e, is_hyperbolic_ratio)) {
        return NULL;
    }
    Expr s = symbol(f.x->cx, "%sine");
    Expr c = symbol(f.x->cx, "%cosine");
    Expr g = in_one_angle(f.e, &angle, s, c);
    if (!g) {
        return NULL;
    }
    Expr rate = angle.rate;
    Expr result = integrate_odd(f, &angle, g, s, c);
    result = result ? result : integrate_by_tangent(f, &angle, g, s, c);
    return result ? gather_terms(quo(result, rate), f.x) : NULL;
}

/* sin^m*cos^n is a binomial in the sine, if cos^(n - 1) is taken for (1 - sin^2)^((n - 1)/2). Their quotient
 * is constant between the zeros of the cosine. */
Expr integrate_wave_powers(Integrand f) {
    Angle angle = {f.x, new_variable(f), NULL, false};
    Expr c = symbol(f.x->cx, "%cosine");
    Expr g = find_part(f.e, is_circular_ratio) ? in_one_angle(f.e, &angle, angle.t, c) : NULL;
    Expr cosines = NULL;
    g = g ? constant_factor(quo(g, c), c, &cosines) : NULL;
    if (!g || (!is_1(cosines) && base_of(cosines) != c) || depends(exponent_of(cosines), angle.t)) {
        return NULL;
    }
    Expr half = is_1(cosines) ? c->cx->zero : scale(exponent_of(cosines), 1, 2);
    Expr result = special_integral(FORMULA("#1*(1 - #2^2)^#3", g, angle.t, half), angle.t);
    if (!result) {
        return NULL;
    }
    Expr u = mul(angle.rate, f.x);
    result = FORMULA("#1*#2/((#3^2)^#4*#5)", result, cosines, c, half, angle.rate);
    return subs_all(result, LIST(angle.t, c), LIST(CALL("sin", u), CALL("cos", u)));
}
