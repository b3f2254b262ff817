/* Solving equations. */
#ifndef DSOLVE_ALGEBRA_SOLVE_H
#define DSOLVE_ALGEBRA_SOLVE_H

#include "core/expr.h"

/* Candidates for x from e = 0, by factoring, roots of polynomials and inverting functions. They are not
 * checked: one may hold on part of the domain, as x = y^2 does for sqrt(x) = y, or nowhere. Inverse
 * functions give their principal values and the mirror images, without whole periods.
 * False where some factor is beyond reach; `candidates` then holds those of the others. */
bool isolate(List *candidates, Expr e, Expr x);

/* The solutions of a system of expressions = 0, each a tuple with one value for each unknown, and each
 * substituted back. An unknown left free stands for itself. True with no solutions means that there are
 * none; false means that they were not found. */
bool solve(List *solutions, List expressions, List unknowns);

#endif
