/* Chini's test, which Abel equations share. */
#ifndef DSOLVE_ODE_FIRST_SEARCH_CHINI_H
#define DSOLVE_ODE_FIRST_SEARCH_CHINI_H

#include "ode/first/search/field.h"

/* z' = f z^n + g z + h, for a function z of x and y and functions f, g, h of x. */
typedef struct {
    Expr z, n;
    Rat f, g, h;
} Chini;

/* Solves it if h is zero or its invariant is constant. */
bool solve_constant_invariant(Solutions *out, const Field *field, Chini chini);

#endif
