/* Such a solution has one generalised exponent at each singular place. Each choice of exponents, modulo the
 * integers, whose sum leaves a whole degree at infinity gives a rate, and the rest of the solution is a
 * polynomial (Cluzeau and van Hoeij, A modular algorithm for computing the exponential solutions of a linear
 * differential operator, 2004, without its modular filter).
 * Gap: points and exponents that have no form in radicals are not told apart from their conjugates. */
#include "ode/linear/exponential.h"

#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "calculus/integrate.h"
#include "ode/linear/local.h"
#include "ode/linear/rational.h"

enum { MOST_POINTS_SPLIT = 8, SHORTEST_SPECIALISED = 40 };

typedef struct {
    Place place;
    Exponents classes; /* the least of each class modulo the integers; the greatest at infinity */
    int chosen;
} Choice;

typedef struct {
    Operator a;
    slong radical_degree; /* 0 for any solution */
    bool is_real;
    Choice *choices; /* infinity first */
    int count;
    List conjugates; /* the rates that need no search */
    Hyperexponentials found;
} Search;

static bool is_whole(Rat r) { return rat_is_number(r) && is_integer(rat_expr(r)); }

static Exponents radical_exponents(Operator a, Place place, slong degree) {
    List roots = rational_roots(indicial_at(a, place).polynomial);
    Exponents found = {NEW(place.cx, Exponent, roots.count), 0};
    for (int i = 0; i < roots.count; i++) {
        if (is_integer(mul_si(roots.at[i], degree))) {
            found.at[found.count++] = (Exponent){rat_si(place.cx, 0), rat(roots.at[i])};
        }
    }
    return found;
}

static Exponents exponent_classes(const Search *search, Place place) {
    Exponents all = search->radical_degree ? radical_exponents(search->a, place, search->radical_degree)
                                           : generalised_exponents(search->a, place);
    Exponents classes = {all.at, 0};
    for (int i = 0; i < all.count; i++) {
        int k = 0;
        while (k < classes.count && !(rat_equal(classes.at[k].rate, all.at[i].rate) &&
                                      is_whole(rat_sub(classes.at[k].power, all.at[i].power)))) {
            k++;
        }
        if (k == classes.count) {
            classes.at[classes.count++] = all.at[i];
        } else if (number_sign(rat_expr(rat_sub(all.at[i].power, classes.at[k].power))) ==
                   (place.degree < 0 ? 1 : -1)) {
            classes.at[k] = all.at[i];
        }
    }
    return classes;
}

/* Adds the place, or its points one by one where a solution may differ among them. False if no solution
 * can pass it. */
static bool add_choices(Search *search, Place place) {
    Exponents classes = exponent_classes(search, place);
    List points = {0};
    bool may_split = place.degree > 1 && place.degree <= MOST_POINTS_SPLIT;
    bool is_shared = may_split && indicial_at(search->a, place).polynomial.degree == search->a.order;
    if (!may_split || (classes.count <= 1 && (is_shared || search->radical_degree)) || !radical_roots(&points, place)) {
        search->choices[search->count++] = (Choice){place, classes, 0};
        return classes.count > 0;
    }
    for (int i = 0; i < points.count; i++) {
        Place point = place_at(rat(points.at[i]));
        search->choices[search->count++] = (Choice){point, is_shared ? classes : exponent_classes(search, point), 0};
    }
    return true;
}

static Rat chosen_rate(const Search *search) {
    Rat x = rat(search->a.x);
    Rat rate = rat_si(search->a.x->cx, 0);
    for (const Choice *choice = search->choices; choice < search->choices + search->count; choice++) {
        Exponent exponent = choice->classes.at[choice->chosen];
        rate = rat_add(rate, exponent.rate);
        if (choice->place.degree > 0) {
            Rat slope = rat_mul(exponent.power, poly_at(poly_diff(choice->place), x));
            rate = rat_add(rate, rat_div(slope, poly_at(choice->place, x)));
        }
    }
    return rate;
}

static Rat conjugate(Rat r) {
    Expr i = rat_context(r)->imaginary;
    return rat_depends(r, i) ? rat(subs(rat_expr(r), i, neg(i))) : r;
}

static void add_found(Search *search, Hyperexponential y) {
    if (search->found.count < search->a.order) {
        search->found.at[search->found.count++] = y;
    }
}

static void try_choice(Search *search, slong degree) {
    Context *cx = search->a.x->cx;
    Rat rate = chosen_rate(search);
    if (index_of(search->conjugates, rat_expr(rate)) >= 0) {
        return;
    }
    Rat mirrored = search->is_real ? conjugate(rate) : rate;
    bool is_paired = !rat_equal(mirrored, rate);
    push(&search->conjugates, rat_expr(mirrored));
    RationalSolutions factors = polynomial_solutions(operator_twist_multiple(search->a, rate), rat_si(cx, 0), degree);
    for (int i = 0; i < factors.count; i++) {
        add_found(search, (Hyperexponential){rate, factors.basis[i], is_paired ? SHOW_REAL_PART : SHOW_WHOLE});
        if (is_paired) {
            add_found(search, (Hyperexponential){mirrored, conjugate(factors.basis[i]), SHOW_IMAGINARY_PART});
        }
    }
}

/* `left` is the degree that the choices before this level leave for the polynomial. */
static void choose(Search *search, int level, Rat left) {
    slong degree = 0;
    if (level == search->count) {
        if (rat_is_number(left) && as_small(rat_expr(left), &degree) && degree >= 0) {
            try_choice(search, degree);
        }
        return;
    }
    Choice *choice = search->choices + level;
    for (choice->chosen = 0; choice->chosen < choice->classes.count && search->found.count < search->a.order;
         choice->chosen++) {
        Rat power = choice->classes.at[choice->chosen].power;
        spend(choice->place.cx, 1);
        choose(search, level + 1, rat_sub(left, rat_scale(power, choice->place.degree, 1)));
    }
}

Hyperexponentials radical_solutions(Operator a, slong degree) {
    Context *cx = a.x->cx;
    Operator special;
    if (operator_length(a) >= SHORTEST_SPECIALISED && operator_specialise(&special, a) &&
        radical_solutions(special, degree).count == 0) {
        return (Hyperexponentials){0};
    }
    Search search = {operator_primitive(a), degree, true, .found = {NEW(cx, Hyperexponential, a.order), 0}};
    for (int k = 0; k <= a.order; k++) {
        search.is_real = search.is_real && !rat_depends(search.a.at[k], cx->imaginary);
    }
    search.choices = NEW(cx, Choice, 1 - valuation_at(search.a.at[a.order], place_at_infinity(cx), a.x));
    if (!add_choices(&search, place_at_infinity(cx))) {
        return search.found;
    }
    PolyFactors places = singular_places(search.a);
    for (int i = 0; i < places.count; i++) {
        if (!add_choices(&search, places.at[i])) {
            return search.found;
        }
    }
    choose(&search, 0, rat_si(cx, 0));
    return search.found;
}

Hyperexponentials exponential_solutions(Operator a) { return radical_solutions(a, 0); }

Rat hyperexponential_rate(Hyperexponential y, Expr x) {
    return rat_add(y.rate, rat_div(rat_diff(y.factor, x), y.factor));
}

static Rat real_part(Rat r) { return rat_scale(rat_add(r, conjugate(r)), 1, 2); }

static Rat imaginary_part(Rat r) { return real_part(rat_div(r, rat(rat_context(r)->imaginary))); }

Expr hyperexponential_expr(Hyperexponential y, Expr x) {
    Rat factor = rat_depends(rat_denom(y.factor), x) ? y.factor : rat_numer(y.factor);
    if (y.shown == SHOW_WHOLE) {
        Expr rest = exp_integral(rat_expr(y.rate), x);
        return shorter(mul(factored_expr(factor), rest), mul(rat_expr(factor), rest));
    }
    /* The second of a pair is the conjugate of the first, whose angle it takes. */
    bool is_first = y.shown == SHOW_REAL_PART;
    Expr angle = integrate(rat_expr(rat_scale(imaginary_part(y.rate), is_first ? 1 : -1, 1)), x);
    Expr wave = FORMULA(is_first ? "#1*cos(#3) - #2*sin(#3)" : "#1*sin(#3) - #2*cos(#3)", rat_expr(real_part(factor)),
                        rat_expr(imaginary_part(factor)), angle);
    return mul(wave, exp_integral(rat_expr(real_part(y.rate)), x));
}
