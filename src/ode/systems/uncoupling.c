/* z' = A(t) z + b(t) by the cyclic vector method (Cope 1936).
 *
 * The derivatives of w = c.z are combinations of z, so the first that depends on the earlier ones gives a scalar
 * equation. If its order is that of the system, w and its derivatives give z. If it is lower, they give some of
 * the variables; other vectors c may give more, and a smaller system remains. The scalar methods find the rational
 * solutions. */
#include "algebra/roots.h"
#include "ode/linear/operator.h"
#include "ode/systems/flow.h"
#include "ode/systems/state_space.h"
#include "ode/systems/systems.h"

enum { MOST_VECTORS = 12, MOST_TRIALS = 3, LARGEST_SIZE = 12, LONGEST_TRANSCENDENTAL = 36 };

typedef struct {
    Operator scalar;
    Matrix derivatives; /* row k: the k-th derivative of w, without forcing */
    slong cost;
} Uncoupling;

typedef struct {
    const Ode *ode;
    const StateSpace *space;
    Uncoupling at[MOST_VECTORS]; /* cheapest first */
    int count;
    const Rat *vector;
    int first; /* the one to begin with */
    Solutions *out;
} Uncoupler;

static bool add_uncoupling(void *data) {
    Uncoupler *uncoupler = data;
    Uncoupling found = {0};
    found.scalar = operator_of_vector(uncoupler->space->a, uncoupler->vector, uncoupler->ode->x, &found.derivatives);
    found.cost = (slong)1000 * found.scalar.order;
    for (int k = 0; k < found.scalar.order; k++) {
        found.cost += rat_length(found.scalar.at[k]);
    }
    int place = uncoupler->count++;
    for (; place > 0 && uncoupler->at[place - 1].cost > found.cost; place--) {
        uncoupler->at[place] = uncoupler->at[place - 1];
    }
    uncoupler->at[place] = found;
    return true;
}

static void consider(Uncoupler *uncoupler, const Rat *vector) {
    uncoupler->vector = vector;
    if (uncoupler->count < MOST_VECTORS) {
        attempt(uncoupler->ode->cx, WORK_MS(100), add_uncoupling, uncoupler);
    }
}

/* Left eigenvectors of a constant matrix, for its real eigenvalues of degree one or two. */
static void consider_eigenvectors(Uncoupler *uncoupler, Matrix m) {
    int n = m.rows;
    Flow flow = flow_of(m);
    List eigenvalues = {0};
    for (int b = 0; b < flow.blocks.count; b++) {
        for (int f = 0; f < flow.factors[b].count; f++) {
            if (flow.factors[b].at[f].degree <= 2) {
                radical_roots(&eigenvalues, flow.factors[b].at[f]);
            }
        }
    }
    for (int e = 0; e < eigenvalues.count; e++) {
        if (index_of(eigenvalues, eigenvalues.at[e]) < e || depends(eigenvalues.at[e], m.cx->imaginary)) {
            continue;
        }
        Matrix shifted = matrix_new(m.cx, n, n);
        for (int i = 0; i < n * n; i++) {
            shifted.at[i] = rat_sub(ENTRY(m, i % n, i / n), rat(i / n == i % n ? eigenvalues.at[e] : m.cx->zero));
        }
        Matrix vectors = matrix_nullspace(shifted);
        Matrix padded = matrix_new(m.cx, vectors.rows, uncoupler->space->state.count);
        for (int k = 0; k < vectors.rows; k++) {
            for (int j = 0; j < n; j++) {
                ENTRY(padded, k, j) = ENTRY(vectors, k, j);
            }
            consider(uncoupler, &ENTRY(padded, k, 0));
        }
    }
}

/* A combination of the unknowns has an equation of its own if it is a left eigenvector of all the constant
 * matrices in the system, and so of a mixture of them. Where the unknowns have one order, those matrices stand
 * side by side in the last rows of A. */
static bool consider_shared_eigenvectors(void *data) {
    Uncoupler *uncoupler = data;
    const Ode *ode = uncoupler->ode;
    Matrix a = uncoupler->space->a;
    int n = a.rows == ode->unknowns.count * ode->orders[0] ? ode->unknowns.count : a.rows;
    List functions;
    const Matrix *parts = constant_parts(&functions, a, ode->x);
    Matrix mixture = matrix_new(a.cx, n, n);
    for (int k = 0; k < functions.count; k++) {
        for (int i = 0; i < n * a.rows; i++) {
            int column = i % a.rows;
            slong weight = 1 + (slong)k * (k + 5) + (slong)(column / n) * (k + 3);
            Rat *entry = &ENTRY(mixture, i / a.rows, column % n);
            *entry = rat_add(*entry, rat_scale(ENTRY(parts[k], a.rows - n + i / a.rows, column), weight, 1));
        }
    }
    consider_eigenvectors(uncoupler, mixture);
    return true;
}

static void find_uncouplings(Uncoupler *uncoupler) {
    Matrix a = uncoupler->space->a;
    Matrix units = matrix_new(a.cx, a.rows, a.rows);
    for (int i = 0; i < a.rows; i++) {
        ENTRY(units, i, i) = rat_si(a.cx, 1);
        if (index_of(uncoupler->ode->unknowns, uncoupler->space->jets.at[i]) >= 0 || i == 0) {
            consider(uncoupler, &ENTRY(units, i, 0));
        }
    }
    Uncoupler wider = *uncoupler;
    if (attempt(a.cx, WORK_MS(100), consider_shared_eigenvectors, &wider)) {
        *uncoupler = wider;
    }
}

/* What the scalar equations have given: rows.z = values. */
typedef struct {
    Matrix rows;
    List values;
    Solution steps;
} Knowledge;

/* What the forcing adds to each derivative of w. */
static List forced_parts(const Uncoupler *uncoupler, const Uncoupling *chosen) {
    List parts = list_copy(LIST(uncoupler->ode->cx->zero));
    for (int k = 0; k < chosen->scalar.order; k++) {
        Expr driven = combination(&ENTRY(chosen->derivatives, k, 0), uncoupler->space->forcing);
        push(&parts, add(diff(parts.at[k], uncoupler->ode->x), driven));
    }
    return parts;
}

/* Solves one more scalar equation, if all that it gives is new. */
static bool learn(Knowledge *known, const Uncoupler *uncoupler, const Uncoupling *chosen) {
    const Ode *ode = uncoupler->ode;
    int n = known->rows.columns;
    Matrix rows = matrix_new(ode->cx, known->rows.rows + chosen->scalar.order, n);
    for (int i = 0, old = known->rows.rows * n; i < rows.rows * n; i++) {
        rows.at[i] = i < old ? known->rows.at[i] : chosen->derivatives.at[i - old];
    }
    if (rows.rows > n || matrix_reduce(matrix_copy(rows), NEW(ode->cx, int, rows.rows)) < rows.rows) {
        return false;
    }
    Operator scalar = operator_primitive(chosen->scalar);
    Expr w = dummy_named(ode->cx, "w");
    List forced = forced_parts(uncoupler, chosen);
    Solutions found = {0};
    Expr equation = sub(combination(scalar.at, jets(w, scalar.order)), combination(scalar.at, forced));
    if (!solve_ode(ode_new(ode, equation, ode->x, w), &found) || found.at[0].kind != EXPLICIT) {
        return false;
    }
    for (int k = 0; k < scalar.order; k++) {
        push(&known->values, sub(diff_n(value_of(found.at, 0), ode->x, k), forced.at[k]));
    }
    known->rows = rows;
    NOTE(&found, "uncouple #1 = #2", w, combination(chosen->derivatives.at, uncoupler->space->jets));
    push_all(&known->steps.steps, found.at[0].steps);
    return true;
}

/* Variables that the knowledge leaves free stand for themselves. */
static List recover_state(Knowledge known, List state) {
    Context *cx = known.rows.cx;
    int count = known.values.count;
    Matrix m = matrix_new(cx, count, state.count + count);
    int *pivots = NEW(cx, int, count);
    List values = list_copy(state);
    List columns = list_copy(state);
    for (int k = 0; k < count; k++) {
        for (int j = 0; j < state.count; j++) {
            ENTRY(m, k, j) = rat_neg(ENTRY(known.rows, k, j));
        }
        ENTRY(m, k, state.count + k) = rat_si(cx, 1);
    }
    push_all(&columns, known.values);
    matrix_reduce(m, pivots);
    for (int k = 0; k < count; k++) {
        values.at[pivots[k]] = sub(state.at[pivots[k]], combination(&ENTRY(m, k, 0), columns));
    }
    return values;
}

/* Solves for the variables that stand for themselves. */
static bool solve_remainder(const Uncoupler *uncoupler, List *values) {
    const StateSpace *space = uncoupler->space;
    List unknowns = {0};
    List equations = {0};
    List solved = {0};
    Solutions found = {0};
    for (int i = 0; i < values->count; i++) {
        if (values->at[i] == space->state.at[i]) {
            Expr rate = add(combination(&ENTRY(space->a, i, 0), *values), space->forcing.at[i]);
            push(&unknowns, values->at[i]);
            push(&equations, sub(jet(values->at[i], 1), rate));
        }
    }
    if (unknowns.count == 0) {
        return true;
    }
    if (!solve_ode(system_new(uncoupler->ode, equations, uncoupler->ode->x, unknowns), &found) ||
        found.at[0].kind != EXPLICIT) {
        return false;
    }
    for (int i = 0; i < unknowns.count; i++) {
        push(&solved, value_of(found.at, i));
    }
    *values = args_of(subs_all(tuple(uncoupler->ode->cx, *values), unknowns, solved));
    return true;
}

static bool solve_from_first(void *data) {
    const Uncoupler *uncoupler = data;
    const Ode *ode = uncoupler->ode;
    Knowledge known = {.rows = matrix_new(ode->cx, 0, uncoupler->space->state.count)};
    if (!learn(&known, uncoupler, uncoupler->at + uncoupler->first)) {
        return false;
    }
    for (int i = uncoupler->first + 1; i < uncoupler->count; i++) {
        learn(&known, uncoupler, uncoupler->at + i);
    }
    List values = recover_state(known, uncoupler->space->state);
    if (!solve_remainder(uncoupler, &values)) {
        return false;
    }
    List constants = constants_of(&(Solution){.equations = values}, ode);
    add_state(uncoupler->out, ode, uncoupler->space, tidy_in_constants(values, constants));
    inherit_steps(uncoupler->out, 0, &known.steps);
    return true;
}

/* The scalar methods spend long on a long equation with transcendental coefficients, and seldom solve it. */
static bool is_promising(Operator scalar) {
    slong length = 0;
    for (int k = 0; k < scalar.order; k++) {
        length += rat_length(scalar.at[k]);
    }
    return length <= LONGEST_TRANSCENDENTAL || operator_is_rational(scalar);
}

bool solve_by_uncoupling(const Ode *ode, Solutions *out) {
    StateSpace space;
    if (to_state_space(&space, ode) != SYSTEM_REGULAR || space.state.count == 0 || space.state.count > LARGEST_SIZE) {
        return false;
    }
    Uncoupler uncoupler = {.ode = ode, .space = &space, .out = out};
    find_uncouplings(&uncoupler);
    for (int i = 0; i < FLINT_MIN(uncoupler.count, MOST_TRIALS); i++) {
        uncoupler.first = i;
        if (attempt(ode->cx, WORK_MS(is_promising(uncoupler.at[i].scalar) ? 400 : 25), solve_from_first, &uncoupler)) {
            return true;
        }
    }
    return false;
}
