/* Partial fractions of the remainders that reductions leave. */
#include "algebra/roots.h"
#include "calculus/integrate/methods.h"

PartialFractions simple_partial_fractions(Rat r, Expr x) {
    PartialFractions fractions = {.count = -1};
    Poly above;
    Poly below;
    if (!poly_fraction(&above, &below, r, x)) {
        return fractions;
    }
    PolyFactors factors = poly_factor(below);
    fractions.whole = poly_divide(above, below, &above);
    fractions.above = NEW(x->cx, Poly, factors.count);
    fractions.below = factors.at;
    for (int i = 0; i < factors.count; i++) {
        Poly p = factors.at[i];
        if (factors.multiplicity[i] > 1) {
            return fractions;
        }
        fractions.above[i] = poly_rem(poly_mul(above, poly_inverse_mod(poly_divide(below, p, NULL), p)), p);
    }
    fractions.count = factors.count;
    return fractions;
}

List linear_partial_fractions(Rat r, Expr x) {
    PartialFractions fractions = simple_partial_fractions(r, x);
    if (fractions.count < 0) {
        return terms_of(distribute(short_expr(r), x));
    }
    List terms = list_copy(terms_of(poly_expr(fractions.whole, x)));
    for (int i = 0; i < fractions.count; i++) {
        Poly p = fractions.below[i];
        List roots = {0};
        if (p.degree > 2 || !radical_roots(&roots, p)) {
            push(&terms, short_expr(rat_div(poly_at(fractions.above[i], rat(x)), poly_at(p, rat(x)))));
        }
        for (int j = 0; j < roots.count; j++) {
            Rat root = rat(roots.at[j]);
            Rat residue = rat_div(poly_at(fractions.above[i], root), poly_at(poly_diff(p), root));
            push(&terms, quo(short_expr(residue), sub(x, roots.at[j])));
        }
    }
    return terms;
}
