/* The record of a named function. The records themselves are in functions/. */
#ifndef DSOLVE_CORE_FUNCTION_H
#define DSOLVE_CORE_FUNCTION_H

#include "core/expr.h"

enum { MAX_ARITY = 7 };

/* The numeric arguments of a call. Tuples are flattened; `call` gives their shape. */
typedef struct {
    acb_srcptr at;
    Expr call;
    slong precision;
} Arguments;

/* below*f(p - step) + above*f(p + step) = rest, in formulas taken at the arguments p. The first argument,
 * whose step must be 1, is brought to a rational part in (shift - 1, shift + 1]. */
typedef struct {
    int step[3];
    const char *below, *above, *rest;
    int shift;
} Recurrence;

/* How the arguments of a call move, in a limit or a series. */
typedef struct Approach {
    List arguments; /* for a partial derivative, the call has symbols in their place */
    List points;    /* their limits: inf for an unbounded one, and the argument itself for a fixed one */
    int (*sign)(const struct Approach *, Expr e); /* of a real e near the limit; fails if it is unknown */
    bool (*is_real)(const struct Approach *, Expr e);
    void *engine;
} Approach;

/* Forms that equal the function and show its singularities through exp, log and powers. A divergent
 * hyper([a, b], [], w) stands for its Borel sum. Where no member applies, the function must be analytic. */
typedef struct {
    /* At 0 in the last argument. With parameters, the default is the `singular` form. */
    const char *zero;

    /* At infinity in the last argument: in the right half-plane, in the left, and otherwise. `left` has one
     * more argument, `right` taken at -z; it follows from the parity by default. */
    const char *right, *left, *far;

    /* At other singular points and on cuts. The default is the definition or expansion. */
    const char *singular;

    Expr (*rewrite)(Expr call, const Approach *approach); /* tried first; NULL to pass */
    bool anywhere;                                        /* `rewrite` serves at every point, bounded or not */
    Expr (*coefficient)(List arguments, slong k);         /* of z^k at 0, where derivatives do not give it */
} Behaviour;

/* Texts are formulas (see `formula`) in the arguments #1, #2, ... A member left out does not apply. */
typedef struct Function {
    const char *name;
    int arity;
    int tuples;              /* how many leading arguments are tuples */
    const char *latex;       /* with #1, #2, ... for the arguments */
    int parity;              /* in the last argument: 1 even, -1 odd */
    bool values_derivatives; /* `value` also gives derivatives by the last argument: see `call->orders` */
    bool real;               /* real wherever its arguments are */
    const char *real_where;  /* or only where this formula is positive too */

    /* The partial derivatives. One that is missing stays as partial(...). */
    const char *derivative[MAX_ARITY];
    Expr (*derive)(Expr call, int argument);

    /* Applied on construction: the exact value or simpler form, or NULL. It fails at a pole. */
    Expr (*special)(List arguments);

    /* The same for partial(...), where `orders` is the tuple of orders. */
    Expr (*special_partial)(List arguments, Expr orders);

    /* For the normal form: an equal expression in more basic calls (NULL if `call` is basic), and the
     * square of the function where that is rational in others. */
    const char *expansion;
    Expr (*expand)(Expr call);
    Expr (*contiguous)(Expr call); /* a costlier step, taken before `expand` and in the canonical form only */
    const char *square;
    Recurrence recurrence; /* read by `expand` */

    /* A formula for call*other, or NULL. The two have the same arity and the same last argument. */
    const char *(*wronskian)(Expr call, Expr other);

    /* The numeric value: the first of these that is there, else that of `expansion`. The two callbacks
     * must not fail or spend; they give a ball that is not finite where there is no value. */
    void (*unary_value)(acb_t result, const acb_t z, slong precision);
    void (*value)(acb_t result, Arguments arguments);
    const char *definition;

    Behaviour near;
} Function;

/* Whether e is a call with `near.coefficient`, derived by its last argument at most. */
static inline bool has_recorded_series(Expr e) {
    bool recorded = e->kind == CALL && e->function->near.coefficient;
    for (int i = 0; recorded && i < e->count - 1; i++) {
        recorded = derivative_order(e, i) == 0;
    }
    return recorded;
}

/* The record with this name and arity, or NULL. An arity of -1 matches any. */
const Function *find_function(const char *name, size_t length, int arity);

/* The records in turn; NULL after the last. */
const Function *function_at(int index);

#endif
