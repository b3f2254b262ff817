/* Lowering the order by a point symmetry. */
#ifndef DSOLVE_ODE_NONLINEAR_CANONICAL_H
#define DSOLVE_ODE_NONLINEAR_CANONICAL_H

#include "ode/ode.h"

/* Solves the equation in coordinates where the symmetry xi d/dx + eta d/dy is a translation. */
bool reduce_by_symmetry(Solutions *out, const Ode *ode, Expr xi, Expr eta);

#endif
