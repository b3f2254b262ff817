/* The user's problem, read into jets, and the answer written back. */
#ifndef DSOLVE_ODE_REQUEST_H
#define DSOLVE_ODE_REQUEST_H

#include "ode/ode.h"

typedef struct Request {
    Expr x;
    List unknowns;   /* as symbols, which also name the functions */
    List equations;  /* in jets */
    List conditions; /* expressions that must vanish, in values such as y(0) and y'(1) */
    Expr given;      /* all of the input, whose names the answer must avoid */

    const char *method; /* the forced one, or NULL */
    Expr point, order;  /* for a series solution; NULL if not given */
} Request;

/* `unknowns` and `variable` may be NULL where they are evident. Misuse fails with its cause. */
Request *read_request(Expr equations, Expr unknowns, Expr variable);
const Ode *problem_of(const Request *request);

/* The solutions that meet the conditions. Fails as unsolved, or as having no solution. */
Solutions answer_request(const Ode *ode);

/* A tuple of kind, equations, parameter (or 0), constants, method, steps, singular (0 or 1), assumptions
 * and proof, with y(x) for y and with names for the constants. */
Expr write_solution(const Solution *solution, const Ode *ode);

/* A solution given as relations in y(x). Symbols other than the problem's own are constants. */
Solution read_solution(const Request *request, Expr relations, Expr parameter);

#endif
