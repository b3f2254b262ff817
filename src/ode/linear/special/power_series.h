/* Power series in an unnamed variable s, as polynomials cut after so many terms. */
#ifndef DSOLVE_ODE_LINEAR_SPECIAL_POWER_SERIES_H
#define DSOLVE_ODE_LINEAR_SPECIAL_POWER_SERIES_H

#include "algebra/poly.h"

Poly series_product(Poly a, Poly b, int terms);
Poly series_quotient(Poly a, Poly b, int terms);
Poly series_power(Poly a, Rat exponent, int terms); /* a starts with 1 */

Poly euler_derivative(Poly a);        /* s a' */
Poly series_slope(Poly a, int terms); /* s a'/a */

/* The series that starts with 1 and has this slope, but for the constant term of that. */
Poly series_with_slope(Poly slope, int terms);

#endif
