/* Signs of constants under the caller's assumptions, as for the rate of an overdamped oscillator. */
#include "algebra/rewrite.h"
#include "algebra/zero.h"
#include "calculus/series/engine.h"
#include "core/traverse.h"

static bool is_square_root(Expr e) { return e->kind == POWER && e->args[1] == e->cx->half && !is_number(e->args[0]); }

/* a + b*sqrt(r) has the sign of a and b if they agree, and else that of the one with the larger square. */
static int sign_with_root(Expr e, Expr root) {
    Expr t = dummy(e->cx);
    Expr linear = subs(e, root, t);
    Expr b = diff(linear, t);
    if (depends(b, t) || proved_sign(root->args[0]) <= 0) {
        return 0;
    }
    Expr a = subs(linear, t, e->cx->zero);
    int first = proved_sign(a);
    int second = proved_sign(b);
    if (first == second || !first || !second) {
        return first == second ? first : 0;
    }
    return first * proved_sign(expand(FORMULA("#1^2 - #2^2*#3", a, b, root->args[0])));
}

static int sign_of_sum(Expr e) {
    Expr factored = factor(e);
    if (factored->kind != SUM) {
        return proved_sign(factored);
    }
    int sign = proved_sign(e->args[0]);
    for (int i = 1; i < e->count && sign; i++) {
        sign = proved_sign(e->args[i]) == sign ? sign : 0;
    }
    Expr root = sign ? NULL : find_part(e, is_square_root);
    return root ? sign_with_root(e, root) : sign;
}

static int find_sign(Expr e) {
    if (e->kind == SUM) {
        return sign_of_sum(e);
    }
    if (is_call(e, "log")) {
        return proved_sign(e->args[0]) > 0 ? proved_sign(add_si(e->args[0], -1)) : 0;
    }
    if (e->kind == POWER) {
        int base = proved_sign(e->args[0]);
        bool is_odd = is_integer(e->args[1]) && fmpz_is_odd(fmpq_numref(&e->args[1]->number));
        return is_odd ? base : is_integer(e->args[1]) ? base * base : base > 0 && proved_sign(e->args[1]);
    }
    int sign = e->kind == PRODUCT;
    for (int i = 0; i < e->count && sign; i++) {
        sign *= proved_sign(e->args[i]);
    }
    return sign;
}

int proved_sign(Expr e) {
    static const char SIGNS = 0;
    Expr sign = is_number(e) ? e : memo_get(&SIGNS, e, NULL);
    if (!sign) {
        int known = known_sign(e);
        memo_set(&SIGNS, e, NULL, e->cx->zero); /* ends a cycle of rewritings */
        sign = memo_set(&SIGNS, e, NULL, integer(e->cx, known || is_constant(e) ? known : find_sign(e)));
    }
    return number_sign(sign);
}
