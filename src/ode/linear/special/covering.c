/* A rational map f that pulls Gauss's equation back to a given Fuchsian one.
 *
 * Each singular point lies above 0, 1 or infinity, with an exponent difference that its multiplicity times
 * the one below gives, or is a further critical point. A difference 1/e hides the points of multiplicity e.
 * The patterns that meet Hurwitz's formula are listed in integers. For each, the quotient of the local
 * solutions gives the series of f up to one constant, and that is fixed by the denominator of f being a
 * polynomial. After Imamoglu and van Hoeij, "Computing hypergeometric solutions of second order linear
 * differential equations using quotients of formal solutions" (2015). */
#include "algebra/roots.h"
#include "ode/linear/special/gauge.h"
#include "ode/linear/special/gauss.h"

enum { HIGHEST_DEGREE = 12, MOST_PLACES = 8, FIBRES = 3, CRITICAL = FIBRES };

/* An exponent difference, as a fraction of the difference at the place `unit`, or of 1 where that is -1. */
typedef struct {
    int unit;
    slong p, q;
} Ratio;

typedef struct {
    Ratio difference; /* below; meaningful once `size` is not 0 */
    int size;         /* the singular points above, with their multiplicities */
    int hidden;       /* the multiplicity of the other points */
} Fibre;

typedef struct {
    const NormalForm *form;
    const Singularity *places[MOST_PLACES]; /* the first is the single point of expansion, above 0 */
    Ratio differences[MOST_PLACES];
    bool apparent[MOST_PLACES];
    int degree;
    int fibre_of[MOST_PLACES], multiplicity[MOST_PLACES];
    Fibre fibres[FIBRES];
    Gauss *model;
} Search;

/* ---- The map for one pattern ---- */

/* The pattern's data as series in the local parameter s. */
typedef struct {
    const Search *search;
    int pole; /* the fibre above infinity */
    Expr differences[FIBRES];
    Rat r; /* the invariant below, in the form's variable */
} Pattern;

/* The product of the two Frobenius series, from the symmetric square. */
static Poly frobenius_product(Rat r, Expr x, const Singularity *place, int terms) {
    int valuation = 0;
    Poly local = local_series(r, x, place, terms, &valuation);
    Poly v = poly_new(x->cx, terms - 1);
    v.at[0] = rat_si(v.cx, 1);
    for (int n = 1; n < terms; n++) {
        for (int k = 1; k <= n && k <= local.degree; k++) {
            v.at[n] = rat_add(v.at[n], rat_scale(rat_mul(local.at[k], v.at[n - k]), 4L * n - 2L * k, n));
        }
        v.at[n] = rat_div(v.at[n], rat_add_si(rat_scale(local.at[0], -4, 1), (slong)n * n - 1));
    }
    return v;
}

/* f = c s^e + ... from s f'/f = e V0(f)/V(s), for those products above and below. That goes to `slope`. */
static Poly map_series(const Pattern *pattern, Rat c, int terms, Poly *slope) {
    const NormalForm *form = pattern->search->form;
    int e = pattern->search->multiplicity[0];
    Singularity origin = {.polynomial = poly_monomial(rat_si(form->cx, 1), 1)};
    Poly above = frobenius_product(form->r, form->x, pattern->search->places[0], terms);
    Poly below = frobenius_product(pattern->r, form->x, &origin, (terms - 1) / e + 1);
    Poly map = poly_new(form->cx, -1);
    *slope = map;
    for (int known = 0; known < terms;) {
        known = FLINT_MIN(known + e, terms);
        Poly composed = poly_new(form->cx, -1);
        for (int k = (known - 1) / e; k >= 0; k--) {
            composed = poly_add(series_product(composed, map, known), poly_monomial(below.at[k], 0));
        }
        *slope = poly_scale(series_quotient(composed, above, known), rat_si(form->cx, e));
        map = poly_mul(poly_monomial(c, e), series_with_slope(*slope, known));
    }
    return map;
}

static Poly local_polynomial(const Search *search, int index) {
    const NormalForm *form = search->form;
    const Singularity *place = search->places[index];
    int valuation = 0;
    return local_series(poly_at(place->polynomial, rat(form->x)), form->x, search->places[0], place->degree + 1,
                        &valuation);
}

/* The polynomial of the hidden poles. The denominator of f to the power 1 - a0 - a1 - a2, for the
 * differences below, is f' f^(a0 - 1) (1 - f)^(a1 - 1) over the product of (x - point)^(difference - 1). */
static Poly hidden_poles(const Pattern *pattern, Poly map, Poly slope, int terms) {
    const Search *search = pattern->search;
    Context *cx = map.cx;
    const Expr *a = pattern->differences;
    Rat area = rat(FORMULA("1 - #1 - #2 - #3", a[0], a[1], a[2]));
    Poly complement = poly_sub(poly_monomial(rat_si(cx, 1), 0), map);
    Poly sum = poly_add(series_slope(slope, terms), poly_scale(slope, rat(a[0])));
    sum = poly_add(sum, poly_scale(series_slope(complement, terms), rat(add_si(a[1], -1))));
    for (int i = 1; i < search->form->count; i++) {
        int fibre = search->fibre_of[i];
        Rat below = fibre == CRITICAL        ? rat_si(cx, 1)
                    : fibre == pattern->pole ? rat_add(rat(a[2]), area)
                                             : rat(a[fibre > 0]);
        Rat weight = rat_add_si(rat_scale(below, search->multiplicity[i], 1), -1);
        sum = poly_sub(sum, poly_scale(series_slope(local_polynomial(search, i), terms), weight));
    }
    return series_with_slope(poly_scale(sum, rat_inv(rat_scale(area, search->fibres[pattern->pole].hidden, 1))), terms);
}

static int hidden_count(const Search *search, int fibre) {
    return (search->degree - search->fibres[fibre].size) / search->fibres[fibre].hidden;
}

static bool try_constant(const Pattern *pattern, Rat c) {
    const Search *search = pattern->search;
    const NormalForm *form = search->form;
    const Singularity *origin = search->places[0];
    int count = hidden_count(search, pattern->pole);
    Poly slope;
    Poly series = map_series(pattern, c, FLINT_MAX(search->degree - search->multiplicity[0], count) + 1, &slope);
    Poly below = poly_pow(hidden_poles(pattern, series, slope, count + 1), search->fibres[pattern->pole].hidden);
    for (int i = 1; i < form->count; i++) {
        int multiplicity = search->fibre_of[i] == pattern->pole ? search->multiplicity[i] : 0;
        below = poly_mul(below, poly_pow(local_polynomial(search, i), multiplicity));
    }
    Rat s = is_at_infinity(origin) ? rat_inv(rat(form->x)) : poly_at(origin->polynomial, rat(form->x));
    Rat map = rat_div(poly_at(series_product(series, below, search->degree + 1), s), poly_at(below, s));
    const Expr *a = pattern->differences;
    *search->model = (Gauss){map, {a[0], a[1], a[2]}};
    return rat_equal(form->r, gauss_invariant(search->model, form->x));
}

static Expr difference_below(const Search *search, int fibre) {
    Ratio ratio = search->fibres[fibre].difference;
    Expr unit = ratio.unit < 0 ? search->form->cx->one : neat_root(search->places[ratio.unit]->spread);
    return scale(unit, ratio.p, ratio.q);
}

static bool try_pattern(void *data) {
    const Search *search = data;
    Expr x = search->form->x;
    int pole = hidden_count(search, 1) < hidden_count(search, 2) ? 1 : 2;
    Gauss base = {rat(x),
                  {difference_below(search, 0), difference_below(search, 3 - pole), difference_below(search, pole)}};
    Pattern pattern = {
        search, pole, {base.differences[0], base.differences[1], base.differences[2]}, gauss_invariant(&base, x)};
    int count = hidden_count(search, pole);
    int terms = FLINT_MAX(count + 1, search->multiplicity[0]) + 2;
    Expr c = dummy(x->cx);
    Poly slope;
    Poly series = map_series(&pattern, rat(c), terms, &slope);
    Poly poles = hidden_poles(&pattern, series, slope, terms);
    Poly common = poly_new(x->cx, -1);
    for (int k = count + 1; k <= poles.degree && common.degree != 0; k++) {
        Poly condition;
        poly_of(&condition, poles.at[k], c);
        common = poly_gcd(common, condition);
    }
    PolyFactors factors = common.degree > 0 ? poly_factor(common) : (PolyFactors){0};
    for (int i = 0; i < factors.count; i++) {
        List roots = {0};
        if (factors.at[i].degree <= 2 && radical_roots(&roots, factors.at[i]) && !is_0(roots.at[0]) &&
            try_constant(&pattern, rat(roots.at[0]))) {
            return true;
        }
    }
    return false;
}

/* ---- The patterns ---- */

static bool same_ratio(Ratio a, Ratio b) { return a.unit == b.unit && a.p * b.q == b.p * a.q; }

/* Fills the fibres from `index` on with hidden points. `branching` is what Hurwitz's formula still lacks. */
static bool fill_fibres(Search *search, int index, int branching) {
    if (index == FIBRES) {
        return branching == 0 && attempt(search->form->cx, WORK_MS(20), try_pattern, search);
    }
    Fibre *fibre = search->fibres + index;
    int room = search->degree - fibre->size;
    fibre->hidden = 1;
    if (room == 0) {
        return fill_fibres(search, index + 1, branching);
    }
    for (int e = 2; e <= room; e++) {
        Ratio wanted = {-1, 1, e};
        if (room % e == 0 && (fibre->size == 0 || same_ratio(fibre->difference, wanted))) {
            fibre->difference = wanted;
            fibre->hidden = e;
            if (fill_fibres(search, index + 1, branching - room / e * (e - 1))) {
                return true;
            }
        }
    }
    return false;
}

static bool assign_places(Search *search, int index, int branching);

static bool assign_to_fibre(Search *search, int index, int j, int branching) {
    Fibre *fibre = search->fibres + j;
    Fibre before = *fibre;
    int points = search->places[index]->degree;
    Ratio above = search->differences[index];
    for (int e = 1; before.size + e * points <= search->degree; e++) {
        Ratio below = {above.unit, above.p, above.q * e};
        if (before.size == 0 || same_ratio(before.difference, below)) {
            *fibre = (Fibre){below, before.size + e * points, 1};
            search->fibre_of[index] = j;
            search->multiplicity[index] = e;
            if (assign_places(search, index + 1, branching - points * (e - 1))) {
                return true;
            }
        }
    }
    *fibre = before;
    return false;
}

static bool assign_places(Search *search, int index, int branching) {
    spend(search->form->cx, 2);
    if (index == search->form->count || branching < 0) {
        return branching >= 0 && fill_fibres(search, 0, branching);
    }
    if (search->apparent[index]) {
        search->fibre_of[index] = CRITICAL;
        search->multiplicity[index] = (int)search->differences[index].p;
        if (assign_places(search, index + 1,
                          branching - search->places[index]->degree * (search->multiplicity[index] - 1))) {
            return true;
        }
    }
    /* The fibres are alike, so they are opened in turn. */
    for (int j = 0; j < FIBRES && (j == 0 || search->fibres[j - 1].size > 0); j++) {
        if (assign_to_fibre(search, index, j, branching)) {
            return true;
        }
    }
    return false;
}

static Ratio ratio_at(const Search *search, int index) {
    Ratio ratio = {index, 1, 1};
    for (int unit = -1; unit < index; unit++) {
        Rat spread = search->places[index]->spread;
        if (unit >= 0 && search->differences[unit].unit != unit) {
            continue;
        }
        spread = unit < 0 ? spread : rat_div(spread, search->places[unit]->spread);
        if (rat_is_number(spread) && as_small_fraction(square_root(rat_expr(spread)), &ratio.p, &ratio.q)) {
            return (Ratio){unit, ratio.p, ratio.q};
        }
    }
    return (Ratio){index, 1, 1};
}

/* Expansion needs a single point whose exponents do not differ by a positive integer. */
static bool order_places(Search *search) {
    const NormalForm *form = search->form;
    int origin = -1;
    for (int i = 0; i < form->count; i++) {
        Expr difference = rational_difference(form->places + i);
        if (!form->places[i].spread) {
            return false;
        }
        if (origin < 0 && form->places[i].degree == 1 && !(difference && is_integer(difference) && !is_0(difference))) {
            origin = i;
        }
    }
    for (int i = 0; i < form->count && origin >= 0; i++) {
        search->places[i] = form->places + (origin + i) % form->count;
        search->differences[i] = ratio_at(search, i);
        search->apparent[i] = is_apparent(form, search->places[i]);
    }
    return origin >= 0;
}

bool find_covering(Gauss *model, const NormalForm *form) {
    Search search = {.form = form, .model = model};
    NormalForm split;
    if (form->count > MOST_PLACES) {
        return false;
    }
    if (!order_places(&search)) {
        search.form = &split;
        if (form->points > MOST_PLACES || !split_places(&split, form) || !order_places(&search)) {
            return false;
        }
    }
    for (search.degree = 2; search.degree <= HIGHEST_DEGREE; search.degree++) {
        if (assign_places(&search, 0, 2 * search.degree - 2)) {
            return true;
        }
    }
    return false;
}
