/* Substitution: the integral of g(u(x)) u'(x) is that of g(t), at t = u(x). Each part of the integrand is
 * tried as u, outermost first. Source: the "derivative divides" stage of Moses, Symbolic Integration (1967). */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "calculus/integrate/methods.h"
#include "core/traverse.h"

enum { MOST_CANDIDATES = 16 };

Expr integral_at(Integrand f, Expr g, Expr t, Expr u) {
    Expr result = subintegral(f, g, t);
    if (!result) {
        return NULL;
    }
    /* A logarithm that is a term by itself may change by a constant. */
    List terms = list_copy(terms_of(gather_terms(result, t)));
    for (int i = 0; i < terms.count; i++) {
        Expr shape = NULL;
        Expr weight = constant_factor(terms.at[i], t, &shape);
        terms.at[i] = u->kind == POWER && shape == logarithm(t) ? MUL(weight, u->args[1], logarithm(u->args[0]))
                                                                : mul(weight, real_form(subs(shape, t, u), f.x));
    }
    return gather_terms(add_all(t->cx, terms), f.x);
}

/* The integer k that makes `exponent` - k*`step` lose the first term of `step`, or NULL. */
static Expr whole_multiple(Expr exponent, Expr step) {
    Expr lead = terms_of(expand(step)).at[0];
    List terms = terms_of(expand(exponent));
    for (int i = 0; i < terms.count; i++) {
        if (without_coefficient(terms.at[i]) == without_coefficient(lead)) {
            Expr ratio = quo(coefficient_of(terms.at[i]), coefficient_of(lead));
            return is_integer(ratio) ? ratio : NULL;
        }
    }
    return NULL;
}

Expr in_terms_of(Expr e, Expr u, Expr t, Expr x) {
    if (e == u || !depends(e, x)) {
        return e == u ? t : e;
    }
    Expr k = u->kind == POWER && base_of(e) == u->args[0] ? whole_multiple(exponent_of(e), u->args[1]) : NULL;
    if (k) {
        Expr rest = expand(sub(exponent_of(e), mul(k, u->args[1])));
        return mul(power(t, k), power(base_of(e), in_terms_of(rest, u, t, x)));
    }
    if (e->count == 0 || binds_argument(e, 0)) {
        return subs(e, u, t);
    }
    List arguments = {0};
    for (int i = 0; i < e->count; i++) {
        push(&arguments, in_terms_of(e->args[i], u, t, x));
    }
    return rebuild(e, arguments);
}

typedef struct {
    Integrand f;
    Expr u, t, g;
} Change;

static bool divides_out(void *data) {
    Change *change = data;
    Expr x = change->f.x;
    Expr slope = diff(change->u, x);
    change->g = in_terms_of(quo(change->f.e, slope), change->u, change->t, x);
    if (depends(change->g, x) && has_kind(change->g, SUM)) {
        change->g = in_terms_of(together(change->g), change->u, change->t, x);
    }
    return !depends(change->g, x);
}

static List candidates(Integrand f) {
    List parts = dependent_parts(f.e, f.x);
    List found = {0};
    for (int i = 0; i < parts.count; i++) {
        Expr u = parts.at[i];
        bool is_plain_power =
            u->kind == POWER && is_integer(u->args[1]) && (u->args[0] != f.x || u->args[1] == u->cx->minus_one);
        bool is_root = u->kind == POWER && is_number(u->args[1]) && !is_integer(u->args[1]);
        if ((u != f.e || u->kind != PRODUCT) && u->kind != TUPLE && !is_plain_power && !is_root &&
            !linear_slope(u, f.x)) {
            push(&found, u);
        }
    }
    /* A function or a power may show only through its derivative. */
    for (int i = 0; i < parts.count; i++) {
        Expr lower = lowered_application(parts.at[i], f.x);
        if (lower) {
            push_new(&found, lower);
        }
    }
    List factors = factors_of(f.e);
    for (int i = 0; i < factors.count; i++) {
        Expr n = add_si(exponent_of(factors.at[i]), 1);
        if (base_of(factors.at[i]) == f.x && !is_0(n) && !depends(n, f.x)) {
            push_new(&found, power(f.x, n));
        }
    }
    return found;
}

Expr integrate_by_substitution(Integrand f) {
    List parts = candidates(f);
    Expr t = new_variable(f);
    for (int i = 0; i < parts.count && i < MOST_CANDIDATES; i++) {
        Change change = {f, parts.at[i], t, NULL};
        if (attempt(t->cx, WORK_MS(1), divides_out, &change)) {
            return or_no_closed_form(f, integral_at(f, change.g, t, change.u));
        }
    }
    return NULL;
}

/* The one linear function of x that stands directly under functions and fractional powers, or NULL. */
static Expr only_linear_argument(Integrand f) {
    List parts = dependent_parts(f.e, f.x);
    Expr found = NULL;
    for (int i = 0; i < parts.count; i++) {
        Expr part = parts.at[i];
        bool is_function = part->kind >= CALL || (part->kind == POWER && !is_integer(part->args[1]));
        for (int j = 0; j < part->count && is_function; j++) {
            if (part->args[j] != found && linear_slope(part->args[j], f.x)) {
                if (found) {
                    return NULL;
                }
                found = part->args[j];
            }
        }
    }
    return found;
}

Expr integrate_by_shift(Integrand f) {
    Expr u = only_linear_argument(f);
    if (!u || u == f.x) {
        return NULL;
    }
    Expr t = new_variable(f);
    Expr slope = diff(u, f.x);
    Expr inverse = quo(sub(t, subs(u, f.x, t->cx->zero)), slope);
    return or_no_closed_form(f, integral_at(f, quo(subs_all(f.e, LIST(u, f.x), LIST(t, inverse)), slope), t, u));
}
