/* What the families with parameters share: integer parts, terminating series and recurrences. */
#include <flint/arith.h>

#include "algebra/rat.h"
#include "algebra/rewrite.h"
#include "algebra/zero.h"
#include "core/traverse.h"
#include "functions/families.h"

bool is_integer_in(Expr e, slong low, slong high, slong *n) { return as_small(e, n) && *n >= low && *n <= high; }

bool is_half_integer_in(Expr e, slong low, slong high, slong *n) {
    return is_number(e) && is_integer_in(sub(e, e->cx->half), low, high, n);
}

bool is_nonpositive_integer(Expr e) { return is_integer(e) && number_sign(e) <= 0; }

/* In a quotient it is the ratio of the coefficients of the denominator's first monomial. */
Expr rational_part(Expr e) {
    if (e->count == 0) {
        return is_number(e) ? e : e->cx->zero;
    }
    Rat r = rat(e);
    Expr first = terms_of(rat_expr(rat_denom(r))).at[0];
    List terms = terms_of(rat_expr(rat_numer(r)));
    for (int i = 0; i < terms.count; i++) {
        if (without_coefficient(terms.at[i]) == without_coefficient(first)) {
            return quo(coefficient_of(terms.at[i]), coefficient_of(first));
        }
    }
    return e->cx->zero;
}

slong rounded_up(Expr e) {
    slong n = 0;
    return is_integer_in(number_floor(neg(rational_part(e))), -LARGEST_SHIFT, LARGEST_SHIFT, &n) ? -n : 0;
}

Expr rising_factorial(Expr a, slong n) {
    Expr product = a->cx->one;
    for (slong k = 0; k < FLINT_ABS(n); k++) {
        product = mul(product, n > 0 ? add_si(a, k) : inv(add_si(a, -k - 1)));
    }
    return product;
}

Expr reciprocal_gamma(Expr z) { return is_nonpositive_integer(z) ? z->cx->zero : inv(CALL("gamma", z)); }

Expr bernoulli_number(Context *cx, slong n) {
    fmpq *value = new_fmpq(cx);
    spend(cx, n * n);
    arith_bernoulli_number(value, (ulong)n);
    return number(cx, value);
}

static Expr next_coefficient(Expr coefficient, List upper, List lower, slong k) {
    for (int i = 0; i < upper.count; i++) {
        coefficient = mul(coefficient, add_si(upper.at[i], k));
    }
    for (int i = 0; i < lower.count && !is_0(coefficient); i++) {
        coefficient = quo(coefficient, add_si(lower.at[i], k));
    }
    return scale(coefficient, 1, k + 1);
}

Expr hypergeometric_coefficient(Context *cx, List upper, List lower, slong k) {
    Expr coefficient = cx->one;
    for (slong j = 0; j < k; j++) {
        coefficient = next_coefficient(coefficient, upper, lower, j);
    }
    return coefficient;
}

Expr hypergeometric_polynomial(List upper, List lower, Expr z, slong degree) {
    List terms = {0};
    Expr coefficient = z->cx->one;
    for (slong k = 0; k <= degree; k++) {
        push(&terms, k ? mul(coefficient, power_si(z, k)) : coefficient);
        coefficient = k < degree ? next_coefficient(coefficient, upper, lower, k) : coefficient;
    }
    return add_all(z->cx, terms);
}

Expr power_at_zero(const char *name, Expr exponent) {
    int sign = known_sign(exponent);
    if (sign < 0) {
        fail_at_pole(name, exponent->cx->zero);
    }
    return sign ? exponent->cx->zero : NULL;
}

static List stepped(Expr call, int steps) {
    List arguments = list_copy(args_of(call));
    for (int i = 0; i < 3 && i < call->count; i++) {
        arguments.at[i] = add_si(arguments.at[i], (slong)steps * call->function->recurrence.step[i]);
    }
    return arguments;
}

Expr by_recurrence(Expr call) {
    const Recurrence *recurrence = &call->function->recurrence;
    slong place = rounded_up(add_si(call->args[0], -recurrence->shift));
    if (place == 0 || place == 1) {
        return NULL;
    }
    int direction = place > 0 ? -1 : 1;
    List middle = stepped(call, direction);
    Expr own = formula(place > 0 ? recurrence->above : recurrence->below, middle);
    Expr other = formula(place > 0 ? recurrence->below : recurrence->above, middle);
    /* Where the other coefficient vanishes, its function may have a pole. */
    if (rat_is_zero(rat(own)) || rat_is_zero(rat(other))) {
        return NULL;
    }
    Expr far = call_function(call->function, NULL, stepped(call, 2 * direction));
    return quo(sub(formula(recurrence->rest, middle), mul(other, far)), own);
}

bool is_step_below(Expr call, Expr other, const char *name) {
    bool matches = is_call(other, name) && rounded_up(call->args[0]) == 1;
    for (int i = 0; matches && i < 3 && i < call->count; i++) {
        matches = normal(sub(call->args[i], other->args[i])) == integer(call->cx, call->function->recurrence.step[i]);
    }
    return matches;
}

Expr reduce_by_equation(const char *name, const char *p, const char *q, List arguments, Expr orders) {
    Context *cx = orders->cx;
    int last = arguments.count - 1;
    int known = number_sign(add_si(orders->args[last], -2)) < 0 ? 0 : 2;
    List variables = list_copy(arguments);
    for (int i = 0; i <= last; i++) {
        variables.at[i] = (i < last || !known) && is_0(orders->args[i]) ? arguments.at[i] : dummy(cx);
    }
    Expr w = call(name, variables);
    if (!known && is_call(w, name)) {
        return NULL;
    }
    Expr result =
        known ? neg(add(mul(formula(p, variables), diff(w, variables.at[last])), mul(formula(q, variables), w))) : w;
    for (int i = 0; i <= last; i++) {
        slong order = 0;
        as_small(orders->args[i], &order);
        for (slong k = i == last ? known : 0; k < order; k++) {
            result = together(diff(result, variables.at[i]));
        }
    }
    for (int i = 0; i <= last; i++) {
        result = subs(result, variables.at[i], arguments.at[i]);
    }
    return result;
}
