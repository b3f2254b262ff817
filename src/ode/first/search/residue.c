#include "ode/first/search/residue.h"

#include <flint/nmod_mat.h>
#include <flint/ulong_extras.h>

#include "algebra/matrix.h"

Residue residue_inv(Residue a) { return a ? n_invmod(a, MODULUS) : 0; }

Residue residue_pow(Residue a, int64_t n) {
    Residue result = 1;
    a = n < 0 ? residue_inv(a) : a;
    for (uint64_t bits = (uint64_t)(n < 0 ? -n : n); bits; bits >>= 1U) {
        result = bits & 1U ? residue_mul(result, a) : result;
        a = residue_mul(a, a);
    }
    return result;
}

Residue residue_root(Residue a, slong n) {
    if (a == 0 || (Residue)n % POSITIVE_ORDER == 0) {
        return 0;
    }
    Residue positive = residue_pow(residue_pow(a, UNITY_ORDER), (int64_t)n_invmod(UNITY_ORDER, POSITIVE_ORDER));
    Residue root = residue_pow(positive, (int64_t)n_invmod((Residue)n % POSITIVE_ORDER, POSITIVE_ORDER));
    Residue step = residue_pow(ROOT_OF_UNITY, n % UNITY_ORDER);
    for (int k = 0; k < UNITY_ORDER; k++) {
        if (positive == a) {
            return root;
        }
        positive = residue_mul(positive, step);
        root = residue_mul(root, ROOT_OF_UNITY);
    }
    return 0;
}

Residues residues_new(Context *cx, int rows, int columns) {
    spend(cx, 1 + (int64_t)rows * columns / 16);
    return (Residues){cx, rows, columns, NEW(cx, Residue, rows * columns + 1)};
}

static void clear_matrix(void *matrix) { nmod_mat_clear(matrix); }

Residues residues_nullspace(Residues m) {
    spend(m.cx, 20 + (int64_t)m.rows * m.columns * (8 + FLINT_MIN(m.rows, m.columns)) / 80);
    nmod_mat_struct *echelon = scope_own(m.cx, sizeof *echelon, clear_matrix);
    nmod_mat_init(echelon, m.rows, m.columns, MODULUS);
    for (int i = 0; i < m.rows; i++) {
        for (int j = 0; j < m.columns; j++) {
            nmod_mat_entry(echelon, i, j) = ENTRY(m, i, j);
        }
    }
    int rank = (int)nmod_mat_rref(echelon);
    int *pivots = NEW(m.cx, int, rank + 1);
    Residues basis = residues_new(m.cx, m.columns - rank, m.columns);
    for (int column = 0, passed = 0; column < m.columns; column++) {
        if (passed < rank && nmod_mat_entry(echelon, passed, column)) {
            pivots[passed++] = column;
            continue;
        }
        ENTRY(basis, column - passed, column) = 1;
        for (int i = 0; i < passed; i++) {
            ENTRY(basis, column - passed, pivots[i]) = residue_sub(0, nmod_mat_entry(echelon, i, column));
        }
    }
    return basis;
}
