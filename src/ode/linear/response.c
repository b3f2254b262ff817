/* Both kinds of response come from the Laurent series of 1/p at a complex point, which is computed in real
 * and imaginary parts so that the results are real. */
#include "ode/linear/response.h"

#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "core/traverse.h"

typedef struct {
    Rat re, im;
} Complex;

static Complex complex_add(Complex a, Complex b) { return (Complex){rat_add(a.re, b.re), rat_add(a.im, b.im)}; }

static Complex complex_mul(Complex a, Complex b) {
    Rat re = rat_sub(rat_mul(a.re, b.re), rat_mul(a.im, b.im));
    return (Complex){re, rat_add(rat_mul(a.re, b.im), rat_mul(a.im, b.re))};
}

static Complex complex_inv(Complex a) {
    if (rat_is_zero(a.im)) {
        return (Complex){rat_inv(a.re), a.im};
    }
    Rat norm = rat_add(rat_pow(a.re, 2), rat_pow(a.im, 2));
    return (Complex){rat_div(a.re, norm), rat_neg(rat_div(a.im, norm))};
}

/* The coefficients of p(point + s). */
static Complex *taylor_coefficients(Poly p, Expr growth, Expr frequency) {
    Complex point = {rat(growth), rat(frequency)};
    Complex *at = NEW(p.cx, Complex, p.degree + 1);
    for (int i = 0; i <= p.degree; i++) {
        at[i] = (Complex){p.at[i], rat_si(p.cx, 0)};
    }
    for (int i = 0; i < p.degree && !(is_0(growth) && is_0(frequency)); i++) {
        for (int j = p.degree - 1; j >= i; j--) {
            at[j] = complex_add(at[j], complex_mul(point, at[j + 1]));
        }
    }
    return at;
}

/* The first `count` terms of the reciprocal of a polynomial. */
static Complex *reciprocal_series(const Complex *at, int degree, int count) {
    Context *cx = rat_context(at[0].re);
    Complex *series = NEW(cx, Complex, count);
    series[0] = complex_inv(at[0]);
    Complex factor = {rat_neg(series[0].re), rat_neg(series[0].im)};
    for (int k = 1; k < count; k++) {
        Complex sum = {rat_si(cx, 0), rat_si(cx, 0)};
        for (int j = 1; j <= FLINT_MIN(k, degree); j++) {
            sum = complex_add(sum, complex_mul(at[j], series[k - j]));
        }
        series[k] = complex_mul(sum, factor);
    }
    return series;
}

static Expr factorial(Context *cx, int n) {
    fmpz *value = new_fmpz(cx);
    spend(cx, n);
    fmpz_fac_ui(value, (ulong)n);
    return big_integer(cx, value);
}

static bool vanishes(Rat r) { return rat_is_zero(r) || (!rat_is_number(r) && is_zero(rat_expr(r))); }

static bool is_like(Wave a, Wave b) { return a.growth == b.growth && a.angle == b.angle; }

/* The response to the waves like `first`, without their exponential. */
static Expr like_wave_response(Poly p, Waves waves, Wave first, Expr t, Expr time) {
    Complex *shifted = taylor_coefficients(p, first.growth, diff(first.angle, t));
    int resonance = 0;
    while (vanishes(shifted[resonance].re) && vanishes(shifted[resonance].im)) {
        resonance++;
    }
    Expr cosine = CALL("cos", subs(first.angle, t, time));
    Expr sine = CALL("sin", subs(first.angle, t, time));
    List terms = {0};
    for (const Wave *wave = waves.at; wave < waves.at + waves.count; wave++) {
        if (!is_like(*wave, first)) {
            continue;
        }
        Complex *series = reciprocal_series(shifted + resonance, p.degree - resonance, wave->degree + 1);
        for (int j = 0; j <= wave->degree; j++) {
            int degree = wave->degree - j + resonance;
            Expr size = MUL(wave->amplitude, quo(factorial(p.cx, wave->degree), factorial(p.cx, degree)),
                            power_si(time, degree));
            push(&terms, MUL(size, rat_expr(series[j].re), wave->is_sine ? sine : cosine));
            push(&terms, MUL(size, rat_expr(series[j].im), wave->is_sine ? cosine : neg(sine)));
        }
    }
    return add_all(p.cx, terms);
}

static bool is_quotient_by_sum(Expr e) { return e->kind == POWER && e->args[0]->kind == SUM; }

Expr wave_response(Poly p, Waves waves, Expr t, Expr time) {
    List terms = {0};
    for (int i = 0; i < waves.count; i++) {
        int first = 0;
        while (!is_like(waves.at[first], waves.at[i])) {
            first++;
        }
        if (first == i) {
            Expr part = like_wave_response(p, waves, waves.at[i], t, time);
            part = find_part(part, is_quotient_by_sum) ? tidy(part) : part;
            push(&terms, mul(growth_factor(waves.at[i].growth, time), part));
        }
    }
    return add_all(p.cx, terms);
}

/* The mode's share of the impulse response is the sum of 2*Re(series[m-1-j]*(t - s)^j/j!*exp(root*(t - s))),
 * without the 2 for a single root. This is its part in s^i, integrated against the forcing. */
static Expr moment_response(Mode mode, const Complex *series, int i, Expr forcing, Expr x, Expr time) {
    Context *cx = x->cx;
    Expr cosine = CALL("cos", mul(mode.frequency, time));
    Expr sine = CALL("sin", mul(mode.frequency, time));
    Expr weighted = MUL(forcing, power_si(time, i), growth_factor(neg(mode.growth), time), diff(time, x));
    Expr with_cosine = integrate(mul(weighted, cosine), x);
    Expr with_sine = is_0(sine) ? sine : integrate(mul(weighted, sine), x);
    List terms = {0};
    for (int j = i; j < mode.multiplicity; j++) {
        Expr re = tidy(rat_expr(series[mode.multiplicity - 1 - j].re));
        Expr im = tidy(rat_expr(series[mode.multiplicity - 1 - j].im));
        Expr size = quo(mul_si(power_si(time, j - i), (i % 2 ? -1 : 1) * (is_0(sine) ? 1L : 2L)),
                        mul(factorial(cx, i), factorial(cx, j - i)));
        size = mul(size, growth_factor(mode.growth, time));
        push(&terms, MUL(size, sub(mul(re, cosine), mul(im, sine)), with_cosine));
        push(&terms, MUL(size, add(mul(re, sine), mul(im, cosine)), with_sine));
    }
    return add_all(cx, terms);
}

Expr integral_response(Poly p, Modes modes, Expr forcing, Expr x, Expr time) {
    List terms = {0};
    for (const Mode *mode = modes.at; mode < modes.at + modes.count; mode++) {
        int m = mode->multiplicity;
        Complex *series = reciprocal_series(taylor_coefficients(p, mode->growth, mode->frequency) + m, p.degree - m, m);
        for (int i = 0; i < m; i++) {
            push(&terms, moment_response(*mode, series, i, forcing, x, time));
        }
    }
    return add_all(p.cx, terms);
}
