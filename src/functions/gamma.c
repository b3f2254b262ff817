/* The gamma function, its logarithmic derivative, the incomplete gamma function and the polylogarithm. */
#include <flint/arith.h>

#include "algebra/zero.h"
#include "core/traverse.h"
#include "functions/families.h"
#include "functions/formal.h"

#include ARB_HEADER(acb_hypgeom.h)

enum { LARGEST_FACTORIAL = 5000 };

static Expr factorial(Context *cx, slong n) {
    fmpz *value = new_fmpz(cx);
    spend(cx, n);
    fmpz_fac_ui(value, (ulong)n);
    return big_integer(cx, value);
}

static Expr gamma_special(List arguments) {
    Expr z = arguments.at[0];
    slong n = 0;
    if (is_nonpositive_integer(z)) {
        fail_at_pole("gamma", z);
    }
    if (is_integer_in(z, 1, LARGEST_FACTORIAL, &n)) {
        return factorial(z->cx, n - 1);
    }
    if (is_half_integer_in(z, -LARGEST_SHIFT, LARGEST_SHIFT, &n)) {
        return mul(rising_factorial(z->cx->half, n), square_root(z->cx->pi));
    }
    return z == z->cx->infinity ? z : NULL;
}

/* The term of z that is a number, rounded down. */
static slong whole_part(Expr z) { return -integer_part(neg(z)); }

/* The rational part goes into [0, 1). Reflection then halves that range where its sine is a radical. */
static Expr gamma_expand(Expr e) {
    Expr z = e->args[0];
    slong n = whole_part(z);
    if (n) {
        return mul(rising_factorial(add_si(z, -n), n), CALL("gamma", add_si(z, -n)));
    }
    return is_integer_in(mul_si(z, 12), 7, 11, &n) ? FORMULA("pi/(sin(pi*#1)*gamma(1 - #1))", z) : NULL;
}

/* Derivative k of digamma at z + n, less that at z. */
static Expr polygamma_shift(Expr z, slong n, slong k) {
    Expr sum = z->cx->zero;
    for (slong j = FLINT_MIN(n, 0); j < FLINT_MAX(n, 0); j++) {
        sum = add(sum, power_si(add_si(z, j), -k - 1));
    }
    return mul_si(mul(sum, factorial(z->cx, k)), (n < 0) == (k % 2 == 1) ? 1 : -1);
}

/* Euler's constant has no name: it is -digamma(1). */
static Expr digamma_special(List arguments) {
    Expr z = arguments.at[0];
    if (is_nonpositive_integer(z)) {
        fail_at_pole("digamma", z);
    }
    return z == z->cx->infinity ? z : NULL;
}

static Expr digamma_expand(Expr e) {
    Expr z = e->args[0];
    slong n = is_integer(z) ? integer_part(add_si(z, -1)) : whole_part(z);
    if (n) {
        return add(CALL("digamma", add_si(z, -n)), polygamma_shift(add_si(z, -n), n, 0));
    }
    return z == z->cx->half ? FORMULA("digamma(1) - 2*log(2)", z) : NULL;
}

static Expr polygamma_special(List arguments, Expr orders) {
    Expr z = arguments.at[0];
    slong k = 0;
    slong n = 0;
    if (is_nonpositive_integer(z)) {
        fail_at_pole("digamma", z);
    }
    bool is_whole = is_integer_in(add_si(z, -1), 0, LARGEST_SHIFT, &n);
    if (!is_integer_in(orders->args[0], 1, LARGEST_SHIFT, &k) ||
        !(is_whole || is_half_integer_in(z, -LARGEST_SHIFT, LARGEST_SHIFT, &n))) {
        return NULL;
    }
    Expr at_one = FORMULA("(-1)^(#1 + 1)*gamma(#1 + 1)*polylog(#1 + 1, 1)", orders->args[0]);
    Expr start = is_whole ? at_one : FORMULA("(2^(#1 + 1) - 1)*#2", orders->args[0], at_one);
    return add(start, polygamma_shift(add_si(z, -n), n, k));
}

static void digamma_value(acb_t result, Arguments z) {
    acb_set_si(result, derivative_order(z.call, 0));
    if (acb_is_zero(result) || !refuses_beyond(result, z, arb_is_positive(acb_realref(z.at)) ? 0 : 1, 9)) {
        acb_polygamma(result, result, z.at, z.precision);
    }
}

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
    slong n = whole_part(e->args[0]);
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

/* polylog(-n, z) is the sum of k! S(n + 1, k + 1) (z/(1 - z))^(k + 1), with Stirling's numbers S. */
static Expr rational_polylog(slong n, Expr z) {
    Context *cx = z->cx;
    fmpz *stirling = new_fmpz(cx);
    Expr sum = cx->zero;
    for (slong k = 0; k <= n; k++) {
        arith_stirling_number_2(stirling, n + 1, k + 1);
        sum = add(sum, FORMULA("#1*gamma(#2)*(#3/(1 - #3))^#2", big_integer(cx, stirling), integer(cx, k + 1), z));
    }
    return sum;
}

static Expr polylog_special(List arguments) {
    Expr s = arguments.at[0];
    Expr z = arguments.at[1];
    Context *cx = z->cx;
    slong n = 0;
    if (is_0(z)) {
        return z;
    }
    if (is_1(z) && (is_1(s) || known_sign(add_si(s, -1)) < 0)) {
        fail_at_pole("polylog", z);
    }
    if (!is_integer_in(s, -LARGEST_SHIFT, LARGEST_SHIFT, &n)) {
        return NULL;
    }
    if (n <= 1) {
        return n == 1 ? FORMULA("-log(1 - #1)", z) : rational_polylog(-n, z);
    }
    if (is_1(z) && n % 2 == 0) {
        return FORMULA("abs(#2)*(2*pi)^#1/(2*gamma(#1 + 1))", s, bernoulli_number(cx, n));
    }
    return z == cx->minus_one        ? FORMULA("(2^(1 - #1) - 1)*polylog(#1, 1)", s)
           : n == 2 && z == cx->half ? FORMULA("pi^2/12 - log(2)^2/2", z)
                                     : NULL;
}

static void polylog_value(acb_t result, Arguments z) {
    enum { ORDER_BITS = 6, MOST_PRECISION = 4096 };
    if (refuses_beyond(result, z, 1, ORDER_BITS)) {
        return;
    }
    if (acb_is_one(z.at + 1) && arf_cmp_si(arb_midref(acb_realref(z.at)), 1) > 0) {
        acb_zeta(result, z.at, z.precision);
    } else if (acb_equal_si(z.at, 2)) {
        acb_hypgeom_dilog(result, z.at + 1, z.precision);
    } else if (z.precision > MOST_PRECISION) {
        acb_indeterminate(result);
    } else {
        acb_polylog(result, z.at, z.at + 1, z.precision);
    }
}

/* Poles leave by the recurrence, and infinity by Stirling's series. */
static Expr gamma_family_near(Expr e, const Approach *approach) {
    Expr z = e->args[0];
    Expr point = approach->points.at[0];
    bool is_gamma = is_call(e, "gamma");
    slong n = 0;
    if (is_integer_in(neg(point), 0, LARGEST_SHIFT, &n)) {
        Expr moved = rebuild(e, LIST(add_si(z, n + 1)));
        return is_gamma ? quo(moved, rising_factorial(z, n + 1)) : sub(moved, polygamma_shift(z, n + 1, 0));
    }
    if (!infinite_sign(point) || approach->sign(approach, approach->arguments.at[0]) < 0) {
        return NULL;
    }
    return is_gamma ? FORMULA("sqrt(2*pi)*exp((#1 - 1/2)*log(#1) - #1 + #2)", z, stirling_series(inv(z), 0))
                    : FORMULA("log(#1) - 1/(2*#1) - #2/#1^2", z, stirling_series(inv(z), 1));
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

static Expr polylog_coefficient(List z, slong k) {
    return k ? power(integer(z.at[0]->cx, k), neg(z.at[0])) : z.at[0]->cx->zero;
}

/* At 1 by the series in log(z), and at infinity by inversion (DLMF 25.12). */
static Expr polylog_near(Expr e, const Approach *approach) {
    Expr s = e->args[0];
    Expr z = e->args[1];
    slong n = 0;
    if (!is_integer_in(s, 2, LARGEST_SHIFT, &n)) {
        return NULL;
    }
    if (is_1(approach->points.at[1])) {
        return FORMULA("log(#2)^(#1 - 1)*(#3 - log(-log(#2)))/gamma(#1) + #4", s, z,
                       polygamma_shift(e->cx->one, n - 1, 0), zeta_series(s, logarithm(z)));
    }
    if (!infinite_sign(approach->points.at[1])) {
        return NULL;
    }
    Expr sum = FORMULA("-(-1)^#1*polylog(#1, 1/#2) - log(-#2)^#1/gamma(#1 + 1)", s, z);
    for (slong k = 2; k <= n; k += 2) {
        sum = add(sum, FORMULA("2*polylog(#3, -1)*log(-#2)^(#1 - #3)/gamma(#1 - #3 + 1)", s, z, integer(e->cx, k)));
    }
    return sum;
}

const Function GAMMA_FUNCTIONS[] = {
    {"gamma", 1, .latex = "\\Gamma" OF("#1"), .real = true, .derivative = {"gamma(#1)*digamma(#1)"},
     .special = gamma_special, .expand = gamma_expand, .unary_value = acb_gamma,
     .near = {.rewrite = gamma_family_near}},
    {"digamma", 1, .latex = "\\psi" OF("#1"), .real = true, .special = digamma_special,
     .special_partial = polygamma_special, .expand = digamma_expand, .value = digamma_value, .values_derivatives = true,
     .near = {.rewrite = gamma_family_near}},
    {"gammainc", 2, .latex = "\\Gamma" OF("#1, #2"), .real_for_positive = true,
     .derivative = {NULL, "-#2^(#1 - 1)*exp(-#2)"}, .special = gammainc_special, .expand = gammainc_expand,
     .value = gammainc_value,
     .near = {.far = "#2^(#1 - 1)*exp(-#2)*hyper([1 - #1, 1], [], -1/#2)", .rewrite = gammainc_near}},
    {"expint", 2, .latex = "E_{#1}" OF("#2"), .real_for_positive = true, .derivative = {NULL, "-expint(#1 - 1, #2)"},
     .special = expint_special, .expand = expint_expand, .value = expint_value,
     .near = {.zero = "#2^(#1 - 1)*gammainc(1 - #1, #2)",
              .far = "exp(-#2)*hyper([#1, 1], [], -1/#2)/#2",
              .rewrite = expint_near}},
    {"polylog", 2, .latex = "\\operatorname{Li}_{#1}" OF("#2"), .derivative = {NULL, "polylog(#1 - 1, #2)/#2"},
     .special = polylog_special, .value = polylog_value,
     .near = {.rewrite = polylog_near, .coefficient = polylog_coefficient}},
    {0},
};
