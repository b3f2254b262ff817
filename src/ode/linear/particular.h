/* Particular solutions of a(y) = forcing that need neither a basis nor an integral. Each gives NULL where it
 * finds none within a small share of work. */
#ifndef DSOLVE_ODE_LINEAR_PARTICULAR_H
#define DSOLVE_ODE_LINEAR_PARTICULAR_H

#include "ode/linear/operator.h"

/* A rational multiple of the forcing. */
Expr proportional_particular(Operator a, Expr forcing);

/* A hypergeometric series, where the forcing is a power and the operator takes a power to two powers. */
Expr hypergeometric_particular(Operator a, Expr forcing);

/* A combination of the functions in the forcing and its derivatives, with rational weights of low degree. */
Expr guessed_particular(Operator a, Expr forcing);

#endif
