/* The error function, and the Fresnel, exponential, circular and hyperbolic integrals. */
#include "functions/families.h"

#include ARB_HEADER(acb_hypgeom.h)

/* Formulas for a function at 0 (NULL for a pole), at inf, at -inf and at I*z. */
typedef struct {
    const char *name, *at_zero, *at_infinity, *at_minus_infinity, *of_imaginary;
} Values;

static Expr by_values(Values f, List arguments) {
    Expr z = arguments.at[0];
    if (is_0(z) && !f.at_zero) {
        fail_at_pole(f.name, z);
    }
    const char *known = is_0(z)                ? f.at_zero
                        : infinite_sign(z) > 0 ? f.at_infinity
                        : infinite_sign(z) < 0 ? f.at_minus_infinity
                                               : NULL;
    Expr height = !known && f.of_imaginary ? imaginary_multiple(z) : NULL;
    return known ? formula(known, arguments) : height ? FORMULA(f.of_imaginary, height) : NULL;
}

static Expr erf_special(List z) { return by_values((Values){"erf", "0", "1", NULL, "I*erfi(#1)"}, z); }
static Expr erfc_special(List z) { return by_values((Values){"erfc", "1", "0", "2"}, z); }
static Expr erfi_special(List z) { return by_values((Values){"erfi", "0", "#1", NULL, "I*erf(#1)"}, z); }
static Expr fresnels_special(List z) { return by_values((Values){"fresnels", "0", "1/2", NULL, "-I*fresnels(#1)"}, z); }
static Expr fresnelc_special(List z) { return by_values((Values){"fresnelc", "0", "1/2", NULL, "I*fresnelc(#1)"}, z); }
static Expr ei_special(List z) { return by_values((Values){"ei", NULL, "#1", "0"}, z); }
static Expr si_special(List z) { return by_values((Values){"si", "0", "pi/2", NULL, "I*shi(#1)"}, z); }
static Expr ci_special(List z) { return by_values((Values){"ci", NULL, "0", "I*pi"}, z); }
static Expr shi_special(List z) { return by_values((Values){"shi", "0", "#1", NULL, "I*si(#1)"}, z); }
static Expr chi_special(List z) { return by_values((Values){"chi", NULL, "#1"}, z); }

static Expr li_special(List z) {
    if (is_1(z.at[0])) {
        fail_at_pole("li", z.at[0]);
    }
    return by_values((Values){"li", "0", "#1"}, z);
}

static void fresnels_value(acb_t result, const acb_t z, slong precision) {
    acb_hypgeom_fresnel(result, NULL, z, 1, precision);
}

static void fresnelc_value(acb_t result, const acb_t z, slong precision) {
    acb_hypgeom_fresnel(NULL, result, z, 1, precision);
}

#define ERFC_TAIL "exp(-#1^2)*hyper([1/2, 1], [], -1/#1^2)/(sqrt(pi)*#1)"
#define FRESNEL_ERF(sign) "erf((1 " sign " I)*sqrt(pi)*#1/2)"
#define EI_LOG "(log(#1) - log(1/#1))/2"

const Function INTEGRAL_FUNCTIONS[] = {
    {"erf", 1, .parity = -1, .real = true, .derivative = {"2*exp(-#1^2)/sqrt(pi)"}, .special = erf_special,
     .unary_value = acb_hypgeom_erf, .near = {.right = "1 - " ERFC_TAIL, .far = "#1/sqrt(#1^2) - " ERFC_TAIL}},
    {"erfc", 1, .real = true, .derivative = {"-2*exp(-#1^2)/sqrt(pi)"}, .special = erfc_special,
     .expansion = "1 - erf(#1)", .unary_value = acb_hypgeom_erfc, .near = {.right = ERFC_TAIL, .left = "2 - #2"}},
    {"erfi", 1, .parity = -1, .real = true, .derivative = {"2*exp(#1^2)/sqrt(pi)"}, .special = erfi_special,
     .unary_value = acb_hypgeom_erfi,
     .near = {.far = "#1/sqrt(-#1^2) + exp(#1^2)*hyper([1/2, 1], [], 1/#1^2)/(sqrt(pi)*#1)"}},
    {"fresnels", 1, .latex = "S" OF("#1"), .parity = -1, .real = true, .derivative = {"sin(pi*#1^2/2)"},
     .special = fresnels_special, .unary_value = fresnels_value,
     .near = {.far = "(1 + I)*(" FRESNEL_ERF("+") " - I*" FRESNEL_ERF("-") ")/4"}},
    {"fresnelc", 1, .latex = "C" OF("#1"), .parity = -1, .real = true, .derivative = {"cos(pi*#1^2/2)"},
     .special = fresnelc_special, .unary_value = fresnelc_value,
     .near = {.far = "(1 - I)*(" FRESNEL_ERF("+") " + I*" FRESNEL_ERF("-") ")/4"}},
    {"ei", 1, .latex = "\\operatorname{Ei}" OF("#1"), .real = true, .derivative = {"exp(#1)/#1"}, .special = ei_special,
     .unary_value = acb_hypgeom_ei,
     .near = {.zero = EI_LOG " - digamma(1) + #1*hyper([1, 1], [2, 2], #1)",
              .far = EI_LOG " - log(-#1) - expint(1, -#1)"}},
    {"si", 1, .latex = "\\operatorname{Si}" OF("#1"), .parity = -1, .real = true, .derivative = {"sin(#1)/#1"},
     .special = si_special, .unary_value = acb_hypgeom_si,
     .near = {.zero = "#1*hyper([1/2], [3/2, 3/2], -#1^2/4)",
              .far = "I*(expint(1, -I*#1) - expint(1, I*#1) + log(-I*#1) - log(I*#1))/2"}},
    {"ci", 1, .latex = "\\operatorname{Ci}" OF("#1"), .real_where = "#1", .derivative = {"cos(#1)/#1"},
     .special = ci_special, .unary_value = acb_hypgeom_ci,
     .near = {.zero = "log(#1) - digamma(1) - #1^2*hyper([1, 1], [2, 2, 3/2], -#1^2/4)/4",
              .far = "log(#1) - (log(I*#1) + log(-I*#1) + expint(1, I*#1) + expint(1, -I*#1))/2"}},
    {"shi", 1, .latex = "\\operatorname{Shi}" OF("#1"), .parity = -1, .real = true, .derivative = {"sinh(#1)/#1"},
     .special = shi_special, .unary_value = acb_hypgeom_shi,
     .near = {.zero = "#1*hyper([1/2], [3/2, 3/2], #1^2/4)",
              .far = "(expint(1, #1) - expint(1, -#1) + log(#1) - log(-#1))/2"}},
    {"chi", 1, .latex = "\\operatorname{Chi}" OF("#1"), .real_where = "#1", .derivative = {"cosh(#1)/#1"},
     .special = chi_special, .unary_value = acb_hypgeom_chi,
     .near = {.zero = "log(#1) - digamma(1) + #1^2*hyper([1, 1], [2, 2, 3/2], #1^2/4)/4",
              .far = "(log(#1) - log(-#1) - expint(1, #1) - expint(1, -#1))/2"}},
    {"li", 1, .real_where = "#1", .derivative = {"1/log(#1)"}, .special = li_special, .definition = "ei(log(#1))"},
    {0},
};
