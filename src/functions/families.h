/* The families of named functions. Each array ends with a record that has no name. */
#ifndef DSOLVE_FUNCTIONS_FAMILIES_H
#define DSOLVE_FUNCTIONS_FAMILIES_H

#include "core/function.h"

extern const Function ELEMENTARY_FUNCTIONS[];
extern const Function CIRCULAR_FUNCTIONS[];
extern const Function HYPERBOLIC_FUNCTIONS[];
extern const Function PIECEWISE_FUNCTIONS[];

/* Fails, naming the pole of `name` at this argument. */
_Noreturn void fail_at_pole(const char *name, Expr argument);

/* z/I if z is I times something without I; else NULL. */
Expr imaginary_multiple(Expr z);

#endif
