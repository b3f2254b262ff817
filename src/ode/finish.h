/* The last steps for an answer to the user's own problem. */
#ifndef DSOLVE_ODE_FINISH_H
#define DSOLVE_ODE_FINISH_H

#include "ode/ode.h"

/* Checks each candidate, drops those that fail or repeat, and puts the general ones first. */
void finish_solutions(Solutions *found, const Ode *ode);

#endif
