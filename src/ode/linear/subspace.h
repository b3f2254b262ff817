/* A part of a linear equation's solution space, and its completion by reduction of order. */
#ifndef DSOLVE_ODE_LINEAR_SUBSPACE_H
#define DSOLVE_ODE_LINEAR_SUBSPACE_H

#include "ode/linear/exponential.h"
#include "ode/linear/family.h"

typedef struct {
    List basis;
    Operator annihilator; /* monic: a right factor of the equation's operator */
    List steps;           /* of the smaller problems that gave the basis */
} Subspace;

Subspace empty_subspace(Expr x);

Operator annihilator_of(Hyperexponentials found, Expr x);

/* Adds the solution `shown`, whose logarithmic derivative is `rate`, unless it is there already. */
void include_solution(Subspace *known, Rat rate, Expr shown);
void include_hyperexponentials(Subspace *known, Hyperexponentials found);

/* Adds the solutions of a right factor, through the dispatcher. False, with no change, if it is unsolved or
 * shares a solution with the subspace. */
bool include_factor(Subspace *known, const Ode *ode, Operator factor);

/* The right factor of `a` whose solutions make zero the first integrals that a subspace of the adjoint's
 * solutions gives. `dual` annihilates that subspace. */
Operator factor_from_adjoint(Operator a, Operator dual);

/* Adds the general solution of the equation, whose operator is a multiple of `a`. False if the subspace is empty or the
 * left factor is unsolved. */
bool add_completed(Solutions *out, const Ode *ode, Operator a, Subspace known);

/* The same, from the span of these solutions. */
bool add_hyperexponential_family(Solutions *out, const Ode *ode, Operator a, Hyperexponentials found);

#endif
