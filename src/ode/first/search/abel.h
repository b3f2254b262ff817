/* Abel equations of both kinds, brought to the first. */
#ifndef DSOLVE_ODE_FIRST_SEARCH_ABEL_H
#define DSOLVE_ODE_FIRST_SEARCH_ABEL_H

#include "algebra/poly.h"
#include "ode/first/search/field.h"

/* z' = cubic(z), with coefficients in x; z is a Moebius function of y. */
typedef struct {
    Rat z;
    Poly cubic;
} Abel;

/* False unless the slope is a cubic in y, or a polynomial of degree three at most over a linear one. */
bool as_abel(Abel *abel, const Field *field);

/* The equation for z - offset. */
Abel abel_shifted(Abel abel, Rat offset, Expr x);

/* The equation without its square term. */
Abel abel_reduced(Abel abel, Expr x);

bool is_rational_cubic(Poly cubic, Expr x);

/* The first few solutions of z' = cubic(z) that are rational in x; for other coefficients, at most z = 0. */
List abel_solutions(Poly cubic, Expr x);

/* For a cubic without a constant term: two values of 1/z that solve it and are conjugate over its
 * coefficients, or none. */
List conjugate_solutions(Poly cubic, Expr x);

#endif
