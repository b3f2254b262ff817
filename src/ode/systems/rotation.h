/* Polar coordinates. */
#ifndef DSOLVE_ODE_SYSTEMS_ROTATION_H
#define DSOLVE_ODE_SYSTEMS_ROTATION_H

#include "core/expr.h"

/* The derivative of e by the angle of a rotation in the plane of u and v. */
Expr turned(Expr e, Expr u, Expr v);

/* e at the distance r along the first axis. */
Expr on_axis(Expr e, List coordinates, Expr r);

List polar_point(Expr r, Expr angle);

#endif
