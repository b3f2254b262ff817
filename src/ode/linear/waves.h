/* Sums of polynomials times exponentials, sines and cosines: the forcing that undetermined coefficients solve. */
#ifndef DSOLVE_ODE_LINEAR_WAVES_H
#define DSOLVE_ODE_LINEAR_WAVES_H

#include "core/expr.h"

/* amplitude * t^degree * exp(growth*t) * cos(angle), or with sin(angle). The angle is linear in t, or 0. */
typedef struct {
    Expr amplitude, growth, angle;
    int degree;
    bool is_sine;
} Wave;

typedef struct {
    Wave *at;
    int count;
} Waves;

/* e as a sum of unlike waves in t. False if it is none. */
bool waves_of(Waves *waves, Expr e, Expr t);

#endif
