/* Calculus along a solution, whether it is explicit, implicit or parametric. */
#ifndef DSOLVE_ODE_CURVE_H
#define DSOLVE_ODE_CURVE_H

#include "numeric/ball.h"
#include "ode/ode.h"

typedef struct {
    const Ode *ode;
    List constants;
    List dependents; /* the unknowns and the parameter; none for an explicit solution */
    List relations;  /* expressions that vanish along it; none for an explicit solution */

    /* Each unknown and its derivatives up to its order, and their values in x and the dependents. */
    List jets, values;

    /* Symbols that the relations give in closed form, and the relations that give none. */
    List eliminated, replacements, open;
} Curve;

/* Fails as undefined if the relations do not determine the unknowns. */
Curve *curve_of(const Solution *solution, const Ode *ode);

/* The derivative of e by x, or by a constant at fixed x, with the dependents following the relations. */
Expr diff_along(const Curve *curve, Expr e, Expr variable);

/* e, in x and the jets, with the values and the closed forms put in. */
Expr restrict_to(const Curve *curve, Expr e);

/* A sample point, moved by Newton's method until the open relations hold; NULL if that fails. */
Point *point_on(const Curve *curve, int sample, slong precision);

#endif
