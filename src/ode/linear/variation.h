/* Variation of parameters. */
#ifndef DSOLVE_ODE_LINEAR_VARIATION_H
#define DSOLVE_ODE_LINEAR_VARIATION_H

#include "ode/linear/operator.h"

/* The functions z[i] for which the sum of basis[i]*integral(z[i]*f) solves a(y) = f. They are a basis for
 * the adjoint. Unless `exact`, they may be off by a common constant factor. */
List dual_basis(Operator a, List basis, bool exact);

/* A solution of a(y) = forcing, given the dual basis. */
Expr varied_solution(List basis, List duals, Expr forcing, Expr x);

/* A particular solution in short form, without terms that are multiples of the basis. */
Expr tidy_particular(Expr particular, List basis, Expr x);

#endif
