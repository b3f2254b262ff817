/* y = exp(integral r) w(f(x)), where w solves the 0F1 or the 1F1 equation and f is rational.
 *
 * The poles of f are the irregular points, with orders that those of the invariant give. A zero of f of
 * multiplicity e is a regular point whose exponent difference is e times that of w. Where that makes it an
 * ordinary point, the zero is hidden, and linear equations from the expansions at the poles find it.
 * After Debeerst, van Hoeij and Koepf, "Solving differential equations in terms of Bessel functions" (2008),
 * and van Hoeij and Yuan, "Finding all Bessel type solutions" (2010). */
#include "ode/linear/special/confluent.h"

#include "algebra/matrix.h"
#include "ode/linear/special/special.h"

typedef struct {
    const NormalForm *form;
    int ramification; /* solutions grow as exp(f) for 1, and as exp(sqrt(f)) for 2 */
    List basis;
} Search;

/* The part of f chosen so far. */
typedef struct {
    Rat map;
    int missing; /* zeros, with their multiplicities */
    Rat spread;  /* the squared exponent difference of w, or NULL while no zero is chosen */
} Partial;

static int pole_order(const Search *search, const Place *place) {
    return (place->order - 2) * search->ramification / 2;
}

static bool try_map(Search *search, Rat map) {
    const NormalForm *form = search->form;
    if (!rat_depends(map, form->x)) {
        return false;
    }
    Rat terms[] = {rat_mul(map, map), map, rat_si(form->cx, 1)};
    Rat *found = express_in(terms, 3, euler_potential(form, map), LIST(form->x));
    if (found) {
        search->basis = confluent_basis(form, &(Confluent){map, found[0], found[1], found[2]});
    }
    return search->basis.count > 0;
}

/* s f'/f in the local parameter s of a pole, as far as the integral of sqrt(r) gives it. */
static Poly slope_at_pole(const Search *search, const Place *place, int terms) {
    const NormalForm *form = search->form;
    int valuation = 0;
    Poly r = local_series(form->r, form->x, place, terms, &valuation);
    Poly root = series_power(poly_scale(r, rat_inv(r.at[0])), rat(form->cx->half), terms);
    Poly primitive = poly_new(form->cx, root.degree);
    for (int j = 0; j <= root.degree; j++) {
        primitive.at[j] = rat_scale(root.at[j], 2, search->ramification * (2L * j + 2 - place->order));
    }
    return series_quotient(root, primitive, terms);
}

/* Rows that say, of the coefficients of H, that known*H^multiplicity has the right slope at the pole. */
static int add_conditions(Matrix m, int row, const Search *search, const Place *place, Rat known, int multiplicity) {
    Context *cx = m.cx;
    Expr x = search->form->x;
    int terms = (place->order - 1) / 2;
    int valuation = 0;
    Poly local = local_series(known, x, place, terms, &valuation);
    Poly s = poly_monomial(rat_si(cx, 1), 1);
    Poly slope =
        poly_add(series_quotient(poly_mul(s, poly_diff(local)), local, terms), poly_monomial(rat_si(cx, valuation), 0));
    Poly gap = poly_sub(slope, slope_at_pole(search, place, terms));
    int degree = m.columns - 1;
    if (is_at_infinity(place)) {
        gap = poly_sub(gap, poly_monomial(rat_si(cx, (slong)multiplicity * degree), 0));
    }
    for (int j = 0; j <= degree; j++) {
        Poly term = is_at_infinity(place) ? poly_pow(s, degree - j) : poly_shift(poly_pow(s, j), position_of(place));
        Poly image = poly_add(poly_scale(poly_mul(s, poly_diff(term)), rat_si(cx, multiplicity)),
                              series_product(gap, term, terms));
        for (int k = 0; k < terms; k++) {
            ENTRY(m, row + k, j) = poly_coefficient(image, k);
        }
    }
    return row + terms;
}

static bool try_hidden_zeros(Search *search, Partial partial, int multiplicity) {
    NormalForm split;
    if (partial.missing % multiplicity || !split_places(&split, search->form)) {
        return false;
    }
    Matrix m = matrix_new(split.cx, split.below.degree + split.above.degree + 4, partial.missing / multiplicity + 1);
    for (int i = 0, row = 0; i < split.count; i++) {
        if (is_irregular(split.places + i)) {
            row = add_conditions(m, row, search, split.places + i, partial.map, multiplicity);
        }
    }
    Matrix solutions = matrix_nullspace(m);
    if (solutions.rows != 1) {
        return false;
    }
    Poly hidden = poly_trim((Poly){split.cx, m.columns - 1, solutions.at});
    return try_map(search, rat_mul(partial.map, rat_pow(poly_at(hidden, rat(split.x)), multiplicity)));
}

static bool complete_map(Search *search, Partial partial) {
    if (partial.missing == 0) {
        return try_map(search, partial.map);
    }
    for (int e = 2; e <= partial.missing; e++) {
        bool fits = !partial.spread || rat_is_one(rat_scale(partial.spread, (slong)e * e, 1));
        if (fits && try_hidden_zeros(search, partial, e)) {
            return true;
        }
    }
    return false;
}

/* A regular point with an integer exponent difference may also be a critical point of f. */
static bool may_be_apparent(const Place *place) {
    Expr difference = rational_difference(place);
    return difference && is_integer(difference) && !is_0(difference) && !is_1(difference);
}

static bool choose_zeros(Search *search, int index, Partial partial) {
    const NormalForm *form = search->form;
    spend(form->cx, 1);
    if (index == form->count) {
        return complete_map(search, partial);
    }
    const Place *place = form->places + index;
    if ((is_irregular(place) || may_be_apparent(place)) && choose_zeros(search, index + 1, partial)) {
        return true;
    }
    for (int e = 1; place->spread && e * place->degree <= partial.missing; e++) {
        Partial next = {NULL, partial.missing - e * place->degree, rat_scale(place->spread, 1, (slong)e * e)};
        if (!partial.spread || rat_equal(partial.spread, next.spread)) {
            next.map = rat_mul(partial.map, rat_pow(poly_at(place->polynomial, rat(form->x)), e));
            if (choose_zeros(search, index + 1, next)) {
                return true;
            }
        }
    }
    return false;
}

static bool search_maps(Search *search) {
    const NormalForm *form = search->form;
    Partial partial = {rat_si(form->cx, 1), 0, NULL};
    for (const Place *place = form->places; place < form->places + form->count; place++) {
        if (is_irregular(place)) {
            if (place->order * search->ramification % 2) {
                return false;
            }
            int order = pole_order(search, place);
            partial.map = rat_div(partial.map, rat_pow(poly_at(place->polynomial, rat(form->x)), order));
            partial.missing += order * place->degree;
        }
    }
    return choose_zeros(search, 0, partial);
}

bool solve_confluent(const Ode *ode, Solutions *out) {
    NormalForm form;
    if (!normal_form_of(&form, ode) || !form.irregular_points) {
        return false;
    }
    for (int ramification = 1; ramification <= 2; ramification++) {
        Search search = {&form, ramification, {0}};
        if (search_maps(&search)) {
            add_basis(out, ode, search.basis, ode->cx->zero);
            return true;
        }
    }
    return false;
}
