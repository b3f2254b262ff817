/* From E z' + F z + g = 0 to z' = A z + b.
 *
 * Row reduction separates the equations without derivatives. Each of them eliminates one variable from the rest,
 * which may uncover further constraints. This is a form of Luenberger's shuffle algorithm (1978); it also works
 * for variable coefficients and for more equations than unknowns. */
#include "ode/systems/state_space.h"

#include "algebra/rewrite.h"
#include "algebra/zero.h"

/* The equations in first order. Constraints eliminate the last variables first, so the unknowns that are never
 * differentiated go last, and the derivatives before them. */
static List lower_order(StateSpace *space, const Ode *ode) {
    List equations = {0};
    List from = {0};
    List to = {0};
    List latest = list_copy(ode->unknowns);
    for (int k = 0, added = 1; added; k++) {
        added = 0;
        for (int i = 0; i < ode->unknowns.count; i++) {
            if (k >= ode->orders[i]) {
                continue;
            }
            if (k > 0) {
                Expr rate = jet(latest.at[i], 1);
                latest.at[i] = dummy_named(ode->cx, "u");
                push(&equations, sub(rate, latest.at[i]));
                push(&from, jet(ode->unknowns.at[i], k));
                push(&to, latest.at[i]);
            }
            if (k > 0 && k + 1 == ode->orders[i]) {
                push(&from, jet(ode->unknowns.at[i], k + 1));
                push(&to, jet(latest.at[i], 1));
            }
            push(&space->state, latest.at[i]);
            push(&space->jets, jet(ode->unknowns.at[i], k));
            added++;
        }
    }
    for (int i = 0; i < ode->unknowns.count; i++) {
        if (ode->orders[i] <= 0) {
            push(&space->state, ode->unknowns.at[i]);
            push(&space->jets, ode->unknowns.at[i]);
        }
    }
    push_all(&equations, from.count ? args_of(subs_all(tuple(ode->cx, ode->equations), from, to)) : ode->equations);
    return equations;
}

/* Equations in echelon form. The columns stand for z', then z backwards, then the distinct free terms. */
typedef struct {
    Matrix m;
    List columns;
    int *pivots;
    int rank;
} Echelon;

static bool to_echelon(Echelon *echelon, List equations, List state) {
    Context *cx = equations.at[0]->cx;
    List columns = {0};
    List rest;
    Matrix linear;
    for (int j = 0; j < 2 * state.count; j++) {
        push(&columns, j < state.count ? jet(state.at[j], 1) : state.at[2 * state.count - 1 - j]);
    }
    if (!read_linear(&linear, &rest, equations, columns)) {
        return false;
    }
    for (int i = 0; i < rest.count; i++) {
        push_new(&columns, rest.at[i]);
    }
    Matrix m = matrix_new(cx, linear.rows, columns.count);
    for (int i = 0; i < m.rows; i++) {
        for (int j = 0; j < linear.columns; j++) {
            ENTRY(m, i, j) = ENTRY(linear, i, j);
        }
        ENTRY(m, i, index_of(columns, rest.at[i])) = rat_si(cx, !is_0(rest.at[i]));
    }
    *echelon = (Echelon){m, columns, NEW(cx, int, m.rows), 0};
    echelon->rank = matrix_reduce(m, echelon->pivots);
    return true;
}

static Expr row_expr(const Echelon *echelon, int row) {
    return combination(&ENTRY(echelon->m, row, 0), echelon->columns);
}

/* Solves the rows from `first` on for their pivots, and returns the rows before them without those variables. */
static List apply_constraints(StateSpace *space, const Echelon *echelon, int first, Expr x) {
    List from = {0};
    List to = {0};
    List equations = {0};
    StateSpace smaller = {0};
    for (int row = first; row < echelon->rank; row++) {
        Expr z = echelon->columns.at[echelon->pivots[row]];
        Expr value = sub(z, row_expr(echelon, row));
        push_all(&from, LIST(z, jet(z, 1)));
        push_all(&to, LIST(value, total_derivative(value, x, space->state)));
    }
    for (int row = 0; row < first; row++) {
        push(&equations, expand(subs_all(row_expr(echelon, row), from, to)));
    }
    for (int j = 0; j < space->state.count; j++) {
        if (index_of(from, space->state.at[j]) < 0) {
            push(&smaller.state, space->state.at[j]);
            push(&smaller.jets, space->jets.at[j]);
        }
    }
    smaller.outputs = args_of(expand(subs_all(tuple(x->cx, space->outputs), from, to)));
    *space = smaller;
    return equations;
}

static void read_rates(StateSpace *space, const Echelon *echelon) {
    int n = space->state.count;
    List free_terms = list_view(echelon->columns.at + 2 * (size_t)n, echelon->columns.count - 2 * n);
    space->a = matrix_new(echelon->m.cx, n, n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            Rat entry = ENTRY(echelon->m, i, 2 * n - 1 - j);
            ENTRY(space->a, i, j) = rat_is_zero(entry) ? entry : rat_neg(entry);
        }
        push(&space->forcing, neg(combination(&ENTRY(echelon->m, i, 2 * n), free_terms)));
    }
}

Regularity to_state_space(StateSpace *space, const Ode *ode) {
    *space = (StateSpace){.outputs = ode->unknowns};
    List equations = lower_order(space, ode);
    while (equations.count) {
        Echelon echelon;
        int n = space->state.count;
        if (!to_echelon(&echelon, equations, space->state)) {
            return SYSTEM_NONLINEAR;
        }
        while (echelon.rank > 0 && echelon.pivots[echelon.rank - 1] >= 2 * n) {
            if (!is_zero(row_expr(&echelon, --echelon.rank))) {
                return SYSTEM_INCONSISTENT;
            }
        }
        int differential = 0;
        while (differential < echelon.rank && echelon.pivots[differential] < n) {
            differential++;
        }
        if (differential == echelon.rank && differential == n) {
            read_rates(space, &echelon);
            return SYSTEM_REGULAR;
        }
        if (differential == echelon.rank) {
            return SYSTEM_UNDERDETERMINED;
        }
        equations = apply_constraints(space, &echelon, differential, ode->x);
    }
    space->a = matrix_new(ode->cx, 0, 0);
    return space->state.count ? SYSTEM_UNDERDETERMINED : SYSTEM_REGULAR;
}

void add_state(Solutions *out, const Ode *ode, const StateSpace *space, List values) {
    add_explicit_system(out, ode, args_of(subs_all(tuple(ode->cx, space->outputs), space->state, values)));
}
