/* The shape in which a textbook would write a solution. */
#ifndef DSOLVE_ODE_PRESENT_H
#define DSOLVE_ODE_PRESENT_H

#include "core/expr.h"

/* A sum of modes, each with its step and its exponential in front, or else one tidy fraction. */
Expr present(Expr e, Expr x);

#endif
