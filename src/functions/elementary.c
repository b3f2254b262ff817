/* The exponential, the logarithm and Lambert's W. */
#include "algebra/rat.h"
#include "core/facts.h"
#include "functions/families.h"
#include "functions/formal.h"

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
    Expr unit = without_coefficient(z);
    if (unit->kind == POWER && unit->args[0] == cx->minus_one && is_number(unit->args[1])) {
        return FORMULA(looks_negative(z) ? "log(-#1) + I*pi*(#2 - 1)" : "log(#1) + I*pi*#2", coefficient_of(z),
                       unit->args[1]);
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
        Expr branch = arguments.at[1];
        if (is_number(branch) && !is_integer(branch)) {
            fail(cx, STATUS_INPUT, "the branch of lambertw must be an integer");
        }
        if (is_0(z) && number_sign(branch)) {
            fail_at_pole("lambertw", z);
        }
        Expr c = coefficient_of(z);
        bool is_lower = branch == cx->minus_one && number_sign(add_si(c, 1)) <= 0;
        return is_0(branch) ? CALL("lambertw", z) : is_lower && without_coefficient(z) == exponential(c) ? c : NULL;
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

static Expr lambertw_coefficient(List z, slong k) {
    return k ? FORMULA("(-#1)^(#1 - 1)/gamma(#1 + 1)", integer(z.at[0]->cx, k)) : z.at[0]->cx->zero;
}

/* At -1/e, a series in a square root. At 0 and infinity, W = L - M + v(1/L, M/L), with L the logarithm of z and M that
 * of L (Corless et al., On the Lambert W function, 1996). On the lower real branch both are logarithms of negated
 * arguments. */
static Expr lambertw_near(Expr e, const Approach *approach) {
    Expr z = e->args[0];
    Expr branch = e->count == 2 ? e->args[1] : e->cx->zero;
    if (approach->points.at[0] == FORMULA("-exp(-1)", z)) {
        bool is_lower = branch == e->cx->minus_one && approach->is_real(approach, z);
        return is_0(branch) || is_lower
                   ? lambert_branch_series(FORMULA(is_lower ? "-sqrt(2*exp(1)*#1 + 2)" : "sqrt(2*exp(1)*#1 + 2)", z))
                   : NULL;
    }
    if (!is_integer(branch) ||
        !(infinite_sign(approach->points.at[0]) || (is_0(approach->points.at[0]) && !is_0(branch)))) {
        return NULL;
    }
    bool is_lower = branch == e->cx->minus_one && is_0(approach->points.at[0]) && approach->is_real(approach, z) &&
                    approach->sign(approach, z) < 0;
    Expr first = FORMULA(is_lower ? "log(-#1)" : "log(#1) + 2*pi*I*#2", z, branch);
    Expr second = logarithm(is_lower ? neg(first) : first);
    return add(sub(first, second), lambert_correction(inv(first), quo(second, first)));
}

const Function ELEMENTARY_FUNCTIONS[] = {
    {"log", 1, .latex = "\\log\\left(#1\\right)", .real_where = "#1", .derivative = {"1/#1"}, .special = log_special,
     .expand = log_expand, .unary_value = acb_log},
    {"exp", 1, .special = exp_special},
    {"sqrt", 1, .special = sqrt_special},
    {"lambertw", 1, .latex = "W\\left(#1\\right)", .real_where = "#1 + exp(-1)",
     .derivative = {"lambertw(#1)/(#1*(1 + lambertw(#1)))"}, .special = lambertw_special, .value = lambertw_value,
     .near = {.rewrite = lambertw_near, .coefficient = lambertw_coefficient}},
    {"lambertw", 2, .latex = "W_{#2}\\left(#1\\right)", .derivative = {"lambertw(#1, #2)/(#1*(1 + lambertw(#1, #2)))"},
     .special = lambertw_special, .value = lambertw_value, .near = {.rewrite = lambertw_near, .anywhere = true}},
    {0},
};
