/* Removing radicals and parameters from families of curves, and branches that repeat one another. */
#ifndef DSOLVE_ODE_FIRST_HIGHER_DEGREE_ELIMINATE_H
#define DSOLVE_ODE_FIRST_HIGHER_DEGREE_ELIMINATE_H

#include "ode/ode.h"

/* The product of the distinct factors of e's numerator that hold the variable and can vanish. */
Expr essential_part(Expr e, Expr variable);

/* The outermost root in e of something that holds one of the variables, or NULL. */
Expr find_radical(Expr e, List variables);

/* An expression without such roots that vanishes where e does, for any of their branches. */
Expr without_radicals(Expr e, List variables);

/* How hard the general solutions are to read and use; for choosing between answers. */
slong burden(const Solutions *solutions);

void append_solutions(Solutions *out, const Solutions *more);

/* Adds a solution, and if it is parametric, without its parameter where that is not much longer. */
void add_without_parameter(Solutions *out, const Ode *ode, const Solution *solution);

/* The candidate singular solution x = X(t), y = Y(t). */
void add_singular_path(Solutions *out, const Ode *ode, Expr t, Expr x, Expr y);

/* Drops each general branch that is an earlier one with its constant renamed, as (C - x)^2 is (C + x)^2. */
void merge_branches(Solutions *solutions, const Ode *ode);

#endif
