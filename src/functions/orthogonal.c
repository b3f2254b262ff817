/* The classical orthogonal polynomials at any degree, and the parabolic cylinder function (DLMF 12, 18). */
#include "functions/families.h"

#include ARB_HEADER(acb_hypgeom.h)

#define PCFD_BY_HERMITE "2^(-#1/2)*exp(-#2^2/4)*hermite(#1, #2/sqrt(2))"

/* The sum of term(k) for k from 0 to n/stride, if the degree n is a small natural number. */
static Expr polynomial(Expr (*term)(List, slong, slong), slong stride, List arguments) {
    slong n = 0;
    if (!is_integer_in(arguments.at[0], 0, LARGEST_SHIFT, &n)) {
        return NULL;
    }
    List terms = {0};
    for (slong k = 0; k <= n / stride; k++) {
        push(&terms, term(arguments, n, k));
    }
    return add_all(arguments.at[0]->cx, terms);
}

/* z^k/k!, which is 1 for k = 0 whatever z is. */
static Expr divided_power(Expr z, slong k) {
    return k ? quo(power_si(z, k), rising_factorial(z->cx->one, k)) : z->cx->one;
}

static Expr alternating(Context *cx, slong k) { return divided_power(cx->minus_one, k); }

static Expr laguerre_term(List z, slong n, slong k) {
    return MUL(rising_factorial(add_si(z.at[1], k + 1), n - k), divided_power(z.at[0]->cx->one, n - k),
               divided_power(neg(z.at[2]), k));
}

static Expr hermite_term(List z, slong n, slong k) {
    Context *cx = z.at[0]->cx;
    return MUL(rising_factorial(cx->one, n), alternating(cx, k), divided_power(mul_si(z.at[1], 2), n - 2 * k));
}

static Expr gegenbauer_term(List z, slong n, slong k) {
    return MUL(rising_factorial(z.at[1], n - k), alternating(z.at[0]->cx, k),
               divided_power(mul_si(z.at[2], 2), n - 2 * k));
}

static Expr jacobi_term(List z, slong n, slong k) {
    return MUL(rising_factorial(formula("#1 + #2 + #3 + 1", z), k), rising_factorial(add_si(z.at[1], k + 1), n - k),
               divided_power(z.at[0]->cx->one, n - k), divided_power(formula("(#4 - 1)/2", z), k));
}

/* binomial(n + a, n), or NULL where its gamma function above has a pole. */
static Expr binomial(Expr n, Expr a) {
    Expr top = add_si(add(n, a), 1);
    return is_nonpositive_integer(top)
               ? NULL
               : MUL(CALL("gamma", top), reciprocal_gamma(add_si(n, 1)), reciprocal_gamma(add_si(a, 1)));
}

static Expr laguerre_special(List z) {
    Expr value = polynomial(laguerre_term, 1, z);
    return !value && is_0(z.at[2]) ? binomial(z.at[0], z.at[1]) : value;
}

static Expr hermite_special(List z) {
    Expr value = polynomial(hermite_term, 2, z);
    if (!value && is_0(z.at[1])) {
        return mul(formula("2^#1*sqrt(pi)", z), reciprocal_gamma(formula("(1 - #1)/2", z)));
    }
    return z.at[0] == z.at[0]->cx->minus_one ? formula("sqrt(pi)*exp(#2^2)*erfc(#2)/2", z) : value;
}

static Expr gegenbauer_special(List z) {
    Expr value = polynomial(gegenbauer_term, 2, z);
    return !value && is_1(z.at[2]) ? binomial(z.at[0], formula("2*#2 - 1", z)) : value;
}

/* The recurrence must not step on to the poles of gamma(n + 2a). */
static Expr gegenbauer_expand(Expr e) {
    return is_nonpositive_integer(formula("#1 + 2*#2 - 1", args_of(e))) ? NULL : by_recurrence(e);
}

static Expr jacobip_special(List z) {
    Expr value = polynomial(jacobi_term, 1, z);
    return !value && is_1(z.at[3]) ? binomial(z.at[0], z.at[1]) : value;
}

static Expr pcfd_special(List z) {
    return infinite_sign(z.at[1]) || is_call(formula("hermite(#1, #2/sqrt(2))", z), "hermite")
               ? NULL
               : formula(PCFD_BY_HERMITE, z);
}

static void laguerre_value(acb_t result, Arguments z) {
    if (!refuses_parameters(result, z, 2)) {
        acb_hypgeom_laguerre_l(result, z.at, z.at + 1, z.at + 2, z.precision);
    }
}

static void hermite_value(acb_t result, Arguments z) {
    if (!refuses_parameters(result, z, 1)) {
        acb_hypgeom_hermite_h(result, z.at, z.at + 1, z.precision);
    }
}

static void gauss_kind_by_arb(acb_t result, Arguments z) {
    if (z.call->count == 3) {
        acb_hypgeom_gegenbauer_c(result, z.at, z.at + 1, z.at + 2, z.precision);
    } else {
        acb_hypgeom_jacobi_p(result, z.at, z.at + 1, z.at + 2, z.at + 3, z.precision);
    }
}

static void gauss_kind_value(acb_t result, Arguments z) { value_by_degree(result, gauss_kind_by_arb, z); }

/* Gegenbauer's and Jacobi's functions are singular at -1 and infinity, as the 2F1 that defines them. */
static Expr jacobi_near(Expr e, const Approach *approach) {
    Expr point = approach->points.at[e->count - 1];
    if (point != e->cx->minus_one && !infinite_sign(point)) {
        return NULL;
    }
    return formula(
        e->count == 3
            ? "gamma(#1 + 2*#2)*hyp2f1(-#1, #1 + 2*#2, #2 + 1/2, (1 - #3)/2)/(gamma(#1 + 1)*gamma(2*#2))"
            : "gamma(#1 + #2 + 1)*hyp2f1(-#1, #1 + #2 + #3 + 1, #2 + 1, (1 - #4)/2)/(gamma(#1 + 1)*gamma(#2 + 1))",
        args_of(e));
}

const Function ORTHOGONAL_FUNCTIONS[] = {
    {"laguerre", 3, .latex = "L_{#1}^{(#2)}" OF("#3"), .real = true,
     .derivative = {NULL, NULL, "-laguerre(#1 - 1, #2 + 1, #3)"}, .special = laguerre_special, .expand = by_recurrence,
     .recurrence = {{1, -1}, "#3", "#1 + 1", "(#2 - #3)*laguerre(#1, #2, #3)", -1}, .value = laguerre_value,
     .near = {.far = "gamma(#1 + #2 + 1)*hyp1f1(-#1, #2 + 1, #3)/(gamma(#1 + 1)*gamma(#2 + 1))"}},
    {"hermite", 2, .latex = "H_{#1}" OF("#2"), .real = true, .derivative = {NULL, "2*#1*hermite(#1 - 1, #2)"},
     .special = hermite_special, .expand = by_recurrence, .recurrence = {{1}, "2*#1", "1", "2*#2*hermite(#1, #2)", -1},
     .value = hermite_value,
     .near = {.right = "2^#1*hyperu(-#1/2, 1/2, #2^2)",
              .far = "2^#1*sqrt(pi)*(hyp1f1(-#1/2, 1/2, #2^2)/gamma((1 - #1)/2) - "
                     "2*#2*hyp1f1((1 - #1)/2, 3/2, #2^2)/gamma(-#1/2))"}},
    {"pcfd", 2, .latex = "D_{#1}" OF("#2"), .real = true, .derivative = {NULL, "#2*pcfd(#1, #2)/2 - pcfd(#1 + 1, #2)"},
     .special = pcfd_special, .expand = by_recurrence, .recurrence = {{1}, "#1", "1", "#2*pcfd(#1, #2)"},
     .definition = PCFD_BY_HERMITE},
    {"gegenbauer", 3, .latex = "C_{#1}^{(#2)}" OF("#3"), .real_where = "1 + #3",
     .derivative = {NULL, NULL, "2*#2*gegenbauer(#1 - 1, #2 + 1, #3)"}, .special = gegenbauer_special,
     .expand = gegenbauer_expand,
     .recurrence = {{1, -1},
                    "4*#2*(#2 - 1)*(1 - #3^2)",
                    "(#1 + 1)*(#1 + 2*#2 - 1)",
                    "2*(2*#2 - 1)*(#2 - 1)*#3*gegenbauer(#1, #2, #3)",
                    -1},
     .value = gauss_kind_value, .near = {.rewrite = jacobi_near}},
    {"jacobip", 4, .latex = "P_{#1}^{(#2, #3)}" OF("#4"), .real_where = "1 + #4",
     .derivative = {NULL, NULL, NULL, "(#1 + #2 + #3 + 1)*jacobip(#1 - 1, #2 + 1, #3 + 1, #4)/2"},
     .special = jacobip_special, .expand = by_recurrence,
     .recurrence = {{1, -1, -1},
                    "(1 - #4^2)*(#1 + #2 + #3 + 1)",
                    "4*(#1 + 1)",
                    "2*(#2 - #3 + (#2 + #3)*#4)*jacobip(#1, #2, #3, #4)",
                    -1},
     .value = gauss_kind_value, .near = {.rewrite = jacobi_near}},
    {0},
};
