/* What the methods for nonlinear systems share. */
#ifndef DSOLVE_ODE_SYSTEMS_REDUCTION_H
#define DSOLVE_ODE_SYSTEMS_REDUCTION_H

#include "ode/initial.h"

/* The highest derivative of each unknown, where the system is linear in them and determines them. */
bool highest_derivatives(List *values, const Ode *ode);

/* The system unknowns[i]' = rates[i]. */
const Ode *system_with_rates(const Ode *parent, List unknowns, List rates);

List list_without(List list, int index);

/* The root of e in the symbol z, if e is linear in it; else NULL. */
Expr linear_root(Expr e, Expr z);

/* e with the unknowns of `ode` and their derivatives replaced by those of an explicit solution. */
Expr on_solution(Expr e, const Ode *ode, const Solution *solution);

/* Solves `inner`, and adds the solutions of `ode` whose unknowns are `values`, in x and the jets of `inner`.
 * A solution that is not explicit is used only if `ode` has all the unknowns of `inner`.
 * If `start` is not NULL, only the solutions that have those initial values of `ode` are found. */
bool solve_and_lift(Solutions *out, const Ode *ode, const Ode *inner, List values, const InitialValues *start);

/* `solve_ode` for a problem in some of the unknowns of `ode`, with `start` as above. */
bool solve_inner(Solutions *found, const Ode *ode, const Ode *inner, const InitialValues *start);

Expr at_start(Expr e, const InitialValues *start, Expr x);

/* A method that can carry initial values through its stages; `start` is NULL for the general solution. */
typedef bool StagedMethod(const Ode *ode, const InitialValues *start, Solutions *out);

/* Runs it from the user's initial values, if there are such; else, or if that fails, for the general solution.
 * An answer with the initial values is final, even if it is not explicit; a general one in its place is provisional. */
bool solve_staged(StagedMethod *method, const Ode *ode, Solutions *out);

/* Solves p' = rate, and adds the solutions of `ode` whose unknowns are `values`, functions of p and x.
 * `first` is the initial value of p, or NULL. */
bool solve_for_parameter(Solutions *out, const Ode *ode, Expr p, Expr rate, List values, const InitialValues *first);

/* Adds the solution in which the unknowns are `values`, and `clock` relates their parameter to x. */
Solution *add_parametric_system(Solutions *out, const Ode *ode, Expr parameter, Expr clock, List values);

/* Marks the answer as provisional unless it is explicit. False if it has no general solution. */
bool prefer_explicit(Solutions *out);

#endif
