/* Short forms of circular and hyperbolic expressions. */
#include "algebra/simplify/rules.h"
#include "core/function.h"

enum { SINE, COSINE, TANGENT, COTANGENT, SECANT, COSECANT, FAMILY_SIZE };
enum { HIGHEST_CONTRACTED_POWER = 12, MOST_PAIRED_TERMS = 40, LARGEST_HALVED = 24 };

static const char *const FAMILIES[2][FAMILY_SIZE] = {{"sin", "cos", "tan", "cot", "sec", "csc"},
                                                     {"sinh", "cosh", "tanh", "coth", "sech", "csch"}};

/* Each function as powers of the sine and the cosine. */
static const slong SINE_POWERS[FAMILY_SIZE] = {1, 0, 1, -1, 0, -1};
static const slong COSINE_POWERS[FAMILY_SIZE] = {0, 1, -1, 1, -1, 0};

bool is_wave(Expr e) { return is_call(e, "sin") || is_call(e, "cos"); }

static int member_of(const char *const *family, Expr e) {
    for (int i = 0; i < FAMILY_SIZE && e->kind == CALL; i++) {
        if (is_call(e, family[i])) {
            return i;
        }
    }
    return -1;
}

static Expr member_power(const char *const *family, int member, Expr angle, slong n) {
    return power_si(CALL(family[member], angle), n);
}

static Expr plain_monomial(const char *const *family, Expr angle, slong sines, slong cosines) {
    return mul(member_power(family, SINE, angle, sines), member_power(family, COSINE, angle, cosines));
}

/* rest*sin^sines*cos^cosines, with tangents or a double angle where that is shorter. */
static Expr shortest_monomial(const char *const *family, Expr angle, slong sines, slong cosines, Expr rest) {
    Expr best = mul(rest, plain_monomial(family, angle, sines, cosines));
    slong shared = FLINT_MIN(FLINT_ABS(sines), FLINT_ABS(cosines));
    if (sines * cosines < 0) {
        slong k = sines > 0 ? shared : -shared;
        Expr tangent = member_power(family, k > 0 ? TANGENT : COTANGENT, angle, shared);
        return shorter(MUL(rest, tangent, plain_monomial(family, angle, sines - k, cosines + k)), best);
    }
    if (sines == cosines) {
        return shorter(best, mul(rest, power_si(scale(CALL(family[SINE], mul_si(angle, 2)), 1, 2), sines)));
    }
    return best;
}

static Expr merge_at_angle(Expr product, const char *const *family, Expr angle) {
    List factors = factors_of(product);
    List rest = {0};
    slong sines = 0;
    slong cosines = 0;
    for (int i = 0; i < factors.count; i++) {
        Expr base = base_of(factors.at[i]);
        int member = member_of(family, base);
        slong n = 0;
        if (member >= 0 && base->args[0] == angle && as_small(exponent_of(factors.at[i]), &n)) {
            sines += n * SINE_POWERS[member];
            cosines += n * COSINE_POWERS[member];
        } else {
            push(&rest, factors.at[i]);
        }
    }
    return shorter(product, shortest_monomial(family, angle, sines, cosines, mul_all(product->cx, rest)));
}

static Expr merge_in_product(Expr e, void *unused) {
    (void)unused;
    Expr merged = e;
    for (int i = 0; i < e->count && e->kind == PRODUCT; i++) {
        Expr base = base_of(e->args[i]);
        for (int family = 0; family < 2; family++) {
            if (member_of(FAMILIES[family], base) >= 0) {
                merged = merge_at_angle(merged, FAMILIES[family], base->args[0]);
            }
        }
    }
    return merged;
}

Expr merge_quotients(Expr e) { return transform(e, merge_in_product, NULL); }

static Expr as_secant(Expr e) {
    for (int family = 0; family < 2 && e->kind == POWER && is_integer(e->args[1]) && looks_negative(e->args[1]);
         family++) {
        int member = member_of(FAMILIES[family], e->args[0]);
        if (member == SINE || member == COSINE) {
            return power(call(FAMILIES[family][member == SINE ? COSECANT : SECANT], args_of(e->args[0])),
                         neg(e->args[1]));
        }
    }
    return e;
}

static Expr secants_among_terms(Expr e, void *unused) {
    (void)unused;
    return e->kind == SUM || e->kind >= TUPLE ? map_args(e, as_secant) : NULL;
}

Expr with_secants(Expr e) { return as_secant(transform(e, secants_among_terms, NULL)); }

/* ---- Circular functions ---- */

/* A sum whose terms hold one wave at most, times a wave, in the same form. */
static Expr times_wave(Expr sum, Expr wave) {
    static const char *const PRODUCTS[2][2] = {{"cos(#1 - #2) + cos(#1 + #2)", "sin(#1 + #2) - sin(#1 - #2)"},
                                               {"sin(#1 + #2) + sin(#1 - #2)", "cos(#1 - #2) - cos(#1 + #2)"}};
    List terms = list_copy(terms_of(sum));
    for (int i = 0; i < terms.count; i++) {
        List factors = factors_of(terms.at[i]);
        Expr other = NULL;
        for (int j = 0; j < factors.count; j++) {
            other = is_wave(factors.at[j]) ? factors.at[j] : other;
        }
        Expr pair = other
                        ? FORMULA(PRODUCTS[is_call(other, "sin")][is_call(wave, "sin")], other->args[0], wave->args[0])
                        : NULL;
        terms.at[i] = other ? expand(scale(mul(quo(terms.at[i], other), pair), 1, 2)) : mul(terms.at[i], wave);
    }
    return add_all(wave->cx, terms);
}

static Expr contract_term(Expr term) {
    List factors = factors_of(term);
    Expr waves = term->cx->one;
    for (int i = 0; i < factors.count; i++) {
        slong n = 0;
        if (is_wave(base_of(factors.at[i])) && as_small(exponent_of(factors.at[i]), &n) && n > 0 &&
            n <= HIGHEST_CONTRACTED_POWER) {
            term = quo(term, factors.at[i]);
            for (; n > 0; n--) {
                waves = times_wave(waves, base_of(factors.at[i]));
            }
        }
    }
    return expand(mul(term, waves));
}

/* A polynomial with its products of sines and cosines as sums of them. */
static Expr contract(Expr polynomial) {
    Expr sum = polynomial->kind == SUM ? map_args(polynomial, contract_term) : contract_term(polynomial);
    return sum == polynomial ? sum : tidy(sum);
}

typedef struct {
    const char *name, *square;
} Square;

static Expr replace_square(Expr e, void *data) {
    const Square *square = data;
    slong n = 0;
    if (e->kind != POWER || !is_call(e->args[0], square->name) || !as_small(e->args[1], &n)) {
        return NULL;
    }
    return mul(power_si(formula(square->square, args_of(e->args[0])), n / 2), power_si(e->args[0], n % 2));
}

static Expr in_cosines(Expr e) { return transform(e, replace_square, &(Square){"sin", "1 - cos(#1)^2"}); }

static Expr sine_by_tangent(Expr e, void *unused) {
    (void)unused;
    return is_call(e, "sin") ? formula("tan(#1)*cos(#1)", args_of(e)) : NULL;
}

static Expr in_tangents(Expr e) {
    Expr mixed = together(transform(e, sine_by_tangent, NULL));
    return transform(mixed, replace_square, &(Square){"cos", "1/(1 + tan(#1)^2)"});
}

static Expr contract_factor(Expr factor) {
    Expr base = base_of(factor);
    if (base->kind != SUM || !is_integer(exponent_of(factor))) {
        return factor;
    }
    return power(shorter(base, contract(base)), exponent_of(factor));
}

static Expr shortest_fraction(Expr e) {
    Rat r = rat_in(e, FORM_PLAIN);
    Expr above = rat_expr(rat_numer(r));
    Expr below = rat_expr(rat_denom(r));
    Expr factored = factored_expr(r);
    Expr best = merge_quotients(best_shape(r));
    best = shorter(best, merge_quotients(factored->kind == PRODUCT ? map_args(factored, contract_factor) : factored));
    best = shorter(best, merge_quotients(quo(shorter(above, contract(above)), shorter(below, contract(below)))));
    return below->kind == SUM ? best : shorter(best, merge_quotients(expand(rat_expr(r))));
}

static Expr halve_angle(Expr e, void *unused) {
    (void)unused;
    return !is_wave(e) ? NULL : formula(is_call(e, "sin") ? "2*sin(#1/2)*cos(#1/2)" : "2*cos(#1/2)^2 - 1", args_of(e));
}

/* For a short expression in one angle, such as sin(u)/(1 + cos(u)). */
static Expr in_half_angle(Expr e) {
    List waves = find_parts(e, is_wave);
    if (e->size > LARGEST_HALVED || waves.count == 0 || waves.count > 2 ||
        waves.at[0]->args[0] != waves.at[waves.count - 1]->args[0] ||
        (!is_integer(scale(content_of(waves.at[0]->args[0]), 1, 2)) &&
         rat_is_number(rat_denom(rat_in(e, FORM_PLAIN))))) {
        return NULL;
    }
    Expr halved = together(transform(e, halve_angle, NULL));
    Expr sines = transform(halved, replace_square, &(Square){"cos", "1 - sin(#1)^2"});
    return shorter(merge_quotients(tidy(halved)), merge_quotients(tidy(sines)));
}

Expr shortest_in_waves(Expr e) {
    Expr best = shorter(shortest_fraction(e), in_half_angle(e));
    Expr cosines = in_cosines(e);
    best = cosines == e ? best : shorter(best, shortest_fraction(cosines));
    return rat_is_number(rat_denom(rat_in(e, FORM_PLAIN))) ? best
                                                           : shorter(best, merge_quotients(tidy(in_tangents(e))));
}

/* ---- Hyperbolic functions ---- */

static Expr exponential_factor(Expr term) {
    List factors = factors_of(term);
    for (int i = 0; i < factors.count; i++) {
        if (is_exp(factors.at[i])) {
            return factors.at[i];
        }
    }
    return term->cx->one;
}

static Expr rate_of(Expr factor) { return is_1(factor) ? factor->cx->zero : exponent_of(factor); }

/* c*exp(u) + c*exp(v) or c*exp(u) - c*exp(v) as one term; NULL for other terms. */
static Expr paired(Expr a, Expr b, bool only_opposites) {
    Expr first = exponential_factor(a);
    Expr second = exponential_factor(b);
    Expr u = rate_of(first);
    Expr v = rate_of(second);
    if (u == v || (only_opposites && u != neg(v))) {
        return NULL;
    }
    Expr c = quo(a, first);
    Expr d = quo(b, second);
    const char *form = c == d        ? "2*#1*exp((#2 + #3)/2)*cosh((#2 - #3)/2)"
                       : c == neg(d) ? "2*#1*exp((#2 + #3)/2)*sinh((#2 - #3)/2)"
                                     : NULL;
    return form ? FORMULA(form, c, u, v) : NULL;
}

static Expr pair_terms(Expr e, void *only_opposites) {
    if (e->kind != SUM || e->count > MOST_PAIRED_TERMS) {
        return NULL;
    }
    List terms = list_copy(args_of(e));
    for (int i = 0; i < terms.count; i++) {
        for (int j = i + 1; j < terms.count; j++) {
            Expr pair = paired(terms.at[i], terms.at[j], *(bool *)only_opposites);
            if (pair) {
                terms.at[i] = pair;
                terms.at[j] = terms.at[--terms.count];
                break;
            }
        }
    }
    return add_all(e->cx, terms);
}

static Expr with_pairs(Expr e, bool only_opposites) {
    return merge_quotients(transform(e, pair_terms, &only_opposites));
}

Expr shortest_in_hyperbolics(Expr e) {
    Rat r = rat_in(e, FORM_PLAIN);
    Expr best = shorter(with_pairs(e, true), with_pairs(rat_expr(r), false));
    if (rat_length(r) > 3) {
        best = shorter(best, with_pairs(factored_expr(r), false));
    }
    return rat_length(rat_denom(r)) == 2 ? shorter(best, with_pairs(expand(rat_expr(r)), true)) : best;
}
