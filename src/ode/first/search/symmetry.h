/* From a point symmetry xi d/dx + eta d/dy, or an integrating factor, to the solution of a first-order equation. */
#ifndef DSOLVE_ODE_FIRST_SEARCH_SYMMETRY_H
#define DSOLVE_ODE_FIRST_SEARCH_SYMMETRY_H

#include "ode/first/search/field.h"

/* Coordinates in x and y in which the symmetry is d/d(shift), and leaves `invariant` fixed. */
typedef struct {
    Expr invariant, shift;
} Canonical;

/* False if they are not found. `parent` is any problem, of any order: the orbits may go to the dispatcher. */
bool canonical_coordinates(Canonical *coordinates, const Ode *parent, Expr xi, Expr eta, Expr x, Expr y);

/* Solves by canonical coordinates or by the symmetry's integrating factor, whichever is shorter. Here and
 * below, x and y are those of the field: take `field_of(ode, false)` for the equation's own. */
bool solve_by_symmetry(Solutions *out, const Field *field, Expr xi, Expr eta);

/* Solves an equation for which mu*(dy - slope dx) is exact. */
bool solve_by_multiplier(Solutions *out, const Field *field, Expr mu);

/* Solves an equation for which u' = speed*rate(t) at t = u, where `speed` is a function of x. */
bool solve_by_invariant(Solutions *out, const Field *field, Expr u, Expr speed, Expr rate, Expr t);

#endif
