/* Expressions as text, in call memory. */
#ifndef DSOLVE_SYNTAX_PRINT_H
#define DSOLVE_SYNTAX_PRINT_H

#include "core/expr.h"

/* The one-line notation that `parse` reads back to the same expression. */
const char *to_text(Expr e);
const char *to_latex(Expr e);

#endif
