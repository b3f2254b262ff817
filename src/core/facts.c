#include "core/facts.h"

#include "core/function.h"

void assume(Expr fact) {
    Context *cx = fact->cx;
    if (fact->kind != RELATION || fact->comparison == EQUAL) {
        fail(cx, STATUS_INPUT, "an assumption must be an inequality such as k > 0");
    }
    Expr difference = equation_to_zero(fact);
    Comparison comparison = fact->comparison;
    if (comparison == LESS || comparison == LESS_EQUAL) {
        difference = neg(difference);
        comparison = comparison == LESS ? GREATER : GREATER_EQUAL;
    }
    push(&cx->facts, relation(comparison, difference, cx->zero));
}

/* Whether some fact f > 0 (or f >= 0) gives e = c*f + d with numbers c > 0 and d >= 0. */
static bool follows_from_facts(Expr e, bool strictly) {
    List facts = e->cx->facts;
    for (int i = 0; i < facts.count && !is_constant(e); i++) {
        Expr known = facts.at[i]->args[0];
        if (facts.at[i]->comparison == UNEQUAL || known->names != e->names ||
            looks_negative(known) != looks_negative(e)) {
            continue;
        }
        Expr ratio = quo(coefficient_of(terms_of(e).at[0]), coefficient_of(terms_of(known).at[0]));
        Expr excess = sub(e, mul(ratio, known));
        if (number_sign(excess) > 0 || (is_0(excess) && (!strictly || facts.at[i]->comparison == GREATER))) {
            return true;
        }
    }
    return false;
}

/* Both sides of an inequality are real, and so is a symbol that stands alone on one. */
static bool is_assumed_real(Expr e) {
    List facts = e->cx->facts;
    for (int i = 0; i < facts.count; i++) {
        List terms = terms_of(facts.at[i]->args[0]);
        for (int j = 0; j < terms.count && facts.at[i]->comparison != UNEQUAL; j++) {
            if (without_coefficient(terms.at[j]) == e) {
                return true;
            }
        }
    }
    return false;
}

static bool all_pass(Expr e, bool (*test)(Expr)) {
    spend(e->cx, 1);
    for (int i = 0; i < e->count; i++) {
        if (!test(e->args[i])) {
            return false;
        }
    }
    return true;
}

static bool is_real_call(Expr e) {
    const char *where = e->function->real_where;
    return (e->function->real || where) && all_pass(e, is_real) && (!where || is_positive(formula(where, args_of(e))));
}

bool is_real(Expr e) {
    switch (e->kind) {
    case NUMBER:
    case CONSTANT: return true;
    case SUM:
    case PRODUCT: return all_pass(e, is_real);
    case POWER: return is_integer(e->args[1]) ? is_real(e->args[0]) : is_nonnegative(e->args[0]) && is_real(e->args[1]);
    case CALL: return is_call(e, "abs") || is_call(e, "re") || is_call(e, "im") || is_real_call(e);
    default: return is_assumed_real(e);
    }
}

/* The sign of a product whose factors each have a known one; else 0. */
static int product_sign(Expr e, bool strictly) {
    int sign = 1;
    for (int i = 0; i < e->count && sign; i++) {
        Expr factor = e->args[i];
        sign *= (strictly ? is_positive(factor) : is_nonnegative(factor)) ? 1 : is_negative(factor) ? -1 : 0;
    }
    return sign;
}

static bool is_even_integer(Expr e) { return is_integer(e) && fmpz_is_even(fmpq_numref(&e->number)); }

static bool sum_is_positive(Expr e) {
    bool any = false;
    for (int i = 0; i < e->count; i++) {
        bool positive = is_positive(e->args[i]);
        if (!positive && !is_nonnegative(e->args[i])) {
            return false;
        }
        any = any || positive;
    }
    return any;
}

bool is_positive(Expr e) {
    spend(e->cx, 1);
    if (follows_from_facts(e, true)) {
        return true;
    }
    switch (e->kind) {
    case NUMBER: return number_sign(e) > 0;
    case CONSTANT: return true;
    case SUM: return sum_is_positive(e);
    case PRODUCT: return product_sign(e, true) > 0;
    case POWER:
        return is_even_integer(e->args[1]) && is_negative(e->args[0]) ? true
                                                                      : is_positive(e->args[0]) && is_real(e->args[1]);
    case CALL:
        return (is_call(e, "cosh") && is_real(e->args[0])) || (is_call(e, "gamma") && is_positive(e->args[0])) ||
               (is_call(e, "log") && is_positive(add_si(e->args[0], -1)));
    default: return false;
    }
}

bool is_nonnegative(Expr e) {
    if (follows_from_facts(e, false) || is_call(e, "abs")) {
        return true;
    }
    switch (e->kind) {
    case NUMBER: return number_sign(e) >= 0;
    case SUM: return all_pass(e, is_nonnegative);
    case PRODUCT: return product_sign(e, false) > 0;
    case POWER:
        return is_even_integer(e->args[1]) ? is_real(e->args[0]) : is_nonnegative(e->args[0]) && is_real(e->args[1]);
    default: return is_positive(e);
    }
}

bool is_negative(Expr e) {
    if (e->kind == PRODUCT) {
        return product_sign(e, true) < 0 || follows_from_facts(neg(e), true);
    }
    if (e->kind == POWER && is_integer(e->args[1])) {
        return !is_even_integer(e->args[1]) && is_negative(e->args[0]);
    }
    return e->kind == SUM ? is_positive(neg(e))
                          : number_sign(e) < 0 || (e->cx->facts.count && follows_from_facts(neg(e), true));
}
