/* What the families with parameters share: integer parts, terminating series and recurrences. */
#include <flint/arith.h>

#include "algebra/rat.h"
#include "algebra/rewrite.h"
#include "algebra/zero.h"
#include "core/traverse.h"
#include "functions/families.h"

enum { LARGEST_PARAMETER_BITS = 11 };

bool is_integer_in(Expr e, slong low, slong high, slong *n) { return as_small(e, n) && *n >= low && *n <= high; }

bool is_half_integer_in(Expr e, slong low, slong high, slong *n) {
    return is_number(e) && is_integer_in(sub(e, e->cx->half), low, high, n);
}

bool is_nonpositive_integer(Expr e) { return is_integer(e) && number_sign(e) <= 0; }

slong integer_part(Expr e) {
    Expr last = e->kind == SUM ? e->args[e->count - 1] : e;
    slong n = 0;
    return is_number(last) && is_integer_in(number_floor(neg(last)), -LARGEST_SHIFT, LARGEST_SHIFT, &n) ? -n : 0;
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
    slong place = integer_part(add_si(call->args[0], -recurrence->shift));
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
    bool matches = is_call(other, name) && integer_part(call->args[0]) == 1;
    for (int i = 0; matches && i < 3 && i < call->count; i++) {
        matches = add_si(other->args[i], call->function->recurrence.step[i]) == call->args[i];
    }
    return matches;
}

bool refuses_parameters(acb_t result, Arguments z, slong count) {
    for (slong i = 0; i < count; i++) {
        if (arf_cmpabs_2exp_si(arb_midref(acb_realref(z.at + i)), LARGEST_PARAMETER_BITS) > 0 ||
            arf_cmpabs_2exp_si(arb_midref(acb_imagref(z.at + i)), LARGEST_PARAMETER_BITS) > 0) {
            acb_indeterminate(result);
            return true;
        }
    }
    return false;
}

void keep_real(acb_t result, Arguments z, slong count) {
    if (_acb_vec_is_real(z.at, count) && acb_is_finite(result)) {
        arb_zero(acb_imagref(result));
    }
}

void add_estimated_error(acb_t result, const acb_t difference, Arguments z, slong count) {
    enum { SENSITIVITY_BITS = 12 };
    mag_t error;
    mag_t size;
    mag_init(error);
    mag_init(size);
    mag_set_ui_2exp_si(error, 1, -z.precision);
    for (slong i = 0; i < count; i++) {
        mag_add(error, error, arb_radref(acb_realref(z.at + i)));
        mag_add(error, error, arb_radref(acb_imagref(z.at + i)));
    }
    acb_get_mag(size, result);
    mag_add_ui(size, size, 1);
    mag_mul(error, error, size);
    mag_mul_2exp_si(error, error, SENSITIVITY_BITS);
    if (difference) {
        acb_get_mag(size, difference);
        mag_add(error, error, size);
    }
    if (!acb_is_real(result)) {
        arb_add_error_mag(acb_imagref(result), error);
    }
    arb_add_error_mag(acb_realref(result), error);
    mag_clear(error);
    mag_clear(size);
}

Expr reduce_by_equation(const char *name, const char *p, const char *q, List arguments, Expr orders) {
    Context *cx = orders->cx;
    int last = arguments.count - 1;
    if (number_sign(add_si(orders->args[last], -2)) < 0) {
        return NULL;
    }
    List variables = {0};
    for (int i = 0; i <= last; i++) {
        push(&variables, i < last && is_0(orders->args[i]) ? arguments.at[i] : dummy(cx));
    }
    Expr w = call(name, variables);
    Expr result = neg(add(mul(formula(p, variables), diff(w, variables.at[last])), mul(formula(q, variables), w)));
    for (int i = 0; i <= last; i++) {
        slong order = 0;
        as_small(orders->args[i], &order);
        for (slong k = i == last ? 2 : 0; k < order; k++) {
            result = together(diff(result, variables.at[i]));
        }
    }
    for (int i = 0; i <= last; i++) {
        result = subs(result, variables.at[i], arguments.at[i]);
    }
    return result;
}
