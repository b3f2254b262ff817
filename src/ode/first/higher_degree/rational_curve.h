/* Parametrising plane curves of genus 0. */
#ifndef DSOLVE_ODE_FIRST_HIGHER_DEGREE_RATIONAL_CURVE_H
#define DSOLVE_ODE_FIRST_HIGHER_DEGREE_RATIONAL_CURVE_H

#include "core/expr.h"

/* The tuple [u(t), v(t)] on the irreducible curve = 0, or NULL. Other symbols count as coefficients. */
Expr parametrise(Expr curve, Expr u, Expr v, Expr t);

#endif
