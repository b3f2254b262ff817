/* How sums and products are arranged for a reader. The plain and LaTeX printers share it. */
#ifndef DSOLVE_SYNTAX_LAYOUT_H
#define DSOLVE_SYNTAX_LAYOUT_H

#include "core/expr.h"

/* A term as a signed quotient. A factor is a positive integer or no number; an empty list means 1. */
typedef struct {
    bool negative;
    List numerator, denominator;
} Quotient;

/* A term that stands `alone` may move its minus sign into a sum: y*(1 - x) for -y*(x - 1). */
Quotient lay_out_term(Expr term, bool alone);

/* The terms of a sum, those with constants of integration first. */
List lay_out_sum(Expr sum);

/* Whether a power prints without brackets around this base or exponent. */
bool is_tight(Expr e);

#endif
