/* The ring of differential operators, in which D*f = f*D + f'. */
#include "ode/linear/operator.h"

Operator operator_new(Expr x, int order) {
    Operator a = {x, FLINT_MAX(order, -1), NEW(x->cx, Rat, FLINT_MAX(order, 0) + 1)};
    Rat zero = rat_si(x->cx, 0);
    for (int k = 0; k <= order; k++) {
        a.at[k] = zero;
    }
    return a;
}

Operator operator_trim(Operator a) {
    while (a.order >= 0 && rat_is_zero(a.at[a.order])) {
        a.order--;
    }
    return a;
}

Operator operator_of(List coefficients, Expr x) {
    Operator a = operator_new(x, coefficients.count - 1);
    for (int k = 0; k <= a.order; k++) {
        a.at[k] = rat(coefficients.at[k]);
    }
    return operator_trim(a);
}

Operator operator_of_ode(const Ode *ode) { return operator_of(ode->coefficients, ode->x); }

Operator operator_monomial(Rat coefficient, int order, Expr x) {
    Operator a = operator_new(x, order);
    a.at[order] = coefficient;
    return operator_trim(a);
}

Operator operator_with_rate(Rat rate, Expr x) {
    Operator a = operator_monomial(rat_si(x->cx, 1), 1, x);
    a.at[0] = rat_neg(rate);
    return a;
}

Rat operator_coefficient(Operator a, int k) { return k >= 0 && k <= a.order ? a.at[k] : rat_si(a.x->cx, 0); }

List operator_coefficients(Operator a) {
    List coefficients = {0};
    for (int k = 0; k <= a.order; k++) {
        push(&coefficients, rat_expr(a.at[k]));
    }
    return coefficients;
}

bool operator_is_rational(Operator a) {
    for (int k = 0; k <= a.order; k++) {
        if (!rat_is_rational_in(a.at[k], a.x)) {
            return false;
        }
    }
    return true;
}

static Operator combine(Operator a, Operator b, Rat (*operation)(Rat, Rat)) {
    Operator result = operator_new(a.x, FLINT_MAX(a.order, b.order));
    for (int k = 0; k <= result.order; k++) {
        result.at[k] = operation(operator_coefficient(a, k), operator_coefficient(b, k));
    }
    return operator_trim(result);
}

Operator operator_add(Operator a, Operator b) { return combine(a, b, rat_add); }
Operator operator_sub(Operator a, Operator b) { return combine(a, b, rat_sub); }

Operator operator_scale(Operator a, Rat factor) {
    Operator result = operator_new(a.x, a.order);
    for (int k = 0; k <= a.order; k++) {
        result.at[k] = rat_mul(a.at[k], factor);
    }
    return operator_trim(result);
}

Operator operator_monic(Operator a) {
    return a.order < 0 || rat_is_one(a.at[a.order]) ? a : operator_scale(a, rat_inv(a.at[a.order]));
}

static bool has_relations(Operator a) {
    for (int k = 0; k <= a.order; k++) {
        if (rat_has_relations(a.at[k])) {
            return true;
        }
    }
    return false;
}

Operator operator_cleared(Operator a) {
    Rat common = rat_si(a.x->cx, 1);
    for (int k = 0; k <= a.order; k++) {
        common = rat_lcm(common, rat_denom(a.at[k]));
    }
    return rat_is_one(common) ? a : operator_scale(a, common);
}

Operator operator_primitive(Operator a) {
    if (a.order < 0 || has_relations(a)) { /* a gcd would miss algebraic factors */
        return operator_cleared(operator_monic(a));
    }
    a = operator_cleared(a);
    Rat common = a.at[a.order];
    for (int k = 0; k < a.order && !rat_is_one(common); k++) {
        common = rat_is_zero(a.at[k]) ? common : rat_gcd(common, a.at[k]);
    }
    return rat_is_one(common) ? a : operator_scale(a, rat_inv(common));
}

Operator operator_diff(Operator a) {
    Operator result = operator_new(a.x, a.order + 1);
    for (int k = 0; k <= a.order; k++) {
        result.at[k] = rat_add(result.at[k], rat_diff(a.at[k], a.x));
        result.at[k + 1] = a.at[k];
    }
    return operator_trim(result);
}

Operator operator_mul(Operator a, Operator b) {
    Operator result = operator_new(a.x, -1);
    for (int k = 0; k <= a.order; k++) {
        b = k ? operator_diff(b) : b;
        result = operator_add(result, operator_scale(b, a.at[k]));
    }
    return result;
}

Operator operator_adjoint(Operator a) {
    Operator result = operator_new(a.x, -1);
    for (int k = a.order; k >= 0; k--) {
        result = operator_sub(operator_monomial(a.at[k], 0, a.x), operator_diff(result));
    }
    return result;
}

Operator operator_divide(Operator a, Operator b, Operator *remainder) {
    Rat inverse = rat_inv(operator_coefficient(b, b.order));
    Operator quotient = operator_new(a.x, a.order - b.order);
    Operator *multiples = NEW(a.x->cx, Operator, quotient.order + 2);
    for (int k = 0; k <= quotient.order; k++) {
        multiples[k] = k ? operator_diff(multiples[k - 1]) : b;
    }
    for (int k = quotient.order; k >= 0; k--) {
        quotient.at[k] = rat_mul(operator_coefficient(a, k + b.order), inverse);
        multiples[k].order--;
        a.order = FLINT_MIN(a.order, multiples[k].order);
        a = operator_sub(a, operator_scale(multiples[k], quotient.at[k]));
    }
    if (remainder) {
        *remainder = a;
    }
    return quotient;
}

Operator operator_rem(Operator a, Operator b) {
    Operator remainder = a;
    operator_divide(a, b, &remainder);
    return remainder;
}

Operator operator_gcrd(Operator a, Operator b) {
    while (b.order >= 0) {
        Operator remainder = operator_rem(a, b);
        a = b;
        b = operator_monic(remainder);
    }
    return operator_monic(a);
}

Rat operator_apply(Operator a, Rat f) {
    Rat result = rat_si(a.x->cx, 0);
    for (int k = 0; k <= a.order; k++) {
        f = k ? rat_diff(f, a.x) : f;
        result = rat_add(result, rat_mul(a.at[k], f));
    }
    return result;
}

Expr operator_apply_expr(Operator a, Expr f) {
    List terms = {0};
    for (int k = 0; k <= a.order; k++) {
        f = k ? diff(f, a.x) : f;
        push(&terms, mul(rat_expr(a.at[k]), f));
    }
    return add_all(a.x->cx, terms);
}

/* `a` with D replaced by slope*D + rate, where D differentiates by t. */
static Operator replace_derivation(Operator a, Expr t, Rat slope, Rat rate) {
    Operator result = operator_new(t, -1);
    Operator step = operator_monomial(rat_si(t->cx, 1), 0, t);
    for (int k = 0; k <= a.order; k++) {
        step = k ? operator_add(operator_scale(operator_diff(step), slope), operator_scale(step, rate)) : step;
        result = operator_add(result, operator_scale(step, a.at[k]));
    }
    return result;
}

Operator operator_twist(Operator a, Rat rate) {
    return rat_is_zero(rate) ? a : replace_derivation(a, a.x, rat_si(a.x->cx, 1), rate);
}

/* With rate = N/M, step k is M^k*(D + rate)^k. */
Operator operator_twist_multiple(Operator a, Rat rate) {
    Rat above = rat_numer(rate);
    Rat below = rat_denom(rate);
    Rat slope = rat_diff(below, a.x);
    Operator step = operator_monomial(rat_si(a.x->cx, 1), 0, a.x);
    Operator result = operator_scale(step, a.at[0]);
    for (int k = 1; k <= a.order && !rat_is_zero(rate); k++) {
        Rat weight = rat_sub(above, rat_scale(slope, k - 1, 1));
        step = operator_add(operator_scale(operator_diff(step), below), operator_scale(step, weight));
        result = operator_add(operator_scale(result, below), operator_scale(step, a.at[k]));
    }
    return rat_is_zero(rate) ? a : result;
}

Operator operator_reduced(Operator a, Rat *rate) {
    a = operator_monic(a);
    *rate = rat_scale(a.at[a.order - 1], -1, a.order);
    return operator_twist(a, *rate);
}

Operator operator_with_slope(Operator a, Expr t, Rat slope) {
    return replace_derivation(a, t, slope, rat_si(t->cx, 0));
}

Operator operator_change_variable(Operator a, Expr t, Rat value) {
    Operator moved = operator_new(t, a.order);
    for (int k = 0; k <= a.order; k++) {
        moved.at[k] = rat_subs(a.at[k], a.x, value);
    }
    return operator_with_slope(moved, t, rat_inv(rat_diff(value, t)));
}

bool operator_specialise(Operator *special, Operator a) {
    List parameters = {0};
    List values = {0};
    for (int k = 0; k <= a.order && !has_relations(a); k++) {
        List generators = rat_generators(a.at[k]);
        for (int i = 0; i < generators.count; i++) {
            if (!depends(generators.at[i], a.x) && generators.at[i]->kind != POWER) {
                push_new(&parameters, generators.at[i]);
            }
        }
    }
    for (int i = 0; i < parameters.count; i++) {
        push(&values, fraction(a.x->cx, 37 + 6L * i * i, 11 + 2L * i));
    }
    if (parameters.count == 0) {
        return false;
    }
    Expr coefficients = tuple(a.x->cx, operator_coefficients(operator_cleared(a)));
    *special = operator_monic(operator_of(args_of(subs_all(coefficients, parameters, values)), a.x));
    return special->order == a.order;
}

slong operator_length(Operator a) {
    slong length = 0;
    for (int k = 0; k <= a.order; k++) {
        length += rat_length(a.at[k]);
    }
    return length;
}

void insert_by_length(Operators *list, Operator a) {
    int i = list->count++;
    for (; i > 0 && operator_length(list->at[i - 1]) > operator_length(a); i--) {
        list->at[i] = list->at[i - 1];
    }
    list->at[i] = a;
}
