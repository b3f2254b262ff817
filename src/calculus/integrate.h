/* Integration. */
#ifndef DSOLVE_CALCULUS_INTEGRATE_H
#define DSOLVE_CALCULUS_INTEGRATE_H

#include "core/expr.h"

/* An antiderivative in the symbol x. What has no closed form stays as an unevaluated integral. */
Expr integrate(Expr e, Expr x);

/* The same with eight times the work, and checked at sample points: for an integral wanted for its own sake. */
Expr integrate_thoroughly(Expr e, Expr x);

/* An antiderivative without new unevaluated integrals, or NULL. */
Expr integrate_closed(Expr e, Expr x);

/* The integral along the real line; the limits may be infinite, and symbols are taken to be real. It stays
 * unevaluated where no value can be made sure of. Fails as STATUS_UNDEFINED where it diverges, and as
 * STATUS_UNSOLVED where it depends on an unknown sign, which the message names. */
Expr integrate_between(Expr e, Expr x, Expr from, Expr to);

/* A nonzero solution of w' = rate*w: exp of the integral, with its logarithms as powers. */
Expr exp_integral(Expr rate, Expr x);

#endif
