/* Numeric roots of polynomials. */
#ifndef DSOLVE_NUMERIC_ROOTS_H
#define DSOLVE_NUMERIC_ROOTS_H

#include "numeric/ball.h"

/* The roots in the order of rootof: the real ones ascending, with no imaginary part, then the others by
 * real and imaginary part. Returns their count, or -1 where they cannot be told apart. */
slong numeric_roots(acb_ptr *roots, Expr polynomial, Expr r, Point *point);

/* The value of a rootof or rootsum. */
void value_over_roots(acb_t result, Expr e, Point *point);

#endif
