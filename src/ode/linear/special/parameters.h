/* Short forms of the parameters and arguments of named functions. */
#ifndef DSOLVE_ODE_LINEAR_SPECIAL_PARAMETERS_H
#define DSOLVE_ODE_LINEAR_SPECIAL_PARAMETERS_H

#include "algebra/rat.h"

/* A number comes out as one, however it is disguised. */
Expr neat(Expr e);
Expr neat_rat(Rat r);

/* A square root, with a sign that looks positive. */
Expr neat_root(Rat square);

/* The printed size, with a surcharge on I. */
slong reading_cost(Expr e);

/* The order in which to list parameters: ascending where they differ by a number, else from the shortest. */
int compare_parameters(Expr a, Expr b);

#endif
