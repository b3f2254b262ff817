/* The methods for first-order equations F(x, y, y') = 0 that are not linear in y'. Their comments write p for y'. */
#ifndef DSOLVE_ODE_FIRST_HIGHER_DEGREE_METHODS_H
#define DSOLVE_ODE_FIRST_HIGHER_DEGREE_METHODS_H

#include "ode/ode.h"

bool is_higher_degree(const Ode *ode);

bool solve_factored(const Ode *ode, Solutions *out);
bool solve_binomial(const Ode *ode, Solutions *out);
bool solve_rational_branches(const Ode *ode, Solutions *out);
bool solve_radical_branches(const Ode *ode, Solutions *out);
bool solve_clairaut(const Ode *ode, Solutions *out);
bool solve_generalised_clairaut(const Ode *ode, Solutions *out);
bool solve_harmonic(const Ode *ode, Solutions *out);
bool solve_elliptic(const Ode *ode, Solutions *out);
bool solve_missing_variable(const Ode *ode, Solutions *out);
bool solve_invariant_surface(const Ode *ode, Solutions *out);
bool solve_dalembert(const Ode *ode, Solutions *out);
bool solve_by_differentiation(const Ode *ode, Solutions *out);
bool solve_legendre(const Ode *ode, Solutions *out);
bool solve_parametrised_surface(const Ode *ode, Solutions *out);
bool solve_quadratic_family(const Ode *ode, Solutions *out);
bool solve_by_point_change(const Ode *ode, Solutions *out);

#endif
