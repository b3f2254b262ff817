/* Legendre functions of the first and second kind on the cut plane of Ferrers (DLMF 14.3). */
#include "algebra/rewrite.h"
#include "core/traverse.h"
#include "functions/families.h"

#include ARB_HEADER(acb_hypgeom.h)

#define DEGREE_SLOPE(f) "(#1 + 1)*(#2*" f "(#1, #2) - " f "(#1 + 1, #2))/(1 - #2^2)"
#define ORDER_SLOPE(f) "((#1 + 1)*#3*" f "(#1, #2, #3) - (#1 - #2 + 1)*" f "(#1 + 1, #2, #3))/(1 - #3^2)"
#define DEGREE_RECURRENCE(f)                                                                                           \
    { {1}, "#1", "#1 + 1", "(2*#1 + 1)*#2*" f "(#1, #2)" }
#define ORDER_RECURRENCE(f)                                                                                            \
    { {1}, "#1 + #2", "#1 - #2 + 1", "(2*#1 + 1)*#3*" f "(#1, #2, #3)" }

static Expr polynomial(slong n, Expr z) { return FORMULA("gegenbauer(#1, 1/2, #2)", integer(z->cx, n), z); }

/* Q is P*atanh less a polynomial (DLMF 14.7.2 to 14.7.4). */
static Expr second_kind(slong n, Expr z) {
    Expr t = dummy(z->cx);
    Expr rest = z->cx->zero;
    for (slong k = n - 1, j = 0; k >= 0; k -= 2, j++) {
        rest = add(rest, scale(polynomial(k, t), 2 * k + 1, (2 * j + 1) * (n - j)));
    }
    return sub(mul(polynomial(n, z), CALL("atanh", z)), subs(expand(rest), t, z));
}

/* (-1)^m (1 - z^2)^(m/2) times the derivative of order m. */
static Expr associated(Expr (*function)(slong, Expr), slong n, slong m, Expr z) {
    Expr t = dummy(z->cx);
    Expr derivative = function(n, t);
    for (slong k = 0; k < m; k++) {
        derivative = together(diff(derivative, t));
    }
    return FORMULA("(-1)^#1*(1 - #2^2)^(#1/2)*#3", integer(z->cx, m), z, subs(derivative, t, z));
}

/* The value at 0 (DLMF 14.5.1, 14.5.3). */
static Expr at_zero(bool is_first_kind, Expr n, Expr m) {
    Expr shared = reciprocal_gamma(FORMULA("(#1 - #2)/2 + 1", n, m));
    if (is_first_kind) {
        return MUL(shared, FORMULA("2^#1*sqrt(pi)", m), reciprocal_gamma(FORMULA("(1 - #1 - #2)/2", n, m)));
    }
    return mul(shared, FORMULA("-2^(#2 - 1)*sqrt(pi)*sin((#1 + #2)*pi/2)*gamma((#1 + #2 + 1)/2)", n, m));
}

static Expr legendrep_special(List arguments) {
    Expr degree = arguments.at[0];
    Expr order = arguments.count == 3 ? arguments.at[1] : degree->cx->zero;
    Expr z = arguments.at[arguments.count - 1];
    slong n = 0;
    slong m = 0;
    if (arguments.count == 3 && is_0(order)) {
        return CALL("legendrep", degree, z);
    }
    if (is_integer_in(degree, -LARGEST_SHIFT, LARGEST_SHIFT, &n) && is_integer_in(order, 0, LARGEST_SHIFT, &m)) {
        n = n < 0 ? -n - 1 : n;
        return m ? associated(polynomial, n, m, z) : polynomial(n, z);
    }
    if (is_1(z) && (is_integer(order) || number_sign(order) < 0)) {
        return integer(z->cx, is_0(order));
    }
    return is_0(z) ? at_zero(true, degree, order) : NULL;
}

static Expr legendreq_special(List arguments) {
    enum { LARGEST_CLOSED_ORDER = 8 };
    Expr degree = arguments.at[0];
    Expr order = arguments.count == 3 ? arguments.at[1] : degree->cx->zero;
    Expr z = arguments.at[arguments.count - 1];
    slong n = 0;
    slong m = 0;
    if (arguments.count == 3 && is_0(order)) {
        return CALL("legendreq", degree, z);
    }
    if (is_0(order) && is_nonpositive_integer(add_si(degree, 1))) {
        fail(z->cx, STATUS_UNDEFINED, "legendreq has no value where its degree is a negative integer");
    }
    if (is_1(z) && is_integer(order)) {
        fail_at_pole("legendreq", z);
    }
    if (is_integer_in(degree, 0, LARGEST_SHIFT, &n) && is_integer_in(order, 0, LARGEST_CLOSED_ORDER, &m)) {
        return m ? associated(second_kind, n, m, z) : second_kind(n, z);
    }
    return is_0(z) && !is_nonpositive_integer(ADD(degree, order, z->cx->one)) ? at_zero(false, degree, order) : NULL;
}

/* The recurrence must not step on to the poles where n + m is a negative integer. */
static Expr legendreq_expand(Expr e) {
    return is_nonpositive_integer(add(e->args[0], e->args[1])) ? NULL : by_recurrence(e);
}

static const char *legendreq_wronskian(Expr e, Expr other) {
    if (!is_step_below(e, other, "legendrep")) {
        return NULL;
    }
    if (e->count == 2) {
        return "legendrep(#1, #2)*legendreq(#1 - 1, #2) - 1/#1";
    }
    return is_nonpositive_integer(add(e->args[0], e->args[1])) ||
                   is_nonpositive_integer(formula("#1 - #2 + 1", args_of(e)))
               ? NULL
               : "legendrep(#1, #2, #3)*legendreq(#1 - 1, #2, #3) - gamma(#1 + #2)/gamma(#1 - #2 + 1)";
}

static void value_by_arb(acb_t result, Arguments z) {
    acb_t zero;
    acb_init(zero);
    slong last = z.call->count - 1;
    (is_call(z.call, "legendrep") ? acb_hypgeom_legendre_p : acb_hypgeom_legendre_q)(
        result, z.at, last == 2 ? z.at + 1 : zero, z.at + last, 0, z.precision);
    acb_clear(zero);
}

static void legendre_value(acb_t result, Arguments z) { value_by_degree(result, value_by_arb, z); }

/* At 1, -1 and infinity, P is a 2F1 and Q is a combination of P at z and -z (DLMF 14.3.1, 14.9). */
static Expr legendre_near(Expr e, const Approach *approach) {
    Expr point = approach->points.at[e->count - 1];
    if (!is_1(point) && point != e->cx->minus_one && !infinite_sign(point)) {
        return NULL;
    }
    Expr m = e->count == 3 ? e->args[1] : e->cx->zero;
    const char *form = "(1 + #3)^(#2/2)*hyp2f1(-#1, #1 + 1, 1 - #2, (1 - #3)/2)/((1 - #3)^(#2/2)*gamma(1 - #2))";
    if (is_call(e, "legendreq")) {
        form = "pi*(cos(pi*(#1 + #2))*legendrep(#1, #2, #3) - legendrep(#1, #2, -#3))/(2*sin(pi*(#1 + #2)))";
    } else if (is_integer(m) && number_sign(m) > 0) {
        form = "(-1)^#2*gamma(#1 + #2 + 1)*legendrep(#1, -#2, #3)/gamma(#1 - #2 + 1)";
    }
    return FORMULA(form, e->args[0], m, e->args[e->count - 1]);
}

const Function LEGENDRE_FUNCTIONS[] = {
    {"legendrep", 2, .latex = "P_{#1}" OF("#2"), .real_where = "1 - #2^2",
     .derivative = {NULL, DEGREE_SLOPE("legendrep")}, .special = legendrep_special, .expand = by_recurrence,
     .recurrence = DEGREE_RECURRENCE("legendrep"), .value = legendre_value, .near = {.rewrite = legendre_near}},
    {"legendreq", 2, .latex = "Q_{#1}" OF("#2"), .real_where = "1 - #2^2",
     .derivative = {NULL, DEGREE_SLOPE("legendreq")}, .special = legendreq_special, .expand = by_recurrence,
     .recurrence = DEGREE_RECURRENCE("legendreq"), .wronskian = legendreq_wronskian, .value = legendre_value,
     .near = {.rewrite = legendre_near}},
    {"legendrep", 3, .latex = "P_{#1}^{#2}" OF("#3"), .real_where = "1 - #3^2",
     .derivative = {NULL, NULL, ORDER_SLOPE("legendrep")}, .special = legendrep_special, .expand = by_recurrence,
     .recurrence = ORDER_RECURRENCE("legendrep"), .value = legendre_value, .near = {.rewrite = legendre_near}},
    {"legendreq", 3, .latex = "Q_{#1}^{#2}" OF("#3"), .real_where = "1 - #3^2",
     .derivative = {NULL, NULL, ORDER_SLOPE("legendreq")}, .special = legendreq_special, .expand = legendreq_expand,
     .recurrence = ORDER_RECURRENCE("legendreq"), .wronskian = legendreq_wronskian, .value = legendre_value,
     .near = {.rewrite = legendre_near}},
    {0},
};
