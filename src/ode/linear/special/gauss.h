/* Equations that come from Gauss's hypergeometric equation by a rational change of variable. */
#ifndef DSOLVE_ODE_LINEAR_SPECIAL_GAUSS_H
#define DSOLVE_ODE_LINEAR_SPECIAL_GAUSS_H

#include "ode/linear/special/choice.h"
#include "ode/linear/special/normal_form.h"

/* The equation in z = map(x) with these exponent differences at z = 0, 1 and infinity. */
typedef struct {
    Rat map;
    Expr differences[3];
} Gauss;

/* A basis in named functions, for an equation with the invariant of `model`. It may be empty where the
 * equation is reducible. */
Choice name_gauss(const NormalForm *form, const Gauss *model);

/* The invariant in x of the model. */
Rat gauss_invariant(const Gauss *model, Expr x);

/* A model of degree two or more for an equation with regular singular points only. */
bool find_covering(Gauss *model, const NormalForm *form);

#endif
