#include "algebra/poly.h"

#include "algebra/ring.h"
#include "core/traverse.h"

Poly poly_new(Context *cx, int degree) {
    if (degree > MAX_DENSE_DEGREE) {
        fail(cx, STATUS_LIMIT, "a polynomial has a degree above %d", MAX_DENSE_DEGREE);
    }
    Poly p = {cx, FLINT_MAX(degree, -1), NEW(cx, Rat, FLINT_MAX(degree, 0) + 1)};
    Rat zero = rat_si(cx, 0);
    spend(cx, 1 + degree / 16);
    for (int i = 0; i <= degree; i++) {
        p.at[i] = zero;
    }
    return p;
}

Poly poly_trim(Poly p) {
    while (p.degree >= 0 && rat_is_zero(p.at[p.degree])) {
        p.degree--;
    }
    return p;
}

Poly poly_monomial(Rat coefficient, int degree) {
    Poly p = poly_new(rat_context(coefficient), degree);
    p.at[degree] = coefficient;
    return poly_trim(p);
}

Rat poly_coefficient(Poly p, int i) { return i >= 0 && i <= p.degree ? p.at[i] : rat_si(p.cx, 0); }

/* The polynomial in the `stride`-th power of a generator. False if some exponent is no multiple. */
static bool split_powers(Poly *result, const Ring *ring, const fmpz_mpoly_t polynomial, int index, ulong stride) {
    Groups groups = group_by_generator(ring, polynomial, index);
    *result = poly_new(ring->cx,
                       groups.count ? (int)(fmpz_mpoly_degree_si(polynomial, index, ring->flint) / (slong)stride) : -1);
    for (int i = 0; i < groups.count; i++) {
        ulong exponent = groups.exponents[i][index];
        if (exponent % stride) {
            return false;
        }
        result->at[exponent / stride] = tighten(groups.coefficients[i]);
    }
    return true;
}

bool poly_fraction_in_generator(Poly *numerator, Poly *denominator, Rat r, Expr v) {
    int index = generator_index(r->ring, v);
    ulong stride = 1;
    if (index < 0) {
        Rat variable = rat_in(v, r->ring->form);
        Rat joint = r;
        if (variable->ring->count != 1 || variable->ring->generators[0].value != v) {
            return false;
        }
        const Ring *ring = unify(&joint, &variable);
        if (ring->count > r->ring->count && !ring->has_angles) {
            *numerator = poly_monomial(rat_numer(r), 0);
            *denominator = poly_monomial(rat_denom(r), 0);
            return true;
        }
        if (rat_length(variable) > 2) {
            return false;
        }
        do {
            stride = (ulong)fmpz_mpoly_degree_si(NUMER(variable), ++index, ring->flint);
        } while (stride == 0);
        r = joint;
    }
    return split_powers(numerator, r->ring, NUMER(r), index, stride) &&
           split_powers(denominator, r->ring, DENOM(r), index, stride);
}

bool poly_fraction(Poly *numerator, Poly *denominator, Rat r, Expr v) {
    return rat_is_rational_in(r, v) && poly_fraction_in_generator(numerator, denominator, r, v);
}

bool poly_of(Poly *result, Rat r, Expr v) {
    Poly denominator;
    if (!poly_fraction(result, &denominator, r, v)) {
        return false;
    }
    /* With algebraic coefficients, a denominator may divide without FLINT's seeing it. */
    Poly remainder = poly_new(result->cx, -1);
    if (denominator.degree > 0 && (!rat_has_relations(r) || result->degree < denominator.degree)) {
        return false;
    }
    *result = poly_divide(*result, denominator, &remainder);
    return remainder.degree < 0;
}

Rat poly_at(Poly p, Rat value) {
    Rat result = poly_lead(p);
    for (int i = p.degree - 1; i >= 0; i--) {
        result = rat_add(rat_mul(result, value), p.at[i]);
    }
    return result;
}

Expr poly_expr(Poly p, Expr v) {
    List terms = {0};
    for (int i = 0; i <= p.degree; i++) {
        push(&terms, mul(rat_expr(p.at[i]), power_si(v, i)));
    }
    return add_all(p.cx, terms);
}

static Poly combine(Poly a, Poly b, Rat (*operation)(Rat, Rat)) {
    Poly result = poly_new(a.cx, FLINT_MAX(a.degree, b.degree));
    for (int i = 0; i <= result.degree; i++) {
        result.at[i] = operation(poly_coefficient(a, i), poly_coefficient(b, i));
    }
    return poly_trim(result);
}

Poly poly_add(Poly a, Poly b) { return combine(a, b, rat_add); }
Poly poly_sub(Poly a, Poly b) { return combine(a, b, rat_sub); }

Poly poly_mul(Poly a, Poly b) {
    Poly result = poly_new(a.cx, a.degree < 0 || b.degree < 0 ? -1 : a.degree + b.degree);
    for (int i = 0; i <= a.degree; i++) {
        spend(a.cx, 1 + b.degree / 8);
        for (int j = 0; j <= b.degree && !rat_is_zero(a.at[i]); j++) {
            result.at[i + j] = rat_add(result.at[i + j], rat_mul(a.at[i], b.at[j]));
        }
    }
    return poly_trim(result);
}

Poly poly_scale(Poly a, Rat factor) { return rat_is_one(factor) ? a : poly_mul(poly_monomial(factor, 0), a); }

Poly poly_pow(Poly a, int n) {
    Poly result = poly_monomial(rat_si(a.cx, 1), 0);
    for (int i = 0; i < n; i++) {
        result = poly_mul(result, a);
    }
    return result;
}

Poly poly_monic(Poly a) { return a.degree < 0 ? a : poly_scale(a, rat_inv(poly_lead(a))); }

Poly poly_diff(Poly a) {
    Poly result = poly_new(a.cx, a.degree - 1);
    for (int i = 1; i <= a.degree; i++) {
        result.at[i - 1] = rat_scale(a.at[i], i, 1);
    }
    return result;
}

static Poly poly_copy(Poly a) { return poly_add(a, poly_new(a.cx, -1)); }

Poly poly_shift(Poly a, Rat offset) {
    Poly result = poly_copy(a);
    for (int i = 0; i < a.degree && !rat_is_zero(offset); i++) {
        for (int j = a.degree - 1; j >= i; j--) {
            result.at[j] = rat_add(result.at[j], rat_mul(offset, result.at[j + 1]));
        }
    }
    return result;
}

Poly poly_divide(Poly a, Poly b, Poly *remainder) {
    Rat inverse = rat_inv(poly_lead(b));
    Poly rest = poly_copy(a);
    Poly quotient = poly_new(a.cx, a.degree - b.degree);
    for (int i = quotient.degree; i >= 0; i--) {
        quotient.at[i] = rat_mul(rest.at[i + b.degree], inverse);
        spend(a.cx, 1 + b.degree / 8);
        for (int j = 0; j < b.degree && !rat_is_zero(quotient.at[i]); j++) {
            rest.at[i + j] = rat_sub(rest.at[i + j], rat_mul(quotient.at[i], b.at[j]));
        }
    }
    if (remainder) {
        rest.degree = FLINT_MIN(rest.degree, b.degree - 1);
        *remainder = poly_trim(rest);
    }
    return poly_trim(quotient);
}

Poly poly_rem(Poly a, Poly b) {
    Poly remainder = a;
    if (a.degree >= b.degree) {
        poly_divide(a, b, &remainder);
    }
    return remainder;
}

static Expr placeholder(Context *cx) { return symbol(cx, "%v"); }

static Rat in_placeholder(Poly p) { return rat_numer(poly_at(p, rat(placeholder(p.cx)))); }

static Poly from_placeholder(Rat r) {
    Poly p = poly_new(rat_context(r), -1);
    poly_of(&p, r, placeholder(p.cx));
    return poly_monic(p);
}

static bool has_relations(Poly p) {
    for (int i = 0; i <= p.degree; i++) {
        if (rat_has_relations(p.at[i])) {
            return true;
        }
    }
    return false;
}

Poly poly_gcd(Poly a, Poly b) {
    if (a.degree > 1 && b.degree > 1 && !has_relations(a) && !has_relations(b)) {
        Rat first = in_placeholder(a);
        return from_placeholder(rat_gcd(first, in_placeholder(b)));
    }
    while (b.degree >= 0) {
        Poly remainder = b.degree == 0 ? poly_new(a.cx, -1) : poly_rem(a, b);
        a = b;
        b = poly_monic(remainder);
    }
    return poly_monic(a);
}

Poly poly_inverse_mod(Poly a, Poly m) {
    Poly remainders[2] = {m, poly_rem(a, m)};
    Poly cofactors[2] = {poly_new(a.cx, -1), poly_monomial(rat_si(a.cx, 1), 0)};
    while (remainders[1].degree > 0) {
        Poly remainder;
        Poly cofactor =
            poly_sub(cofactors[0], poly_mul(poly_divide(remainders[0], remainders[1], &remainder), cofactors[1]));
        remainders[0] = remainders[1], remainders[1] = remainder;
        cofactors[0] = cofactors[1], cofactors[1] = cofactor;
    }
    return poly_scale(cofactors[1], rat_inv(poly_lead(remainders[1])));
}

/* The sum of the residues of a*m'/m. */
Rat poly_trace(Poly a, Poly m) {
    return rat_div(poly_coefficient(poly_rem(poly_mul(a, poly_diff(m)), m), m.degree - 1), poly_lead(m));
}

static void add_factor(PolyFactors *factors, Poly p, int multiplicity) {
    if (p.degree > 0) {
        factors->at[factors->count] = p;
        factors->multiplicity[factors->count++] = multiplicity;
    }
}

static void add_irreducible_factors(PolyFactors *result, Poly p, int multiplicity) {
    if (p.degree < 2) {
        add_factor(result, poly_monic(p), multiplicity);
        return;
    }
    Factors factors = rat_factor(in_placeholder(p));
    for (int i = 0; i < factors.count; i++) {
        add_factor(result, from_placeholder(factors.at[i]), multiplicity * (int)factors.exponents[i]);
    }
}

PolyFactors poly_factor(Poly p) {
    PolyFactors result = {0, NEW(p.cx, Poly, p.degree + 1), NEW(p.cx, int, p.degree + 1)};
    if (!has_relations(p)) {
        add_irreducible_factors(&result, p, 1);
        return result;
    }
    /* FLINT does not know the relations, so repeated factors are found first, by Musser's algorithm. */
    Poly repeated = poly_gcd(p, poly_diff(p));
    Poly distinct = poly_divide(p, repeated, NULL);
    for (int multiplicity = 1; distinct.degree > 0; multiplicity++) {
        Poly further = poly_gcd(distinct, repeated);
        add_irreducible_factors(&result, poly_divide(distinct, further, NULL), multiplicity);
        repeated = poly_divide(repeated, further, NULL);
        distinct = further;
    }
    return result;
}
