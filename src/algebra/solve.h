/* Solving equations. */
#ifndef DSOLVE_ALGEBRA_SOLVE_H
#define DSOLVE_ALGEBRA_SOLVE_H

#include "core/expr.h"

/* ---- One equation, unchecked ---- */

/* Candidates for x from e = 0, by factoring, roots of polynomials and inverting functions. They are not
 * checked: one may hold on part of the domain, as x = y^2 does for sqrt(x) = y, or nowhere. Inverse
 * functions give their principal values and the mirror images, without whole periods.
 * False where some factor is beyond reach; `candidates` then holds those of the others. */
bool isolate(List *candidates, Expr e, Expr x);

typedef enum {
    BRANCHES_PRINCIPAL, /* as a textbook gives them: both signs of an even root, else the principal value */
    BRANCHES_REAL,      /* also the mirror images, the odd root of a negative value and the lower branch of W */
    BRANCHES_MIRRORED,  /* all roots of polynomials, as rootof where need be, and the mirror images */
    BRANCHES_ALL,       /* those and the lower branch of W */
} Branches;

typedef struct {
    Expr x;
    Branches branches;
    Expr turns; /* if not NULL, inverse circular functions add this many periods */

    List candidates;
    bool misses_some;  /* there may be solutions on other branches */
    bool has_spurious; /* a candidate may fail, on part of the domain or all of it */
    int depth;
} Isolation;

/* `isolate` with a choice of branches. */
bool find_candidates(Isolation *isolation, Expr e);

/* The function y(x) with e = 0 that passes through (x0, y0), with whole periods added where it needs
 * them. NULL if it is not found in elementary functions and W. */
Expr isolate_through(Expr e, Expr y, Expr x, Expr x0, Expr y0);

/* The sum of multiples[i]*angles[i], for integer multiples of calls of atan, acot, asin and acos, as a
 * vector (`run`, `rise`) in its direction. */
void direction_of_angles(Expr *run, Expr *rise, List angles, List multiples);

/* e with the inverse hyperbolic functions of x written as logarithms. */
Expr inverse_hyperbolic_as_logarithms(Expr e, Expr x);

/* ---- Checked solutions ---- */

typedef enum {
    HOLDS_NOWHERE,
    HOLDS_UNDECIDED,
    HOLDS_ELSEWHERE, /* for some values of the symbols, but not for the positive ones tried */
    HOLDS_LOCALLY,   /* for some positive values, or for all values */
} Holding;

/* Where e vanishes once the values are put in for the unknowns. */
Holding where_holds(Expr e, List unknowns, List values);

/* The solutions of a system of expressions = 0, each a tuple with one value for each unknown, and each
 * substituted back. An unknown left free stands for itself. True with no solutions means that there are
 * none; false means that they were not found, or not all: `solutions` then holds the others.
 * Parameters are generic, and a solution must hold for some positive values of them. */
bool solve(List *solutions, List expressions, List unknowns);

/* The same, but any values of the parameters that meet the assumptions will do. */
bool solve_for_any_sign(List *solutions, List expressions, List unknowns);

#endif
