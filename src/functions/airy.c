/* Airy's functions and their derivatives. */
#include "functions/families.h"

#include ARB_HEADER(acb_hypgeom.h)

static Expr at_ends(const char *at_zero, const char *at_infinity, List z) {
    return is_0(z.at[0]) ? formula(at_zero, z) : infinite_sign(z.at[0]) > 0 ? formula(at_infinity, z) : NULL;
}

static Expr ai_special(List z) { return at_ends("1/(3^(2/3)*gamma(2/3))", "0", z); }
static Expr bi_special(List z) { return at_ends("1/(3^(1/6)*gamma(2/3))", "#1", z); }
static Expr ai_prime_special(List z) { return at_ends("-1/(3^(1/3)*gamma(1/3))", "0", z); }
static Expr bi_prime_special(List z) { return at_ends("3^(1/6)/gamma(1/3)", "#1", z); }

static void ai_value(acb_t result, Arguments z) { acb_hypgeom_airy(result, NULL, NULL, NULL, z.at, z.precision); }
static void ai_prime_value(acb_t result, Arguments z) { acb_hypgeom_airy(NULL, result, NULL, NULL, z.at, z.precision); }
static void bi_value(acb_t result, Arguments z) { acb_hypgeom_airy(NULL, NULL, result, NULL, z.at, z.precision); }
static void bi_prime_value(acb_t result, Arguments z) { acb_hypgeom_airy(NULL, NULL, NULL, result, z.at, z.precision); }

static const char *bi_prime_wronskian(Expr e, Expr other) {
    return is_call(other, "airyai") ? "airyaiprime(#1)*airybi(#1) + 1/pi" : NULL;
}

/* At infinity they are Bessel functions (DLMF 9.6). */
#define BESSEL(kind, order) "bessel" kind "(" order ", 2*#1^(3/2)/3)"
#define LEFT(order) "besselj(" order ", 2*(-#1)^(3/2)/3)"
#define AI_RIGHT "sqrt(#1/3)*" BESSEL("k", "1/3") "/pi"
#define BI_RIGHT "sqrt(#1/3)*(" BESSEL("i", "1/3") " + " BESSEL("i", "-1/3") ")"
#define AI_PRIME_RIGHT "-#1*" BESSEL("k", "2/3") "/(pi*sqrt(3))"
#define BI_PRIME_RIGHT "#1*(" BESSEL("i", "2/3") " + " BESSEL("i", "-2/3") ")/sqrt(3)"

const Function AIRY_FUNCTIONS[] = {
    {"airyai", 1, .latex = "\\operatorname{Ai}" OF("#1"), .real = true, .derivative = {"airyaiprime(#1)"},
     .special = ai_special, .value = ai_value,
     .near = {.right = AI_RIGHT, .far = AI_RIGHT, .left = "sqrt(-#1)*(" LEFT("1/3") " + " LEFT("-1/3") ")/3"}},
    {"airybi", 1, .latex = "\\operatorname{Bi}" OF("#1"), .real = true, .derivative = {"airybiprime(#1)"},
     .special = bi_special, .value = bi_value,
     .near = {.right = BI_RIGHT, .far = BI_RIGHT, .left = "sqrt(-#1/3)*(" LEFT("-1/3") " - " LEFT("1/3") ")"}},
    {"airyaiprime", 1, .latex = "\\operatorname{Ai}'" OF("#1"), .real = true, .derivative = {"#1*airyai(#1)"},
     .special = ai_prime_special, .value = ai_prime_value,
     .near = {.right = AI_PRIME_RIGHT, .far = AI_PRIME_RIGHT, .left = "#1*(" LEFT("-2/3") " - " LEFT("2/3") ")/3"}},
    {"airybiprime", 1, .latex = "\\operatorname{Bi}'" OF("#1"), .real = true, .derivative = {"#1*airybi(#1)"},
     .special = bi_prime_special, .wronskian = bi_prime_wronskian, .value = bi_prime_value,
     .near = {.right = BI_PRIME_RIGHT,
              .far = BI_PRIME_RIGHT,
              .left = "-#1*(" LEFT("2/3") " + " LEFT("-2/3") ")/sqrt(3)"}},
    {0},
};
