/* The roots of a mode's polynomial in real form, and amplitudes at them. */
#ifndef DSOLVE_ODE_SYSTEMS_SPECTRUM_H
#define DSOLVE_ODE_SYSTEMS_SPECTRUM_H

#include "ode/systems/residues.h"

/* The roots centre + real[i] +- I*imaginary[i]: a single one where imaginary[i] is 0. */
typedef struct {
    Rat centre;
    List real, imaginary;
    Expr polynomial;    /* if not NULL, there is one entry, in r, which runs over the roots of this */
    int degree;         /* of that polynomial */
    bool is_hyperbolic; /* there is one entry, for the roots centre +- imaginary[0] */
} Spectrum;

typedef struct {
    Expr real, imaginary;
} Complex;

/* With `joins_pairs`, two roots whose radical holds parameters form one hyperbolic entry. */
Spectrum spectrum_of(const Eigenmode *mode, Expr r, bool joins_pairs);

/* A polynomial in r, taken at one of the roots. */
Complex amplitude_at(Rat amplitude, Expr r, const Spectrum *spectrum, int root);

Complex rate_at(const Spectrum *spectrum, int root);

#endif
