#include "ode/linear/special/power_series.h"

Poly series_product(Poly a, Poly b, int terms) {
    Poly result = poly_new(a.cx, terms - 1);
    for (int i = 0; i <= a.degree && i < terms; i++) {
        for (int j = 0; j <= b.degree && i + j < terms && !rat_is_zero(a.at[i]); j++) {
            result.at[i + j] = rat_add(result.at[i + j], rat_mul(a.at[i], b.at[j]));
        }
    }
    return poly_trim(result);
}

Poly series_quotient(Poly a, Poly b, int terms) {
    Poly result = poly_new(a.cx, terms - 1);
    for (int n = 0; n < terms; n++) {
        Rat sum = poly_coefficient(a, n);
        for (int k = 1; k <= n && k <= b.degree; k++) {
            sum = rat_sub(sum, rat_mul(b.at[k], result.at[n - k]));
        }
        result.at[n] = rat_div(sum, b.at[0]);
    }
    return poly_trim(result);
}

/* From a w' = exponent a' w. */
Poly series_power(Poly a, Rat exponent, int terms) {
    Poly result = poly_new(a.cx, terms - 1);
    result.at[0] = rat_si(a.cx, 1);
    for (int n = 1; n < terms; n++) {
        for (int k = 1; k <= n && k <= a.degree; k++) {
            Rat weight = rat_scale(rat_add_si(rat_scale(exponent, k, 1), k - n), 1, n);
            result.at[n] = rat_add(result.at[n], rat_mul(rat_mul(weight, a.at[k]), result.at[n - k]));
        }
    }
    return poly_trim(result);
}

Poly euler_derivative(Poly a) { return poly_mul(poly_monomial(rat_si(a.cx, 1), 1), poly_diff(a)); }
Poly series_slope(Poly a, int terms) { return series_quotient(euler_derivative(a), a, terms); }

Poly series_with_slope(Poly slope, int terms) {
    Poly a = poly_new(slope.cx, terms - 1);
    a.at[0] = rat_si(a.cx, 1);
    for (int n = 1; n < terms; n++) {
        for (int k = 1; k <= n && k <= slope.degree; k++) {
            a.at[n] = rat_add(a.at[n], rat_mul(slope.at[k], a.at[n - k]));
        }
        a.at[n] = rat_scale(a.at[n], 1, n);
    }
    return poly_trim(a);
}
