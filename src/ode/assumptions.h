/* What a generic answer takes for granted about its parameters. */
#ifndef DSOLVE_ODE_ASSUMPTIONS_H
#define DSOLVE_ODE_ASSUMPTIONS_H

#include "ode/ode.h"

/* Relations such as k != 0 and v0 > 0, beyond what the caller assumed; `known` are those found in solving. */
List find_assumptions(const Solution *solution, const Ode *ode, List known);

/* Whether a relation with zero on its right is certainly false. */
bool is_violated(Expr relation);

#endif
