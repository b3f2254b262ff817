/* The sum of residue(r)*log(v - r) over the roots of an irreducible polynomial, in real terms.
 *
 * Roots with equal residues share a logarithm, as in the Lazard-Rioboo-Trager algorithm. A conjugate pair
 * of residues gives arctangents of polynomials, which do not jump (Rioboo's conversion). Beyond that,
 * binomials and biquadratics are split in radicals, and the rest stays a rootsum.
 * Source: Bronstein, Symbolic Integration I, chapter 2. */
#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate/methods.h"
#include "core/traverse.h"

enum { LARGEST_SPLIT_BINOMIAL = 12 };

static Poly constant(Rat value) { return poly_monomial(value, 0); }

Expr primitive_expr(Poly p, Expr v) {
    Rat monic = poly_at(p, rat(v));
    Rat common = rat_denom(monic);
    return rat_expr(rat_mul(monic, looks_negative(rat_expr(common)) ? rat_neg(common) : common));
}

/* c*root, with the root above or below the line. */
static Expr times_root(Rat c, Expr root, Rat square) {
    return shorter(quo(factored_expr(rat_shortest(rat_mul(c, square))), root),
                   mul(factored_expr(rat_shortest(c)), root));
}

/* p(v)/root. */
static Expr over_root(Poly p, Expr root, Expr v) {
    Expr quotient = quo(short_expr(poly_at(p, rat(v))), root);
    return shorter(quotient, short_expr(rat(quotient)));
}

/* atan(a/(k b)) up to a step function, for coprime a and b with deg a > deg b. */
static Expr continuous_arctangent(Poly a, Poly b, Expr k, Rat k_squared, Expr v) {
    Expr sum = v->cx->zero;
    while (b.degree > 0) {
        Poly d = poly_inverse_mod(b, a);
        Poly c = poly_divide(poly_mul(b, d), a, NULL);
        sum = add(sum, CALL("atan", over_root(poly_add(poly_mul(a, d), poly_scale(poly_mul(b, c), k_squared)), k, v)));
        a = d;
        b = c;
    }
    return add(sum, CALL("atan", over_root(poly_divide(a, b, NULL), k, v)));
}

/* The sum for a residue lead*w with w^2 = d modulo p. Half of Euclid's algorithm gives a = b w modulo p, so
 * a - sqrt(d) b is the factor of p on which w = sqrt(d). */
static Expr conjugate_logarithms(Poly p, Rat lead, Poly w, Rat d, Expr v) {
    Poly a[2] = {p, w};
    Poly b[2] = {poly_new(p.cx, -1), constant(rat_si(p.cx, 1))};
    while (2 * a[1].degree > p.degree) {
        Poly remainder;
        Poly next = poly_sub(b[0], poly_mul(poly_divide(a[0], a[1], &remainder), b[1]));
        a[0] = a[1], a[1] = remainder;
        b[0] = b[1], b[1] = next;
    }
    Expr square = factored_expr(rat_shortest(d));
    if (apparent_sign(square) <= 0) {
        Expr k = short_root(neg(square));
        Expr angles = continuous_arctangent(a[1], b[1], k, rat_neg(d), v);
        return mul(times_root(rat_scale(lead, -2, 1), k, rat_neg(d)), angles);
    }
    Expr root = short_root(square);
    if (b[1].degree == 0) {
        return mul(times_root(rat_scale(lead, -2, 1), root, d),
                   CALL("atanh", over_root(poly_divide(a[1], b[1], NULL), root, v)));
    }
    Poly offset = poly_scale(b[1], rat(root));
    Expr first = logarithm(primitive_expr(poly_monic(poly_sub(a[1], offset)), v));
    return mul(times_root(lead, root, d), sub(first, logarithm(primitive_expr(poly_monic(poly_add(a[1], offset)), v))));
}

/* NULL unless the residue takes at most two values. */
static Expr paired_logarithms(Poly p, Poly residue, Expr v) {
    if (residue.degree < 0) {
        return p.cx->zero;
    }
    Rat mean = residue.degree == 0 ? residue.at[0] : rat_scale(poly_trace(residue, p), 1, p.degree);
    Poly w = poly_sub(residue, constant(mean));
    Poly square = poly_rem(poly_mul(w, w), p);
    if (square.degree > 0) {
        return NULL;
    }
    Expr even = mul(short_expr(mean), logarithm(primitive_expr(p, v)));
    if (w.degree < 0) {
        return even;
    }
    /* With the leading coefficient outside, no square goes under the root. */
    Rat lead = poly_lead(w);
    return add(even, conjugate_logarithms(p, lead, poly_monic(w), rat_div(poly_lead(square), rat_pow(lead, 2)), v));
}

static bool has_only_powers_of(Poly p, int stride) {
    for (int i = 1; i < p.degree; i++) {
        if (i % stride && !rat_is_zero(p.at[i])) {
            return false;
        }
    }
    return true;
}

/* The real or imaginary part of p(size*exp(I*angle)), by `wave` cos or sin. */
static Expr polar_part(Poly p, Expr size, Expr angle, const char *wave) {
    Expr sum = p.cx->zero;
    for (int k = 0; k <= p.degree; k++) {
        sum = add(sum, MUL(rat_expr(p.at[k]), power_si(size, k), CALL(wave, mul_si(angle, k))));
    }
    return tidy(sum);
}

/* p = v^n + c. */
static Expr binomial_logarithms(Poly p, Poly residue, Expr v) {
    Expr c = short_expr(p.at[0]);
    bool is_sum = apparent_sign(c) ? apparent_sign(c) > 0 : !looks_negative(c);
    Expr size = any_root(is_sum ? c : neg(c), p.degree);
    List terms = {0};
    for (int k = is_sum; k <= p.degree; k += 2) {
        Expr angle = scale(p.cx->pi, k, p.degree);
        Expr real = polar_part(residue, size, angle, "cos");
        Expr centre = mul(size, CALL("cos", angle));
        if (k == 0 || k == p.degree) {
            push(&terms, mul(real, logarithm(sub(v, centre))));
            continue;
        }
        Expr slope = tidy(quo(sub(v, centre), mul(size, CALL("sin", angle))));
        push(&terms, FORMULA("#1*log(#2^2 - 2*#2*#3 + #4^2)", real, v, centre, size));
        push(&terms, FORMULA("-2*#1*atan(#2)", polar_part(residue, size, angle, "sin"), slope));
    }
    return add_all(p.cx, terms);
}

/* p = v^4 + b v^2 + c, as two quadratics that are real if p is. */
static Expr biquadratic_logarithms(Poly p, Poly residue, Expr v) {
    Expr b = short_expr(p.at[2]);
    Expr discriminant = short_expr(rat_sub(rat_pow(p.at[2], 2), rat_scale(p.at[0], 4, 1)));
    Expr centre = scale(b, 1, 2);
    Expr offset = scale(any_root(discriminant, 2), 1, 2);
    if (apparent_sign(discriminant) < 0) {
        centre = any_root(short_expr(p.at[0]), 2);
        offset = mul(v, any_root(sub(mul_si(centre, 2), b), 2));
    }
    Expr sum = p.cx->zero;
    for (int sign = -1; sign <= 1; sign += 2) {
        Poly q;
        if (!poly_of(&q, rat(ADD(power_si(v, 2), centre, mul_si(offset, sign))), v)) {
            return NULL;
        }
        Expr part = paired_logarithms(q, poly_rem(residue, q), v);
        if (!part) {
            return NULL;
        }
        sum = add(sum, part);
    }
    return sum;
}

static Expr logarithms_in_radicals(Poly p, Poly residue, Expr v) {
    Rat centre = rat_scale(p.at[p.degree - 1], -1, p.degree);
    Poly centred = poly_shift(p, centre);
    Expr sum = NULL;
    if (p.degree <= LARGEST_SPLIT_BINOMIAL && has_only_powers_of(centred, p.degree)) {
        sum = binomial_logarithms(centred, poly_shift(residue, centre), v);
    } else if (p.degree == 4 && has_only_powers_of(centred, 2)) {
        sum = biquadratic_logarithms(centred, poly_shift(residue, centre), v);
    }
    return sum ? subs(sum, v, sub(v, short_expr(centre))) : NULL;
}

static Expr logarithms_as_rootsum(Poly p, Poly residue, Expr v) {
    Expr r = unused_symbol(tuple(p.cx, LIST(v, poly_expr(p, v), poly_expr(residue, v))), "r z s");
    Poly slope = poly_diff(p);
    Rat quotient = rat_div(poly_at(poly_rem(poly_mul(residue, slope), p), rat(r)), poly_at(slope, rat(r)));
    Expr weight = shorter(short_expr(poly_at(residue, rat(r))), short_expr(quotient));
    Expr outside = constant_factor(weight, r, &weight);
    return mul(outside, rootsum(integral_polynomial(p, r), r, mul(weight, logarithm(sub(v, r)))));
}

/* a as a polynomial in `inner`. False if it is none. */
static bool expand_in(Poly *outer, Poly a, Poly inner) {
    *outer = poly_new(a.cx, a.degree / inner.degree);
    for (int i = 0; a.degree >= 0; i++) {
        Poly digit;
        a = poly_divide(a, inner, &digit);
        if (digit.degree > 0) {
            return false;
        }
        outer->at[i] = poly_coefficient(digit, 0);
    }
    *outer = poly_trim(*outer);
    return true;
}

/* The only monic polynomial of this degree, without a constant term, in which p can be one: the polynomial
 * part of a root of p. */
static Poly inner_polynomial(Poly p, int degree) {
    int times = p.degree / degree;
    Poly inner = poly_monomial(rat_si(p.cx, 1), degree);
    for (int i = 1; i < degree; i++) {
        inner.at[degree - i] =
            rat_scale(rat_sub(p.at[p.degree - i], poly_pow(inner, times).at[p.degree - i]), 1, times);
    }
    return inner;
}

/* Where p and the residue are polynomials in g(v), the roots with one value of g share a logarithm. */
static Expr logarithms_of_composition(Poly p, Poly residue, Expr v) {
    for (int degree = p.degree / 3; degree > 1; degree--) {
        Poly inner = p.degree % degree ? p : inner_polynomial(p, degree);
        Poly outer;
        Poly outer_residue;
        if (inner.degree == degree && expand_in(&outer, p, inner) && expand_in(&outer_residue, residue, inner)) {
            return subs(residue_logarithms(outer, outer_residue, v), v, poly_expr(inner, v));
        }
    }
    return NULL;
}

Expr residue_logarithms(Poly p, Poly residue, Expr v) {
    Expr sum = paired_logarithms(p, residue, v);
    sum = sum ? sum : logarithms_in_radicals(p, residue, v);
    sum = sum ? sum : logarithms_of_composition(p, residue, v);
    return sum ? sum : logarithms_as_rootsum(p, residue, v);
}
