/* The methods for linear equations that work on the operator itself. */
#ifndef DSOLVE_ODE_LINEAR_LINEAR_H
#define DSOLVE_ODE_LINEAR_LINEAR_H

#include "ode/linear/operator.h"

bool solve_constant_coefficients(const Ode *ode, Solutions *out);
bool solve_euler(const Ode *ode, Solutions *out);
bool solve_by_variation(const Ode *ode, Solutions *out);

#endif
