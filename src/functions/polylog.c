/* The polylogarithm (DLMF 25.12). */
#include "algebra/rat.h"
#include "algebra/zero.h"
#include "functions/families.h"
#include "functions/formal.h"

#include <flint/arith.h>
#include ARB_HEADER(acb_hypgeom.h)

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
                       normal(FORMULA("digamma(#1) - digamma(1)", s)), zeta_series(s, logarithm(z)));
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

const Function POLYLOG_FUNCTIONS[] = {
    {"polylog", 2, .latex = "\\operatorname{Li}_{#1}" OF("#2"), .real_where = "1 - #2",
     .derivative = {NULL, "polylog(#1 - 1, #2)/#2"}, .special = polylog_special, .value = polylog_value,
     .near = {.rewrite = polylog_near, .coefficient = polylog_coefficient}},
    {0},
};
