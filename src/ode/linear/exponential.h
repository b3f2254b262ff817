/* Solutions with a rational logarithmic derivative, for an operator whose coefficients are rational in x. */
#ifndef DSOLVE_ODE_LINEAR_EXPONENTIAL_H
#define DSOLVE_ODE_LINEAR_EXPONENTIAL_H

#include "ode/linear/operator.h"

/* factor*exp(integral of rate). Two whose quotient is rational share one `rate`, as a pointer. */
typedef struct {
    Rat rate, factor;
    /* A real operator's other solutions come in conjugate pairs, shown as a real and an imaginary part. */
    enum { SHOW_WHOLE, SHOW_REAL_PART, SHOW_IMAGINARY_PART } shown;
} Hyperexponential;

typedef struct {
    Hyperexponential *at;
    int count;
} Hyperexponentials;

/* A basis of their span, for generic values of the parameters. */
Hyperexponentials exponential_solutions(Operator a);

/* The same for those whose power of this degree is rational. */
Hyperexponentials radical_solutions(Operator a, slong degree);

Rat hyperexponential_rate(Hyperexponential y, Expr x);

/* Up to a constant factor. */
Expr hyperexponential_expr(Hyperexponential y, Expr x);

#endif
