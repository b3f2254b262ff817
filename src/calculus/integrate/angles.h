/* What the substitutions for functions of an angle share. */
#ifndef DSOLVE_CALCULUS_INTEGRATE_ANGLES_H
#define DSOLVE_CALCULUS_INTEGRATE_ANGLES_H

#include "calculus/integrate/methods.h"

/* The angle rate*x, and the variable t that stands for one of its functions. */
typedef struct {
    Expr x, t, rate;
    bool is_hyperbolic;
} Angle;

/* Whether e is a call of sin, cos, tan, cot, sec or csc; or of their hyperbolic kin. */
bool is_circular_ratio(Expr e);
bool is_hyperbolic_ratio(Expr e);

/* The largest rate of which all are whole multiples, or NULL. */
Expr common_rate(List rates);

/* An antiderivative in t as one in x. It may change by a step function. */
Expr from_sine_or_cosine(Expr result, const Angle *angle, bool is_sine);
Expr from_tangent(Expr result, const Angle *angle);

#endif
