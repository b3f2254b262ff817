/* y = exp(integral r) w(f(x)), where w solves the 0F1 or the 1F1 equation and f is rational.
 *
 * The poles of f are the irregular points, with orders that those of the invariant give. A zero of f of
 * multiplicity e is a regular point whose exponent difference is e times that of w. Where that makes it an
 * ordinary point, the zero is hidden, and linear equations from the expansions at the poles find it.
 * After Debeerst, van Hoeij and Koepf, "Solving differential equations in terms of Bessel functions" (2008),
 * and van Hoeij and Yuan, "Finding all Bessel type solutions" (2010). */
#include "ode/linear/special/confluent.h"

#include "algebra/matrix.h"
#include "ode/linear/special/gauge.h"
#include "ode/linear/special/special.h"

typedef struct {
    const NormalForm *form;
    NormalForm poles; /* the irregular points, one by one */
    bool *apparent;   /* for each place of the form */
    int ramification; /* solutions grow as exp(f) for 1, and as exp(sqrt(f)) for 2 */
    bool with_gauge;  /* exponent differences then count only modulo integers */
    Choice choice;
} Search;

/* The part of f chosen so far. */
typedef struct {
    Rat map;
    int missing;      /* zeros, with their multiplicities */
    Rat spread;       /* the squared exponent difference of w, or NULL while no zero is chosen */
    int multiplicity; /* of the zero that gave it */
} Partial;

/* Irregular points one by one, so that each has its expansion. */
static bool split_poles(NormalForm *split, const NormalForm *form) {
    NormalForm poles = *form;
    poles.places = NEW(form->cx, Singularity, form->count);
    poles.count = 0;
    for (const Singularity *place = form->places; place < form->places + form->count; place++) {
        if (is_irregular(place)) {
            poles.places[poles.count++] = *place;
        }
    }
    return split_places(split, &poles);
}

static int pole_order(const Search *search, const Singularity *place) {
    return (place->order - 2) * search->ramification / 2;
}

/* s f'/f in the local parameter s of a pole, as far as the integral of sqrt(r) gives it. */
static Poly slope_at_pole(const Search *search, const Singularity *place, int terms) {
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

/* How far s map'/map is from that. */
static Poly slope_gap(const Search *search, const Singularity *place, Rat map) {
    int terms = (place->order - 1) / 2;
    int valuation = 0;
    Poly local = local_series(map, search->form->x, place, terms, &valuation);
    Poly slope = poly_add(series_slope(local, terms), poly_monomial(rat_si(local.cx, valuation), 0));
    return poly_sub(slope, slope_at_pole(search, place, terms));
}

/* The coefficients of the model that the growth at a pole fixes: all but the constant one. */
static Confluent model_from_growth(const Search *search, Rat map, const Singularity *pole) {
    const NormalForm *form = search->form;
    Rat zero = rat_si(form->cx, 0);
    int order = pole_order(search, pole);
    int valuation = 0;
    Poly r = local_series(form->r, form->x, pole, order + 1, &valuation);
    Rat lead = local_series(map, form->x, pole, 1, &valuation).at[0];
    Rat top = rat_div(rat_scale(r.at[0], 1, (slong)order * order), lead);
    if (search->ramification == 2) {
        return (Confluent){map, zero, top, zero};
    }
    Poly root = series_power(poly_scale(r, rat_inv(r.at[0])), rat(form->cx->half), order + 1);
    return (Confluent){map, rat_div(top, lead), rat_scale(rat_mul(top, poly_coefficient(root, order)), 2, 1), zero};
}

static Rat top_coefficient(const Search *search, Rat map, const Singularity *pole) {
    Confluent model = model_from_growth(search, map, pole);
    return search->ramification == 1 ? model.quadratic : model.linear;
}

static bool try_gauge(Search *search, const Confluent *model) {
    Expr x = search->form->x;
    Poly potential = {x->cx, 2, (Rat[]){model->constant, model->linear, model->quadratic}};
    Rat r = invariant_for(poly_at(potential, model->map), rat_pow(logarithmic_derivative(model->map, x), 2), x);
    Gauge gauge;
    if (find_gauge(&gauge, search->form, r)) {
        search->choice = gauged(name_confluent(&gauge.source, model), &gauge);
    }
    return search->choice.best[0].function;
}

/* A gauge transformation leaves the exponent difference of w open by multiples of 1/multiplicity, and
 * Whittaker's k by multiples of 1/(2 order of the pole). */
static bool try_gauges(Search *search, Partial partial) {
    const Singularity *pole = search->poles.places + search->poles.count - 1;
    int order = pole_order(search, pole);
    Confluent model = model_from_growth(search, partial.map, pole);
    Rat linear = model.linear;
    Rat step = rat_scale(rat(neat_root(model.quadratic)), 1, order);
    Expr difference = neat_root(partial.spread);
    for (int i = 0; i < partial.multiplicity; i++) {
        model.constant =
            rat(FORMULA("(#1 + #2)^2/4", difference, fraction(search->form->cx, -i, partial.multiplicity)));
        for (int j = 0; j < (rat_is_zero(step) ? 1 : 2 * order); j++) {
            model.linear = rat_add(linear, rat_scale(step, j % 2 ? (j + 1) / 2 : -j / 2, 1));
            if (try_gauge(search, &model)) {
                return true;
            }
        }
    }
    return false;
}

/* A cheap test: the expansions at the poles must be those of one model. */
static bool fits_growth(const Search *search, Rat map) {
    const NormalForm *poles = &search->poles;
    Rat top = NULL;
    for (const Singularity *pole = poles->places; pole < poles->places + poles->count; pole++) {
        if (slope_gap(search, pole, map).degree >= 0) {
            return false;
        }
        Rat here = poles->count > 1 ? top_coefficient(search, map, pole) : NULL;
        if (top && !rat_equal(top, here)) {
            return false;
        }
        top = here;
    }
    return true;
}

static bool try_map(Search *search, Partial partial) {
    const NormalForm *form = search->form;
    Rat map = partial.map;
    if (!fits_growth(search, map)) {
        return false;
    }
    if (search->with_gauge) {
        return try_gauges(search, partial);
    }
    Rat terms[] = {rat_mul(map, map), map, rat_si(form->cx, 1)};
    Rat *found = express_in(terms, 3, euler_potential(form, map), LIST(form->x));
    if (found) {
        search->choice = name_confluent(form, &(Confluent){map, found[0], found[1], found[2]});
    }
    return found && search->choice.best[0].function;
}

/* Rows that say, of the coefficients of H, that known*H^multiplicity has the right slope at the pole. */
static int add_conditions(Matrix m, int row, const Search *search, const Singularity *place, Rat known,
                          int multiplicity) {
    Context *cx = m.cx;
    int terms = (place->order - 1) / 2;
    Poly s = poly_monomial(rat_si(cx, 1), 1);
    Poly gap = slope_gap(search, place, known);
    int degree = m.columns - 1;
    if (is_at_infinity(place)) {
        gap = poly_sub(gap, poly_monomial(rat_si(cx, (slong)multiplicity * degree), 0));
    }
    for (int j = 0; j <= degree; j++) {
        Poly term = is_at_infinity(place) ? poly_pow(s, degree - j) : poly_shift(poly_pow(s, j), position_of(place));
        Poly image =
            poly_add(poly_scale(euler_derivative(term), rat_si(cx, multiplicity)), series_product(gap, term, terms));
        for (int k = 0; k < terms; k++) {
            ENTRY(m, row + k, j) = poly_coefficient(image, k);
        }
    }
    return row + terms;
}

static bool try_hidden_factor(Search *search, Partial partial, Rat factor, int multiplicity) {
    partial.map = rat_mul(partial.map, rat_pow(factor, multiplicity));
    if (!partial.spread) {
        partial.spread = rat(fraction(search->form->cx, 1, (slong)multiplicity * multiplicity));
        partial.multiplicity = multiplicity;
    }
    return try_map(search, partial);
}

/* The slopes may leave a pencil of factors. The growth at two poles must then give the same model. */
static bool try_pencil(Search *search, Partial partial, Rat first, Rat second, int multiplicity) {
    const NormalForm *poles = &search->poles;
    Expr c = dummy(poles->cx);
    Rat map = rat_mul(partial.map, rat_pow(rat_add(first, rat_mul(rat(c), second)), multiplicity));
    Rat gap = rat_sub(top_coefficient(search, map, poles->places), top_coefficient(search, map, poles->places + 1));
    Poly condition;
    PolyFactors factors = poly_of(&condition, rat_numer(gap), c) ? poly_factor(condition) : (PolyFactors){0};
    for (int i = 0; i < factors.count; i++) {
        if (factors.at[i].degree == 1 &&
            try_hidden_factor(search, partial, rat_sub(first, rat_mul(factors.at[i].at[0], second)), multiplicity)) {
            return true;
        }
    }
    return false;
}

static bool try_hidden_zeros(Search *search, Partial partial, int multiplicity) {
    NormalForm poles = search->poles;
    if (partial.missing % multiplicity) {
        return false;
    }
    Matrix m = matrix_new(poles.cx, poles.below.degree + poles.above.degree + 4, partial.missing / multiplicity + 1);
    for (int i = 0, row = 0; i < poles.count; i++) {
        row = add_conditions(m, row, search, poles.places + i, partial.map, multiplicity);
    }
    Matrix solutions = matrix_nullspace(m);
    Rat factors[2];
    for (int i = 0; i < solutions.rows && i < 2; i++) {
        factors[i] = poly_at((Poly){poles.cx, m.columns - 1, &ENTRY(solutions, i, 0)}, rat(poles.x));
    }
    if (solutions.rows == 2 && poles.count > 1) {
        return try_pencil(search, partial, factors[0], factors[1], multiplicity);
    }
    return solutions.rows == 1 && try_hidden_factor(search, partial, factors[0], multiplicity);
}

/* Whether a zero of this multiplicity, with this squared exponent difference, agrees with the earlier ones. */
static bool is_compatible(const Search *search, Partial partial, Rat spread, int multiplicity) {
    if (!partial.spread) {
        return true;
    }
    Rat expected = rat_scale(partial.spread, (slong)multiplicity * multiplicity, 1);
    if (!search->with_gauge || rat_equal(expected, spread)) {
        return rat_equal(expected, spread);
    }
    Expr first = mul_si(neat_root(expected), partial.multiplicity);
    Expr second = mul_si(neat_root(spread), partial.multiplicity);
    return is_integer(normal(sub(first, second))) || is_integer(normal(add(first, second)));
}

static bool complete_map(Search *search, Partial partial) {
    if (partial.missing == 0) {
        return try_map(search, partial);
    }
    for (int e = 2; e <= partial.missing; e++) {
        if (is_compatible(search, partial, rat_si(search->form->cx, 1), e) && try_hidden_zeros(search, partial, e)) {
            return true;
        }
    }
    return false;
}

/* An apparent singular point need not be a zero: it may come from a critical point of f, or from the gauge. */
static bool choose_zeros(Search *search, int index, Partial partial) {
    const NormalForm *form = search->form;
    spend(form->cx, 1);
    if (index == form->count) {
        return complete_map(search, partial);
    }
    const Singularity *place = form->places + index;
    if ((is_irregular(place) || search->apparent[index]) && choose_zeros(search, index + 1, partial)) {
        return true;
    }
    for (int e = 1; place->spread && e * place->degree <= partial.missing; e++) {
        if (is_compatible(search, partial, place->spread, e)) {
            Partial next = partial;
            next.map = rat_mul(partial.map, rat_pow(poly_at(place->polynomial, rat(form->x)), e));
            next.missing -= e * place->degree;
            next.spread = partial.spread ? partial.spread : rat_scale(place->spread, 1, (slong)e * e);
            next.multiplicity = partial.spread ? partial.multiplicity : e;
            if (choose_zeros(search, index + 1, next)) {
                return true;
            }
        }
    }
    return false;
}

static bool search_maps(Search *search) {
    const NormalForm *form = search->form;
    Partial partial = {rat_si(form->cx, 1), 0, NULL, 0};
    for (const Singularity *place = form->places; place < form->places + form->count; place++) {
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
    Search search = {.form = &form, .choice = {.x = ode->x}};
    if (!normal_form_of(&form, ode) || !form.irregular_points || !split_poles(&search.poles, &form)) {
        return false;
    }
    search.apparent = NEW(form.cx, bool, form.count);
    for (int i = 0; i < form.count; i++) {
        search.apparent[i] = is_apparent(&form, form.places + i);
    }
    for (int round = 0; round < 4; round++) {
        search.ramification = 1 + round % 2;
        search.with_gauge = round >= 2;
        if (search_maps(&search)) {
            return add_choice(out, ode, search.choice);
        }
    }
    return false;
}
