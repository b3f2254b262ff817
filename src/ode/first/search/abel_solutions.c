/* The rational solutions of z' = cubic(z). Near a pole the cubic term must be balanced by another, which
 * bounds the denominator and the degree; the numerator is then a polynomial solution. */
#include "ode/first/search/abel.h"
#include "ode/first/search/curves.h"

enum { MOST_SOLUTIONS = 5, HIGHEST_DEGREE = 12 };

static int valuation(Rat r, Rat prime) {
    int order = 0;
    for (int side = 1; side >= -1; side -= 2) {
        Rat part = side > 0 ? rat_numer(r) : rat_denom(r);
        while (!rat_is_number(rat_gcd(part, prime))) {
            part = rat_div(part, prime);
            order += side;
        }
    }
    return order;
}

/* The highest order of a pole at which the cubic term has another to balance it. `orders` are those of the
 * coefficients, and `derivative` that of d/dx. */
static int pole_bound(Poly cubic, const int *orders, int derivative) {
    int bound = (orders[3] - derivative) / 2;
    for (int k = 0; k < 3; k++) {
        if (!rat_is_zero(cubic.at[k])) {
            bound = FLINT_MAX(bound, (orders[3] - orders[k]) / (3 - k));
        }
    }
    return bound;
}

static Rat common_denominator(Poly cubic, Expr x) {
    Rat singular = rat_numer(cubic.at[3]);
    for (int k = 0; k <= 3; k++) {
        singular = rat_lcm(singular, rat_denom(cubic.at[k]));
    }
    List primes = varying_factors(singular, LIST(x));
    Rat denominator = rat_si(x->cx, 1);
    for (int i = 0; i < primes.count; i++) {
        int orders[4] = {0};
        for (int k = 0; k <= 3; k++) {
            orders[k] = rat_is_zero(cubic.at[k]) ? 0 : valuation(cubic.at[k], rat(primes.at[i]));
        }
        denominator = rat_mul(denominator, rat_pow(rat(primes.at[i]), FLINT_MAX(pole_bound(cubic, orders, -1), 0)));
    }
    return denominator;
}

bool is_rational_cubic(Poly cubic, Expr x) {
    for (int k = 0; k <= cubic.degree; k++) {
        if (!rat_is_rational_in(cubic.at[k], x)) {
            return false;
        }
    }
    return true;
}

List abel_solutions(Poly cubic, Expr x) {
    if (!is_rational_cubic(cubic, x)) {
        return list_copy(list_view(&x->cx->zero, rat_is_zero(cubic.at[0])));
    }
    Rat denominator = common_denominator(cubic, x);
    int orders[4] = {0};
    for (int k = 0; k <= 3; k++) {
        orders[k] = degree_in(rat_denom(cubic.at[k]), x) - degree_in(cubic.at[k], x);
    }
    int degree = FLINT_MIN(degree_in(denominator, x) + pole_bound(cubic, orders, 1), HIGHEST_DEGREE);
    Expr p = dummy(x->cx);
    Rat z = rat_div(rat(p), denominator);
    Rat slope = rat_mul(denominator, rat_sub(poly_at(cubic, z), rat_diff(z, x)));
    List found = polynomial_graphs((PolynomialField){rat_numer(slope), rat_denom(slope), x, p}, degree, WORK_MS(15));
    found.count = FLINT_MIN(found.count, MOST_SOLUTIONS);
    for (int i = 0; i < found.count; i++) {
        found.at[i] = rat_expr(rat_div(rat(found.at[i]), denominator));
    }
    return found;
}
