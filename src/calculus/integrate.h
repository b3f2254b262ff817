/* Integration. */
#ifndef DSOLVE_CALCULUS_INTEGRATE_H
#define DSOLVE_CALCULUS_INTEGRATE_H

#include "core/expr.h"

/* An antiderivative in the symbol x. What has no closed form stays as an unevaluated integral. */
Expr integrate(Expr e, Expr x);

/* An antiderivative without new unevaluated integrals, or NULL. */
Expr integrate_closed(Expr e, Expr x);

/* A nonzero solution of w' = rate*w: exp of the integral, with its logarithms as powers. */
Expr exp_integral(Expr rate, Expr x);

#endif
