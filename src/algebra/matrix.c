#include "algebra/matrix.h"

#include <flint/fmpq_mat.h>

#include "algebra/ring.h"
#include "core/traverse.h"

enum { SMALLEST_FOR_FLINT = 5 };

Matrix matrix_new(Context *cx, int rows, int columns) {
    size_t count = (size_t)rows * (size_t)columns;
    spend(cx, 1 + (int64_t)count / 32);
    Matrix m = {cx, rows, columns, NEW(cx, Rat, count)};
    Rat zero = rat_si(cx, 0);
    for (size_t i = 0; i < count; i++) {
        m.at[i] = zero;
    }
    return m;
}

Matrix matrix_copy(Matrix m) {
    Matrix copy = matrix_new(m.cx, m.rows, m.columns);
    for (int i = 0; i < m.rows * m.columns; i++) {
        copy.at[i] = m.at[i];
    }
    return copy;
}

Matrix matrix_mul(Matrix a, Matrix b) {
    Matrix product = matrix_new(a.cx, a.rows, b.columns);
    for (int i = 0; i < a.rows; i++) {
        for (int k = 0; k < a.columns; k++) {
            for (int j = 0; j < b.columns && !rat_is_zero(ENTRY(a, i, k)); j++) {
                ENTRY(product, i, j) = rat_add(ENTRY(product, i, j), rat_mul(ENTRY(a, i, k), ENTRY(b, k, j)));
            }
        }
    }
    return product;
}

/* The row from `first` on with the simplest nonzero entry in the column, then the sparsest; or -1. */
static int choose_pivot(Matrix m, int first, int column) {
    int best = -1;
    slong least = 0;
    for (int i = first; i < m.rows; i++) {
        Rat entry = ENTRY(m, i, column);
        if (rat_is_zero(entry)) {
            continue;
        }
        slong cost = 4 * (rat_length(entry) + entry->ring->count);
        spend(m.cx, m.columns / 16);
        for (int j = column; j < m.columns; j++) {
            cost += !rat_is_zero(ENTRY(m, i, j));
        }
        if (best < 0 || cost < least) {
            best = i;
            least = cost;
        }
    }
    return best;
}

/* Swaps the pivot's row into place and scales it. Returns the factor that this takes from the determinant. */
static Rat place_pivot(Matrix m, int row, int from, int column) {
    Rat pivot = ENTRY(m, from, column);
    for (int j = column; j < m.columns; j++) {
        Rat entry = ENTRY(m, from, j);
        ENTRY(m, from, j) = ENTRY(m, row, j);
        ENTRY(m, row, j) = j == column ? rat_si(m.cx, 1) : rat_div(entry, pivot);
    }
    return from == row ? pivot : rat_neg(pivot);
}

static void eliminate(Matrix m, int row, int pivot_row, int column) {
    Rat factor = ENTRY(m, row, column);
    for (int j = column; j < m.columns && !rat_is_zero(factor); j++) {
        if (!rat_is_zero(ENTRY(m, pivot_row, j))) {
            ENTRY(m, row, j) =
                j == column ? rat_si(m.cx, 0) : rat_sub(ENTRY(m, row, j), rat_mul(factor, ENTRY(m, pivot_row, j)));
        }
    }
}

static int triangulate(Matrix m, int *pivots, Rat *determinant) {
    int rank = 0;
    for (int column = 0; column < m.columns && rank < m.rows; column++) {
        int from = choose_pivot(m, rank, column);
        if (from < 0) {
            continue;
        }
        Rat factor = place_pivot(m, rank, from, column);
        if (determinant) {
            *determinant = rat_mul(*determinant, factor);
        }
        for (int i = rank + 1; i < m.rows; i++) {
            eliminate(m, i, rank, column);
        }
        pivots[rank++] = column;
    }
    return rank;
}

/* FLINT is faster on a dense matrix of numbers, if it is small enough to finish in one step. */
static double flint_work(Matrix m) {
    double filled = 0;
    double bits = 1;
    for (int i = 0; i < m.rows * m.columns; i++) {
        Rat entry = m.at[i];
        if (!rat_is_number(entry)) {
            return 0;
        }
        if (!rat_is_zero(entry)) {
            filled++;
            bits = FLINT_MAX(bits, (double)(fmpz_bits(NUMER(entry)->coeffs) + fmpz_bits(DENOM(entry)->coeffs)));
        }
    }
    double order = FLINT_MIN(m.rows, m.columns);
    double work = (double)m.rows * m.columns * order * (1 + order * bits / 256) / 2;
    return order >= SMALLEST_FOR_FLINT && filled > 3 * m.rows && work < WORK_MS(10) ? work : 0;
}

static void clear_numbers(void *numbers) { fmpq_mat_clear(numbers); }

static int reduce_numbers(Matrix m, int *pivots) {
    fmpq_mat_struct *numbers = scope_own(m.cx, sizeof *numbers, clear_numbers);
    fmpq_mat_init(numbers, m.rows, m.columns);
    for (int i = 0; i < m.rows * m.columns; i++) {
        if (!rat_is_zero(m.at[i])) {
            fmpq_set(fmpq_mat_entry(numbers, i / m.columns, i % m.columns),
                     &(fmpq){NUMER(m.at[i])->coeffs[0], DENOM(m.at[i])->coeffs[0]});
        }
    }
    int rank = (int)fmpq_mat_rref(numbers, numbers);
    for (int i = 0; i < m.rows; i++) {
        for (int j = m.columns - 1; j >= 0; j--) {
            ENTRY(m, i, j) = rat(number(m.cx, fmpq_mat_entry(numbers, i, j)));
            if (!rat_is_zero(ENTRY(m, i, j))) {
                pivots[i] = j;
            }
        }
    }
    return rank;
}

int matrix_reduce(Matrix m, int *pivots) {
    double work = flint_work(m);
    if (work > 0) {
        charge_step(m.cx, work);
        return reduce_numbers(m, pivots);
    }
    int rank = triangulate(m, pivots, NULL);
    for (int row = rank - 1; row > 0; row--) {
        for (int i = 0; i < row; i++) {
            eliminate(m, i, row, pivots[row]);
        }
    }
    return rank;
}

Rat matrix_determinant(Matrix m) {
    if (m.rows == 2) {
        Rat diagonal = rat_mul(m.at[0], m.at[3]);
        return rat_sub(diagonal, rat_mul(m.at[1], m.at[2]));
    }
    Rat determinant = rat_si(m.cx, 1);
    return triangulate(matrix_copy(m), NEW(m.cx, int, m.rows), &determinant) == m.rows ? determinant : rat_si(m.cx, 0);
}

Matrix matrix_nullspace(Matrix m) {
    int *pivots = NEW(m.cx, int, m.rows);
    m = matrix_copy(m);
    int rank = matrix_reduce(m, pivots);
    Matrix basis = matrix_new(m.cx, m.columns - rank, m.columns);
    for (int column = 0, passed = 0; column < m.columns; column++) {
        if (passed < rank && pivots[passed] == column) {
            passed++;
            continue;
        }
        ENTRY(basis, column - passed, column) = rat_si(m.cx, 1);
        for (int i = 0; i < passed; i++) {
            ENTRY(basis, column - passed, pivots[i]) = rat_neg(ENTRY(m, i, column));
        }
    }
    return basis;
}

bool matrix_solve(Matrix *x, Matrix a, Matrix b) {
    Matrix joined = matrix_new(a.cx, a.rows, a.columns + b.columns);
    int *pivots = NEW(a.cx, int, a.rows);
    for (int i = 0; i < a.rows; i++) {
        for (int j = 0; j < joined.columns; j++) {
            ENTRY(joined, i, j) = j < a.columns ? ENTRY(a, i, j) : ENTRY(b, i, j - a.columns);
        }
    }
    int rank = matrix_reduce(joined, pivots);
    if (rank > 0 && pivots[rank - 1] >= a.columns) {
        return false;
    }
    *x = matrix_new(a.cx, a.columns, b.columns);
    for (int i = 0; i < rank; i++) {
        for (int j = 0; j < b.columns; j++) {
            ENTRY(*x, pivots[i], j) = ENTRY(joined, i, a.columns + j);
        }
    }
    return true;
}

bool linear_system(Matrix *a, Matrix *b, List expressions, List unknowns) {
    Context *cx = unknowns.at[0]->cx;
    *a = matrix_new(cx, expressions.count, unknowns.count);
    *b = matrix_new(cx, expressions.count, 1);
    for (int i = 0; i < expressions.count; i++) {
        Rat r = rat(expressions.at[i]);
        Rat denominator = rat_denom(r);
        Terms terms = rat_collect(r, unknowns);
        if (depends_on_any(tuple(cx, rat_generators(denominator)), unknowns)) {
            return false;
        }
        for (int k = 0; k < terms.count; k++) {
            int j = index_of(unknowns, terms.monomials[k]);
            if (j < 0 && !is_1(terms.monomials[k])) {
                return false;
            }
            *(j < 0 ? &ENTRY(*b, i, 0) : &ENTRY(*a, i, j)) = rat_div(terms.coefficients[k], denominator);
        }
    }
    return true;
}
