/* Integrating over time along a solution that is not explicit. */
#ifndef DSOLVE_ODE_SYSTEMS_QUADRATURE_H
#define DSOLVE_ODE_SYSTEMS_QUADRATURE_H

#include "ode/initial.h"

/* The integral of `rate` over time, as a function of the solution's parameter or implicit unknown; or NULL.
 * It vanishes at `start`, if that is not NULL. The solution may give only some of the unknowns. */
Expr integrate_along(Expr rate, const Solution *solution, const Ode *ode, const InitialValues *start);

#endif
