/* Piecewise Chebyshev approximation of several functions of one variable. */
#ifndef DSOLVE_COMPILE_CHEBYSHEV_H
#define DSOLVE_COMPILE_CHEBYSHEV_H

#include "core/context.h"

enum { CHEBYSHEV_TERMS = 12, MAX_PIECES = 4096 };

typedef struct {
    Context *cx;
    int width, count; /* functions, and pieces */
    double *breaks;   /* count + 1 of them, ascending */
    double *terms;    /* CHEBYSHEV_TERMS for each piece and function */
    size_t block_size;
} Chebyshev;

typedef void Sampler(void *data, double x, double *values);

/* Fills a zeroed table, which outlives the public call: clear it, even after a failure. The error of each
 * function is at most about `tolerance` times its largest size. Fails where one has no finite value. */
void chebyshev_build(Chebyshev *table, Context *cx, int width, const double range[2], double tolerance,
                     Sampler *sampler, void *data);
void chebyshev_clear(Chebyshev *table);

/* NaN outside the range. */
void chebyshev_run(const Chebyshev *table, double x, double *values);

#endif
