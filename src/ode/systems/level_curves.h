/* The last step of a reduction by first integrals, in elliptic or circular functions. */
#ifndef DSOLVE_ODE_SYSTEMS_LEVEL_CURVES_H
#define DSOLVE_ODE_SYSTEMS_LEVEL_CURVES_H

#include "ode/initial.h"

/* What is left of a system. */
typedef struct {
    List unknowns, rates;
    List relations; /* still to use */
    List values;    /* of the original unknowns */
} Remainder;

/* For two unknowns and one relation. Adds explicit solutions of `ode`, through `start` if that is not NULL. */
bool solve_on_level_curve(Solutions *out, const Ode *ode, Remainder remainder, const InitialValues *start);

#endif
