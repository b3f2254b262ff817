/* Rational functions. For each irreducible factor p of the denominator, Hermite's reduction lowers the
 * power of p to one, and what is left has the residue a/(q p') at the roots of p.
 * Source: Bronstein, Symbolic Integration I, chapter 2. */
#include "algebra/rewrite.h"
#include "calculus/integrate/methods.h"

static Expr integrate_polynomial(Poly p, Expr x) {
    List terms = {0};
    for (int i = 0; i <= p.degree; i++) {
        if (!rat_is_zero(p.at[i])) {
            push(&terms, mul(short_expr(rat_scale(p.at[i], 1, i + 1)), power_si(x, i + 1)));
        }
    }
    return add_all(p.cx, terms);
}

/* b/p^k, with p shown as its logarithm shows it. */
static Expr partial_fraction(Poly b, Poly p, int k, Expr x) {
    Expr shown = primitive_expr(p, x);
    Rat lead = rat_div(rat(shown), poly_at(p, rat(x)));
    return mul(short_expr(rat_mul(poly_at(b, rat(x)), rat_pow(lead, k))), power_si(shown, -k));
}

/* The part of the integral of a/(q p^m) that is singular at the roots of p. */
static Expr integrate_at_factor(Poly a, Poly q, Poly p, int m, Expr x) {
    Poly slope = poly_mul(q, poly_diff(p));
    Poly inverse = poly_inverse_mod(slope, p);
    List terms = {0};
    for (int k = m - 1; k > 0; k--) {
        Poly residue = poly_rem(poly_mul(poly_rem(a, p), inverse), p);
        Poly b = poly_scale(residue, rat(fraction(p.cx, -1, k)));
        push(&terms, partial_fraction(b, p, k, x));
        a = poly_sub(poly_divide(poly_sub(a, poly_mul(residue, slope)), p, NULL), poly_mul(q, poly_diff(b)));
    }
    push(&terms, residue_logarithms(p, poly_rem(poly_mul(poly_rem(a, p), inverse), p), x));
    return add_all(p.cx, terms);
}

/* Factors that are coprime to FLINT may share a root through their algebraic coefficients. */
static void cancel_common_factor(Poly *above, Poly *below) {
    Poly common = poly_gcd(*above, *below);
    *above = poly_divide(*above, common, NULL);
    *below = poly_divide(*below, common, NULL);
}

Expr integrate_rational(Integrand f) {
    Poly above;
    Poly below;
    Poly rest;
    if (!is_rational_in(f.e, f.x)) {
        return NULL;
    }
    Rat r = rat(f.e);
    if (!poly_fraction(&above, &below, r, f.x)) {
        return NULL;
    }
    if (rat_has_relations(r) && above.degree > 0) {
        cancel_common_factor(&above, &below);
    }
    List terms = list_copy(LIST(integrate_polynomial(poly_divide(above, below, &rest), f.x)));
    PolyFactors factors = rest.degree < 0 ? (PolyFactors){0} : poly_factor(below);
    for (int i = 0; i < factors.count; i++) {
        Poly others = poly_divide(below, poly_pow(factors.at[i], factors.multiplicity[i]), NULL);
        push(&terms, integrate_at_factor(rest, others, factors.at[i], factors.multiplicity[i], f.x));
    }
    return add_all(f.e->cx, terms);
}
