/* Steps and impulses. */
#ifndef DSOLVE_ALGEBRA_SWITCHES_H
#define DSOLVE_ALGEBRA_SWITCHES_H

#include "core/expr.h"

bool is_impulse(Expr e); /* dirac or a derivative of it */
bool is_step(Expr e);    /* heaviside, sign or abs */
bool is_switch(Expr e);

/* A step on the side where its argument has this sign. */
Expr step_value(Expr step, int sign);

Expr without_impulses(Expr e);

/* e with the given steps frozen: all with their arguments on one side, all on the other, and each argument
 * on the other with just those that it implies. Sample points need not reach every side of a step, but these do. */
List on_each_side(Expr e, List steps);

/* What must vanish for e to be zero as a distribution in x: e on each side of its steps in x, and the weight of
 * each impulse whose argument is linear in x. */
List distribution_parts(Expr e, Expr x);

/* The value of the first case whose inequality holds, else `otherwise`, in terms of heaviside. */
Expr piecewise(List values, List inequalities, Expr otherwise);

#endif
