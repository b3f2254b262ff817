/* An operator R for which L*R is a left multiple of L acts on the solutions of L, and each of its eigenspaces
 * is a right factor (Singer, Testing reducibility of linear differential operators, 1996). It exists where L is
 * the least common left multiple of smaller operators.
 * Gap: the coefficients of R are sought over the leading coefficient of L, up to a fixed degree. */
#include "ode/linear/eigenring.h"

#include "algebra/roots.h"
#include "ode/linear/local.h"

enum { EXTRA_DEGREE = 3 };

/* L*(r*D^i) modulo L is the sum of r^(k)*images[k], for any function r. */
static Operator *leibniz_images(Operator a, int i) {
    Context *cx = a.x->cx;
    Operator *shifted = NEW(cx, Operator, a.order + 1);
    Operator *images = NEW(cx, Operator, a.order + 1);
    for (int j = 0; j <= a.order; j++) {
        shifted[j] = j ? operator_rem(operator_diff(shifted[j - 1]), a) : operator_monomial(rat_si(cx, 1), i, a.x);
    }
    for (int k = 0; k <= a.order; k++) {
        Rat binomial = rat_si(cx, 1);
        images[k] = operator_new(a.x, -1);
        for (int j = k; j <= a.order; j++) {
            images[k] = operator_add(images[k], operator_scale(shifted[j - k], rat_mul(binomial, a.at[j])));
            binomial = rat_scale(binomial, j + 1, j + 1 - k);
        }
    }
    return images;
}

/* Fills in the conditions on the weights of x^d*D^i/denominator, for each d below `width`. */
static void add_columns(Matrix conditions, Operator a, int i, Rat denominator, int width) {
    Operator *images = leibniz_images(a, i);
    for (int row = 0; row < a.order; row++) {
        Operator entry = operator_new(a.x, a.order);
        for (int k = 0; k <= a.order; k++) {
            entry.at[k] = operator_coefficient(images[k], row);
        }
        entry = operator_mul(operator_trim(entry), operator_monomial(rat_inv(denominator), 0, a.x));
        Rat common = rat_si(a.x->cx, 1);
        for (int k = 0; k <= entry.order; k++) {
            common = rat_lcm(common, rat_denom(entry.at[k]));
        }
        entry = operator_scale(entry, common);
        for (int d = 0; d < width; d++) {
            ENTRY(conditions, row, i * width + d) = rat_div(operator_apply(entry, rat_pow(rat(a.x), d)), common);
        }
    }
}

static Poly minimal_polynomial(Operator r, Operator a) {
    Operator power = operator_monomial(rat_si(a.x->cx, 1), 0, a.x);
    Operator *powers = NEW(a.x->cx, Operator, a.order + 1);
    for (int degree = 0; degree <= a.order; degree++) {
        powers[degree] = power = degree ? operator_rem(operator_mul(power, r), a) : power;
        Matrix coefficients = matrix_new(a.x->cx, a.order, degree + 1);
        for (int k = 0; k < a.order * (degree + 1); k++) {
            coefficients.at[k] = operator_coefficient(powers[k % (degree + 1)], k / (degree + 1));
        }
        Matrix relations = constant_nullspace(coefficients, LIST(a.x));
        if (relations.rows) {
            return poly_trim((Poly){a.x->cx, degree, relations.at});
        }
    }
    return poly_new(a.x->cx, 0);
}

static void add_eigenspaces(Operators *factors, Operator a, Operator r) {
    PolyFactors irreducible = poly_factor(minimal_polynomial(r, a));
    List eigenvalues = {0};
    for (int i = 0; i < irreducible.count; i++) {
        radical_roots(&eigenvalues, irreducible.at[i]);
    }
    for (int i = 0; i < eigenvalues.count; i++) {
        Operator factor = operator_gcrd(a, operator_sub(r, operator_monomial(rat(eigenvalues.at[i]), 0, a.x)));
        if (factor.order > 0 && factor.order < a.order) {
            insert_by_length(factors, factor);
        }
    }
}

Operators eigenring_factors(Operator a) {
    Context *cx = a.x->cx;
    Rat denominator = operator_primitive(a).at[a.order];
    int width = a.order + EXTRA_DEGREE - valuation_at(denominator, place_at_infinity(cx), a.x);
    Matrix conditions = matrix_new(cx, a.order, a.order * width);
    a = operator_monic(a);
    for (int i = 0; i < a.order; i++) {
        add_columns(conditions, a, i, denominator, width);
    }
    Matrix ring = constant_nullspace(conditions, LIST(a.x));
    Operators factors = {NEW(cx, Operator, ring.rows * a.order), 0};
    for (int row = 0; row < ring.rows; row++) {
        Operator r = operator_new(a.x, a.order - 1);
        for (int i = 0; i < a.order; i++) {
            r.at[i] =
                rat_div(poly_at(poly_trim((Poly){cx, width - 1, &ENTRY(ring, row, i * width)}), rat(a.x)), denominator);
        }
        r = operator_trim(r);
        if (r.order > 0) {
            add_eigenspaces(&factors, a, r);
        }
    }
    return factors;
}
