/* The integrals that define special functions: a power of x times an exponential, a sine or a binomial.
 * Source: the NIST Digital Library of Mathematical Functions, chapters 6 to 8 and 15. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate/methods.h"
#include "core/facts.h"
#include "core/traverse.h"

enum { MOST_STEPS = 12 };

/* x^(degree - 1)*kernel(a + b*x^n), and order = degree/n. */
typedef struct {
    Expr x, degree, order, z; /* z is b*x^n */
    Binomial inner;
} Moment;

static bool is_general_function(Expr e) {
    return is_call(e, "gammainc") || is_call(e, "hyp1f1") || is_call(e, "hyp2f1") || is_call(e, "hyper");
}

bool has_general_function(Expr e) { return find_part(e, is_general_function) != NULL; }

static bool is_pole_of_gamma(Expr e) { return is_integer(e) && number_sign(e) <= 0; }

static bool read_moment(Moment *moment, Expr argument, Expr degree, Expr x) {
    if (!read_binomial(&moment->inner, collect_in(argument, LIST(x), tidy), x)) {
        return false;
    }
    moment->x = x;
    moment->degree = degree;
    moment->order = short_expr(rat(quo(degree, moment->inner.n)));
    moment->z = mul(moment->inner.b, power(x, moment->inner.n));
    return true;
}

/* The direction, 1 or -1, from a small half-integer order to 1/2; else 0. */
static int way_to_half(Moment m) {
    slong steps = 0;
    if (!as_small(sub(m.x->cx->half, m.order), &steps) || FLINT_ABS(steps) > MOST_STEPS) {
        return 0;
    }
    return (steps > 0) - (steps < 0);
}

static Moment with_order_moved(Moment m, int step) {
    m.order = add_si(m.order, step);
    m.degree = add(m.degree, mul_si(m.inner.n, step));
    return m;
}

/* Integration by parts. A step up takes the kernel and the next moment of its derivative; a step down
 * takes the kernel's primitive and the previous moment of that. */
static Expr by_parts(Moment m, int step, Expr kernel_or_primitive, Expr neighbour) {
    Expr factor = mul(m.inner.b, m.inner.n);
    if (step > 0) {
        return FORMULA("(#1^#2*#3 - #4*#5)/#2", m.x, m.degree, kernel_or_primitive, factor, neighbour);
    }
    return FORMULA("(#1^#2*#3 - #2*#5)/#4", m.x, sub(m.degree, m.inner.n), kernel_or_primitive, factor, neighbour);
}

static Expr exponential_moment(Moment m) {
    int step = way_to_half(m);
    if (step) {
        return by_parts(m, step, exponential(m.z), exponential_moment(with_order_moved(m, step)));
    }

    bool decays = apparent_sign(m.inner.b) < 0;
    Expr rise = power(m.x, m.degree);
    if (is_0(m.order)) {
        return quo(CALL("ei", m.z), m.inner.n);
    }
    if (m.order == m.x->cx->half) {
        Expr root = short_root(decays ? neg(m.inner.b) : m.inner.b);
        return FORMULA("sqrt(pi)*#1/(#2*#3)", CALL(decays ? "erf" : "erfi", mul(root, rise)), root, m.inner.n);
    }
    if (!decays && !is_pole_of_gamma(m.order)) {
        return FORMULA("#1*hyp1f1(#2, #2 + 1, #3)/#4", rise, m.order, m.z, m.degree);
    }
    /* Without the complete gamma function, the result would jump at x = 0. */
    bool crosses_zero = is_integer(m.degree) && number_sign(m.degree) > 0 && number_sign(m.inner.n) > 0;
    Expr tail = FORMULA(crosses_zero ? "gamma(#1) - gammainc(#1, -#2)" : "-gammainc(#1, -#2)", m.order, m.z);
    return FORMULA("#1*#2/(#3*(-#4)^#5)", rise, tail, m.inner.n, m.z, m.order);
}

/* For sin(z) or cos(z) alone. */
static Expr wave_moment(Moment m, bool is_sine) {
    int step = way_to_half(m);
    if (step) {
        int sign = is_sine ? step : -step;
        Expr shown = step > 0 ? CALL(is_sine ? "sin" : "cos", m.z) : mul_si(CALL(is_sine ? "cos" : "sin", m.z), sign);
        return by_parts(m, step, shown, mul_si(wave_moment(with_order_moved(m, step), !is_sine), sign));
    }
    Expr rise = power(m.x, m.degree);
    if (is_0(m.order)) {
        return quo(is_sine ? CALL("si", m.z) : CALL("ci", looks_negative(m.z) ? neg(m.z) : m.z), m.inner.n);
    }
    if (m.order == m.x->cx->half) {
        int sign = looks_negative(m.inner.b) ? -1 : 1;
        Expr root = mul(short_root(mul_si(m.inner.b, sign)), FORMULA("sqrt(2/pi)", m.x));
        Expr fresnel = CALL(is_sine ? "fresnels" : "fresnelc", mul(root, rise));
        return quo(mul_si(fresnel, is_sine ? 2 * sign : 2), mul(root, m.inner.n));
    }
    if (is_pole_of_gamma(m.order)) {
        return NULL;
    }
    return FORMULA(is_sine ? "#1*#3*hyper([(#2 + 1)/2], [3/2, (#2 + 3)/2], -#3^2/4)/(#4 + #5)"
                           : "#1*hyper([#2/2], [1/2, #2/2 + 1], -#3^2/4)/#4",
                   rise, m.order, m.z, m.degree, m.inner.n);
}

static Expr shifted_wave_moment(Moment m, bool is_sine) {
    Expr sine = wave_moment(m, true);
    if (!sine) {
        return NULL;
    }
    return FORMULA(is_sine ? "cos(#1)*#2 + sin(#1)*#3" : "cos(#1)*#3 - sin(#1)*#2", m.inner.a, sine,
                   wave_moment(m, false));
}

/* The series about 0 or about infinity, whichever is real where the binomial is positive. */
static Expr binomial_moment(Moment m, Expr kernel) {
    Expr p = kernel->args[1];
    Expr far_order = short_expr(rat(neg(add(m.order, p))));
    bool is_far = apparent_sign(m.inner.a) < 0 && apparent_sign(m.inner.b) > 0;
    is_far = is_pole_of_gamma(m.order) || (is_far && !is_pole_of_gamma(far_order));
    Expr order = is_far ? far_order : m.order;
    bool is_elementary =
        is_number(p) && is_number(m.order) && (is_integer(p) || is_integer(m.order) || is_integer(far_order));
    if (is_0(m.inner.a) || is_pole_of_gamma(order) || is_elementary) {
        return NULL;
    }
    Expr ratio = is_far ? quo(m.inner.a, m.z) : quo(m.z, m.inner.a);
    Expr outside = !is_far && (is_positive(m.inner.a) || is_integer(p)) ? power(m.inner.a, p)
                                                                        : quo(kernel, power(add_si(ratio, 1), p));
    return FORMULA("#1*#2*hyp2f1(-#3, #4, #4 + 1, -#5)/#6", power(m.x, m.degree), outside, p, order, ratio,
                   tidy(mul_si(mul(order, m.inner.n), is_far ? -1 : 1)));
}

/* x^(d - 1)*exp(c - p^2*x^(2*d) - q^2*x^(-2*d)) comes from the error functions of p*x^d + q/x^d and p*x^d - q/x^d. */
static Expr two_sided_moment(Expr exponent, Expr degree, Expr x) {
    Expr moving = NULL;
    Expr c = constant_term(collect_in(exponent, LIST(x), tidy), x, &moving);
    Binomial sides[2];
    if (moving->kind != SUM || moving->count != 2 || !read_binomial(sides, moving->args[0], x) ||
        !read_binomial(sides + 1, moving->args[1], x) || !is_0(add(sides[0].n, sides[1].n))) {
        return NULL;
    }
    int own = sides[0].n != mul_si(degree, 2);
    if (sides[own].n != mul_si(degree, 2)) {
        return NULL;
    }
    return FORMULA("sqrt(pi)*exp(#5)*(exp(2*#1*#2)*erf(#1*#3 + #2/#3) + exp(-2*#1*#2)*erf(#1*#3 - #2/#3))/(4*#1*#4)",
                   short_root(neg(sides[own].b)), short_root(neg(sides[!own].b)), power(x, degree), degree, c);
}

/* x^(d - 1)*pFq(z) gains the parameters d/n above and d/n + 1 below. */
static Expr series_moment(Expr above, Expr below, Expr z, Expr degree, Expr x) {
    Moment m;
    if (depends(above, x) || depends(below, x) || !read_moment(&m, z, degree, x) || !is_0(m.inner.a) ||
        is_pole_of_gamma(m.order)) {
        return NULL;
    }
    List upper = list_copy(args_of(above));
    List lower = list_copy(args_of(below));
    push(&upper, m.order);
    push(&lower, add_si(m.order, 1));
    return quo(mul(power(x, degree), CALL("hyper", tuple(x->cx, upper), tuple(x->cx, lower), m.z)), degree);
}

/* A function as terms [factor, above, below, z], each a power times a hypergeometric series. */
static const struct {
    const char *name, *terms;
} SERIES[] = {
    {"hyper", "[[1, #1, #2, #3]]"},
    {"hyp0f1", "[[1, [], [#1], #2]]"},
    {"hyp1f1", "[[1, [#1], [#2], #3]]"},
    {"hyp2f1", "[[1, [#1, #2], [#3], #4]]"},
    {"besselj", "[[#2^#1/(2^#1*gamma(#1 + 1)), [], [#1 + 1], -#2^2/4]]"},
    {"besseli", "[[#2^#1/(2^#1*gamma(#1 + 1)), [], [#1 + 1], #2^2/4]]"},
    {"airyai", "[[1/(3^(2/3)*gamma(2/3)), [], [2/3], #1^3/9], [-#1/(3^(1/3)*gamma(1/3)), [], [4/3], #1^3/9]]"},
    {"airybi", "[[1/(3^(1/6)*gamma(2/3)), [], [2/3], #1^3/9], [3^(1/6)*#1/gamma(1/3), [], [4/3], #1^3/9]]"},
};

static Expr hypergeometric_moment(Expr kernel, const char *series, Expr degree, Expr x) {
    Expr terms = formula(series, args_of(kernel));
    Expr sum = x->cx->zero;
    for (int i = 0; i < terms->count && sum; i++) {
        const Expr *term = terms->args[i]->args;
        Expr order = tidy(quo(mul(diff(term[0], x), x), term[0]));
        Expr part = depends(order, x) ? NULL : series_moment(term[1], term[2], term[3], add(degree, order), x);
        sum = part ? add(sum, mul(quo(term[0], power(x, order)), part)) : NULL;
    }
    return sum;
}

static Expr integrate_moment(Expr kernel, Expr degree, Expr x) {
    Moment moment;
    if (kernel->kind == POWER && !depends(kernel->args[0], x)) {
        Expr exponent = mul(kernel->args[1], logarithm(kernel->args[0]));
        return read_moment(&moment, exponent, degree, x) ? mul(exponential(moment.inner.a), exponential_moment(moment))
                                                         : two_sided_moment(exponent, degree, x);
    }
    if (is_call(kernel, "sin") || is_call(kernel, "cos")) {
        return read_moment(&moment, kernel->args[0], degree, x) ? shifted_wave_moment(moment, is_call(kernel, "sin"))
                                                                : NULL;
    }
    if (is_call(kernel, "polylog") && is_0(degree) && !depends(kernel->args[0], x)) {
        bool is_monomial = read_moment(&moment, kernel->args[1], degree, x) && is_0(moment.inner.a);
        return is_monomial ? FORMULA("polylog(#1 + 1, #2)/#3", kernel->args[0], moment.z, moment.inner.n) : NULL;
    }
    for (size_t i = 0; i < sizeof SERIES / sizeof *SERIES; i++) {
        if (is_call(kernel, SERIES[i].name)) {
            return hypergeometric_moment(kernel, SERIES[i].terms, degree, x);
        }
    }
    bool is_power = kernel->kind == POWER && !depends(kernel->args[1], x);
    return is_power && read_moment(&moment, kernel->args[0], degree, x) ? binomial_moment(moment, kernel) : NULL;
}

/* e in the variable u = slope*x + offset, which is written x again. */
static Expr integrate_about(Expr e, Expr u, Expr x) {
    Expr slope = diff(u, x);
    Expr t = dummy(x->cx);
    Expr inverse = quo(sub(t, subs(u, x, x->cx->zero)), slope);
    List factors = factors_of(e);
    Expr degree = x->cx->one;
    Expr kernel = x->cx->one;
    for (int i = 0; i < factors.count; i++) {
        if (base_of(factors.at[i]) == u && !depends(exponent_of(factors.at[i]), x)) {
            degree = add(degree, exponent_of(factors.at[i]));
        } else {
            kernel = mul(kernel, subs(factors.at[i], x, inverse));
        }
    }
    Expr weight = constant_factor(kernel, t, &kernel);
    Expr result = integrate_moment(kernel, degree, t);
    return result ? quo(mul(weight, subs(result, t, u)), slope) : NULL;
}

/* The linear function about which a factor is symmetric or singular, or NULL. */
static Expr centre_of(Expr factor, Expr x) {
    Poly above;
    Poly below;
    Expr argument = factor->kind == CALL          ? factor->args[0]
                    : depends(base_of(factor), x) ? base_of(factor)
                                                  : exponent_of(factor);
    if (linear_slope(argument, x)) {
        return argument == base_of(factor) ? argument : NULL;
    }
    if (!is_rational_in(argument, x) || !poly_fraction(&above, &below, rat(argument), x)) {
        return NULL;
    }
    Poly p = below.degree > 0 ? below : above;
    while (p.degree > 1) {
        p = poly_diff(p);
    }
    return p.degree == 1 ? primitive_expr(poly_monic(p), x) : NULL;
}

Expr special_integral(Expr e, Expr x) {
    Expr weight = constant_factor(e, x, &e);
    List factors = factors_of(e);
    List centres = list_copy(LIST(x));
    for (int i = 0; i < factors.count && factors.count <= 2; i++) {
        Expr centre = centre_of(factors.at[i], x);
        if (centre) {
            push_new(&centres, centre);
        }
    }
    for (int i = 0; i < centres.count && factors.count <= 2; i++) {
        Expr result = integrate_about(e, centres.at[i], x);
        if (result) {
            return mul(weight, result);
        }
    }
    return NULL;
}

Expr integrate_special(Integrand f) { return special_integral(f.e, f.x); }
