/* The upper incomplete gamma function and the generalised exponential integral (DLMF 8). */
#include "functions/families.h"

#include ARB_HEADER(acb_hypgeom.h)

/* gammainc(a + n, z) by way of gammainc(a, z). */
static Expr gammainc_shifted(Expr a, slong n, Expr z, Expr start) {
    Expr sum = z->cx->zero;
    for (slong j = FLINT_MIN(n, 0); j < FLINT_MAX(n, 0); j++) {
        Expr weight =
            n > 0 ? rising_factorial(add_si(a, j + 1), n - j - 1) : neg(inv(rising_factorial(add_si(a, n), j - n + 1)));
        Expr exponent = add_si(a, j);
        sum = add(sum, is_0(exponent) ? weight : mul(weight, power(z, exponent)));
    }
    return add(mul(rising_factorial(a, n), start), mul(sum, exponential(neg(z))));
}

static Expr gammainc_special(List arguments) {
    Expr a = arguments.at[0];
    Expr z = arguments.at[1];
    Context *cx = z->cx;
    slong n = 0;
    if (z == cx->infinity) {
        return cx->zero;
    }
    if (is_0(z)) {
        return power_at_zero("gammainc", is_0(a) ? cx->minus_one : a) ? CALL("gamma", a) : NULL;
    }
    if (is_integer_in(a, 1, LARGEST_SHIFT, &n)) {
        return gammainc_shifted(cx->zero, n, z, cx->zero);
    }
    return is_half_integer_in(a, -LARGEST_SHIFT, LARGEST_SHIFT, &n)
               ? gammainc_shifted(cx->half, n, z, FORMULA("sqrt(pi)*erfc(sqrt(#1))", z))
               : NULL;
}

static Expr gammainc_expand(Expr e) {
    Expr z = e->args[1];
    slong n = rounded_down(e->args[0]);
    Expr a = add_si(e->args[0], -n);
    if (is_0(z) || (n == 0 && !is_0(a))) {
        return NULL;
    }
    return gammainc_shifted(a, n, z, is_0(a) ? FORMULA("expint(1, #1)", z) : CALL("gammainc", a, z));
}

static void gammainc_value(acb_t result, Arguments z) {
    if (!refuses_parameters(result, z, 1)) {
        acb_hypgeom_gamma_upper(result, z.at, z.at + 1, 0, z.precision);
    }
}

static Expr expint_special(List arguments) {
    Expr n = arguments.at[0];
    Expr z = arguments.at[1];
    slong k = 0;
    if (z == z->cx->infinity) {
        return z->cx->zero;
    }
    if (is_0(z)) {
        return power_at_zero("expint", is_1(n) ? neg(n) : add_si(n, -1)) ? inv(add_si(n, -1)) : NULL;
    }
    return is_integer_in(n, 1 - LARGEST_SHIFT, 0, &k) ? formula("#2^(#1 - 1)*gammainc(1 - #1, #2)", arguments) : NULL;
}

static Expr expint_expand(Expr e) {
    return is_1(e->args[0]) || is_0(e->args[1]) ? NULL : formula("#2^(#1 - 1)*gammainc(1 - #1, #2)", args_of(e));
}

static void expint_value(acb_t result, Arguments z) {
    if (!refuses_parameters(result, z, 1)) {
        acb_hypgeom_expint(result, z.at, z.at + 1, z.precision);
    }
}

static Expr gammainc_near(Expr e, const Approach *approach) {
    if (!is_0(approach->points.at[1])) {
        return NULL;
    }
    return is_nonpositive_integer(e->args[0]) ? gammainc_expand(e)
                                              : formula("gamma(#1) - #2^#1*hyp1f1(#1, #1 + 1, -#2)/#1", args_of(e));
}

static Expr expint_near(Expr e, const Approach *approach) {
    return is_0(approach->points.at[1]) && is_1(e->args[0])
               ? formula("digamma(1) - log(#2) + #2*hyper([1, 1], [2, 2], -#2)", args_of(e))
               : NULL;
}

const Function INCOMPLETE_GAMMA_FUNCTIONS[] = {
    {"gammainc", 2, .latex = "\\Gamma" OF("#1, #2"), .real_where = "#2", .derivative = {NULL, "-#2^(#1 - 1)*exp(-#2)"},
     .special = gammainc_special, .expand = gammainc_expand, .value = gammainc_value,
     .near = {.far = "#2^(#1 - 1)*exp(-#2)*hyper([1 - #1, 1], [], -1/#2)", .rewrite = gammainc_near}},
    {"expint", 2, .latex = "E_{#1}" OF("#2"), .real_where = "#2", .derivative = {NULL, "-expint(#1 - 1, #2)"},
     .special = expint_special, .expand = expint_expand, .value = expint_value,
     .near = {.zero = "#2^(#1 - 1)*gammainc(1 - #1, #2)",
              .far = "exp(-#2)*hyper([#1, 1], [], -1/#2)/#2",
              .rewrite = expint_near}},
    {0},
};
