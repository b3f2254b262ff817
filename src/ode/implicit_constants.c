/* Absorbing what stands beside a constant of integration. Any change C -> h(C) turns solutions into
 * solutions. The changes that the constant's surroundings suggest are tried, and one is kept if it shortens
 * the answer. None of them narrows the set of real solutions. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "core/facts.h"
#include "ode/implicit.h"

enum { MOST_CHANGES = 12, MOST_ABSORBED_CONSTANTS = 12, ROOT_COST = 12 };

typedef struct {
    Expr c;
    List variables; /* bound ones too */
    List images;    /* for c */
    List wrappers;  /* parts that hold c and no variable */
} Survey;

static bool is_fixed(const Survey *survey, Expr e) { return !depends_on_any(e, survey->variables); }

static Expr fixed_terms(const Survey *survey, Expr sum) {
    List terms = {0};
    for (int i = 0; i < sum->count; i++) {
        push_all(&terms, list_view(sum->args + i, !depends(sum->args[i], survey->c) && is_fixed(survey, sum->args[i])));
    }
    return add_all(sum->cx, terms);
}

/* The factor of a term that holds neither a variable nor c. */
static Expr cofactor_of(const Survey *survey, Expr term) {
    List factors = term->kind == PRODUCT ? args_of(term) : list_view(&term, 1);
    Expr cofactor = term->cx->one;
    for (int i = 0; i < factors.count; i++) {
        if (!depends(factors.at[i], survey->c) && is_fixed(survey, factors.at[i])) {
            cofactor = mul(cofactor, factors.at[i]);
        } else if (is_exp(factors.at[i]) && factors.at[i]->args[1]->kind == SUM) {
            cofactor = mul(cofactor, exponential(fixed_terms(survey, factors.at[i]->args[1])));
        }
    }
    return cofactor;
}

static bool has_factor(Expr term, Expr factor) {
    return term == factor || (term->kind == PRODUCT && index_of(args_of(term), factor) >= 0);
}

/* k*c*m + r*m suggests c -> c - r/k, and k*c*m + r*n suggests c -> c*r/k. */
static void suggest_shifts(Survey *survey, Expr sum) {
    for (int i = 0; i < sum->count; i++) {
        if (!has_factor(sum->args[i], survey->c)) {
            continue;
        }
        Expr multiplier = quo(sum->args[i], survey->c);
        Expr shift = sum->cx->zero;
        for (int j = 0; j < sum->count; j++) {
            Expr ratio = depends(sum->args[j], survey->c) ? NULL : quo(sum->args[j], multiplier);
            shift = ratio && is_fixed(survey, ratio) && !depends(ratio, survey->c) ? add(shift, ratio) : shift;
        }
        push_new(&survey->images, sub(survey->c, shift));
        if (sum->count == 2) {
            Expr ratio = quo(cofactor_of(survey, sum->args[1 - i]), cofactor_of(survey, sum->args[i]));
            push_new(&survey->images, mul(survey->c, ratio));
        }
    }
}

static void suggest_for_power(Survey *survey, Expr e) {
    if (e->args[0] == survey->c && is_integer(e->args[1])) {
        push_new(&survey->images, power(survey->c, inv(e->args[1])));
    }
    List terms = is_exp(e) ? terms_of(e->args[1]) : (List){0};
    for (int i = 0; i < terms.count; i++) {
        Expr k = cofactor_of(survey, terms.at[i]);
        if (terms.at[i] == mul(k, survey->c) && !depends(k, e->cx->imaginary)) {
            push_new(&survey->images, quo(logarithm(survey->c), k));
        }
    }
}

static bool is_step(Expr e) { return is_call(e, "sign") || is_call(e, "floor") || is_call(e, "heaviside"); }

static void survey_parts(Survey *survey, Expr e) {
    if (e->count == 0 || !depends(e, survey->c)) {
        return;
    }
    if (e->kind < TUPLE && is_fixed(survey, e) && !find_part(e, is_step)) {
        push_new(&survey->wrappers, e);
    }
    if (e->kind == SUM) {
        suggest_shifts(survey, e);
    } else if (e->kind == POWER) {
        suggest_for_power(survey, e);
    } else if (e->kind == PRODUCT && has_factor(e, survey->c)) {
        push_new(&survey->images, quo(survey->c, cofactor_of(survey, e)));
    } else if (e->kind == PRODUCT && has_factor(e, inv(survey->c))) {
        push_new(&survey->images, mul(survey->c, cofactor_of(survey, e)));
    }
    for (int i = 0; i < e->count; i++) {
        survey_parts(survey, e->args[i]);
    }
}

typedef struct {
    Expr e, c, wrapper, image;
} Change;

static bool is_half_power(Expr e) {
    return e->kind == POWER && !is_integer(e->args[1]) && is_integer(mul_si(e->args[1], 2));
}

static Expr replace_half_powers(Expr e, void *data) {
    const Change *change = data;
    Expr radicand = change->wrapper->args[0];
    slong sense = !is_half_power(e) ? 0 : e->args[0] == radicand ? 1 : e->args[0] == inv(radicand) ? -1 : 0;
    return sense ? power(change->image, mul_si(e->args[1], 2 * sense)) : NULL;
}

/* An answer that is even in sqrt(u) is real for u < 0 too, which a real constant for the root would lose. */
static bool is_even_in(Expr e, Expr root) {
    for (int i = 0; i < e->count; i++) {
        Expr side = equation_to_zero(e->args[i]);
        if (!is_zero_locally(sub(side, subs(side, root, neg(root))))) {
            return false;
        }
    }
    return true;
}

/* Makes sqrt(a*c + b) the constant, where c may occur in other ways too. */
static void replace_root(Change *change) {
    Expr radicand = change->wrapper->args[0];
    Expr slope = diff(radicand, change->c);
    change->e = transform(change->e, replace_half_powers, change);
    if (!depends(slope, change->c)) {
        Expr offset = subs(radicand, change->c, slope->cx->zero);
        change->e = subs(change->e, change->c, quo(sub(power_si(change->image, 2), offset), slope));
    }
}

static bool replace_wrapper(void *data) {
    Change *change = data;
    bool is_root = is_half_power(change->wrapper);
    if (is_root) {
        replace_root(change);
    } else {
        change->e = subs(change->e, change->wrapper, change->image);
    }
    if (depends(change->e, change->c) || (is_root && is_even_in(change->e, change->image))) {
        return false;
    }
    change->e = subs(change->e, change->image, change->c);
    return true;
}

static bool replace_constant(void *data) {
    Change *change = data;
    change->e = subs(change->e, change->c, change->image);
    change->e = change->image == inv(change->c) ? tidy(change->e) : change->e;
    return depends(change->e, change->c);
}

static bool is_root_of_constant(Expr e) {
    return e->kind == POWER && is_number(e->args[1]) && !is_integer(e->args[1]) &&
           find_part(e->args[0], is_arbitrary_constant);
}

/* A root of a constant hides a sign, so an answer is better without one even if it is somewhat longer. */
static slong cost_of(Expr e) {
    return printed_size(e) +
           (find_part(e, is_root_of_constant) ? ROOT_COST * find_parts(e, is_root_of_constant).count : 0);
}

static Expr cheaper(Expr a, Expr b) { return a != b && cost_of(b) < cost_of(a) ? b : a; }

static Expr best_change(Expr e, Expr c, List variables) {
    Survey survey = {c, variables, list_copy(LIST(neg(c))), {0}};
    Expr best = e;
    survey_parts(&survey, e);
    for (int i = 0; i < survey.wrappers.count; i++) {
        Change change = {e, c, survey.wrappers.at[i], dummy(e->cx)};
        best = attempt(e->cx, WORK_MS(10), replace_wrapper, &change) ? cheaper(best, change.e) : best;
    }
    for (int i = 0; i < survey.images.count; i++) {
        Change change = {e, c, NULL, survey.images.at[i]};
        if (change.image != c && attempt(e->cx, WORK_MS(10), replace_constant, &change)) {
            best = cheaper(best, change.e);
        }
    }
    return best;
}

static Expr absorbed(Expr e, List constants, List variables) {
    Expr before = NULL;
    for (int round = 0; round < MOST_CHANGES && e != before; round++) {
        before = e;
        for (int i = constants.count - 1; i >= 0; i--) {
            e = best_change(e, constants.at[i], variables);
        }
    }
    return e;
}

/* k*(u + C) as k*u + k*C, where k holds no variable, so that C can absorb k. A number enters a root likewise. */
static Expr distribute_fixed_factor(Expr e, void *data) {
    const Survey *survey = data;
    Expr varying = NULL;
    for (int i = 0; i < e->count && e->kind == PRODUCT; i++) {
        if (!is_fixed(survey, e->args[i])) {
            if (varying || base_of(e->args[i])->kind != SUM) {
                return NULL;
            }
            varying = e->args[i];
        }
    }
    if (!varying || !find_part(varying, is_arbitrary_constant)) {
        return NULL;
    }
    Expr factor = quo(e, varying);
    if (varying->kind == POWER) {
        Expr size = looks_negative(factor) ? neg(factor) : factor;
        Expr inside = is_root_of_constant(varying) && is_constant(size) && is_positive(size)
                          ? power(size, inv(varying->args[1]))
                          : NULL;
        return inside && is_number(inside)
                   ? mul(quo(factor, size), power(mul(inside, varying->args[0]), varying->args[1]))
                   : NULL;
    }
    List terms = list_copy(args_of(varying));
    for (int i = 0; i < terms.count; i++) {
        terms.at[i] = mul(factor, terms.at[i]);
    }
    return add_all(e->cx, terms);
}

static bool is_binder(Expr e) { return binds_argument(e, 0); }

static List variables_of(const Solution *solution, const Ode *ode, Expr equations) {
    List variables = list_copy(LIST(ode->x));
    List binders = find_parts(equations, is_binder);
    push_all(&variables, ode->unknowns);
    push_all(&variables, list_view(&solution->parameter, solution->parameter != NULL));
    for (int i = 0; i < binders.count; i++) {
        push_new(&variables, binders.at[i]->args[1]);
    }
    return variables;
}

void absorb_constants(Solution *solution, const Ode *ode) {
    List constants = constants_of(solution, ode);
    if (constants.count == 0 || constants.count > MOST_ABSORBED_CONSTANTS) {
        return;
    }
    Expr equations = tuple(ode->cx, solution->equations);
    List variables = variables_of(solution, ode, equations);
    Expr best = absorbed(equations, constants, variables);
    Expr spread = transform(best, distribute_fixed_factor, &(Survey){.variables = variables});
    best = spread == best ? best : cheaper(best, absorbed(spread, constants, variables));
    solution->equations = list_copy(args_of(best));
}
