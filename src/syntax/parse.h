/* Reading text. */
#ifndef DSOLVE_SYNTAX_PARSE_H
#define DSOLVE_SYNTAX_PARSE_H

#include "core/expr.h"

enum { MAX_TEXT_BYTES = 1 << 22, MAX_NESTING = 200 };

/* An expression, a relation or a [list]; several in one text give a list. A syntax error fails with its place.
 * A bare y' becomes an application without arguments; the solver supplies the variable. */
Expr parse(Context *cx, const char *text, size_t length);

/* The symbol with this name. Fails unless the name reads back as that symbol. */
Expr parse_name(Context *cx, const char *text, size_t length);

/* `name` applied to arguments: a named function, a form such as integral or diff, or an arbitrary function. */
Expr apply_name(Expr name, List arguments);

/* Whether `apply_name` gives this name a meaning of its own. */
bool is_reserved_function(const char *name);

/* Whether the factors `above`, a stroke and `below` might read as dy/dx unless `below` is bracketed. */
bool reads_as_derivative(List above, Expr below);

#endif
