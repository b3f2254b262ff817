/* From the roots of a characteristic polynomial to a real basis. */
#ifndef DSOLVE_ODE_LINEAR_MODES_H
#define DSOLVE_ODE_LINEAR_MODES_H

#include "algebra/poly.h"

/* The root `growth` where the frequency is 0; else the two roots growth + I*frequency and
 * growth - I*frequency. */
typedef struct {
    Expr growth, frequency;
    int multiplicity;
} Mode;

typedef struct {
    Mode *at;
    int count;
} Modes;

/* All roots of p. They are paired where p is real and they are known, or appear, not to be. */
Modes real_modes(Poly p);

/* exp(growth*t), which is written u^growth where t is log(u). */
Expr growth_factor(Expr growth, Expr t);

/* The functions t^k*exp(growth*t), times the cosine and the sine of frequency*t for a pair. */
List mode_basis(Modes modes, Expr t);

#endif
