/* Exponents from the Newton polygon. An edge of integer slope s gives the terms c/(x - point)^(s + 1) of a
 * logarithmic derivative; a twist removes each, and the smaller slopes follow, down to the indicial
 * equation at slope 0 (van Hoeij, Formal solutions and factorization of differential operators with power
 * series coefficients, 1997). */
#include "ode/linear/local.h"

#include <limits.h>

#include "algebra/roots.h"

/* Term k of an operator multiplies a power by lead*(x - point)^weight, times a falling factorial. */
typedef struct {
    int weight; /* INT_MAX for an absent term */
    Poly lead;  /* modulo the place */
} LeadingTerm;

Place place_at(Rat point) {
    Place place = poly_monomial(rat_si(rat_context(point), 1), 1);
    place.at[0] = rat_neg(point);
    return place;
}

static Poly numerator_in(Rat r, Expr x, Poly *denominator) {
    Poly numerator;
    if (!poly_fraction(&numerator, denominator, r, x)) {
        fail(x->cx, STATUS_UNSOLVED, "a coefficient is not rational");
    }
    return numerator;
}

PolyFactors singular_places(Operator a) {
    Poly unused;
    return poly_factor(numerator_in(operator_primitive(a).at[a.order], a.x, &unused));
}

/* The valuation of p. `lead` gets its first Taylor coefficient that is not zero, modulo the place. */
static int divide_out(Poly *lead, Poly p, Place place) {
    int count = 0;
    if (place.degree < 0) {
        *lead = poly_monomial(poly_lead(p), 0);
        return -p.degree;
    }
    if (place.degree == 1 && rat_is_zero(place.at[0])) {
        while (rat_is_zero(p.at[count])) {
            count++;
        }
        *lead = poly_monomial(p.at[count], 0);
        return count;
    }
    for (*lead = poly_rem(p, place); lead->degree < 0; *lead = poly_rem(p, place)) {
        p = poly_scale(poly_diff(p), rat(fraction(p.cx, 1, ++count)));
    }
    return count;
}

int valuation_at(Rat r, Place place, Expr x) {
    Poly denominator;
    Poly unused;
    int above = divide_out(&unused, numerator_in(r, x, &denominator), place);
    return above - divide_out(&unused, denominator, place);
}

static LeadingTerm leading_term(Rat coefficient, int k, Place place, Expr x) {
    Poly denominator;
    Poly above;
    Poly below;
    int valuation = divide_out(&above, numerator_in(coefficient, x, &denominator), place);
    valuation -= divide_out(&below, denominator, place);
    Poly lead = below.degree ? poly_rem(poly_mul(above, poly_inverse_mod(below, place)), place)
                             : poly_scale(above, rat_inv(below.at[0]));
    return (LeadingTerm){place.degree < 0 ? valuation + k : valuation - k, lead};
}

/* At a place of several points only the terms of least weight are needed, and the others are dear. */
static LeadingTerm *leading_terms(Operator a, Place place) {
    LeadingTerm *terms = NEW(a.x->cx, LeadingTerm, a.order + 1);
    int least = INT_MAX;
    for (int k = a.order; k >= 0; k--) {
        bool is_absent =
            rat_is_zero(a.at[k]) || (place.degree > 1 && -k > least && !rat_depends(rat_denom(a.at[k]), a.x));
        terms[k] = is_absent ? (LeadingTerm){.weight = INT_MAX} : leading_term(a.at[k], k, place, a.x);
        least = FLINT_MIN(least, terms[k].weight);
    }
    return terms;
}

static int least_weight(const LeadingTerm *terms, int order, int slope) {
    int least = INT_MAX;
    for (int k = 0; k <= order; k++) {
        least = terms[k].weight == INT_MAX ? least : FLINT_MIN(least, terms[k].weight - slope * k);
    }
    return least;
}

static Indicial indicial_of(const LeadingTerm *terms, int order, Place place) {
    Indicial indicial = {poly_new(place.cx, -1), least_weight(terms, order, 0)};
    for (int component = 0; component < FLINT_MAX(place.degree, 1); component++) {
        Poly sum = poly_new(place.cx, -1);
        for (int k = order; k >= 0; k--) {
            sum = poly_mul(sum, place_at(rat_si(place.cx, k)));
            if (terms[k].weight == indicial.shift) {
                sum = poly_add(sum, poly_monomial(poly_coefficient(terms[k].lead, component), 0));
            }
        }
        indicial.polynomial = component ? poly_gcd(indicial.polynomial, sum) : sum;
    }
    return indicial;
}

Indicial indicial_at(Operator a, Place place) { return indicial_of(leading_terms(a, place), a.order, place); }

List rational_roots(Poly p) {
    List roots = {0};
    PolyFactors factors = p.degree > 0 ? poly_factor(p) : (PolyFactors){0};
    for (int i = 0; i < factors.count; i++) {
        if (factors.at[i].degree == 1 && rat_is_number(factors.at[i].at[0])) {
            push(&roots, neg(rat_expr(factors.at[i].at[0])));
        }
    }
    return roots;
}

static List roots_in_radicals(Poly p) {
    List roots = {0};
    PolyFactors factors = p.degree > 0 ? poly_factor(p) : (PolyFactors){0};
    for (int i = 0; i < factors.count; i++) {
        radical_roots(&roots, factors.at[i]);
    }
    return roots;
}

/* The polynomial of the edge with this slope, without its zero roots. It is constant if there is no edge. */
static Poly edge_polynomial(const LeadingTerm *terms, int order, int slope, Context *cx) {
    int least = least_weight(terms, order, slope);
    Poly edge = poly_new(cx, order);
    int first = -1;
    for (int k = 0; k <= order; k++) {
        if (terms[k].weight != INT_MAX && terms[k].weight - slope * k == least) {
            first = first < 0 ? k : first;
            edge.at[k - first] = terms[k].lead.at[0];
        }
    }
    return poly_trim(edge);
}

static void add_exponents(Exponents *found, Operator a, Place place, Rat rate, int steepest) {
    LeadingTerm *terms = leading_terms(a, place);
    List powers = roots_in_radicals(indicial_of(terms, a.order, place).polynomial);
    for (int i = 0; i < powers.count && found->count < a.order; i++) {
        found->at[found->count++] = (Exponent){rate, rat(powers.at[i])};
    }
    steepest = FLINT_MIN(steepest, terms[a.order].weight - least_weight(terms, a.order, 0));
    for (int slope = 1; slope <= steepest && place.degree <= 1; slope++) {
        List roots = roots_in_radicals(edge_polynomial(terms, a.order, slope, place.cx));
        for (int i = 0; i < roots.count; i++) {
            Rat size = place.degree < 0 ? rat_pow(rat(a.x), slope - 1) : rat_pow(poly_at(place, rat(a.x)), -slope - 1);
            Rat term = rat_mul(rat(roots.at[i]), size);
            add_exponents(found, operator_twist_multiple(a, term), place, rat_add(rate, term), slope - 1);
        }
    }
}

Exponents generalised_exponents(Operator a, Place place) {
    Exponents found = {NEW(place.cx, Exponent, a.order), 0};
    add_exponents(&found, a, place, rat_si(place.cx, 0), INT_MAX);
    return found;
}
