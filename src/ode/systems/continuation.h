/* A reduction may bring in a square root that the system lacks. The reduced equation then seems to come to rest
 * where that root vanishes, while the system moves on smoothly with the root's other sign. */
#ifndef DSOLVE_ODE_SYSTEMS_CONTINUATION_H
#define DSOLVE_ODE_SYSTEMS_CONTINUATION_H

#include "ode/initial.h"

/* For a smooth system, replaces each formula for an unknown by the analytic function that it equals at the start. */
void continue_analytically(Solution *solution, const Ode *ode, const InitialValues *start);

#endif
