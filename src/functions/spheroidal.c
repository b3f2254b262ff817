/* Spheroidal wave functions (DLMF 30.2, 30.8), which solve
 *   (1 - z^2) w'' - 2 z w' + (lambda + g^2 (1 - z^2) - m^2/(1 - z^2)) w = 0.
 * They are sums of b[k] legendrep(n + 2k, m, z), and the same with legendreq. The eigenvalue lambda makes the
 * recurrence for b decay at both ends; it is followed by Newton's method from n(n + 1) at g = 0. The sum of
 * the b[k]^2, weighted by the norms of the Legendre functions, is that norm for k = 0, and Re b[0] > 0.
 * The work is done on midpoints, so the radius is an estimate. */
#include <math.h>

#include "functions/families.h"

#include ARB_HEADER(acb_hypgeom.h)

enum { GUARD_BITS = 40, MOST_PRECISION = 1200, LARGEST_G = 24, LARGEST_DEGREE = 200, NEWTON_STEPS = 30 };

/* Row k of the recurrence is g^2 below[k] b[k - 1] + (diagonal[k] + g^2 middle[k] - lambda) b[k]
 * + g^2 above[k] b[k + 1] = 0, for k from -reach to reach. */
typedef struct {
    slong reach, precision;
    acb_ptr below, diagonal, middle, above, b;
    acb_ptr n, m, g2, lambda, scratch;
    acb_ptr storage;
} Expansion;

enum { ARRAYS = 5, SCALARS = 4, SCRATCH = 6 };

static slong storage_size(slong reach) { return ARRAYS * (2 * reach + 1) + SCALARS + SCRATCH; }

/* (x + i)(x + i + 1)/((2 nu + j)(2 nu + j + 2)), where x = nu + sign*m. */
static void coupling(acb_t result, const Expansion *e, const acb_t nu, slong sign, slong i, slong j) {
    acb_ptr t = e->scratch + 1;
    acb_add_si(t, nu, i, e->precision);
    acb_addmul_si(t, e->m, sign, e->precision);
    acb_rising_ui(result, t, 2, e->precision);
    for (slong step = 0; step <= 2; step += 2) {
        acb_set_si(t, j + step);
        acb_addmul_si(t, nu, 2, e->precision);
        acb_div(result, result, t, e->precision);
    }
}

static void fill_row(Expansion *e, slong k) {
    acb_ptr nu = e->scratch;
    acb_ptr t = e->scratch + 1;
    acb_add_si(nu, e->n, 2 * k, e->precision);
    coupling(e->below + k, e, nu, -1, -1, -3);
    coupling(e->above + k, e, nu, 1, 1, 3);
    acb_rising_ui(e->diagonal + k, nu, 2, e->precision);
    acb_sub_ui(e->middle + k, e->diagonal + k, 1, e->precision);
    acb_addmul(e->middle + k, e->m, e->m, e->precision);
    acb_set_si(t, 3);
    acb_submul_ui(t, e->diagonal + k, 4, e->precision);
    acb_div(e->middle + k, e->middle + k, t, e->precision);
    acb_mul_2exp_si(e->middle + k, e->middle + k, 1);
}

/* Where n + m or n - m is an integer, terms are 0 times a pole, so n moves a little. */
static void open_expansion(Expansion *e, Arguments z, double size, bool separate) {
    slong reach = 6;
    double degree = fabs(arf_get_d(arb_midref(acb_realref(z.at)), ARF_RND_NEAR));
    for (double bits = 0; bits < (double)z.precision; reach++) {
        bits += 2 * log2(4 * (double)(reach - 5) / (size + 0.01));
    }
    reach += separate ? (slong)degree / 2 : 0;
    *e = (Expansion){reach, (separate ? 2 : 1) * z.precision + GUARD_BITS,
                     .storage = _acb_vec_init(storage_size(reach))};
    acb_ptr *arrays[ARRAYS] = {&e->below, &e->diagonal, &e->middle, &e->above, &e->b};
    for (int i = 0; i < ARRAYS; i++) {
        *arrays[i] = e->storage + i * (2 * reach + 1) + reach;
    }
    e->n = e->b + reach + 1;
    e->m = e->n + 1;
    e->g2 = e->n + 2;
    e->lambda = e->n + 3;
    e->scratch = e->n + SCALARS;
    acb_get_mid(e->n, z.at);
    acb_get_mid(e->m, z.at + 1);
    acb_set_d(e->scratch, separate ? 20.3 : 0); /* more than rounding can cancel */
    acb_mul_2exp_si(e->scratch, e->scratch, -z.precision);
    acb_add(e->n, e->n, e->scratch, e->precision);
    for (slong k = -reach; k <= reach; k++) {
        fill_row(e, k);
    }
}

/* Row 0 with b[0] = 1 and the rest from the continued fractions, and its derivative by lambda.
 * Leaves in b[k] the ratio to its inner neighbour. */
static void residual(acb_t value, acb_t slope, Expansion *e, slong reach, slong precision) {
    acb_ptr pivot = e->scratch;
    acb_ptr tail = e->scratch + 1;
    acb_ptr tail_slope = e->scratch + 2;
    acb_sub(value, e->diagonal, e->lambda, precision);
    acb_addmul(value, e->g2, e->middle, precision);
    acb_set_si(slope, -1);
    for (slong side = -1; side <= 1; side += 2) {
        _acb_vec_zero(tail, 2);
        for (slong k = side * reach; k != 0; k -= side) {
            acb_sub(pivot, e->lambda, e->diagonal + k, precision);
            acb_submul(pivot, e->g2, e->middle + k, precision);
            acb_sub(pivot, pivot, tail, precision);
            acb_inv(pivot, pivot, precision);
            acb_mul(e->b + k, e->g2, (side > 0 ? e->below : e->above) + k, precision);
            acb_mul(e->b + k, e->b + k, pivot, precision);
            acb_mul(tail, e->g2, (side > 0 ? e->above : e->below) + k - side, precision);
            acb_mul(tail, tail, e->b + k, precision);
            acb_sub_ui(tail_slope, tail_slope, 1, precision);
            acb_mul(tail_slope, tail_slope, tail, precision);
            acb_mul(tail_slope, tail_slope, pivot, precision);
        }
        acb_add(value, value, tail, precision);
        acb_add(slope, slope, tail_slope, precision);
    }
}

static bool refine_eigenvalue(Expansion *e, slong reach, slong precision, slong wanted_bits) {
    acb_ptr change = e->scratch + 3;
    for (int i = 0; i < NEWTON_STEPS; i++) {
        residual(change, change + 1, e, reach, precision);
        acb_div(change, change, change + 1, precision);
        acb_sub(e->lambda, e->lambda, change, precision);
        if (!acb_is_finite(e->lambda)) {
            return false;
        }
        acb_get_mid(e->lambda, e->lambda);
        if (arf_cmpabs_2exp_si(arb_midref(acb_realref(change)), -wanted_bits) < 0 &&
            arf_cmpabs_2exp_si(arb_midref(acb_imagref(change)), -wanted_bits) < 0) {
            return true;
        }
    }
    return false;
}

/* g^2 grows along a slight arc, which passes the points where two real eigenvalues meet. */
static bool follow_eigenvalue(Expansion *e, Arguments z, double size) {
    enum { ROUGH_PRECISION = 64 };
    int stages = 4 + (int)(2 * size * sqrt(size));
    acb_ptr earlier = e->scratch + 5;
    acb_set(e->lambda, e->diagonal);
    acb_set(earlier, e->lambda);
    for (int stage = 1; stage <= stages; stage++) {
        double t = (double)stage / stages;
        acb_set_d_d(e->g2, t, 0.05 * t * (1 - t));
        acb_mul(e->g2, e->g2, z.at + 2, e->precision);
        acb_sqr(e->g2, e->g2, e->precision);
        acb_get_mid(e->g2, e->g2);
        acb_swap(earlier, e->lambda);
        acb_neg(e->lambda, e->lambda);
        acb_addmul_ui(e->lambda, earlier, 2, ROUGH_PRECISION);
        if (!refine_eigenvalue(e, FLINT_MIN(e->reach, 4 + (slong)size), ROUGH_PRECISION, 12)) {
            return false;
        }
    }
    if (_acb_vec_is_real(z.at, 3) && arf_cmpabs_2exp_si(arb_midref(acb_imagref(e->lambda)), -20) < 0) {
        arb_zero(acb_imagref(e->lambda));
    }
    return refine_eigenvalue(e, e->reach, e->precision, e->precision - GUARD_BITS / 2);
}

/* Turns the ratios into normalised coefficients. The weights make the recurrence symmetric. */
static void normalise(Expansion *e) {
    acb_ptr weight = e->scratch;
    acb_ptr norm = e->scratch + 1;
    acb_ptr square = e->scratch + 2;
    acb_one(e->b);
    acb_one(norm);
    for (slong side = -1; side <= 1; side += 2) {
        acb_one(weight);
        for (slong k = side; FLINT_ABS(k) <= e->reach; k += side) {
            acb_mul(e->b + k, e->b + k, e->b + k - side, e->precision);
            acb_mul(weight, weight, (side > 0 ? e->above : e->below) + k - side, e->precision);
            acb_div(weight, weight, (side > 0 ? e->below : e->above) + k, e->precision);
            acb_sqr(square, e->b + k, e->precision);
            acb_addmul(norm, weight, square, e->precision);
        }
    }
    acb_rsqrt(norm, norm, e->precision);
    _acb_vec_scalar_mul(e->b - e->reach, e->b - e->reach, 2 * e->reach + 1, norm, e->precision);
}

typedef void Legendre(acb_t result, const acb_t n, const acb_t m, const acb_t z, int type, slong precision);

/* f[j] for degree n + j, from j = -2 reach to 2 reach + 1, by the recurrence in the degree. */
static void legendre_values(acb_ptr f, Legendre *legendre, const Expansion *e, const acb_t z) {
    acb_ptr nu = e->scratch;
    acb_ptr t = e->scratch + 1;
    for (slong j = 0; j < 2; j++) {
        acb_add_si(nu, e->n, j, e->precision);
        legendre(f + j, nu, e->m, z, 0, e->precision);
    }
    for (slong side = -1; side <= 1; side += 2) {
        for (slong j = side > 0; FLINT_ABS(j) < 2 * e->reach + (side > 0); j += side) {
            acb_ptr next = f + j + side;
            acb_add_si(nu, e->n, j, e->precision);
            acb_one(next);
            acb_addmul_ui(next, nu, 2, e->precision);
            acb_add(t, nu, e->m, e->precision);
            acb_sub(nu, next, t, e->precision);
            acb_mul(next, next, z, e->precision);
            acb_mul(next, next, f + j, e->precision);
            acb_submul(next, side > 0 ? t : nu, f + j - side, e->precision);
            acb_div(next, next, side > 0 ? nu : t, e->precision);
        }
    }
}

/* The derivative uses (1 - z^2) f' = (nu + 1) z f - (nu - m + 1) f[nu + 1]. */
static void sum_expansion(acb_t result, Legendre *legendre, const Expansion *e, const acb_t z, bool derivative) {
    slong count = 4 * e->reach + 2;
    acb_ptr values = _acb_vec_init(count);
    acb_ptr t = e->scratch;
    legendre_values(values + 2 * e->reach, legendre, e, z);
    for (slong j = 0; derivative && j < count; j += 2) {
        acb_add_si(t, e->n, j - 2 * e->reach + 1, e->precision);
        acb_mul(values + j, values + j, z, e->precision);
        acb_mul(values + j, values + j, t, e->precision);
        acb_sub(t, t, e->m, e->precision);
        acb_submul(values + j, values + j + 1, t, e->precision);
    }
    acb_dot(result, NULL, 0, e->b - e->reach, 1, values, 2, 2 * e->reach + 1, e->precision);
    acb_mul(t + 1, e->b + e->reach, values + count - 2, e->precision);
    acb_addmul(t + 1, e->b - e->reach, values, e->precision);
    if (derivative) {
        acb_one(t);
        acb_submul(t, z, z, e->precision);
        acb_div(result, result, t, e->precision);
    }
    _acb_vec_clear(values, count);
}

static double size_of(const acb_t z) {
    return hypot(arf_get_d(arb_midref(acb_realref(z)), ARF_RND_NEAR),
                 arf_get_d(arb_midref(acb_imagref(z)), ARF_RND_NEAR));
}

static bool meets_integer(Arguments z, slong sign) {
    acb_t sum;
    acb_init(sum);
    acb_set(sum, z.at);
    acb_addmul_si(sum, z.at + 1, sign, z.precision);
    bool meets = acb_contains_int(sum);
    acb_clear(sum);
    return meets;
}

/* The eigenvalue if `legendre` is NULL. The last terms of the sum estimate its tail. */
static void spheroidal_value(acb_t result, Arguments z, Legendre *legendre) {
    double g = size_of(z.at + 2);
    double spread = legendre ? g * (1 + 2 * size_of(z.at + 3)) : g;
    slong order = legendre ? derivative_order(z.call, 3) : 0;
    acb_indeterminate(result);
    if (g > LARGEST_G || spread > 8 * LARGEST_G || size_of(z.at) + size_of(z.at + 1) > LARGEST_DEGREE ||
        z.precision > MOST_PRECISION || order > 1) {
        return;
    }
    Expansion e;
    open_expansion(&e, z, spread, legendre && (meets_integer(z, 1) || meets_integer(z, -1)));
    if (follow_eigenvalue(&e, z, g)) {
        acb_set(result, e.lambda);
        if (legendre) {
            normalise(&e);
            sum_expansion(result, legendre, &e, z.at + 3, order == 1);
        }
        add_estimated_error(result, legendre ? e.scratch + 1 : NULL, z, 3);
    }
    charge_value(z, e.reach * e.precision * (3 + (slong)g));
    _acb_vec_clear(e.storage, storage_size(e.reach));
}

static void eigenvalue_value(acb_t result, Arguments z) { spheroidal_value(result, z, NULL); }
static void ps_value(acb_t result, Arguments z) { spheroidal_value(result, z, acb_hypgeom_legendre_p); }
static void qs_value(acb_t result, Arguments z) { spheroidal_value(result, z, acb_hypgeom_legendre_q); }

static Expr eigenvalue_special(List z) { return is_0(z.at[2]) ? formula("#1*(#1 + 1)", z) : NULL; }
static Expr ps_special(List z) { return is_0(z.at[2]) ? formula("legendrep(#1, #2, #4)", z) : NULL; }
static Expr qs_special(List z) { return is_0(z.at[2]) ? formula("legendreq(#1, #2, #4)", z) : NULL; }

static Expr spheroidal_partial(const char *name, List z, Expr orders) {
    return reduce_by_equation(name, "-2*#4/(1 - #4^2)",
                              "#3^2 + spheroidaleigenvalue(#1, #2, #3)/(1 - #4^2) - #2^2/(1 - #4^2)^2", z, orders);
}

static Expr ps_partial(List z, Expr orders) { return spheroidal_partial("spheroidalps", z, orders); }
static Expr qs_partial(List z, Expr orders) { return spheroidal_partial("spheroidalqs", z, orders); }

const Function SPHEROIDAL_FUNCTIONS[] = {
    {"spheroidaleigenvalue", 3, .latex = "\\lambda_{#1}^{#2}" OF("#3"), .special = eigenvalue_special,
     .value = eigenvalue_value},
    {"spheroidalps", 4, .latex = "\\operatorname{Ps}_{#1}^{#2}" OF("#3, #4"), .special = ps_special,
     .special_partial = ps_partial, .value = ps_value, .values_derivatives = true},
    {"spheroidalqs", 4, .latex = "\\operatorname{Qs}_{#1}^{#2}" OF("#3, #4"), .special = qs_special,
     .special_partial = qs_partial, .value = qs_value, .values_derivatives = true},
    {0},
};
