/* The rewritings that `simplify` chooses among. Each keeps the value, on the principal branches. */
#ifndef DSOLVE_ALGEBRA_SIMPLIFY_RULES_H
#define DSOLVE_ALGEBRA_SIMPLIFY_RULES_H

#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "core/traverse.h"

/* The shortest of r as a fraction, in factors and in terms. */
Expr best_shape(Rat r);

/* ---- waves.c ---- */

bool is_wave(Expr e); /* a sine or cosine */

/* Products of circular or hyperbolic functions of one angle in their shortest form, such as tan for sin/cos. */
Expr merge_quotients(Expr e);

/* The shortest form found for a rational function of sines and cosines; and of exponentials. */
Expr shortest_in_waves(Expr e);
Expr shortest_in_hyperbolics(Expr e);

/* ---- powers.c: these look at the outermost node only ---- */

Expr combine_logarithms(Expr sum);
Expr combine_complementary_angles(Expr sum);
Expr combine_powers(Expr product);
Expr simplify_radical(Expr radical);

#endif
