/* The places inside an interval where an integrand or its antiderivative may be singular. */
#ifndef DSOLVE_CALCULUS_INTEGRATE_ZEROS_H
#define DSOLVE_CALCULUS_INTEGRATE_ZEROS_H

#include "core/expr.h"

/* The ends are real or infinite, in either order. */
typedef struct {
    Expr x, from, to;
} Interval;

/* 1 or -1 as a is above or below b, and 0 if they are equal. Fails, naming the difference, if its sign is unknown. */
int compare_places(Expr a, Expr b);

/* Whether e is not real, for general real values of its symbols. False means that it may be. */
bool is_off_axis(Expr e);

/* Adds points of the open interval, among them all where e has a pole, a branch point or a jump.
 * False if they cannot all be found. Fails where that depends on an unknown sign. */
bool add_singular_points(List *points, Expr e, Interval interval);

/* In confirm.c: whether `value` can be trusted as the integral of e over a piece without singular points. */
bool is_confirmed(Expr value, Expr e, Expr antiderivative, Interval piece);

#endif
