/* The user's problem, read into jets, and the answer written back. */
#ifndef DSOLVE_ODE_REQUEST_H
#define DSOLVE_ODE_REQUEST_H

#include "ode/ode.h"

typedef struct Request {
    Expr x;
    List unknowns;   /* as symbols, which also name the functions */
    List equations;  /* in jets */
    List conditions; /* expressions that must vanish, in values such as y(0) and y'(1) */
    int depth;       /* of the problem that posed this one; 0 for the user's own */
    Expr given;      /* all of the input, whose names the answer must avoid */

    const char *method; /* the forced one, or NULL */
    Expr point, order;  /* for a series solution; NULL if not given */
} Request;

/* `unknowns` and `variable` may be NULL where they are evident. Misuse fails with its cause. */
Request *read_request(Expr equations, Expr unknowns, Expr variable);
const Ode *problem_of(const Request *request);

/* e with a bare y or y' as y(x) or y'(x). */
Expr on_variable(const Request *request, Expr e);

/* The general solution, by the forced method if there is one; and the failure that says there is none. */
bool solve_generally(Solutions *out, const Ode *ode);
_Noreturn void fail_unsolved(const Ode *ode);

/* The solutions that meet the conditions. Fails as unsolved, or as having no solution. */
Solutions answer_request(const Ode *ode);

/* A tuple of kind, equations, parameter (or 0), constants, method, steps, singular (0 or 1), assumptions,
 * proof and truncation (or 0), with y(x) for y and with names for the constants. */
Expr write_solution(const Solution *solution, const Ode *ode);

/* A solution given as relations in y(x). Symbols other than the problem's own are constants. */
Solution read_solution(const Request *request, Expr relations, Expr parameter);

#endif
