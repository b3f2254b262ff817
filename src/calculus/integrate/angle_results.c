/* From an antiderivative in t = sin, cos or tan back to the angle, in real terms and without the jumps
 * that the poles of the tangent would bring.
 * Source for the jumps: Jeffrey and Rich, The evaluation of trigonometric integrals avoiding spurious
 * discontinuities (1994). */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate/angles.h"
#include "core/traverse.h"

static Expr angle_of(const Angle *angle) { return mul(angle->rate, angle->x); }
static Expr sine_of(const Angle *angle) { return CALL(angle->is_hyperbolic ? "sinh" : "sin", angle_of(angle)); }
static Expr cosine_of(const Angle *angle) { return CALL(angle->is_hyperbolic ? "cosh" : "cos", angle_of(angle)); }

typedef struct {
    Expr rational, logarithms, others;
} Pieces;

static Pieces take_apart(Expr result, Expr t) {
    List terms = terms_of(gather_terms(result, t));
    Pieces pieces = {t->cx->zero, t->cx->zero, t->cx->zero};
    for (int i = 0; i < terms.count; i++) {
        Expr shape = NULL;
        constant_factor(terms.at[i], t, &shape);
        bool is_logarithm = is_call(shape, "log") && is_polynomial_in(shape->args[0], t);
        Expr *piece = is_logarithm ? &pieces.logarithms : is_rational_in(shape, t) ? &pieces.rational : &pieces.others;
        *piece = add(*piece, terms.at[i]);
    }
    return pieces;
}

/* The logarithms with arguments that are positive at t = inside. */
static Expr positive_logarithms(Expr logarithms, Expr t, Expr inside) {
    List terms = list_copy(terms_of(logarithms));
    for (int i = 0; i < terms.count; i++) {
        Expr shape = NULL;
        Expr weight = constant_factor(terms.at[i], t, &shape);
        Expr u = shape->args[0];
        terms.at[i] = mul(weight, logarithm(apparent_sign(subs(u, t, inside)) < 0 ? neg(u) : u));
    }
    return add_all(t->cx, terms);
}

/* log(1 + t) and log(1 - t) with equal or opposite weights, for a sine or cosine t. */
static Expr merge_mirrored_logarithms(Expr logarithms, const Angle *angle, bool is_sine) {
    Expr t = angle->t;
    Expr plus = logarithm(add_si(t, 1));
    Expr minus = logarithm(FORMULA(angle->is_hyperbolic ? "#1 - 1" : "1 - #1", t));
    Expr first = diff(subs(logarithms, plus, angle->x), angle->x);
    Expr second = diff(subs(logarithms, minus, angle->x), angle->x);
    if (is_0(first) || (first != second && first != neg(second))) {
        return logarithms;
    }
    static const char *const MERGED[3][2] = {{"log(csc(#1) + cot(#1))", "log(sin(#1))"},
                                             {"log(sec(#1) + tan(#1))", "log(cos(#1))"},
                                             {"-log(tanh(#1/2))", "log(sinh(#1))"}};
    Expr merged = FORMULA(MERGED[angle->is_hyperbolic ? 2 : is_sine][first == second], angle_of(angle));
    return subs_all(logarithms, LIST(plus, minus), LIST(mul_si(merged, 2), t->cx->zero));
}

/* The rational function of t, with other^2 for each factor `square` of its denominator. */
static Expr with_other_below(Expr rational, Expr t, Expr square, Expr other) {
    Rat r = rat(rational);
    Rat divisor = rat(square);
    Expr below = t->cx->one;
    while (rat_depends(rat_gcd(rat_denom(r), divisor), t) && rat_depends(divisor, t) &&
           rat_is_number(rat_div(rat_gcd(rat_denom(r), divisor), divisor))) {
        r = rat_mul(r, divisor);
        below = mul(below, power_si(other, 2));
    }
    return is_1(below) ? rational : quo(short_expr(r), below);
}

Expr from_sine_or_cosine(Expr result, const Angle *angle, bool is_sine) {
    Expr t = angle->t;
    Expr other = is_sine ? cosine_of(angle) : sine_of(angle);
    Expr square = FORMULA(!angle->is_hyperbolic ? "1 - #1^2" : is_sine ? "1 + #1^2" : "#1^2 - 1", t);
    Pieces pieces = take_apart(result, t);
    if (!angle->is_hyperbolic) {
        pieces.logarithms =
            merge_mirrored_logarithms(positive_logarithms(pieces.logarithms, t, t->cx->zero), angle, is_sine);
    } else if (!is_sine) {
        pieces.logarithms = merge_mirrored_logarithms(pieces.logarithms, angle, is_sine);
    }
    Expr value = is_sine ? sine_of(angle) : cosine_of(angle);
    return ADD(subs(with_other_below(pieces.rational, t, square, other), t, value), subs(pieces.logarithms, t, value),
               real_forms(subs(pieces.others, t, value), angle->x));
}

/* p(tan)*cos^degree, for an even degree in the double angle where that is shorter. */
static Expr homogenised(Poly p, const Angle *angle) {
    Expr sum = p.cx->zero;
    for (int k = 0; k <= p.degree; k++) {
        sum = add(sum, MUL(rat_expr(p.at[k]), power_si(sine_of(angle), k), power_si(cosine_of(angle), p.degree - k)));
    }
    if (p.degree != 2 || angle->is_hyperbolic) {
        return sum;
    }
    Expr doubled = FORMULA("#1 + #3 + (#1 - #3)*cos(2*#4) + #2*sin(2*#4)", rat_expr(p.at[0]), rat_expr(p.at[1]),
                           rat_expr(p.at[2]), angle_of(angle));
    return shorter(is_0(doubled) ? sum : quo(doubled, content_of(doubled)), sum);
}

/* log(p(t)) is log(p(t)*cos^degree) - degree*log(cos). */
static Expr logarithms_in_angle(Expr logarithms, const Angle *angle) {
    List terms = list_copy(terms_of(logarithms));
    for (int i = 0; i < terms.count; i++) {
        Expr shape = NULL;
        Expr weight = constant_factor(terms.at[i], angle->t, &shape);
        Poly p;
        if (!poly_of(&p, rat(shape->args[0]), angle->t)) {
            return NULL;
        }
        Expr whole = logarithm(homogenised(p, angle));
        if (angle->is_hyperbolic && p.degree == 1 && rat_is_one(rat_pow(rat_div(p.at[1], p.at[0]), 2))) {
            whole = mul(rat_expr(rat_div(p.at[1], p.at[0])), angle_of(angle));
        }
        terms.at[i] = mul(weight, sub(whole, mul_si(logarithm(cosine_of(angle)), p.degree)));
    }
    return gather_terms(add_all(angle->t->cx, terms), angle->x);
}

/* atan(a*tan(u) + b) for a > 0 is u + arg(n + (p + I*q)*exp(-2*I*u)), whose real part stays positive. */
static Expr unwound_linear_arctangent(Rat a, Rat b, Expr u) {
    Rat p = rat_add_si(rat_sub(rat_pow(b, 2), rat_pow(a, 2)), 1);
    Rat q = rat_scale(rat_mul(a, b), 2, 1);
    Rat n = rat_add(rat_pow(rat_add_si(a, 1), 2), rat_pow(b, 2));
    Rat unit = rat_is_zero(p) ? q : p;
    if (rat_is_zero(unit)) {
        return mul(short_expr(a), u); /* a is 1 or -1, though its form may not show which */
    }
    return FORMULA("#1 + atan((#3*cos(2*#1) - #2*sin(2*#1))/(#4 + #2*cos(2*#1) + #3*sin(2*#1)))", u,
                   short_expr(rat_div(p, unit)), short_expr(rat_div(q, unit)), short_expr(rat_div(n, unit)));
}

/* A term of the antiderivative, changed so that it goes on smoothly where t passes from inf to -inf. */
static Expr unwound(Expr shape, const Angle *angle) {
    Expr u = angle_of(angle);
    Expr staircase = FORMULA("#1 - atan(tan(#1))", u);
    Poly p;
    if (shape->kind == ROOTSUM) {
        Expr r = shape->args[1];
        Expr turn = subs(shape->args[2], logarithm(sub(angle->t, r)), FORMULA("(log(#1) - log(-#1))/pi", r));
        return depends(turn, angle->t) ? shape : add(shape, mul(rootsum(shape->args[0], r, turn), staircase));
    }
    if (!is_call(shape, "atan") || !poly_of(&p, rat(shape->args[0]), angle->t) || p.degree % 2 == 0) {
        return shape;
    }
    int sign = apparent_sign(short_expr(poly_lead(p))) < 0 ? -1 : 1;
    if (p.degree > 1) {
        return add(shape, mul_si(staircase, sign));
    }
    return mul_si(unwound_linear_arctangent(rat_scale(p.at[1], sign, 1), rat_scale(p.at[0], sign, 1), u), sign);
}

/* The rational part, in the double angle or the cotangent where that is shorter. */
static Expr rational_in_angle(Expr rational, const Angle *angle, Expr tangent) {
    Expr u = angle_of(angle);
    Expr cotangent = CALL(angle->is_hyperbolic ? "coth" : "cot", u);
    Expr best = shorter(subs(rational, angle->t, tangent), subs(rational, angle->t, inv(cotangent)));
    if (angle->is_hyperbolic || is_polynomial_in(rational, angle->t)) {
        return best;
    }
    Expr doubled = short_expr(rat(subs(rational, angle->t, FORMULA("sin(2*#1)/(1 + cos(2*#1))", u))));
    return shorter(best, doubled);
}

Expr from_tangent(Expr result, const Angle *angle) {
    Expr t = angle->t;
    Expr tangent = CALL(angle->is_hyperbolic ? "tanh" : "tan", angle_of(angle));
    Pieces pieces = take_apart(result, t);
    List terms = list_copy(terms_of(pieces.others));
    for (int i = 0; i < terms.count && !angle->is_hyperbolic; i++) {
        Expr shape = NULL;
        Expr weight = constant_factor(terms.at[i], t, &shape);
        terms.at[i] = mul(weight, unwound(shape, angle));
    }
    Expr direct = subs(pieces.logarithms, t, tangent);
    Expr spread = logarithms_in_angle(pieces.logarithms, angle);
    push(&terms, spread && angle->is_hyperbolic ? spread : shorter(direct, spread));
    return add(rational_in_angle(pieces.rational, angle, tangent),
               real_forms(subs(add_all(t->cx, terms), t, tangent), angle->x));
}
