/* Series that have no public name. They occur only within limits and series, where their argument is small. */
#ifndef DSOLVE_FUNCTIONS_FORMAL_H
#define DSOLVE_FUNCTIONS_FORMAL_H

#include "core/function.h"

/* The hypergeometric series with term k weighted by log_z + sum digamma(a + k) - sum digamma(b + k)
 * - digamma(1 + k): the second solution where exponents differ by an integer. */
Expr logarithmic_series(List a, List b, Expr z, Expr log_z);

/* The other part of that solution: (n - 1)! times the terms below z^n of the series with lower parameter 1 - n. */
Expr principal_part(List a, slong n, Expr z);

/* The derivative of that order of Stirling's series w/12 - w^3/360 + ... */
Expr stirling_series(Expr w, slong order);

/* The sum of zeta(n - k) w^k/k! over all k but n - 1. */
Expr zeta_series(Expr n, Expr w);

/* The root v near 0 of 1 - exp(-v) + sigma*v = tau. */
Expr lambert_correction(Expr sigma, Expr tau);

/* lambertw at z = (p^2/2 - 1)/e, as a series in p. */
Expr lambert_branch_series(Expr p);

/* The derivative of that order of z^2 weierstrassp(z, g2, g3). */
Expr weierstrass_series(Expr g2, Expr g3, Expr z, slong order);

#endif
