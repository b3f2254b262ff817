/* Modes written out as real functions of time. */
#ifndef DSOLVE_ODE_SYSTEMS_WRITING_H
#define DSOLVE_ODE_SYSTEMS_WRITING_H

#include "ode/systems/residues.h"

typedef struct {
    const Matrix *outputs; /* the combinations of the variables to write; NULL for the variables themselves */
    Expr time;
    bool with_constants; /* give each root a new constant, instead of summing over them */

    /* If not NULL, the modes are convolved with this function of `time`, from `start` if that is not NULL. */
    Expr input, start;
} Writing;

/* One expression for each output. */
List write_modes(const Flow *flow, Eigenmodes modes, Writing writing);

#endif
