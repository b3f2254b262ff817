/* The methods of integration and what they share. Only calculus/integrate/ uses this.
 *
 * A method returns an antiderivative, or NULL. Its derivative is the integrand on the principal branches,
 * for general values of the parameters. */
#ifndef DSOLVE_CALCULUS_INTEGRATE_METHODS_H
#define DSOLVE_CALCULUS_INTEGRATE_METHODS_H

#include "algebra/poly.h"

typedef struct {
    Expr e, x;
    int depth; /* how many transformations led here */
    bool open; /* whether unevaluated integrals may stay in the result */
} Integrand;

typedef Expr IntegrationMethod(Integrand f);

/* ---- integrate.c ---- */

/* The integral of e by x, to which a method has reduced f. */
Expr subintegral(Integrand f, Expr e, Expr x);

/* ---- terms.c ---- */

/* The new variable for a substitution in f. */
Expr new_variable(Integrand f);

/* The derivative of u if that is free of x and u is not; else NULL. */
Expr linear_slope(Expr u, Expr x);

/* The distinct subexpressions that hold x, each before its own parts. Integrals are not entered. */
List dependent_parts(Expr e, Expr x);

/* Whether e is built from x and constants by arithmetic alone. */
bool is_rational_in(Expr e, Expr x);
bool is_polynomial_in(Expr e, Expr x);

/* e with like terms in x merged, and those free of x dropped. */
Expr gather_terms(Expr e, Expr x);

/* e multiplied out over the sums that hold x. */
Expr distribute(Expr e, Expr x);

/* A short expression for r. */
Expr short_expr(Rat r);

/* Some square root of e, with the numerator and the denominator under separate signs. */
Expr short_root(Expr e);

/* ---- logarithms.c ---- */

/* p in the variable v, without denominators. */
Expr primitive_expr(Poly p, Expr v);

/* The sum of residue(r)*log(v - r) over the roots r of the monic irreducible p, up to a constant. */
Expr residue_logarithms(Poly p, Poly residue, Expr v);

/* ---- waves.c ---- */

/* e multiplied out, with at most one sine or cosine, circular or hyperbolic, in each term. */
Expr linearise_waves(Expr e, Expr x);

/* ---- substitution.c ---- */

/* The integral of g by t, taken at t = u. */
Expr integral_at(Integrand f, Expr g, Expr t, Expr u);

/* ---- The methods ---- */

IntegrationMethod integrate_rational, integrate_switched, integrate_waves, integrate_by_substitution,
    integrate_by_shift;

#endif
