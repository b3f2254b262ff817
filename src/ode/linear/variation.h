/* Variation of parameters. */
#ifndef DSOLVE_ODE_LINEAR_VARIATION_H
#define DSOLVE_ODE_LINEAR_VARIATION_H

#include "ode/linear/family.h"
#include "ode/linear/operator.h"

/* The functions z[i] for which the sum of basis[i]*integral(z[i]*f) solves a(y) = f. They are a basis for
 * the adjoint. Unless `exact`, they may be off by a common constant factor. */
List dual_basis(Operator a, List basis, bool exact);

/* A solution of a(y) = forcing, given the dual basis. */
Expr varied_solution(List basis, List duals, Expr forcing, Expr x);

/* A solution for the part of the forcing that needs no integration, which is taken out of `*forcing`. */
Expr direct_particular(Operator a, List basis, Expr *forcing);

/* A solution of a(y) = forcing, by both means. */
Expr particular_solution(Operator a, List basis, Expr forcing);

#endif
