/* Jacobi's equation (L1 - x L3) y' = L2 - y L3, for linear functions L = A (x, y, 1): a linear system seen
 * projectively. Each left eigenvector of A is an invariant line l, and with p the characteristic polynomial
 * the sum of log(l)/p'(r) over the eigenvalues r is a first integral. Repeated eigenvalues and complex pairs
 * are left to the symmetry methods, which give real forms.
 * Source: Ince, Ordinary Differential Equations, chapter II. */
#include "algebra/matrix.h"
#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "ode/first/search/field.h"
#include "ode/first/search/search.h"
#include "ode/first/singular.h"
#include "ode/implicit.h"

/* The coefficients of x, y, 1, v x and v y in p. False if it has other terms. */
static bool read_side(Rat *coefficients, Expr p, Expr v, const Field *field) {
    Expr x = field->x;
    Expr y = field->y;
    List monomials = LIST(x, y, x->cx->one, mul(v, x), mul(v, y));
    List terms = terms_of(p);
    for (int j = 0; j < monomials.count; j++) {
        coefficients[j] = rat_si(x->cx, 0);
    }
    for (int i = 0; i < terms.count; i++) {
        Expr in_x = NULL;
        Expr in_y = NULL;
        Expr coefficient = constant_factor(constant_factor(terms.at[i], x, &in_x), y, &in_y);
        int j = index_of(monomials, mul(in_x, in_y));
        if (j < 0) {
            return false;
        }
        coefficients[j] = rat_add(coefficients[j], rat(coefficient));
    }
    return true;
}

/* A - r, with the corner of A taken as zero. */
static bool read_matrix(Matrix m, const Field *field, Expr r) {
    Rat sides[2][5];
    if (!read_side(sides[0], field->below, field->x, field) || !read_side(sides[1], field->above, field->y, field) ||
        !rat_equal(sides[0][3], sides[1][3]) || !rat_equal(sides[0][4], sides[1][4])) {
        return false;
    }
    for (int j = 0; j < 3; j++) {
        ENTRY(m, 0, j) = sides[0][j];
        ENTRY(m, 1, j) = sides[1][j];
        ENTRY(m, 2, j) = j < 2 ? rat_neg(sides[0][3 + j]) : ENTRY(m, 2, j);
        ENTRY(m, j, j) = rat_sub(ENTRY(m, j, j), rat(r));
    }
    return true;
}

/* The determinant with (x, y, 1) for one column: the first that does not vanish at the root. */
static Expr invariant_line(Matrix m, const Field *field, Expr r, Expr root) {
    List point = LIST(field->x, field->y, r->cx->one);
    for (int column = 2; column >= 0; column--) {
        Matrix replaced = matrix_copy(m);
        for (int i = 0; i < 3; i++) {
            ENTRY(replaced, i, column) = rat(point.at[i]);
        }
        Rat line = rat_subs(matrix_determinant(replaced), r, rat(root));
        if (!rat_is_zero(line)) {
            return collect_in(quo(rat_expr(rat_numer(line)), rat_content(rat_numer(line))), LIST(field->x, field->y),
                              tidy);
        }
    }
    fail(r->cx, STATUS_UNSOLVED, "an eigenvalue has several invariant lines");
}

static bool add_product_of_lines(Solutions *out, const Field *field, Matrix m, Expr r, List roots) {
    Expr sum = r->cx->zero;
    Expr product = r->cx->one;
    for (int i = 0; i < 3; i++) {
        Expr line = invariant_line(m, field, r, roots.at[i]);
        sum = add(sum, mul(tidy(sub(roots.at[(i + 1) % 3], roots.at[(i + 2) % 3])), logarithm(line)));
        product = mul(product, line);
    }
    if (depends(sum, r->cx->imaginary)) {
        return false;
    }
    add_first_integral(out, field->ode, sum);
    add_lost_solutions(out, field->ode, product);
    return true;
}

bool solve_jacobi(const Ode *ode, Solutions *out) {
    Field field = field_of(ode, false);
    Expr r = dummy(ode->cx);
    Matrix m = matrix_new(ode->cx, 3, 3);
    Poly p = {0};
    if (field.is_riccati || !read_matrix(m, &field, r) || !poly_of(&p, matrix_determinant(m), r)) {
        return false;
    }
    if (poly_factor(p).at[0].degree < 3) {
        List roots = poly_roots(p).values;
        return roots.count == 3 && add_product_of_lines(out, &field, m, r, roots);
    }
    Expr summand = quo(logarithm(invariant_line(m, &field, r, r)), tidy(poly_expr(poly_diff(p), r)));
    add_first_integral(out, ode, rootsum(integral_polynomial(p, r), r, summand));
    return true;
}
