/* Substitutions that solve for x: a root of a linear fraction or of a binomial, an exponential, a logarithm. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "calculus/integrate/angles.h"
#include "core/function.h"
#include "core/traverse.h"

enum { LARGEST_ROOT = 24 };

/* The least q that makes the powers of `base` among the parts whole powers of its q-th root. */
static slong common_root(List parts, Expr base) {
    Expr step = base->cx->one;
    for (int i = 0; i < parts.count; i++) {
        if (is_radical(parts.at[i]) && parts.at[i]->args[0] == base) {
            step = number_gcd(step, parts.at[i]->args[1]);
        }
    }
    slong q = 0;
    return as_small(inv(step), &q) && q <= LARGEST_ROOT ? q : 0;
}

Expr with_root(Expr e, Expr base, slong q, Expr root, Expr x) {
    List parts = dependent_parts(e, x);
    List from = {0};
    List to = {0};
    for (int i = 0; i < parts.count; i++) {
        if (is_radical(parts.at[i]) && parts.at[i]->args[0] == base && is_integer(mul_si(parts.at[i]->args[1], q))) {
            push(&from, parts.at[i]);
            push(&to, power(root, mul_si(parts.at[i]->args[1], q)));
        }
    }
    return subs_all(e, from, to);
}

/* x from (a x + b)/(c x + d) = value, or NULL if u has another form. */
static Expr invert_linear_fraction(Expr u, Expr x, Expr value) {
    Poly above;
    Poly below;
    if (!is_rational_in(u, x) || !poly_fraction(&above, &below, rat(u), x) ||
        FLINT_MAX(above.degree, below.degree) != 1) {
        return NULL;
    }
    return FORMULA("(#4*#5 - #2)/(#1 - #3*#5)", rat_expr(poly_coefficient(above, 1)), rat_expr(above.at[0]),
                   rat_expr(poly_coefficient(below, 1)), rat_expr(below.at[0]), value);
}

static Expr expand_radicand(Expr e, void *data) {
    return is_radical(e) && depends(e, data) && is_polynomial_in(e->args[0], data)
               ? power(expand(e->args[0]), e->args[1])
               : NULL;
}

Expr integrate_linear_radical(Integrand f) {
    List parts = find_part(f.e, is_radical) ? dependent_parts(f.e, f.x) : (List){0};
    Expr t = new_variable(f);
    for (int i = parts.count - 1; i >= 0; i--) {
        Expr base = base_of(parts.at[i]);
        slong q = is_radical(parts.at[i]) ? common_root(parts, base) : 0;
        Expr inverse = q ? invert_linear_fraction(base, f.x, power_si(t, q)) : NULL;
        if (inverse) {
            Expr g = subs_all(with_root(f.e, base, q, t, f.x), LIST(base, f.x), LIST(power_si(t, q), inverse));
            g = transform(mul(g, diff(inverse, t)), expand_radicand, (void *)t);
            return integral_at(f, g, t, power(base, fraction(t->cx, 1, q)));
        }
    }
    return NULL;
}

bool read_binomial(Binomial *binomial, Expr e, Expr x) {
    Expr term = NULL;
    binomial->a = constant_term(e, x, &term);
    binomial->b = constant_factor(term, x, &term);
    binomial->n = exponent_of(term);
    return base_of(term) == x && !depends(binomial->n, x);
}

/* Chebyshev's third case: with t^q = (a + b x^n)/x^n, we have x^n = a/(t^q - b). The other two are those of
 * t = x^n and of linear radicals. */
Expr integrate_binomial_radical(Integrand f) {
    List parts = find_part(f.e, is_radical) ? dependent_parts(f.e, f.x) : (List){0};
    Expr t = new_variable(f);
    for (int i = 0; i < parts.count; i++) {
        Expr base = base_of(parts.at[i]);
        Binomial binomial;
        slong q = is_radical(parts.at[i]) ? common_root(parts, base) : 0;
        if (!q || !read_binomial(&binomial, base, f.x) || is_0(binomial.a) || is_1(binomial.n)) {
            continue;
        }
        Expr unit = power(f.x, scale(binomial.n, 1, q));
        Expr gap = sub(power_si(t, q), binomial.b);
        Expr g = together(mul(with_root(f.e, base, q, mul(t, unit), f.x), f.x));
        g = in_terms_of(g, power(f.x, binomial.n), quo(binomial.a, gap), f.x);
        if (!depends(g, f.x) && is_rational_in(g, t)) {
            g = quo(mul_si(mul(g, power_si(t, q - 1)), -q), mul(binomial.n, gap));
            return integral_at(f, g, t, quo(power(base, fraction(t->cx, 1, q)), unit));
        }
    }
    return NULL;
}

static Expr hyperbolic_as_exponentials(Expr e, void *x) {
    if (!is_hyperbolic_ratio(e) || !linear_slope(e->args[0], x)) {
        return NULL;
    }
    return transform(formula(e->function->expansion, args_of(e)), hyperbolic_as_exponentials, x);
}

Expr in_one_exponential(Expr e, Expr x, Expr t, Expr *rate) {
    e = find_part(e, is_hyperbolic_ratio) ? transform(e, hyperbolic_as_exponentials, (void *)x) : e;
    List parts = dependent_parts(e, x);
    List powers = {0};
    List rates = {0};
    for (int i = 0; i < parts.count; i++) {
        Expr part = parts.at[i];
        Expr slope = part->kind == POWER && !depends(part->args[0], x) ? linear_slope(part->args[1], x) : NULL;
        if (slope) {
            push(&powers, part);
            push(&rates, mul(slope, logarithm(part->args[0])));
        }
    }
    *rate = powers.count ? common_rate(rates) : NULL;
    for (int i = 0; i < powers.count && *rate; i++) {
        rates.at[i] = mul(subs(powers.at[i], x, x->cx->zero), power(t, normal(quo(rates.at[i], *rate))));
    }
    return *rate ? subs_all(e, powers, rates) : NULL;
}

Expr integrate_in_exponential(Integrand f) {
    Expr t = new_variable(f);
    Expr rate = NULL;
    Expr g = in_one_exponential(f.e, f.x, t, &rate);
    return !g || depends(g, f.x)
               ? NULL
               : or_no_closed_form(f, integral_at(f, quo(g, mul(rate, t)), t, exponential(mul(rate, f.x))));
}

/* x^s*g(log(x)) is exp((s + 1)*t)*g(t) in t = log(x); likewise for log(c*x^n). */
Expr integrate_in_logarithm(Integrand f) {
    List parts = dependent_parts(f.e, f.x);
    Binomial monomial;
    for (int i = parts.count - 1; i >= 0; i--) {
        Expr u = parts.at[i];
        if (!is_call(u, "log") || !read_binomial(&monomial, u->args[0], f.x) || !is_0(monomial.a)) {
            continue;
        }
        Expr t = new_variable(f);
        Expr outside = NULL;
        Expr g = constant_factor(subs(f.e, u, t), f.x, &outside);
        if (!is_1(outside) && (base_of(outside) != f.x || depends_on_any(exponent_of(outside), LIST(t, f.x)))) {
            return NULL;
        }
        outside = mul(outside, f.x);
        Expr rate = is_1(outside) ? t->cx->zero : quo(exponent_of(outside), monomial.n);
        Expr result = integral_at(f, quo(mul(g, exponential(mul(rate, t))), monomial.n), t, u);
        return result ? distribute(mul(result, quo(outside, power(u->args[0], rate))), f.x) : NULL;
    }
    return NULL;
}

/* exp(a*x)*g(exp(r*x)) is t^(a/r)*g(t) in t = exp(r*x), up to a factor that is 1 on the real line. */
Expr integrate_exponential_moment(Integrand f) {
    List factors = factors_of(f.e);
    Expr t = new_variable(f);
    for (int i = 0; i < factors.count; i++) {
        Expr growth = factors.at[i];
        Expr slope = is_exp(growth) ? linear_slope(exponent_of(growth), f.x) : NULL;
        Expr rate = NULL;
        Expr g = slope ? in_one_exponential(quo(f.e, growth), f.x, t, &rate) : NULL;
        if (g && !depends(g, f.x)) {
            Expr moment = power(t, tidy(quo(slope, rate)));
            Expr result = subintegral(f, quo(mul(moment, g), mul(rate, t)), t);
            return result ? mul(growth, subs(distribute(quo(result, moment), t), t, exponential(mul(rate, f.x))))
                          : NULL;
        }
    }
    return NULL;
}
