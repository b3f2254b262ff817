/* The elementary factor before a named function. It matters only up to a constant. */
#ifndef DSOLVE_ODE_LINEAR_SPECIAL_PREFACTOR_H
#define DSOLVE_ODE_LINEAR_SPECIAL_PREFACTOR_H

#include "algebra/rat.h"

/* exp(integral rate), written as by `tidy_product`. */
Expr factor_with_rate(Rat rate, Expr x, bool is_bounded);

/* About the printed size of that. */
slong factor_cost(Rat rate);

/* A constant multiple of e, with its powers collected. If `is_bounded`, x is taken to lie between the
 * singular points, so that bases read 1 - x and not x - 1. */
Expr tidy_product(Expr e, Expr x, bool is_bounded);

#endif
