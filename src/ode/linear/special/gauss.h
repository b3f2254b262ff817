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

/* The model for an equation with three singular points. */
bool find_moebius_model(Gauss *model, const NormalForm *form);

/* A model of degree two or more for an equation with regular singular points only. */
bool find_covering(Gauss *model, const NormalForm *form);

/* A basis from a model and a gauge transformation, where the map is a Moebius map or a power of one. */
bool find_gauged_model(Choice *choice, const NormalForm *form);

#endif
