#include "syntax/decimal.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_DIGITS = MAX_NUMBER_BITS * 3 / 10, PLAUSIBLE_DIGITS = 12, DOUBLE_DIGITS = 17 };

static const double PI = 3.14159265358979323846;

/* Any character but a digit before the exponent counts as the point, so the locale does not matter. */
Expr read_decimal(Context *cx, const char *text, size_t length) {
    if (length > MOST_DIGITS) {
        fail(cx, STATUS_LIMIT, "a number is too large: the limit is %d digits", MOST_DIGITS);
    }
    char *digits = NEW(cx, char, length + 1);
    size_t count = 0;
    size_t i = 0;
    slong shift = 0;
    for (bool after_point = false; i < length && text[i] != 'e' && text[i] != 'E'; i++) {
        if (text[i] >= '0' && text[i] <= '9') {
            digits[count++] = text[i];
            shift -= after_point;
        } else {
            after_point = true;
        }
    }
    fmpz *mantissa = new_fmpz(cx);
    fmpz_set_str(mantissa, digits, 10);
    Expr exponent = integer(cx, shift);
    if (i + 1 < length) {
        size_t start = i + 1 + (text[i + 1] == '-' || text[i + 1] == '+');
        exponent = add(exponent, mul_si(read_decimal(cx, text + start, length - start), text[i + 1] == '-' ? -1 : 1));
    }
    return mul(big_integer(cx, mantissa), power(integer(cx, 10), exponent));
}

/* The decimal of at most `most_digits` digits that reads back as the value, or NULL. */
static Expr shortest_decimal(Context *cx, double value, int most_digits) {
    for (int digits = 1; digits <= most_digits; digits++) {
        char text[48];
        int length = snprintf(text, sizeof text, "%.*e", digits - 1, value);
        if (strtod(text, NULL) == value) {
            return read_decimal(cx, text, (size_t)length);
        }
    }
    return NULL;
}

/* A convergent p/q within two rounding errors of the value, or NULL. With p*q below `bound`, about
 * one random float in 10^15/bound has one. */
static Expr nearby_fraction(Context *cx, double value, double bound) {
    double p[2] = {0, 1};
    double q[2] = {1, 0};
    for (double rest = value; isfinite(rest);) {
        double whole = floor(rest);
        double next_p = whole * p[1] + p[0];
        double next_q = whole * q[1] + q[0];
        if (fmax(next_p, 1) * next_q > bound) {
            break;
        }
        if (fabs(next_p / next_q - value) <= 2 * DBL_EPSILON * value) {
            return fraction(cx, (slong)next_p, (slong)next_q);
        }
        p[0] = p[1], p[1] = next_p;
        q[0] = q[1], q[1] = next_q;
        rest = 1 / (rest - whole);
    }
    return NULL;
}

/* A small rational multiple of pi, 1/pi or e, or the square root of a small fraction; or NULL. */
static Expr nearby_constant(Context *cx, double value) {
    const double bound = 1e5;
    const struct {
        double value;
        Expr exact;
    } units[] = {{PI, cx->pi}, {1 / PI, inv(cx->pi)}, {exp(1), cx->e}};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        Expr multiple = nearby_fraction(cx, value / units[i].value, bound);
        if (multiple) {
            return mul(multiple, units[i].exact);
        }
    }
    Expr square = value * value > 0 ? nearby_fraction(cx, value * value, bound) : NULL;
    return square ? square_root(square) : NULL;
}

Expr from_double(Context *cx, double value) {
    if (isnan(value)) {
        fail(cx, STATUS_INPUT, "a float is NaN, which is not a number");
    }
    if (value <= 0) {
        return value == 0 ? cx->zero : neg(from_double(cx, -value));
    }
    if (isinf(value)) {
        return cx->infinity;
    }
    if (value == floor(value) && value <= 0x1p53) {
        fmpz *whole = new_fmpz(cx);
        fmpz_set_d(whole, value);
        return big_integer(cx, whole);
    }
    Expr exact = shortest_decimal(cx, value, PLAUSIBLE_DIGITS);
    exact = exact ? exact : nearby_fraction(cx, value, 1e9);
    exact = exact ? exact : nearby_constant(cx, value);
    return exact ? exact : shortest_decimal(cx, value, DOUBLE_DIGITS);
}
