/* Fitting the constants to the user's conditions. */
#ifndef DSOLVE_ODE_CONDITIONS_H
#define DSOLVE_ODE_CONDITIONS_H

#include "ode/ode.h"

/* The members of the families that meet the conditions. Fails as unsolved, or as having no solution. */
Solutions apply_conditions(const Solutions *general, const Ode *ode);

#endif
