/* Elliptic integrals in Legendre's form, where that form is real.
 *
 * With y^2 = c (1 - p x^2)(1 - q x^2) and sin(phi) = sqrt(p) x, the integrals of 1/y, x^2/y and
 * 1/((x^2 - r) y) are F, E and Pi of phi with the parameter q/p. A cubic with a rational root takes this
 * form in the square root of the distance from that root.
 * Source: the NIST Digital Library of Mathematical Functions, section 19.2. */
#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate/methods.h"
#include "core/traverse.h"

typedef struct {
    Expr x, p, q, amplitude, parameter;
} Legendre;

/* The root that serves as p: the larger one, so that the amplitude is real up to the first zero of y. */
static int leading_root(List roots) {
    int signs[2] = {apparent_sign(roots.at[0]), apparent_sign(roots.at[1])};
    int order = apparent_sign(sub(roots.at[0], roots.at[1]));
    if (order) {
        return order < 0;
    }
    return signs[1] > 0 && (signs[0] <= 0 || is_number(roots.at[1]));
}

/* Where the signs are unknown, the form is taken only if the constant term is a number: else it is far longer
 * than the integral, and seldom real. */
static bool find_legendre_form(Legendre *form, Curve curve) {
    Poly q = curve.q;
    if (q.degree != 4 || !rat_is_zero(q.at[1]) || !rat_is_zero(q.at[3]) || apparent_sign(short_expr(q.at[0])) <= 0) {
        return false;
    }
    List roots = poly_roots((Poly){q.cx, 2, (Rat[]){q.at[4], q.at[2], q.at[0]}}).values;
    if (roots.count != 2) {
        return false;
    }
    int first = leading_root(roots);
    *form = (Legendre){curve.x, roots.at[first], roots.at[!first], NULL, NULL};
    if (find_part(form->p, is_imaginary_unit) || apparent_sign(form->p) < 0 ||
        (!apparent_sign(form->p) && !rat_is_number(q.at[0]))) {
        return false;
    }
    form->amplitude = CALL("asin", mul(short_root(form->p), curve.x));
    form->parameter = short_expr(rat(quo(form->q, form->p)));
    return true;
}

/* The integral of r/sqrt((1 - p x^2)(1 - q x^2)), times sqrt(p), for an even r. */
static Expr in_three_kinds(Legendre form, Rat r) {
    Expr s = dummy(form.x->cx);
    Expr even = in_terms_of(rat_expr(r), power_si(form.x, 2), s, form.x);
    PartialFractions fractions = simple_partial_fractions(rat(even), s);
    if (depends(even, form.x) || fractions.count < 0 || fractions.whole.degree > 1) {
        return NULL;
    }
    Expr second = short_expr(rat_div(poly_coefficient(fractions.whole, 1), rat(form.q)));
    Expr first = tidy(add(short_expr(poly_coefficient(fractions.whole, 0)), second));
    Expr sum = FORMULA("#1*ellipf(#3, #4) - #2*ellipe(#3, #4)", first, second, form.amplitude, form.parameter);
    for (int i = 0; i < fractions.count; i++) {
        Rat offset = fractions.below[i].at[0];
        if (fractions.below[i].degree > 1 || rat_is_zero(offset)) {
            return NULL;
        }
        Expr characteristic = short_expr(rat_inv(rat_mul(offset, rat(neg(form.p)))));
        Expr weight = short_expr(rat_div(fractions.above[i].at[0], offset));
        sum = add(sum, mul(weight, CALL("ellippi", characteristic, form.amplitude, form.parameter)));
    }
    return sum;
}

static Expr integrate_on_even_quartic(Integrand f, Curve curve, Rat remainder) {
    Legendre form;
    if (!find_legendre_form(&form, curve)) {
        return NULL;
    }
    Rat odd = rat_scale(rat_sub(remainder, rat_subs(remainder, f.x, rat(neg(f.x)))), 1, 2);
    Expr even_part = in_three_kinds(form, rat_sub(remainder, odd));
    if (!even_part || rat_equal(odd, remainder)) {
        return NULL;
    }
    Expr odd_part = subintegral(f, quo(rat_expr(odd), curve.y), f.x);
    Expr constant = rat_expr(curve.q.at[0]);
    bool roots_merge = curve.is_principal && known_sign(constant) > 0 && known_sign(form.p) * known_sign(form.q) < 0;
    Expr ratio = roots_merge ? inv(square_root(constant))
                             : FORMULA("sqrt(1 - #1*#3^2)*sqrt(1 - #2*#3^2)/#4", form.p, form.q, f.x, curve.y);
    return odd_part ? add(odd_part, quo(mul(ratio, even_part), short_root(form.p))) : NULL;
}

/* With x = root + side*t^2. */
static Expr integrate_from_root(Integrand f, Curve curve, Rat remainder, Rat root, int side) {
    Expr t = new_variable(f);
    Rat x = rat_add(root, rat(mul_si(power_si(t, 2), side)));
    Rat square = rat_div(poly_at(curve.q, x), rat(power_si(t, 2)));
    Curve quartic = {t, square_root(rat_expr(square)), curve.q, true};
    Legendre form;
    if (!poly_of(&quartic.q, square, t) || !find_legendre_form(&form, quartic)) {
        return NULL;
    }
    Expr result =
        subintegral(f, quo(rat_expr(rat_scale(rat_subs(remainder, f.x, x), 2 * (slong)side, 1)), quartic.y), t);
    if (!result) {
        return NULL;
    }
    Expr distance = square_root(mul_si(sub(f.x, short_expr(root)), side));
    return quo(subs(distribute(MUL(result, t, quartic.y), t), t, distance), curve.y);
}

Expr integrate_elliptic(Integrand f, Curve curve, Rat remainder) {
    if (curve.q.degree != 3) {
        return integrate_on_even_quartic(f, curve, remainder);
    }
    PolyFactors factors = poly_factor(curve.q);
    Expr best = NULL;
    for (int i = 0; i < 2 * factors.count && !best; i++) {
        Poly p = factors.at[i / 2];
        best = p.degree == 1 ? integrate_from_root(f, curve, remainder, rat_neg(p.at[0]), i % 2 ? -1 : 1) : NULL;
    }
    return best;
}

/* f is size^k*|cos(h)|^(2 k), for a half-integer k. A positive power rises by the same amount in each half
 * turn, which the floor makes up for. */
static Expr integrate_perfect_square(Integrand f, Expr h, Expr size) {
    Expr t = new_variable(f);
    Expr k = f.e->args[1];
    Expr cosines = power(CALL("cos", t), mul_si(k, 2));
    Expr result = subintegral(f, cosines, t);
    if (!result) {
        return NULL;
    }
    Expr sum = subs(distribute(quo(mul(result, f.e), cosines), t), t, h);
    if (number_sign(k) > 0) {
        Expr rise = sub(subs(result, t, FORMULA("pi/2", t)), subs(result, t, FORMULA("-pi/2", t)));
        sum = add(sum, FORMULA("#1*#2^#3*floor(#4)", rise, size, k, expand(FORMULA("#1/pi + 1/2", h))));
    }
    return quo(sum, diff(h, f.x));
}

/* a + b*cos(u) is (a + b)*(1 - m*sin(u/2)^2), with m = 2*b/(a + b). */
Expr integrate_root_of_wave(Integrand f) {
    Expr k = exponent_of(f.e);
    if (!is_radical(f.e) || !is_integer(mul_si(k, 2)) || !has_kind(f.e, CALL)) {
        return NULL;
    }
    Expr wave = NULL;
    Expr a = constant_term(linearise_waves(f.e->args[0], f.x, false), f.x, &wave);
    Expr b = constant_factor(wave, f.x, &wave);
    if ((!is_call(wave, "sin") && !is_call(wave, "cos")) || !linear_slope(wave->args[0], f.x)) {
        return NULL;
    }
    Expr half = FORMULA(is_call(wave, "sin") ? "#1/2 - pi/4" : "#1/2", wave->args[0]);
    if (is_0(tidy(add(a, b))) || (apparent_sign(tidy(add(a, b))) <= 0 && apparent_sign(tidy(sub(a, b))) > 0)) {
        half = FORMULA("#1 - pi/2", half);
        b = neg(b);
    }
    Expr peak = tidy(add(a, b));
    Expr m = tidy(quo(mul_si(b, 2), peak));
    if (is_1(m) || !is_1(power_si(mul_si(k, 2), 2))) {
        return is_1(m) ? integrate_perfect_square(f, half, peak) : NULL;
    }
    Expr outside = known_sign(peak) > 0 ? power(peak, k) : quo(f.e, power(quo(f.e->args[0], peak), k));
    return quo(mul(outside, CALL(number_sign(k) < 0 ? "ellipf" : "ellipe", half, m)), diff(half, f.x));
}
