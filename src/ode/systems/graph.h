/* The dependency graph of a system. */
#ifndef DSOLVE_ODE_SYSTEMS_GRAPH_H
#define DSOLVE_ODE_SYSTEMS_GRAPH_H

#include "core/context.h"

typedef struct {
    int count;
    int *at;
} Indices;

typedef struct {
    int count;
    Indices *at;
} Partition;

/* The strongly connected components, where edges[i] lists what vertex i depends on. Each is sorted, and comes
 * after those that it depends on. */
Partition connected_blocks(Context *cx, const Indices *edges, int count);

/* For each column a row of its own, where rows[i] lists the columns that row i may take; or NULL. */
int *perfect_matching(Context *cx, const Indices *rows, int count);

#endif
