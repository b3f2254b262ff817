/* Parametrising plane curves of genus 0. */
#ifndef DSOLVE_ODE_FIRST_HIGHER_DEGREE_RATIONAL_CURVE_H
#define DSOLVE_ODE_FIRST_HIGHER_DEGREE_RATIONAL_CURVE_H

#include "core/expr.h"

/* The tuple [u(t), v(t)] on the irreducible curve = 0, or NULL. Other symbols count as coefficients. */
Expr parametrise(Expr curve, Expr u, Expr v, Expr t);

/* The same for curves that need one root: of a rational function of t, or a square root of a polynomial.
 * The result may hold the symbol `sign`, for which 1 and -1 give two branches. */
Expr parametrise_with_root(Expr curve, Expr u, Expr v, Expr t, Expr sign);

#endif
