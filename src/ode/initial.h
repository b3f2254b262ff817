/* Initial value problems, for methods that apply the conditions between their stages. */
#ifndef DSOLVE_ODE_INITIAL_H
#define DSOLVE_ODE_INITIAL_H

#include "ode/ode.h"

typedef struct {
    Expr point;
    List jets, values; /* each unknown in turn, with its derivatives below its order */
} InitialValues;

/* True if the problem is the user's own (or one of `solve_initial`), and its conditions give exactly the
 * initial values at one finite point. */
bool initial_values(InitialValues *result, const Ode *ode);

/* For each unknown, the Taylor polynomial that has its initial values. If `accelerated`, that of a single
 * equation has one more term, where the equation gives it. */
List initial_motion(InitialValues initial, const Ode *ode, bool accelerated);

/* Appends the checked solutions of an initial value problem, all marked `fitted`. A method that builds
 * its answer from them marks that `fitted` too. */
bool solve_initial(Solutions *out, const Ode *parent, List equations, Expr x, List unknowns, InitialValues initial);

#endif
