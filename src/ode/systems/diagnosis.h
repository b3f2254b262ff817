/* Why a system has no general solution. */
#ifndef DSOLVE_ODE_SYSTEMS_DIAGNOSIS_H
#define DSOLVE_ODE_SYSTEMS_DIAGNOSIS_H

#include "ode/ode.h"

/* Fails with the cause if the system is shown to be inconsistent or underdetermined; else returns. */
void explain_unsolved_system(const Ode *ode);

#endif
