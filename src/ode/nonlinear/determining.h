/* Linear partial differential equations, such as those for symmetries and integrating factors, solved by trial forms.
 */
#ifndef DSOLVE_ODE_NONLINEAR_DETERMINING_H
#define DSOLVE_ODE_NONLINEAR_DETERMINING_H

#include "ode/ode.h"

typedef struct Determining Determining;

/* A new unknown function, applied to the symbols. */
Expr unknown_function(List arguments);

/* The conditions are linear and homogeneous in the unknown functions, and must hold identically in x and the jets
 * of the problem. */
const Determining *determining_new(const Ode *ode, List conditions, List functions);

/* Independent solutions that combine the trials. A trial, like a solution, is a tuple with a value for each unknown
 * function. The weights are functions of `variable`, or constants if that is NULL. None if the share runs out. */
List solve_determining(const Determining *system, List trials, Expr variable, int64_t share);

#endif
