#include "ode/linear/modes.h"

#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "core/traverse.h"
#include "numeric/roots.h"

static void add_mode(Modes *modes, Expr growth, Expr frequency) {
    modes->at[modes->count++] = (Mode){growth, frequency && looks_negative(frequency) ? neg(frequency) : frequency, 1};
}

static void add_single_roots(Modes *modes, List roots) {
    for (int i = 0; i < roots.count; i++) {
        add_mode(modes, roots.at[i], roots.at[i]->cx->zero);
    }
}

static Expr shown(Rat r) { return rat_is_number(r) ? rat_expr(r) : tidy(rat_expr(rat_shortest(r))); }

static int sign_of(Rat r) {
    int sign = apparent_sign(rat_expr(r));
    return sign ? sign : apparent_sign(factored_expr(r));
}

static Rat quarter_discriminant(Rat linear, Rat constant) {
    return rat_sub(rat_scale(rat_pow(linear, 2), 1, 4), constant);
}

/* The quadratic formula, over one denominator. */
static void add_quadratic(Modes *modes, Poly p, bool is_real) {
    Rat lead = rat_lcm(rat_denom(p.at[0]), rat_denom(p.at[1]));
    Rat linear = rat_mul(lead, p.at[1]);
    Rat discriminant = rat_scale(quarter_discriminant(linear, rat_mul(rat_pow(lead, 2), p.at[0])), 4, 1);
    Expr below = mul_si(shown(lead), 2);
    if (is_real && sign_of(discriminant) < 0) {
        Expr frequency = any_root(rat_expr(rat_shortest(rat_neg(discriminant))), 2);
        Expr undivided = any_root(rat_expr(rat_shortest(rat_neg(quarter_discriminant(p.at[1], p.at[0])))), 2);
        add_mode(modes, shown(rat_scale(p.at[1], -1, 2)), shorter(undivided, quo(frequency, below)));
        return;
    }
    Expr offset = any_root(rat_expr(rat_shortest(discriminant)), 2);
    add_mode(modes, quo(sub(offset, shown(linear)), below), p.cx->zero);
    add_mode(modes, neg(quo(add(offset, shown(linear)), below)), p.cx->zero);
}

/* s^4 + b*s^2 + c with b^2 < 4*c, up to a shift of s. */
static bool add_biquadratic_pairs(Modes *modes, Poly p) {
    Rat centre = rat_scale(p.at[3], -1, 4);
    p = poly_shift(p, centre);
    if (!rat_is_zero(p.at[1]) || rat_is_zero(p.at[2]) || sign_of(quarter_discriminant(p.at[2], p.at[0])) >= 0) {
        return false;
    }
    Expr modulus = mul_si(any_root(shown(p.at[0]), 2), 2);
    Expr growth = scale(square_root(sub(modulus, shown(p.at[2]))), 1, 2);
    Expr frequency = scale(square_root(add(modulus, shown(p.at[2]))), 1, 2);
    add_mode(modes, add(shown(centre), growth), frequency);
    add_mode(modes, sub(shown(centre), growth), frequency);
    return true;
}

/* Pairs the roots that differ in the sign of I alone. False if I stands inside a radical. */
static bool add_radical_pairs(Modes *modes, List roots) {
    Context *cx = roots.at[0]->cx;
    int first = modes->count;
    int count = 0;
    for (int i = 0; i < roots.count; i++) {
        Expr imaginary = NULL;
        Expr real = constant_term(expand(roots.at[i]), cx->imaginary, &imaginary);
        imaginary = expand(quo(imaginary, cx->imaginary));
        if (depends(imaginary, cx->imaginary)) {
            break;
        }
        if (!looks_negative(imaginary) && count < roots.count) {
            add_mode(modes, real, imaginary);
            count += is_0(imaginary) ? 1 : 2;
        }
    }
    modes->count = count == roots.count ? modes->count : first;
    return count == roots.count;
}

static void add_numbered_roots(Modes *modes, Poly p, bool is_real_numeric) {
    Expr r = unused_symbol(poly_expr(p, dummy(p.cx)), "r z s");
    Expr polynomial = integral_polynomial(p, r);
    acb_ptr values = NULL;
    bool is_paired =
        is_real_numeric && numeric_roots(&values, polynomial, r, point_new(p.cx, SAMPLE_PRECISION)) == p.degree;
    for (int k = 0; k < p.degree; k++) {
        Expr root = rootof(polynomial, r, integer(p.cx, k + 1));
        if (!is_paired || arb_contains_zero(acb_imagref(values + k))) {
            add_mode(modes, root, p.cx->zero);
        } else if (arb_is_positive(acb_imagref(values + k))) {
            add_mode(modes, CALL("re", root), CALL("im", root));
        }
    }
}

static void add_factor(Modes *modes, Poly p) {
    bool is_real = true;
    bool is_numeric = true;
    for (int i = 0; i < p.degree; i++) {
        is_real = is_real && !rat_depends(p.at[i], p.cx->imaginary);
        is_numeric = is_numeric && is_constant(rat_expr(p.at[i]));
    }
    if (p.degree == 2) {
        add_quadratic(modes, p, is_real);
        return;
    }
    if (is_real && p.degree == 4 && add_biquadratic_pairs(modes, p)) {
        return;
    }
    List roots = {0};
    bool has_radicals = radical_roots(&roots, p);
    if (has_radicals && is_real && p.degree > 2 && add_radical_pairs(modes, roots)) {
        return;
    }
    if (has_radicals && (p.degree == 1 || !is_real || !is_numeric)) {
        add_single_roots(modes, roots);
    } else {
        add_numbered_roots(modes, p, is_real && is_numeric);
    }
}

static bool is_binomial(Poly p) {
    int next = 1;
    while (rat_is_zero(p.at[next])) {
        next++;
    }
    return next == p.degree && !rat_is_zero(p.at[0]);
}

Modes real_modes(Poly p) {
    Modes modes = {NEW(p.cx, Mode, p.degree + 1), 0};
    if (p.degree > 4 && is_binomial(p)) { /* its factors would hide the angles of its roots */
        add_factor(&modes, poly_monic(p));
        return modes;
    }
    PolyFactors factors = poly_factor(p);
    for (int i = 0; i < factors.count; i++) {
        int first = modes.count;
        add_factor(&modes, factors.at[i]);
        for (int k = first; k < modes.count; k++) {
            modes.at[k].multiplicity = factors.multiplicity[i];
        }
    }
    return modes;
}

Expr growth_factor(Expr growth, Expr t) {
    return is_call(t, "log") ? power(t->args[0], growth) : exponential(mul(growth, t));
}

List mode_basis(Modes modes, Expr t) {
    List basis = {0};
    for (int i = 0; i < modes.count; i++) {
        Mode mode = modes.at[i];
        for (int k = 0; k < mode.multiplicity; k++) {
            Expr envelope = mul(power_si(t, k), growth_factor(mode.growth, t));
            push(&basis, mul(envelope, CALL("cos", mul(mode.frequency, t))));
            if (!is_0(mode.frequency)) {
                push(&basis, mul(envelope, CALL("sin", mul(mode.frequency, t))));
            }
        }
    }
    return basis;
}
