/* What the methods for F(x, y, p) = 0 share: the equation as a surface, and the envelopes of its solutions. */
#ifndef DSOLVE_ODE_FIRST_HIGHER_DEGREE_SURFACE_H
#define DSOLVE_ODE_FIRST_HIGHER_DEGREE_SURFACE_H

#include "algebra/poly.h"
#include "ode/ode.h"

/* The numerator of F without its repeated factors and those free of p. */
Expr cleared_equation(const Ode *ode);

/* The same with the radicals that hold p removed, which may add branches that are no solutions. */
Expr rationalised_equation(const Ode *ode);

/* The rationalised equation as a polynomial in p. False if it is none. */
bool slope_polynomial(Poly *result, const Ode *ode);

/* Functions w[i] of x and y for which the sum of w[i]*terms[i] is `target` modulo the rationalised equation.
 * None unless all are polynomials in p, that of degree two or more, and there are such functions. */
List weights_on_surface(const Ode *ode, List terms, Expr target);

/* Some n-th root of e, taken factor by factor so that it is easy to integrate. n need not be a number. */
Expr root_of_order(Expr e, Expr n);

/* The roots p of f = 0. False unless all have a closed form. */
bool find_slopes(List *slopes, Expr f, Expr p);

/* F_x + p F_y: along a solution, this plus F_p p' vanishes. */
Expr drift(Expr f, const Ode *ode);

/* Adds the singular solutions: those on which F_p vanishes too, and those of the factors free of p. */
void add_envelopes(Solutions *out, const Ode *ode);

/* As `solve_ode`, but with the classical methods only, for a problem that is one guess among several. */
bool solve_classically(const Ode *ode, Solutions *out);

#endif
