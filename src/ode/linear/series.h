/* Truncated series solutions, on request only. */
#ifndef DSOLVE_ODE_LINEAR_SERIES_H
#define DSOLVE_ODE_LINEAR_SERIES_H

#include "algebra/poly.h"
#include "ode/ode.h"

typedef struct {
    const Ode *ode;
    Expr t;      /* the local variable, which vanishes at the point */
    Expr t_of_x; /* x - point, or 1/x */
    Expr x_of_t;
    int order; /* the first power of t that is left out */
} Expansion;

/* The terms of e below t^count. Fails as unsolved unless e is a power series in t. */
Poly taylor_polynomial(Expr e, Expr t, int count);

/* frobenius.c: a linear equation at an ordinary or a regular singular point. */
bool add_frobenius_series(Solutions *out, const Expansion *at);

#endif
