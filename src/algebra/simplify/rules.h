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

/* sec and csc for the reciprocals that stand alone, as terms or as the whole. */
Expr with_secants(Expr e);

/* The shortest form found for a rational function of sines and cosines; and of exponentials. */
Expr shortest_in_waves(Expr e);
Expr shortest_in_hyperbolics(Expr e);

/* ---- powers.c: these look at the outermost node only ---- */

/* The first factor of a term that calls the function of this name, or any for NULL. NULL if there is none. */
Expr called_factor(Expr term, const char *name);

/* Replaces two parts at a time by what `join` makes of them, best pair first, while that shortens the whole. */
Expr join_pairs(Expr e, Expr (*join)(Expr, Expr));

Expr combine_logarithms(Expr sum);
Expr combine_factors(Expr product);
Expr simplify_radical(Expr radical);

/* ---- inverses.c ---- */

Expr combine_inverses(Expr sum);
Expr simplify_call(Expr call);
Expr without_lambert_exponentials(Expr e);

#endif
