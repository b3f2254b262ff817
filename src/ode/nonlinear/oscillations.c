/* An even quartic Q gives one of Jacobi's functions, chosen by the signs so that its parameter lies between 0 and 1.
 * A root r of a cubic leads there by y = r + z^2, and one of a quartic leads to a cubic by y = r + 1/w.
 * Source: Byrd and Friedman, Handbook of Elliptic Integrals for Engineers and Scientists. */
#include "ode/nonlinear/oscillations.h"

#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"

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

Expr positive_root(Expr e, const Motion *motion) {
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

/* Weierstrass's formula for any cubic or quartic (Whittaker and Watson, section 20.6). His function is written as
 * e + h (1 + cn)/(1 - cn) for an outer root e of its cubic, so that the pole at the start cancels. */
static Expr general_motion(Motion motion, Poly q) {
    Poly moved = poly_shift(q, rat(motion.position));
    List a = {0};
    for (int i = 0; i <= 4; i++) {
        push(&a, coefficient(moved, i));
    }
    Expr g2 = formula("#1*#5 - #2*#4/4 + #3^2/12", a);
    Expr g3 = formula("#1*#3*#5/6 + #2*#3*#4/48 - #3^3/216 - #1*#4^2/16 - #2^2*#5/16", a);
    Poly resolvent;
    poly_of(&resolvent, rat(FORMULA("4*#1^3 - #2*#1 - #3", motion.y, g2, g3)), motion.y);
    List roots = poly_roots(resolvent).values;
    Expr e = NULL;
    for (int i = 0; i < roots.count; i++) {
        bool is_outer = is_real_root(roots.at[i]) && known_sign(FORMULA("12*#1^2 - #2", roots.at[i], g2)) > 0;
        e = is_outer ? shorter(roots.at[i], e) : e;
    }
    if (!e) {
        return NULL;
    }
    Expr h = FORMULA("sqrt(3*#1^2 - #2/4)", e, g2);
    Expr phase = FORMULA("[2*sqrt(#1)*#2, 1/2 - 3*#3/(4*#1)]", h, motion.time, e);
    Expr cn = call("jacobicn", args_of(phase));
    push(&a, FORMULA("(#1 - #2/12)*(1 - #3) + #4*(1 + #3)", e, a.at[2], cn, h));
    push(&a, sub(q.cx->one, cn));
    push(&a,
         FORMULA("#1*#2^(3/2)*jacobisn(#3, #4)*jacobidn(#3, #4)", motion.velocity, h, phase->args[0], phase->args[1]));
    return add(motion.position, formula("(16*#8 + 2*#2*#6*#7 + #1*#4*#7^2)/(8*#6^2 - 2*#1*#5*#7^2)", a));
}

static Expr cubic_motion(Motion motion, Poly q) {
    Expr root = is_0(motion.velocity) ? motion.position : real_root(q);
    if (!root || has_kind(root, ROOTOF)) {
        return general_motion(motion, q);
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
    Rat others = is_0(motion.velocity) ? rat(quo(motion.square, sub(motion.y, motion.position))) : rat(motion.square);
    Expr root = poly_of(&centred, others, motion.y) ? real_root(centred) : NULL;
    return root && !has_kind(root, ROOTOF) ? reciprocal_motion(motion, root) : general_motion(motion, q);
}
