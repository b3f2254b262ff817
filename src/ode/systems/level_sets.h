/* Reducing a first-order system by known first integrals. */
#ifndef DSOLVE_ODE_SYSTEMS_LEVEL_SETS_H
#define DSOLVE_ODE_SYSTEMS_LEVEL_SETS_H

#include "ode/initial.h"

/* Replaces `out` by the solutions of z' = rates: the general ones, or those through `start` if it is not NULL.
 * The integrals are independent, and fewer than the unknowns. */
bool solve_on_level_sets(Solutions *out, const Ode *ode, List rates, List integrals, const InitialValues *start);

#endif
