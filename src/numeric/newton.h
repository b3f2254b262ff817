/* Numeric solutions of equations. */
#ifndef DSOLVE_NUMERIC_NEWTON_H
#define DSOLVE_NUMERIC_NEWTON_H

#include "numeric/ball.h"

/* The point `outer` with the symbols moved by Newton's method from `values`, which it updates, until the
 * expressions vanish. The radii are the last step's size. NULL if it does not converge. */
Point *point_solving(Point *outer, List expressions, List symbols, acb_ptr values);

#endif
