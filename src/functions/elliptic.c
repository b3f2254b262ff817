/* The elliptic functions of Jacobi and Weierstrass (DLMF 22, 23). */
#include <math.h>

#include "functions/families.h"
#include "functions/formal.h"

#include ARB_HEADER(acb_elliptic.h)
#include ARB_HEADER(acb_modular.h)

enum { GUARD_BITS = 24 };

/* Formulas for a function at u = 0, at m = 0, at m = 1, at -u, and at u = ellipf(phi, m). */
typedef struct {
    const char *at_zero, *circular, *hyperbolic, *mirrored, *of_ellipf;
} Identities;

static Expr by_identities(Identities f, List z) {
    Expr u = z.at[0];
    Expr m = z.at[1];
    if (f.of_ellipf && is_call(u, "ellipf") && u->args[1] == m) {
        return FORMULA(f.of_ellipf, u->args[0]);
    }
    const char *known = is_0(u)             ? f.at_zero
                        : is_0(m)           ? f.circular
                        : is_1(m)           ? f.hyperbolic
                        : looks_negative(u) ? f.mirrored
                                            : NULL;
    return known ? formula(known, z) : NULL;
}

static Expr sn_special(List z) {
    return by_identities((Identities){"0", "sin(#1)", "tanh(#1)", "-jacobisn(-#1, #2)", "sin(#1)"}, z);
}
static Expr cn_special(List z) {
    return by_identities((Identities){"1", "cos(#1)", "sech(#1)", "jacobicn(-#1, #2)"}, z);
}
static Expr dn_special(List z) { return by_identities((Identities){"1", "1", "sech(#1)", "jacobidn(-#1, #2)"}, z); }
static Expr am_special(List z) {
    return by_identities((Identities){"0", "#1", "2*atan(tanh(#1/2))", "-jacobiam(-#1, #2)"}, z);
}

/* sn, cn and dn as quotients of theta functions (DLMF 22.2). */
static void jacobi_values(acb_ptr values, Arguments z) {
    slong precision = z.precision + GUARD_BITS;
    acb_ptr null = _acb_vec_init(10);
    acb_ptr theta = null + 4;
    acb_ptr tau = null + 8;
    acb_ptr angle = null + 9;
    acb_sub_ui(tau, z.at + 1, 1, precision);
    acb_neg(tau, tau);
    acb_elliptic_k(tau, tau, precision);
    acb_elliptic_k(theta, z.at + 1, precision);
    acb_div(tau, tau, theta, precision);
    acb_mul_onei(tau, tau);
    acb_modular_theta(null, null + 1, null + 2, null + 3, angle, tau, precision);
    acb_div(angle, z.at, theta, precision);
    acb_mul_2exp_si(angle, angle, -1);
    acb_modular_theta(theta, theta + 1, theta + 2, theta + 3, angle, tau, precision);
    for (int i = 0; i < 3; i++) {
        acb_div(values + i, theta + i, theta + 3, precision);
        acb_mul(values + i, values + i, null + (i == 0 ? 2 : 3), precision);
        acb_div(values + i, values + i, null + (i == 2 ? 2 : 1), precision);
        keep_real(values + i, z, 2);
    }
    _acb_vec_clear(null, 10);
}

static void jacobi_value(acb_t result, Arguments z, int which) {
    acb_ptr values = _acb_vec_init(3);
    jacobi_values(values, z);
    acb_set(result, values + which);
    _acb_vec_clear(values, 3);
}

static void sn_value(acb_t result, Arguments z) { jacobi_value(result, z, 0); }
static void cn_value(acb_t result, Arguments z) { jacobi_value(result, z, 1); }
static void dn_value(acb_t result, Arguments z) { jacobi_value(result, z, 2); }

/* The angle of cn + I*sn. For real u and m < 1 it is the one near pi*u/(2K), and so continuous. */
static void am_value(acb_t result, Arguments z) {
    slong precision = z.precision + GUARD_BITS;
    acb_ptr values = _acb_vec_init(4);
    acb_ptr drift = values + 3;
    jacobi_values(values, z);
    if (_acb_vec_is_real(z.at, 2) && arf_cmp_si(arb_midref(acb_realref(z.at + 1)), 1) < 0) {
        acb_elliptic_k(drift, z.at + 1, precision);
        acb_div(drift, z.at, drift, precision);
        acb_const_pi(result, precision);
        acb_mul(drift, drift, result, precision);
        acb_mul_2exp_si(drift, drift, -1);
    }
    acb_mul_onei(values, values);
    acb_add(values, values, values + 1, precision);
    acb_div_onei(result, drift);
    acb_exp(result, result, precision);
    acb_mul(result, result, values, precision);
    acb_log(result, result, precision);
    acb_div_onei(result, result);
    acb_add(result, result, drift, precision);
    keep_real(result, z, 2);
    _acb_vec_clear(values, 4);
}

static Expr weierstrass_special(const char *name, const char *degenerate, const char *mirrored, List z) {
    if (is_0(z.at[0])) {
        fail_at_pole(name, z.at[0]);
    }
    return is_0(z.at[1]) && is_0(z.at[2]) ? formula(degenerate, z)
           : looks_negative(z.at[0])      ? formula(mirrored, z)
                                          : NULL;
}

static Expr p_special(List z) { return weierstrass_special("weierstrassp", "1/#1^2", "weierstrassp(-#1, #2, #3)", z); }

static Expr p_prime_special(List z) {
    return weierstrass_special("weierstrasspprime", "-2/#1^3", "-weierstrasspprime(-#1, #2, #3)", z);
}

/* P and P' by the Laurent series (DLMF 23.9), where |g2 z^4| <= 2^-16 and |g3 z^6| <= 2^-24. Its term k is
 * then at most 2^-8k times the first. */
static void laurent_values(acb_ptr p, const acb_t z, acb_srcptr invariants, slong precision) {
    slong count = precision / 8 + 5;
    bool is_real = acb_is_real(z) && _acb_vec_is_real(invariants, 2);
    acb_ptr terms = _acb_vec_init(count);
    acb_one(p);
    acb_set_si(p + 1, -2);
    for (slong k = 2; k < count; k++) {
        if (k < 4) {
            acb_pow_si(terms + k, z, 2 * k, precision);
            acb_mul(terms + k, terms + k, invariants + k - 2, precision);
        } else {
            acb_dot(terms + k, NULL, 0, terms + 2, 1, terms + k - 2, -1, k - 3, precision);
            acb_mul_ui(terms + k, terms + k, 3, precision);
        }
        acb_div_si(terms + k, terms + k, k < 4 ? 8 * k + 4 : (2 * k + 1) * (k - 3), precision);
        acb_add(p, p, terms + k, precision);
        acb_addmul_si(p + 1, terms + k, 2 * k - 2, precision);
    }
    for (int i = 0; i < 2; i++) {
        arb_add_error_2exp_si(acb_realref(p + i), -precision);
        if (!is_real) {
            arb_add_error_2exp_si(acb_imagref(p + i), -precision);
        }
        acb_pow_si(terms, z, -2 - i, precision);
        acb_mul(p + i, p + i, terms, precision);
    }
    _acb_vec_clear(terms, count);
}

/* From P and P' at z to those at 2z, along the tangent to the curve. */
static void duplicate(acb_ptr p, const acb_t g2, slong precision) {
    acb_ptr slope = _acb_vec_init(2);
    acb_ptr doubled = slope + 1;
    acb_sqr(slope, p, precision);
    acb_mul_ui(slope, slope, 12, precision);
    acb_sub(slope, slope, g2, precision);
    acb_div(slope, slope, p + 1, precision);
    acb_mul_2exp_si(slope, slope, -1);
    acb_sqr(doubled, slope, precision);
    acb_mul_2exp_si(doubled, doubled, -2);
    acb_submul_ui(doubled, p, 2, precision);
    acb_sub(p, p, doubled, precision);
    acb_neg(p + 1, p + 1);
    acb_addmul(p + 1, p, slope, precision);
    acb_swap(p, doubled);
    _acb_vec_clear(slope, 2);
}

static double log2_bound(const acb_t z) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, z);
    double bound = log2(mag_get_d(size) + 1e-300);
    mag_clear(size);
    return bound;
}

static void weierstrass_value(acb_t result, Arguments z, int which) {
    enum { MOST_PRECISION = 20000 };
    slong halvings = (slong)fmax(0, log2_bound(z.at) + fmax(log2_bound(z.at + 1) / 4, log2_bound(z.at + 2) / 6) + 5);
    slong precision = z.precision + GUARD_BITS + 8 * halvings;
    if (precision > MOST_PRECISION) {
        acb_indeterminate(result);
        return;
    }
    acb_ptr p = _acb_vec_init(3);
    acb_mul_2exp_si(p + 2, z.at, -halvings);
    laurent_values(p, p + 2, z.at + 1, precision);
    for (slong i = 0; i < halvings; i++) {
        duplicate(p, z.at + 1, precision);
    }
    acb_set(result, p + which);
    _acb_vec_clear(p, 3);
}

static void p_value(acb_t result, Arguments z) { weierstrass_value(result, z, 0); }
static void p_prime_value(acb_t result, Arguments z) { weierstrass_value(result, z, 1); }

static Expr weierstrass_near(Expr e, const Approach *approach) {
    const Expr *z = e->args;
    return is_0(approach->points.at[0])
               ? FORMULA(is_call(e, "weierstrassp") ? "#2/#1^2" : "#3/#1^2 - 2*#2/#1^3", z[0],
                         weierstrass_series(z[1], z[2], z[0], 0), weierstrass_series(z[1], z[2], z[0], 1))
               : NULL;
}

#define JACOBI_LATEX(name) "\\operatorname{" name "}" OF("#1 \\,\\middle|\\, #2")

const Function ELLIPTIC_FUNCTIONS[] = {
    {"jacobisn", 2, .latex = JACOBI_LATEX("sn"), .real = true, .derivative = {"jacobicn(#1, #2)*jacobidn(#1, #2)"},
     .special = sn_special, .value = sn_value},
    {"jacobicn", 2, .latex = JACOBI_LATEX("cn"), .real = true, .derivative = {"-jacobisn(#1, #2)*jacobidn(#1, #2)"},
     .special = cn_special, .square = "1 - jacobisn(#1, #2)^2", .value = cn_value},
    {"jacobidn", 2, .latex = JACOBI_LATEX("dn"), .real = true, .derivative = {"-#2*jacobisn(#1, #2)*jacobicn(#1, #2)"},
     .special = dn_special, .square = "1 - #2*jacobisn(#1, #2)^2", .value = dn_value},
    {"jacobiam", 2, .latex = JACOBI_LATEX("am"), .real = true, .derivative = {"jacobidn(#1, #2)"},
     .special = am_special, .value = am_value},
    {"weierstrassp", 3, .latex = "\\wp" OF("#1; #2, #3"), .real = true, .derivative = {"weierstrasspprime(#1, #2, #3)"},
     .special = p_special, .value = p_value, .near = {.rewrite = weierstrass_near}},
    {"weierstrasspprime", 3, .latex = "\\wp'" OF("#1; #2, #3"), .real = true,
     .derivative = {"6*weierstrassp(#1, #2, #3)^2 - #2/2"}, .special = p_prime_special,
     .square = "4*weierstrassp(#1, #2, #3)^3 - #2*weierstrassp(#1, #2, #3) - #3", .value = p_prime_value,
     .near = {.rewrite = weierstrass_near}},
    {0},
};
