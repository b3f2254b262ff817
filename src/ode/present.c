#include "ode/present.h"

#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/switches.h"
#include "core/traverse.h"

enum { LARGEST_SIMPLIFIED = 150 };

static Expr tidy_coefficient(Expr e) {
    return has_kind(e, CALL) && e->size < LARGEST_SIMPLIFIED ? simplify(e) : tidy(e);
}

/* The factors of a term that make its mode: exponentials in x, and steps. */
static Expr envelope_of(Expr term, Expr x) {
    List factors = factors_of(term);
    Expr envelope = term->cx->one;
    for (int i = 0; i < factors.count; i++) {
        if ((is_exp(factors.at[i]) || is_step(factors.at[i])) && depends(factors.at[i], x)) {
            envelope = mul(envelope, factors.at[i]);
        }
    }
    return envelope;
}

static Expr group_by_envelope(Expr sum, Expr x) {
    List terms = terms_of(sum);
    List envelopes = {0};
    Table *groups = table_new(sum->cx);
    for (int i = 0; i < terms.count; i++) {
        Expr envelope = envelope_of(terms.at[i], x);
        Expr earlier = table_get(groups, envelope);
        push_all(&envelopes, list_view(&envelope, !earlier));
        table_set(groups, envelope, add(earlier ? earlier : sum->cx->zero, quo(terms.at[i], envelope)));
    }
    for (int i = 0; i < envelopes.count; i++) {
        Expr group = table_get(groups, envelopes.at[i]);
        bool is_worth_factoring = group->kind == SUM && group->size < LARGEST_SIMPLIFIED;
        envelopes.at[i] = mul(is_worth_factoring ? tidy(group) : group, envelopes.at[i]);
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
    Expr modes = group_by_envelope(collect_in(e, LIST(x), tidy_coefficient), x);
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
