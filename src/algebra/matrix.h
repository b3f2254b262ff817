/* Linear algebra over the normal form. */
#ifndef DSOLVE_ALGEBRA_MATRIX_H
#define DSOLVE_ALGEBRA_MATRIX_H

#include "algebra/rat.h"

typedef struct {
    Context *cx;
    int rows, columns;
    Rat *at;
} Matrix;

#define ENTRY(m, row, column) ((m).at[(size_t)(row) * (size_t)(m).columns + (size_t)(column)])

Matrix matrix_new(Context *cx, int rows, int columns); /* zeros */
Matrix matrix_copy(Matrix m);
Matrix matrix_mul(Matrix a, Matrix b);

/* Reduces m in place to reduced row echelon form, and returns the rank. `pivots` gets each row's column. */
int matrix_reduce(Matrix m, int *pivots);

Rat matrix_determinant(Matrix m);

/* A basis of {c : m c = 0}, one vector to a row. Each ends in a 1, where the others have 0. */
Matrix matrix_nullspace(Matrix m);

/* Some solution of a x = b, with free unknowns zero. False if there is none. */
bool matrix_solve(Matrix *x, Matrix a, Matrix b);

/* The method of undetermined coefficients: a basis, as from `matrix_nullspace`, of the vectors c that are
 * free of `variables` and for which m c = 0 identically in them. */
Matrix constant_nullspace(Matrix m, List variables);

/* Coefficients free of `variables` with sum c[i]*terms[i] = target, or NULL. */
Rat *express_in(const Rat *terms, int count, Rat target, List variables);

/* Reads expressions as a*unknowns + b. False unless a and b are free of the unknowns, which are symbols. */
bool linear_system(Matrix *a, Matrix *b, List expressions, List unknowns);

#endif
