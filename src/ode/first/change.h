/* Changes of variables, for one equation of any order. */
#ifndef DSOLVE_ODE_FIRST_CHANGE_H
#define DSOLVE_ODE_FIRST_CHANGE_H

#include "ode/ode.h"

/* Between (x, y) and a new variable t with a new unknown u. One direction may be left NULL; giving both
 * gives the best answers. The symbols t and u may be x and y themselves, in either order. */
typedef struct {
    Expr t, u;         /* the new symbols */
    Expr old_x, old_y; /* in t and u; for a contact transformation, in the derivatives of u too */
    Expr new_t, new_u; /* in x and y */
} Change;

/* The changes y = old_y(x, u), with the inverse u = new_u(x, y) or NULL; and x <-> y. */
Change change_of_unknown(const Ode *ode, Expr u, Expr old_y, Expr new_u);
Change exchange_of_variables(const Ode *ode);

/* The equation in t and u. It needs `old_x` and `old_y`. */
Expr changed_equation(const Ode *ode, Change change);

/* Adds the solutions of `ode` that correspond to those of `inner`, the problem in t and u: of any kind,
 * singular ones and steps included. True if a general one is among them. */
bool carry_back(Solutions *out, const Ode *ode, const Solutions *found, const Ode *inner, Change change);

/* Solves `equation` = 0, in t and u, through the dispatcher, carries the answer back and notes the change. */
bool solve_changed(Solutions *out, const Ode *ode, Expr equation, Change change);

/* For a first-order solution that is not parametric: its constant as a function of x and y, or NULL. */
Expr first_integral_of(const Solution *solution, const Ode *ode);

#endif
