/* Sums of terms R*H*w, where R is rational, H has a rational logarithmic derivative (radicals, symbolic
 * powers, exponentials), and w is 1 or the sine or cosine of a rational function.
 *
 * Terms that share H and the angle are reduced together to a derivative and a small remainder, whose partial
 * fractions are then logarithms, arctangents or special functions.
 * Source: Almkvist and Zeilberger, The method of differentiating under the integral sign (1990). */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "calculus/integrate/angles.h"
#include "core/traverse.h"

/* The terms H*(even*cos(angle) + odd*sin(angle)). */
typedef struct {
    Expr h, angle;
    Rat even, odd;
} Family;

typedef struct {
    Family *at;
    int count;
} Families;

static bool is_hyperexponential_part(Expr e, Expr x) {
    if (e->kind == POWER && !is_integer(e->args[1])) {
        return !depends(e->args[0], x) || !depends(e->args[1], x);
    }
    if (is_circular_ratio(e) || is_hyperbolic_ratio(e)) {
        return is_rational_in(e->args[0], x);
    }
    return e->kind < CALL || e->kind == ROOTSUM || is_call(e, "atan") || is_call(e, "atanh");
}

static void add_to_family(Families *families, Expr h, Expr wave, Rat weight) {
    Context *cx = h->cx;
    Expr angle = wave ? wave->args[0] : cx->zero;
    int i = 0;
    while (i < families->count && (families->at[i].h != h || families->at[i].angle != angle)) {
        spend(cx, 1);
        i++;
    }
    if (i == families->count) {
        families->at[families->count++] = (Family){h, angle, rat_si(cx, 0), rat_si(cx, 0)};
    }
    Rat *part = wave && is_call(wave, "sin") ? &families->at[i].odd : &families->at[i].even;
    *part = rat_add(*part, weight);
}

/* Moves the whole part of each exponent into the rational factor, so that like terms meet. */
static bool add_term(Families *families, Expr term, Expr x) {
    Expr rational = constant_factor(term, x, &term);
    List factors = factors_of(term);
    Expr h = x->cx->one;
    Expr wave = NULL;
    for (int i = 0; i < factors.count; i++) {
        Expr factor = factors.at[i];
        Expr base = base_of(factor);
        if (is_rational_in(factor, x)) {
            rational = mul(rational, factor);
        } else if (!wave && (is_call(factor, "sin") || is_call(factor, "cos"))) {
            wave = factor;
        } else if (factor->kind != POWER || is_integer(factor->args[1])) {
            return false;
        } else {
            List terms = terms_of(factor->args[1]);
            Expr last = terms.at[terms.count - 1];
            Expr whole = is_number(last) && is_rational_in(base, x) ? number_floor(last) : x->cx->zero;
            rational = mul(rational, power(base, whole));
            h = mul(h, power(base, sub(factor->args[1], whole)));
        }
    }
    add_to_family(families, h, wave, rat(rational));
    return true;
}

static bool find_families(Families *families, Expr e, Expr x) {
    List terms = terms_of(linearise_waves(e, x, true));
    *families = (Families){NEW(x->cx, Family, terms.count), 0};
    for (int i = 0; i < terms.count; i++) {
        if (!add_term(families, terms.at[i], x)) {
            return false;
        }
    }
    return true;
}

/* The integral of r*h, where r is a sum of partial fractions that each have a special integral. */
static Expr integrate_remainder(Rat r, Expr h, Expr x) {
    List terms = list_copy(linear_partial_fractions(r, x));
    for (int i = 0; i < terms.count; i++) {
        terms.at[i] = special_integral(mul(terms.at[i], h), x);
        if (!terms.at[i]) {
            return NULL;
        }
    }
    return add_all(x->cx, terms);
}

/* The integral of h*(left[0]*exp(I*angle) + left[1]*exp(-I*angle)), in real terms if it has them. */
static Expr integrate_waving_remainder(Family family, const Rat left[2], Expr x) {
    Expr imaginary = x->cx->imaginary;
    Expr first = integrate_remainder(rat_add(left[0], left[1]), mul(family.h, CALL("cos", family.angle)), x);
    Expr second = integrate_remainder(rat_mul(rat(imaginary), rat_sub(left[0], left[1])),
                                      mul(family.h, CALL("sin", family.angle)), x);
    if (!first || !second) {
        first = integrate_remainder(left[0], FORMULA("#1*exp(I*#2)", family.h, family.angle), x);
        second = integrate_remainder(left[1], FORMULA("#1*exp(-I*#2)", family.h, family.angle), x);
    }
    return first && second ? add(first, second) : NULL;
}

static Expr integrate_plain_family(Integrand f, Expr h, Rat rate, Rat weight) {
    Rat y = NULL;
    Rat remainder = NULL;
    if (rat_is_zero(rate)) {
        Expr result = subintegral(f, rat_expr(weight), f.x);
        return result ? mul(h, result) : NULL;
    }
    Expr result = is_rational_in(power_si(h, 2), f.x) ? integrate_with_square_root(f, weight, h, INT32_MAX) : NULL;
    if (result || !reduce_hyperexponential(&y, &remainder, rate, weight, f.x)) {
        return result;
    }
    result = integrate_remainder(remainder, h, f.x);
    result = result ? add(result, mul(short_expr(y), h)) : NULL;
    if (result && !has_general_function(result)) {
        return result;
    }
    Expr direct = special_integral(mul(factored_expr(weight), h), f.x);
    direct = direct ? direct : special_integral(mul(rat_expr(weight), h), f.x);
    return direct ? shorter(direct, result) : result;
}

/* The cosine and sine are the two exponentials with rates H'/H + I*angle' and H'/H - I*angle'. */
static Expr integrate_waving_family(Family family, Rat rate, Expr x) {
    Rat imaginary = rat(x->cx->imaginary);
    Rat spin = rat_mul(imaginary, rat(diff(family.angle, x)));
    Rat y[2];
    Rat left[2];
    for (int i = 0; i < 2; i++) {
        Rat g = rat_scale(rat_add(family.even, rat_scale(rat_mul(imaginary, family.odd), 2 * i - 1, 1)), 1, 2);
        if (!reduce_hyperexponential(y + i, left + i, rat_add(rate, rat_scale(spin, 1 - 2 * i, 1)), g, x)) {
            return NULL;
        }
    }
    Expr cosine = mul(family.h, CALL("cos", family.angle));
    Expr sine = mul(family.h, CALL("sin", family.angle));
    Expr rest = integrate_waving_remainder(family, left, x);
    if (!rest) {
        return NULL;
    }
    return ADD(rest, mul(short_expr(rat_add(y[0], y[1])), cosine),
               mul(short_expr(rat_mul(imaginary, rat_sub(y[0], y[1]))), sine));
}

static Expr integrate_family(Integrand f, Family family) {
    if (rat_is_zero(family.even) && rat_is_zero(family.odd)) {
        return f.x->cx->zero;
    }
    Rat rate = rat(distribute(quo(diff(family.h, f.x), family.h), f.x));
    if (!rat_is_rational_in(rate, f.x)) {
        return NULL;
    }
    return is_0(family.angle) ? integrate_plain_family(f, family.h, rate, family.even)
                              : integrate_waving_family(family, rate, f.x);
}

static bool is_exponential_integral(Expr e) { return is_call(e, "ei"); }

/* Up to constants, ei(u) and ei(-u) are chi(u) + shi(u) and chi(u) - shi(u). */
static Expr with_hyperbolic_integrals(Expr e, Expr x) {
    List found = find_part(e, is_exponential_integral) ? find_parts(e, is_exponential_integral) : (List){0};
    for (int i = 0; i < found.count; i++) {
        Expr u = found.at[i]->args[0];
        Expr mirrored = CALL("ei", neg(u));
        if (depends(u, x) && !looks_negative(u) && index_of(found, mirrored) >= 0) {
            List split = LIST(FORMULA("chi(#1) + shi(#1)", u), FORMULA("chi(#1) - shi(#1)", u));
            e = shorter(e, gather_terms(subs_all(e, LIST(found.at[i], mirrored), split), x));
        }
    }
    return e;
}

/* Square roots of one conic have shorter integrals here than through a substitution. */
Expr integrate_on_conics(Integrand f) {
    List parts = dependent_parts(f.e, f.x);
    for (int i = 0; i < parts.count; i++) {
        Expr part = parts.at[i];
        bool is_root = part->kind == POWER && !is_integer(part->args[1]);
        if (part->kind >= CALL ||
            (is_root && !(is_integer(mul_si(part->args[1], 2)) && is_rational_in(part->args[0], f.x)))) {
            return NULL;
        }
    }
    Families families;
    if (f.e->kind == SUM || is_rational_in(f.e, f.x) || !find_families(&families, f.e, f.x) || families.count != 1) {
        return NULL;
    }
    return integrate_with_square_root(f, families.at[0].even, families.at[0].h, 2);
}

Expr integrate_hyperexponential(Integrand f) {
    List parts = dependent_parts(f.e, f.x);
    for (int i = 0; i < parts.count; i++) {
        if (!is_hyperexponential_part(parts.at[i], f.x)) {
            return NULL;
        }
    }
    /* The normal form clears square roots from a denominator. */
    Families families;
    if (is_rational_in(f.e, f.x) ||
        (!find_families(&families, f.e, f.x) && !find_families(&families, factored_expr(rat(f.e)), f.x))) {
        return NULL;
    }
    Expr sum = f.x->cx->zero;
    for (int i = 0; i < families.count; i++) {
        Expr part = integrate_family(f, families.at[i]);
        if (!part) {
            return NULL;
        }
        sum = add(sum, part);
    }
    return with_hyperbolic_integrals(gather_terms(sum, f.x), f.x);
}
