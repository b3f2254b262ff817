/* Particular solutions of p(d/dt) y = forcing, for a polynomial p with constant coefficients.
 * `time` is t written in the equation's own variable x: x itself, or a logarithm. */
#ifndef DSOLVE_ODE_LINEAR_RESPONSE_H
#define DSOLVE_ODE_LINEAR_RESPONSE_H

#include "ode/linear/modes.h"
#include "ode/linear/waves.h"

/* By undetermined coefficients, for waves in the symbol t. */
Expr wave_response(Poly p, Waves waves, Expr t, Expr time);

/* By integration against the impulse response, for any function of x. `modes` are those of p. */
Expr integral_response(Poly p, Modes modes, Expr forcing, Expr x, Expr time);

#endif
