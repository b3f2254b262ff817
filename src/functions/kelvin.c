/* Kelvin's functions (DLMF 10.61), continued from the positive axis with a cut along the negative one. */
#include "functions/families.h"

/* ber + i*bei and ker + i*kei, where the text `i` is I or -I. The bracket of logarithms is 0 until the
 * turned argument crosses the cut of besselk, and then brings in the continuation (DLMF 10.34.2). */
#define TURNED(i) "(#2*exp(" i "*pi/4))"
#define WINDING(i) "(log(#2) + " i "*pi/4 - log" TURNED(i) ")"
#define FIRST_KIND(i) "(exp(3*" i "*pi*#1/4)*(#2/2)^#1*hyp0f1(#1 + 1, " i "*#2^2/4)/gamma(#1 + 1))"
#define SECOND_KIND(i)                                                                                                 \
    "(exp(-" i "*pi*#1/2)*(exp(-#1*" WINDING(i) ")*besselk(#1, " TURNED(i) ") - " WINDING(                             \
        i) "*cos(pi*#1)*besseli(#1, " TURNED(i) ")))"

#define REAL_SLOPE(re, im) "(" re "(#1 + 1, #2) + " im "(#1 + 1, #2) - " re "(#1 - 1, #2) - " im "(#1 - 1, #2))/sqrt(8)"
#define IMAGINARY_SLOPE(re, im)                                                                                        \
    "(" im "(#1 + 1, #2) - " re "(#1 + 1, #2) + " re "(#1 - 1, #2) - " im "(#1 - 1, #2))/sqrt(8)"

static Expr kelvin_special(const char *name, const char *at_origin, List arguments) {
    Expr n = arguments.at[0];
    Expr z = arguments.at[1];
    if (is_integer(n) && number_sign(n) < 0) {
        return mul(power(n->cx->minus_one, n), CALL(name, neg(n), z));
    }
    if (!is_0(z)) {
        return NULL;
    }
    if (is_0(n) && !at_origin) {
        fail_at_pole(name, z);
    }
    return is_0(n) ? formula(at_origin, arguments) : name[0] == 'b' && number_sign(n) > 0 ? z : NULL;
}

static Expr ber_special(List z) { return kelvin_special("ber", "1", z); }
static Expr bei_special(List z) { return kelvin_special("bei", "0", z); }
static Expr ker_special(List z) { return kelvin_special("ker", NULL, z); }
static Expr kei_special(List z) { return kelvin_special("kei", "-pi/4", z); }

#define DECAYING(i) "exp(-" i "*pi*#1/2)*besselk(#1, " TURNED(i) ")"
#define GROWING(i) "exp(" i "*pi*#1/2)*besseli(#1, " TURNED(i) ")"

const Function KELVIN_FUNCTIONS[] = {
    {"ber", 2, .latex = "\\operatorname{ber}_{#1}" OF("#2"), .real_where = "#2",
     .derivative = {NULL, REAL_SLOPE("ber", "bei")}, .special = ber_special, .expand = by_recurrence,
     .recurrence = {{1}, "#2", "#2", "sqrt(2)*#1*(bei(#1, #2) - ber(#1, #2))"},
     .definition = "(" FIRST_KIND("I") " + " FIRST_KIND("-I") ")/2",
     .near = {.right = "(" GROWING("I") " + " GROWING("-I") ")/2"}},
    {"bei", 2, .latex = "\\operatorname{bei}_{#1}" OF("#2"), .real_where = "#2",
     .derivative = {NULL, IMAGINARY_SLOPE("ber", "bei")}, .special = bei_special, .expand = by_recurrence,
     .recurrence = {{1}, "#2", "#2", "-sqrt(2)*#1*(ber(#1, #2) + bei(#1, #2))"},
     .definition = "(" FIRST_KIND("I") " - " FIRST_KIND("-I") ")/(2*I)",
     .near = {.right = "(" GROWING("I") " - " GROWING("-I") ")/(2*I)"}},
    {"ker", 2, .latex = "\\operatorname{ker}_{#1}" OF("#2"), .real_where = "#2",
     .derivative = {NULL, REAL_SLOPE("ker", "kei")}, .special = ker_special, .expand = by_recurrence,
     .recurrence = {{1}, "#2", "#2", "sqrt(2)*#1*(kei(#1, #2) - ker(#1, #2))"},
     .definition = "(" SECOND_KIND("I") " + " SECOND_KIND("-I") ")/2",
     .near = {.right = "(" DECAYING("I") " + " DECAYING("-I") ")/2"}},
    {"kei", 2, .latex = "\\operatorname{kei}_{#1}" OF("#2"), .real_where = "#2",
     .derivative = {NULL, IMAGINARY_SLOPE("ker", "kei")}, .special = kei_special, .expand = by_recurrence,
     .recurrence = {{1}, "#2", "#2", "-sqrt(2)*#1*(ker(#1, #2) + kei(#1, #2))"},
     .definition = "(" SECOND_KIND("I") " - " SECOND_KIND("-I") ")/(2*I)",
     .near = {.right = "(" DECAYING("I") " - " DECAYING("-I") ")/(2*I)"}},
    {0},
};
