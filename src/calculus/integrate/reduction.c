/* Risch's differential equation y' + f y = g over the rational functions of x, with a remainder.
 *
 * The orders of f and g at each pole and at infinity bound those of y, which leaves a linear system. Adding
 * unknown multiples of a few fractions and powers to the left side makes it solvable always.
 * Source for the bounds: Bronstein, Symbolic Integration I, chapter 6. */
#include "algebra/matrix.h"
#include "calculus/integrate/methods.h"

enum { LARGEST_ANSATZ = 200 };

typedef struct {
    Poly above, below;
} Fraction;

typedef struct {
    Poly p;
    int in_f, in_g; /* the orders of the pole */
} Pole;

typedef struct {
    Expr x;
    Fraction f, g;
    Pole *poles;
    int pole_count;
    Fraction *spares; /* what the remainder is made of, the most wanted first */
    int spare_count;
} Equation;

static Poly power_of_x(Context *cx, int n) { return poly_monomial(rat_si(cx, 1), n); }
static int degree_of(Fraction r) { return r.above.degree - r.below.degree; }

static int multiplicity_in(Poly a, Poly p) {
    int count = 0;
    for (Poly rest; a.degree >= p.degree; count++) {
        a = poly_divide(a, p, &rest);
        if (rest.degree >= 0) {
            break;
        }
    }
    return count;
}

static void find_poles(Equation *equation) {
    PolyFactors factors = poly_factor(poly_mul(equation->f.below, equation->g.below));
    equation->poles = NEW(equation->x->cx, Pole, factors.count);
    for (int i = 0; i < factors.count; i++) {
        int in_f = multiplicity_in(equation->f.below, factors.at[i]);
        equation->poles[equation->pole_count++] = (Pole){factors.at[i], in_f, factors.multiplicity[i] - in_f};
    }
}

static void add_polar_spares(Equation *equation, bool at_simple_poles) {
    for (int i = 0; i < equation->pole_count; i++) {
        Pole pole = equation->poles[i];
        for (int order = 1; order <= FLINT_MAX(pole.in_f, 1) && (pole.in_f == 1) == at_simple_poles; order++) {
            for (int k = 0; k < pole.p.degree; k++) {
                equation->spares[equation->spare_count++] =
                    (Fraction){power_of_x(pole.p.cx, k), poly_pow(pole.p, order)};
            }
        }
    }
}

/* Returns the degree of the highest. */
static int add_spares(Equation *equation) {
    Context *cx = equation->x->cx;
    int powers = equation->f.above.degree + 1;
    equation->spares = NEW(cx, Fraction, powers + equation->f.below.degree + equation->g.below.degree);
    add_polar_spares(equation, false);
    for (int k = 0; k < powers; k++) {
        equation->spares[equation->spare_count++] = (Fraction){power_of_x(cx, k), power_of_x(cx, 0)};
    }
    add_polar_spares(equation, true);
    return powers - 1;
}

/* r if it is a positive integer; else 0. */
static int resonance(Rat r) {
    slong n = 0;
    return rat_is_number(r) && as_small(rat_expr(r), &n) && n > 0 ? (int)FLINT_MIN(n, LARGEST_ANSATZ) : 0;
}

static Poly denominator_bound(const Equation *equation) {
    Poly bound = power_of_x(equation->x->cx, 0);
    for (int i = 0; i < equation->pole_count; i++) {
        Pole pole = equation->poles[i];
        int order = pole.in_g - FLINT_MAX(pole.in_f, 1);
        if (pole.in_f == 1) {
            Poly residue =
                poly_rem(poly_mul(equation->f.above, poly_inverse_mod(poly_diff(equation->f.below), pole.p)), pole.p);
            order = FLINT_MAX(order, residue.degree == 0 ? resonance(residue.at[0]) : 0);
        }
        bound = poly_mul(bound, poly_pow(pole.p, FLINT_MAX(order, 0)));
    }
    return bound;
}

static int degree_bound(Fraction f, int right_degree) {
    if (degree_of(f) >= 0) {
        return right_degree - degree_of(f);
    }
    int exceptional = degree_of(f) == -1 ? resonance(rat_neg(rat_div(poly_lead(f.above), poly_lead(f.below)))) : 0;
    return FLINT_MAX(right_degree + 1, exceptional);
}

static Poly cleared(Fraction r, Poly common) { return poly_mul(r.above, poly_divide(common, r.below, NULL)); }

static Matrix matrix_of_columns(const Poly *columns, int count, int rows) {
    Matrix m = matrix_new(columns[0].cx, rows, count);
    for (int j = 0; j < count; j++) {
        for (int i = 0; i <= columns[j].degree; i++) {
            ENTRY(m, i, j) = columns[j].at[i];
        }
    }
    return m;
}

/* The coefficients of the numerator of y, then those of the spares. */
static bool solve_for_coefficients(Matrix *solution, const Equation *equation, Poly below, int unknowns) {
    Context *cx = below.cx;
    Expr x = equation->x;
    Rat inverse = rat_inv(poly_at(below, rat(x)));
    Rat f = rat_div(poly_at(equation->f.above, rat(x)), poly_at(equation->f.below, rat(x)));
    Fraction weight; /* (q/below)' + f*q/below = q'/below + weight*q */
    poly_fraction(&weight.above, &weight.below, rat_add(rat_diff(inverse, x), rat_mul(f, inverse)), x);
    Poly common = below;
    for (int i = 0; i < equation->pole_count; i++) {
        Pole pole = equation->poles[i];
        int order = FLINT_MAX(FLINT_MAX(pole.in_f, 1), pole.in_g - multiplicity_in(below, pole.p));
        common = poly_mul(common, poly_pow(pole.p, order));
    }
    Poly of_slope = poly_divide(common, below, NULL);
    Poly of_value = cleared(weight, common);
    int count = unknowns + equation->spare_count;
    Poly *columns = NEW(cx, Poly, count + 1);
    int rows = 1;
    for (int j = 0; j <= count; j++) {
        Poly q = power_of_x(cx, j);
        columns[j] = j < unknowns ? poly_add(poly_mul(poly_diff(q), of_slope), poly_mul(q, of_value))
                                  : cleared(j < count ? equation->spares[j - unknowns] : equation->g, common);
        rows = FLINT_MAX(rows, columns[j].degree + 1);
    }
    return matrix_solve(solution, matrix_of_columns(columns, count, rows), matrix_of_columns(columns + count, 1, rows));
}

bool reduce_hyperexponential(Rat *y, Rat *remainder, Rat f, Rat g, Expr x) {
    Equation equation = {.x = x};
    if (!poly_fraction(&equation.f.above, &equation.f.below, f, x) || rat_is_zero(f) ||
        !poly_fraction(&equation.g.above, &equation.g.below, g, x)) {
        return false;
    }
    find_poles(&equation);
    int right_degree = add_spares(&equation);
    Poly below = denominator_bound(&equation);
    int unknowns =
        FLINT_MAX(0, 1 + below.degree + degree_bound(equation.f, FLINT_MAX(right_degree, degree_of(equation.g))));
    Matrix solution;
    if (unknowns > LARGEST_ANSATZ || !solve_for_coefficients(&solution, &equation, below, unknowns)) {
        return false;
    }
    *y = rat_div(poly_at(poly_trim((Poly){x->cx, unknowns - 1, solution.at}), rat(x)), poly_at(below, rat(x)));
    *remainder = rat_si(x->cx, 0);
    for (int j = 0; j < equation.spare_count; j++) {
        Fraction spare = equation.spares[j];
        if (!rat_is_zero(solution.at[unknowns + j])) {
            Rat term = rat_div(poly_at(spare.above, rat(x)), poly_at(spare.below, rat(x)));
            *remainder = rat_add(*remainder, rat_mul(solution.at[unknowns + j], term));
        }
    }
    return true;
}
