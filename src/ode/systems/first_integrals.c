/* z' = F(t, z), reduced by first integrals of the form P(t, z) + sum of c_i log(f_i(z)) .
 *
 * P is a polynomial, and the f_i are Darboux polynomials: those that divide their own derivative along F. They
 * are sought among the factors of F and among linear forms. The coefficients then satisfy a linear system
 * (Darboux 1878).  */
#include "algebra/zero.h"
#include "ode/systems/level_sets.h"
#include "ode/systems/linear_forms.h"
#include "ode/systems/reduction.h"
#include "ode/systems/systems.h"

enum { HIGHEST_DEGREE = 4, MOST_MONOMIALS = 70, MOST_PAIRED = 5 };

typedef struct {
    const Ode *ode;
    List rates;
    Rat denominator; /* common to the rates */
    Rat *numerators;
    List darboux;
    int degree;
    bool with_time; /* whether P may hold t */
    List integrals;
    Expr timed; /* an integral that holds t, or NULL */
} Search;

/* The derivative of a polynomial along F, times the denominator. */
static Rat along_field(const Search *search, Rat polynomial) {
    Rat sum = rat_mul(rat_diff(polynomial, search->ode->x), search->denominator);
    for (int i = 0; i < search->rates.count; i++) {
        sum = rat_add(sum, rat_mul(rat_diff(polynomial, search->ode->unknowns.at[i]), search->numerators[i]));
    }
    return sum;
}

static void clear_denominators(Search *search) {
    Context *cx = search->ode->cx;
    search->denominator = rat_si(cx, 1);
    search->numerators = NEW(cx, Rat, search->rates.count);
    for (int i = 0; i < search->rates.count; i++) {
        search->denominator = rat_lcm(search->denominator, rat_denom(rat(search->rates.at[i])));
    }
    for (int i = 0; i < search->rates.count; i++) {
        search->numerators[i] = rat_mul(rat(search->rates.at[i]), search->denominator);
    }
}

static void consider_darboux(Search *search, Rat f) {
    List unknowns = search->ode->unknowns;
    Expr e = rat_expr(f);
    if (depends_on_any(e, unknowns) && rat_is_rational_in(f, search->ode->x) &&
        !depends_on_any(rat_expr(rat_denom(rat_div(along_field(search, f), f))), unknowns) &&
        index_of(search->darboux, neg(e)) < 0) {
        push_new(&search->darboux, e);
    }
}

/* Linear forms whose derivative has no nonlinear terms. */
static void consider_linear_forms(Search *search) {
    List unknowns = search->ode->unknowns;
    int n = unknowns.count;
    Matrix m = matrix_new(search->ode->cx, 1, 2 * n);
    for (int i = 0; i < n; i++) {
        m.at[i] = rat_mul(rat(unknowns.at[i]), search->denominator);
        m.at[n + i] = search->numerators[i];
    }
    List variables = list_copy(unknowns);
    push(&variables, search->ode->x);
    Matrix forms = constant_nullspace(m, variables);
    for (int k = 0; k < forms.rows; k++) {
        consider_darboux(search, rat_numer(rat(combination(&ENTRY(forms, k, n), unknowns))));
    }
}

static void find_darboux(Search *search) {
    List unknowns = search->ode->unknowns;
    for (int i = 0; i < unknowns.count; i++) {
        Factors factors = rat_is_zero(search->numerators[i]) ? (Factors){0} : rat_factor(search->numerators[i]);
        for (int k = 0; k < factors.count; k++) {
            consider_darboux(search, factors.at[k]);
        }
        for (int j = 0; j < i && unknowns.count <= MOST_PAIRED; j++) {
            consider_darboux(search, rat(sub(unknowns.at[j], unknowns.at[i])));
            consider_darboux(search, rat(add(unknowns.at[j], unknowns.at[i])));
        }
    }
    Factors poles = rat_factor(search->denominator);
    for (int k = 0; k < poles.count; k++) {
        consider_darboux(search, poles.at[k]);
    }
    consider_linear_forms(search);
}

/* Of degrees 1 to `degree`, in that order. */
static List monomials_in(List unknowns, int degree) {
    List all = list_copy(unknowns);
    for (int d = 2, first = 0; d <= degree && all.count <= MOST_MONOMIALS; d++) {
        int last = all.count;
        for (int k = first; k < last; k++) {
            for (int i = 0; i < unknowns.count; i++) {
                push_new(&all, mul(all.at[k], unknowns.at[i]));
            }
        }
        first = last;
    }
    return all;
}

static bool is_independent(const Search *search, Expr integral) {
    List unknowns = search->ode->unknowns;
    int count = search->integrals.count + 1;
    Matrix jacobian = matrix_new(integral->cx, count, unknowns.count);
    for (int k = 0; k < count && count > 1; k++) {
        for (int i = 0; i < unknowns.count; i++) {
            ENTRY(jacobian, k, i) = rat(diff(k ? search->integrals.at[k - 1] : integral, unknowns.at[i]));
        }
    }
    return count == 1 || matrix_reduce(jacobian, NEW(integral->cx, int, count)) == count;
}

/* A combination of logarithms and time alone is written as its exponential. */
static Expr integral_from(const Rat *coefficients, List terms, const Search *search) {
    int polynomial = terms.count - search->darboux.count - 1;
    Expr product = search->ode->cx->one;
    Rat last = NULL;
    if (!is_0(combination(coefficients, list_view(terms.at, polynomial)))) {
        return combination(coefficients, terms);
    }
    for (int k = search->darboux.count - 1; k >= 0; k--) {
        if (!rat_is_zero(coefficients[polynomial + k])) {
            last = last ? last : coefficients[polynomial + k];
            product = mul(product, power(search->darboux.at[k], shown(rat_div(coefficients[polynomial + k], last))));
        }
    }
    return mul(product, exponential(mul(shown(rat_div(coefficients[terms.count - 1], last)), search->ode->x)));
}

static bool find_integrals(void *data) {
    Search *search = data;
    const Ode *ode = search->ode;
    List variables = list_copy(ode->unknowns);
    push(&variables, ode->x);
    List terms = monomials_in(search->with_time ? variables : ode->unknowns, search->degree);
    terms = search->with_time ? list_without(terms, ode->unknowns.count) : terms; /* time itself comes last */
    if (search->degree > 1 && terms.count > MOST_MONOMIALS) {
        return false;
    }
    Matrix m = matrix_new(ode->cx, 1, terms.count + search->darboux.count + 1);
    for (int k = 0; k < terms.count; k++) {
        m.at[k] = along_field(search, rat(terms.at[k]));
    }
    for (int k = 0; k < search->darboux.count; k++) {
        m.at[terms.count] = rat_div(along_field(search, rat(search->darboux.at[k])), rat(search->darboux.at[k]));
        push(&terms, logarithm(search->darboux.at[k]));
    }
    m.at[terms.count] = search->denominator;
    push(&terms, ode->x);
    Matrix basis = constant_nullspace(m, variables);
    for (int k = 0; k < basis.rows && search->integrals.count < ode->unknowns.count - 1; k++) {
        Expr integral = integral_from(&ENTRY(basis, k, 0), terms, search);
        if (depends(integral, ode->x)) {
            search->timed = search->timed ? search->timed : integral;
        } else if (is_independent(search, integral)) {
            push(&search->integrals, integral);
        }
    }
    return true;
}

/* A motion that starts where a Darboux polynomial vanishes stays there. */
static bool reduce_by_invariant(const Search *search, const InitialValues *start, Solutions *out) {
    for (int k = 0; k < search->darboux.count && start; k++) {
        Expr f = search->darboux.at[k];
        if (is_zero(at_start(f, start, search->ode->x)) &&
            solve_on_level_sets(out, search->ode, search->rates, LIST(f), start)) {
            return true;
        }
    }
    return false;
}

static bool reduce_by_integrals(const Ode *ode, const InitialValues *start, Solutions *out) {
    Search search = {.ode = ode, .degree = 1};
    if (!highest_derivatives(&search.rates, ode)) {
        return false;
    }
    clear_denominators(&search);
    find_integrals(&search);
    if (search.integrals.count) { /* linear ones keep the system rational, so they go first and alone */
        return solve_on_level_sets(out, ode, search.rates, search.integrals, start);
    }
    find_darboux(&search);
    if (reduce_by_invariant(&search, start, out)) {
        return true;
    }
    while (search.degree <= HIGHEST_DEGREE && search.integrals.count < ode->unknowns.count - 1 &&
           attempt(ode->cx, WORK_MS(30), find_integrals, &search)) {
        if (search.timed && search.degree == 1 &&
            solve_on_level_sets(out, ode, search.rates, LIST(search.timed), start) && !out->provisional) {
            return true;
        }
        search.degree++;
    }
    if (search.integrals.count && solve_on_level_sets(out, ode, search.rates, search.integrals, start)) {
        return true;
    }
    search.with_time = true;
    search.integrals.count = 0;
    for (search.degree = 2; search.degree < HIGHEST_DEGREE && !search.timed; search.degree++) {
        attempt(ode->cx, WORK_MS(30), find_integrals, &search);
    }
    return search.timed && solve_on_level_sets(out, ode, search.rates, LIST(search.timed), start);
}

bool solve_by_first_integrals(const Ode *ode, Solutions *out) { return solve_staged(reduce_by_integrals, ode, out); }

/* An unknown that only collects what the others lose, as the recovered do in an epidemic, needs no quadrature. */
static bool reduce_by_balance(const Ode *ode, const InitialValues *start, Solutions *out) {
    int n = ode->unknowns.count;
    List variables = list_copy(ode->unknowns);
    List rates;
    push(&variables, ode->x);
    for (int sink = n - 1; sink >= 0; sink--) {
        if (depends(tuple(ode->cx, ode->equations), ode->unknowns.at[sink]) || !highest_derivatives(&rates, ode)) {
            continue;
        }
        List sources = list_without(rates, sink);
        Rat *terms = NEW(ode->cx, Rat, n - 1);
        for (int i = 0; i < n - 1; i++) {
            terms[i] = rat(sources.at[i]);
        }
        const Rat *weights = express_in(terms, n - 1, rat(rates.at[sink]), variables);
        if (weights) {
            Expr balance = sub(ode->unknowns.at[sink], combination(weights, list_without(ode->unknowns, sink)));
            bool is_solved = solve_on_level_sets(out, ode, rates, LIST(balance), start);
            out->provisional = false; /* any other method has to solve the same smaller system */
            return is_solved;
        }
    }
    return false;
}

bool solve_by_balance(const Ode *ode, Solutions *out) { return solve_staged(reduce_by_balance, ode, out); }
