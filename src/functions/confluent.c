/* Confluent hypergeometric functions: 0F1, Kummer's and Whittaker's (DLMF 13). */
#include "algebra/rat.h"
#include "algebra/zero.h"
#include "functions/formal.h"
#include "functions/hypergeometric.h"

#include ARB_HEADER(acb_hypgeom.h)

#define WHITTAKER(kummer) "exp(-#3/2)*#3^(#2 + 1/2)*" kummer "(#2 - #1 + 1/2, 2*#2 + 1, #3)"

static Expr hyp0f1_special(List z) { return terminating_series("hyp0f1", (List){0}, LIST(z.at[0]), z.at[1]); }

static Expr hyp1f1_special(List arguments) {
    Expr a = arguments.at[0];
    Expr b = arguments.at[1];
    Expr z = arguments.at[2];
    Expr value = terminating_series("hyp1f1", LIST(a), LIST(b), z);
    slong n = 0;
    if (!value && is_integer_in(sub(a, b), 0, LARGEST_SHIFT, &n) && !is_nonpositive_integer(b)) {
        return mul(exponential(z), hypergeometric_polynomial(LIST(sub(b, a)), LIST(b), neg(z), n));
    }
    return value;
}

/* Contiguous calls go first to the basic diagonal (a + k, b + k), then along it. */
static Expr hyp1f1_contiguous(Expr e) {
    slong offset = contiguous_offset(e->args[0], e->args[1], -1);
    if (offset == 0 || is_nonpositive_integer(e->args[1])) {
        return NULL;
    }
    return formula(offset > 0 ? "hyp1f1(#1 - 1, #2, #3) + #3*hyp1f1(#1, #2 + 1, #3)/#2"
                              : "((#2 - #1 - 1 - #3)*hyp1f1(#1 + 1, #2, #3) + "
                                "#3*(#1 + 1)*hyp1f1(#1 + 2, #2 + 1, #3)/#2)/(#2 - #1 - 1)",
                   args_of(e));
}

/* With b = a + 1 the function is an incomplete gamma function, and its recurrence is of the first order. */
static Expr hyp1f1_expand(Expr e) {
    if (is_nonpositive_integer(e->args[1])) {
        return NULL;
    }
    if (!is_1(normal(sub(e->args[1], e->args[0])))) {
        return by_recurrence(e);
    }
    slong place = rounded_down(e->args[0]);
    return place ? formula(place > 0 ? "#1*(exp(#3) - hyp1f1(#1 - 1, #2 - 1, #3))/#3"
                                     : "exp(#3) - #3*hyp1f1(#1 + 1, #2 + 1, #3)/#2",
                           args_of(e))
                 : NULL;
}

/* U(-n, b, z) is the sum of (-1)^(n - k) binomial(n, k) (b + k)_(n - k) z^k. */
static Expr hyperu_polynomial(slong n, Expr b, Expr z) {
    Expr sum = mul_si(rising_factorial(b, n), n % 2 ? -1 : 1);
    for (slong k = 1; k <= n; k++) {
        Expr weight = hypergeometric_coefficient(z->cx, LIST(integer(z->cx, -n)), (List){0}, k);
        sum = add(sum, MUL(mul_si(weight, n % 2 ? -1 : 1), rising_factorial(add_si(b, k), n - k), power_si(z, k)));
    }
    return sum;
}

static Expr hyperu_special(List arguments) {
    Expr a = arguments.at[0];
    Expr b = arguments.at[1];
    Expr z = arguments.at[2];
    slong n = 0;
    if (is_integer_in(neg(a), 0, LARGEST_SHIFT, &n)) {
        return hyperu_polynomial(n, b, z);
    }
    if (is_0(z)) {
        return !is_nonpositive_integer(a) && power_at_zero("hyperu", is_1(b) ? neg(b) : sub(z->cx->one, b))
                   ? mul(formula("gamma(1 - #2)", arguments), reciprocal_gamma(formula("#1 - #2 + 1", arguments)))
                   : NULL;
    }
    return is_integer_in(add_si(sub(b, a), -1), 0, LARGEST_SHIFT, &n)
               ? formula("#3^(1 - #2)*hyperu(#1 - #2 + 1, 2 - #2, #3)", arguments)
               : NULL;
}

static Expr hyperu_contiguous(Expr e) {
    slong offset = contiguous_offset(e->args[0], e->args[1], 0);
    if (offset == 0 || is_0(e->args[2])) {
        return NULL;
    }
    return formula(offset > 0 ? "(hyperu(#1 - 1, #2, #3) - #3*hyperu(#1, #2 + 1, #3))/(#1 - #2)"
                              : "(#1 + 1 - #2 + #3)*hyperu(#1 + 1, #2, #3) + #3*(#1 + 1)*hyperu(#1 + 2, #2 + 1, #3)",
                   args_of(e));
}

/* Whittaker's function, where Kummer's beneath it has a closed form. */
static Expr whittaker_special(const char *kummer, const char *definition, List z) {
    Expr inner = CALL(kummer, formula("#2 - #1 + 1/2", z), formula("2*#2 + 1", z), z.at[2]);
    return is_call(inner, kummer) ? NULL : formula(definition, z);
}

static Expr whitm_special(List z) {
    return is_0(z.at[2]) ? power_at_zero("whitm", formula("#2 + 1/2", z))
                         : whittaker_special("hyp1f1", WHITTAKER("hyp1f1"), z);
}

static Expr whitw_special(List z) {
    if (is_0(z.at[2])) {
        return known_sign(formula("1/4 - #2^2", z)) > 0 ? z.at[2] : NULL;
    }
    return whittaker_special("hyperu", WHITTAKER("hyperu"), z);
}

static Expr whitw_expand(Expr e) {
    return looks_negative(e->args[1]) ? formula("whitw(#1, -#2, #3)", args_of(e)) : by_recurrence(e);
}

static const char *hyperu_wronskian(Expr e, Expr other) {
    return is_step_below(e, other, "hyp1f1") && !is_nonpositive_integer(other->args[1])
               ? "gamma(#2 - 1)*#3^(1 - #2)*exp(#3)/gamma(#1) - hyp1f1(#1, #2, #3)*hyperu(#1 - 1, #2 - 1, #3)/(#2 - 1)"
               : NULL;
}

static const char *whitw_wronskian(Expr e, Expr other) {
    return is_step_below(e, other, "whitm") && !is_nonpositive_integer(formula("#2 - #1 + 3/2", args_of(e)))
               ? "#3*gamma(2*#2 + 1)/gamma(#2 - #1 + 3/2) - (#1 + #2 - 1/2)*whitm(#1, #2, #3)*whitw(#1 - 1, #2, #3)"
               : NULL;
}

static void hyp0f1_value(acb_t result, Arguments z) {
    if (!refuses_parameters(result, z, 1)) {
        acb_hypgeom_0f1(result, z.at, z.at + 1, 0, z.precision);
    }
}

static void hyp1f1_value(acb_t result, Arguments z) {
    if (!refuses_parameters(result, z, 2)) {
        acb_hypgeom_m(result, z.at, z.at + 1, z.at + 2, 0, z.precision);
    }
}

static void hyperu_value(acb_t result, Arguments z) {
    if (!refuses_parameters(result, z, 2)) {
        acb_hypgeom_u(result, z.at, z.at + 1, z.at + 2, z.precision);
    }
}

/* U at 0, for an integer b (DLMF 13.2.9, 13.2.40). */
static Expr hyperu_near(Expr e, const Approach *approach) {
    Expr a = e->args[0];
    Expr z = e->args[2];
    slong n = 0;
    if (!is_0(approach->points.at[2]) || !is_integer_in(add_si(e->args[1], -1), -LARGEST_SHIFT, LARGEST_SHIFT, &n)) {
        return NULL;
    }
    if (n < 0) {
        return formula("#3^(1 - #2)*hyperu(#1 - #2 + 1, 2 - #2, #3)", args_of(e));
    }
    return FORMULA("(-1)^#2*#4*#5/gamma(#2) + #3^(1 - #2)*#6/gamma(#1)", a, e->args[1], z,
                   reciprocal_gamma(add_si(a, -n)), logarithmic_series(LIST(a), LIST(e->args[1]), z, logarithm(z)),
                   principal_part(LIST(add_si(a, -n)), n, z));
}

const Function CONFLUENT_FUNCTIONS[] = {
    {"hyp0f1", 2, .latex = "{}_0F_1" OF("; #1; #2"), .real = true, .derivative = {NULL, "hyp0f1(#1 + 1, #2)/#1"},
     .special = hyp0f1_special, .expand = by_recurrence,
     .recurrence = {{1}, "#1*(#1 - 1)", "-#2", "#1*(#1 - 1)*hyp0f1(#1, #2)"}, .value = hyp0f1_value,
     .near = {.far = "gamma(#1)*#2^((1 - #1)/2)*besseli(#1 - 1, 2*sqrt(#2))"}},
    {"hyp1f1", 3, .latex = "{}_1F_1" OF("#1; #2; #3"), .real = true,
     .derivative = {NULL, NULL, "#1*hyp1f1(#1 + 1, #2 + 1, #3)/#2"}, .special = hyp1f1_special, .expand = hyp1f1_expand,
     .contiguous = hyp1f1_contiguous,
     .recurrence = {{1, 1}, "#2*(#2 - 1)", "-#1*#3", "#2*(#2 - 1 - #3)*hyp1f1(#1, #2, #3)"}, .value = hyp1f1_value,
     .near = {.far = "gamma(#2)*((-#3)^(-#1)*hyper([#1, #1 - #2 + 1], [], -1/#3)/gamma(#2 - #1) + "
                     "#3^(#1 - #2)*exp(#3)*hyper([#2 - #1, 1 - #1], [], 1/#3)/gamma(#1))"}},
    {"hyperu", 3, .latex = "U" OF("#1, #2, #3"), .real_where = "#3",
     .derivative = {NULL, NULL, "-#1*hyperu(#1 + 1, #2 + 1, #3)"}, .special = hyperu_special, .expand = by_recurrence,
     .contiguous = hyperu_contiguous, .recurrence = {{1, 1}, "-1", "#1*#3", "(#2 - 1 - #3)*hyperu(#1, #2, #3)"},
     .wronskian = hyperu_wronskian, .value = hyperu_value,
     .near = {.zero = "gamma(1 - #2)*hyp1f1(#1, #2, #3)/gamma(#1 - #2 + 1) + "
                      "gamma(#2 - 1)*#3^(1 - #2)*hyp1f1(#1 - #2 + 1, 2 - #2, #3)/gamma(#1)",
              .far = "#3^(-#1)*hyper([#1, #1 - #2 + 1], [], -1/#3)",
              .rewrite = hyperu_near}},
    {"whitm", 3, .latex = "M_{#1, #2}" OF("#3"), .real_where = "#3",
     .derivative = {NULL, NULL, "((#3/2 - #1)*whitm(#1, #2, #3) + (#1 + #2 + 1/2)*whitm(#1 + 1, #2, #3))/#3"},
     .special = whitm_special, .expand = by_recurrence,
     .recurrence = {{1}, "#2 - #1 + 1/2", "-(#1 + #2 + 1/2)", "(#3 - 2*#1)*whitm(#1, #2, #3)"},
     .definition = WHITTAKER("hyp1f1")},
    {"whitw", 3, .latex = "W_{#1, #2}" OF("#3"), .real_where = "#3",
     .derivative = {NULL, NULL, "((#3/2 - #1)*whitw(#1, #2, #3) - whitw(#1 + 1, #2, #3))/#3"}, .special = whitw_special,
     .expand = whitw_expand, .recurrence = {{1}, "(#1 - 1/2)^2 - #2^2", "1", "(#3 - 2*#1)*whitw(#1, #2, #3)"},
     .wronskian = whitw_wronskian, .definition = WHITTAKER("hyperu")},
    {0},
};
