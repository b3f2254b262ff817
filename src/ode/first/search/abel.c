/* Abel equations. One of the second kind, y' = p(y)/(y + g), is of the first kind in z = 1/(y + g). Removing
 * the square term leaves Chini's equation with n = 3, which separates if its invariant is constant.
 * Source: Kamke, Differentialgleichungen, sections A 4.10 and 4.11. */
#include "ode/first/search/abel.h"

#include "ode/first/search/chini.h"
#include "ode/first/search/search.h"

bool as_abel(Abel *abel, const Field *field) {
    Poly above = {0};
    Poly below = {0};
    if (field->is_riccati || kernels_in(field, field->y).count ||
        !poly_fraction(&above, &below, rat(field->slope), field->y) || above.degree > 3 || below.degree > 1) {
        return false;
    }
    above = poly_scale(above, rat_inv(poly_lead(below)));
    if (below.degree == 0) {
        *abel = (Abel){rat(field->y), above};
        return above.degree == 3;
    }
    Rat g = rat_div(below.at[0], below.at[1]);
    Poly centred = poly_add(poly_shift(above, rat_neg(g)), poly_monomial(rat_diff(g, field->x), 1));
    Poly cubic = poly_new(above.cx, 3);
    for (int k = 0; k <= 3; k++) {
        cubic.at[k] = rat_neg(poly_coefficient(centred, 3 - k));
    }
    *abel = (Abel){rat_inv(rat_add(rat(field->y), g)), poly_trim(cubic)};
    return abel->cubic.degree == 3;
}

Abel abel_shifted(Abel abel, Rat offset, Expr x) {
    Poly cubic = poly_sub(poly_shift(abel.cubic, offset), poly_monomial(rat_diff(offset, x), 0));
    return (Abel){rat_sub(abel.z, offset), cubic};
}

Abel abel_reduced(Abel abel, Expr x) {
    return abel_shifted(abel, rat_scale(rat_div(abel.cubic.at[2], abel.cubic.at[3]), -1, 3), x);
}

static bool find_constant_invariant(const Field *field, Solutions *out) {
    Abel abel = {0};
    if (!as_abel(&abel, field)) {
        return false;
    }
    abel = abel_reduced(abel, field->x);
    Chini chini = {rat_expr(rat_shortest(abel.z)), integer(field->x->cx, 3), abel.cubic.at[3], abel.cubic.at[1],
                   abel.cubic.at[0]};
    return solve_constant_invariant(out, field, chini);
}

static bool find_first_kind(const Field *field, Solutions *out) {
    return !depends(field->below, field->y) && find_constant_invariant(field, out);
}

static bool find_second_kind(const Field *field, Solutions *out) {
    return depends(field->below, field->y) && find_constant_invariant(field, out);
}

bool solve_abel(const Ode *ode, Solutions *out) { return search_both_ways(ode, out, find_first_kind); }

bool solve_abel_second_kind(const Ode *ode, Solutions *out) { return search_both_ways(ode, out, find_second_kind); }
