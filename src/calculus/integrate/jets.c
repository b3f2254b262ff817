/* Total derivatives that hold arbitrary functions. In a total derivative the highest derivative y^(n)
 * occurs linearly, and its coefficient is the partial derivative of the integral by y^(n - 1). Integrating
 * that and subtracting lowers the order. */
#include "algebra/simplify.h"
#include "calculus/integrate/methods.h"
#include "core/traverse.h"

enum { MOST_STEPS = 24 };

Expr lowered_application(Expr e, Expr x) {
    for (int i = 0; i < e->count && e->kind == APPLY; i++) {
        if (derivative_order(e, i) > 0 && depends(e->args[i], x)) {
            List orders = list_copy(args_of(e->orders));
            orders.at[i] = add_si(orders.at[i], -1);
            return apply(e->head, tuple(x->cx, orders), args_of(e));
        }
    }
    return NULL;
}

/* The order in x of an arbitrary function that has x as an argument and nowhere else; else -1. */
static slong jet_order(Expr e, Expr x) {
    slong order = -1;
    for (int i = 0; i < e->count && e->kind == APPLY; i++) {
        if (depends(e->args[i], x) && (e->args[i] != x || order >= 0)) {
            return -1;
        }
        order = e->args[i] == x ? derivative_order(e, i) : order;
    }
    return order;
}

static Expr highest_jet(Expr e, Expr x) {
    List parts = dependent_parts(e, x);
    Expr highest = NULL;
    for (int i = 0; i < parts.count; i++) {
        highest = jet_order(parts.at[i], x) > (highest ? jet_order(highest, x) : -1) ? parts.at[i] : highest;
    }
    return highest;
}

/* A function whose derivative has the same terms in the jet as e, or NULL. */
static Expr potential(Integrand f, Expr jet) {
    Expr t = new_variable(f);
    Expr lower = lowered_application(jet, f.x);
    Expr weight = tidy(diff(subs(f.e, jet, t), t));
    if (depends(weight, t)) {
        return NULL;
    }
    f.open = false;
    Expr result = subintegral(f, subs(weight, lower, t), t);
    return result ? subs(result, t, lower) : NULL;
}

Expr integrate_total_derivative(Integrand f) {
    Expr done = f.x->cx->zero;
    slong size = printed_size(f.e);
    List seen = {0};
    for (int step = 0; step < MOST_STEPS && find_part(f.e, is_application); step++) {
        Expr jet = highest_jet(f.e, f.x);
        if (!jet || jet_order(jet, f.x) == 0) {
            break;
        }
        Expr part = index_of(seen, f.e) < 0 ? potential(f, jet) : NULL;
        if (!part) {
            return NULL;
        }
        push(&seen, f.e);
        done = add(done, part);
        f.e = normal(sub(f.e, diff(part, f.x)));
    }
    Expr rest = is_0(done) || (f.open && printed_size(f.e) >= size) ? NULL : subintegral(f, f.e, f.x);
    return rest ? gather_terms(add(done, rest), f.x) : NULL;
}
