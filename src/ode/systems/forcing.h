/* Sorting the terms of the forcing b(t) by how the response to them is found. */
#ifndef DSOLVE_ODE_SYSTEMS_FORCING_H
#define DSOLVE_ODE_SYSTEMS_FORCING_H

#include "ode/systems/residues.h"

/* The sum of shapes[i] * vectors[i], where each vector is a tuple. */
typedef struct {
    List shapes, vectors;
} Inputs;

typedef struct {
    Eigenmodes modes; /* exponential polynomials, in the time since the origin */
    Inputs steps;     /* a shape is the moment at which its vector, a function of t, is switched on */
    Inputs impulses;  /* a shape is the moment of an impulse, and its vector is constant */
    Inputs others;    /* the vectors are constant */

    /* The modes hold these symbols for complex rates, which would leave common factors in their amplitudes. */
    List stand_ins, rates;
} Forcing;

Forcing sort_forcing(const Flow *flow, List b, Expr t, Expr origin);

#endif
