#include "ode/present.h"

#include "algebra/poly.h"
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/switches.h"
#include "core/traverse.h"

enum { LARGEST_SIMPLIFIED = 150 };

static bool is_square_root(Expr e) {
    return e->kind == POWER && e->args[0]->kind == SUM && is_integer(mul_si(e->args[1], 2)) && !is_integer(e->args[1]);
}

/* With one root s of a discriminant, as a + b/s. */
static Expr split_at_root(Expr e) {
    Rat r = rat(e);
    Expr root = find_part(tuple(e->cx, rat_generators(r)), is_square_root);
    Poly above;
    Poly below;
    if (!root || !poly_fraction_in_generator(&above, &below, r, root) || above.degree != 1 || below.degree != 0) {
        return NULL;
    }
    Rat odd = rat_div(rat_mul(above.at[1], rat(root->args[0])), below.at[0]);
    return add(factored_expr(rat_div(above.at[0], below.at[0])), quo(factored_expr(odd), root));
}

static Expr tidy_coefficient(Expr e) {
    Expr split = find_part(e, is_square_root) ? attempt_on(WORK_MS(5), split_at_root, e) : NULL;
    if (split && !has_kind(e, CALL)) {
        return shorter(split, e);
    }
    return has_kind(e, CALL) && e->size < LARGEST_SIMPLIFIED ? simplify(e) : tidy(e);
}

/* The factors of a term that depend on x and pass the test. */
static Expr envelope_of(Expr term, Expr x, bool (*test)(Expr)) {
    List factors = factors_of(term);
    Expr envelope = term->cx->one;
    for (int i = 0; i < factors.count; i++) {
        if (test(factors.at[i]) && depends(factors.at[i], x)) {
            envelope = mul(envelope, factors.at[i]);
        }
    }
    return envelope;
}

/* Takes out common steps, then under each the common exponentials. */
static Expr group_by_envelope(Expr sum, Expr x, bool (*test)(Expr)) {
    List terms = terms_of(sum);
    List envelopes = {0};
    Table *groups = table_new(sum->cx);
    for (int i = 0; i < terms.count; i++) {
        Expr envelope = envelope_of(terms.at[i], x, test);
        Expr earlier = table_get(groups, envelope);
        push_all(&envelopes, list_view(&envelope, !earlier));
        table_set(groups, envelope, add(earlier ? earlier : sum->cx->zero, quo(terms.at[i], envelope)));
    }
    for (int i = 0; i < envelopes.count; i++) {
        Expr group = table_get(groups, envelopes.at[i]);
        if (test == is_step) {
            group = group_by_envelope(group, x, is_exp);
        } else if (group->kind == SUM && group->size < LARGEST_SIMPLIFIED) {
            group = tidy(group);
        }
        envelopes.at[i] = mul(group, envelopes.at[i]);
    }
    return add_all(sum->cx, envelopes);
}

static bool is_fraction_in(Expr e, Expr x) {
    List terms = terms_of(e);
    for (int i = 0; i < terms.count; i++) {
        List factors = factors_of(terms.at[i]);
        for (int j = 0; j < factors.count; j++) {
            if (base_of(factors.at[j])->kind == SUM && number_sign(exponent_of(factors.at[j])) < 0 &&
                depends(factors.at[j], x)) {
                return true;
            }
        }
    }
    return false;
}

static bool is_divisor(Expr e) { return number_sign(exponent_of(e)) < 0 && !is_exp(e) && !is_constant(e); }

static bool has_nested_fraction(Expr e) {
    List divisors = find_parts(e, is_divisor);
    for (int i = 0; i < divisors.count; i++) {
        if (find_part(divisors.at[i]->args[0], is_divisor)) {
            return true;
        }
    }
    return false;
}

Expr present(Expr e, Expr x) {
    Expr modes = group_by_envelope(collect_in(e, LIST(x), tidy_coefficient), x, is_step);
    if (is_fraction_in(e, x) && !has_switching(e)) {
        /* One fraction keeps its value where a nested denominator, such as the initial value, is zero. */
        Expr single = attempt_on(WORK_MS(5), together, e);
        Expr shortest = shorter(modes, tidy(e));
        return single && has_nested_fraction(shortest) && printed_size(single) < 2 * printed_size(shortest) ? single
                                                                                                            : shortest;
    }
    /* Multiplying out must not undo a short closed form such as (x - 1)^5. */
    return 4 * printed_size(e) < 3 * printed_size(modes) ? e : modes;
}
