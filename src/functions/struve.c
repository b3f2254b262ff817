/* The functions of Struve and Lommel, which solve Bessel's equation with a power on the right (DLMF 11). */
#include "functions/families.h"

#define STRUVE_FORCE "#2*(#2/2)^#1/(sqrt(pi)*gamma(#1 + 3/2))"
#define STRUVE_SERIES(sign) "2*(#2/2)^(#1 + 1)*hyper([1], [3/2, #1 + 3/2], " sign "#2^2/4)/(sqrt(pi)*gamma(#1 + 3/2))"
#define LOMMEL_SERIES "#3^(#1 + 1)*hyper([1], [(#1 - #2 + 3)/2, (#1 + #2 + 3)/2], -#3^2/4)/((#1 + 1)^2 - #2^2)"

static Expr struve_special(const char *name, const char *as_bessel, const char *of_half, List arguments) {
    Expr n = arguments.at[0];
    if (number_sign(n) < 0 && is_integer(add(n, n->cx->half))) {
        return formula(as_bessel, arguments);
    }
    if (is_0(arguments.at[1])) {
        return n == n->cx->minus_one ? formula("2/pi", arguments) : power_at_zero(name, add_si(n, 1));
    }
    return n == n->cx->half && !infinite_sign(arguments.at[1]) ? formula(of_half, arguments) : NULL;
}

static Expr struveh_special(List z) {
    return struve_special("struveh", "(-1)^(#1 + 1/2)*besselj(-#1, #2)", "sqrt(2/pi)*(1 - cos(#2))/sqrt(#2)", z);
}

static Expr struvel_special(List z) {
    return struve_special("struvel", "besseli(-#1, #2)", "sqrt(2/pi)*(cosh(#2) - 1)/sqrt(#2)", z);
}

static Expr lommel_special(List z) {
    if (is_nonpositive_integer(formula("(#1 + #2 + 1)/2", z)) ||
        is_nonpositive_integer(formula("(#1 - #2 + 1)/2", z))) {
        fail(z.at[0]->cx, STATUS_UNDEFINED, "lommels1(m, n, z) has no value where m + n or m - n is negative and odd");
    }
    return is_0(z.at[2]) ? power_at_zero("lommels1", add_si(z.at[0], 1)) : NULL;
}

#define STRUVE_TAIL(sign) "(#2/2)^(#1 - 1)*hyper([1, 1/2, 1/2 - #1], [], " sign "4/#2^2)/(sqrt(pi)*gamma(#1 + 1/2))"

const Function STRUVE_FUNCTIONS[] = {
    {"struveh", 2, .latex = "\\mathbf{H}_{#1}" OF("#2"), .real_where = "#2",
     .derivative = {NULL, "struveh(#1 - 1, #2) - #1*struveh(#1, #2)/#2"}, .special = struveh_special,
     .expand = by_recurrence, .recurrence = {{1}, "#2", "#2", "2*#1*struveh(#1, #2) + " STRUVE_FORCE},
     .definition = STRUVE_SERIES("-"),
     .near = {.right = "bessely(#1, #2) + " STRUVE_TAIL("-"), .left = "#2^(#1 + 1)*#3/(-#2)^(#1 + 1)"}},
    {"struvel", 2, .latex = "\\mathbf{L}_{#1}" OF("#2"), .real_where = "#2",
     .derivative = {NULL, "struvel(#1 - 1, #2) - #1*struvel(#1, #2)/#2"}, .special = struvel_special,
     .expand = by_recurrence, .recurrence = {{1}, "#2", "-#2", "2*#1*struvel(#1, #2) + " STRUVE_FORCE},
     .definition = STRUVE_SERIES(""),
     .near = {.right = "besseli(#1, #2) - " STRUVE_TAIL(""), .left = "#2^(#1 + 1)*#3/(-#2)^(#1 + 1)"}},
    {"lommels1", 3, .latex = "s_{#1, #2}" OF("#3"), .real_where = "#3",
     .derivative =
         {NULL, NULL,
          "(#1 + 1)*lommels1(#1, #2, #3)/#3 - 2*#3^(#1 + 2)*"
          "hyper([2], [(#1 - #2 + 5)/2, (#1 + #2 + 5)/2], -#3^2/4)/(((#1 + 1)^2 - #2^2)*((#1 + 3)^2 - #2^2))"},
     .special = lommel_special, .expansion = LOMMEL_SERIES},
    {0},
};
