/* Undoing one power or function: kernel(u) = value becomes an equation for u. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/solve/isolation.h"
#include "algebra/zero.h"

enum { MOST_ROOTS = 1000 };

typedef struct {
    const char *name, *inverse, *mirror;
    const char *period; /* NULL for a function that takes each value once */
} Inverse;

static const Inverse INVERSES[] = {
    {"sin", "asin(#1)", "pi - asin(#1)", "2*pi"},
    {"cos", "acos(#1)", "-acos(#1)", "2*pi"},
    {"tan", "atan(#1)", NULL, "pi"},
    {"cot", "acot(#1)", NULL, "pi"},
    {"sec", "acos(1/#1)", "-acos(1/#1)", "2*pi"},
    {"csc", "asin(1/#1)", "pi - asin(1/#1)", "2*pi"},
    {"sinh", "asinh(#1)", NULL, "0"}, /* imaginary periods are left out */
    {"cosh", "acosh(#1)", "-acosh(#1)", "0"},
    {"tanh", "atanh(#1)", NULL, "0"},
    {"coth", "acoth(#1)", NULL, "0"},
    {"sech", "acosh(1/#1)", "-acosh(1/#1)", "0"},
    {"csch", "asinh(1/#1)", NULL, "0"},
    {"abs", "#1", "-#1", "0"},
    {"asin", "sin(#1)", NULL, NULL},
    {"acos", "cos(#1)", NULL, NULL},
    {"atan", "tan(#1)", NULL, NULL},
    {"acot", "cot(#1)", NULL, NULL},
    {"asec", "1/cos(#1)", NULL, NULL},
    {"acsc", "1/sin(#1)", NULL, NULL},
    {"asinh", "sinh(#1)", NULL, NULL},
    {"acosh", "cosh(#1)", NULL, NULL},
    {"atanh", "tanh(#1)", NULL, NULL},
    {"acoth", "coth(#1)", NULL, NULL},
    {"asech", "1/cosh(#1)", NULL, NULL},
    {"acsch", "1/sinh(#1)", NULL, NULL},
    {"lambertw", "#1*exp(#1)", NULL, NULL},
};

Expr short_exponential(Expr e) {
    List logarithms = find_parts(e, is_logarithm);
    Expr plain = exponential(e);
    return logarithms.count ? shorter(exponential(collect_in(e, logarithms, tidy)), plain) : plain;
}

Expr any_logarithm(Expr e) {
    List factors = factors_of(e);
    Expr exponents = e->cx->zero;
    for (int i = 0; i < factors.count; i++) {
        if (is_exp(factors.at[i])) {
            exponents = add(exponents, exponent_of(factors.at[i]));
            e = quo(e, factors.at[i]);
        }
    }
    return add(exponents, e->kind == POWER && e->args[0]->kind != SUM && e->args[1] != e->cx->minus_one &&
                                  (!is_integer(e->args[1]) || is_constant(e))
                              ? mul(e->args[1], logarithm(e->args[0]))
                          : e->kind == POWER && e->args[1] == e->cx->minus_one ? neg(logarithm(e->args[0]))
                                                                               : logarithm(e));
}

/* The power of each factor in turn, which is the power of the product where the factors are positive. */
static Expr power_by_factors(Expr value, Expr exponent) {
    List factors = list_copy(factors_of(value));
    if (looks_negative(value) && value->kind != SUM) {
        return power(value, exponent);
    }
    for (int i = 0; i < factors.count; i++) {
        factors.at[i] = power(base_of(factors.at[i]), tidy(mul(exponent_of(factors.at[i]), exponent)));
    }
    return mul_all(value->cx, factors);
}

static List complex_roots(Expr value, slong n) {
    Context *cx = value->cx;
    bool is_turned = n % 2 == 0 && apparent_sign(value) < 0;
    Expr size = any_root(is_turned ? neg(value) : value, n);
    List roots = {0};
    for (slong k = 0; k < n; k++) {
        push(&roots, mul(size, FORMULA("cos(#1) + I*sin(#1)", scale(cx->pi, 2 * k + is_turned, n))));
    }
    return roots;
}

/* As `any_root`, but without an I that the sign of an arbitrary symbol would cancel. */
static Expr real_looking_root(Expr value, slong n) {
    Expr plain = power(value, fraction(value->cx, 1, n));
    Expr root = any_root(value, n);
    return !is_constant(value) && depends(root, value->cx->imaginary) ? plain : shorter(root, plain);
}

List nth_roots(Isolation *s, Expr value, slong n) {
    if (n == 1 || is_0(value)) {
        return list_copy(LIST(value));
    }
    if (wants_complex_roots(s)) {
        if (n > MOST_ROOTS) {
            fail(value->cx, STATUS_LIMIT, "the equation has more than %d roots", MOST_ROOTS);
        }
        return complex_roots(value, n);
    }
    s->misses_some = s->misses_some || n > 2;
    if (n % 2 && s->branches == BRANCHES_REAL) {
        Expr exponent = fraction(value->cx, 1, n);
        return list_copy(LIST(power(value, exponent), neg(power(neg(value), exponent))));
    }
    Expr root = real_looking_root(value, n);
    root = n == 2 ? shorter(root, inv(real_looking_root(inv(value), n))) : root;
    return n % 2 ? list_copy(LIST(root)) : list_copy(LIST(root, neg(root)));
}

bool invert_power(Isolation *s, Expr base, Expr exponent, Expr value) {
    slong p = 0;
    slong q = 0;
    if (is_0(value)) {
        return known_sign(exponent) < 0 || find_candidates(s, base);
    }
    if (!as_small_fraction(exponent, &p, &q) || (q > 1 && !wants_complex_roots(s))) {
        Expr reciprocal = tidy(inv(exponent));
        s->misses_some = s->has_spurious = true;
        return find_candidates(s, sub(base, shorter(power(value, reciprocal), power_by_factors(value, reciprocal))));
    }
    List roots = nth_roots(s, p < 0 ? inv(value) : value, FLINT_ABS(p));
    bool complete = true;
    s->has_spurious = s->has_spurious || q > 1;
    for (int i = 0; i < roots.count; i++) {
        complete = find_candidates(s, sub(base, power_si(roots.at[i], q))) && complete;
    }
    return complete;
}

typedef struct {
    const char *text;
    Expr value;
} Preimage;

static bool take_preimage(void *data) {
    Preimage *preimage = data;
    preimage->value = FORMULA(preimage->text, preimage->value);
    return true;
}

/* A pole of the inverse is a value that the function never takes. */
static bool isolate_argument(Isolation *s, Expr argument, const char *inverse, Expr value, Expr shift) {
    Preimage preimage = {inverse, value};
    if (!attempt(value->cx, WORK_UNLIMITED, take_preimage, &preimage)) {
        return value->cx->status == STATUS_UNDEFINED;
    }
    return find_candidates(s, sub(argument, add(preimage.value, shift)));
}

static bool invert_function(Isolation *s, const Inverse *f, Expr argument, Expr value) {
    Expr period = f->period ? FORMULA(f->period, value) : value->cx->zero;
    Expr shift = s->turns ? mul(s->turns, period) : value->cx->zero;
    s->misses_some = s->misses_some || f->period;
    s->has_spurious = s->has_spurious || !f->period;
    /* A circular function is its own mirror image at its extremes. */
    bool has_mirror = f->mirror && (is_0(period) || (wants_mirrors(s) && !is_1(value) && !is_1(neg(value))));
    return isolate_argument(s, argument, f->inverse, value, shift) &&
           (!has_mirror || isolate_argument(s, argument, f->mirror, value, shift));
}

static bool invert_exponential(Isolation *s, Expr kernel, Expr value) {
    if (is_0(value)) {
        return !depends(kernel->args[0], s->x) || invert_power(s, kernel->args[0], kernel->args[1], value);
    }
    s->misses_some = true;
    if (depends(kernel->args[0], s->x)) {
        return find_candidates(s, sub(mul(kernel->args[1], logarithm(kernel->args[0])), any_logarithm(value)));
    }
    return !is_0(kernel->args[0]) &&
           find_candidates(s, sub(kernel->args[1], quo(any_logarithm(value), logarithm(kernel->args[0]))));
}

bool invert(Isolation *s, Expr kernel, Expr value) {
    if (kernel == s->x) {
        push_new(&s->candidates, value);
        return true;
    }
    if (kernel->kind == SUM) {
        return find_candidates(s, sub(kernel, value));
    }
    if (kernel->kind == POWER) {
        return depends(kernel->args[1], s->x) ? invert_exponential(s, kernel, value)
                                              : invert_power(s, kernel->args[0], kernel->args[1], value);
    }
    if (is_logarithm(kernel)) {
        return find_candidates(s, sub(kernel->args[0], short_exponential(value)));
    }
    if (is_call(kernel, "atan2")) {
        s->has_spurious = true;
        return find_candidates(s, FORMULA("#1*cos(#3) - #2*sin(#3)", kernel->args[0], kernel->args[1], value));
    }
    for (size_t i = 0; i < sizeof INVERSES / sizeof *INVERSES; i++) {
        if (is_call(kernel, INVERSES[i].name) && depends(kernel->args[0], s->x)) {
            return invert_function(s, INVERSES + i, kernel->args[0], value);
        }
    }
    return false;
}
