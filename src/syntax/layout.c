#include "syntax/layout.h"

#include <stdlib.h>
#include <string.h>

static bool has_minus(Expr term) { return number_sign(coefficient_of(term)) < 0; }

static bool move_sign_into_sum(List factors) {
    for (int i = 0; i < factors.count; i++) {
        Expr factor = factors.at[i];
        if (factor->kind == SUM && factor->count == 2 && has_minus(factor->args[1])) {
            factors.at[i] = neg(factor);
            return true;
        }
    }
    return false;
}

Quotient lay_out_term(Expr term, bool alone) {
    Context *cx = term->cx;
    Quotient quotient = {.negative = has_minus(term)};
    Expr size = quotient.negative ? neg(coefficient_of(term)) : coefficient_of(term);
    if (!fmpz_is_one(fmpq_numref(&size->number))) {
        push(&quotient.numerator, big_integer(cx, fmpq_numref(&size->number)));
    }
    if (!is_integer(size)) {
        push(&quotient.denominator, big_integer(cx, fmpq_denref(&size->number)));
    }
    List factors = factors_of(term);
    for (int i = is_number(factors.at[0]); i < factors.count; i++) {
        bool below = number_sign(exponent_of(factors.at[i])) < 0 && !is_exp(factors.at[i]);
        push(below ? &quotient.denominator : &quotient.numerator, below ? inv(factors.at[i]) : factors.at[i]);
    }
    if (alone && quotient.negative) {
        quotient.negative = !move_sign_into_sum(quotient.numerator) && !move_sign_into_sum(quotient.denominator);
    }
    return quotient;
}

/* n for a term with a factor Cn; larger than any such for the other terms. */
static long constant_number(Expr term) {
    enum { LAST = 1000000 };
    List factors = term->kind == PRODUCT ? args_of(term) : list_view(&term, 1);
    for (int i = 0; i < factors.count; i++) {
        const char *name = factors.at[i]->kind == SYMBOL ? factors.at[i]->name : "";
        if (name[0] == 'C' && name[1] && !name[1 + strspn(name + 1, "0123456789")] && strlen(name) < 7) {
            return strtol(name + 1, NULL, 10);
        }
    }
    return LAST;
}

static int by_constant(Expr a, Expr b) { return (int)(constant_number(a) - constant_number(b)); }

List lay_out_sum(Expr sum) {
    List terms = list_copy(args_of(sum));
    sort_exprs(terms, by_constant);
    if (terms.count == 2 && has_minus(terms.at[0]) && !has_minus(terms.at[1])) {
        return list_copy(LIST(terms.at[1], terms.at[0]));
    }
    return terms;
}

bool is_tight(Expr e) {
    if (is_number(e)) {
        return is_integer(e) && number_sign(e) >= 0;
    }
    return e == e->cx->imaginary || (e->kind != SUM && e->kind != PRODUCT && e->kind != POWER);
}
