/* The gamma function and its logarithmic derivative. */
#include "core/traverse.h"
#include "functions/families.h"
#include "functions/formal.h"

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

/* The rational part goes into [0, 1). Reflection then halves that range where its sine is a radical. */
static Expr gamma_expand(Expr e) {
    Expr z = e->args[0];
    slong n = rounded_down(z);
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
    slong n = is_integer(z) ? rounded_up(add_si(z, -1)) : rounded_down(z);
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

const Function GAMMA_FUNCTIONS[] = {
    {"gamma", 1, .latex = "\\Gamma" OF("#1"), .real = true, .derivative = {"gamma(#1)*digamma(#1)"},
     .special = gamma_special, .expand = gamma_expand, .unary_value = acb_gamma,
     .near = {.rewrite = gamma_family_near}},
    {"digamma", 1, .latex = "\\psi" OF("#1"), .real = true, .special = digamma_special,
     .special_partial = polygamma_special, .expand = digamma_expand, .value = digamma_value, .values_derivatives = true,
     .near = {.rewrite = gamma_family_near}},
    {0},
};
