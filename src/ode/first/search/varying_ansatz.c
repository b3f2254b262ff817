/* Combinations W = sum of a_i(x) Q_i(x, y) with unknown functions a_i.
 *
 * The condition on W reads sum of a_i' Q_i + a_i L(Q_i) = 0. Comparing coefficients in y gives linear
 * differential equations for the a_i together with algebraic constraints. Differentiating the constraints
 * until no new one appears leaves a first-order system, which is a quadrature when its dimension is one.
 * The completion runs first on power series modulo a prime, to find the dimension and the trials needed.
 * Source: the completion of linear determining systems, as in Reid's standard form algorithm (1991). */
#include "algebra/matrix.h"
#include "algebra/simplify.h"
#include "calculus/integrate.h"
#include "ode/first/search/ansatz.h"
#include "ode/first/search/taylor.h"

enum { STEPS = MAX_TAYLOR_ORDER - 2 };

typedef struct {
    const Field *field;
    List trials;
    slong k;
    int rows, order; /* sites, and terms of the series known there */
    Site **sites;
    Taylor *values, *images; /* Q_i and L(Q_i), by site and trial */
    bool *unused;
} System;

static void expand_system(System *system, int order) {
    int n = system->trials.count;
    system->order = order;
    for (int row = 0; row < system->rows; row++) {
        Site *site = system->sites[row];
        Taylor slope = taylor(system->field->slope, site, order);
        Taylor cofactor = taylor_mul(taylor(integer(system->field->x->cx, system->k), site, 0), taylor_dy(slope));
        for (int i = 0; i < n; i++) {
            if (!system->unused[i]) {
                Taylor q = system->values[row * n + i] = taylor(system->trials.at[i], site, order);
                system->images[row * n + i] = taylor_sub(taylor_along(q, slope), taylor_mul(cofactor, q));
            }
        }
    }
}

static void drop_dependent_trials(System *system) {
    int n = system->trials.count;
    Residues values = residues_new(system->field->x->cx, n + 1, n);
    for (int i = 0; i < (n + 1) * n; i++) {
        values.at[i] = system->values[i]->at[0];
    }
    Residues relations = residues_nullspace(values);
    for (int row = 0; row < relations.rows; row++) {
        int last = n - 1;
        while (!ENTRY(relations, row, last)) {
            last--;
        }
        system->unused[last] = true;
    }
}

/* The coefficient of dx^step in the condition at one site, for series that end at that power. */
static Residue condition_term(const System *system, const Residue *series, int row, int step) {
    int n = system->trials.count;
    Residue sum = 0;
    for (int i = 0; i < n; i++) {
        for (int k = 0; k <= step && !system->unused[i]; k++) {
            Residue factor = taylor_term(system->images[row * n + i], step - k, 0);
            if (k > 0) {
                factor += (Residue)k * taylor_term(system->values[row * n + i], step - k + 1, 0);
            }
            sum += residue_mul(series[k * n + i], factor % MODULUS);
        }
    }
    return sum % MODULUS;
}

/* Each row of `series` holds the terms of the a_i, power by power. Returns those combinations that extend. */
static Residues extend_series(const System *system, Residues series, int step) {
    int n = system->trials.count;
    Residues conditions = residues_new(series.cx, system->rows + n, n + series.rows);
    spend(series.cx, (int64_t)system->rows * series.rows * n * (step + 1) / 8);
    for (int row = 0; row < system->rows; row++) {
        for (int i = 0; i < n; i++) {
            ENTRY(conditions, system->rows + i, i) = system->unused[i];
            ENTRY(conditions, row, i) =
                system->unused[i] ? 0 : residue_mul((Residue)step + 1, system->values[row * n + i]->at[0]);
        }
        for (int j = 0; j < series.rows; j++) {
            ENTRY(conditions, row, n + j) = condition_term(system, &ENTRY(series, j, 0), row, step);
        }
    }
    Residues kept = residues_nullspace(conditions);
    Residues longer = residues_new(series.cx, kept.rows, series.columns + n);
    for (int row = 0; row < kept.rows; row++) {
        for (int column = 0; column < longer.columns; column++) {
            Residue sum = column < series.columns ? 0 : ENTRY(kept, row, column - series.columns);
            for (int j = 0; j < series.rows && column < series.columns; j++) {
                sum += residue_mul(ENTRY(kept, row, n + j), ENTRY(series, j, column));
            }
            ENTRY(longer, row, column) = sum % MODULUS;
        }
    }
    return longer;
}

/* A basis of the series solutions; none if their number has not settled within the steps allowed. */
static Residues solve_in_series(System *system) {
    int n = system->trials.count;
    Residues series = residues_new(system->field->x->cx, n, n);
    series.rows = 0;
    for (int i = 0; i < n; i++) {
        if (!system->unused[i]) {
            ENTRY(series, series.rows++, i) = 1;
        }
    }
    for (int step = 0; step < STEPS && series.rows > 0; step++) {
        if (step >= system->order) {
            expand_system(system, FLINT_MIN(2 * step + 1, STEPS));
        }
        int before = series.rows;
        series = extend_series(system, series, step);
        if (series.rows == before) {
            return series;
        }
        for (int i = 0; i < n; i++) {
            bool is_needed = false;
            for (int j = 0; j < series.rows; j++) {
                is_needed = is_needed || ENTRY(series, j, i);
            }
            system->unused[i] = !is_needed;
        }
    }
    series.rows = 0;
    return series;
}

/* Leaves out later trials until just one solution remains. */
static bool single_out(System *system) {
    int n = system->trials.count;
    int dimension = solve_in_series(system).rows;
    for (int i = n - 1; i >= 0 && dimension > 1; i--) {
        if (system->unused[i]) {
            continue;
        }
        bool *before = NEW(system->field->x->cx, bool, n);
        for (int j = 0; j < n; j++) {
            before[j] = system->unused[j];
        }
        system->unused[i] = true;
        int smaller = solve_in_series(system).rows;
        dimension = smaller ? smaller : dimension;
        system->unused = smaller ? system->unused : before;
        if (!smaller) {
            expand_system(system, system->order);
        }
    }
    return dimension == 1;
}

/* The rows of `basis` are pairs (b, a) with a' = b. For a = sum of c_j a_j, the matrix of the conditions on
 * (c', c); `span` is updated to give the original coefficients in terms of the c_j. */
static Matrix differentiate_constraints(Matrix basis, Matrix *span, Expr x) {
    int n = basis.columns / 2;
    Matrix conditions = matrix_new(basis.cx, n, 2 * basis.rows);
    Matrix directions = matrix_new(basis.cx, basis.rows, n);
    for (int j = 0; j < basis.rows; j++) {
        for (int i = 0; i < n; i++) {
            Rat a = ENTRY(directions, j, i) = ENTRY(conditions, i, j) = ENTRY(basis, j, n + i);
            ENTRY(conditions, i, basis.rows + j) = rat_sub(rat_diff(a, x), ENTRY(basis, j, i));
        }
    }
    *span = span->rows ? matrix_mul(directions, *span) : directions;
    return conditions;
}

static List solve_exactly(const Field *field, List trials, slong k) {
    Context *cx = field->x->cx;
    int n = trials.count;
    Rat cofactor = rat_scale(slope_by_y(field), k, 1);
    Matrix identity = matrix_new(cx, 1, 2 * n);
    for (int i = 0; i < n; i++) {
        Rat q = identity.at[i] = rat(trials.at[i]);
        bool terms_cancel = k == 1 && trials.at[i] == neg(field->slope);
        identity.at[n + i] = terms_cancel ? rat_diff(q, field->x) : rat_sub(rate_along(field, q), rat_mul(cofactor, q));
    }
    Matrix basis = constant_nullspace(identity, LIST(field->y));
    Matrix span = {0};
    while (basis.rows > 1 && 2 * basis.rows < basis.columns) {
        basis = matrix_nullspace(differentiate_constraints(basis, &span, field->x));
    }
    List coefficients = {0};
    if (basis.rows != 1) {
        return coefficients;
    }
    Matrix condition = differentiate_constraints(basis, &span, field->x);
    Matrix rate = matrix_nullspace(condition);
    if (rate.rows == 1 && rat_is_one(rate.at[1])) {
        Rat scale = rat(exp_integral(rat_expr(rat_shortest(rate.at[0])), field->x));
        for (int i = 0; i < n; i++) {
            push(&coefficients, rat_expr(rat_shortest(rat_mul(scale, span.at[i]))));
        }
    }
    return coefficients;
}

List varying_coefficients(const Field *field, List trials, slong k) {
    Context *cx = field->x->cx;
    int n = trials.count;
    System system = {.field = field, .trials = trials, .k = k, .rows = 2 * n + 1, .unused = NEW(cx, bool, n)};
    Expr everything = tuple(cx, LIST(field->slope, tuple(cx, trials)));
    system.sites = find_sites(everything, field->x, field->y, system.rows, UPRIGHT, 1);
    system.values = NEW(cx, Taylor, system.rows * n);
    system.images = NEW(cx, Taylor, system.rows * n);
    expand_system(&system, 1);
    drop_dependent_trials(&system);
    List needed = {0};
    List coefficients = {0};
    if (!single_out(&system)) {
        return coefficients;
    }
    for (int i = 0; i < n; i++) {
        push_all(&needed, list_view(trials.at + i, !system.unused[i]));
    }
    List found = solve_exactly(field, needed, k);
    for (int i = 0, next = 0; i < n && found.count; i++) {
        push(&coefficients, system.unused[i] ? cx->zero : found.at[next++]);
    }
    return coefficients;
}
