/* Equations whose coefficients are not rational, reduced by solutions of a simple shape, or by such solutions
 * of the adjoint. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/solve.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "ode/linear/linear.h"
#include "ode/linear/subspace.h"

enum { MAX_SHAPES = 6, MAX_RATES = 6 };

/* The generators other than x that depend on it. */
static List kernels_of(Operator a) {
    List kernels = {0};
    for (int k = 0; k <= a.order; k++) {
        List generators = rat_generators(a.at[k]);
        for (int i = 0; i < generators.count; i++) {
            if (generators.at[i] != a.x && depends(generators.at[i], a.x)) {
                push_new(&kernels, generators.at[i]);
            }
        }
    }
    return kernels;
}

static Operator aligned(Operator a) {
    a = operator_scale(operator_primitive(a), rat_si(a.x->cx, 1));
    rat_align(a.at, a.order + 1);
    return a;
}

/* The aligned operator is a sum of monomials in these kernels times operators without them. This is their
 * common right factor. */
static Operator factor_without(Operator a, List kernels) {
    List monomials = {0};
    Terms *terms = NEW(a.x->cx, Terms, a.order + 1);
    for (int k = 0; k <= a.order; k++) {
        terms[k] = rat_collect(a.at[k], kernels);
        for (int i = 0; i < terms[k].count; i++) {
            push_new(&monomials, terms[k].monomials[i]);
        }
    }
    Operator common = operator_new(a.x, -1);
    for (int m = 0; m < monomials.count && common.order != 0; m++) {
        Operator part = operator_new(a.x, a.order);
        for (int k = 0; k <= a.order; k++) {
            int i = index_of(list_view(terms[k].monomials, terms[k].count), monomials.at[m]);
            part.at[k] = i < 0 ? part.at[k] : rat_div(terms[k].coefficients[i], rat_denom(a.at[k]));
        }
        common = operator_gcrd(common, operator_trim(part));
    }
    return common;
}

static Operator rational_factor(Operator a) {
    a = aligned(a);
    return factor_without(a, kernels_of(a));
}

static bool add_from_factor(Solutions *out, const Ode *ode, Operator a, Operator factor) {
    Subspace known = empty_subspace(ode->x);
    return factor.order > 0 && factor.order < a.order && operator_rem(a, factor).order < 0 &&
           include_factor(&known, ode, factor) && add_completed(out, ode, a, known);
}

static bool add_from_dual(Solutions *out, const Ode *ode, Operator a, Operator dual) {
    return dual.order > 0 && add_from_factor(out, ode, a, factor_from_adjoint(a, dual));
}

bool solve_by_rational_factor(const Ode *ode, Solutions *out) {
    Operator a = operator_of_ode(ode);
    if (operator_is_rational(operator_monic(a))) {
        return false;
    }
    a = operator_primitive(a);
    return add_from_factor(out, ode, a, rational_factor(a)) ||
           add_from_dual(out, ode, a, rational_factor(operator_adjoint(a)));
}

typedef struct {
    Operator a;
    List shapes; /* the kernels, and the sums that divide a coefficient */
    Subspace known;
} Guess;

static bool is_divisor(Expr e) { return e->kind == POWER && e->args[0]->kind == SUM && number_sign(e->args[1]) < 0; }

/* The sums below the line are taken as written, since the normal form would rationalise them. */
static List shapes_of(Operator a, const Ode *ode) {
    List shapes = kernels_of(a);
    List divisors = find_parts(tuple(ode->cx, LIST(ode->equation, inv(factor(ode->leading)))), is_divisor);
    for (int i = 0; i < divisors.count; i++) {
        if (depends(divisors.at[i], a.x)) {
            push_new(&shapes, divisors.at[i]->args[0]);
        }
    }
    Factors factors = shapes.count > kernels_of(a).count ? (Factors){0} : rat_factor(operator_primitive(a).at[a.order]);
    for (int i = 0; i < factors.count; i++) {
        if (rat_depends(factors.at[i], a.x) && rat_expr(factors.at[i]) != a.x) {
            push_new(&shapes, rat_expr(factors.at[i]));
        }
    }
    shapes.count = FLINT_MIN(shapes.count, MAX_SHAPES);
    return shapes;
}

/* A solution whose logarithmic derivative lacks one of the kernels. */
static bool guess_without_kernel(void *data) {
    Guess *guess = data;
    Operator a = aligned(guess->a);
    List kernels = kernels_of(a);
    for (int i = 0; i < kernels.count && kernels.count > 1 && !guess->known.basis.count; i++) {
        Operator factor = factor_without(a, LIST(kernels.at[i]));
        if (factor.order == 1) {
            Rat rate = rat_neg(factor.at[0]);
            include_solution(&guess->known, rate, exp_integral(simplify(rat_expr(rat_shortest(rate))), a.x));
        }
    }
    return guess->known.basis.count > 0;
}

/* One shape, or a quotient of two, tried first at a point. */
static bool guess_quotients(void *data) {
    Guess *guess = data;
    Expr x = guess->a.x;
    List bases = list_copy(LIST(x->cx->one));
    push_all(&bases, guess->shapes);
    for (int i = 0; i < bases.count * bases.count && !guess->known.basis.count; i++) {
        Expr y = quo(bases.at[i % bases.count], bases.at[i / bases.count]);
        if (!is_1(y) && is_zero(operator_apply_expr(guess->a, y))) {
            include_solution(&guess->known, rat(quo(diff(y, x), y)), y);
        }
    }
    return guess->known.basis.count > 0;
}

/* Combinations of x^k times a shape, its reciprocal, or a product or quotient of two. */
static bool guess_combinations(void *data) {
    Guess *guess = data;
    Expr x = guess->a.x;
    List bases = list_copy(LIST(x->cx->one));
    List trials = {0};
    push_all(&bases, guess->shapes);
    for (int i = 0; i < bases.count * bases.count; i++) {
        for (int k = 0; k <= 1; k++) {
            push_new(&trials, MUL(power_si(x, k), bases.at[i / bases.count], bases.at[i % bases.count]));
            push_new(&trials, MUL(power_si(x, k), bases.at[i / bases.count], inv(bases.at[i % bases.count])));
        }
    }
    Matrix images = matrix_new(x->cx, 1, trials.count);
    for (int i = 0; i < trials.count; i++) {
        images.at[i] = operator_apply(guess->a, rat(trials.at[i]));
    }
    Matrix kernel = constant_nullspace(images, LIST(x));
    for (int row = 0; row < kernel.rows; row++) {
        Rat y = rat_si(x->cx, 0);
        for (int i = 0; i < trials.count; i++) {
            y = rat_add(y, rat_mul(ENTRY(kernel, row, i), rat(trials.at[i])));
        }
        if (!rat_is_zero(y)) {
            include_solution(&guess->known, rat_div(rat_diff(y, x), y), tidy(rat_expr(rat_shortest(y))));
        }
    }
    return guess->known.basis.count > 0;
}

/* Logarithmic derivatives that are combinations of these rates: a polynomial system for the weights. */
static bool guess_rates(Guess *guess, List rates) {
    Expr x = guess->a.x;
    List weights = {0};
    Expr rate = x->cx->zero;
    for (int i = 0; i < FLINT_MIN(rates.count, MAX_RATES); i++) {
        push(&weights, dummy(x->cx));
        rate = add(rate, mul(weights.at[i], rates.at[i]));
    }
    Terms terms = rat_collect(operator_twist(guess->a, rat(rate)).at[0], LIST(x));
    List conditions = {0};
    List solutions = {0};
    for (int i = 0; i < terms.count; i++) {
        push_new(&conditions, rat_expr(terms.coefficients[i]));
    }
    solve(&solutions, conditions, weights);
    for (int i = 0; i < solutions.count; i++) {
        Expr found = subs_all(rate, weights, args_of(solutions.at[i]));
        for (int k = 0; k < weights.count; k++) {
            found = subs(found, weights.at[k], x->cx->zero);
        }
        if (rat_is_zero(operator_twist(guess->a, rat(found)).at[0])) {
            include_solution(&guess->known, rat(found), exp_integral(found, x));
        }
    }
    return guess->known.basis.count > 0;
}

/* exp(k*x) times powers of x and of the shapes. */
static bool guess_powers(void *data) {
    Guess *guess = data;
    List rates = list_copy(LIST(guess->a.x->cx->one, inv(guess->a.x)));
    for (int i = 0; i < guess->shapes.count; i++) {
        Expr rate = NULL;
        constant_factor(tidy(quo(diff(guess->shapes.at[i], guess->a.x), guess->shapes.at[i])), guess->a.x, &rate);
        push_new(&rates, rate);
    }
    return guess_rates(guess, rates);
}

/* The exponential of an integral of the kernels, or of the terms of the second-highest coefficient. */
static bool guess_exponentials(void *data) {
    Guess *guess = data;
    Operator a = guess->a;
    List rates = list_copy(LIST(a.x->cx->one, inv(a.x)));
    List terms = terms_of(expand(rat_expr(rat_shortest(rat_div(a.at[a.order - 1], a.at[a.order])))));
    push_all(&terms, kernels_of(a));
    for (int i = 0; i < terms.count; i++) {
        Expr rate = NULL;
        constant_factor(terms.at[i], a.x, &rate);
        push_new(&rates, rate);
    }
    return guess_rates(guess, rates);
}

static Subspace guessed_solutions(Operator a, const Ode *ode) {
    static Task *const GUESSES[] = {guess_combinations, guess_quotients, guess_without_kernel, guess_powers,
                                    guess_exponentials};
    List shapes = shapes_of(a, ode);
    for (size_t i = 0; i < sizeof GUESSES / sizeof *GUESSES; i++) {
        Guess guess = {a, shapes, empty_subspace(a.x)};
        if (attempt(a.x->cx, WORK_MS(5), GUESSES[i], &guess)) {
            return guess.known;
        }
    }
    return empty_subspace(a.x);
}

bool solve_by_trial_solutions(const Ode *ode, Solutions *out) {
    Operator a = operator_monic(operator_of_ode(ode));
    if (operator_is_rational(a)) {
        return false;
    }
    Subspace known = guessed_solutions(a, ode);
    if (known.basis.count || a.order == 2) { /* at order two the adjoint is a twist of the operator */
        return add_completed(out, ode, a, known);
    }
    return add_from_dual(out, ode, a, guessed_solutions(operator_adjoint(a), ode).annihilator);
}
