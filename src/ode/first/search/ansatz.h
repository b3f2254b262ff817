/* Undetermined coefficients for the equation W_x + slope*W_y = cofactor*W.
 *
 * With slope_y as the cofactor, W = eta - xi*slope for a symmetry (xi, eta), and 1/W is an integrating
 * factor of dy - slope dx. With k times that, W is the k-th power of such a function. */
#ifndef DSOLVE_ODE_FIRST_SEARCH_ANSATZ_H
#define DSOLVE_ODE_FIRST_SEARCH_ANSATZ_H

#include "ode/first/search/field.h"

/* Functions of x, one for each trial, that combine them to a nonzero W for the cofactor k*slope_y; an empty
 * list if there are none. Earlier trials are preferred. */
List varying_coefficients(const Field *field, List trials, slong k);

enum { MAX_GENERATORS_TRIED = 6 };

/* A product of powers of generators, times one of the blocks. */
typedef struct {
    int block;
    int exponents[MAX_GENERATORS_TRIED];
} Trial;

typedef struct {
    List blocks, generators;
    Trial *trials;
    int count;
} Ansatz;

/* The products of total degree up to `degree` with each block, the lower degrees first; no more than `limit`. */
Ansatz ansatz_new(List blocks, List generators, int degree, int limit);

/* Polynomials in the generators, one for each block, that combine the blocks to a nonzero W for the
 * cofactor k*slope_y; an empty list if there are none. */
List constant_coefficients(const Field *field, Ansatz ansatz, slong k);

/* The same for a combination whose derivative along the solutions is -slope_y, so that its exponential is an
 * integrating factor. Constant multiples of the `extra` functions may join it. NULL if there is none. */
Expr multiplier_exponent(const Field *field, Ansatz ansatz, List extra);

#endif
