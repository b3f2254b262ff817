/* Circular functions and their inverses. */
#include <string.h>

#include "core/facts.h"
#include "functions/families.h"

/* sin(k*pi/12) and tan(k*pi/12), for k from 0. */
static const char *const SINES[] = {"0",         "(sqrt(6) - sqrt(2))/4", "1/2", "sqrt(2)/2",
                                    "sqrt(3)/2", "(sqrt(6) + sqrt(2))/4", "1"};
static const char *const TANGENTS[] = {"0", "2 - sqrt(3)", "sqrt(3)/3", "1", "sqrt(3)", "2 + sqrt(3)"};

/* The rational multiple of pi among the terms of z. */
static Expr pi_multiple(Expr z) {
    List terms = z->kind == SUM ? args_of(z) : list_view(&z, 1);
    for (int i = terms.count - 1; i >= 0 && is_constant(terms.at[i]); i--) {
        if (without_coefficient(terms.at[i]) == z->cx->pi) {
            return coefficient_of(terms.at[i]);
        }
    }
    return z->cx->zero;
}

/* Takes whole quarter turns out of the angle; `turned` gives the function a quarter turn on. */
static Expr reduce_angle(const char *turned, const char *name, Expr z) {
    Expr multiple = pi_multiple(z);
    if (is_0(multiple)) {
        return NULL;
    }
    Expr quarters = number_floor(mul_si(multiple, 2));
    if (is_0(quarters)) {
        return NULL;
    }
    Expr rest = sub(z, mul(scale(quarters, 1, 2), z->cx->pi));
    ulong turns = fmpz_fdiv_ui(fmpq_numref(&quarters->number), 4);
    Expr value = turns % 2 ? FORMULA(turned, rest) : CALL(name, rest);
    return turns >= 2 && strcmp(name, "tan") != 0 && strcmp(name, "cot") != 0 ? neg(value) : value;
}

/* k if z is k*pi/12 with k from 0 to 5; else -1. */
static slong twelfths(Expr z) {
    slong k = -1;
    return (is_0(z) || without_coefficient(z) == z->cx->pi) && as_small(mul_si(coefficient_of(z), 12), &k) && k < 6
               ? k
               : -1;
}

typedef struct {
    const char *name, *turned, *of_imaginary, *of_asin, *of_acos, *of_atan, *of_jacobiam;
} Identities;

static Expr by_identities(const Identities *f, Expr z) {
    if (infinite_sign(z)) {
        fail(z->cx, STATUS_UNDEFINED, "%s has no value at infinity", f->name);
    }
    const char *composed = is_call(z, "asin")   ? f->of_asin
                           : is_call(z, "acos") ? f->of_acos
                           : is_call(z, "atan") ? f->of_atan
                                                : NULL;
    if (composed) {
        return FORMULA(composed, z->args[0]);
    }
    if (f->of_jacobiam && is_call(z, "jacobiam")) {
        return formula(f->of_jacobiam, args_of(z));
    }
    Expr height = imaginary_multiple(z);
    return height ? FORMULA(f->of_imaginary, height) : reduce_angle(f->turned, f->name, z);
}

static Expr sin_special(List z) {
    static const Identities SIN = {
        "sin", "cos(#1)", "I*sinh(#1)", "#1", "sqrt(1 - #1^2)", "#1/sqrt(1 + #1^2)", "jacobisn(#1, #2)"};
    slong k = twelfths(z.at[0]);
    return k >= 0 ? formula(SINES[k], z) : by_identities(&SIN, z.at[0]);
}

static Expr cos_special(List z) {
    static const Identities COS = {"cos", "-sin(#1)",         "cosh(#1)",        "sqrt(1 - #1^2)",
                                   "#1",  "1/sqrt(1 + #1^2)", "jacobicn(#1, #2)"};
    slong k = twelfths(z.at[0]);
    return k >= 0 ? formula(SINES[6 - k], z) : by_identities(&COS, z.at[0]);
}

static Expr tan_special(List z) {
    static const Identities TAN = {"tan", "-cot(#1)", "I*tanh(#1)", "#1/sqrt(1 - #1^2)", "sqrt(1 - #1^2)/#1", "#1"};
    slong k = twelfths(z.at[0]);
    return k >= 0 ? formula(TANGENTS[k], z) : by_identities(&TAN, z.at[0]);
}

static Expr cot_special(List z) {
    static const Identities COT = {"cot", "-tan(#1)", "-I*coth(#1)", "sqrt(1 - #1^2)/#1", "#1/sqrt(1 - #1^2)", "1/#1"};
    slong k = twelfths(z.at[0]);
    if (k == 0) {
        fail(z.at[0]->cx, STATUS_UNDEFINED, "tan or cot is taken at a pole");
    }
    return k > 0 ? formula(TANGENTS[6 - k], z) : by_identities(&COT, z.at[0]);
}

/* 1/f(z) where f(z) has a special form. */
static Expr reciprocal_special(const char *name, List z) {
    Expr value = call(name, z);
    return is_call(value, name) && value->args[0] == z.at[0] ? NULL : inv(value);
}

static Expr sec_special(List z) { return reciprocal_special("cos", z); }
static Expr csc_special(List z) { return reciprocal_special("sin", z); }

/* The angle k*pi/12 whose entry in the table is z or -z, or NULL. */
static Expr angle_from_table(const char *const *table, slong count, List z) {
    for (slong k = 0; k < count && is_constant(z.at[0]); k++) {
        Expr entry = formula(table[k], z);
        if (entry == z.at[0] || entry == neg(z.at[0])) {
            return scale(entry->cx->pi, entry == z.at[0] ? k : -k, 12);
        }
    }
    return NULL;
}

static Expr asin_special(List z) { return angle_from_table(SINES, 7, z); }

static Expr acos_special(List z) {
    Expr angle = asin_special(z);
    return angle ? FORMULA("pi/2 - #1", angle) : NULL;
}

static Expr atan_special(List z) {
    Context *cx = z.at[0]->cx;
    if (z.at[0] == cx->imaginary) {
        fail_at_pole("atan", z.at[0]);
    }
    return z.at[0] == cx->infinity ? scale(cx->pi, 1, 2) : angle_from_table(TANGENTS, 6, z);
}

static Expr of_reciprocal(const char *name, List z) {
    Expr value = is_constant(z.at[0]) ? CALL(name, inv(z.at[0])) : NULL;
    return value && !is_call(without_coefficient(value), name) ? value : NULL;
}

static Expr acot_special(List z) { return is_0(z.at[0]) ? formula("pi/2", z) : of_reciprocal("atan", z); }
static Expr asec_special(List z) { return of_reciprocal("acos", z); }
static Expr acsc_special(List z) { return of_reciprocal("asin", z); }

static Expr atan2_special(List z) {
    Expr y = z.at[0];
    Expr x = z.at[1];
    if (is_0(x) && is_0(y)) {
        fail_at_pole("atan2", x);
    }
    if (is_positive(x) && is_real(y)) {
        return formula("atan(#1/#2)", z);
    }
    if (!is_nonnegative(y) && !is_negative(y)) {
        return NULL;
    }
    if (is_negative(x)) {
        return formula(is_negative(y) ? "atan(#1/#2) - pi" : "atan(#1/#2) + pi", z);
    }
    return is_0(x) && (is_positive(y) || is_negative(y)) ? formula(is_negative(y) ? "-pi/2" : "pi/2", z) : NULL;
}

static void atan2_value(acb_t result, Arguments z) {
    if (acb_is_real(z.at) && acb_is_real(z.at + 1)) {
        arb_atan2(acb_realref(result), acb_realref(z.at), acb_realref(z.at + 1), z.precision);
        return;
    }
    acb_t radius;
    acb_init(radius);
    acb_sqr(radius, z.at, z.precision);
    acb_addmul(radius, z.at + 1, z.at + 1, z.precision);
    acb_sqrt(radius, radius, z.precision);
    acb_mul_onei(result, z.at);
    acb_add(result, result, z.at + 1, z.precision);
    acb_div(result, result, radius, z.precision);
    acb_log(result, result, z.precision);
    acb_div_onei(result, result);
    acb_clear(radius);
}

static Expr atan2_near(Expr e, const Approach *approach) {
    Expr y = e->args[0];
    Expr x = e->args[1];
    if (!approach->is_real(approach, x) || !approach->is_real(approach, y)) {
        return formula("-I*log((#2 + I*#1)/sqrt(#1^2 + #2^2))", args_of(e));
    }
    int across = approach->sign(approach, x);
    Expr upward = integer(e->cx, across > 0 ? 0 : approach->sign(approach, y) < 0 ? -1 : 1);
    return FORMULA(across ? "atan(#1/#2) + #3*pi" : "#3*pi/2", y, x, upward);
}

const Function CIRCULAR_FUNCTIONS[] = {
    {"sin", 1, .latex = "\\sin\\left(#1\\right)", .parity = -1, .real = true, .derivative = {"cos(#1)"},
     .special = sin_special, .unary_value = acb_sin},
    {"cos", 1, .latex = "\\cos\\left(#1\\right)", .parity = 1, .real = true, .derivative = {"-sin(#1)"},
     .special = cos_special, .unary_value = acb_cos},
    {"tan", 1, .latex = "\\tan\\left(#1\\right)", .parity = -1, .real = true, .derivative = {"1 + tan(#1)^2"},
     .special = tan_special, .expansion = "sin(#1)/cos(#1)", .unary_value = acb_tan},
    {"cot", 1, .latex = "\\cot\\left(#1\\right)", .parity = -1, .real = true, .derivative = {"-1 - cot(#1)^2"},
     .special = cot_special, .expansion = "cos(#1)/sin(#1)", .unary_value = acb_cot},
    {"sec", 1, .latex = "\\sec\\left(#1\\right)", .parity = 1, .real = true, .derivative = {"sec(#1)*tan(#1)"},
     .special = sec_special, .expansion = "1/cos(#1)"},
    {"csc", 1, .latex = "\\csc\\left(#1\\right)", .parity = -1, .real = true, .derivative = {"-csc(#1)*cot(#1)"},
     .special = csc_special, .expansion = "1/sin(#1)"},
    {"asin", 1, .latex = "\\arcsin\\left(#1\\right)", .parity = -1, .real_where = "1 - #1^2",
     .derivative = {"1/sqrt(1 - #1^2)"}, .special = asin_special, .unary_value = acb_asin,
     .near = {.singular = "-I*log(I*#1 + sqrt(1 - #1^2))"}},
    {"acos", 1, .latex = "\\arccos\\left(#1\\right)", .real_where = "1 - #1^2", .derivative = {"-1/sqrt(1 - #1^2)"},
     .special = acos_special, .unary_value = acb_acos, .near = {.singular = "pi/2 - asin(#1)"}},
    {"atan", 1, .latex = "\\arctan\\left(#1\\right)", .parity = -1, .real = true, .derivative = {"1/(1 + #1^2)"},
     .special = atan_special, .unary_value = acb_atan,
     .near = {.right = "pi/2 - atan(1/#1)", .singular = "I*(log(1 - I*#1) - log(1 + I*#1))/2"}},
    {"acot", 1, .real = true, .derivative = {"-1/(1 + #1^2)"}, .special = acot_special, .definition = "atan(1/#1)",
     .near = {.zero = "atan(1/#1)"}},
    {"asec", 1, .real_where = "#1^2 - 1", .derivative = {"1/(#1^2*sqrt(1 - 1/#1^2))"}, .special = asec_special,
     .definition = "acos(1/#1)"},
    {"acsc", 1, .parity = -1, .real_where = "#1^2 - 1", .derivative = {"-1/(#1^2*sqrt(1 - 1/#1^2))"},
     .special = acsc_special, .definition = "asin(1/#1)"},
    {"atan2", 2, .real = true, .derivative = {"#2/(#1^2 + #2^2)", "-#1/(#1^2 + #2^2)"}, .special = atan2_special,
     .value = atan2_value, .near = {.rewrite = atan2_near, .anywhere = true}},
    {0},
};
