/* Rewriting expressions into other shapes. All keep the value, except where a comment says otherwise. */
#ifndef DSOLVE_ALGEBRA_REWRITE_H
#define DSOLVE_ALGEBRA_REWRITE_H

#include "algebra/rat.h"

/* Multiplies out products and positive integer powers of sums, inside functions too. */
Expr expand(Expr e);

/* One fraction in lowest terms; and that with both sides factored. Functions stay as they are. */
Expr together(Expr e);
Expr factor(Expr e);
Expr factored_expr(Rat r);

/* e as a sum over its monomials in what depends on `variables`, with `tidy` applied to each coefficient. */
Expr collect_in(Expr e, List variables, Expr (*tidy)(Expr));

/* Some n-th root of e, as simple as can be: k*sqrt(a) for k^2*a. It need not be the principal one. */
Expr any_root(Expr e, slong n);

/* Splits logarithms and powers of products as if every factor were positive, and drops abs: x for
 * sqrt(x^2). This changes the value elsewhere by a constant or a root of unity. */
Expr expand_positive(Expr e);

#endif
