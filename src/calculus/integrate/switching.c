/* heaviside, sign, abs and dirac of a linear argument u, which vanishes at x = a.
 *
 * An integrand g + h*heaviside(u) has the continuous antiderivative G + (H - H(a))*heaviside(u), and
 * likewise with sign(u). Source: Jeffrey, Labahn, von Mohrenschildt and Rich, Integration of the signum,
 * piecewise and related functions (1997). */
#include <string.h>

#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "calculus/integrate/methods.h"
#include "core/function.h"
#include "core/traverse.h"
#include "numeric/ball.h"

enum { ROOT_PRECISION = 128 };

static bool is_impulse(Expr e) { return e->kind == CALL && strcmp(e->function->name, "dirac") == 0; }
static bool is_step(Expr e) { return is_call(e, "heaviside") || is_call(e, "sign") || is_call(e, "abs"); }

static Expr find_switch(Integrand f, bool (*test)(Expr)) {
    List parts = find_part(f.e, test) ? dependent_parts(f.e, f.x) : (List){0};
    for (int i = 0; i < parts.count; i++) {
        Expr part = parts.at[i];
        if (test(part) && linear_slope(part->args[0], f.x) && !find_part(part->args[0], is_imaginary_unit)) {
            return part;
        }
    }
    return NULL;
}

static Expr root_of_linear(Expr u, Expr x) { return tidy(neg(quo(subs(u, x, x->cx->zero), diff(u, x)))); }

/* The integral of g times the impulse, by parts where that is a derivative of dirac. */
static Expr integrate_impulse(Expr g, Expr impulse, Expr x) {
    Expr u = impulse->args[0];
    slong order = derivative_order(impulse, 0);
    if (order == 0) {
        u = looks_negative(diff(u, x)) ? neg(u) : u;
        return quo(mul(subs(g, x, root_of_linear(u, x)), CALL("heaviside", u)), diff(u, x));
    }
    Expr lower = call_function(impulse->function, tuple(x->cx, LIST(integer(x->cx, order - 1))), LIST(u));
    return quo(sub(mul(g, lower), integrate_impulse(diff(g, x), lower, x)), diff(u, x));
}

static Expr integrate_with_impulse(Integrand f, Expr impulse) {
    Expr mark = dummy(f.x->cx);
    Expr marked = subs(f.e, impulse, mark);
    Expr weight = diff(marked, mark);
    if (depends(weight, mark) || find_part(weight, is_impulse)) {
        return NULL;
    }
    Expr rest = subintegral(f, subs(marked, mark, mark->cx->zero), f.x);
    return rest ? add(rest, integrate_impulse(weight, impulse, f.x)) : NULL;
}

typedef struct {
    Expr e, x, root;
} Anchoring;

static bool subtract_value(void *data) {
    Anchoring *anchoring = data;
    anchoring->e = sub(anchoring->e, subs(anchoring->e, anchoring->x, anchoring->root));
    return true;
}

/* The antiderivative of h that vanishes at the root; any one, if they are singular there. */
static Expr integral_from_root(Integrand f, Expr h, Expr root) {
    Integrand closed = f;
    closed.open = false;
    Anchoring anchoring = {subintegral(closed, h, f.x), f.x, root};
    if (!anchoring.e && f.open) {
        Expr t = dummy(h->cx);
        Expr weight = constant_factor(h, f.x, &h);
        return mul(weight, integral(subs(h, f.x, t), t, root, f.x));
    }
    if (anchoring.e) {
        attempt(h->cx, WORK_MS(5), subtract_value, &anchoring);
    }
    return anchoring.e;
}

/* The integrand where u has the given sign. */
static Expr on_side(Expr e, Expr u, int sign) {
    Context *cx = e->cx;
    return subs_all(e, LIST(CALL("heaviside", u), CALL("heaviside", neg(u)), CALL("sign", u), CALL("abs", u)),
                    LIST(integer(cx, sign > 0), integer(cx, sign < 0), integer(cx, sign), mul_si(u, sign)));
}

static Expr integrate_with_step(Integrand f, Expr step) {
    Expr u = step->args[0];
    bool is_one_sided = is_call(step, "heaviside");
    Expr after = on_side(f.e, u, 1);
    Expr before = on_side(f.e, u, -1);
    if (depends(after, step) || depends(before, step)) {
        return NULL;
    }
    Expr jump = scale(sub(after, before), 1, is_one_sided ? 1 : 2);
    Expr steady = subintegral(f, sub(after, jump), f.x);
    Expr switched = steady ? integral_from_root(f, jump, root_of_linear(u, f.x)) : NULL;
    if (!switched) {
        return NULL;
    }
    if (is_one_sided) {
        return add(steady, mul(tidy(switched), step));
    }
    return add(steady, shorter(mul(tidy(quo(switched, u)), CALL("abs", u)), mul(tidy(switched), CALL("sign", u))));
}

/* A step of a polynomial with known real roots, in the steps of its linear factors; else NULL. */
static Expr split_step(Expr e, void *x) {
    Poly p;
    if (!is_step(e) || !is_polynomial_in(e->args[0], x) || !poly_of(&p, rat(e->args[0]), x) || p.degree < 2) {
        return NULL;
    }
    Roots roots = poly_roots(p);
    Expr sign = CALL("sign", rat_expr(poly_lead(p)));
    for (int i = 0; i < roots.values.count; i++) {
        Expr root = roots.values.at[i];
        if (!is_constant(root) || find_part(e, is_imaginary_unit)) {
            return NULL;
        }
        bool turns = roots.multiplicity[i] % 2 &&
                     arb_contains_zero(acb_imagref(evaluate(root, point_new(e->cx, ROOT_PRECISION))));
        sign = turns ? mul(sign, CALL("sign", sub(x, root))) : sign;
    }
    return FORMULA(is_call(e, "abs") ? "#1*#2" : is_call(e, "sign") ? "#2" : "(1 + #2)/2", e->args[0], sign);
}

static bool is_root_of_step(Expr e) { return is_radical(e) && find_part(e, is_step); }
static bool is_jumpy(Expr e) { return is_step(e) || is_impulse(e) || is_call(e, "floor"); }

bool has_switch(Expr e, Expr x) {
    List found = find_part(e, is_jumpy) ? find_parts(e, is_jumpy) : (List){0};
    return depends(tuple(x->cx, found), x);
}

Expr integrate_switched(Integrand f) {
    if (!has_switch(f.e, f.x)) {
        return NULL;
    }
    f.e = find_part(f.e, is_root_of_step) ? f.e : transform(f.e, split_step, (void *)f.x);
    Expr impulse = find_switch(f, is_impulse);
    if (impulse) {
        return integrate_with_impulse(f, impulse);
    }
    Expr step = find_switch(f, is_step);
    return step ? integrate_with_step(f, step) : has_switch(f.e, f.x) ? NULL : subintegral(f, f.e, f.x);
}
