/* Polynomial and rational solutions, for an operator whose coefficients are rational in x. */
#ifndef DSOLVE_ODE_LINEAR_RATIONAL_H
#define DSOLVE_ODE_LINEAR_RATIONAL_H

#include "ode/linear/operator.h"

typedef struct {
    Rat *basis; /* of the homogeneous equation */
    int count;
    Rat particular; /* NULL if there is none */
} RationalSolutions;

/* The solutions of a(y) = forcing up to this degree. The forcing is rational, and may be zero. */
RationalSolutions polynomial_solutions(Operator a, Rat forcing, slong degree);

/* All rational solutions, for generic values of the parameters. */
RationalSolutions rational_solutions(Operator a, Rat forcing);

#endif
