/* What the reductions share: posing the smaller problem, and the second stage after it. */
#ifndef DSOLVE_ODE_NONLINEAR_STAGES_H
#define DSOLVE_ODE_NONLINEAR_STAGES_H

#include "ode/ode.h"

/* `solve_ode` for a problem that is one of several to try, within a share of its own. */
bool solve_reduced(const Ode *reduced, Solutions *out);

/* Turns one solution of the reduced problem into solutions of the given one. */
typedef struct Lift {
    bool (*run)(const struct Lift *lift, const Solution *solution, Solutions *out);
    const Ode *ode, *reduced;
} Lift;

/* Solves the reduced problem and lifts each solution, with its steps. True if a general one comes of it. */
bool reduce_and_lift(Solutions *out, const Lift *lift);

/* Solves `integral` = 0: a first integral with its constant, or a branch of the equation. Its singular solutions
 * are kept only if they solve the equation too. */
bool solve_intermediate(Solutions *out, const Ode *ode, Expr integral);

/* Marks the solutions from number `first` on as singular, and keeps those that are short and solve the equation. */
void keep_as_singular(Solutions *out, int first, const Ode *ode);

/* True the first time that this call asks about the equation and the key, so that no failure is repeated. */
bool is_first_try(const Ode *ode, Expr key);

/* Records that the equation is a linear one in disguise. If that is beyond reach, no search will do better. */
void mark_linearised(const Ode *ode);
bool was_linearised(const Ode *ode);

/* The equation, or its numerator, with the highest derivative not under a common factor. */
Expr essential_equation(const Ode *ode);

#endif
