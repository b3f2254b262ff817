/* The minors p[i][j] = u^(i)*v^(j) - u^(j)*v^(i) of two solutions solve a linear system, the exterior square.
 * Where u and v span a right factor, the minors are a hyperexponential solution of it that meets Pluecker's
 * relation, and the factor is p[0][1]*D^2 - p[0][2]*D + p[1][2] (Beke, 1894; Bronstein, An improved
 * algorithm for factoring linear ordinary differential operators, 1994). */
#include "ode/linear/exterior.h"

#include "algebra/roots.h"
#include "ode/linear/exponential.h"

enum { P01, P02, P12, P03, P13, P23 };

static int minor_index(int i, int j) { return j * (j - 1) / 2 + i; }

static void add_to_row(Matrix action, int row, int i, int j, Rat amount) {
    if (i != j) {
        Rat *entry = &ENTRY(action, row, i < j ? minor_index(i, j) : minor_index(j, i));
        *entry = i < j ? rat_add(*entry, amount) : rat_sub(*entry, amount);
    }
}

static Matrix exterior_action(Operator a) {
    Matrix companion = operator_companion(a);
    int size = minor_index(0, a.order);
    Matrix action = matrix_new(a.x->cx, size, size);
    for (int j = 1; j < a.order; j++) {
        for (int i = 0; i < j; i++) {
            for (int k = 0; k < a.order; k++) {
                add_to_row(action, minor_index(i, j), k, j, ENTRY(companion, i, k));
                add_to_row(action, minor_index(i, j), i, k, ENTRY(companion, j, k));
            }
        }
    }
    return action;
}

/* The operator of a combination of the minors whose derivatives span them all. */
static Operator cyclic_operator(Matrix action, Expr x, Matrix *derivatives) {
    Matrix vector = matrix_new(x->cx, 1, action.rows);
    vector.at[P01] = rat_si(x->cx, 1);
    Operator cyclic = operator_of_vector(action, vector.at, x, derivatives);
    for (int step = 0; cyclic.order < action.rows; step++) {
        int changed = (P12 + step) % action.rows;
        vector.at[changed] = rat_add(vector.at[changed], rat_pow(rat(x), step / 2));
        cyclic = operator_of_vector(action, vector.at, x, derivatives);
    }
    derivatives->rows--;
    return cyclic;
}

/* Column i has the minors for solution i, without their exponential. */
static Matrix minors_of(Hyperexponentials found, Matrix derivatives, Expr x) {
    Matrix values = matrix_new(x->cx, derivatives.rows, found.count);
    Matrix minors = values;
    for (int i = 0; i < found.count; i++) {
        Rat value = found.at[i].factor;
        for (int k = 0; k < values.rows; k++) {
            value = k ? rat_add(rat_diff(value, x), rat_mul(found.at[i].rate, value)) : value;
            ENTRY(values, k, i) = value;
        }
    }
    matrix_solve(&minors, derivatives, values);
    return minors;
}

/* The bilinear form of Pluecker's relation. */
static Rat pairing(Matrix minors, int first, int second) {
    Rat sum = rat_si(minors.cx, 0);
    for (int k = P01; k <= P23; k++) {
        Rat term = rat_mul(ENTRY(minors, k, first), ENTRY(minors, P23 - k, second));
        sum = k == P02 || k == P13 ? rat_sub(sum, term) : rat_add(sum, term);
    }
    return sum;
}

/* Adds the factor for column `first` plus `weight` times column `second`, if it is one. */
static void try_factor(Operators *factors, Operator a, Matrix minors, int first, int second, Rat weight) {
    Operator factor = operator_new(a.x, 2);
    for (int k = P01; k <= P12; k++) {
        Rat minor = rat_add(ENTRY(minors, k, first), rat_mul(weight, ENTRY(minors, k, second)));
        factor.at[2 - k] = k == P02 ? rat_neg(minor) : minor;
    }
    if (!rat_is_zero(factor.at[2]) && operator_rem(a, operator_monic(factor)).order < 0) {
        insert_by_length(factors, operator_monic(factor));
    }
}

static void try_pencil(Operators *factors, Operator a, Matrix minors, int first, int second) {
    Poly relation = poly_new(minors.cx, 2);
    relation.at[0] = pairing(minors, first, first);
    relation.at[1] = rat_scale(pairing(minors, first, second), 2, 1);
    relation.at[2] = pairing(minors, second, second);
    relation = poly_monic(poly_trim(relation));
    List weights = {0};
    if (relation.degree > 0 && !rat_depends(relation.at[0], a.x) && !rat_depends(relation.at[1], a.x)) {
        radical_roots(&weights, relation);
    }
    for (int k = 0; k < weights.count; k++) {
        if (!is_0(weights.at[k])) {
            try_factor(factors, a, minors, first, second, rat(weights.at[k]));
        }
    }
}

Operators second_order_factors(Operator a) {
    Context *cx = a.x->cx;
    Matrix derivatives;
    Hyperexponentials found = exponential_solutions(cyclic_operator(exterior_action(a), a.x, &derivatives));
    Operators factors = {NEW(cx, Operator, found.count * found.count), 0};
    Matrix minors = found.count ? minors_of(found, derivatives, a.x) : derivatives;
    for (int i = 0; i < found.count; i++) {
        try_factor(&factors, a, minors, i, i, rat_si(cx, 0));
    }
    for (int i = 0; i < found.count; i++) {
        for (int j = 0; j < i; j++) {
            if (found.at[i].rate == found.at[j].rate) {
                try_pencil(&factors, a, minors, j, i);
            }
        }
    }
    return factors;
}
