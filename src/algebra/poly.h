/* Dense polynomials in one unnamed variable, with coefficients in the normal form. Immutable once built. */
#ifndef DSOLVE_ALGEBRA_POLY_H
#define DSOLVE_ALGEBRA_POLY_H

#include "algebra/rat.h"

typedef struct {
    Context *cx;
    int degree; /* -1 for zero */
    Rat *at;    /* at[i] goes with the i-th power */
} Poly;

/* Zeros up to `degree`, to fill in and then trim. */
Poly poly_new(Context *cx, int degree);
Poly poly_trim(Poly p);
Poly poly_monomial(Rat coefficient, int degree);
Rat poly_coefficient(Poly p, int i); /* zero beyond the degree */
static inline Rat poly_lead(Poly p) { return poly_coefficient(p, p.degree < 0 ? 0 : p.degree); }

/* r as a polynomial in v, with coefficients free of v. False if it is none. v is a symbol or another
 * generator, such as exp(x) or log(x); other generators may hold the same x. */
bool poly_of(Poly *result, Rat r, Expr v);

/* The numerator and denominator of r as polynomials in v. */
bool poly_fraction(Poly *numerator, Poly *denominator, Rat r, Expr v);

/* The same, but generators that hold v, as sqrt(v + 1) does, may stay in the coefficients. */
bool poly_fraction_in_generator(Poly *numerator, Poly *denominator, Rat r, Expr v);

Rat poly_at(Poly p, Rat value);
Expr poly_expr(Poly p, Expr v); /* a sum of coefficients times powers */

Poly poly_add(Poly a, Poly b);
Poly poly_sub(Poly a, Poly b);
Poly poly_mul(Poly a, Poly b);
Poly poly_scale(Poly a, Rat factor);
Poly poly_pow(Poly a, int n);
Poly poly_monic(Poly a);
Poly poly_diff(Poly a);
Poly poly_shift(Poly a, Rat offset);               /* a(v + offset) */
Poly poly_divide(Poly a, Poly b, Poly *remainder); /* `remainder` may be NULL */
Poly poly_rem(Poly a, Poly b);
Poly poly_gcd(Poly a, Poly b); /* monic */

/* The inverse of a modulo m. Fails as undefined if they share a factor. */
Poly poly_inverse_mod(Poly a, Poly m);

/* The sum of a(r) over the roots r of m. */
Rat poly_trace(Poly a, Poly m);

typedef struct {
    int count;
    Poly *at;
    int *multiplicity;
} PolyFactors;

/* Monic, square-free and coprime factors: irreducible, except that algebraic coefficients may hide a split. */
PolyFactors poly_factor(Poly p);

#endif
