/* Recognising the shape of a function of two variables. Results hold locally, for positive values. */
#ifndef DSOLVE_ODE_FIRST_PLANE_H
#define DSOLVE_ODE_FIRST_PLANE_H

#include "core/expr.h"

/* True only if two values show that e changes with x. Much cheaper than a derivative. */
bool visibly_varies(Expr e, Expr x);

/* e in a form that holds none of the variables, if it is constant in them; else NULL. */
Expr freed_of(Expr e, List variables);
#define FREED_OF(e, ...) freed_of(e, LIST(__VA_ARGS__))

/* Writes e as in_x(x)*in_y(y), if it is such a product. Constant factors go to `in_x`. */
bool separate(Expr *in_x, Expr *in_y, Expr e, Expr x, Expr y);

/* base^exponent, with the numerator and the denominator raised apart. */
Expr power_of_quotient(Expr base, Expr exponent);

/* h(t) with e = h(u), for a function u of x and y and a new symbol t; NULL if there is none. */
Expr as_function_of(Expr e, Expr u, Expr t, Expr x, Expr y);

/* The arguments, exponents and bases of powers in e that hold both x and y, without constant factors. */
List mixed_arguments(Expr e, Expr x, Expr y);

/* The candidates of `isolate` within a small share of work, but for those in rootof; none on failure. */
List closed_roots(Expr e, Expr x);

/* e with `value` for x, or NULL where that is undefined. */
Expr try_subs(Expr e, Expr x, Expr value);

#endif
