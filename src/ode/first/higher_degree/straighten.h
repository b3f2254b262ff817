/* Variables in which a symmetry of F(x, y, p) = 0 is a translation or a scaling. */
#ifndef DSOLVE_ODE_FIRST_HIGHER_DEGREE_STRAIGHTEN_H
#define DSOLVE_ODE_FIRST_HIGHER_DEGREE_STRAIGHTEN_H

#include "ode/ode.h"

/* For a symmetry that moves only `moved`, which is x or y: the function of x and y to take its place. Else NULL. */
Expr straighten_one(const Ode *ode, Expr moved);

/* For a symmetry (xi(x), eta(y)): the tuple [X(x), Y(y)]. Else NULL. */
Expr straighten_both(const Ode *ode);

#endif
