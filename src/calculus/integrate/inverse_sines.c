/* Inverse sines. The part of an integrand that is odd in a square root y = sqrt(Q) may be u'/y, with
 * Q = a + b u^2 for some u that is nowhere in sight. Then Q' = 2 b u u' shows u, up to a constant factor. */
#include "algebra/matrix.h"
#include "algebra/simplify.h"
#include "calculus/integrate/methods.h"
#include "core/traverse.h"

static Expr integrate_odd_part(Integrand f, Rat odd, Expr y) {
    Rat q = rat(y->args[0]);
    Rat u = rat_div(rat_diff(q, f.x), rat_mul(odd, rat(y)));
    const Rat *weights = express_in((Rat[]){rat_si(y->cx, 1), rat_pow(u, 2)}, 2, q, LIST(f.x));
    if (!weights || rat_is_zero(weights[0]) || rat_is_zero(weights[1])) {
        return NULL;
    }
    Expr t = new_variable(f);
    Expr g = FORMULA("2*#2/sqrt(#1 + #2*#3^2)", short_expr(weights[0]), short_expr(weights[1]), t);
    Expr shown = short_expr(u);
    return integral_at(f, g, t, shorter(shown, attempt_on(WORK_MS(2), simplify, shown)));
}

/* A square root that holds x and stands under no other function or root, or NULL. */
static Expr outer_square_root(Expr e, Expr x) {
    if (is_radical(e)) {
        return is_integer(mul_si(e->args[1], 2)) && e->args[0]->kind != SYMBOL && depends(e, x)
                   ? square_root(e->args[0])
                   : NULL;
    }
    Expr best = NULL;
    for (int i = 0;
         i < e->count && (e->kind == SUM || e->kind == PRODUCT || (e->kind == POWER && is_integer(e->args[1]))); i++) {
        Expr root = outer_square_root(e->args[i], x);
        best = root && (!best || root->size > best->size) ? root : best;
    }
    return best;
}

Expr integrate_to_inverse_sines(Integrand f) {
    Expr y = outer_square_root(f.e, f.x);
    if (!y || !is_radical(y)) {
        return NULL;
    }
    Expr mirrored = with_root(f.e, y->args[0], 2, neg(y), f.x);
    Rat even = mirrored == neg(f.e) ? rat_si(y->cx, 0) : rat(scale(add(f.e, mirrored), 1, 2));
    Rat odd = rat_sub(rat(f.e), even);
    if (rat_is_zero(odd)) {
        return NULL;
    }
    Expr first = integrate_odd_part(f, odd, y);

    Expr second = first ? subintegral(f, short_expr(even), f.x) : NULL;
    return second ? add(first, second) : NULL;
}
