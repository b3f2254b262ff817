/* Solutions of a first-order equation that lie outside its general family. Call these after adding the
 * family. Each candidate is tested, and left out if it fails the equation or belongs to the family. */
#ifndef DSOLVE_ODE_FIRST_SINGULAR_H
#define DSOLVE_ODE_FIRST_SINGULAR_H

#include "ode/ode.h"

/* The candidate y = value(x). */
void add_singular(Solutions *out, const Ode *ode, Expr value);

/* The curve = 0, which is known to solve the equation or its form without radicals. */
void add_singular_curve(Solutions *out, const Ode *ode, Expr curve);

/* The curves on which `divisor`, an expression in x and y, vanishes: those that dividing by it lost. */
void add_lost_solutions(Solutions *out, const Ode *ode, Expr divisor);

/* Whether a singular solution is short enough to list, and free of 0^n, whose value depends on n. */
bool is_presentable(Expr e);

/* The zeros of e that have a short closed form, without the complex ones if the equation is real. */
List real_zeros(Expr e, Expr variable, const Ode *ode);

#endif
