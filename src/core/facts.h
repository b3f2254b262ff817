/* What the structure of an expression and the caller's assumptions show about its sign.
 * False means "not known". A symbol is any complex number unless an assumption says otherwise. */
#ifndef DSOLVE_CORE_FACTS_H
#define DSOLVE_CORE_FACTS_H

#include "core/expr.h"

/* Adds a relation such as k > 0, until the public call ends or the enclosing attempt fails.
 * To take it back sooner, restore `cx->facts.count`. */
void assume(Expr fact);

bool is_real(Expr e);
bool is_positive(Expr e);
bool is_nonnegative(Expr e);
bool is_negative(Expr e);

#endif
