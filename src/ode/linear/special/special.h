/* The methods that solve homogeneous linear equations in special functions or by a change of variable. */
#ifndef DSOLVE_ODE_LINEAR_SPECIAL_SPECIAL_H
#define DSOLVE_ODE_LINEAR_SPECIAL_SPECIAL_H

#include "ode/ode.h"

bool solve_confluent(const Ode *ode, Solutions *out);
bool solve_gauss(const Ode *ode, Solutions *out);

#endif
