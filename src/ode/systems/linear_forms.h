/* Between expressions and matrices. */
#ifndef DSOLVE_ODE_SYSTEMS_LINEAR_FORMS_H
#define DSOLVE_ODE_SYSTEMS_LINEAR_FORMS_H

#include "algebra/matrix.h"

/* Reads expressions as m*symbols + rest, and leaves the rest as it is written. False unless they are linear. */
bool read_linear(Matrix *m, List *rest, List expressions, List symbols);

/* The sum of row[i]*items[i]. */
Expr combination(const Rat *row, List items);

/* A coefficient in the form to show. */
Expr shown(Rat r);

bool matrix_depends(Matrix m, Expr x);

/* Constant matrices, and at least one function of x, such that `a` is the sum of functions[k]*parts[k]. */
Matrix *constant_parts(List *functions, Matrix a, Expr x);

/* Values that are linear in the constants, with each coefficient simplified. */
List tidy_in_constants(List values, List constants);

#endif
