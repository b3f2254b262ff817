/* Exact equations and integrating factors. mu (y^(n) - f) is a total derivative where Euler's operator annuls it,
 * which is a linear condition on mu. Source: Cheb-Terrab and Roche, Integrating factors for second-order ODEs (1999).
 */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "ode/first/plane.h"
#include "ode/implicit.h"
#include "ode/initial.h"
#include "ode/nonlinear/determining.h"
#include "ode/nonlinear/nonlinear.h"
#include "ode/nonlinear/shapes.h"
#include "ode/nonlinear/stages.h"

enum { MAX_INTEGRALS = 3, MAX_SEARCHED_ORDER = 4 };

static Expr euler_operator(Expr e, const Ode *ode) {
    Expr sum = diff(e, jet(ode->y, ode->order));
    for (int k = ode->order - 1; k >= 0; k--) {
        sum = sub(diff(e, jet(ode->y, k)), total_derivative(sum, ode->x, ode->unknowns));
    }
    return sum;
}

/* The function whose total derivative is e, or NULL. */
static Expr antiderivative(Expr e, const Ode *ode) {
    Expr sum = ode->cx->zero;
    for (int k = ode->order; k > 0 && e; k--) {
        Expr weight = FREED_OF(diff(e, jet(ode->y, k)), jet(ode->y, k));
        if (!weight) {
            return NULL;
        }
        Expr part = integrate(tidy(weight), jet(ode->y, k - 1));
        sum = add(sum, part);
        e = without_variable(sub(e, total_derivative(part, ode->x, ode->unknowns)), jet(ode->y, k));
    }
    e = e ? without_variable(e, ode->y) : NULL;
    return e ? add(sum, integrate(tidy(e), ode->x)) : NULL;
}

static Expr collected(Expr integral, const Ode *ode) {
    return shorter(tidy(integral), collect_in(integral, LIST(jet(ode->y, ode->order - 1)), tidy));
}

/* Of two first integrals of a second-order equation. */
static bool are_dependent(Expr a, Expr b, const Ode *ode) {
    Expr p = jet(ode->y, 1);
    return is_zero_locally(sub(mul(diff(a, p), diff(b, ode->y)), mul(diff(a, ode->y), diff(b, p))));
}

/* False for a function of the integral that was tried before, whose levels are the same curves. */
static bool is_new_integral(const Ode *ode, Expr integral) {
    static const char LAST = 0;
    Expr last = ode->order == 2 ? memo_get(&LAST, ode->equation, ode->x) : NULL;
    memo_set(&LAST, ode->equation, ode->x, integral);
    return last ? !are_dependent(last, integral, ode) : is_first_try(ode, without_coefficient(factor(integral)));
}

/* e at the initial values; NULL where it is undefined. */
static Expr at_start(Expr e, const Ode *ode, InitialValues initial) {
    e = try_subs(e, ode->x, initial.point);
    for (int k = 0; e && k < initial.jets.count; k++) {
        e = try_subs(e, initial.jets.at[k], initial.values.at[k]);
    }
    return e;
}

/* Initial values fix the constant of a first integral. */
static bool solve_initial_level(Solutions *out, const Ode *ode, Expr integral) {
    InitialValues initial;
    Expr value =
        initial_values(&initial, ode) && !has_kind(integral, INTEGRAL) ? at_start(integral, ode, initial) : NULL;
    if (!value) {
        return false;
    }
    initial.jets.count--;
    initial.values.count--;
    solve_initial(out, ode, LIST(sub(integral, value)), ode->x, ode->unknowns, initial);
    for (int i = 0; i < out->count; i++) {
        out->at[i].is_exact = false;
    }
    NOTE(out, "first integral #1", equation(integral, value));
    return out->count > 0;
}

static bool solve_level(Solutions *out, const Ode *ode, Expr integral) {
    if (solve_initial_level(out, ode, integral)) {
        return true;
    }
    Expr level = equation(integral, new_constant(ode->cx));
    if (!is_new_integral(ode, integral) || !solve_intermediate(out, ode, equation_to_zero(level))) {
        return false;
    }
    NOTE(out, "first integral #1", level);
    return true;
}

/* Two independent first integrals of a second-order equation give the solution, with p as its parameter. */
static bool solve_two_levels(Solutions *out, const Ode *ode, Expr a, Expr b) {
    Expr p = jet(ode->y, 1);
    if (are_dependent(a, b, ode)) {
        return false;
    }
    List levels = list_copy(LIST(equation(a, new_constant(ode->cx))));
    push(&levels, equation(b, new_constant(ode->cx)));
    for (int i = 0; i < 2 && !out->count; i++) {
        List slopes = closed_roots(equation_to_zero(levels.at[i]), p);
        if (slopes.count == 1) {
            add_relation(out, ode, tidy(subs(equation_to_zero(levels.at[1 - i]), p, slopes.at[0])));
        }
    }
    if (!out->count) {
        Expr t = dummy_named(ode->cx, "t");
        Expr relations = subs(tuple(ode->cx, levels), p, t);
        add_solution(out, (Solution){.kind = PARAMETRIC, .equations = args_of(relations), .parameter = t});
    }
    NOTE(out, "first integrals #1 and #2", a, b);
    return true;
}

bool solve_total_derivative(const Ode *ode, Solutions *out) {
    Expr f = add(mul(ode->leading, jet(ode->y, ode->order)), ode->rest);
    Expr integral = is_zero_locally(euler_operator(f, ode)) ? antiderivative(f, ode) : NULL;
    return integral && solve_level(out, ode, collected(integral, ode));
}

/* ---- The search ---- */

typedef struct {
    const Ode *ode;
    const Determining *conditions;
    Expr multiplier;
    List integrals; /* those found so far */
} Search;

static Search search_new(const Ode *ode) {
    List arguments = jets(ode->y, FLINT_MIN(ode->order - 1, 2));
    push(&arguments, ode->x);
    Expr mu = unknown_function(arguments);
    Expr condition = euler_operator(mul(mu, sub(jet(ode->y, ode->order), ode->solved)), ode);
    return (Search){.ode = ode, .conditions = determining_new(ode, LIST(condition), LIST(mu))};
}

static bool add_integral(void *data) {
    Search *search = data;
    const Ode *ode = search->ode;
    Expr integral = antiderivative(mul(search->multiplier, sub(jet(ode->y, ode->order), ode->solved)), ode);
    if (integral) {
        push_new(&search->integrals, collected(integral, ode));
    }
    return integral != NULL;
}

static int compare_sizes(Expr a, Expr b) { return (int)(printed_size(a) - printed_size(b)); }

/* Tries the combinations of `forms` whose weights are functions of the variable. */
static bool try_forms(Solutions *out, Search *search, List forms, Expr variable) {
    const Ode *ode = search->ode;
    List trials = {0};
    for (int i = 0; i < forms.count; i++) {
        push_new(&trials, tuple(ode->cx, LIST(forms.at[i])));
    }
    List found = solve_determining(search->conditions, trials, variable, WORK_MS(25));
    int known = search->integrals.count;
    sort_exprs(found, compare_sizes);
    for (int i = 0; i < found.count && i < MAX_INTEGRALS; i++) {
        int last = search->integrals.count;
        search->multiplier = found.at[i]->args[0];
        attempt(ode->cx, WORK_MS(100), add_integral, search);
        if (search->integrals.count == last) {
            continue;
        }
        bool is_solved = last == known && solve_level(out, ode, search->integrals.at[last]);
        for (int j = 0; j < last && ode->order == 2 && !is_solved; j++) {
            is_solved = solve_two_levels(out, ode, search->integrals.at[j], search->integrals.at[last]);
        }
        if (is_solved || (ode->order > 2 && solve_level(out, ode, search->integrals.at[last]))) {
            NOTE(out, "integrating factor #1", search->multiplier);
            return true;
        }
    }
    return false;
}

/* With a factor mu(v, p), the derivative of f by the other variable is a linear function of p over mu. */
static List forms_without(const Ode *ode, Expr other) {
    Expr p = jet(ode->y, 1);
    Rat change = rat_shortest(rat(diff(ode->solved, other)));
    if (rat_is_zero(change)) {
        return (List){0};
    }
    Factors factors = rat_factor(change);
    Expr base = ode->cx->one;
    for (int i = 0; i < factors.count; i++) {
        if (rat_depends(factors.at[i], p) && !rat_depends(factors.at[i], other)) {
            base = mul(base, power_si(rat_expr(factors.at[i]), -factors.exponents[i]));
        }
    }
    return list_copy(LIST(base, mul(base, p)));
}

bool solve_by_two_variable_factor(const Ode *ode, Solutions *out) {
    Search search = search_new(ode);
    Expr curvature = bending(ode);
    if (order_in(curvature, ode->y) < 1 && try_forms(out, &search, LIST(exp_integral(curvature, ode->y)), ode->x)) {
        return true;
    }
    List in_x = forms_without(ode, ode->y);
    List in_y = forms_without(ode, ode->x);
    return (in_x.count && try_forms(out, &search, in_x, ode->x)) ||
           (in_y.count && try_forms(out, &search, in_y, ode->y));
}

/* The products of the base and the monomials in the symbols up to a total degree. */
static void push_monomials(List *forms, Expr base, List symbols, int degree) {
    if (!symbols.count) {
        push(forms, base);
        return;
    }
    for (int k = 0; k <= degree; k++) {
        push_monomials(forms, mul(base, power_si(symbols.at[0], k)), list_view(symbols.at + 1, symbols.count - 1),
                       degree - k);
    }
}

/* Polynomials in the jets, times the denominator of f, or over a power of one of its factors. */
bool solve_by_polynomial_factor(const Ode *ode, Solutions *out) {
    if (ode->order > MAX_SEARCHED_ORDER) {
        return false;
    }
    Search search = search_new(ode);
    Expr p = jet(ode->y, 1);
    List symbols = jets(ode->y, FLINT_MIN(ode->order - 1, 2));
    Expr below = rat_expr(rat_denom(rat_shortest(rat(ode->solved))));
    Expr poles = mul_all(ode->cx, point_poles(ode, ode->y));
    List bases = {0};
    push_new(&bases, order_in(below, ode->y) < 0 ? ode->cx->one : below);
    push_new(&bases, power_si(poles, -2));
    for (int i = 0; i < bases.count; i++) {
        List forms = {0};
        push_monomials(&forms, bases.at[i], symbols, ode->order == 2 ? 3 : 2);
        if (try_forms(out, &search, forms, ode->x)) {
            return true;
        }
    }
    List forms = {0};
    push_monomials(&forms, bases.at[0], LIST(ode->x, p), 2);
    return ode->order == 2 && try_forms(out, &search, forms, ode->y);
}

/* The solutions that are regular at a singular point, as Lane and Emden's are, may lie at the edge of the general
 * family, but they have a level of any first integral that is regular there. */
bool solve_from_singular_point(const Ode *ode, Solutions *out) {
    InitialValues initial;
    return initial_values(&initial, ode) && !try_subs(ode->solved, ode->x, initial.point) &&
           solve_by_polynomial_factor(ode, out) && out->at[0].fitted;
}
