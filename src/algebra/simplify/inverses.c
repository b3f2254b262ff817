/* Identities of the inverse functions. */
#include "algebra/simplify/rules.h"
#include "algebra/solve.h"
#include "algebra/zero.h"
#include "core/facts.h"

enum { LARGEST_ANGLE_MULTIPLE = 6 };

/* c*asin(u) + c*acos(u) = c*pi/2, c*atan(u) + c*atan(v) = c*atan((u + v)/(1 - u*v)) for real u*v < 1, and
 * c*log(1 + u) - c*log(1 - u) = 2*c*atanh(u). */
static Expr joined_inverses(Expr a, Expr b) {
    Expr first = called_factor(a, NULL);
    Expr second = called_factor(b, NULL);
    if (!first || !second) {
        return NULL;
    }
    Expr c = quo(a, first);
    Expr sign = quo(b, mul(c, second));
    Expr u = first->args[0];
    Expr v = second->args[0];
    if (is_call(first, "asin") && is_call(second, "acos") && is_1(sign) && u == v) {
        return FORMULA("pi*#1/2", c);
    }
    if (is_call(first, "log") && is_call(second, "log") && is_1(neg(sign)) && !is_constant(u) &&
        add(u, v) == integer(u->cx, 2)) {
        return FORMULA("2*#1*atanh(#2 - 1)", c, u);
    }
    bool are_tangents = is_call(first, "atan") && is_call(second, "atan") && (is_1(sign) || is_1(neg(sign)));
    if (are_tangents && is_real(u) && is_real(v) && known_sign(FORMULA("1 - #1*#2*#3", u, v, sign)) > 0) {
        return mul(c, CALL("atan", tidy(FORMULA("(#1 + #2*#3)/(1 - #1*#2*#3)", u, v, sign))));
    }
    return NULL;
}

Expr combine_inverses(Expr sum) { return join_pairs(sum, joined_inverses); }

/* The sine, cosine or tangent of a sum of small multiples of atan, asin and acos. */
static Expr of_inverse_angles(Expr e) {
    List angles = list_copy(terms_of(e->args[0]));
    List multiples = {0};
    Expr length = e->cx->one;
    for (int i = 0; i < angles.count; i++) {
        slong n = 0;
        push(&multiples, coefficient_of(angles.at[i]));
        Expr angle = angles.at[i] = without_coefficient(angles.at[i]);
        if ((!is_call(angle, "atan") && !is_call(angle, "asin") && !is_call(angle, "acos")) ||
            !as_small(multiples.at[i], &n) || FLINT_ABS(n) > LARGEST_ANGLE_MULTIPLE) {
            return e;
        }
        if (is_call(angle, "atan")) {
            length = mul(length, power(FORMULA("1 + #1^2", angle->args[0]), fraction(e->cx, FLINT_ABS(n), 2)));
        }
    }
    Expr run = NULL;
    Expr rise = NULL;
    direction_of_angles(&run, &rise, angles, multiples);
    return tidy(quo(is_call(e, "cos") ? run : rise, is_call(e, "tan") ? run : length));
}

/* log(u + sqrt(u^2 + 1)) = asinh(u). */
static Expr as_inverse_sinh(Expr e) {
    List terms = terms_of(e->args[0]);
    for (int i = 0; i < terms.count; i++) {
        Expr u = sub(e->args[0], terms.at[i]);
        if (terms.at[i]->kind == POWER && terms.at[i]->args[1] == e->cx->half &&
            is_exactly_zero(FORMULA("#1^2 + 1 - #2", u, terms.at[i]->args[0]), WORK_MS(1))) {
            return CALL("asinh", u);
        }
    }
    return e;
}

Expr simplify_call(Expr e) {
    return is_wave(e) || is_call(e, "tan") ? of_inverse_angles(e) : is_call(e, "log") ? as_inverse_sinh(e) : e;
}

/* exp(n*W(u)) = (u/W(u))^n. */
static Expr undo_lambert(Expr e, void *unused) {
    (void)unused;
    List terms = e->kind == POWER && is_exp(e) ? terms_of(e->args[1]) : (List){0};
    for (int i = 0; i < terms.count; i++) {
        Expr w = without_coefficient(terms.at[i]);
        Expr n = coefficient_of(terms.at[i]);
        if (is_call(w, "lambertw") && is_integer(n)) {
            return mul(power(quo(w->args[0], w), n), exponential(sub(e->args[1], terms.at[i])));
        }
    }
    return NULL;
}

Expr without_lambert_exponentials(Expr e) { return tidy(transform(e, undo_lambert, NULL)); }
