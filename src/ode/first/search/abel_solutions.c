/* The rational solutions of z' = cubic(z). Near a pole the cubic term must be balanced by another, which
 * bounds the denominator and the degree; the numerator is then a polynomial solution. */
#include "algebra/rewrite.h"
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

/* With v = 1/z the equation is v v' = f2 v^2 + f1 v + f0. A Galois conjugate pair has equal exponents in an
 * integrating factor, so V = v^2 + s v + q has the cofactor 2 f2 v + k f1 for a constant k. Comparing
 * coefficients gives s and q in closed form, and one condition on k. */
List conjugate_solutions(Poly cubic, Expr x) {
    List pair = {0};
    if (rat_is_zero(cubic.at[2])) {
        return pair;
    }
    Expr unknown = dummy(x->cx);
    Rat k = rat(unknown);
    Rat f2 = rat_neg(cubic.at[1]);
    Rat f1 = rat_neg(cubic.at[2]);
    Rat ratio = rat_div(cubic.at[3], cubic.at[2]);
    Rat divisor = rat_sub(rat_sub(rat_diff(ratio, x), rat_mul(f2, ratio)), rat_mul(rat_mul(k, rat_add_si(k, -1)), f1));
    Rat s = rat_div(rat_mul(rat_add_si(rat_scale(k, 3, 1), -2), cubic.at[3]), divisor);
    Rat defect = rat_sub(rat_diff(s, x), rat_add(rat_mul(f2, s), rat_mul(rat_add_si(k, -2), f1)));
    Poly condition = {0};
    if (rat_is_zero(defect) || !poly_of(&condition, content_in(defect, LIST(x)), unknown)) {
        return pair;
    }
    List exponents = nonzero_roots(condition);
    if (exponents.count > 0) {
        k = rat(exponents.at[0]);
        Rat middle = rat_scale(rat_subs(s, unknown, k), -1, 2);
        Rat square = rat_add(rat_pow(middle, 2), rat_div(rat_mul(rat_scale(ratio, 2, 1), middle), k));
        Expr root = any_root(rat_expr(square), 2);
        push_all(&pair, LIST(add(rat_expr(middle), root), sub(rat_expr(middle), root)));
    }
    return pair;
}
