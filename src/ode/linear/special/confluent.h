/* Equations that come from Bessel's or Whittaker's by a rational change of variable. */
#ifndef DSOLVE_ODE_LINEAR_SPECIAL_CONFLUENT_H
#define DSOLVE_ODE_LINEAR_SPECIAL_CONFLUENT_H

#include "ode/linear/special/choice.h"
#include "ode/linear/special/normal_form.h"

/* (z d/dz)^2 v = (quadratic z^2 + linear z + constant) v, with z = map(x). */
typedef struct {
    Rat map, quadratic, linear, constant;
} Confluent;

/* A basis in named functions, for an equation with the invariant of `model`. */
Choice name_confluent(const NormalForm *form, const Confluent *model);

#endif
