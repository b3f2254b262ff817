/* Hyperbolic functions and their inverses. */
#include "functions/families.h"

/* Formulas for a function at 0, at inf, at I*z, and at the inverse functions of z. */
typedef struct {
    const char *at_zero, *at_infinity, *of_imaginary, *of_asinh, *of_acosh, *of_atanh;
} Identities;

static Expr by_identities(Identities f, List arguments) {
    Expr z = arguments.at[0];
    if (is_0(z) || z == z->cx->infinity) {
        return formula(is_0(z) ? f.at_zero : f.at_infinity, arguments);
    }
    const char *composed = is_call(z, "asinh")   ? f.of_asinh
                           : is_call(z, "acosh") ? f.of_acosh
                           : is_call(z, "atanh") ? f.of_atanh
                                                 : NULL;
    if (composed) {
        return FORMULA(composed, z->args[0]);
    }
    Expr height = imaginary_multiple(z);
    return height ? FORMULA(f.of_imaginary, height) : NULL;
}

static Expr sinh_special(List z) {
    return by_identities((Identities){"0", "#1", "I*sin(#1)", "#1", "sqrt(#1 - 1)*sqrt(#1 + 1)", "#1/sqrt(1 - #1^2)"},
                         z);
}

static Expr cosh_special(List z) {
    return by_identities((Identities){"1", "#1", "cos(#1)", "sqrt(1 + #1^2)", "#1", "1/sqrt(1 - #1^2)"}, z);
}

static Expr tanh_special(List z) {
    return by_identities((Identities){"0", "1", "I*tan(#1)", "#1/sqrt(1 + #1^2)", NULL, "#1"}, z);
}

static Expr coth_special(List z) {
    return by_identities((Identities){"1/#1", "1", "-I*cot(#1)", NULL, NULL, "1/#1"}, z);
}
static Expr sech_special(List z) { return by_identities((Identities){"1", "0", "sec(#1)", NULL, "1/#1", NULL}, z); }
static Expr csch_special(List z) {
    return by_identities((Identities){"1/#1", "0", "-I*csc(#1)", "1/#1", NULL, NULL}, z);
}

static Expr asinh_special(List z) { return is_0(z.at[0]) || infinite_sign(z.at[0]) ? z.at[0] : NULL; }

static Expr acosh_special(List z) {
    Context *cx = z.at[0]->cx;
    return is_1(z.at[0]) ? cx->zero : is_0(z.at[0]) ? formula("I*pi/2", z) : z.at[0] == cx->infinity ? z.at[0] : NULL;
}

static Expr atanh_special(List z) {
    if (is_1(z.at[0])) {
        fail_at_pole("atanh", z.at[0]);
    }
    return is_0(z.at[0]) ? z.at[0] : NULL;
}

static Expr acoth_special(List z) {
    return is_0(z.at[0])                                          ? formula("I*pi/2", z)
           : is_1(power_si(z.at[0], 2)) || infinite_sign(z.at[0]) ? formula("atanh(1/#1)", z)
                                                                  : NULL;
}

static Expr asech_special(List z) { return is_0(z.at[0]) || is_1(z.at[0]) ? formula("acosh(1/#1)", z) : NULL; }
static Expr acsch_special(List z) { return is_0(z.at[0]) || infinite_sign(z.at[0]) ? formula("asinh(1/#1)", z) : NULL; }

const Function HYPERBOLIC_FUNCTIONS[] = {
    {"sinh", 1, .latex = "\\sinh\\left(#1\\right)", .parity = -1, .real = true, .derivative = {"cosh(#1)"},
     .special = sinh_special, .expansion = "(exp(#1) - exp(-#1))/2", .unary_value = acb_sinh},
    {"cosh", 1, .latex = "\\cosh\\left(#1\\right)", .parity = 1, .real = true, .derivative = {"sinh(#1)"},
     .special = cosh_special, .expansion = "(exp(#1) + exp(-#1))/2", .unary_value = acb_cosh},
    {"tanh", 1, .latex = "\\tanh\\left(#1\\right)", .parity = -1, .real = true, .derivative = {"1 - tanh(#1)^2"},
     .special = tanh_special, .expansion = "sinh(#1)/cosh(#1)", .unary_value = acb_tanh},
    {"coth", 1, .latex = "\\coth\\left(#1\\right)", .parity = -1, .real = true, .derivative = {"1 - coth(#1)^2"},
     .special = coth_special, .expansion = "cosh(#1)/sinh(#1)", .unary_value = acb_coth},
    {"sech", 1, .parity = 1, .real = true, .derivative = {"-sech(#1)*tanh(#1)"}, .special = sech_special,
     .expansion = "1/cosh(#1)"},
    {"csch", 1, .parity = -1, .real = true, .derivative = {"-csch(#1)*coth(#1)"}, .special = csch_special,
     .expansion = "1/sinh(#1)"},
    {"asinh", 1, .parity = -1, .real = true, .derivative = {"1/sqrt(#1^2 + 1)"}, .special = asinh_special,
     .unary_value = acb_asinh, .near = {.right = "log(#1 + sqrt(#1^2 + 1))", .singular = "log(#1 + sqrt(#1^2 + 1))"}},
    {"acosh", 1, .real_where = "#1 - 1", .derivative = {"1/(sqrt(#1 - 1)*sqrt(#1 + 1))"}, .special = acosh_special,
     .unary_value = acb_acosh,
     .near = {.far = "log(#1 + #1*sqrt(1 - 1/#1^2))", .singular = "log(#1 + sqrt(#1 + 1)*sqrt(#1 - 1))"}},
    {"atanh", 1, .parity = -1, .real_where = "1 - #1^2", .derivative = {"1/(1 - #1^2)"}, .special = atanh_special,
     .unary_value = acb_atanh, .near = {.singular = "(log(1 + #1) - log(1 - #1))/2"}},
    {"acoth", 1, .real_where = "#1^2 - 1", .derivative = {"1/(1 - #1^2)"}, .special = acoth_special,
     .definition = "atanh(1/#1)", .near = {.zero = "atanh(1/#1)"}},
    {"asech", 1, .real_where = "#1*(1 - #1)", .derivative = {"-1/(#1^2*sqrt(1/#1 - 1)*sqrt(1/#1 + 1))"},
     .special = asech_special, .definition = "acosh(1/#1)"},
    {"acsch", 1, .parity = -1, .real = true, .derivative = {"-1/(#1^2*sqrt(1 + 1/#1^2))"}, .special = acsch_special,
     .definition = "asinh(1/#1)"},
    {0},
};
