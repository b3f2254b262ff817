/* Definite integrals in ball arithmetic. */
#ifndef DSOLVE_NUMERIC_QUADRATURE_H
#define DSOLVE_NUMERIC_QUADRATURE_H

#include "numeric/ball.h"

/* The value of integral(f, t, a, b) along the straight path. The radius includes an estimate, not a
 * bound, of the rule's error. Where the rule does not converge the ball is not finite. */
void integral_value(acb_t result, Expr e, Point *point);

#endif
