/* With theta = t*d/dt, an equation that is regular at t = 0 is the sum of t^j*P[j](theta) applied to y. A
 * solution is the sum of t^(r + m)*y[m], where r is a root of P[0] and y[m] a polynomial in log(t), on which
 * theta acts as r + m + d/dlog(t). So P[0](theta)*y[m] is known from the earlier terms (Frobenius, 1873; Ince,
 * Ordinary Differential Equations, chapter 16). */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "calculus/series.h"
#include "ode/linear/local.h"
#include "ode/linear/modes.h"
#include "ode/linear/series.h"

typedef struct {
    const Expansion *at;
    Operator monic; /* in t */
    Poly *parts;    /* P[j] */
    int count;
} Frobenius;

static void expand_operator(Frobenius *problem, int count) {
    Expr t = problem->monic.x;
    int order = problem->monic.order;
    Poly falling = poly_monomial(rat_si(t->cx, 1), 0);
    problem->parts = NEW(t->cx, Poly, count);
    problem->count = count;
    for (int j = 0; j < count; j++) {
        problem->parts[j] = poly_new(t->cx, -1);
    }
    for (int k = 0; k <= order; k++) {
        Rat coefficient = rat_mul(problem->monic.at[k], rat_pow(rat(t), order - k));
        Poly terms = taylor_polynomial(rat_expr(rat_shortest(coefficient)), t, count);
        for (int j = 0; j <= terms.degree; j++) {
            problem->parts[j] = poly_add(problem->parts[j], poly_scale(falling, terms.at[j]));
        }
        falling = poly_mul(falling, place_at(rat_si(t->cx, k)));
    }
}

/* p(d/dlog) applied to y. */
static Poly apply_in_log(Poly p, Poly y) {
    Poly sum = poly_new(p.cx, -1);
    for (int k = 0; k <= p.degree && y.degree >= 0; k++, y = poly_diff(y)) {
        sum = poly_add(sum, poly_scale(y, p.at[k]));
    }
    return sum;
}

/* The y with p(d/dlog)(y) = right that has no terms which p takes to zero. */
static Poly solve_in_log(Poly p, Poly right) {
    int resonance = 0;
    while (rat_is_zero(p.at[resonance])) {
        resonance++;
    }
    Poly y = poly_new(p.cx, -1);
    while (right.degree >= 0) {
        Poly term = poly_monomial(rat_si(p.cx, 1), right.degree + resonance);
        Poly image = apply_in_log(p, term);
        Rat weight = rat_div(poly_lead(right), poly_lead(image));
        y = poly_add(y, poly_scale(term, weight));
        right = poly_sub(right, poly_scale(image, weight));
    }
    return y;
}

/* How many terms from t^exponent on lie below the order: at least one, and as many as the order where the
 * exponent is not a rational number. */
static int terms_from(const Frobenius *problem, Expr exponent) {
    slong floor = 0;
    if (is_number(exponent) && (!as_small(number_floor(exponent), &floor) || floor < -LARGEST_SERIES_ORDER)) {
        fail(exponent->cx, STATUS_LIMIT, "a series starts at too large a power");
    }
    return (int)FLINT_MAX(problem->at->order - floor, 1);
}

/* The series over t^exponent that starts with `seed`, or else is driven by `forcing`. */
static Poly *series_terms(Frobenius *problem, Rat exponent, int count, Poly seed, Poly forcing) {
    Poly *terms = NEW(seed.cx, Poly, count);
    if (count > problem->count) {
        expand_operator(problem, count);
    }
    for (int m = 0; m < count; m++) {
        Poly right = poly_monomial(poly_coefficient(forcing, m), 0);
        for (int j = 1; j <= m; j++) {
            if (problem->parts[j].degree >= 0 && terms[m - j].degree >= 0) {
                Poly shifted = poly_shift(problem->parts[j], rat_add_si(exponent, m - j));
                right = poly_sub(right, apply_in_log(shifted, terms[m - j]));
            }
        }
        terms[m] = solve_in_log(poly_shift(problem->parts[0], rat_add_si(exponent, m)), right);
        terms[m] = m ? terms[m] : poly_add(terms[m], seed);
    }
    return terms;
}

typedef enum { WHOLE, REAL_PART, IMAGINARY_PART } Part;

static Expr part_of(Rat r, Part part) {
    Expr i = rat_context(r)->imaginary;
    Expr e = rat_expr(r);
    e = part == WHOLE ? e
                      : normal(FORMULA(part == REAL_PART ? "(#1 + #2)/2" : "(#1 - #2)/(2*I)", e, subs(e, i, neg(i))));
    return tidy(e);
}

/* The sum of the terms, grouped by their powers of the logarithm. */
static Expr series_expr(const Expansion *at, const Poly *terms, int count, Part part) {
    List groups = {0};
    for (int m = 0; m < count; m++) {
        for (int k = 0; k <= terms[m].degree; k++) {
            push_all(&groups, list_view(&at->t->cx->zero, k == groups.count));
            groups.at[k] = add(groups.at[k], mul(part_of(terms[m].at[k], part), power_si(at->t, m)));
        }
    }
    for (int k = 1; k < groups.count; k++) {
        groups.at[k] = mul(groups.at[k], power_si(logarithm(at->t), k));
    }
    return add_all(at->t->cx, groups);
}

static void add_mode_series(List *basis, Frobenius *problem, Mode mode, int log_degree) {
    const Expansion *at = problem->at;
    Context *cx = at->t->cx;
    int count = terms_from(problem, mode.growth);
    Poly *terms = series_terms(problem, rat(add(mode.growth, mul(cx->imaginary, mode.frequency))), count,
                               poly_monomial(rat_si(cx, 1), log_degree), poly_new(cx, -1));
    if (is_0(mode.frequency)) {
        push(basis, mul(series_expr(at, terms, count, WHOLE), power(at->t, mode.growth)));
        return;
    }
    List parts = LIST(series_expr(at, terms, count, REAL_PART), series_expr(at, terms, count, IMAGINARY_PART),
                      mul(mode.frequency, logarithm(at->t)), power(at->t, mode.growth));
    push(basis, formula("#4*(#1*cos(#3) - #2*sin(#3))", parts));
    push(basis, formula("#4*(#1*sin(#3) + #2*cos(#3))", parts));
}

/* For forcing that is one power of t times a power series. */
static Expr forced_series(Frobenius *problem, Expr forcing) {
    Expr t = problem->at->t;
    Poly rate = taylor_polynomial(tidy(quo(mul(t, diff(forcing, t)), forcing)), t, 1);
    Expr exponent = rat_expr(poly_coefficient(rate, 0));
    int count = terms_from(problem, exponent);
    Poly driving = taylor_polynomial(quo(forcing, power(t, exponent)), t, count);
    Poly *terms = series_terms(problem, rat(exponent), count, poly_new(t->cx, -1), driving);
    return mul(series_expr(problem->at, terms, count, WHOLE), power(t, exponent));
}

static int by_growth(Expr a, Expr b) { return number_sign(sub(a->args[0], b->args[0])); }

bool add_frobenius_series(Solutions *out, const Expansion *at) {
    const Ode *ode = at->ode;
    Operator local = operator_change_variable(operator_of_ode(ode), at->t, rat(at->x_of_t));
    Frobenius problem = {at, operator_monic(local), NULL, 0};
    expand_operator(&problem, at->order);
    Modes modes = real_modes(problem.parts[0]);
    List ordered = {0};
    List basis = {0};
    for (int i = 0; i < modes.count; i++) {
        push(&ordered, tuple(ode->cx, LIST(modes.at[i].growth, integer(ode->cx, i))));
    }
    sort_exprs(ordered, by_growth);
    for (int i = 0; i < modes.count; i++) {
        slong index = 0;
        as_small(ordered.at[i]->args[1], &index);
        for (int k = 0; k < modes.at[index].multiplicity; k++) {
            add_mode_series(&basis, &problem, modes.at[index], k);
        }
    }
    Expr weight = rat_expr(rat_shortest(rat_div(rat_pow(rat(at->t), local.order), local.at[local.order])));
    Expr forcing = mul(subs(ode->forcing, ode->x, at->x_of_t), weight);
    Expr sum = is_0(forcing) ? forcing : forced_series(&problem, forcing);
    List variables = list_copy(LIST(at->t));
    for (int i = 0; i < basis.count; i++) {
        push(&variables, new_constant(ode->cx));
        sum = add(sum, mul(variables.at[i + 1], basis.at[i]));
    }
    add_explicit(out, ode, subs(collect_in(sum, variables, tidy), at->t, at->t_of_x));
    return true;
}
