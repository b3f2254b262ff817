/* Undetermined coefficients: from identities to a linear system, which is first solved modulo a prime.
 * Most such systems have no solution, and the rest need few of their rows and columns. */
#include <flint/nmod.h>
#include <flint/ulong_extras.h>

#include "algebra/matrix.h"
#include "algebra/ring.h"

enum { SMALLEST_WORTH_FILTERING = 5, ROOT_DIVISIONS = 5040 };

static const ulong PRIME = 4294967291U; /* a product of two residues fits 64 bits */

typedef struct Row {
    struct Row *previous;
    Rat at[]; /* NULL for zero */
} Row;

typedef struct {
    Row *last;
    int count;
} Rows;

static void clear_denominators(Rat *entries, int count) {
    Rat common = rat_si(rat_context(entries[0]), 1);
    for (int j = 0; j < count; j++) {
        if (!fmpz_mpoly_is_one(DENOM(entries[j]), entries[j]->ring->flint)) {
            common = rat_lcm(common, rat_denom(entries[j]));
        }
    }
    for (int j = 0; j < count; j++) {
        entries[j] = rat_mul(entries[j], common);
    }
}

/* One row for each monomial of the identity. */
static void add_rows(Rows *rows, Rat *entries, int count, List variables) {
    Context *cx = rat_context(entries[0]);
    Table *by_monomial = table_new(cx);
    /* A radical's relation can bring a new denominator in. */
    for (int pass = 0; pass < 2; pass++) {
        clear_denominators(entries, count);
    }
    rat_align(entries, count);
    for (int j = 0; j < count; j++) {
        Terms terms = rat_collect(entries[j], variables);
        for (int k = 0; k < terms.count; k++) {
            Row *row = (Row *)table_get(by_monomial, terms.monomials[k]);
            if (!row) {
                row = scope_alloc(cx, 1, sizeof(Row) + (size_t)count * sizeof(Rat));
                row->previous = rows->last;
                *rows = (Rows){row, rows->count + 1};
                table_set(by_monomial, terms.monomials[k], row);
            }
            row->at[j] = row->at[j] ? rat_add(row->at[j], terms.coefficients[k]) : terms.coefficients[k];
        }
    }
}

static ulong power_mod(ulong base, ulong exponent) { return n_powmod2(base % PRIME, (slong)exponent, PRIME); }

/* The polynomial at a fixed point modulo the prime. False if its generators are not independent. */
static bool residue_of(ulong *residue, Rat r) {
    const Ring *ring = r->ring;
    ulong *point = NEW(ring->cx, ulong, ring->count + 1);
    for (int i = 0; i < ring->count; i++) {
        const Generator *g = ring->generators + i;
        if (g->degree || g->type >= SINE || ROOT_DIVISIONS % g->q) {
            return false;
        }
        point[i] =
            power_mod(g->kernel->hash + (g->unit ? 3 * g->unit->hash : 0), (ulong)(ROOT_DIVISIONS / g->q * g->p));
    }
    nmod_t modulus;
    nmod_init(&modulus, PRIME);
    spend(ring->cx, 2 + 3 * ring->count + NUMER(r)->length);
    *residue = rat_is_number(r) && !rat_is_zero(r)
                   ? fmpz_fdiv_ui(NUMER(r)->coeffs, PRIME)
                   : fmpz_mpoly_evaluate_all_nmod(NUMER(r), point, ring->flint, modulus);
    return true;
}

static void subtract_multiple(ulong *row, const ulong *other, ulong factor, int count) {
    for (int j = 0; j < count && factor; j++) {
        row[j] = (ulong)((row[j] + (uint64_t)(PRIME - factor) * other[j]) % PRIME);
    }
}

/* Adds a row to a reduced echelon form, kept by pivot column. False if the row is dependent. */
static bool extend_echelon(Context *cx, ulong **echelon, ulong *row, int count) {
    int pivot = -1;
    for (int j = 0; j < count; j++) {
        if (echelon[j] && row[j]) {
            spend(cx, count / 16);
            subtract_multiple(row, echelon[j], row[j], count);
        }
    }
    for (int j = count - 1; j >= 0; j--) {
        pivot = row[j] ? j : pivot;
    }
    if (pivot < 0) {
        return false;
    }
    echelon[pivot] = NEW(cx, ulong, count);
    subtract_multiple(echelon[pivot], row, PRIME - n_invmod(row[pivot], PRIME), count);
    for (int j = 0; j < count; j++) {
        if (echelon[j] && j != pivot) {
            subtract_multiple(echelon[j], echelon[pivot], echelon[j][pivot], count);
        }
    }
    return true;
}

/* Keeps only independent rows, and marks the unknowns that are zero in every solution. */
static void filter_modularly(Context *cx, Rows *rows, bool *vanishes, int count) {
    ulong **echelon = NEW(cx, ulong *, count);
    ulong *residues = NEW(cx, ulong, count);
    Row **independent = NEW(cx, Row *, count);
    int rank = 0;
    for (Row *row = rows->last; row && rank < count; row = row->previous) {
        for (int j = 0; j < count; j++) {
            residues[j] = 0;
            if (row->at[j] && !residue_of(residues + j, row->at[j])) {
                return;
            }
        }
        if (extend_echelon(cx, echelon, residues, count)) {
            independent[rank++] = row;
        }
    }
    *rows = (Rows){NULL, rank};
    for (int i = 0; i < rank; i++) {
        independent[i]->previous = rows->last;
        rows->last = independent[i];
    }
    for (int j = 0; j < count; j++) {
        vanishes[j] = echelon[j] != NULL;
        for (int k = 0; k < count && vanishes[j]; k++) {
            vanishes[j] = k == j || echelon[j][k] == 0;
        }
    }
}

static Matrix nullspace_without(Context *cx, Rows rows, const bool *vanishes, int count) {
    int *columns = NEW(cx, int, count);
    int kept = 0;
    for (int j = 0; j < count; j++) {
        if (!vanishes[j]) {
            columns[kept++] = j;
        }
    }
    Matrix system = matrix_new(cx, rows.count, kept);
    Row *row = rows.last;
    for (int i = 0; row; i++, row = row->previous) {
        for (int j = 0; j < kept; j++) {
            ENTRY(system, i, j) = row->at[columns[j]] ? row->at[columns[j]] : ENTRY(system, i, j);
        }
    }
    Matrix narrow = matrix_nullspace(system);
    Matrix basis = matrix_new(cx, narrow.rows, count);
    for (int i = 0; i < narrow.rows; i++) {
        for (int j = 0; j < kept; j++) {
            ENTRY(basis, i, columns[j]) = ENTRY(narrow, i, j);
        }
    }
    return basis;
}

Matrix constant_nullspace(Matrix m, List variables) {
    Rows rows = {0};
    bool *vanishes = NEW(m.cx, bool, m.columns);
    m = matrix_copy(m);
    for (int i = 0; i < m.rows && m.columns > 0; i++) {
        add_rows(&rows, &ENTRY(m, i, 0), m.columns, variables);
    }
    if (m.columns >= SMALLEST_WORTH_FILTERING) {
        filter_modularly(m.cx, &rows, vanishes, m.columns);
    }
    return nullspace_without(m.cx, rows, vanishes, m.columns);
}

Rat *express_in(const Rat *terms, int count, Rat target, List variables) {
    Matrix m = matrix_new(rat_context(target), 1, count + 1);
    for (int j = 0; j < count; j++) {
        m.at[j] = terms[j];
    }
    m.at[count] = rat_neg(target);
    Matrix basis = constant_nullspace(m, variables);
    return basis.rows > 0 && !rat_is_zero(ENTRY(basis, basis.rows - 1, count)) ? &ENTRY(basis, basis.rows - 1, 0)
                                                                               : NULL;
}
