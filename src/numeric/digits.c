#include "numeric/digits.h"

#include <math.h>

#include "core/traverse.h"
#include "syntax/print.h"
#include "syntax/text.h"

enum { GUARD_BITS = 20, BITS_FOR_ZERO = 2400 };

/* Whether a part is known well enough; one that stays below 2^-tiny_bits around zero becomes zero. */
static bool settle(arb_t part, slong bits, slong tiny_bits) {
    if (tiny_bits && arb_contains_zero(part) && mag_cmp_2exp_si(arb_radref(part), -tiny_bits) < 0) {
        arb_zero(part);
    }
    return arb_is_finite(part) && (arb_is_exact(part) || arb_rel_accuracy_bits(part) >= bits);
}

acb_srcptr accurate_value(Expr e, slong bits) {
    Context *cx = e->cx;
    acb_ptr value = new_balls(cx, 1);
    bool is_slow = has_kind(e, INTEGRAL);
    slong zero_bits = is_slow ? 3 * bits : 4 * bits + BITS_FOR_ZERO;
    for (slong precision = (is_slow ? 3 : 1) * bits + GUARD_BITS;; precision *= 2) {
        Mark mark = scope_mark(cx);
        acb_set(value, evaluate(e, point_new(cx, precision)));
        scope_release(cx, mark);
        slong tiny_bits = precision >= zero_bits ? zero_bits / 2 : 0;
        bool real_settled = settle(acb_realref(value), bits, tiny_bits);
        /* Beside a real part that is known, a rounding error's worth of imaginary part needs less proof. */
        if (real_settled && !arb_is_zero(acb_realref(value)) && precision >= 8 * bits) {
            tiny_bits = FLINT_MAX(1, 4 * bits - arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(value))));
        }
        if (settle(acb_imagref(value), bits, tiny_bits) && real_settled) {
            return value;
        }
        if (precision > (acb_is_finite(value) ? 16 : 1) * zero_bits) {
            fail(cx, STATUS_UNDEFINED, "%.200s has no finite value that can be computed", to_text(e));
        }
    }
}

static void append_digits(Text *out, const char *digits, slong count, slong exponent) {
    if (exponent < -4 || exponent > count) {
        append(out,
               format_text(out->cx, "%c%s%se%+ld", digits[0], count > 1 ? "." : "", digits + 1, (long)exponent - 1));
    } else if (exponent <= 0) {
        append_bytes(out, "0.0000", (size_t)(2 - exponent));
        append(out, digits);
    } else {
        append_bytes(out, digits, (size_t)exponent);
        append(out, exponent < count ? "." : "");
        append(out, digits + exponent);
    }
}

static void append_size(Text *out, const arb_t part, slong count) {
    const arf_struct *middle = arb_midref(part);
    if (arf_cmpabs_2exp_si(middle, 1 << 24) > 0 || arf_cmpabs_2exp_si(middle, -(1 << 24)) < 0) {
        fail(out->cx, STATUS_LIMIT, "the value is too large or too small to write in decimals");
    }
    char *digits = NEW(out->cx, char, count + 8);
    mpfr_exp_t exponent = 0;
    mpfr_t exact;
    mpfr_init2(exact, FLINT_MAX(arf_bits(middle), 2));
    arf_get_mpfr(exact, middle, MPFR_RNDN);
    mpfr_get_str(digits, &exponent, 10, (size_t)count, exact, MPFR_RNDN);
    mpfr_clear(exact);
    append_digits(out, digits + (digits[0] == '-'), count, exponent);
}

const char *to_decimal(Expr e, slong digits) {
    acb_srcptr value = accurate_value(e, (slong)ceil((double)digits * log2(10)) + GUARD_BITS);
    Text out = {.cx = e->cx};
    if (acb_is_zero(value)) {
        return "0";
    }
    if (!arb_is_zero(acb_realref(value))) {
        append(&out, arb_is_negative(acb_realref(value)) ? "-" : "");
        append_size(&out, acb_realref(value), digits);
    }
    if (!acb_is_real(value)) {
        append(&out, arb_is_negative(acb_imagref(value)) ? (out.length ? " - " : "-") : (out.length ? " + " : ""));
        append_size(&out, acb_imagref(value), digits);
        append(&out, "*I");
    }
    return out.at;
}
