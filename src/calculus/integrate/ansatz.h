/* The guess that the Risch-Norman method makes, and its solution. */
#ifndef DSOLVE_CALCULUS_INTEGRATE_ANSATZ_H
#define DSOLVE_CALCULUS_INTEGRATE_ANSATZ_H

#include "calculus/integrate/methods.h"

enum { MOST_GENERATORS = 10 };

typedef struct {
    int of[MOST_GENERATORS];
} Exponents;

/* The integral of `target` as a combination of monomial/denominator and of the extras. */
typedef struct {
    Expr x;
    Rat target, denominator;
    List generators, extras;
    Exponents *monomials;
    int monomial_count;
} Ansatz;

/* The antiderivative, or NULL if the ansatz holds none. */
Expr solve_ansatz(const Ansatz *ansatz);

#endif
