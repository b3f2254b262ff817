/* Taylor, Laurent and Puiseux series, with logarithms. Other symbols are real and generic, as for `limit`. */
#ifndef DSOLVE_CALCULUS_SERIES_H
#define DSOLVE_CALCULUS_SERIES_H

#include "core/expr.h"

enum { LARGEST_SERIES_ORDER = 200 };

/* The terms below order n in x - point as x falls to the point, or in 1/x at inf and -inf. Logarithms,
 * symbolic powers, and exponentials or sines of large arguments are factors that do not count in the order.
 * Fails as STATUS_UNSOLVED where no such expansion is found. */
Expr series(Expr e, Expr x, Expr point, slong n);

#endif
