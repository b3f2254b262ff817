/* The operations that Lua can call. Each takes expressions and returns one, and knows nothing of Lua. */
#ifndef DSOLVE_BINDING_OPERATIONS_H
#define DSOLVE_BINDING_OPERATIONS_H

#include "core/expr.h"

typedef enum {
    RESULT_EXPRESSION, /* any failure raises an error */
    RESULT_TEXT,       /* the name of the symbol returned, as a string */
    RESULT_OR_REASON,  /* misuse raises an error; other failures return nil, message, code */
} ResultKind;

enum { MAX_PARAMETERS = 8 };

typedef struct {
    const char *name;

    /* Names joined by spaces. Text is parsed and a Lua list becomes a tuple, except that a name with `$`
     * before it takes a string as it is, in a symbol. One with `?` after it may be nil, which gives NULL.
     * One more argument may follow them: a table with timeout, memory and assume. */
    const char *parameters;

    ResultKind result;
    Expr (*run)(Context *cx, const Expr *arguments);
} Operation;

/* Each array ends with a record that has no name. */
extern const Operation EXPRESSION_OPERATIONS[];
extern const Operation ALGEBRA_OPERATIONS[];
extern const Operation INTEGRAL_OPERATIONS[];
extern const Operation LIMIT_OPERATIONS[];
extern const Operation ODE_OPERATIONS[];

/* The argument, if it is a symbol; else a failure that names it. */
Expr require_symbol(Expr argument, const char *name);

#endif
