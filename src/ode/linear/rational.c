/* The integer roots of the indicial equations bound the poles and the degree of a rational solution. The
 * coefficients of its numerator then follow from the highest down, with a free one at each root at infinity
 * (Abramov, Bronstein and Petkovsek, On polynomial solutions of linear operator equations, 1995). */
#include "ode/linear/rational.h"

#include "ode/linear/local.h"

enum { MAX_DEGREE = 4000 };

/* An operator with polynomial coefficients, which raises degrees by `raise` at most. */
typedef struct {
    Poly *at;
    int order, raise;
} Recurrence;

/* A trial solution, and what the equation leaves of it. */
typedef struct {
    Poly value, residual;
} Trial;

static Poly as_polynomial(Rat r, Expr x) {
    Poly p;
    if (!poly_of(&p, r, x)) {
        fail(x->cx, STATUS_UNSOLVED, "a coefficient is not a polynomial");
    }
    return p;
}

static Recurrence recurrence_of(Operator a) {
    Recurrence recurrence = {NEW(a.x->cx, Poly, a.order + 1), a.order, -a.order};
    for (int k = 0; k <= a.order; k++) {
        recurrence.at[k] = as_polynomial(a.at[k], a.x);
        if (recurrence.at[k].degree >= 0) {
            recurrence.raise = FLINT_MAX(recurrence.raise, recurrence.at[k].degree - k);
        }
    }
    return recurrence;
}

static Poly image_of_power(Recurrence recurrence, int i) {
    Context *cx = recurrence.at[0].cx;
    Poly image = poly_new(cx, i + recurrence.raise);
    Rat falling = rat_si(cx, 1);
    for (int k = 0; k <= FLINT_MIN(i, recurrence.order); k++) {
        for (int j = 0; j <= recurrence.at[k].degree; j++) {
            image.at[i - k + j] = rat_add(image.at[i - k + j], rat_mul(recurrence.at[k].at[j], falling));
        }
        falling = rat_scale(falling, i - k, 1);
    }
    return image;
}

/* Uses x^i to cancel the residual's term of the image's degree. */
static void cancel_with(Trial *trial, Poly image, int i) {
    Rat factor = rat_neg(rat_div(trial->residual.at[image.degree], poly_lead(image)));
    trial->value.at[i] = factor;
    for (int j = 0; j <= image.degree && !rat_is_zero(factor); j++) {
        trial->residual.at[j] = rat_add(trial->residual.at[j], rat_mul(factor, image.at[j]));
    }
}

static Trial new_trial(Poly residual, int degree, int height) {
    Trial trial = {poly_new(residual.cx, degree), poly_new(residual.cx, height)};
    for (int j = 0; j <= residual.degree; j++) {
        trial.residual.at[j] = residual.at[j];
    }
    return trial;
}

/* The combinations without a residual. Trial 0 holds the forcing. */
static RationalSolutions combine_trials(const Trial *trials, int count, Expr x) {
    Matrix residuals = matrix_new(x->cx, trials[0].residual.degree + 1, count);
    for (int i = 0; i < residuals.rows; i++) {
        for (int j = 0; j < count; j++) {
            ENTRY(residuals, i, j) = trials[count - 1 - j].residual.at[i];
        }
    }
    Matrix kernel = matrix_nullspace(residuals);
    RationalSolutions found = {NEW(x->cx, Rat, count), 0, NULL};
    for (int i = 0; i < kernel.rows; i++) {
        Poly sum = poly_new(x->cx, -1);
        for (int j = 0; j < count; j++) {
            sum = poly_add(sum, poly_scale(poly_trim(trials[count - 1 - j].value), ENTRY(kernel, i, j)));
        }
        *(rat_is_zero(ENTRY(kernel, i, count - 1)) ? found.basis + found.count++ : &found.particular) =
            poly_at(sum, rat(x));
    }
    return found;
}

RationalSolutions polynomial_solutions(Operator a, Rat forcing, slong degree) {
    Context *cx = a.x->cx;
    if (degree > MAX_DEGREE) {
        fail(cx, STATUS_LIMIT, "a polynomial solution may have a degree above %d", MAX_DEGREE);
    }
    Operator cleared = operator_cleared(a);
    forcing = rat_div(rat_mul(forcing, cleared.at[a.order]), a.at[a.order]);
    Recurrence recurrence = recurrence_of(operator_scale(cleared, rat_denom(forcing)));
    Poly target = as_polynomial(rat_neg(rat_numer(forcing)), a.x);
    int top = (int)FLINT_MAX(degree, -1);
    int height = FLINT_MAX(target.degree, top + recurrence.raise);
    Trial *trials = NEW(cx, Trial, a.order + 1);
    int count = 1;
    trials[0] = new_trial(target, top, height);
    for (int i = top; i >= 0; i--) {
        Poly image = image_of_power(recurrence, i);
        if (rat_is_zero(poly_lead(image))) { /* a root of the indicial polynomial: `order` of them at most */
            trials[count] = new_trial(image, top, height);
            trials[count++].value.at[i] = rat_si(cx, 1);
            continue;
        }
        for (int j = 0; j < count; j++) {
            cancel_with(trials + j, image, i);
        }
    }
    return combine_trials(trials, count, a.x);
}

/* The least valuation that a solution can have at the place. False if only zero can be one. */
static bool least_valuation(slong *least, Operator a, Rat forcing, Place place) {
    Indicial indicial = indicial_at(a, place);
    List roots = rational_roots(indicial.polynomial);
    *least = rat_is_zero(forcing) ? WORD_MAX : valuation_at(forcing, place, a.x) - indicial.shift;
    for (int i = 0; i < roots.count; i++) {
        slong root = 0;
        if (as_small(roots.at[i], &root)) {
            *least = FLINT_MIN(*least, place.degree < 0 ? -root : root);
        }
    }
    return *least != WORD_MAX;
}

RationalSolutions rational_solutions(Operator a, Rat forcing) {
    Context *cx = a.x->cx;
    RationalSolutions found = {.particular = rat_is_zero(forcing) ? forcing : NULL};
    Rat poles = rat_lcm(operator_primitive(a).at[a.order], rat_denom(rat_div(forcing, a.at[a.order])));
    PolyFactors places = poly_factor(as_polynomial(poles, a.x));
    Rat factor = rat_si(cx, 1);
    slong degree = 0;
    if (!least_valuation(&degree, a, forcing, place_at_infinity(cx))) {
        return found;
    }
    degree = -degree;
    for (int i = 0; i < places.count; i++) {
        slong least = 0;
        if (!least_valuation(&least, a, forcing, places.at[i])) {
            return found;
        }
        factor = rat_mul(factor, rat_pow(rat_numer(poly_at(places.at[i], rat(a.x))), least));
        degree -= least * places.at[i].degree;
    }
    if (degree < 0) {
        return found;
    }
    found = polynomial_solutions(operator_mul(a, operator_monomial(factor, 0, a.x)), forcing, degree);
    for (int i = 0; i < found.count; i++) {
        found.basis[i] = rat_mul(found.basis[i], factor);
    }
    found.particular = found.particular ? rat_mul(found.particular, factor) : NULL;
    return found;
}
