/* The exponential, the logarithm and Lambert's W. */
#include "algebra/rat.h"
#include "core/facts.h"
#include "functions/families.h"

static Expr exp_special(List z) { return exponential(z.at[0]); }
static Expr sqrt_special(List z) { return square_root(z.at[0]); }

static Expr log_special(List arguments) {
    Expr z = arguments.at[0];
    Context *cx = z->cx;
    if (is_0(z)) {
        fail_at_pole("log", z);
    }
    if (is_1(z) || z == cx->infinity) {
        return is_1(z) ? cx->zero : z;
    }
    if (is_exp(z) && is_real(exponent_of(z))) {
        return exponent_of(z);
    }
    if (is_constant(z) && is_negative(z)) {
        return FORMULA("log(-#1) + I*pi", z);
    }
    if (is_number(z) && fmpz_is_one(fmpq_numref(&z->number))) {
        return neg(logarithm(inv(z)));
    }
    Expr height = is_constant(z) ? imaginary_multiple(z) : NULL;
    if (height && (is_positive(height) || is_negative(height))) {
        return FORMULA(is_positive(height) ? "log(#1) + I*pi/2" : "log(-#1) - I*pi/2", height);
    }
    return NULL;
}

/* log(c*u) = log(c) + log(u) for c > 0, and log(c^r) = r*log(c) for a real r. */
static Expr log_expand(Expr e) {
    Expr z = e->args[0];
    Expr result = e->cx->zero;
    if (is_number(z)) {
        Factorisation primes = factor_number(z);
        for (int i = 0; i < primes.bases.count; i++) {
            result = add(result, mul(primes.exponents.at[i], logarithm(primes.bases.at[i])));
        }
        return result == e ? NULL : result;
    }
    if (z->kind == POWER && is_positive(z->args[0]) && is_real(z->args[1])) {
        return mul(z->args[1], logarithm(z->args[0]));
    }
    Expr positive = rat_content(rat(z));
    for (int i = 0; i < z->count && z->kind == PRODUCT && is_1(positive); i++) {
        positive = is_positive(z->args[i]) ? z->args[i] : positive;
    }
    return is_1(positive) ? NULL : add(logarithm(positive), logarithm(quo(z, positive)));
}

static Expr lambertw_special(List arguments) {
    Expr z = arguments.at[0];
    Context *cx = z->cx;
    if (arguments.count == 2) {
        return is_0(arguments.at[1]) ? CALL("lambertw", z) : NULL;
    }
    if (is_0(z) || z == cx->infinity) {
        return z;
    }
    /* W(c*exp(c)) = c for c >= -1. */
    Expr c = coefficient_of(z);
    return number_sign(add_si(c, 1)) >= 0 && without_coefficient(z) == exponential(c) ? c : NULL;
}

static void lambertw_value(acb_t result, Arguments z) {
    fmpz_t branch;
    fmpz_init(branch);
    if (z.call->count == 1 || (acb_is_int(z.at + 1) && acb_get_unique_fmpz(branch, z.at + 1))) {
        acb_lambertw(result, z.at, branch, 0, z.precision);
    } else {
        acb_indeterminate(result);
    }
    fmpz_clear(branch);
}

const Function ELEMENTARY_FUNCTIONS[] = {
    {"log", 1, .latex = "\\log\\left(#1\\right)", .derivative = {"1/#1"}, .special = log_special, .expand = log_expand,
     .unary_value = acb_log},
    {"exp", 1, .special = exp_special},
    {"sqrt", 1, .special = sqrt_special},
    {"lambertw", 1, .latex = "W\\left(#1\\right)", .derivative = {"lambertw(#1)/(#1*(1 + lambertw(#1)))"},
     .special = lambertw_special, .value = lambertw_value},
    {"lambertw", 2, .latex = "W_{#2}\\left(#1\\right)", .derivative = {"lambertw(#1, #2)/(#1*(1 + lambertw(#1, #2)))"},
     .special = lambertw_special, .value = lambertw_value},
    {0},
};
