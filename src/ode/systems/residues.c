/* The Laplace transform, one diagonal block B at a time.
 *
 * If U(s) is the transform of what drives the block, the residue of exp(s*t) adj(s - B) U(s)/det(s - B) at any
 * pole solves the equation for the part of U with that pole. The residue is taken at a root r of an irreducible
 * factor, with arithmetic modulo that factor, so one calculation serves all of its roots, and resonance and
 * Jordan blocks are only poles of higher order. */
#include "ode/systems/residues.h"

enum { MOST_COLUMNS_COMPARED = 6 };

/* ---- Modes, and arithmetic at their roots ---- */

static bool is_same_polynomial(Poly a, Poly b) {
    bool same = a.degree == b.degree;
    for (int k = 0; same && k < a.degree; k++) {
        same = rat_equal(a.at[k], b.at[k]);
    }
    return same;
}

static Eigenmode *new_mode(Eigenmodes *modes, const Flow *flow, Poly polynomial) {
    Context *cx = polynomial.cx;
    if (modes->count == modes->capacity) {
        Eigenmodes larger = {modes->count, 2 * modes->count + 4, NEW(cx, Eigenmode, 2 * modes->count + 4)};
        for (int i = 0; i < modes->count; i++) {
            larger.at[i] = modes->at[i];
        }
        *modes = larger;
    }
    Rat root = polynomial.degree == 1 ? rat_neg(polynomial.at[0]) : rat(flow->r);
    modes->at[modes->count] = (Eigenmode){polynomial, root, matrix_new(cx, 0, flow->a.rows)};
    return modes->at + modes->count++;
}

Eigenmode *mode_for(Eigenmodes *modes, const Flow *flow, Poly polynomial) {
    for (int i = 0; i < modes->count; i++) {
        if (is_same_polynomial(modes->at[i].polynomial, polynomial)) {
            return modes->at + i;
        }
    }
    return new_mode(modes, flow, polynomial);
}

static Rat sum_of(Rat a, Rat b) { return rat_is_zero(a) ? b : rat_is_zero(b) ? a : rat_add(a, b); }

static Rat add_product(Rat sum, Rat a, Rat b) {
    return rat_is_zero(a) || rat_is_zero(b) ? sum : sum_of(sum, rat_is_one(a) ? b : rat_mul(a, b));
}

void add_to_mode(Eigenmode *mode, int power, int variable, Rat value) {
    if (rat_is_zero(value)) {
        return;
    }
    if (power >= mode->terms.rows) {
        Matrix longer = matrix_new(mode->terms.cx, power + 1, mode->terms.columns);
        for (int i = 0; i < mode->terms.rows * longer.columns; i++) {
            longer.at[i] = mode->terms.at[i];
        }
        mode->terms = longer;
    }
    ENTRY(mode->terms, power, variable) = sum_of(ENTRY(mode->terms, power, variable), value);
}

static Poly in_root(const Eigenmode *mode, Rat value) {
    Poly p = poly_new(mode->terms.cx, -1);
    poly_of(&p, value, rat_expr(mode->root));
    return p;
}

static Rat reduced(const Eigenmode *mode, Rat value) {
    if (mode->polynomial.degree == 1 || rat_is_number(value)) {
        return value;
    }
    Poly p = in_root(mode, value);
    return p.degree < mode->polynomial.degree ? value : poly_at(poly_rem(p, mode->polynomial), mode->root);
}

static Rat inverse(const Eigenmode *mode, Rat value) {
    return mode->polynomial.degree == 1 || rat_is_number(value)
               ? rat_inv(value)
               : poly_at(poly_inverse_mod(in_root(mode, value), mode->polynomial), mode->root);
}

static Rat value_at_start(const Eigenmode *mode, int variable) {
    Rat value = ENTRY(mode->terms, 0, variable);
    return mode->polynomial.degree == 1 ? value : poly_trace(in_root(mode, value), mode->polynomial);
}

/* ---- Residues. A matrix holds a vector series in s - r, with one row for each power. ---- */

/* The first `count` terms of adj(s - B) u, by Horner's rule in s: the coefficients are B w + c u. */
static Matrix times_adjugate(const Flow *flow, int b, const Eigenmode *mode, Matrix u, int count) {
    Indices block = flow->blocks.at[b];
    Matrix result = matrix_new(u.cx, count, block.count);
    for (int k = 0; k < u.rows; k++) {
        Rat *w = &ENTRY(u, k, 0);
        Matrix sum = matrix_new(u.cx, count - k, block.count);
        for (int power = block.count - 1; power >= 0; power--) {
            for (int i = sum.rows * sum.columns - 1; i >= 0; i--) {
                Rat lower = i >= sum.columns ? sum.at[i - sum.columns] : w[i];
                sum.at[i] = add_product(lower, mode->root, sum.at[i]);
            }
            Rat *next = NEW(u.cx, Rat, block.count);
            for (int i = 0; i < block.count && power > 0; i++) {
                next[i] = rat_mul(flow->characteristic[b].at[power], ENTRY(u, k, i));
                for (int j = 0; j < block.count; j++) {
                    next[i] = add_product(next[i], ENTRY(flow->a, block.at[i], block.at[j]), w[j]);
                }
            }
            w = next;
        }
        for (int i = 0; i < sum.rows * sum.columns; i++) {
            result.at[k * sum.columns + i] = sum_of(result.at[k * sum.columns + i], sum.at[i]);
        }
    }
    for (int i = 0; i < count * block.count; i++) {
        result.at[i] = reduced(mode, result.at[i]);
    }
    return result;
}

/* Where a polynomial is (s - r)^order times a unit: the unit's series, as far as a residue needs it. */
typedef struct {
    int order;
    Poly unit;
} Vanishing;

static Vanishing vanishing_at_root(const Eigenmode *mode, Poly p, int pole_order) {
    Vanishing result = {0, {p.cx, -1, NEW(p.cx, Rat, p.degree + 1)}};
    for (int k = 1; p.degree >= 0; k++) {
        Rat coefficient = poly_at(mode->polynomial.degree > 1 ? poly_rem(p, mode->polynomial) : p, mode->root);
        if (result.unit.degree < 0 && rat_is_zero(coefficient)) {
            result.order++;
        } else {
            result.unit.at[++result.unit.degree] = coefficient;
        }
        if (result.unit.degree >= 0 && result.unit.degree + 1 >= pole_order + result.order) {
            break;
        }
        p = poly_scale(poly_diff(p), rat(fraction(p.cx, 1, k)));
    }
    return result;
}

static void divide_series(const Eigenmode *mode, Matrix series, Poly unit) {
    Rat factor = inverse(mode, unit.at[0]);
    for (int k = 0; k < series.rows; k++) {
        for (int i = 0; i < series.columns; i++) {
            Rat entry = ENTRY(series, k, i);
            for (int j = 1; j <= FLINT_MIN(k, unit.degree); j++) {
                entry = rat_sub(entry, rat_mul(unit.at[j], ENTRY(series, k - j, i)));
            }
            ENTRY(series, k, i) = reduced(mode, rat_mul(factor, entry));
        }
    }
}

/* Adds the residue of exp(s*t) series/(s - r)^rows. */
static void add_residue(Eigenmode *mode, Indices block, Matrix series) {
    for (int k = 0; k < series.rows; k++) {
        for (int i = 0; i < block.count; i++) {
            add_to_mode(mode, series.rows - 1 - k, block.at[i], ENTRY(series, k, i));
        }
    }
}

/* Adds the block's response to the transform u/(s - r)^pole_order. */
static void respond(const Flow *flow, int b, Eigenmode *mode, Matrix u, int pole_order) {
    Vanishing determinant = vanishing_at_root(mode, flow->characteristic[b], pole_order);
    Matrix series = times_adjugate(flow, b, mode, u, pole_order + determinant.order);
    divide_series(mode, series, determinant.unit);
    add_residue(mode, flow->blocks.at[b], series);
}

/* Extends a mode to the block, which the earlier blocks and `forcing` (or NULL) drive. */
static void drive_block(const Flow *flow, int b, Eigenmode *mode, const Eigenmode *forcing) {
    Indices block = flow->blocks.at[b];
    int length = FLINT_MAX(mode->terms.rows, forcing ? forcing->terms.rows : 0);
    Matrix u = matrix_new(flow->a.cx, length, block.count);
    int idle = length;
    for (int k = 0; k < length; k++) {
        for (int i = 0; i < block.count; i++) {
            int row = block.at[i];
            Rat *entry = &ENTRY(u, length - 1 - k, i);
            *entry = forcing && k < forcing->terms.rows ? ENTRY(forcing->terms, k, row) : *entry;
            for (int j = 0; j < flow->nonzero[row].count && k < mode->terms.rows; j++) {
                int column = flow->nonzero[row].at[j];
                *entry = add_product(*entry, ENTRY(flow->a, row, column), ENTRY(mode->terms, k, column));
            }
            idle = rat_is_zero(*entry) ? idle : length - 1 - k;
        }
    }
    if (idle < length) {
        respond(flow, b, mode, (Matrix){u.cx, length - idle, block.count, &ENTRY(u, idle, 0)}, length - idle);
    }
}

/* Adds the free motion that brings the block to its initial values. */
static void start_block(const Flow *flow, int b, Eigenmodes *modes, const Rat *start) {
    Indices block = flow->blocks.at[b];
    Matrix missing = matrix_new(flow->a.cx, 1, block.count);
    for (int i = 0; i < block.count; i++) {
        Rat reached = missing.at[i];
        for (int m = 0; m < modes->count; m++) {
            reached = modes->at[m].terms.rows ? sum_of(reached, value_at_start(modes->at + m, block.at[i])) : reached;
        }
        missing.at[i] = rat_sub(start[block.at[i]], reached);
    }
    for (int f = 0; f < flow->factors[b].count; f++) {
        respond(flow, b, mode_for(modes, flow, flow->factors[b].at[f]), missing, 0);
    }
}

Eigenmodes response(const Flow *flow, Eigenmodes forcing, const Rat *start) {
    Eigenmodes modes = {0};
    for (int m = 0; m < forcing.count; m++) {
        new_mode(&modes, flow, forcing.at[m].polynomial);
    }
    for (int b = 0; b < flow->blocks.count; b++) {
        for (int m = 0; m < modes.count; m++) {
            drive_block(flow, b, modes.at + m, m < forcing.count ? forcing.at + m : NULL);
        }
        if (start) {
            start_block(flow, b, &modes, start);
        }
    }
    return modes;
}

/* ---- Generalised eigenvectors: the residues for the columns of the adjugate span them ---- */

static Matrix adjugate_column(const Flow *flow, int b, const Eigenmode *mode, int column, int count) {
    Matrix unit = matrix_new(flow->a.cx, 1, flow->blocks.at[b].count);
    unit.at[column] = rat_si(unit.cx, 1);
    return times_adjugate(flow, b, mode, unit, count);
}

/* The first entry that is not zero, which goes with the highest power of t; or -1. */
static int pivot_of(Matrix series) {
    for (int i = 0; i < series.rows * series.columns; i++) {
        if (!rat_is_zero(series.at[i])) {
            return i;
        }
    }
    return -1;
}

static void scale_series(const Eigenmode *mode, Matrix series, Rat factor) {
    for (int i = 0; i < series.rows * series.columns; i++) {
        series.at[i] = reduced(mode, rat_mul(factor, series.at[i]));
    }
}

/* Clears the entry of `series` at the pivot of `other`, which is 1. */
static void eliminate_pivot(const Eigenmode *mode, Matrix series, Matrix other) {
    Rat factor = series.at[pivot_of(other)];
    for (int i = 0; i < series.rows * series.columns; i++) {
        series.at[i] = reduced(mode, rat_sub(series.at[i], rat_mul(factor, other.at[i])));
    }
}

static void make_primitive(const Eigenmode *mode, Matrix series) {
    Rat common = rat_si(series.cx, 1);
    for (int i = 0; i < series.rows * series.columns; i++) {
        common = rat_lcm(common, rat_denom(series.at[i]));
    }
    scale_series(mode, series, common);
}

static Matrix *echelon_basis(const Flow *flow, int b, const Eigenmode *mode, int count) {
    Matrix *basis = NEW(flow->a.cx, Matrix, count);
    int found = 0;
    for (int column = 0; column < flow->blocks.at[b].count && found < count; column++) {
        Matrix series = adjugate_column(flow, b, mode, column, count);
        for (int i = 0; i < found; i++) {
            eliminate_pivot(mode, series, basis[i]);
        }
        if (pivot_of(series) >= 0) {
            scale_series(mode, series, inverse(mode, series.at[pivot_of(series)]));
            for (int i = 0; i < found; i++) {
                eliminate_pivot(mode, basis[i], series);
            }
            int place = found++;
            for (; place > 0 && pivot_of(basis[place - 1]) / series.columns < pivot_of(series) / series.columns;
                 place--) {
                basis[place] = basis[place - 1];
            }
            basis[place] = series;
        }
    }
    if (found < count) {
        fail(flow->a.cx, STATUS_UNSOLVED, "a factor of the characteristic polynomial splits unseen");
    }
    return basis;
}

/* For a simple root of high degree, where dividing by an entry would make the others long. */
static Matrix *shortest_eigenvector(const Flow *flow, int b, const Eigenmode *mode) {
    Matrix *best = NEW(flow->a.cx, Matrix, 1);
    int size = flow->blocks.at[b].count;
    slong least = 0;
    for (int column = size - 1; column >= 0 && (!least || size <= MOST_COLUMNS_COMPARED); column--) {
        Matrix vector = adjugate_column(flow, b, mode, column, 1);
        slong length = 0;
        for (int i = 0; i < size; i++) {
            length += rat_length(vector.at[i]);
        }
        if (pivot_of(vector) >= 0 && (!least || length < least)) {
            *best = vector;
            least = length;
        }
    }
    return best;
}

Eigenmodes free_modes(const Flow *flow) {
    Eigenmodes modes = {0};
    for (int b = 0; b < flow->blocks.count; b++) {
        for (int m = 0; m < modes.count; m++) {
            drive_block(flow, b, modes.at + m, NULL);
        }
        for (int f = 0; f < flow->factors[b].count; f++) {
            Poly factor = flow->factors[b].at[f];
            int count = flow->factors[b].multiplicity[f];
            Eigenmode *mode = new_mode(&modes, flow, factor);
            Matrix *basis = count == 1 && factor.degree > 2 ? shortest_eigenvector(flow, b, mode)
                                                            : echelon_basis(flow, b, mode, count);
            for (int i = 0; i < count; i++) {
                mode = i ? new_mode(&modes, flow, factor) : mode;
                make_primitive(mode, basis[i]);
                add_residue(mode, flow->blocks.at[b], basis[i]);
            }
        }
    }
    return modes;
}

static void remove_free_part(Eigenmode *mode, const Eigenmode *unforced) {
    Matrix terms = unforced->terms;
    int pivot = (terms.rows - 1) * terms.columns;
    while (rat_is_zero(terms.at[pivot])) {
        pivot++;
    }
    if (terms.rows <= mode->terms.rows) {
        Rat factor = rat_mul(mode->terms.at[pivot], inverse(mode, terms.at[pivot]));
        for (int i = 0; i < terms.rows * terms.columns; i++) {
            mode->terms.at[i] = reduced(mode, rat_sub(mode->terms.at[i], rat_mul(factor, terms.at[i])));
        }
    }
}

void remove_free_parts(Eigenmodes particular, Eigenmodes unforced) {
    for (int m = 0; m < particular.count; m++) {
        for (int k = unforced.count - 1; k >= 0; k--) {
            if (is_same_polynomial(particular.at[m].polynomial, unforced.at[k].polynomial)) {
                remove_free_part(particular.at + m, unforced.at + k);
            }
        }
    }
}
