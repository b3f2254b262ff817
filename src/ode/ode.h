/* What a method works with: the problem, solutions, and the dispatcher that solves smaller problems.
 *
 * Inside the solver an unknown and its derivatives are plain symbols (jets), so an equation is an
 * expression F(x, y, y', ...) that must vanish, and `diff` takes partial derivatives of it. */
#ifndef DSOLVE_ODE_ODE_H
#define DSOLVE_ODE_ODE_H

#include "algebra/rat.h"
#include "core/traverse.h"

enum { MAX_ORDER = 100, MAX_UNKNOWNS = 500, MAX_REDUCTIONS = 8 };

typedef struct Ode {
    Context *cx;
    const struct Ode *parent; /* the problem that was reduced to this one, or NULL */
    int depth;
    const char *running;           /* the method at work on it */
    const struct Request *request; /* what the user asked; see ode/request.h */
    Expr x;
    List unknowns, equations;
    int *orders; /* the highest derivative of each unknown; -1 if it is absent */
    bool is_system;

    /* The rest describes a single equation. */
    Expr y, equation;
    int order;

    /* Where the equation is linear in its highest derivative: equation = leading*y^(n) + rest, as it was
     * written, and y^(n) = solved. Else all three are NULL. */
    Expr leading, rest, solved;

    /* Where it is linear: the sum of coefficients[k]*y^(k) equals forcing. */
    bool is_linear;
    List coefficients;
    Expr forcing;
} Ode;

/* The symbol for the k-th derivative of the symbol y; y itself for 0. */
Expr jet(Expr y, int k);
List jets(Expr y, int order); /* y up to its derivative of that order */
int order_in(Expr e, Expr y); /* -1 if e holds neither y nor a derivative of it */

/* The derivative by x, where the unknowns are functions of x. */
Expr total_derivative(Expr e, Expr x, List unknowns);

/* e with y and its derivatives replaced by `value`, a function of x and of `unknowns` (which may be empty). */
Expr subs_unknown(Expr e, Expr y, Expr value, Expr x, List unknowns);

/* A problem in scope memory. For a new unknown or variable, take a `dummy_named`. */
const Ode *ode_new(const Ode *parent, Expr equation, Expr x, Expr y);
const Ode *system_new(const Ode *parent, List equations, Expr x, List unknowns);

/* ---- Solutions ---- */

typedef enum { EXPLICIT, IMPLICIT, PARAMETRIC } SolutionKind;

typedef struct {
    SolutionKind kind;

    /* Relations among x, the unknowns and the parameter. Explicit: y = f(x) for each unknown in turn.
     * Implicit: as many relations as unknowns. Parametric: one more, best as x = X(t) then y = Y(t). */
    List equations;
    Expr parameter;
    Expr relation; /* what an explicit solution was solved from, as an expression that vanishes; or NULL */

    /* Outside the general family. Any other solution must have a full set of independent constants. */
    bool singular;

    bool fitted;      /* it meets the user's conditions already, so it needs no constants */
    Expr truncation;  /* for a series: the power (x - point)^n from which terms are left out; else NULL */
    List assumptions; /* relations that it takes for granted, beyond those that its formula shows */

    const char *method;
    List steps;    /* text, held in symbols */
    bool is_exact; /* set by the check */
} Solution;

/* In call memory. `Solutions found = {0}` is empty. */
typedef struct {
    Solution *at;
    int count, capacity;
    bool provisional; /* right but unwieldy: kept only if no later method succeeds */
} Solutions;

/* A fresh constant of integration. They are numbered for the user in the order of their making. */
Expr new_constant(Context *cx);
bool is_arbitrary_constant(Expr e);

/* The constants in a solution that its problem does not hold, in order. */
List constants_of(const Solution *solution, const Ode *ode);

/* Each returns the solution added, which stays in place until the next is added. */
Solution *add_solution(Solutions *out, Solution solution);
Solution *add_explicit(Solutions *out, const Ode *ode, Expr value);
Solution *add_explicit_system(Solutions *out, const Ode *ode, List values);
Solution *add_implicit(Solutions *out, Expr left, Expr right);
Solution *add_parametric(Solutions *out, const Ode *ode, Expr parameter, Expr x, Expr y);

/* particular + C1*basis[0] + C2*basis[1] + ... */
Solution *add_basis(Solutions *out, const Ode *ode, List basis, Expr particular);

static inline Expr value_of(const Solution *solution, int unknown) { return solution->equations.at[unknown]->args[1]; }

/* Puts a step before those that each solution in `out` has, with #1, #2, ... replaced by the items:
 * NOTE(out, "substitute #1 = #2", u, quo(y, x)). So a method notes its steps last to first. */
void note(Solutions *out, const char *text, List items);
#define NOTE(out, text, ...) note(out, text, LIST(__VA_ARGS__))

/* Gives the solutions of `out` from number `first` on the steps of the smaller problem's solution. */
void inherit_steps(Solutions *out, int first, const Solution *inner);

/* ---- Methods ---- */

typedef struct {
    const char *name;
    int share_ms;                 /* of work, with all that it hands to the dispatcher; see WORK_MS */
    bool is_classical;            /* cheap enough to try on each of many guesses; these lead the table */
    bool (*fits)(const Ode *ode); /* cheap */

    /* Adds the branches of the general solution to the empty `out`, and any singular solutions, and says
     * whether it found them. It may fail or run out of work at any point. */
    bool (*solve)(const Ode *ode, Solutions *out);
} Method;

/* Appends the answer of the first method that finds a general solution. The answer to the user's own
 * problem is checked, and its spurious branches dropped; that to a smaller problem is not. */
bool solve_ode(const Ode *ode, Solutions *out);

/* A basis for the sum of coefficients[k]*w^(k) = 0, through the dispatcher. `inner`, if not NULL, gets the
 * solution with its steps. */
bool solve_basis(List *basis, Solution *inner, const Ode *parent, List coefficients, Expr x);

/* Whether the method of this name is at work on this problem's parent or further up. */
bool is_inside_method(const Ode *ode, const char *name);

/* Each unknown and its derivatives up to its order. */
List all_jets(const Ode *ode);

/* Whether the unknowns decide a step or an impulse, so that a general solution holds only until it turns. */
bool switches_with_state(const Ode *ode);

/* Tests that many methods share. */
bool is_first_order_solved(const Ode *ode);
bool is_linear_homogeneous(const Ode *ode);

#endif
