/* Overdetermined systems of linear ordinary differential equations. */
#ifndef DSOLVE_ODE_NONLINEAR_DIFFERENTIAL_SYSTEM_H
#define DSOLVE_ODE_NONLINEAR_DIFFERENTIAL_SYSTEM_H

#include "algebra/poly.h"
#include "ode/ode.h"

/* The sum over j of operators[j] applied to unknown j vanishes. An operator's k-th coefficient goes with the k-th
 * derivative. */
typedef struct LinearCondition {
    struct LinearCondition *next;
    Poly operators[];
} LinearCondition;

/* A condition with zero operators, put before `next`. */
LinearCondition *linear_condition(Context *cx, int unknowns, LinearCondition *next);

/* Independent solutions, each a tuple of functions of x: all of them, unless a scalar equation is left that the
 * dispatcher cannot solve. The conditions are used up. */
List solve_linear_conditions(LinearCondition *conditions, int unknowns, Expr x, const Ode *parent);

#endif
