/* Right factors from the operators that map an equation's solutions to solutions. */
#ifndef DSOLVE_ODE_LINEAR_EIGENRING_H
#define DSOLVE_ODE_LINEAR_EIGENRING_H

#include "ode/linear/operator.h"

/* Proper monic factors, of any order, of an operator with rational coefficients. */
Operators eigenring_factors(Operator a);

#endif
