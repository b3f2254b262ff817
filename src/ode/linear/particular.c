#include "ode/linear/particular.h"

#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "ode/linear/local.h"
#include "ode/linear/rational.h"

enum { MAX_TRIALS = 80, EXTRA_DEGREE = 3 };

typedef struct {
    Operator a;
    Expr forcing, found;
} Quest;

static Expr pursue(Task *task, Operator a, Expr forcing) {
    Quest quest = {a, forcing, NULL};
    return attempt(a.x->cx, WORK_MS(20), task, &quest) ? quest.found : NULL;
}

static Rat rate_of(Expr e, Expr x) {
    List factors = factors_of(e);
    Rat rate = rat_si(x->cx, 0);
    for (int i = 0; i < factors.count; i++) {
        Expr base = base_of(factors.at[i]);
        Expr exponent = exponent_of(factors.at[i]);
        bool is_nested = base->kind == PRODUCT && !depends(exponent, x);
        rate = rat_add(rate, is_nested ? rat_mul(rat(exponent), rate_of(base, x))
                                       : rat(quo(diff(factors.at[i], x), factors.at[i])));
    }
    return rate;
}

static bool find_proportional(void *data) {
    Quest *quest = data;
    Operator twisted = operator_twist(quest->a, rate_of(quest->forcing, quest->a.x));
    Rat weight =
        operator_is_rational(twisted) ? rational_solutions(twisted, rat_si(twisted.x->cx, 1)).particular : NULL;
    quest->found = weight ? tidy(mul(factored_expr(weight), quest->forcing)) : NULL;
    return weight != NULL;
}

Expr proportional_particular(Operator a, Expr forcing) { return pursue(find_proportional, a, forcing); }

/* Multiplies `scale` and extends `parameters` so that p(start + j*step) is `scale` times the product of
 * parameter + j. False if the roots of p have no form in radicals. */
static bool add_parameters(List *parameters, Expr *scale, Poly p, Expr start, slong step) {
    Roots roots = poly_roots(p);
    *scale = mul(rat_expr(poly_lead(p)), power_si(integer(p.cx, step), p.degree));
    for (int i = 0; i < roots.values.count; i++) {
        for (int k = 0; k < roots.multiplicity[i]; k++) {
            push(parameters, expand(quo(sub(start, roots.values.at[i]), integer(p.cx, step))));
        }
    }
    return !has_kind(tuple(p.cx, roots.values), ROOTOF);
}

static bool cancel_parameters(List *upper, List *lower) {
    for (int i = lower->count - 1; i >= 0; i--) {
        if (is_integer(lower->at[i]) && number_sign(lower->at[i]) <= 0) {
            return false;
        }
        int twin = index_of(*upper, lower->at[i]);
        if (twin >= 0) {
            upper->at[twin] = upper->at[--upper->count];
            lower->at[i] = lower->at[--lower->count];
        }
    }
    return true;
}

/* With a(x^e) = P(e)*x^(e + s) + Q(e)*x^(e + s + h), the series starts at the e that meets the forcing, and
 * the ratio of its terms is -Q(e)/P(e + h) (DLMF 11.9 for Lommel's functions, and 16.8). */
static bool find_hypergeometric(void *data) {
    Quest *quest = data;
    Expr x = quest->a.x;
    Operator a = operator_primitive(quest->a);
    Expr forcing = tidy(mul(quest->forcing, rat_expr(rat_div(a.at[a.order], quest->a.at[a.order]))));
    Rat degree = rat_mul(rate_of(forcing, x), rat(x));
    Expr e = dummy(x->cx);
    Poly image;
    Operator twisted = operator_twist(a, rat(quo(e, x)));
    if (rat_depends(degree, x) || !poly_of(&image, rat_mul(twisted.at[0], rat_pow(rat(x), a.order)), x)) {
        return false;
    }
    int low = valuation_at(twisted.at[0], place_at(rat_si(x->cx, 0)), x) + a.order;
    int step = image.degree - low;
    Poly p;
    Poly q;
    if (step == 0 || rat_collect(twisted.at[0], LIST(x)).count != 2 || !poly_of(&p, image.at[low], e) ||
        !poly_of(&q, poly_lead(image), e) || q.degree > p.degree) {
        return false;
    }
    Expr start = add_si(rat_expr(degree), a.order - low);
    List upper = list_copy(LIST(x->cx->one));
    List lower = {0};
    Expr above = NULL;
    Expr below = NULL;
    if (!add_parameters(&upper, &above, q, start, step) ||
        !add_parameters(&lower, &below, p, add_si(start, step), step)) {
        return false;
    }
    if (!cancel_parameters(&upper, &lower)) {
        return false;
    }
    Expr series =
        CALL("hyper", tuple(x->cx, upper), tuple(x->cx, lower), mul(tidy(neg(quo(above, below))), power_si(x, step)));
    quest->found = quo(MUL(forcing, power_si(x, a.order - low), series), factored_expr(poly_at(p, rat(start))));
    return true;
}

Expr hypergeometric_particular(Operator a, Expr forcing) { return pursue(find_hypergeometric, a, forcing); }

/* The monomials of f and its first derivatives in what is not rational. */
static List monomials_near(Rat f, Expr x) {
    List monomials = {0};
    for (int k = 0; k < 3; k++, f = rat_diff(f, x)) {
        Terms terms = rat_collect(f, LIST(x));
        for (int i = 0; i < terms.count; i++) {
            List factors = factors_of(terms.monomials[i]);
            Expr monomial = x->cx->one;
            for (int j = 0; j < factors.count; j++) {
                bool is_rational = base_of(factors.at[j]) == x && is_integer(exponent_of(factors.at[j]));
                monomial = is_rational ? monomial : mul(monomial, factors.at[j]);
            }
            push_new(&monomials, monomial);
        }
    }
    return monomials;
}

static int degree_in(Rat polynomial, Expr x) {
    Poly above;
    Poly below;
    return poly_fraction_in_generator(&above, &below, polynomial, x) ? above.degree : 0;
}

static bool find_by_guess(void *data) {
    Quest *quest = data;
    Expr x = quest->a.x;
    Rat forcing = rat(quest->forcing);
    Rat f = rat_div(forcing, quest->a.at[quest->a.order]);
    List monomials = monomials_near(f, x);
    int width = FLINT_MAX(degree_in(rat_numer(f), x), degree_in(rat_denom(f), x)) + EXTRA_DEGREE;
    int count = monomials.count * width;
    if (count > MAX_TRIALS) {
        return false;
    }
    Rat *trials = NEW(x->cx, Rat, count);
    Rat *images = NEW(x->cx, Rat, count);
    for (int i = 0; i < count; i++) {
        trials[i] = rat_div(rat(mul(monomials.at[i / width], power_si(x, i % width))), rat_denom(f));
        images[i] = operator_apply(quest->a, trials[i]);
    }
    Rat *weights = express_in(images, count, forcing, LIST(x));
    for (int i = 0; weights && i < count; i++) {
        trials[i] = rat_mul(trials[i], weights[i]);
    }
    quest->found = weights ? tidy(rat_expr(rat_shortest(rat_add_all(x->cx, trials, count)))) : NULL;
    return weights != NULL;
}

Expr guessed_particular(Operator a, Expr forcing) {
    return has_kind(forcing, APPLY) ? NULL : pursue(find_by_guess, a, forcing);
}
