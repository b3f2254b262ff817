#include "ode/systems/flow.h"

#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>

enum { SMALLEST_FOR_FLINT = 3, LARGEST_FOR_FLINT = 60 };

Indices *nonzero_columns(Matrix m) {
    Indices *rows = NEW(m.cx, Indices, m.rows);
    for (int i = 0; i < m.rows; i++) {
        rows[i].at = NEW(m.cx, int, m.columns);
        for (int j = 0; j < m.columns; j++) {
            if (!rat_is_zero(ENTRY(m, i, j))) {
                rows[i].at[rows[i].count++] = j;
            }
        }
    }
    return rows;
}

static void clear_matrix(void *matrix) { fmpq_mat_clear(matrix); }
static void clear_polynomial(void *polynomial) { fmpq_poly_clear(polynomial); }

/* False unless the block is of moderate size and holds only small numbers. */
static bool numeric_characteristic(Poly *result, Matrix a, Indices block) {
    int n = block.count;
    if (n < SMALLEST_FOR_FLINT || n > LARGEST_FOR_FLINT) {
        return false;
    }
    fmpq_mat_struct *numbers = scope_own(a.cx, sizeof *numbers, clear_matrix);
    fmpq_mat_init(numbers, n, n);
    fmpq_poly_struct *polynomial = scope_own(a.cx, sizeof *polynomial, clear_polynomial);
    fmpq_poly_init(polynomial);
    fmpz *denominator = new_fmpz(a.cx);
    fmpz_one(denominator);
    for (int i = 0; i < n * n; i++) {
        Expr entry = rat_expr(ENTRY(a, block.at[i / n], block.at[i % n]));
        if (!is_number(entry) || fmpq_height_bits(&entry->number) > 64 || fmpz_bits(denominator) > 128) {
            return false;
        }
        fmpz_lcm(denominator, denominator, fmpq_denref(&entry->number));
        fmpq_set(fmpq_mat_entry(numbers, i / n, i % n), &entry->number);
    }
    spend(a.cx, (int64_t)n * n * n);
    fmpq_mat_charpoly(polynomial, numbers);
    fmpq *coefficient = new_fmpq(a.cx);
    *result = poly_new(a.cx, n);
    for (int k = 0; k <= n; k++) {
        fmpq_poly_get_coeff_fmpq(coefficient, polynomial, k);
        result->at[k] = rat(number(a.cx, coefficient));
    }
    return true;
}

static Poly characteristic(Matrix a, Indices block, Expr r) {
    int n = block.count;
    Poly result = poly_monomial(rat_si(a.cx, 1), 1);
    if (n == 1) {
        result.at[0] = rat_neg(ENTRY(a, block.at[0], block.at[0]));
    } else if (!numeric_characteristic(&result, a, block)) {
        Matrix shifted = matrix_new(a.cx, n, n);
        for (int i = 0; i < n * n; i++) {
            shifted.at[i] = rat_sub(rat(i / n == i % n ? r : a.cx->zero), ENTRY(a, block.at[i / n], block.at[i % n]));
        }
        if (!poly_of(&result, matrix_determinant(shifted), r)) {
            fail(a.cx, STATUS_UNSOLVED, "the characteristic polynomial does not simplify");
        }
    }
    return result;
}

Flow flow_of(Matrix a) {
    Flow flow = {.a = a, .nonzero = nonzero_columns(a), .r = dummy_named(a.cx, "r")};
    flow.blocks = connected_blocks(a.cx, flow.nonzero, a.rows);
    flow.characteristic = NEW(a.cx, Poly, flow.blocks.count);
    flow.factors = NEW(a.cx, PolyFactors, flow.blocks.count);
    for (int b = 0; b < flow.blocks.count; b++) {
        flow.characteristic[b] = characteristic(a, flow.blocks.at[b], flow.r);
        flow.factors[b] = poly_factor(flow.characteristic[b]);
    }
    return flow;
}
