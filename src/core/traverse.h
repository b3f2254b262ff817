/* Searching, substituting and differentiating. */
#ifndef DSOLVE_CORE_TRAVERSE_H
#define DSOLVE_CORE_TRAVERSE_H

#include "core/expr.h"

/* Whether `part` occurs in e, not counting bound variables. A symbol also matches the name of an
 * arbitrary function. */
bool depends(Expr e, Expr part);
bool depends_on_any(Expr e, List parts);

/* The first subexpression that passes the test, outermost first, or NULL; and all distinct ones. */
Expr find_part(Expr e, bool (*test)(Expr));
List find_parts(Expr e, bool (*test)(Expr));
static inline bool has_kind(Expr e, Kind kind) { return e->kinds & 1U << kind; }
static inline bool has_switching(Expr e) { return e->kinds & SWITCH_BIT; } /* heaviside, dirac, sign or abs */
List free_symbols(Expr e);

/* Whether the variable of an integral, rootsum or rootof binds in its argument number i. */
bool binds_argument(Expr e, int i);

/* The node like e with other arguments, made canonical. */
Expr rebuild(Expr e, List arguments);
Expr map_args(Expr e, Expr (*function)(Expr));

/* Applies a rule to every subexpression, innermost first. The rule returns NULL to keep one. */
typedef Expr Rule(Expr e, void *data);
Expr transform(Expr e, Rule *rule, void *data);

/* Replaces whole subexpressions, all at once, renaming a bound variable where it would capture. */
Expr subs(Expr e, Expr from, Expr to);
Expr subs_all(Expr e, List from, List to);

/* Replaces the arbitrary function `head`, and its derivatives, by `body` as a function of `variables`. */
Expr subs_function(Expr e, Expr head, List variables, Expr body);

/* The first of `preferred` (names joined by spaces), else of t1, t2, ..., that occurs nowhere in e. */
Expr unused_symbol(Expr e, const char *preferred);

/* Gives the dummy variables of integrals, rootsums and rootofs names that can be printed. */
Expr name_bound_variables(Expr e);

Expr diff(Expr e, Expr x);
Expr diff_n(Expr e, Expr x, slong n);

/* The partial derivative of a named or arbitrary function by one of its arguments. */
Expr diff_argument(Expr application, int argument);

#endif
