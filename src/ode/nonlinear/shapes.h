/* Features of an equation y^(n) = f that several methods read. */
#ifndef DSOLVE_ODE_NONLINEAR_SHAPES_H
#define DSOLVE_ODE_NONLINEAR_SHAPES_H

#include "algebra/poly.h"
#include "ode/ode.h"

/* f as a polynomial in p, if it is one of this degree at most. */
bool is_polynomial_in_slope(Poly *result, const Ode *ode, int degree);

/* The ratio of the second and first derivatives by y of the new unknown that removes the term in p y^(n - 1). */
Expr bending(const Ode *ode);

/* That unknown, from the tuple [bending, y]. */
Expr straightening_function(Expr bending_and_y);

/* The distinct factors of f's denominator that hold the variable, and no derivative. */
List point_poles(const Ode *ode, Expr variable);

#endif
