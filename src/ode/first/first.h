/* The classical methods for first-order equations. */
#ifndef DSOLVE_ODE_FIRST_FIRST_H
#define DSOLVE_ODE_FIRST_FIRST_H

#include "ode/ode.h"

bool fits_quadrature(const Ode *ode);
bool solve_quadrature(const Ode *ode, Solutions *out);
bool fits_first_linear(const Ode *ode);
bool solve_first_linear(const Ode *ode, Solutions *out);
bool solve_separable(const Ode *ode, Solutions *out);
bool solve_bernoulli(const Ode *ode, Solutions *out);
bool solve_inverse_linear(const Ode *ode, Solutions *out);
bool solve_exact(const Ode *ode, Solutions *out);
bool solve_integrating_factor(const Ode *ode, Solutions *out);
bool solve_combined_factor(const Ode *ode, Solutions *out);
bool solve_homogeneous(const Ode *ode, Solutions *out);
bool solve_generalised_homogeneous(const Ode *ode, Solutions *out);
bool solve_linear_fraction(const Ode *ode, Solutions *out);
bool solve_linear_argument(const Ode *ode, Solutions *out);
bool solve_riccati_particular(const Ode *ode, Solutions *out);
bool solve_riccati(const Ode *ode, Solutions *out);
bool solve_inverse_riccati(const Ode *ode, Solutions *out);

#endif
