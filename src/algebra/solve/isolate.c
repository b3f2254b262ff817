/* One equation in one unknown. Where the unknown stands in one place, the operations around it are undone.
 * Otherwise the numerator is factored, and each factor is a polynomial in one kernel or is brought to one. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/solve/isolation.h"
#include "algebra/zero.h"
#include "core/function.h"

enum { DEEPEST_ISOLATION = 40 };

List kernels_of(Rat r, Expr x, bool (*test)(Expr)) {
    List generators = rat_generators(r);
    List kernels = {0};
    for (int i = 0; i < generators.count; i++) {
        if (depends(generators.at[i], x) && (!test || test(generators.at[i]))) {
            push(&kernels, generators.at[i]);
        }
    }
    return kernels;
}

static bool is_abs(Expr e) { return is_call(e, "abs"); }

/* For real values, abs(u) is u or -u. */
static bool isolate_by_signs(Isolation *s, Rat r) {
    List kernels = kernels_of(r, s->x, is_abs);
    if (kernels.count == 0) {
        return false;
    }
    Expr e = rat_expr(r);
    Expr inner = kernels.at[0]->args[0];
    s->misses_some = s->has_spurious = true;
    return find_candidates(s, subs(e, kernels.at[0], inner)) && find_candidates(s, subs(e, kernels.at[0], neg(inner)));
}

static Expr hyperbolic_as_exponentials(Expr e, void *x) {
    bool is_hyperbolic = is_call(e, "sinh") || is_call(e, "cosh") || is_call(e, "tanh") || is_call(e, "coth") ||
                         is_call(e, "sech") || is_call(e, "csch");
    return is_hyperbolic && depends(e, x)
               ? transform(formula(e->function->expansion, args_of(e)), hyperbolic_as_exponentials, x)
               : NULL;
}

static Expr as_logarithm(Expr e, void *x) {
    const char *form = is_call(e, "atanh")   ? "(log(1 + #1) - log(1 - #1))/2"
                       : is_call(e, "acoth") ? "(log(1 + 1/#1) - log(1 - 1/#1))/2"
                       : is_call(e, "asinh") ? "log(#1 + sqrt(#1^2 + 1))"
                       : is_call(e, "acosh") ? "log(#1 + sqrt(#1 - 1)*sqrt(#1 + 1))"
                                             : NULL;
    return form && depends(e, x) ? formula(form, args_of(e)) : NULL;
}

Expr inverse_hyperbolic_as_logarithms(Expr e, Expr x) { return transform(e, as_logarithm, (void *)x); }

static bool isolate_by_definitions(Isolation *s, Rat r) {
    Expr e = rat_expr(r);
    Expr rewritten = inverse_hyperbolic_as_logarithms(transform(e, hyperbolic_as_exponentials, (void *)s->x), s->x);
    return rewritten != e && find_candidates(s, rewritten);
}

/* log(x^2) as 2*log(x), and so on: the last resort, since it loses the solutions of other signs. */
static bool isolate_as_positive(Isolation *s, Rat r) {
    List kernels = kernels_of(r, s->x, NULL);
    Expr split = subs_all(rat_expr(r), kernels, args_of(expand_positive(tuple(s->x->cx, kernels))));
    s->misses_some = s->has_spurious = true;
    return kernels_of(rat_in(split, FORM_PLAIN), s->x, NULL).count < kernels.count && find_candidates(s, split);
}

static bool isolate_among_kernels(Isolation *s, Rat r) {
    static bool (*const STEPS[])(Isolation *, Rat) = {
        isolate_by_signs,    isolate_by_logarithms, isolate_by_exponentials, isolate_by_definitions,
        isolate_by_circular, isolate_by_angles,     isolate_by_radicals,     isolate_as_positive,
    };
    for (size_t i = 0; i < sizeof STEPS / sizeof *STEPS; i++) {
        Isolation before = *s;
        if (STEPS[i](s, r)) {
            return true;
        }
        *s = before;
    }
    return false;
}

static bool isolate_in_factor(Isolation *s, Rat r) {
    List kernels = kernels_of(r, s->x, NULL);
    List roots = {0};
    if (kernels.count != 1) {
        return kernels.count == 0 || isolate_among_kernels(s, r);
    }
    bool complete = roots_in_kernel(s, &roots, r, kernels.at[0]);
    for (int i = 0; i < roots.count; i++) {
        complete = invert(s, kernels.at[0], roots.at[i]) && complete;
    }
    return complete;
}

static bool is_linear_in_one_kernel(Rat r, Expr x) {
    List kernels = kernels_of(r, x, NULL);
    if (kernels.count != 1) {
        return false;
    }
    Terms terms = rat_collect(r, kernels);
    for (int i = 0; i < terms.count; i++) {
        if (!is_1(terms.monomials[i]) && terms.monomials[i] != kernels.at[0]) {
            return false;
        }
    }
    return true;
}

static bool isolate_in_numerator(Isolation *s, Expr e) {
    Rat numerator = rat_numer(rat_in(e, FORM_PLAIN));
    if (!rat_depends(numerator, s->x)) {
        return !is_zero(rat_expr(numerator));
    }
    if (is_linear_in_one_kernel(numerator, s->x)) {
        return isolate_in_factor(s, numerator);
    }
    Factors factors = rat_factor(numerator);
    bool complete = true;
    for (int i = 0; i < factors.count; i++) {
        complete = isolate_in_factor(s, factors.at[i]) && complete;
    }
    return complete;
}

static bool isolate_by_shape(Isolation *s, Expr e) {
    Expr varying = NULL;
    Expr kernel = NULL;
    Expr fixed = constant_term(e, s->x, &varying);
    if (is_0(varying)) {
        return !is_zero(fixed);
    }
    if (varying->kind == SUM) {
        return isolate_in_numerator(s, e);
    }
    Expr coefficient = constant_factor(varying, s->x, &kernel);
    if (kernel->kind != PRODUCT) {
        return invert(s, kernel, neg(quo(fixed, coefficient)));
    }
    if (!is_0(fixed)) {
        return isolate_in_numerator(s, e);
    }
    bool complete = true;
    for (int i = 0; i < kernel->count; i++) {
        complete = find_candidates(s, kernel->args[i]) && complete;
    }
    return complete;
}

bool find_candidates(Isolation *isolation, Expr e) {
    spend(e->cx, 4);
    isolation->depth++;
    bool complete = isolation->depth <= DEEPEST_ISOLATION && isolate_by_shape(isolation, e);
    isolation->depth--;
    return complete;
}

bool isolate(List *candidates, Expr e, Expr x) {
    Isolation isolation = {.x = x, .branches = BRANCHES_MIRRORED};
    bool complete = find_candidates(&isolation, e);
    for (int i = 0; i < isolation.candidates.count; i++) {
        push_new(candidates, isolation.candidates.at[i]);
    }
    return complete;
}

/* ---- The branch through a point ---- */

typedef struct {
    Expr branch, turns, x, x0, y0;
} Passage;

static bool meets_point(const Passage *p, Expr turns) {
    return where_holds(sub(p->branch, p->y0), LIST(p->x, p->turns), LIST(p->x0, turns)) == HOLDS_LOCALLY;
}

/* The integer that e is at a sample point, or NULL. */
static Expr sampled_integer(Expr e) {
    acb_srcptr value = evaluate(e, point_sample(e->cx, 0, SAMPLE_PRECISION));
    fmpz *n = new_fmpz(e->cx);
    return acb_is_finite(value) && acb_get_unique_fmpz(n, value) ? big_integer(e->cx, n) : NULL;
}

static bool fit_turns(void *data) {
    Passage *p = data;
    List counts = list_copy(LIST(p->x->cx->zero));
    if (depends(p->branch, p->turns) && !meets_point(p, counts.at[0])) {
        isolate(&counts, sub(subs(p->branch, p->x, p->x0), p->y0), p->turns);
    }
    for (int i = 0; i < counts.count; i++) {
        Expr turns = is_integer(counts.at[i]) ? counts.at[i] : sampled_integer(counts.at[i]);
        if (turns && meets_point(p, turns)) {
            p->branch = simplify(subs(p->branch, p->turns, turns));
            return true;
        }
    }
    return false;
}

Expr isolate_through(Expr e, Expr y, Expr x, Expr x0, Expr y0) {
    Isolation isolation = {.x = y, .branches = BRANCHES_REAL, .turns = dummy(e->cx)};
    find_candidates(&isolation, e);
    for (int i = 0; i < isolation.candidates.count; i++) {
        Passage passage = {isolation.candidates.at[i], isolation.turns, x, x0, y0};
        if (attempt(e->cx, WORK_MS(30), fit_turns, &passage)) {
            return passage.branch;
        }
    }
    return NULL;
}
