/* Exact roots of polynomials. */
#ifndef DSOLVE_ALGEBRA_ROOTS_H
#define DSOLVE_ALGEBRA_ROOTS_H

#include "algebra/poly.h"

typedef struct {
    List values;
    int *multiplicity;
} Roots;

/* All distinct roots: in radicals where those are short, else as rootof. */
Roots poly_roots(Poly p);

/* The roots of a square-free polynomial in short radicals: those of a linear or quadratic polynomial in
 * some power of the (shifted) variable. False if it has no such form. */
bool radical_roots(List *roots, Poly p);

/* p in the variable r with its denominators cleared, as rootof and rootsum take it. */
Expr integral_polynomial(Poly p, Expr r);

#endif
