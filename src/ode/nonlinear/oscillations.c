/* An even quartic Q gives one of Jacobi's functions, chosen by the signs so that its parameter lies between 0 and 1.
 * A root r of a cubic leads there by y = r + z^2, and one of a quartic leads to a cubic by y = r + 1/w.
 * Source: Byrd and Friedman, Handbook of Elliptic Integrals for Engineers and Scientists. */
#include "ode/nonlinear/oscillations.h"

#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "ode/first/plane.h"

int assumed_sign(Expr e, const Motion *motion) {
    if (is_zero(e) || known_sign(e)) {
        return is_zero(e) ? 0 : known_sign(e);
    }
    int sign = apparent_sign(e);
    if (!sign) {
        acb_srcptr value = evaluate(e, point_sample(e->cx, 0, SAMPLE_PRECISION));
        sign = arb_is_negative(acb_realref(value)) ? -1 : 1;
    }
    push_new(motion->assumptions, relation(GREATER, mul_si(e, sign), e->cx->zero));
    return sign;
}

static Expr coefficient(Poly p, int i) { return tidy(rat_expr(poly_coefficient(p, i))); }

/* The root of what is positive. Squares of parameters leave it. */
static Expr positive_root(Expr e, const Motion *motion) {
    if (is_constant(e)) {
        return square_root(tidy(e));
    }
    Expr root = any_root(e, 2);
    return depends(root, e->cx->imaginary) ? square_root(tidy(e)) : mul_si(root, assumed_sign(root, motion));
}

Motion mapped_motion(Motion motion, Expr forward, Expr backward) {
    Expr slope = diff(forward, motion.y);
    motion.square = tidy(subs(MUL(motion.square, slope, slope), motion.y, backward));
    motion.velocity = tidy(mul(motion.velocity, subs(slope, motion.y, motion.position)));
    motion.position = tidy(subs(forward, motion.y, motion.position));
    return motion;
}

/* y'' = b y + c. */
static Expr harmonic_motion(Motion motion, Poly q) {
    Expr b = coefficient(q, 2);
    Expr c = scale(coefficient(q, 1), 1, 2);
    if (is_0(b)) {
        return FORMULA("#1 + #2*#4 + #3*#4^2/2", motion.position, motion.velocity, c, motion.time);
    }
    Expr centre = tidy(neg(quo(c, b)));
    int sign = assumed_sign(b, &motion);
    Expr rate = any_root(mul_si(b, sign), 2);
    List parts =
        LIST(centre, tidy(sub(motion.position, centre)), tidy(quo(motion.velocity, rate)), mul(rate, motion.time));
    if (sign > 0 && (parts.at[1] == parts.at[2] || parts.at[1] == neg(parts.at[2]))) {
        return formula("#1 + #2*exp(#3/#2*#4)", parts);
    }
    return formula(sign > 0 ? "#1 + #2*cosh(#4) + #3*sinh(#4)" : "#1 + #2*cos(#4) + #3*sin(#4)", parts);
}

/* y = A f(u), where u grows at a constant rate. For Q = a (y^2 - s)(y^2 - r) with s > r, `constants` gives
 * [A^2, rate^2, m] from a, s and r, and `angle` gives am(u) from y/A and m. */
typedef struct {
    const char *constants, *function, *angle;
    int trend; /* of f, in its first quarter period */
} JacobiForm;

static const JacobiForm CN = {"[#2, #1*(#3 - #2), #2/(#2 - #3)]", "jacobicn(#1, #2)", "acos(#1)", -1};
static const JacobiForm DN = {"[#2, -#1*#2, 1 - #3/#2]", "jacobidn(#1, #2)", "asin(sqrt((1 - #1^2)/#2))", -1};
static const JacobiForm SN = {"[#3, #1*#2, #3/#2]", "jacobisn(#1, #2)", "asin(#1)", 1};
static const JacobiForm CD = {"[#3, #1*#2, #3/#2]", "jacobicn(#1, #2)/jacobidn(#1, #2)", "0", -1};
static const JacobiForm DC = {"[#2, #1*#2, #3/#2]", "jacobidn(#1, #2)/jacobicn(#1, #2)",
                              "asin(sqrt((#1^2 - 1)/(#1^2 - #2)))", 1};
static const JacobiForm NC = {"[#2, #1*(#2 - #3), #3/(#3 - #2)]", "1/jacobicn(#1, #2)", "acos(1/#1)", 1};
static const JacobiForm SC = {"[-#2, -#1*#3, 1 - #2/#3]", "jacobisn(#1, #2)/jacobicn(#1, #2)", "atan(#1)", 1};

/* For complex s and r, from a, sqrt(s r) and s + r. */
static const JacobiForm HALF_ANGLE = {"[#2, 4*#1*#2, 1/2 + #3/(4*#2)]", "jacobisn(#1, #2)/(1 + jacobicn(#1, #2))",
                                      "2*atan(#1)", 1};

static Expr jacobi_motion(Motion motion, const JacobiForm *form, List arguments) {
    Expr constants = map_args(formula(form->constants, arguments), tidy);
    Expr m = constants->args[2];
    Expr rate = positive_root(constants->args[1], &motion);
    if (is_0(motion.velocity)) {
        return mul(motion.position, FORMULA(form->function, mul(rate, motion.time), m));
    }
    int side = assumed_sign(is_0(motion.position) ? motion.velocity : motion.position, &motion);
    Expr height = mul_si(positive_root(constants->args[0], &motion), side);
    int direction = assumed_sign(motion.velocity, &motion) * side * form->trend;
    Expr phase = CALL("ellipf", tidy(FORMULA(form->angle, tidy(quo(motion.position, height)), m)), m);
    return mul(height, FORMULA(form->function, add(mul_si(mul(rate, motion.time), direction), phase), m));
}

/* Q = a y^4 + b y^2 + c without a double root. */
static Expr even_motion(Motion motion, Expr a, Expr b, Expr c) {
    Expr sum = tidy(neg(quo(b, a)));
    Expr start = mul(motion.position, motion.position);
    Expr discriminant = tidy(FORMULA("#1^2 - 4*#2/#3", sum, c, a));
    bool is_at_rest = is_0(motion.velocity);
    if (!is_at_rest && assumed_sign(discriminant, &motion) < 0) {
        return jacobi_motion(motion, &HALF_ANGLE, LIST(a, positive_root(quo(c, a), &motion), sum));
    }
    Expr gap = is_at_rest ? tidy(sub(mul_si(start, 2), sum)) : positive_root(discriminant, &motion);
    gap = is_at_rest ? mul_si(gap, assumed_sign(gap, &motion)) : gap;
    Expr s = tidy(scale(add(sum, gap), 1, 2));
    Expr r = tidy(scale(sub(sum, gap), 1, 2));
    bool is_bounded = assumed_sign(a, &motion) < 0;
    const JacobiForm *form = NULL;
    if (assumed_sign(tidy(quo(c, a)), &motion) < 0) {
        form = is_bounded ? &CN : &NC;
    } else if (is_bounded || assumed_sign(sum, &motion) < 0) {
        form = is_bounded ? &DN : &SC;
    } else {
        form = assumed_sign(tidy(sub(mul_si(start, 2), sum)), &motion) > 0 ? &DC : is_at_rest ? &CD : &SN;
    }
    if (form == &DN && is_at_rest && is_zero(sub(start, r))) {
        Expr u = mul(positive_root(neg(mul(a, s)), &motion), motion.time);
        return quo(motion.position, CALL("jacobidn", u, tidy(FORMULA("1 - #2/#1", s, r))));
    }
    return jacobi_motion(motion, form, LIST(a, s, r));
}

static bool is_real_root(Expr root) {
    return is_constant(root) ? arb_contains_zero(acb_imagref(evaluate(root, point_new(root->cx, SAMPLE_PRECISION))))
                             : !depends(root, root->cx->imaginary) && !has_kind(root, ROOTOF);
}

Expr real_root(Poly q) {
    List roots = poly_roots(q).values;
    Expr best = NULL;
    for (int i = 0; i < roots.count; i++) {
        if (is_real_root(roots.at[i])) {
            best = shorter(roots.at[i], best);
        }
    }
    return best;
}

static Expr cubic_motion(Motion motion, Poly q) {
    Expr root = is_0(motion.velocity) ? motion.position : real_root(q);
    if (!root) {
        return NULL;
    }
    Poly moved = poly_shift(q, rat(root));
    Expr offset = tidy(sub(motion.position, root));
    int side = assumed_sign(is_0(offset) ? coefficient(moved, 1) : offset, &motion);
    Expr c = scale(coefficient(moved, 1), side, 4);
    motion.position = positive_root(mul_si(offset, side), &motion);
    motion.velocity = is_0(offset) ? positive_root(c, &motion) : scale(quo(motion.velocity, motion.position), side, 2);
    Expr z = even_motion(motion, scale(coefficient(moved, 3), side, 4), scale(coefficient(moved, 2), 1, 4), c);
    return add(root, mul_si(power_si(z, 2), side));
}

/* w = 1/(y - root) lowers the degree by the multiplicity of the root. */
static Expr reciprocal_motion(Motion motion, Expr root) {
    Expr w = polynomial_motion(mapped_motion(motion, inv(sub(motion.y, root)), add(root, inv(motion.y))));
    return w ? tidy(add(root, inv(w))) : NULL;
}

/* w = 1/(y - y(0)) comes in from infinity, so it is written as a root of its cubic plus 1/z^2. */
static Expr quartic_motion_from_rest(Motion motion, Poly q) {
    Expr start = motion.position;
    Poly moved = poly_shift(q, rat(start));
    Poly cubic = poly_new(q.cx, 3);
    for (int i = 0; i <= 3; i++) {
        cubic.at[i] = moved.at[4 - i];
    }
    Expr root = real_root(cubic);
    if (!root) {
        return NULL;
    }
    cubic = poly_shift(cubic, rat(root));
    int side = assumed_sign(coefficient(cubic, 3), &motion);
    Expr c = scale(coefficient(cubic, 3), side, 4);
    motion.position = q.cx->zero;
    motion.velocity = positive_root(c, &motion);
    Expr z = even_motion(motion, scale(coefficient(cubic, 1), side, 4), scale(coefficient(cubic, 2), 1, 4), c);
    return FORMULA("#1 + #2^2/(#3*#2^2 + #4)", start, z, root, integer(q.cx, side));
}

Expr polynomial_motion(Motion motion) {
    Poly q;
    if (!poly_of(&q, rat(motion.square), motion.y) || q.degree > 4) {
        return NULL;
    }
    if (q.degree <= 2) {
        return harmonic_motion(motion, q);
    }
    Poly repeated = poly_gcd(q, poly_diff(q));
    if (repeated.degree > 0) {
        Expr root = real_root(repeated);
        return root ? reciprocal_motion(motion, root) : NULL;
    }
    if (q.degree == 3) {
        return cubic_motion(motion, q);
    }
    Rat centre = rat_scale(rat_div(q.at[3], q.at[4]), -1, 4);
    Poly centred = poly_shift(q, centre);
    if (rat_is_zero(centred.at[1])) {
        motion.position = tidy(sub(motion.position, rat_expr(centre)));
        return add(rat_expr(centre),
                   even_motion(motion, coefficient(centred, 4), coefficient(centred, 2), coefficient(centred, 0)));
    }
    if (is_0(motion.velocity)) {
        return quartic_motion_from_rest(motion, q);
    }
    Expr root = real_root(q);
    return root ? reciprocal_motion(motion, root) : NULL;
}

/* ---- The pendulum ---- */

/* The angle with angle'' = -stiffness*sin(angle), which starts between -pi and pi. */
static Expr swing(Motion motion, Expr stiffness) {
    Expr half = scale(motion.position, 1, 2);
    Expr sine = CALL("sin", half);
    Expr rate = any_root(stiffness, 2);
    if (is_0(motion.velocity)) {
        return FORMULA("2*asin(#1*jacobisn(ellipk(#1^2) - #2, #1^2))", sine, mul(rate, motion.time));
    }
    Expr m = add(mul(sine, sine), tidy(FORMULA("#1^2/(4*#2)", motion.velocity, stiffness)));
    int excess = is_constant(m) ? assumed_sign(add_si(m, -1), &motion) : 1; /* the amplitude serves for any m */
    Expr k = positive_root(m, &motion);
    Expr u = mul_si(mul(positive_root(stiffness, &motion), motion.time), assumed_sign(motion.velocity, &motion));
    if (excess == 0) {
        return FORMULA("2*asin(tanh(#1 + atanh(#2)))", u, sine);
    }
    return excess > 0 ? FORMULA("2*jacobiam(#1*#2 + ellipf(#3, 1/#4), 1/#4)", k, u, half, m)
                      : FORMULA("2*asin(#1*jacobisn(#2 + ellipf(asin(#3/#1), #4), #4))", k, u, sine, m);
}

/* The multiple of 2 pi nearest to a numeric angle; 0 for any other, which is assumed to lie between -pi and pi. */
static Expr whole_turns(Expr angle, const Motion *motion) {
    Context *cx = angle->cx;
    if (!is_constant(angle)) {
        push_new(motion->assumptions, relation(GREATER, sub(cx->pi, CALL("abs", angle)), cx->zero));
        return cx->zero;
    }
    return FORMULA("2*pi*floor(#1/(2*pi) + 1/2)", angle);
}

static bool is_wave(Expr e) { return is_call(e, "cos") || is_call(e, "sin"); }

Expr pendulum_motion(Motion motion) {
    Expr y = motion.y;
    Expr force = scale(diff(motion.square, y), 1, 2);
    List waves = find_parts(force, is_wave);
    for (int i = 0; i < 4 * waves.count; i++) {
        Expr angle = add(mul_si(waves.at[i / 4]->args[0], 1 + i % 4 / 2), scale(y->cx->pi, -(i % 2), 2));
        Expr k = diff(angle, y);
        Expr stiffness = is_0(k) || depends(k, y) ? NULL : FREED_OF(FORMULA("-#1*#2/sin(#3)", k, force, angle), y);
        if (!stiffness) {
            continue;
        }
        int sign = assumed_sign(stiffness, &motion);
        angle = sign < 0 ? sub(angle, y->cx->pi) : angle;
        angle = sub(angle, whole_turns(subs(angle, y, motion.position), &motion));
        motion.position = subs(angle, y, motion.position);
        motion.velocity = mul(k, motion.velocity);
        return quo(sub(swing(motion, mul_si(stiffness, sign)), subs(angle, y, y->cx->zero)), k);
    }
    return NULL;
}
