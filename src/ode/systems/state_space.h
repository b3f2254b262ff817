/* A linear system as z' = A z + b, whatever its orders and constraints. */
#ifndef DSOLVE_ODE_SYSTEMS_STATE_SPACE_H
#define DSOLVE_ODE_SYSTEMS_STATE_SPACE_H

#include "ode/ode.h"
#include "ode/systems/linear_forms.h"

typedef struct {
    List state; /* z, as symbols; none if the constraints fix everything */
    List jets;  /* the unknown or derivative that each of them is */
    Matrix a;
    List forcing;
    List outputs; /* the unknowns, as linear expressions in z */
} StateSpace;

typedef enum { SYSTEM_REGULAR, SYSTEM_NONLINEAR, SYSTEM_INCONSISTENT, SYSTEM_UNDERDETERMINED } Regularity;

/* Fills in `space` for a regular system. */
Regularity to_state_space(StateSpace *space, const Ode *ode);

/* Adds the solution in which z has these values. */
void add_state(Solutions *out, const Ode *ode, const StateSpace *space, List values);

#endif
