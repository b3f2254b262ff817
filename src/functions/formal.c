#include "functions/formal.h"

#include "algebra/rat.h"
#include "functions/families.h"

static void no_value(acb_t result, Arguments z) { acb_indeterminate(result); }

/* The derivative of that order by the last argument. */
static Expr derived_call(const Function *function, List arguments, slong order) {
    Context *cx = arguments.at[0]->cx;
    List orders = {0};
    for (int i = 0; i < arguments.count; i++) {
        push(&orders, integer(cx, i == arguments.count - 1 ? order : 0));
    }
    return call_function(function, tuple(cx, orders), arguments);
}

static Expr digamma_coefficient(List z, slong k) {
    Context *cx = z.at[0]->cx;
    Expr weight = neg(CALL("digamma", integer(cx, k + 1)));
    for (int side = 0; side < 2; side++) {
        for (int i = 0; i < z.at[side]->count; i++) {
            weight = (side ? sub : add)(weight, CALL("digamma", add_si(z.at[side]->args[i], k)));
        }
    }
    return mul(normal(weight), hypergeometric_coefficient(cx, args_of(z.at[0]), args_of(z.at[1]), k));
}

Expr logarithmic_series(List a, List b, Expr z, Expr log_z) {
    static const Function WEIGHTED = {"digammaseries", 3, .tuples = 2, .value = no_value,
                                      .near = {.coefficient = digamma_coefficient}};
    List arguments = LIST(tuple(z->cx, a), tuple(z->cx, b), z);
    return add(mul(log_z, call("hyper", arguments)), call_function(&WEIGHTED, NULL, arguments));
}

Expr principal_part(List a, slong n, Expr z) {
    Context *cx = z->cx;
    return n ? mul(rising_factorial(cx->one, n - 1), hypergeometric_polynomial(a, LIST(integer(cx, 1 - n)), z, n - 1))
             : cx->zero;
}

static Expr stirling_coefficient(List w, slong k) {
    return k % 2 ? scale(bernoulli_number(w.at[0]->cx, k + 1), 1, k * (k + 1)) : w.at[0]->cx->zero;
}

Expr stirling_series(Expr w, slong order) {
    static const Function STIRLING = {"stirling", 1, .real = true, .value = no_value,
                                      .near = {.coefficient = stirling_coefficient}};
    return derived_call(&STIRLING, LIST(w), order);
}

static Expr zeta_coefficient(List z, slong k) {
    Context *cx = z.at[0]->cx;
    slong s = 0;
    as_small(add_si(z.at[0], -k), &s);
    Expr zeta = s > 1    ? CALL("polylog", integer(cx, s), cx->one)
                : s == 1 ? cx->zero
                         : scale(bernoulli_number(cx, 1 - s), s % 2 ? -1 : 1, 1 - s);
    return quo(zeta, rising_factorial(cx->one, k));
}

Expr zeta_series(Expr n, Expr w) {
    static const Function ZETAS = {"zetaseries", 2, .real = true, .value = no_value,
                                   .near = {.coefficient = zeta_coefficient}};
    return call_function(&ZETAS, NULL, LIST(n, w));
}

static Expr correction_special(List z) { return is_0(z.at[1]) ? z.at[1] : NULL; }

static Expr correction_derive(Expr e, int argument) {
    return FORMULA(argument ? "1/(1 + #1 + #1*#3 - #2)" : "-#3/(1 + #1 + #1*#3 - #2)", e->args[0], e->args[1], e);
}

Expr lambert_correction(Expr sigma, Expr tau) {
    static const Function CORRECTION = {
        "lambertcorrection", 2, .real = true, .derive = correction_derive, .special = correction_special,
        .value = no_value};
    return call_function(&CORRECTION, NULL, LIST(sigma, tau));
}

/* With W = u - 1, the equation u u' (p^2 - 2) = 2 p (u - 1) gives the coefficients of u^2, and so those of u. */
static Expr branch_coefficient(List p, slong degree) {
    Context *cx = p.at[0]->cx;
    Expr *u = NEW(cx, Expr, degree + 2);
    Expr *square = NEW(cx, Expr, degree + 3);
    u[0] = square[1] = cx->zero;
    u[1] = square[2] = cx->one;
    for (slong k = 2; k <= degree; k++) {
        square[k + 1] = scale(sub(mul_si(square[k - 1], k - 1), mul_si(u[k - 1], 4)), 1, 2 * (k + 1));
        u[k] = square[k + 1];
        for (slong j = 2; j < k; j++) {
            u[k] = sub(u[k], mul(u[j], u[k + 1 - j]));
        }
        u[k] = scale(u[k], 1, 2);
    }
    return degree ? u[degree] : cx->minus_one;
}

Expr lambert_branch_series(Expr p) {
    static const Function BRANCH = {"lambertbranch", 1, .real = true, .value = no_value,
                                    .near = {.coefficient = branch_coefficient}};
    return call_function(&BRANCH, NULL, LIST(p));
}

/* DLMF 23.9.2 to 23.9.5. */
static Expr weierstrass_coefficient(List z, slong degree) {
    Context *cx = z.at[0]->cx;
    Rat *c = NEW(cx, Rat, degree / 2 + 1);
    for (slong k = 0; k <= degree / 2; k++) {
        c[k] = k == 2 || k == 3 ? rat(scale(z.at[k - 2], 1, 8 * k + 4)) : rat_si(cx, k == 0);
        for (slong m = 2; m <= k - 2; m++) {
            c[k] = rat_add(c[k], rat_scale(rat_mul(c[m], c[k - m]), 3, (2 * k + 1) * (k - 3)));
        }
    }
    return degree % 2 ? cx->zero : rat_expr(c[degree / 2]);
}

Expr weierstrass_series(Expr g2, Expr g3, Expr z, slong order) {
    static const Function REGULAR = {"weierstrassseries", 3, .real = true, .value = no_value,
                                     .near = {.coefficient = weierstrass_coefficient}};
    return derived_call(&REGULAR, LIST(g2, g3, z), order);
}
