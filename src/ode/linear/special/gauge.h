/* Gauge transformations y = a w + b w' between equations of order two. */
#ifndef DSOLVE_ODE_LINEAR_SPECIAL_GAUGE_H
#define DSOLVE_ODE_LINEAR_SPECIAL_GAUGE_H

#include "ode/linear/special/choice.h"
#include "ode/linear/special/normal_form.h"

/* y = exp(integral rate) (value*w + slope*w'), where w solves `source`. */
typedef struct {
    NormalForm source;
    Rat rate, value, slope;
} Gauge;

/* Whether all solutions are meromorphic at the place, up to a common factor. Conjugate points are given the
 * benefit of the doubt. */
bool is_apparent(const NormalForm *form, const Singularity *place);

/* A transformation that leads to `target` from the equation with the invariant r. */
bool find_gauge(Gauge *gauge, const NormalForm *target, Rat r);

/* Turns a choice for the source into one for the target. */
Choice gauged(Choice choice, const Gauge *gauge);

#endif
