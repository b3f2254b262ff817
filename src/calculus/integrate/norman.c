/* The Risch-Norman method. The integral is guessed as a polynomial in all generators over a known
 * denominator, plus constant multiples of logarithms; the coefficients then solve a linear system. It asks
 * nothing of the generators but their derivatives, so radicals and special functions may be among them.
 * Sources: Norman and Moore, Implementing the new Risch integration algorithm (1977); Bronstein, Symbolic
 * Integration I, chapter 10. */
#include "algebra/rewrite.h"
#include "calculus/integrate/ansatz.h"
#include "core/traverse.h"

enum { MOST_UNKNOWNS = 160, LARGEST_BOX = 20000, MOST_EXTRAS = 24 };

typedef struct {
    Ansatz ansatz;
    Exponents degrees; /* the bound for each generator */
    Exponents least;   /* the lowest power of each exponential that the narrow guess holds */
    Exponents limits;  /* what its relation allows */
    Exponents *shape;  /* the monomials of the integrand's numerator and of the denominator */
    int shape_count;
    int linked_degree; /* the highest degree of a special function */
} Guess;

static bool is_monomial_like(Expr g) { return g->kind == POWER && !is_radical(g); }

static bool occurs_in(Expr g, Rat r) { return index_of(rat_generators(r), g) >= 0; }

bool is_linked(Expr g, Expr x) {
    if (g->kind != CALL) {
        return false;
    }
    List next = rat_generators(rat(diff(g, x)));
    for (int i = 0; i < next.count; i++) {
        if (next.at[i]->kind == CALL && next.at[i] != g && occurs_in(g, rat(diff(next.at[i], x)))) {
            return true;
        }
    }
    return false;
}

/* The generators of r in one ring with x and with the partners of its linked functions. */
static List find_generators(Rat r, Expr x) {
    List own = rat_generators(r);
    Rat all = rat(x);
    for (int i = 0; i < own.count; i++) {
        if (depends(own.at[i], x) && own.at[i] != x) {
            all = rat_add(all, rat(own.at[i]));
            List next = is_linked(own.at[i], x) ? rat_generators(rat(diff(own.at[i], x))) : (List){0};
            for (int j = 0; j < next.count; j++) {
                if (next.at[j]->kind == CALL &&
                    next.at[j]->args[next.at[j]->count - 1] == own.at[i]->args[own.at[i]->count - 1]) {
                    all = rat_add(all, rat(next.at[j]));
                }
            }
        }
    }
    List found = rat_generators(all);
    List generators = {0};
    for (int i = 0; i < found.count; i++) {
        if (depends(found.at[i], x)) {
            push(&generators, found.at[i]);
        }
    }
    return generators;
}

static Exponents exponents_of(Expr monomial, List generators) {
    Exponents exponents = {{0}};
    List factors = factors_of(monomial);
    for (int i = 0; i < generators.count; i++) {
        Expr g = generators.at[i];
        Expr unit = terms_of(exponent_of(g)).at[0];
        for (int j = 0; j < factors.count; j++) {
            List terms = base_of(factors.at[j]) == base_of(g) ? terms_of(exponent_of(factors.at[j])) : (List){0};
            for (int k = 0; k < terms.count; k++) {
                slong times = 0;
                exponents.of[i] += as_small(quo(terms.at[k], unit), &times) ? (int)FLINT_MIN(times, LARGEST_BOX) : 0;
            }
        }
    }
    return exponents;
}

/* The degrees of a polynomial. If `keeps`, its monomials join the shape. */
static Exponents degrees_of(Guess *guess, Rat polynomial, bool keeps) {
    Terms terms = rat_collect(polynomial, LIST(guess->ansatz.x));
    Exponents degrees = {{0}};
    for (int j = 0; j < terms.count; j++) {
        Exponents exponents = exponents_of(terms.monomials[j], guess->ansatz.generators);
        for (int i = 0; i < MOST_GENERATORS; i++) {
            degrees.of[i] = FLINT_MAX(degrees.of[i], exponents.of[i]);
        }
        if (keeps) {
            guess->shape[guess->shape_count++] = exponents;
        }
    }
    return degrees;
}

/* Whether differentiation leaves the power of p in a denominator as it is. */
static bool is_special(Rat p, Expr x) {
    List generators = rat_generators(p);
    Expr g = generators.at[0];
    if (generators.count == 1 && is_call(g, "sin")) {
        return rat_equal(p, rat(add_si(g, 1))) || rat_equal(p, rat(add_si(g, -1)));
    }
    return generators.count == 1 && rat_length(p) == 2 && is_monomial_like(g) && depends(g, x);
}

static void add_extra(Guess *guess, Expr extra) {
    if (guess->ansatz.extras.count < MOST_EXTRAS && depends(extra, guess->ansatz.x)) {
        push_new(&guess->ansatz.extras, extra);
    }
}

static void add_logarithms(Guess *guess, Factors factors) {
    for (int i = 0; i < factors.count; i++) {
        if (rat_depends(factors.at[i], guess->ansatz.x)) {
            add_extra(guess, logarithm(rat_expr(factors.at[i])));
        }
    }
}

/* For sqrt(u^2 + c), where u may be any generator, the inverse sine or its logarithm. */
static void add_inverse_sines(Guess *guess, Expr root) {
    Expr term = NULL;
    Expr constant = constant_term(root->args[0], guess->ansatz.x, &term);
    if (is_0(constant) || term->kind == SUM) {
        return;
    }
    bool is_circular = looks_negative(term);
    Expr u = any_root(is_circular ? neg(term) : term, 2);
    add_extra(guess, is_circular ? CALL("atan", quo(u, root)) : logarithm(add(u, root)));
}

static void add_extras_of_generator(Guess *guess, int i, int degree) {
    Expr g = guess->ansatz.generators.at[i];
    Expr x = guess->ansatz.x;
    if (is_call(g, "sin")) {
        add_extra(guess, g->args[0]);
        add_extra(guess, FORMULA("log(cos(#1))", g->args[0]));
        add_extra(guess, logarithm(add_si(g, 1)));
        add_extra(guess, FORMULA("log(1 + cos(#1))", g->args[0]));
    } else if (is_monomial_like(g)) {
        add_extra(guess, mul(g->args[1], logarithm(g->args[0])));
    } else if (is_radical(g) && g->args[1] == x->cx->half) {
        add_inverse_sines(guess, g);
    } else if (g->kind >= CALL && !is_linked(g, x)) {
        add_extra(guess, power_si(g, degree + 1));
    }
}

/* Returns the factors of the integrand's denominator. */
static Factors choose_denominator(Guess *guess) {
    Ansatz *ansatz = &guess->ansatz;
    Factors factors = rat_factor(rat_denom(ansatz->target));
    ansatz->denominator = rat_si(ansatz->x->cx, 1);
    for (int i = 0; i < factors.count; i++) {
        if (rat_depends(factors.at[i], ansatz->x)) {
            slong order = factors.exponents[i] - !is_special(factors.at[i], ansatz->x);
            ansatz->denominator = rat_mul(ansatz->denominator, rat_pow(factors.at[i], order));
        }
    }
    return factors;
}

static int relation_limit(Expr g) {
    slong p = 0;
    slong q = 0;
    if (is_radical(g) && (g->args[0]->kind == SUM || g->args[0]->kind == PRODUCT || g->args[0]->kind == POWER)) {
        return as_small_fraction(g->args[1], &p, &q) ? (int)q - 1 : 0;
    }
    return is_call(g, "cos") ? 1 : LARGEST_BOX;
}

static void choose_degrees(Guess *guess) {
    Ansatz *ansatz = &guess->ansatz;
    Expr x = ansatz->x;
    guess->shape = NEW(x->cx, Exponents, rat_length(ansatz->target) + rat_length(ansatz->denominator));
    Exponents above = degrees_of(guess, ansatz->target, true);
    int terms = guess->shape_count;
    Exponents below = degrees_of(guess, rat_denom(ansatz->target), false);
    guess->degrees = degrees_of(guess, ansatz->denominator, true);
    for (int i = 0; i < ansatz->generators.count; i++) {
        Expr g = ansatz->generators.at[i];
        int excess = FLINT_MAX(above.of[i] - below.of[i], 0);
        slong p = 1;
        slong q = 1;
        bool is_root = base_of(g) == x && as_small_fraction(exponent_of(g), &p, &q);
        guess->degrees.of[i] += excess + (is_root ? (int)q : is_call(g, "sin"));
        guess->limits.of[i] = relation_limit(g);
        guess->least.of[i] = is_monomial_like(g) && below.of[i] == 0 ? above.of[i] : 0;
        for (int j = 0; j < terms; j++) {
            guess->least.of[i] = FLINT_MIN(guess->least.of[i], guess->shape[j].of[i]);
        }
        guess->linked_degree = is_linked(g, x) ? FLINT_MAX(guess->linked_degree, above.of[i]) : guess->linked_degree;
        add_extras_of_generator(guess, i, excess);
    }
}

/* Whether the monomial divides one of the shape, but for `slack` degrees. */
static bool is_near_shape(const Guess *guess, const Exponents *monomial, int slack) {
    for (int j = 0; j < guess->shape_count; j++) {
        int over = 0;
        for (int i = 0; i < guess->ansatz.generators.count; i++) {
            over += FLINT_MAX(monomial->of[i] - guess->shape[j].of[i], 0);
        }
        if (over <= slack) {
            return true;
        }
    }
    return false;
}

/* The monomials of the box that are near the shape. False if there are too many. */
static bool choose_monomials(Guess *guess, Exponents box, int slack) {
    Ansatz *ansatz = &guess->ansatz;
    int count = ansatz->generators.count;
    ansatz->monomials = NEW(ansatz->x->cx, Exponents, MOST_UNKNOWNS);
    ansatz->monomial_count = 0;
    Exponents monomial = guess->least;
    for (int i = 0; i < count;) {
        spend(ansatz->x->cx, 1 + guess->shape_count / 8);
        bool is_near = is_near_shape(guess, &monomial, slack);
        if (is_near && ansatz->monomial_count == MOST_UNKNOWNS) {
            return false;
        }
        if (is_near) {
            ansatz->monomials[ansatz->monomial_count++] = monomial;
        }
        /* Past a monomial that is too far, its multiples by the first generator are too. */
        monomial.of[0] = is_near ? monomial.of[0] : box.of[0];
        for (i = 0; i < count && ++monomial.of[i] > box.of[i]; i++) {
            monomial.of[i] = guess->least.of[i];
        }
    }
    return true;
}

static Exponents box_of(const Guess *guess, bool is_wide) {
    Exponents box = guess->degrees;
    for (int i = 0; i < guess->ansatz.generators.count; i++) {
        Expr g = guess->ansatz.generators.at[i];
        bool is_bounded = guess->limits.of[i] < LARGEST_BOX;
        if (!is_call(g, "sin") && is_linked(g, guess->ansatz.x)) {
            box.of[i] = FLINT_MAX(box.of[i], guess->linked_degree);
        }
        box.of[i] = is_bounded ? guess->limits.of[i] : box.of[i] + is_wide;
    }
    return box;
}

Expr integrate_by_ansatz(Integrand f) {
    Guess guess = {.ansatz = {.x = f.x, .target = rat(f.e)}};
    guess.ansatz.generators = find_generators(guess.ansatz.target, f.x);
    if (guess.ansatz.generators.count > MOST_GENERATORS || guess.ansatz.generators.count < 2) {
        return NULL;
    }
    Factors poles = choose_denominator(&guess);
    choose_degrees(&guess);
    if (rat_has_relations(guess.ansatz.target)) {
        add_logarithms(&guess, rat_factor(rat_denom(rat_shortest(guess.ansatz.target))));
    }
    add_logarithms(&guess, poles);
    int tried = 0;
    for (int round = 0; round < 2; round++) {
        int slack = round ? 2 + guess.linked_degree : 1;
        if (!choose_monomials(&guess, box_of(&guess, round), slack) &&
            !choose_monomials(&guess, box_of(&guess, false), 2 * round)) {
            return NULL;
        }
        Expr result = guess.ansatz.monomial_count > tried ? solve_ansatz(&guess.ansatz) : NULL;
        if (result) {
            return result;
        }
        tried = guess.ansatz.monomial_count;
        guess.least = (Exponents){{0}};
    }
    return NULL;
}
