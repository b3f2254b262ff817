/* Short forms. Both functions keep every value, principal branches included, and never fail for size:
 * a rewriting that runs out of its share of work is passed over. */
#ifndef DSOLVE_ALGEBRA_SIMPLIFY_H
#define DSOLVE_ALGEBRA_SIMPLIFY_H

#include "core/expr.h"

/* About the number of names, numbers and operators that e prints as. */
slong printed_size(Expr e);
Expr shorter(Expr a, Expr b); /* a on a tie; b may be NULL */

/* Quick: the shorter of e and its cancelled and factored forms. */
Expr tidy(Expr e);

/* Thorough: the shortest form found, with all the identities known. */
Expr simplify(Expr e);

#endif
