/* Right factors of order two. */
#ifndef DSOLVE_ODE_LINEAR_EXTERIOR_H
#define DSOLVE_ODE_LINEAR_EXTERIOR_H

#include "ode/linear/operator.h"

/* Monic ones, shortest first, of an operator with rational coefficients. Of an infinite family, a few members. */
Operators second_order_factors(Operator a);

#endif
