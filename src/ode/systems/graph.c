/* Tarjan's components (1972), and matching by augmenting paths. */
#include "ode/systems/graph.h"

typedef struct {
    Context *cx;
    const Indices *edges;
    int count, height;
    int *stack;
    int *lowest; /* the least height that a vertex reaches: 0 before its visit, above `count` once it is placed */
    Partition found;
} Search;

static void close_block(Search *search, int base) {
    Indices block = {0, NEW(search->cx, int, search->height - base)};
    while (search->height > base) {
        int vertex = search->stack[--search->height];
        int place = block.count++;
        for (; place > 0 && block.at[place - 1] > vertex; place--) {
            block.at[place] = block.at[place - 1];
        }
        block.at[place] = vertex;
        search->lowest[vertex] = search->count + 1;
    }
    search->found.at[search->found.count++] = block;
}

static void visit(Search *search, int vertex) {
    int base = search->height;
    spend(search->cx, 1 + search->edges[vertex].count / 8);
    search->stack[search->height++] = vertex;
    search->lowest[vertex] = search->height;
    for (int i = 0; i < search->edges[vertex].count; i++) {
        int next = search->edges[vertex].at[i];
        if (!search->lowest[next]) {
            visit(search, next);
        }
        search->lowest[vertex] = FLINT_MIN(search->lowest[vertex], search->lowest[next]);
    }
    if (search->lowest[vertex] == base + 1) {
        close_block(search, base);
    }
}

Partition connected_blocks(Context *cx, const Indices *edges, int count) {
    Search search = {cx, edges, count, 0, NEW(cx, int, count), NEW(cx, int, count), {0, NEW(cx, Indices, count)}};
    for (int vertex = 0; vertex < count; vertex++) {
        if (!search.lowest[vertex]) {
            visit(&search, vertex);
        }
    }
    return search.found;
}

typedef struct {
    Context *cx;
    const Indices *rows;
    int *owner, *seen_in_round;
    int round;
} Matching;

static bool augment(Matching *matching, int row) {
    Indices columns = matching->rows[row];
    spend(matching->cx, 1 + columns.count / 8);
    for (int i = 0; i < columns.count; i++) {
        int column = columns.at[i];
        if (matching->seen_in_round[column] == matching->round) {
            continue;
        }
        matching->seen_in_round[column] = matching->round;
        if (matching->owner[column] < 0 || augment(matching, matching->owner[column])) {
            matching->owner[column] = row;
            return true;
        }
    }
    return false;
}

int *perfect_matching(Context *cx, const Indices *rows, int count) {
    Matching matching = {cx, rows, NEW(cx, int, count), NEW(cx, int, count), 0};
    for (int column = 0; column < count; column++) {
        matching.owner[column] = -1;
    }
    for (int row = 0; row < count; row++) {
        matching.round++;
        if (!augment(&matching, row)) {
            return NULL;
        }
    }
    return matching.owner;
}
