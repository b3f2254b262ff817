/* Readings of typed equations that need to know the unknowns and the variable. */
#ifndef DSOLVE_SYNTAX_MISREADINGS_H
#define DSOLVE_SYNTAX_MISREADINGS_H

#include "core/expr.h"

/* The equations with each form M*dx + N*dy = 0 written as M + N*y'(x) = 0. The unknowns and the variable,
 * as the caller gave them or NULL, say which differential is which; else t, or else x, is the variable. */
Expr read_differentials(Expr equations, Expr unknowns, Expr variable);

/* Fails where a product that lacks its sign has been read as a name or a function: xy, sinx, x(x + 1). */
void refuse_misreadings(Expr equations, List unknowns, Expr x);

#endif
