/* Local analysis of an operator whose coefficients are rational in x. */
#ifndef DSOLVE_ODE_LINEAR_LOCAL_H
#define DSOLVE_ODE_LINEAR_LOCAL_H

#include "algebra/poly.h"
#include "ode/linear/operator.h"

/* A place is the monic irreducible polynomial whose roots it stands for. Infinity is the zero polynomial. */
typedef Poly Place;

static inline Place place_at_infinity(Context *cx) { return poly_new(cx, -1); }
Place place_at(Rat point);

/* The finite places where the monic operator has a pole. */
PolyFactors singular_places(Operator a);

/* The order to which r, which is not zero, vanishes; negative at a pole. */
int valuation_at(Rat r, Place place, Expr x);

typedef struct {
    Poly polynomial; /* its roots e go with solutions like (x - point)^e, or x^e at infinity */
    int shift;       /* what the operator adds to the valuation of any other power */
} Indicial;

/* At a place of several points it has the exponents that they share. Its degree is the order of the
 * operator only at a regular place. */
Indicial indicial_at(Operator a, Place place);

/* The distinct rational roots of p, as numbers. */
List rational_roots(Poly p);

/* A solution like exp(integral of rate)*(x - point)^power. The rate has a multiple pole at the point, or is
 * a polynomial for infinity, or is zero. */
typedef struct {
    Rat rate, power;
} Exponent;

typedef struct {
    Exponent *at;
    int count;
} Exponents;

/* The distinct generalised exponents that are unramified and can be written in radicals. At a place of
 * several points, only the shared ones with no rate. */
Exponents generalised_exponents(Operator a, Place place);

#endif
