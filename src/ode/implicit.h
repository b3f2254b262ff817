/* From relations to explicit solutions, and constants in their simplest place. */
#ifndef DSOLVE_ODE_IMPLICIT_H
#define DSOLVE_ODE_IMPLICIT_H

#include "ode/ode.h"

/* Adds the solutions of relation = 0, an expression in x, y and constants: explicit branches where those
 * are short, else the relation itself, tidied. */
void add_relation(Solutions *out, const Ode *ode, Expr relation);

/* The same for first_integral(x, y) = C, with a new constant. */
void add_first_integral(Solutions *out, const Ode *ode, Expr first_integral);

/* Renames combinations such as 2*C or exp(C) to C, where C occurs in no other way. */
void absorb_constants(Solution *solution, const Ode *ode);

/* Absorbs the constants of each solution, and drops those that then repeat. For answers that came from
 * smaller problems, where the constants of earlier stages were fixed. */
void merge_families(Solutions *found, const Ode *ode);

#endif
