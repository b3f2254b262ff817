/* Greatest common divisors, resultants and factors, by FLINT. */
#include "algebra/ring.h"

#include <flint/fmpz_mpoly_factor.h>

static void require_success(Context *cx, int succeeded) {
    if (!succeeded) {
        fail(cx, STATUS_LIMIT, "a polynomial in the computation is too large");
    }
}

Rat rat_gcd(Rat a, Rat b) {
    const Ring *ring = unify(&a, &b);
    charge_gcd(ring, NUMER(a), NUMER(b), FLINT_MAX(a->top_degree, b->top_degree));
    RatValue *result = rat_blank(ring);
    require_success(ring->cx, fmpz_mpoly_gcd(NUMER(result), NUMER(a), NUMER(b), ring->flint));
    return tighten(result);
}

Rat rat_lcm(Rat a, Rat b) {
    a = rat_numer(a);
    b = rat_numer(b);
    return rat_is_one(b) || a == b ? a : rat_is_one(a) ? b : rat_mul(a, rat_div(b, rat_gcd(a, b)));
}

Rat rat_resultant(Rat a, Rat b, Expr x) {
    const Ring *ring = unify(&a, &b);
    int index = generator_index(ring, x);
    if (index < 0) {
        return rat_si(ring->cx, 1);
    }
    double m = (double)fmpz_mpoly_degree_si(NUMER(a), index, ring->flint) + 1;
    double n = (double)fmpz_mpoly_degree_si(NUMER(b), index, ring->flint) + 1;
    double terms = (double)NUMER(a)->length * (double)NUMER(b)->length;
    double growth = 1;
    for (int i = 1; i < ring->count; i++) {
        growth *= 1 + (m + n) / (2.0 * i);
    }
    charge_step(ring->cx, 50 + terms * (m + n) * growth / 4 + m * n * (m + n));
    RatValue *result = rat_blank(ring);
    require_success(ring->cx, fmpz_mpoly_resultant(NUMER(result), NUMER(a), NUMER(b), index, ring->flint));
    return reduce(result);
}

typedef struct {
    const Ring *ring;
    fmpz_mpoly_factor_t flint;
} Factoring;

static void clear_factoring(void *data) {
    Factoring *factoring = data;
    fmpz_mpoly_factor_clear(factoring->flint, factoring->ring->flint);
}

static const fmpz_mpoly_factor_struct *factor_polynomial(Rat r, const fmpz_mpoly_t polynomial) {
    const Ring *ring = r->ring;
    charge_factoring(ring, polynomial, r->top_degree);
    Factoring *factoring = scope_own(ring->cx, sizeof *factoring, clear_factoring);
    factoring->ring = ring;
    fmpz_mpoly_factor_init(factoring->flint, ring->flint);
    require_success(ring->cx, fmpz_mpoly_factor(factoring->flint, polynomial, ring->flint));
    fmpz_mpoly_factor_sort(factoring->flint, ring->flint);
    return factoring->flint;
}

Factors rat_factor(Rat r) {
    Context *cx = r->ring->cx;
    if (rat_is_number(r)) {
        return (Factors){.unit = rat_expr(r)};
    }
    const fmpz_mpoly_factor_struct *sides[2] = {factor_polynomial(r, NUMER(r)), factor_polynomial(r, DENOM(r))};
    slong count = sides[0]->num + sides[1]->num;
    Factors factors = {quo(big_integer(cx, sides[0]->constant), big_integer(cx, sides[1]->constant)), 0,
                       NEW(cx, Rat, count), NEW(cx, slong, count)};
    for (int side = 0; side < 2; side++) {
        for (slong i = 0; i < sides[side]->num; i++) {
            factors.at[factors.count] = rat_of_polynomial(r->ring, sides[side]->poly + i);
            factors.exponents[factors.count++] = (side ? -1 : 1) * fmpz_get_si(sides[side]->exp + i);
        }
    }
    return factors;
}
