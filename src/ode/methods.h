/* The table of methods. */
#ifndef DSOLVE_ODE_METHODS_H
#define DSOLVE_ODE_METHODS_H

#include "ode/ode.h"

/* The method after `previous` (the first for NULL), or NULL after the last. */
const Method *next_method(const Method *previous);

/* Runs one method within its share, and checks the answer if the problem is the user's own. */
bool try_method(const Method *method, const Ode *ode, Solutions *out);

#endif
