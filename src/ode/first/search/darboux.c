/* Integrating factors exp(A/B) times powers of Darboux polynomials, whose zeros are solution curves. The
 * logarithm of such a factor is linear in the exponents and in the coefficients of A, once the curves are
 * known and B is chosen as a product of them. The equation's kernels and the factors of its slope join the
 * curves, which extends the method to equations that are not rational.
 * Sources: Prelle and Singer, Elementary first integrals of differential equations (1983); Singer,
 * Liouvillian first integrals of differential equations (1992). */
#include "algebra/rewrite.h"
#include "ode/first/search/ansatz.h"
#include "ode/first/search/curves.h"
#include "ode/first/search/search.h"
#include "ode/first/search/symmetry.h"

enum { GRAPH_DEGREE = 4, CONIC_FIELD_DEGREE = 4, MOST_CURVES = 6, EXPONENT_DEGREE = 7, MOST_TRIALS = 45 };

typedef struct {
    const Field *field;
    List curves; /* known to be invariant */
    List others; /* further bases for powers */
} Darboux;

static PolynomialField polynomial_field(const Field *field, bool exchanged) {
    return exchanged ? (PolynomialField){rat(field->below), rat(field->above), field->y, field->x}
                     : (PolynomialField){rat(field->above), rat(field->below), field->x, field->y};
}

static void add_curves(Darboux *darboux, List curves) {
    for (int i = 0; i < curves.count; i++) {
        Expr curve = rat_expr(rat_numer(rat(curves.at[i])));
        push_new(&darboux->curves, quo(curve, content_of(curve)));
    }
}

static bool add_lines(void *data) {
    Darboux *darboux = data;
    add_curves(darboux, invariant_lines(polynomial_field(darboux->field, false)));
    return true;
}

static bool add_graphs(void *data) {
    Darboux *darboux = data;
    for (int exchanged = 0; exchanged < 2; exchanged++) {
        PolynomialField field = polynomial_field(darboux->field, exchanged);
        List graphs = polynomial_graphs(field, GRAPH_DEGREE, WORK_MS(2));
        for (int i = 0; i < graphs.count; i++) {
            if (depends(diff(graphs.at[i], field.x), field.x)) {
                add_curves(darboux, LIST(sub(field.y, graphs.at[i])));
            }
        }
    }
    return true;
}

static int total_degree(Rat p, Expr x, Expr y) { return degree_in(rat_subs(p, y, rat(scale(x, 17, 13))), x); }

static bool add_conics(void *data) {
    Darboux *darboux = data;
    const Field *field = darboux->field;
    if (total_degree(rat(field->above), field->x, field->y) <= CONIC_FIELD_DEGREE &&
        total_degree(rat(field->below), field->x, field->y) <= CONIC_FIELD_DEGREE) {
        add_curves(darboux, invariant_conics(polynomial_field(field, false)));
    }
    return true;
}

/* The factors of the slope and the kernels. Those that divide their own derivative are curves. */
static bool add_visible(void *data) {
    Darboux *darboux = data;
    const Field *field = darboux->field;
    List variables = LIST(field->x, field->y);
    List bases = varying_factors(rat(field->below), variables);
    push_all(&bases, varying_factors(rat(field->above), variables));
    for (int i = 0; i < bases.count; i++) {
        Rat base = rat(bases.at[i]);
        Rat image = rat_add(rat_mul(rat(field->below), rat_diff(base, field->x)),
                            rat_mul(rat(field->above), rat_diff(base, field->y)));
        bool is_curve = !rat_is_number(rat_gcd(image, base));
        push_new(is_curve ? &darboux->curves : &darboux->others, quo(bases.at[i], content_of(bases.at[i])));
    }
    List kernels = kernels_in(field, field->x);
    push_all(&kernels, kernels_in(field, field->y));
    push_all(&kernels, variables);
    for (int i = 0; i < kernels.count; i++) {
        push_new(&darboux->others, kernels.at[i]);
    }
    return true;
}

static Expr exponential_of(Expr exponent) {
    List terms = terms_of(exponent);
    Expr powers = exponent->cx->one;
    Expr rest = exponent->cx->zero;
    for (int i = 0; i < terms.count; i++) {
        List factors = factors_of(terms.at[i]);
        Expr log = NULL;
        for (int j = 0; j < factors.count; j++) {
            log = is_call(factors.at[j], "log") ? factors.at[j] : log;
        }
        if (log) {
            powers = mul(powers, power(log->args[0], quo(terms.at[i], log)));
        } else {
            rest = add(rest, terms.at[i]);
        }
    }
    return mul(powers, exponential(short_form(rat(rest))));
}

/* Tries B = 1, then the product of the curves, then its square. */
static bool combine_curves(const Darboux *darboux, Solutions *out) {
    const Field *field = darboux->field;
    List logarithms = {0};
    Expr product = field->x->cx->one;
    for (int i = 0; i < darboux->curves.count; i++) {
        push_new(&logarithms, logarithm(darboux->curves.at[i]));
        product = i < MOST_CURVES ? mul(product, darboux->curves.at[i]) : product;
    }
    for (int i = 0; i < darboux->others.count; i++) {
        push_new(&logarithms, logarithm(darboux->others.at[i]));
    }
    int degree = total_degree(rat(product), field->x, field->y);
    for (int k = 0; k <= (is_1(product) ? 0 : 2); k++) {
        Ansatz ansatz = ansatz_new(LIST(power_si(product, -k)), LIST(field->x, field->y),
                                   k ? k * degree + 2 : EXPONENT_DEGREE, MOST_TRIALS);
        Expr exponent = multiplier_exponent(field, ansatz, logarithms);
        if (exponent) {
            return solve_by_multiplier(out, field, exponential_of(exponent));
        }
    }
    return false;
}

bool solve_darboux(const Ode *ode, Solutions *out) {
    Field field = field_of(ode, false);
    if (field.is_riccati) {
        return false;
    }
    Darboux darboux = {.field = &field};
    if (!attempt(ode->cx, WORK_MS(10), add_visible, &darboux)) {
        return false;
    }
    if (!rat_is_rational_in(rat(field.slope), ode->x) || !rat_is_rational_in(rat(field.slope), ode->y)) {
        attempt(ode->cx, WORK_MS(2), add_lines, &darboux);
        return combine_curves(&darboux, out);
    }
    static Task *const SOURCES[] = {add_lines, add_graphs, add_conics};
    for (int i = 0, known = -1; i < 3; i++) {
        attempt(ode->cx, WORK_MS(8), SOURCES[i], &darboux);
        if (darboux.curves.count > known && combine_curves(&darboux, out)) {
            return true;
        }
        known = darboux.curves.count;
    }
    return false;
}
