/* Equations in several logarithms, exponentials or symbolic powers. All are brought to u^n*exp(R) = M, with
 * n and M constant. If R is constant that is an equation for u. If R = b*u^k + c, then w = b*k*u^k/n has
 * w*exp(w) constant, which is Lambert's equation (Corless, Gonnet, Hare, Jeffrey and Knuth, 1996). */
#include "algebra/rewrite.h"
#include "algebra/solve/isolation.h"
#include "algebra/zero.h"

enum { LARGEST_EXACT_W = 8 };

static Rat plain(Expr e) { return rat_in(e, FORM_PLAIN); }

/* The values as coprime integer multiples of one unit, which is returned; NULL if their ratios are not numbers. */
static Rat common_unit(List *multiples, const Rat *values, int count) {
    Expr divisor = rat_context(values[0])->zero;
    for (int i = 0; i < count; i++) {
        Rat ratio = rat_div(values[i], values[0]);
        if (!rat_is_number(ratio)) {
            return NULL;
        }
        push(multiples, rat_expr(ratio));
        divisor = number_gcd(divisor, multiples->at[i]);
    }
    for (int i = 0; i < count; i++) {
        multiples->at[i] = quo(multiples->at[i], divisor);
    }
    return rat_mul(values[0], plain(divisor));
}

bool integer_combination(List *multiples, Expr *rest, Rat r, List kernels) {
    Context *cx = rat_context(r);
    Terms terms = rat_collect(r, kernels);
    Rat *coefficients = NEW(cx, Rat, kernels.count);
    Rat remainder = rat_si(cx, 0);
    int found = 0;
    for (int i = 0; i < terms.count; i++) {
        int k = index_of(kernels, terms.monomials[i]);
        if (k < 0 && !is_1(terms.monomials[i])) {
            return false;
        }
        *(k < 0 ? &remainder : coefficients + k) = terms.coefficients[i];
        found += k >= 0;
    }
    Rat unit = found && found == kernels.count ? common_unit(multiples, coefficients, found) : NULL;
    *rest = unit ? rat_expr(rat_div(remainder, unit)) : NULL;
    return unit != NULL;
}

/* W(z) on branch 0 or -1, without W where z is w*exp(w) for a small multiple w of 1 or of a logarithm. */
static Expr lambert_value(Expr z, int branch) {
    Context *cx = z->cx;
    Expr unit = is_constant(z) ? find_part(z, is_logarithm) : NULL;
    unit = unit ? without_coefficient(normal(unit)) : cx->one;
    for (slong k = -LARGEST_EXACT_W; k <= LARGEST_EXACT_W && is_constant(z); k++) {
        Expr w = mul_si(unit, k);
        if (k && known_sign(add_si(w, 1)) * (branch ? 1 : -1) <= 0 && known_sign(w) &&
            is_exactly_zero(sub(mul(w, exponential(w)), z), WORK_MS(1))) {
            return w;
        }
    }
    return branch ? CALL("lambertw", z, cx->minus_one) : CALL("lambertw", z);
}

/* Whether z may lie between -1/e and 0, where W has two real values. */
static bool may_have_lower_value(Expr z) {
    return is_constant(z) ? known_sign(z) < 0 && known_sign(FORMULA("#1 + exp(-1)", z)) > 0 : known_sign(z) <= 0;
}

/* w*exp(w) = z. */
static bool isolate_lambert_variable(Isolation *s, Expr w, Expr z) {
    bool wants_lower = s->branches == BRANCHES_REAL || s->branches == BRANCHES_ALL;
    return find_candidates(s, sub(w, lambert_value(z, 0))) &&
           (!wants_lower || !may_have_lower_value(z) || find_candidates(s, sub(w, lambert_value(z, -1))));
}

/* u^n*exp(rate) = value. With D = u*d/du, rate = b*u^k + c has D rate = b*k*u^k and k = D D rate/D rate. */
static bool isolate_by_lambert(Isolation *s, Expr u, Expr n, Expr rate, Expr value) {
    Rat growth = rat_div(rat_diff(plain(u), s->x), plain(u));
    Rat slope = rat_is_zero(growth) ? growth : rat_div(rat_diff(plain(rate), s->x), growth);
    if (rat_is_zero(slope)) {
        return false;
    }
    Rat k = rat_div(rat_diff(slope, s->x), rat_mul(growth, slope));
    if (rat_is_zero(k) || rat_depends(k, s->x)) {
        return false;
    }
    Rat c = rat_sub(plain(rate), rat_div(slope, k));
    Rat w = rat_div(slope, plain(n));
    Rat scale_of_w = rat_div(w, plain(power(u, rat_expr(k))));
    if (rat_depends(c, s->x) || rat_depends(scale_of_w, s->x)) {
        return false;
    }
    Expr exponent = rat_expr(rat_div(k, plain(n)));
    Expr outside = mul(rat_expr(scale_of_w), short_exponential(together(neg(mul(rat_expr(c), exponent)))));
    slong degree = 0;
    List roots = list_copy(LIST(power(value, exponent)));
    if (as_small(inv(exponent), &degree) && !is_1(value)) {
        Isolation real = {.branches = BRANCHES_PRINCIPAL};
        roots = nth_roots(&real, degree < 0 ? inv(value) : value, FLINT_ABS(degree));
    } else if (degree % 2 == 0 && degree) {
        push(&roots, neg(roots.at[0]));
    }
    s->misses_some = true;
    s->has_spurious = s->has_spurious || (!rat_is_one(k) && !rat_is_one(rat_neg(k)));
    for (int i = 0; i < roots.count; i++) {
        if (!isolate_lambert_variable(s, rat_expr(w), mul(outside, roots.at[i]))) {
            return false;
        }
    }
    return true;
}

static Expr product_of_powers(List bases, List exponents) {
    List factors = {0};
    for (int i = 0; i < bases.count; i++) {
        push(&factors, power(bases.at[i], exponents.at[i]));
    }
    return mul_all(bases.at[0]->cx, factors);
}

/* A sum of logarithms with commensurable coefficients, and a rest. */
bool isolate_by_logarithms(Isolation *s, Rat r) {
    Context *cx = s->x->cx;
    List logarithms = kernels_of(r, s->x, is_logarithm);
    List multiples = {0};
    List arguments = {0};
    Expr rest = NULL;
    if (logarithms.count == 0 || !integer_combination(&multiples, &rest, r, logarithms)) {
        return false;
    }
    for (int i = 0; i < logarithms.count; i++) {
        push(&arguments, logarithms.at[i]->args[0]);
    }
    Expr u = product_of_powers(arguments, multiples);
    s->has_spurious = s->has_spurious || logarithms.count > 1;
    return depends(rest, s->x) ? isolate_by_lambert(s, u, cx->one, rest, cx->one)
                               : find_candidates(s, sub(u, short_exponential(neg(rest))));
}

static bool is_transcendental_power(Expr e) { return e->kind == POWER && !is_number(e->args[1]); }

/* product = value. */
static bool isolate_in_product(Isolation *s, Expr product, Expr value) {
    List factors = factors_of(product);
    List bases = {0};
    List multiples = {0};
    Rat *exponents = NEW(value->cx, Rat, factors.count);
    Expr rate = value->cx->zero;
    for (int i = 0; i < factors.count; i++) {
        Expr exponent = exponent_of(factors.at[i]);
        if (depends(exponent, s->x)) {
            rate = add(rate, mul(exponent, logarithm(base_of(factors.at[i]))));
        } else {
            exponents[bases.count] = plain(exponent);
            push(&bases, base_of(factors.at[i]));
        }
    }
    s->misses_some = true;
    if (bases.count == 0) {
        return find_candidates(s, sub(rate, any_logarithm(value)));
    }
    Rat unit = common_unit(&multiples, exponents, bases.count);
    if (!unit) {
        return false;
    }
    Expr u = product_of_powers(bases, multiples);
    Expr n = rat_expr(unit);
    if (is_0(rate)) {
        return invert_power(s, u, n, value);
    }
    /* A term of the exponent may belong to u, as in x*exp(x)*exp(x*exp(x)). */
    bool found = isolate_by_lambert(s, u, n, rate, value);
    for (int i = 0; i < rate->count && rate->kind == SUM && !found; i++) {
        found = isolate_by_lambert(s, mul(u, exponential(quo(rate->args[i], n))), n, sub(rate, rate->args[i]), value);
    }
    return found;
}

/* a*m^2 + b*m*n + c*n^2, as in 4^x + 6^x = 9^x, is a quadratic in m/n. */
static bool isolate_in_geometric_terms(Isolation *s, Terms terms) {
    Expr ratio = quo(terms.monomials[0], terms.monomials[1]);
    Expr t = dummy(ratio->cx);
    Rat quadratic = terms.coefficients[0];
    List roots = {0};
    for (int i = 1; i < 3; i++) {
        quadratic = rat_add(rat_mul(quadratic, plain(t)), terms.coefficients[i]);
    }
    if (rat_depends(quadratic, s->x) || !rat_equal(plain(ratio), plain(quo(terms.monomials[1], terms.monomials[2]))) ||
        !roots_in_kernel(s, &roots, quadratic, t)) {
        return false;
    }
    for (int i = 0; i < roots.count; i++) {
        if (!isolate_in_product(s, ratio, roots.at[i])) {
            return false;
        }
    }
    return true;
}

/* Two terms in the exponentials and symbolic powers, with any coefficients. */
bool isolate_by_exponentials(Isolation *s, Rat r) {
    Terms terms = rat_collect(r, kernels_of(r, s->x, is_transcendental_power));
    if (terms.count != 2) {
        return terms.count == 3 && isolate_in_geometric_terms(s, terms);
    }
    Expr ratio = factored_expr(rat_div(terms.coefficients[0], terms.coefficients[1]));
    Expr varying = NULL;
    Expr fixed = constant_factor(quo(mul(ratio, terms.monomials[0]), terms.monomials[1]), s->x, &varying);
    return depends(varying, s->x) && isolate_in_product(s, varying, neg(inv(fixed)));
}
