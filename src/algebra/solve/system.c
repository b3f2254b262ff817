/* Systems of equations. A linear one goes to Gaussian elimination. Any other is split by factoring and made
 * triangular: an unknown is isolated where one equation gives it, and else eliminated by pseudo-division,
 * with a separate case for a vanishing leading coefficient (Wang, "An elimination method for polynomial
 * systems", 1993). The steps may add candidates, so each is substituted back at the end. */
#include "algebra/matrix.h"
#include "algebra/poly.h"
#include "algebra/simplify.h"
#include "algebra/solve.h"
#include "algebra/zero.h"
#include "core/traverse.h"

typedef struct {
    Context *cx;
    List unknowns;
    bool gave_up;     /* on some case */
    bool misses_some; /* on other branches of an inverse function */
} Search;

/* Each function below returns candidates: tuples with a value for every unknown. */
static List candidates_of(Search *search, List equations);

static Rat plain(Expr e) { return rat_in(e, FORM_PLAIN); }

static List without(List list, int index) {
    List rest = list_copy(list_view(list.at, index));
    push_all(&rest, list_view(list.at + index + 1, list.count - index - 1));
    return rest;
}

static List with(List list, List more) {
    List all = list_copy(list);
    push_all(&all, more);
    return all;
}

static List linear_candidates(Matrix a, Matrix b, List unknowns) {
    Matrix particular;
    if (!matrix_solve(&particular, a, b)) {
        return (List){0};
    }
    Matrix free = matrix_nullspace(a);
    List values = {0};
    for (int j = 0; j < unknowns.count; j++) {
        push(&values, neg(rat_expr(rat_shortest(particular.at[j]))));
    }
    for (int i = 0; i < free.rows; i++) {
        int last = unknowns.count - 1;
        while (rat_is_zero(ENTRY(free, i, last))) {
            last--;
        }
        for (int j = 0; j <= last && j < values.count; j++) {
            values.at[j] = add(values.at[j], mul(rat_expr(rat_shortest(ENTRY(free, i, j))), unknowns.at[last]));
        }
    }
    return list_copy(LIST(tuple(a.cx, values)));
}

typedef struct {
    Expr e;
    List from, to;
} Substitution;

static bool substitute(void *data) {
    Substitution *s = data;
    s->e = subs_all(s->e, s->from, s->to);
    return true;
}

/* e at a candidate, or NULL where it is undefined. */
static Expr value_at(Search *search, Expr e, Expr candidate) {
    Substitution s = {e, search->unknowns, args_of(candidate)};
    bool is_defined = attempt(search->cx, WORK_UNLIMITED, substitute, &s);
    search->gave_up = search->gave_up || (!is_defined && search->cx->status != STATUS_UNDEFINED);
    return is_defined ? s.e : NULL;
}

/* Narrows each of the candidates by further equations. */
static List narrowed(Search *search, List candidates, List equations) {
    List all = {0};
    for (int i = 0; i < candidates.count; i++) {
        Expr remaining = value_at(search, tuple(search->cx, equations), candidates.at[i]);
        List further = remaining ? candidates_of(search, args_of(remaining)) : (List){0};
        for (int j = 0; j < further.count; j++) {
            Expr both = value_at(search, candidates.at[i], further.at[j]);
            push_all(&all, list_view(&both, both != NULL));
        }
    }
    return all;
}

/* Takes x from equation number `index`, and the other unknowns from the rest. */
static bool by_isolation(List *found, Search *search, List equations, int index, Expr x) {
    Isolation isolation = {.x = x, .branches = BRANCHES_ALL};
    bool complete = find_candidates(&isolation, equations.at[index]);
    if (!complete && isolation.candidates.count == 0) {
        return false;
    }
    List steps = {0};
    for (int i = 0; i < isolation.candidates.count; i++) {
        push(&steps, subs(tuple(search->cx, search->unknowns), x, isolation.candidates.at[i]));
    }
    search->gave_up = search->gave_up || !complete;
    search->misses_some = search->misses_some || isolation.misses_some;
    *found = narrowed(search, steps, without(equations, index));
    return true;
}

static int count_unknowns(const Search *search, Expr e) {
    int count = 0;
    for (int i = 0; i < search->unknowns.count; i++) {
        count += depends(e, search->unknowns.at[i]);
    }
    return count;
}

typedef bool Choice(const Search *search, Expr e, Expr x);

static bool has_fixed_slope(const Search *search, Expr e, Expr x) {
    Expr slope = diff(e, x);
    return !depends_on_any(slope, search->unknowns) && !is_zero(slope);
}

static bool is_only_unknown(const Search *search, Expr e, Expr x) { return count_unknowns(search, e) == 1; }
static bool is_any_unknown(const Search *search, Expr e, Expr x) { return true; }

static bool by_chosen_isolation(List *found, Search *search, List equations, Choice *is_chosen) {
    for (int i = 0; i < equations.count; i++) {
        for (int j = 0; j < search->unknowns.count; j++) {
            Expr x = search->unknowns.at[j];
            if (depends(equations.at[i], x) && is_chosen(search, equations.at[i], x) &&
                by_isolation(found, search, equations, i, x)) {
                return true;
            }
        }
    }
    return false;
}

/* Replaces the first equation that factors by each of its factors in turn. */
static bool by_factoring(List *found, Search *search, List equations) {
    for (int i = 0; i < equations.count; i++) {
        Factors factors = rat_factor(rat_numer(plain(equations.at[i])));
        List cases = {0};
        slong multiplicity = 0;
        for (int j = 0; j < factors.count; j++) {
            if (depends_on_any(rat_expr(factors.at[j]), search->unknowns)) {
                push(&cases, rat_expr(factors.at[j]));
                multiplicity += factors.exponents[j];
            }
        }
        for (int j = 0; j < cases.count && multiplicity != 1; j++) {
            push_all(found, candidates_of(search, with(without(equations, i), LIST(cases.at[j]))));
        }
        if (multiplicity != 1 && !is_0(factors.unit)) {
            return true;
        }
    }
    return false;
}

typedef struct {
    Expr x;
    Poly *polynomials; /* the equations' numerators */
    int lowest;        /* the one of least positive degree; -1 if there is none */
    int holders;       /* how many hold x */
} Elimination;

static Elimination plan_elimination(List equations, Expr x) {
    Elimination plan = {x, NEW(x->cx, Poly, equations.count), -1, 0};
    for (int i = 0; i < equations.count; i++) {
        Poly *p = plan.polynomials + i;
        if (!poly_of(p, rat_numer(plain(equations.at[i])), x)) {
            return (Elimination){.lowest = -1};
        }
        plan.holders += p->degree > 0;
        if (p->degree > 0 && (plan.lowest < 0 || p->degree < plan.polynomials[plan.lowest].degree)) {
            plan.lowest = i;
        }
    }
    return plan;
}

/* An unknown that stands in one equation goes first, then that of least degree. */
static int cost_of(const Elimination *plan) {
    return plan->polynomials[plan->lowest].degree - (plan->holders == 1 ? 1 << 20 : 0);
}

static Expr numerator_in(Poly p, Expr x) { return rat_expr(rat_numer(poly_at(p, plain(x)))); }

/* The case where the leading coefficient of the lowest polynomial is not zero. */
static List eliminated(Search *search, List equations, const Elimination *plan) {
    Poly lowest = plan->polynomials[plan->lowest];
    List others = {0};
    for (int i = 0; i < equations.count; i++) {
        if (i != plan->lowest) {
            push(&others, numerator_in(poly_rem(plan->polynomials[i], lowest), plan->x));
        }
    }
    Expr defining = numerator_in(lowest, plan->x);
    if (depends(tuple(search->cx, others), plan->x)) {
        return candidates_of(search, with(others, LIST(defining)));
    }
    List partial = candidates_of(search, others);
    List found = {0};
    for (int i = 0; i < partial.count; i++) {
        Expr at = value_at(search, tuple(search->cx, LIST(rat_expr(poly_lead(lowest)), defining)), partial.at[i]);
        List values = {0};
        if (at && !is_zero(at->args[0]) && !by_isolation(&values, search, LIST(at->args[1]), 0, plan->x)) {
            search->gave_up = true;
        }
        for (int j = 0; j < values.count; j++) {
            push(&found, subs_all(partial.at[i], search->unknowns, args_of(values.at[j])));
        }
    }
    return found;
}

static bool by_elimination(List *found, Search *search, List equations) {
    Elimination best = {.lowest = -1};
    for (int i = 0; i < search->unknowns.count; i++) {
        Elimination plan = plan_elimination(equations, search->unknowns.at[i]);
        best = plan.lowest >= 0 && (best.lowest < 0 || cost_of(&plan) < cost_of(&best)) ? plan : best;
    }
    if (best.lowest < 0) {
        return false;
    }
    *found = eliminated(search, equations, &best);
    Poly lower_terms = best.polynomials[best.lowest];
    Expr leading = rat_expr(poly_lead(lower_terms));
    lower_terms.degree--;
    if (depends_on_any(leading, search->unknowns)) {
        Expr rest = numerator_in(poly_trim(lower_terms), best.x);
        push_all(found, candidates_of(search, with(without(equations, best.lowest), LIST(leading, rest))));
    }
    return true;
}

static int by_size(Expr a, Expr b) { return (a->size > b->size) - (a->size < b->size); }

/* Leaves out the equations that always hold, and sorts the rest. False if one without unknowns fails. */
static bool open_equations(List *open, Search *search, List equations) {
    for (int i = 0; i < equations.count; i++) {
        Expr e = equations.at[i];
        if (depends_on_any(e, search->unknowns)) {
            push_all(open, list_view(&e, !is_zero(e) && index_of(*open, e) < 0));
        } else if (is_number(e) ? !is_0(e) : where_holds(e, (List){0}, (List){0}) == HOLDS_NOWHERE) {
            return false;
        }
    }
    sort_exprs(*open, by_size);
    return true;
}

static List candidates_of(Search *search, List equations) {
    List open = {0};
    List found = {0};
    Matrix a;
    Matrix b;
    spend(search->cx, 10);
    if (!open_equations(&open, search, equations)) {
        return found;
    }
    if (open.count == 0) {
        return list_copy(LIST(tuple(search->cx, search->unknowns)));
    }
    if (open.count > 1 && linear_system(&a, &b, open, search->unknowns)) {
        return linear_candidates(a, b, search->unknowns);
    }
    if (!by_chosen_isolation(&found, search, open, has_fixed_slope) &&
        !by_chosen_isolation(&found, search, open, is_only_unknown) && !by_factoring(&found, search, open) &&
        !by_elimination(&found, search, open)) {
        search->misses_some = true;
        search->gave_up = !by_chosen_isolation(&found, search, open, is_any_unknown) || search->gave_up;
    }
    return found;
}

/* Whether `general`, with its free unknowns chosen to fit, is `special`. */
static bool includes(Search *search, Expr general, Expr special) {
    Expr fitted = depends_on_any(general, search->unknowns) ? value_at(search, general, special) : general;
    for (int i = 0; i < special->count && fitted; i++) {
        fitted = is_zero(sub(fitted->args[i], special->args[i])) ? fitted : NULL;
    }
    return fitted != NULL;
}

static void add_if_new(List *solutions, Search *search, Expr candidate) {
    for (int i = 0; i < solutions->count; i++) {
        if (includes(search, solutions->at[i], candidate)) {
            return;
        }
    }
    for (int i = solutions->count - 1; i >= 0 && depends_on_any(candidate, search->unknowns); i--) {
        *solutions = includes(search, candidate, solutions->at[i]) ? without(*solutions, i) : *solutions;
    }
    push(solutions, tidy(candidate));
}

static bool is_defined_at_all(Search *search, List expressions, List candidates) {
    return candidates.count == 0 || value_at(search, tuple(search->cx, expressions), candidates.at[0]);
}

static bool solve_where(List *solutions, List expressions, List unknowns, Holding needed) {
    if (expressions.count + unknowns.count == 0) {
        return true;
    }
    Search search = {(unknowns.count ? unknowns : expressions).at[0]->cx, unknowns, false, false};
    Matrix a;
    Matrix b;
    if (expressions.count && unknowns.count && linear_system(&a, &b, expressions, unknowns)) {
        List exact = linear_candidates(a, b, unknowns);
        push_all(solutions, is_defined_at_all(&search, expressions, exact) ? exact : (List){0});
        return !search.gave_up;
    }
    List candidates = candidates_of(&search, expressions);
    List kept = {0};
    for (int i = 0; i < candidates.count; i++) {
        Holding holding = HOLDS_LOCALLY;
        for (int j = 0; j < expressions.count && holding != HOLDS_NOWHERE; j++) {
            Holding this_one = where_holds(expressions.at[j], unknowns, args_of(candidates.at[i]));
            holding = FLINT_MIN(holding, this_one);
        }
        if (holding >= needed) {
            add_if_new(&kept, &search, candidates.at[i]);
        }
        search.gave_up = search.gave_up || (holding == HOLDS_UNDECIDED && needed == HOLDS_ELSEWHERE);

        /* Samples cannot show that a candidate with symbols fails for every value of them. */
        search.misses_some = search.misses_some || holding != HOLDS_NOWHERE || !is_constant(candidates.at[i]);
    }
    push_all(solutions, kept);
    return !search.gave_up && (kept.count > 0 || !search.misses_some);
}

bool solve(List *solutions, List expressions, List unknowns) {
    return solve_where(solutions, expressions, unknowns, HOLDS_LOCALLY);
}

bool solve_for_any_sign(List *solutions, List expressions, List unknowns) {
    return solve_where(solutions, expressions, unknowns, HOLDS_ELSEWHERE);
}
