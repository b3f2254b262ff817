/* Legendre's elliptic integrals, with the parameter m = k^2 (DLMF 19). */
#include "functions/families.h"

#include ARB_HEADER(acb_elliptic.h)

static Expr ellipk_special(List m) {
    if (is_1(m.at[0])) {
        fail_at_pole("ellipk", m.at[0]);
    }
    return is_0(m.at[0]) ? formula("pi/2", m) : NULL;
}

static Expr ellipe_special(List m) { return is_0(m.at[0]) ? formula("pi/2", m) : is_1(m.at[0]) ? m.at[0] : NULL; }

static Expr ellippi_special(List z) {
    if (is_1(z.at[0]) || is_1(z.at[1])) {
        fail_at_pole("ellippi", z.at[0]->cx->one);
    }
    return is_0(z.at[0]) ? formula("ellipk(#2)", z) : is_0(z.at[1]) ? formula("pi/(2*sqrt(1 - #1))", z) : NULL;
}

/* An incomplete integral is odd in its angle, and a multiple of the complete one at quarter turns. */
static Expr by_angle(const char *complete, const char *mirrored, Expr angle, List z) {
    Expr quarters = FORMULA("2*#1/pi", angle);
    if (is_integer(quarters)) {
        return is_0(angle) ? angle : mul(quarters, formula(complete, z));
    }
    return looks_negative(angle) ? formula(mirrored, z) : NULL;
}

static Expr ellipf_special(List z) {
    return is_0(z.at[1]) ? z.at[0] : by_angle("ellipk(#2)", "-ellipf(-#1, #2)", z.at[0], z);
}

static Expr incomplete_e_special(List z) {
    return is_0(z.at[1]) ? z.at[0] : by_angle("ellipe(#2)", "-ellipe(-#1, #2)", z.at[0], z);
}

static Expr incomplete_pi_special(List z) {
    return is_0(z.at[0]) ? formula("ellipf(#2, #3)", z)
                         : by_angle("ellippi(#1, #3)", "-ellippi(#1, -#2, #3)", z.at[1], z);
}

static void ellipf_value(acb_t result, Arguments z) { acb_elliptic_f(result, z.at, z.at + 1, 0, z.precision); }
static void incomplete_e_value(acb_t result, Arguments z) {
    acb_elliptic_e_inc(result, z.at, z.at + 1, 0, z.precision);
}

/* Arb may fall back on quadrature for the third kind, which is slow at high precision. */
static bool refuses_third_kind(acb_t result, Arguments z) {
    enum { MOST_PRECISION = 1200 };
    if (z.precision > MOST_PRECISION) {
        acb_indeterminate(result);
    }
    return z.precision > MOST_PRECISION || refuses_parameters(result, z, 1);
}

static void ellippi_value(acb_t result, Arguments z) {
    if (!refuses_third_kind(result, z)) {
        acb_elliptic_pi(result, z.at, z.at + 1, z.precision);
    }
}

static void incomplete_pi_value(acb_t result, Arguments z) {
    if (!refuses_third_kind(result, z)) {
        acb_elliptic_pi_inc(result, z.at, z.at + 1, z.at + 2, 0, z.precision);
    }
}

/* Term k in m of the integral of (1 - m sin(t)^2)^(-a) from 0 to phi. */
static Expr integrated_term(Expr a, Expr phi, slong k) {
    Expr sines = phi;
    for (slong j = 1; j <= k; j++) {
        sines = FORMULA("((#1 - 1)*#2 - sin(#3)^(#1 - 1)*cos(#3))/#1", integer(a->cx, 2 * j), sines, phi);
    }
    return mul(hypergeometric_coefficient(a->cx, LIST(a), (List){0}, k), sines);
}

static Expr ellipf_coefficient(List z, slong k) { return integrated_term(z.at[0]->cx->half, z.at[0], k); }
static Expr ellipe_coefficient(List z, slong k) { return integrated_term(neg(z.at[0]->cx->half), z.at[0], k); }

const Function ELLIPTIC_INTEGRAL_FUNCTIONS[] = {
    {"ellipk", 1, .latex = "K" OF("#1"), .real_where = "1 - #1",
     .derivative = {"(ellipe(#1) - (1 - #1)*ellipk(#1))/(2*#1*(1 - #1))"}, .special = ellipk_special,
     .unary_value = acb_elliptic_k, .near = {.singular = "pi*hyp2f1(1/2, 1/2, 1, #1)/2"}},
    {"ellipe", 1, .latex = "E" OF("#1"), .real_where = "1 - #1", .derivative = {"(ellipe(#1) - ellipk(#1))/(2*#1)"},
     .special = ellipe_special, .unary_value = acb_elliptic_e, .near = {.singular = "pi*hyp2f1(-1/2, 1/2, 1, #1)/2"}},
    {"ellippi", 2, .latex = "\\Pi" OF("#1 \\,\\middle|\\, #2"),
     .derivative = {"(ellipe(#2) + (#2 - #1)*ellipk(#2)/#1 + (#1^2 - #2)*ellippi(#1, #2)/#1)/(2*(#2 - #1)*(#1 - 1))",
                    "(ellipe(#2)/(#2 - 1) + ellippi(#1, #2))/(2*(#1 - #2))"},
     .special = ellippi_special, .value = ellippi_value},
    {"ellipf", 2, .latex = "F" OF("#1 \\,\\middle|\\, #2"), .real_where = "1 - #2",
     .derivative = {"1/sqrt(1 - #2*sin(#1)^2)", "ellipe(#1, #2)/(2*#2*(1 - #2)) - ellipf(#1, #2)/(2*#2) - "
                                                "sin(2*#1)/(4*(1 - #2)*sqrt(1 - #2*sin(#1)^2))"},
     .special = ellipf_special, .value = ellipf_value, .near = {.coefficient = ellipf_coefficient}},
    {"ellipe", 2, .latex = "E" OF("#1 \\,\\middle|\\, #2"), .real_where = "1 - #2",
     .derivative = {"sqrt(1 - #2*sin(#1)^2)", "(ellipe(#1, #2) - ellipf(#1, #2))/(2*#2)"},
     .special = incomplete_e_special, .value = incomplete_e_value, .near = {.coefficient = ellipe_coefficient}},
    {"ellippi", 3, .latex = "\\Pi" OF("#1; #2 \\,\\middle|\\, #3"),
     .derivative = {"(ellipe(#2, #3) + (#3 - #1)*ellipf(#2, #3)/#1 + (#1^2 - #3)*ellippi(#1, #2, #3)/#1 - "
                    "#1*sqrt(1 - #3*sin(#2)^2)*sin(2*#2)/(2*(1 - #1*sin(#2)^2)))/(2*(#3 - #1)*(#1 - 1))",
                    "1/((1 - #1*sin(#2)^2)*sqrt(1 - #3*sin(#2)^2))",
                    "(ellipe(#2, #3)/(#3 - 1) + ellippi(#1, #2, #3) - "
                    "#3*sin(2*#2)/(2*(#3 - 1)*sqrt(1 - #3*sin(#2)^2)))/(2*(#1 - #3))"},
     .special = incomplete_pi_special, .value = incomplete_pi_value},
    {0},
};
