/* A rational function times y, where y^2 is a square-free polynomial Q.
 *
 * After reduction, what is left for a quadratic Q is 1/y and simple poles over y, each a logarithm or an
 * arctangent. The formulas use only y^2 = Q, so they hold for either root. */
#include "algebra/matrix.h"
#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate/methods.h"
#include "core/traverse.h"

static int sign_of(Rat r) {
    Expr e = short_expr(r);
    return apparent_sign(e);
}

static Rat discriminant(Poly q) { return rat_sub(rat_pow(q.at[1], 2), rat_scale(rat_mul(q.at[2], q.at[0]), 4, 1)); }

static Expr without_content(Expr sum) {
    Expr content = content_of(sum);
    return quo(sum, number_sign(content) < 0 ? neg(content) : content);
}

/* The integral of 1/y. */
static Expr integrate_reciprocal(Curve curve) {
    Poly q = curve.q;
    int sign = sign_of(q.at[2]) < 0 ? -1 : 1;
    Expr lead = short_expr(rat_scale(q.at[2], sign, 1));
    Expr root = short_root(lead);
    Expr slope = poly_expr(poly_diff(q), curve.x);
    Expr gap = short_expr(rat_scale(discriminant(q), -sign, 1));
    if (curve.is_principal && known_sign(lead) > 0 && known_sign(gap) > 0) {
        Expr angle = CALL(sign > 0 ? "asinh" : "asin", tidy(quo(slope, square_root(gap))));
        return quo(mul_si(angle, sign), square_root(lead));
    }
    if (sign < 0) {
        return neg(quo(CALL("atan", quo(tidy(quo(slope, mul_si(root, 2))), curve.y)), root));
    }
    Expr sum =
        shorter(add(tidy(quo(slope, mul_si(root, 2))), curve.y), add(slope, MUL(integer(q.cx, 2), root, curve.y)));
    return quo(logarithm(without_content(sum)), root);
}

/* The integral of 1/((x - r)*y). */
static Expr integrate_pole(Curve curve, Rat r, bool may_be_complex) {
    Rat height = poly_at(curve.q, r);
    Expr gap = primitive_expr(poly_shift(poly_monomial(rat_si(curve.q.cx, 1), 1), rat_neg(r)), curve.x);
    Rat line = rat_add(height, rat_scale(rat_mul(poly_at(poly_diff(curve.q), r), rat_sub(rat(curve.x), r)), 1, 2));
    if (!may_be_complex && sign_of(height) < 0) {
        Expr root = short_root(short_expr(rat_neg(height)));
        Expr tangent = quo(tidy(quo(short_expr(line), root)), curve.y);
        return quo(rat_depends(line, curve.x) ? CALL("atan", tangent) : neg(CALL("atan", inv(tangent))), root);
    }
    Expr root = short_root(short_expr(height));
    Expr sum = shorter(add(tidy(quo(short_expr(line), root)), curve.y), add(rat_expr(line), mul(root, curve.y)));
    return neg(quo(logarithm(quo(without_content(sum), gap)), root));
}

/* Where Q - lambda*p = kappa*l^2, the inverse tangent of l/y has the derivative numerator/(p*y). */
static Expr pencil_integral(Curve curve, Poly p, Rat lambda, Rat *numerator) {
    Poly square = poly_sub(curve.q, poly_scale(p, lambda));
    Rat kappa = poly_lead(square);
    Poly l = square.degree == 2 ? poly_monic(poly_diff(square)) : poly_monomial(rat_si(p.cx, 1), 0);
    Poly cross =
        poly_sub(poly_mul(poly_diff(l), curve.q), poly_scale(poly_mul(l, poly_diff(curve.q)), rat(p.cx->half)));
    *numerator = rat_div(poly_at(cross, rat(curve.x)), lambda);
    bool is_circular = sign_of(kappa) < 0;
    Expr root = short_root(short_expr(is_circular ? rat_neg(kappa) : kappa));
    Expr z = quo(mul(root, short_expr(poly_at(l, rat(curve.x)))), curve.y);
    bool is_inverted = is_circular ? l.degree == 0 : sign_of(lambda) < 0;
    Expr angle = CALL(is_circular ? "atan" : "atanh", is_inverted ? inv(z) : z);
    return quo(is_circular && is_inverted ? neg(angle) : angle, root);
}

/* The integral of a/(p*y) for a quadratic p, from the two squares in the pencil of p and Q. */
static Expr integrate_pole_pair(Curve curve, Poly a, Poly p) {
    Poly q = curve.q;
    Poly pencil = poly_new(p.cx, 2);
    Rat mixed = rat_add(rat_mul(q.at[2], p.at[0]), rat_mul(q.at[0], p.at[2]));
    pencil.at[0] = discriminant(q);
    pencil.at[1] = rat_sub(rat_scale(mixed, 4, 1), rat_scale(rat_mul(q.at[1], p.at[1]), 2, 1));
    pencil.at[2] = discriminant(p);
    Roots lambdas = poly_roots(pencil);
    if (lambdas.values.count != 2) {
        return NULL;
    }
    Rat numerators[2];
    Expr first = pencil_integral(curve, p, rat(lambdas.values.at[0]), numerators);
    Expr second = pencil_integral(curve, p, rat(lambdas.values.at[1]), numerators + 1);
    const Rat *weights = express_in(numerators, 2, poly_at(a, rat(curve.x)), LIST(curve.x));
    return weights ? add(mul(short_expr(weights[0]), first), mul(short_expr(weights[1]), second)) : NULL;
}

static Expr integrate_poles(Curve curve, Poly a, Poly p) {
    if (p.degree == 1) {
        return mul(short_expr(a.at[0]), integrate_pole(curve, rat_neg(p.at[0]), false));
    }
    if (p.degree == 2) {
        return integrate_pole_pair(curve, a, p);
    }
    Expr r = unused_symbol(tuple(p.cx, LIST(curve.y, poly_expr(a, curve.x), poly_expr(p, curve.x))), "r z s");
    Expr residue = short_expr(rat_div(poly_at(a, rat(r)), poly_at(poly_diff(p), rat(r))));
    return rootsum(integral_polynomial(p, r), r, mul(residue, integrate_pole(curve, rat(r), true)));
}

static Expr integrate_on_conic(Curve curve, Rat remainder) {
    PartialFractions fractions = simple_partial_fractions(remainder, curve.x);
    if (fractions.count < 0 || fractions.whole.degree > 0) {
        return NULL;
    }
    Expr sum = fractions.whole.degree < 0 ? curve.x->cx->zero
                                          : mul(short_expr(fractions.whole.at[0]), integrate_reciprocal(curve));
    for (int i = 0; i < fractions.count; i++) {
        Expr part = integrate_poles(curve, fractions.above[i], fractions.below[i]);
        if (!part) {
            return NULL;
        }
        sum = add(sum, part);
    }
    return sum;
}

/* h = outside*y. */
static Curve curve_of(Expr h, Expr x, Rat *outside) {
    Factors factors = rat_factor(rat(power_si(h, 2)));
    Rat square = rat(factors.unit);
    *outside = rat_si(x->cx, 1);
    Expr shown = x->cx->one;
    for (int i = 0; i < factors.count; i++) {
        slong k = factors.exponents[i];
        slong half = rat_depends(factors.at[i], x) ? (k - (k & 1)) / 2 : 0;
        square = rat_mul(square, rat_pow(factors.at[i], k - 2 * half));
        *outside = rat_mul(*outside, rat_pow(factors.at[i], half));
        shown = mul(shown, power_si(rat_expr(factors.at[i]), half));
    }
    Curve curve = {x, quo(h, shown), poly_new(x->cx, -1), false};
    curve.is_principal = exponent_of(curve.y) == x->cx->half;
    poly_of(&curve.q, square, x);
    return curve;
}

/* For a linear Q, y itself is the new variable. */
static Expr integrate_on_parabola(Integrand f, Curve curve, Rat weight) {
    Expr t = new_variable(f);
    Rat inverse = rat_div(rat_sub(rat(power_si(t, 2)), curve.q.at[0]), curve.q.at[1]);
    Rat g = rat_mul(rat_mul(rat_subs(weight, f.x, inverse), rat(t)), rat_diff(inverse, t));
    return integral_at(f, rat_expr(g), t, curve.y);
}

Expr integrate_with_square_root(Integrand f, Rat weight, Expr h, int highest_degree) {
    Rat outside = NULL;
    Curve curve = curve_of(h, f.x, &outside);
    weight = rat_mul(weight, outside);
    if (curve.q.degree == 0) {
        Expr result = subintegral(f, rat_expr(weight), f.x);
        return result ? mul(curve.y, result) : NULL;
    }
    if (curve.q.degree < 0 || curve.q.degree > highest_degree) {
        return NULL;
    }
    Rat q = poly_at(curve.q, rat(f.x));
    Rat rate = rat_scale(rat_div(rat_diff(q, f.x), q), -1, 2);
    Rat algebraic = NULL;
    Rat remainder = NULL;
    if (!reduce_hyperexponential(&algebraic, &remainder, rate, rat_mul(weight, q), f.x)) {
        return NULL;
    }
    Expr rest = rat_is_zero(remainder) ? f.x->cx->zero
                : curve.q.degree == 1  ? integrate_on_parabola(f, curve, rat_div(remainder, q))
                : curve.q.degree == 2  ? integrate_on_conic(curve, remainder)
                                       : integrate_elliptic(f, curve, remainder);
    Expr closed = shorter(mul(short_expr(rat_div(algebraic, q)), curve.y), quo(short_expr(algebraic), curve.y));
    return rest ? add(closed, rest) : NULL;
}
