#include "ode/linear/special/normal_form.h"

#include "algebra/rewrite.h"
#include "algebra/roots.h"

static const char CENSUS = 0;

Rat invariant_of(Rat p, Rat q, Expr x) {
    return rat_sub(rat_add(rat_scale(rat_diff(p, x), 1, 2), rat_scale(rat_mul(p, p), 1, 4)), q);
}

Rat logarithmic_derivative(Rat f, Expr x) { return rat_div(rat_diff(f, x), f); }

static void cancel_root(Poly *above, Poly *below, Rat root) {
    Poly linear = poly_monomial(rat_si(above->cx, 1), 1);
    linear.at[0] = rat_neg(root);
    while (rat_is_zero(poly_at(*above, root)) && rat_is_zero(poly_at(*below, root))) {
        *above = poly_divide(*above, linear, NULL);
        *below = poly_divide(*below, linear, NULL);
    }
}

/* With algebraic coefficients, FLINT misses a common root of a factor that it takes for irreducible. Trying
 * the roots avoids Euclid's algorithm, whose divisions by radicals swell. */
void lowest_terms(Poly *above, Poly *below, Rat f, Expr x) {
    if (!poly_fraction(above, below, f, x)) {
        fail(x->cx, STATUS_UNSOLVED, "a coefficient is not a rational function");
    }
    PolyFactors factors = rat_has_relations(f) && below->degree > 0 ? poly_factor(*below) : (PolyFactors){0};
    for (int i = 0; i < factors.count; i++) {
        List roots = {0};
        if (factors.at[i].degree > 2 || !radical_roots(&roots, factors.at[i])) {
            Poly common = poly_gcd(*above, poly_pow(factors.at[i], factors.multiplicity[i]));
            *above = poly_divide(*above, common, NULL);
            *below = poly_divide(*below, common, NULL);
        }
        for (int k = 0; k < roots.count; k++) {
            cancel_root(above, below, rat(roots.at[k]));
        }
    }
}

/* 1 + 4c for r = c/(x - a)^2 + ..., where the second derivative of the denominator gives its cofactor. */
static Rat spread_at(const NormalForm *form, Poly place, int order) {
    if (order != 2) {
        return order < 2 ? rat_si(form->cx, 1) : NULL;
    }
    Poly above = poly_rem(form->above, place);
    Poly below = poly_rem(poly_diff(poly_diff(form->below)), place);
    Rat ratio = rat_div(poly_lead(above), poly_lead(below));
    if (place.degree > 1 && poly_sub(above, poly_scale(below, ratio)).degree >= 0) {
        return NULL;
    }
    return rat_add_si(rat_scale(ratio, 8, 1), 1);
}

static void add_place(NormalForm *form, Poly polynomial, int order, Rat spread) {
    int degree = FLINT_MAX(polynomial.degree, 1);
    form->places[form->count++] = (Singularity){polynomial, degree, order, spread};
    form->points += degree;
    form->irregular_points += order > 2 ? degree : 0;
}

NormalForm normal_form_from(Rat p, Rat r, Expr x) {
    NormalForm form = {.cx = x->cx, .x = x, .p = p, .r = r};
    lowest_terms(&form.above, &form.below, r, x);
    PolyFactors factors = poly_factor(form.below);
    form.places = NEW(form.cx, Singularity, factors.count + 1);
    for (int i = 0; i < factors.count; i++) {
        int order = factors.multiplicity[i];
        add_place(&form, factors.at[i], order, spread_at(&form, factors.at[i], order));
    }
    int order = form.above.degree - form.below.degree + 4;
    if (order > 0 && form.above.degree >= 0) {
        Rat one = rat_si(form.cx, 1);
        Rat spread = rat_add_si(rat_scale(rat_div(poly_lead(form.above), poly_lead(form.below)), 4, 1), 1);
        add_place(&form, poly_monomial(one, 0), order, order == 1 ? one : order == 2 ? spread : NULL);
    }
    return form;
}

bool normal_form_of(NormalForm *form, const Ode *ode) {
    Context *cx = ode->cx;
    const Expr *a = ode->coefficients.at;
    Rat p = rat(quo(a[1], a[2]));
    Rat q = rat_is_rational_in(p, ode->x) ? rat(quo(a[0], a[2])) : NULL;
    bool is_rational = q && rat_is_rational_in(q, ode->x);
    *form = is_rational ? normal_form_from(p, invariant_of(p, q, ode->x), ode->x) : (NormalForm){.cx = cx};
    memo_set(&CENSUS, ode->equation, ode->x,
             tuple(cx, LIST(integer(cx, form->points), integer(cx, form->irregular_points))));
    form->anchor = anchor_of(ode);
    return is_rational;
}

Census census_of(const Ode *ode) {
    Expr known = memo_get(&CENSUS, ode->equation, ode->x);
    if (!known) {
        NormalForm form;
        normal_form_of(&form, ode);
        return (Census){form.points, form.irregular_points};
    }
    slong points = 0;
    slong irregular_points = 0;
    as_small(known->args[0], &points);
    as_small(known->args[1], &irregular_points);
    return (Census){(int)points, (int)irregular_points};
}

bool split_places(NormalForm *split, const NormalForm *form) {
    *split = *form;
    split->places = NEW(form->cx, Singularity, form->points + 1);
    split->count = split->points = split->irregular_points = 0;
    for (const Singularity *place = form->places; place < form->places + form->count; place++) {
        List roots = {0};
        if (place->degree == 1) {
            add_place(split, place->polynomial, place->order, place->spread);
        } else if (!radical_roots(&roots, place->polynomial)) {
            return false;
        }
        for (int i = 0; i < roots.count; i++) {
            Poly linear = poly_monomial(rat_si(form->cx, 1), 1);
            linear.at[0] = rat_neg(rat(roots.at[i]));
            add_place(split, linear, place->order,
                      place->spread ? place->spread : spread_at(form, linear, place->order));
        }
    }
    return true;
}

Expr rational_difference(const Singularity *place) {
    Expr difference = place->spread && rat_is_number(place->spread) ? square_root(rat_expr(place->spread)) : NULL;
    return difference && is_number(difference) ? difference : NULL;
}

/* ---- Expansions ---- */

/* A nonzero polynomial in the local parameter, without the power of it that goes to `valuation`. */
static Poly localise(Poly p, const Singularity *place, int *valuation) {
    if (is_at_infinity(place)) {
        Poly reversed = poly_new(p.cx, p.degree);
        for (int i = 0; i <= p.degree; i++) {
            reversed.at[i] = p.at[p.degree - i];
        }
        *valuation = -p.degree;
        return poly_trim(reversed);
    }
    p = poly_shift(p, position_of(place));
    for (*valuation = 0; rat_is_zero(p.at[0]); ++*valuation) {
        p = (Poly){p.cx, p.degree - 1, p.at + 1};
    }
    return p;
}

Poly local_series(Rat f, Expr x, const Singularity *place, int terms, int *valuation) {
    Poly above;
    Poly below;
    int pole = 0;
    *valuation = 0;
    lowest_terms(&above, &below, f, x);
    if (above.degree < 0) {
        return above;
    }
    above = localise(above, place, valuation);
    below = localise(below, place, &pole);
    *valuation -= pole;
    return series_quotient(above, below, terms);
}

/* ---- Changes of variable ---- */

Rat moebius_map(const Singularity *zero, const Singularity *one, const Singularity *pole, Expr x) {
    Rat map = rat_div(poly_at(zero->polynomial, rat(x)), poly_at(pole->polynomial, rat(x)));
    if (!one || is_at_infinity(one)) {
        return map;
    }
    Rat at = position_of(one);
    return rat_mul(map, rat_div(poly_at(pole->polynomial, at), poly_at(zero->polynomial, at)));
}

static Rat bend_of(Rat metric, Expr x) { return rat_scale(logarithmic_derivative(metric, x), 1, 2); }

static Rat half_schwarzian(Rat metric, Expr x) {
    Rat bend = bend_of(metric, x);
    return rat_sub(rat_scale(rat_diff(bend, x), 1, 2), rat_scale(rat_mul(bend, bend), 1, 4));
}

Rat potential_for(const NormalForm *form, Rat metric) {
    return rat_div(rat_add(form->r, half_schwarzian(metric, form->x)), metric);
}

Rat invariant_for(Rat potential, Rat metric, Expr x) {
    return rat_sub(rat_mul(potential, metric), half_schwarzian(metric, x));
}

Rat rate_for_metric(const NormalForm *form, Rat metric) {
    return rat_scale(rat_add(form->p, bend_of(metric, form->x)), -1, 2);
}

Rat euler_potential(const NormalForm *form, Rat f) {
    return potential_for(form, rat_pow(logarithmic_derivative(f, form->x), 2));
}

Rat euler_rate(const NormalForm *form, Rat f) {
    return rate_for_metric(form, rat_pow(logarithmic_derivative(f, form->x), 2));
}
