/* The block structure and the characteristic polynomial of a constant matrix. */
#ifndef DSOLVE_ODE_SYSTEMS_FLOW_H
#define DSOLVE_ODE_SYSTEMS_FLOW_H

#include "algebra/matrix.h"
#include "algebra/poly.h"
#include "ode/systems/graph.h"

/* A, with its diagonal blocks in triangular order. */
typedef struct {
    Matrix a;
    Indices *nonzero; /* the columns, for each row */
    Partition blocks;
    Poly *characteristic; /* for each block, as are the factors */
    PolyFactors *factors;
    Expr r;
} Flow;

Flow flow_of(Matrix a);
Indices *nonzero_columns(Matrix m);

#endif
