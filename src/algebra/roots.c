#include "algebra/roots.h"

#include <flint/ulong_extras.h>

#include "algebra/rewrite.h"
#include "algebra/zero.h"
#include "core/traverse.h"

static Expr shortest(Rat r) { return rat_expr(rat_shortest(r)); }

static void add_quadratic_roots(List *roots, Poly monic) {
    Rat centre = rat_scale(monic.at[1], -1, 2);
    Rat discriminant = rat_sub(rat_pow(centre, 2), monic.at[0]);
    Expr offset = any_root(shortest(discriminant), 2);
    push(roots, add(shortest(centre), offset));
    push(roots, sub(shortest(centre), offset));
}

static void add_all_nth_roots(List *roots, Expr value, slong n) {
    Context *cx = value->cx;
    bool is_mirrored = apparent_sign(value) < 0;
    Expr size = any_root(is_mirrored ? neg(value) : value, n);
    for (slong k = 0; k < n; k++) {
        push(roots, mul(size, FORMULA("cos(#1) + I*sin(#1)", scale(cx->pi, 2 * k + is_mirrored, n))));
    }
}

static bool deflated_roots(List *roots, Poly monic) {
    ulong stride = 0;
    for (int i = 1; i <= monic.degree; i++) {
        stride = rat_is_zero(monic.at[i]) ? stride : n_gcd(stride, (ulong)i);
    }
    if (stride < 2 || monic.degree > 2 * (int)stride) {
        return false;
    }
    Poly deflated = poly_new(monic.cx, monic.degree / (int)stride);
    List powers = {0};
    for (int i = 0; i <= deflated.degree; i++) {
        deflated.at[i] = monic.at[(ulong)i * stride];
    }
    radical_roots(&powers, deflated);
    for (int i = 0; i < powers.count; i++) {
        add_all_nth_roots(roots, powers.at[i], (slong)stride);
    }
    return true;
}

bool radical_roots(List *roots, Poly p) {
    p = poly_monic(p);
    if (p.degree <= 2) {
        if (p.degree == 2) {
            add_quadratic_roots(roots, p);
        } else if (p.degree == 1) {
            push(roots, shortest(rat_neg(p.at[0])));
        }
        return true;
    }
    Rat centre = rat_scale(p.at[p.degree - 1], -1, p.degree);
    int first = roots->count;
    if (!deflated_roots(roots, poly_shift(p, centre))) {
        return false;
    }
    for (int i = first; i < roots->count; i++) {
        roots->at[i] = add(roots->at[i], shortest(centre));
    }
    return true;
}

Expr integral_polynomial(Poly p, Expr r) {
    Poly cleared = p;
    poly_of(&cleared, rat_numer(poly_at(poly_monic(p), rat(r))), r);
    Expr result = poly_expr(cleared, r);
    return looks_negative(rat_expr(poly_lead(cleared))) ? neg(result) : result;
}

Roots poly_roots(Poly p) {
    PolyFactors factors = poly_factor(p);
    Roots roots = {{0}, NEW(p.cx, int, p.degree + 1)};
    for (int i = 0; i < factors.count; i++) {
        int first = roots.values.count;
        if (!radical_roots(&roots.values, factors.at[i])) {
            Expr r = unused_symbol(poly_expr(factors.at[i], dummy(p.cx)), "r z s");
            Expr polynomial = integral_polynomial(factors.at[i], r);
            for (int k = 1; k <= factors.at[i].degree; k++) {
                push(&roots.values, rootof(polynomial, r, integer(p.cx, k)));
            }
        }
        for (int k = first; k < roots.values.count; k++) {
            roots.multiplicity[k] = factors.multiplicity[i];
        }
    }
    return roots;
}
