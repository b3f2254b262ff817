/* Checking a solution against its equations. */
#ifndef DSOLVE_ODE_VERIFY_H
#define DSOLVE_ODE_VERIFY_H

#include "ode/ode.h"

typedef enum { PROOF_NONE, PROOF_NUMERIC, PROOF_EXACT } Proof;

/* Substitutes the solution: exactly where that is cheap, else at sample points. A solution is local, as
 * y = (x + C)^2/4 solves y' = sqrt(y) only for x > -C, so it passes if it holds around two of them.
 * If `general`, it must also have as many independent constants as the problem needs. */
Proof check_solution(const Solution *solution, const Ode *ode, bool general);

#endif
