/* Limits. Other symbols are taken to be real and generic: a divisor such as a - 1 is not zero. */
#ifndef DSOLVE_CALCULUS_LIMIT_H
#define DSOLVE_CALCULUS_LIMIT_H

#include "core/expr.h"

/* The limit as x tends to `point` along the real direction: from above if `side` is 1, from below if it is -1,
 * and from both sides if it is 0. The point and the result may be inf or -inf.
 * Fails as STATUS_UNDEFINED where there is provably no limit, and as STATUS_UNSOLVED where none was found
 * or the answer depends on an unknown sign, which the message names. */
Expr limit(Expr e, Expr x, Expr point, int side);

#endif
