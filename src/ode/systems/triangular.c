/* Systems that fall into blocks, each of which needs only the solutions of those before it.
 *
 * Each unknown is matched with an equation, and the blocks are the strongly connected components of the
 * resulting graph: the Dulmage-Mendelsohn decomposition. */
#include "ode/implicit.h"
#include "ode/systems/graph.h"
#include "ode/systems/quadrature.h"
#include "ode/systems/reduction.h"
#include "ode/systems/systems.h"

enum { MOST_BRANCHES = 8 };

typedef struct {
    const Ode *ode;
    const InitialValues *start;
    const int *equation_of;
    const Indices *edges;
    Partition blocks;
    Solutions *out;
} Chain;

/* The blocks solved so far. */
typedef struct {
    List values;        /* an unknown that is not known explicitly stands for itself */
    Solution relations; /* for those that are not */
} Progress;

static void add_finished(const Chain *chain, Progress progress) {
    const Ode *ode = chain->ode;
    Solution solution = progress.relations;
    solution.equations = list_copy(solution.equations);
    for (int i = 0; i < ode->unknowns.count; i++) {
        if (progress.values.at[i] != ode->unknowns.at[i]) {
            push(&solution.equations, equation(ode->unknowns.at[i], progress.values.at[i]));
        }
    }
    add_solution(chain->out, solution);
}

static bool is_in(Indices block, int vertex) {
    for (int i = 0; i < block.count; i++) {
        if (block.at[i] == vertex) {
            return true;
        }
    }
    return false;
}

/* NULL if the block needs an unknown that is known only implicitly. */
static const Ode *block_problem(const Chain *chain, Indices block, List values) {
    const Ode *ode = chain->ode;
    List unknowns = {0};
    List equations = {0};
    for (int i = 0; i < block.count; i++) {
        Expr e = ode->equations.at[chain->equation_of[block.at[i]]];
        Indices needed = chain->edges[block.at[i]];
        for (int k = 0; k < needed.count; k++) {
            Expr y = ode->unknowns.at[needed.at[k]];
            if (values.at[needed.at[k]] != y) {
                e = subs_unknown(e, y, values.at[needed.at[k]], ode->x, (List){0});
            } else if (!is_in(block, needed.at[k])) {
                return NULL;
            }
        }
        push(&unknowns, ode->unknowns.at[block.at[i]]);
        push(&equations, e);
    }
    return system_new(ode, equations, ode->x, unknowns);
}

/* False if two blocks would each need a parameter. */
static bool advance(Progress *progress, Indices block, const Solution *solution) {
    Solution *relations = &progress->relations;
    progress->values = list_copy(progress->values);
    relations->steps = list_copy(relations->steps);
    push_all(&relations->steps, solution->steps);
    relations->singular = relations->singular || solution->singular;
    if (solution->kind == EXPLICIT) {
        for (int i = 0; i < block.count; i++) {
            progress->values.at[block.at[i]] = value_of(solution, i);
        }
        return true;
    }
    if (relations->parameter && solution->parameter) {
        return false;
    }
    relations->equations = list_copy(relations->equations);
    push_all(&relations->equations, solution->equations);
    relations->parameter = solution->parameter ? solution->parameter : relations->parameter;
    relations->kind = relations->parameter ? PARAMETRIC : IMPLICIT;
    return true;
}

/* Adds to the relations a block z' = rate whose rate holds unknowns that are not known explicitly. */
static bool add_quadrature(Progress *progress, const Chain *chain, Indices block) {
    const Ode *ode = chain->ode;
    Expr z = ode->unknowns.at[block.at[0]];
    Expr e = ode->equations.at[chain->equation_of[block.at[0]]];
    Expr rate = block.count == 1 && order_in(e, z) == 1 ? linear_root(e, jet(z, 1)) : NULL;
    Expr sum =
        rate ? integrate_along(subs_all(rate, ode->unknowns, progress->values), &progress->relations, ode, chain->start)
             : NULL;
    if (!sum) {
        return false;
    }
    Expr first = chain->start ? at_start(z, chain->start, ode->x) : new_constant(ode->cx);
    progress->relations.equations = list_copy(progress->relations.equations);
    push(&progress->relations.equations, equation(z, add(first, sum)));
    return true;
}

static void solve_blocks_from(const Chain *chain, int first, Progress progress);

typedef struct {
    const Chain *chain;
    int first;
    Progress progress;
} Branch;

static bool follow_branch(void *data) {
    const Branch *branch = data;
    solve_blocks_from(branch->chain, branch->first, branch->progress);
    return true;
}

static void solve_blocks_from(const Chain *chain, int first, Progress progress) {
    if (first == chain->blocks.count) {
        add_finished(chain, progress);
        return;
    }
    const Ode *block = block_problem(chain, chain->blocks.at[first], progress.values);
    Solutions found = {0};
    if (block && !block->is_system && block->order == 0) {
        add_relation(&found, block, block->equation);
    } else if (block) {
        solve_inner(&found, chain->ode, block, chain->start);
    } else if (add_quadrature(&progress, chain, chain->blocks.at[first])) {
        solve_blocks_from(chain, first + 1, progress);
    }
    for (int k = 0; k < found.count && chain->out->count < MOST_BRANCHES; k++) {
        Branch branch = {chain, first + 1, progress};
        if (advance(&branch.progress, chain->blocks.at[first], found.at + k)) {
            attempt(chain->ode->cx, WORK_UNLIMITED, follow_branch, &branch);
        }
    }
}

static bool solve_in_blocks(const Ode *ode, const InitialValues *start, Solutions *out) {
    int n = ode->unknowns.count;
    Indices *rows = NEW(ode->cx, Indices, n);
    Indices *edges = NEW(ode->cx, Indices, n);
    for (int i = 0; i < n; i++) {
        rows[i].at = NEW(ode->cx, int, n);
        for (int j = 0; j < n; j++) {
            if (depends_on_any(ode->equations.at[i], jets(ode->unknowns.at[j], ode->orders[j]))) {
                rows[i].at[rows[i].count++] = j;
            }
        }
    }
    const int *equation_of = perfect_matching(ode->cx, rows, n);
    if (!equation_of) {
        return false;
    }
    for (int j = 0; j < n; j++) {
        edges[j] = rows[equation_of[j]];
    }
    Chain chain = {ode, start, equation_of, edges, connected_blocks(ode->cx, edges, n), out};
    if (chain.blocks.count < 2) {
        return false;
    }
    solve_blocks_from(&chain, 0, (Progress){.values = ode->unknowns});
    NOTE(out, "solve #1 blocks in turn", integer(ode->cx, chain.blocks.count));
    return true;
}

bool solve_triangular_system(const Ode *ode, Solutions *out) { return solve_staged(solve_in_blocks, ode, out); }
