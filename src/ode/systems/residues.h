/* Solutions of z' = A z + b for a constant matrix A, computed without naming any eigenvalue. */
#ifndef DSOLVE_ODE_SYSTEMS_RESIDUES_H
#define DSOLVE_ODE_SYSTEMS_RESIDUES_H

#include "ode/systems/flow.h"

/* The sum, over the roots r of an irreducible polynomial, of exp(r*t) * terms[k] * t^k/k!. */
typedef struct {
    Poly polynomial; /* monic */
    Rat root;        /* the value if the polynomial is linear; else the symbol r */
    Matrix terms;    /* one row for each k, one column for each variable; polynomials in r of lower degree */
} Eigenmode;

typedef struct {
    int count, capacity;
    Eigenmode *at;
} Eigenmodes;

/* The mode with this polynomial, which is added if it is new. It stays in place until the next is added. */
Eigenmode *mode_for(Eigenmodes *modes, const Flow *flow, Poly polynomial);
void add_to_mode(Eigenmode *mode, int power, int variable, Rat value);

/* The solution for the forcing b that has the value `start` at t = 0; some particular one if `start` is NULL. */
Eigenmodes response(const Flow *flow, Eigenmodes forcing, const Rat *start);

/* Solutions for b = 0. Taken at each root of their polynomials, they are a basis. */
Eigenmodes free_modes(const Flow *flow);

/* Subtracts free modes from the resonant ones of a particular solution, to clear one term for each. */
void remove_free_parts(Eigenmodes particular, Eigenmodes unforced);

#endif
