#include "ode/first/potential.h"

#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "core/traverse.h"
#include "ode/first/plane.h"

typedef struct {
    Expr m, n, x, y;
    Expr result;
} Differential;

bool is_exact_form(Expr m, Expr n, Expr x, Expr y) { return is_zero_locally(sub(diff(m, y), diff(n, x))); }

static Differential exchanged(const Differential *form) {
    return (Differential){form->n, form->m, form->y, form->x, NULL};
}

/* The terms of e that hold `other`; the rest go to `pure`. */
static Expr mixed_terms(Expr e, Expr other, Expr *pure) {
    Expr mixed = NULL;
    *pure = constant_term(collect_in(e, LIST(other), tidy), other, &mixed);
    return mixed;
}

/* Completes a function whose derivative by x is m. */
static bool complete(Differential *form, Expr partial) {
    Expr rest = without_variable(sub(form->n, diff(partial, form->y)), form->x);
    form->result = rest ? add(partial, integrate(rest, form->y)) : NULL;
    return rest != NULL;
}

static bool integrate_by_x(void *data) {
    Differential *form = data;
    Expr whole = integrate_closed(form->m, form->x);
    if (whole) {
        return complete(form, whole);
    }
    Expr pure = NULL;
    Expr mixed = mixed_terms(form->m, form->y, &pure);
    Expr partial = is_0(pure) ? NULL : integrate_closed(mixed, form->x);
    return partial && complete(form, add(partial, integrate(pure, form->x)));
}

static bool is_function(Expr e) { return e->kind == CALL || e->kind == APPLY || is_exp(e); }

/* The terms of m that hold a function of u may be h(u) u_x, and the others must have a closed integral. */
static bool integrate_through(Differential *form, Expr u) {
    Expr t = dummy(u->cx);
    List functions = find_parts(form->m, is_function);
    List holders = {0};
    for (int i = 0; i < functions.count; i++) {
        push_all(&holders, list_view(functions.at + i, depends(functions.at[i], u)));
    }
    List terms = terms_of(collect_in(form->m, holders, tidy));
    Expr marked = u->cx->zero;
    Expr others = marked;
    for (int i = 0; i < terms.count; i++) {
        Expr *side = depends_on_any(terms.at[i], holders) ? &marked : &others;
        *side = add(*side, terms.at[i]);
    }
    Expr h = is_0(marked) ? NULL : as_function_of(quo(marked, diff(u, form->x)), u, t, form->x, form->y);
    if (!h) {
        h = as_function_of(quo(mixed_terms(form->m, form->y, &others), diff(u, form->x)), u, t, form->x, form->y);
    }
    if (!h) {
        return false;
    }
    Expr partial = integrate(others, form->x);
    return (!has_kind(partial, INTEGRAL) || !depends(others, form->y)) &&
           complete(form, add(partial, subs(integrate(h, t), t, u)));
}

static bool integrate_by_combination(void *data) {
    Differential *form = data;
    List candidates = mixed_arguments(form->m, form->x, form->y);
    push_new(&candidates, quo(form->y, form->x));
    push_new(&candidates, mul(form->y, form->x));
    for (int i = 0; i < candidates.count; i++) {
        if (integrate_through(form, candidates.at[i])) {
            return true;
        }
    }
    return false;
}

/* Along the line x = 1 (or the next where n is defined), then parallel to the x axis. */
static Expr integrate_along_path(const Differential *form) {
    Context *cx = form->x->cx;
    Expr t = dummy(cx);
    Expr pure = NULL;
    Expr mixed = mixed_terms(form->m, form->y, &pure);
    for (slong k = 1; k <= 3; k++) {
        Expr start = integer(cx, k);
        Expr edge = try_subs(form->n, form->x, start);
        if (edge) {
            return ADD(integrate(pure, form->x), integral(subs(mixed, form->x, t), t, start, form->x),
                       integrate(edge, form->y));
        }
    }
    fail(cx, STATUS_UNSOLVED, "no path of integration was found");
}

Expr potential(Expr m, Expr n, Expr x, Expr y) {
    static Task *const WAYS[] = {integrate_by_x, integrate_by_combination};
    Differential given = {m, n, x, y, NULL};
    bool y_first = is_0(m) || (!is_0(n) && printed_size(n) < printed_size(m));
    Differential forms[] = {y_first ? exchanged(&given) : given, y_first ? given : exchanged(&given)};
    for (int i = 0; i < 4; i++) {
        if (attempt(x->cx, WORK_MS(60), WAYS[i / 2], forms + i % 2)) {
            return forms[i % 2].result;
        }
    }
    return integrate_along_path(forms);
}
