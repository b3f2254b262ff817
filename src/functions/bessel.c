/* Bessel functions: ordinary, modified and spherical. */
#include "algebra/rat.h"
#include "functions/families.h"
#include "functions/formal.h"

#include ARB_HEADER(acb_hypgeom.h)

/* The sum of (n + k)!/(k! (n - k)!) (2z)^-k over k = first, first + stride, ... up to n, with every
 * other term times `sign`. The functions of order n + 1/2 are made of these (DLMF 10.49). */
static Expr bessel_polynomial(slong n, Expr z, slong first, slong stride, slong sign) {
    Context *cx = z->cx;
    Expr sum = cx->zero;
    for (slong k = first, factor = 1; k <= n; k += stride, factor *= sign) {
        Expr weight = quo(rising_factorial(integer(cx, n - k + 1), 2 * k), rising_factorial(cx->one, k));
        sum = add(sum, mul(mul_si(weight, factor), power_si(mul_si(z, 2), -k)));
    }
    return sum;
}

/* z*sphericalj(n, z), for an integer n of either sign. */
static Expr riccati_bessel(slong n, Expr z) {
    slong degree = n < 0 ? -n - 1 : n;
    return FORMULA("#3*sin(#2 - #1*pi/2) + #4*cos(#2 - #1*pi/2)", integer(z->cx, n), z,
                   bessel_polynomial(degree, z, 0, 2, -1), bessel_polynomial(degree, z, 1, 2, -1));
}

static Expr second_riccati_bessel(slong n, Expr z) { return mul_si(riccati_bessel(-n - 1, z), n % 2 ? 1 : -1); }

static Expr modified_riccati_bessel(slong n, Expr z) {
    slong degree = n < 0 ? -n - 1 : n;
    return FORMULA(n % 2 ? "#2*cosh(#1) - #3*sinh(#1)" : "#2*sinh(#1) - #3*cosh(#1)", z,
                   bessel_polynomial(degree, z, 0, 2, 1), bessel_polynomial(degree, z, 1, 2, 1));
}

static Expr decaying_riccati_bessel(slong n, Expr z) {
    return FORMULA("pi/2*exp(-#1)*#2", z, bessel_polynomial(n, z, 0, 1, 1));
}

static Expr at_half_integer(Expr (*elementary)(slong, Expr), List arguments) {
    Expr z = arguments.at[1];
    slong n = 0;
    return is_half_integer_in(arguments.at[0], -LARGEST_SHIFT, LARGEST_SHIFT, &n)
               ? FORMULA("sqrt(2)*#2/(sqrt(pi)*sqrt(#1))", z, elementary(n, z))
               : NULL;
}

static Expr first_kind_special(const char *name, int reflection, Expr (*elementary)(slong, Expr), List arguments) {
    Expr n = arguments.at[0];
    Expr z = arguments.at[1];
    if (is_integer(n) && number_sign(n) < 0) {
        return mul(power(integer(n->cx, reflection), n), CALL(name, neg(n), z));
    }
    if (is_0(z)) {
        return is_0(n) ? n->cx->one : power_at_zero(name, n);
    }
    if (is_integer(n) && looks_negative(z)) {
        return mul(power(n->cx->minus_one, n), CALL(name, n, neg(z)));
    }
    Expr height = is_integer(n) ? imaginary_multiple(z) : NULL;
    if (height) {
        return FORMULA(reflection < 0 ? "I^#1*besseli(#1, #2)" : "I^#1*besselj(#1, #2)", n, height);
    }
    return infinite_sign(z) ? NULL : at_half_integer(elementary, arguments);
}

static Expr besselj_special(List z) { return first_kind_special("besselj", -1, riccati_bessel, z); }
static Expr besseli_special(List z) { return first_kind_special("besseli", 1, modified_riccati_bessel, z); }

static Expr bessely_special(List arguments) {
    Expr n = arguments.at[0];
    Expr z = arguments.at[1];
    if (is_0(z) && (number_sign(n) >= 0 || !is_integer(add(n, n->cx->half)))) {
        fail_at_pole("bessely", z);
    }
    if (is_integer(n) && number_sign(n) < 0) {
        return formula("(-1)^#1*bessely(-#1, #2)", arguments);
    }
    return is_0(z) ? z : infinite_sign(z) ? NULL : at_half_integer(second_riccati_bessel, arguments);
}

static Expr besselk_special(List arguments) {
    Expr z = arguments.at[1];
    if (is_0(z)) {
        fail_at_pole("besselk", z);
    }
    if (looks_negative(arguments.at[0]) && without_coefficient(arguments.at[0])->count == 0) {
        return formula("besselk(-#1, #2)", arguments);
    }
    return infinite_sign(z) ? NULL : at_half_integer(decaying_riccati_bessel, arguments);
}

static Expr besselk_expand(Expr e) {
    Expr n = e->args[0];
    return looks_negative(normal(sub(n, rational_part(n)))) ? CALL("besselk", neg(n), e->args[1]) : by_recurrence(e);
}

static Expr spherical_special(Expr (*elementary)(slong, Expr), List arguments) {
    Expr z = arguments.at[1];
    slong n = 0;
    return is_integer_in(arguments.at[0], -LARGEST_SHIFT, LARGEST_SHIFT, &n) && !infinite_sign(z)
               ? quo(elementary(n, z), z)
               : NULL;
}

static Expr sphericalj_special(List z) {
    if (is_0(z.at[1])) {
        return is_0(z.at[0]) ? z.at[0]->cx->one : power_at_zero("sphericalj", z.at[0]);
    }
    return spherical_special(riccati_bessel, z);
}

static Expr sphericaly_special(List z) {
    if (is_0(z.at[1]) && is_integer(z.at[0]) && number_sign(z.at[0]) < 0) {
        return formula("(-1)^(#1 + 1)*sphericalj(-#1 - 1, 0)", z);
    }
    if (is_0(z.at[1])) {
        fail_at_pole("sphericaly", z.at[1]);
    }
    return spherical_special(second_riccati_bessel, z);
}

/* Whether the orders add up to 1, with the greater first. */
static bool is_reflection(Expr e, Expr other) {
    return is_call(other, e->function->name) && is_1(normal(add(e->args[0], other->args[0]))) &&
           !is_integer(e->args[0]) && rounded_up(e->args[0]) == 1 &&
           !looks_negative(normal(sub(e->args[0], other->args[0])));
}

static const char *besselj_wronskian(Expr e, Expr other) {
    return is_reflection(e, other) ? "2*sin(pi*#1)/(pi*#2) - besselj(#1 - 1, #2)*besselj(-#1, #2)" : NULL;
}

static const char *besseli_wronskian(Expr e, Expr other) {
    return is_reflection(e, other) ? "besseli(#1 - 1, #2)*besseli(-#1, #2) - 2*sin(pi*#1)/(pi*#2)" : NULL;
}

static const char *bessely_wronskian(Expr e, Expr other) {
    return is_step_below(e, other, "besselj") ? "besselj(#1, #2)*bessely(#1 - 1, #2) - 2/(pi*#2)" : NULL;
}

static const char *besselk_wronskian(Expr e, Expr other) {
    return is_step_below(e, other, "besseli") ? "1/#2 - besseli(#1, #2)*besselk(#1 - 1, #2)" : NULL;
}

static const char *sphericaly_wronskian(Expr e, Expr other) {
    return is_step_below(e, other, "sphericalj") ? "sphericalj(#1, #2)*sphericaly(#1 - 1, #2) - 1/#2^2" : NULL;
}

static void bessel_value(void (*function)(acb_t, const acb_t, const acb_t, slong), acb_t result, Arguments z) {
    if (!refuses_parameters(result, z, 1)) {
        function(result, z.at, z.at + 1, z.precision);
    }
}

static void besselj_value(acb_t result, Arguments z) { bessel_value(acb_hypgeom_bessel_j, result, z); }
static void bessely_value(acb_t result, Arguments z) { bessel_value(acb_hypgeom_bessel_y, result, z); }
static void besseli_value(acb_t result, Arguments z) { bessel_value(acb_hypgeom_bessel_i, result, z); }
static void besselk_value(acb_t result, Arguments z) { bessel_value(acb_hypgeom_bessel_k, result, z); }

/* The second kind at 0, for an integer order (DLMF 10.8.1, 10.31.1). */
static Expr second_kind_near(Expr e, const Approach *approach) {
    slong n = 0;
    if (!is_0(approach->points.at[1]) || !is_integer_in(e->args[0], 0, LARGEST_SHIFT, &n)) {
        return NULL;
    }
    bool is_modified = is_call(e, "besselk");
    Expr square = formula(is_modified ? "#2^2/4" : "-#2^2/4", args_of(e));
    Expr regular =
        logarithmic_series((List){0}, LIST(add_si(e->args[0], 1)), square, formula("2*log(#2/2)", args_of(e)));
    return FORMULA(is_modified ? "(#3/#2^#1 - (-#2)^#1*#4/gamma(#1 + 1))/2" : "(#2^#1*#4/gamma(#1 + 1) - #3/#2^#1)/pi",
                   e->args[0], scale(e->args[1], 1, 2), principal_part((List){0}, n, square), regular);
}

/* Hankel's expansions (DLMF 10.17, 10.40). */
#define HANKEL(factor) "hyper([1/2 + #1, 1/2 - #1], [], " factor "/(2*#2))"
#define WAVE(even, odd)                                                                                                \
    "(" even "(#2 - pi*#1/2 - pi/4)*(" HANKEL("-I") " + " HANKEL("I") ") + I*" odd "(#2 - pi*#1/2 - pi/4)*(" HANKEL(   \
        "-I") " - " HANKEL("I") "))/(sqrt(2*pi)*sqrt(#2))"

const Function BESSEL_FUNCTIONS[] = {
    {"besselj", 2, .latex = "J_{#1}" OF("#2"), .real_where = "#2",
     .derivative = {NULL, "(besselj(#1 - 1, #2) - besselj(#1 + 1, #2))/2"}, .special = besselj_special,
     .expand = by_recurrence, .recurrence = {{1}, "#2", "#2", "2*#1*besselj(#1, #2)"}, .wronskian = besselj_wronskian,
     .value = besselj_value,
     .near = {.zero = "(#2/2)^#1*hyp0f1(#1 + 1, -#2^2/4)/gamma(#1 + 1)",
              .right = WAVE("cos", "sin"),
              .left = "#2^#1*#3/(-#2)^#1",
              .far = "#2^#1*besseli(#1, I*#2)/(I*#2)^#1"}},
    {"bessely", 2, .latex = "Y_{#1}" OF("#2"), .real_where = "#2",
     .derivative = {NULL, "(bessely(#1 - 1, #2) - bessely(#1 + 1, #2))/2"}, .special = bessely_special,
     .expand = by_recurrence, .recurrence = {{1}, "#2", "#2", "2*#1*bessely(#1, #2)"}, .wronskian = bessely_wronskian,
     .value = bessely_value,
     .near = {.zero = "cot(pi*#1)*besselj(#1, #2) - gamma(#1)*hyp0f1(1 - #1, -#2^2/4)/(pi*(#2/2)^#1)",
              .right = WAVE("sin", "-cos"),
              .left = "(-#2)^#1*#3/#2^#1 + 2*(log(#2) - log(-#2))*cos(pi*#1)*besselj(#1, -#2)/pi",
              .rewrite = second_kind_near}},
    {"besseli", 2, .latex = "I_{#1}" OF("#2"), .real_where = "#2",
     .derivative = {NULL, "(besseli(#1 - 1, #2) + besseli(#1 + 1, #2))/2"}, .special = besseli_special,
     .expand = by_recurrence, .recurrence = {{1}, "#2", "-#2", "2*#1*besseli(#1, #2)"}, .wronskian = besseli_wronskian,
     .value = besseli_value,
     .near = {.zero = "(#2/2)^#1*hyp0f1(#1 + 1, #2^2/4)/gamma(#1 + 1)",
              .far =
                  "(exp(#2)*" HANKEL("1") "/sqrt(#2) + #2^#1*exp(-#2)*" HANKEL("-1") "/(-#2)^(#1 + 1/2))/sqrt(2*pi)"}},
    {"besselk", 2, .latex = "K_{#1}" OF("#2"), .real_where = "#2",
     .derivative = {NULL, "-(besselk(#1 - 1, #2) + besselk(#1 + 1, #2))/2"}, .special = besselk_special,
     .expand = besselk_expand, .recurrence = {{1}, "-#2", "#2", "2*#1*besselk(#1, #2)"}, .wronskian = besselk_wronskian,
     .value = besselk_value,
     .near = {.zero = "(gamma(#1)*hyp0f1(1 - #1, #2^2/4)/(#2/2)^#1 + gamma(-#1)*hyp0f1(1 + #1, #2^2/4)*(#2/2)^#1)/2",
              .far = "sqrt(pi/2)*exp(-#2)*" HANKEL("-1") "/sqrt(#2)",
              .rewrite = second_kind_near}},
    {"sphericalj", 2, .latex = "j_{#1}" OF("#2"), .real_where = "#2",
     .derivative = {NULL, "#1*sphericalj(#1, #2)/#2 - sphericalj(#1 + 1, #2)"}, .special = sphericalj_special,
     .expand = by_recurrence, .recurrence = {{1}, "#2", "#2", "(2*#1 + 1)*sphericalj(#1, #2)"},
     .definition = "sqrt(pi/2)*besselj(#1 + 1/2, #2)/sqrt(#2)"},
    {"sphericaly", 2, .latex = "y_{#1}" OF("#2"), .real_where = "#2",
     .derivative = {NULL, "#1*sphericaly(#1, #2)/#2 - sphericaly(#1 + 1, #2)"}, .special = sphericaly_special,
     .expand = by_recurrence, .recurrence = {{1}, "#2", "#2", "(2*#1 + 1)*sphericaly(#1, #2)"},
     .wronskian = sphericaly_wronskian, .definition = "sqrt(pi/2)*bessely(#1 + 1/2, #2)/sqrt(#2)"},
    {0},
};
