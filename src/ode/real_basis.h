/* Real answers for real linear equations. */
#ifndef DSOLVE_ODE_REAL_BASIS_H
#define DSOLVE_ODE_REAL_BASIS_H

#include "ode/ode.h"

/* Replaces each conjugate pair in the basis of a linear equation without I by its real and imaginary parts,
 * where those have closed forms that are not much longer. */
void make_basis_real(Solution *solution, const Ode *ode);

#endif
