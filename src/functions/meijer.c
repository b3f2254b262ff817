/* Meijer's G function, as the sum of its residues (DLMF 16.17.2). */
#include "functions/hypergeometric.h"

enum { MOST_MEIJER_PRECISION = 6000 };

static Expr meijerg_special(List z) {
    for (int i = 0; i < 2; i++) {
        if (z.at[i]->count != 2) {
            fail(z.at[i]->cx, STATUS_INPUT, "argument %d of meijerg must be a list of two lists", i + 1);
        }
        require_parameters("meijerg", z.at[i]->args[0]);
        require_parameters("meijerg", z.at[i]->args[1]);
    }
    return NULL;
}

/* The pair of lists with its very first parameter moved. */
static Expr with_first_moved(Expr pair, slong step) {
    List first = list_copy(args_of(pair->args[0]));
    first.at[0] = add_si(first.at[0], step);
    return FORMULA("[#1, #2]", tuple(pair->cx, first), pair->args[1]);
}

static Expr meijerg_derive(Expr e, int argument) {
    Expr a = e->args[0];
    Expr b = e->args[1];
    if (argument < 2) {
        return NULL;
    }
    if (b->args[0]->count) {
        return FORMULA("(#4*#5 - meijerg(#1, #2, #3))/#3", a, with_first_moved(b, 1), e->args[2], b->args[0]->args[0],
                       e);
    }
    return a->args[0]->count ? FORMULA("((#4 - 1)*#5 + meijerg(#1, #2, #3))/#3", with_first_moved(a, -1), b, e->args[2],
                                       a->args[0]->args[0], e)
                             : e->cx->zero;
}

/* G with a = (a1..an, ..ap) and b = (b1..bm, ..bq), at the point whose logarithm is `log_z`. */
typedef struct {
    acb_ptr a, b;
    slong m, n, p, q;
    acb_ptr z, log_z;
    slong precision;
} Meijer;

/* Multiplies by gamma(difference) if `above`, else divides by gamma(1 - difference). */
static void apply_gamma(acb_t product, acb_t difference, bool above, slong precision) {
    if (!above) {
        acb_sub_ui(difference, difference, 1, precision);
        acb_neg(difference, difference);
    }
    (above ? acb_gamma : acb_rgamma)(difference, difference, precision);
    acb_mul(product, product, difference, precision);
}

/* The residues at the poles of gamma(b[k] - s). */
static void add_residues(acb_t sum, const Meijer *g, slong k) {
    slong count = g->p + g->q - 1;
    acb_ptr parameters = _acb_vec_init(count + 2);
    acb_ptr factor = parameters + count;
    acb_ptr scratch = factor + 1;
    acb_mul(factor, g->log_z, g->b + k, g->precision);
    acb_exp(factor, factor, g->precision);
    for (slong j = 0, filled = 0; j < g->p + g->q; j++) {
        bool is_upper = j < g->p;
        if (j - g->p == k) {
            continue;
        }
        acb_ptr parameter = parameters + filled++;
        acb_sub(scratch, is_upper ? g->a + j : g->b + j - g->p, g->b + k, g->precision);
        acb_neg(parameter, scratch);
        acb_add_ui(parameter, parameter, 1, g->precision);
        if (is_upper) {
            acb_set(scratch, parameter);
        }
        apply_gamma(factor, scratch, is_upper ? j < g->n : j - g->p < g->m, g->precision);
    }
    acb_mul_si(scratch, g->z, (g->p - g->m - g->n) % 2 ? -1 : 1, g->precision);
    acb_t series;
    acb_init(series);
    hypergeometric_value(series, parameters, g->p, g->q - 1, scratch, g->precision);
    acb_addmul(sum, series, factor, g->precision);
    acb_clear(series);
    _acb_vec_clear(parameters, count + 2);
}

/* G(a; b; z) = G(1 - b; 1 - a; 1/z). */
static void invert(Meijer *g) {
    *g = (Meijer){g->b, g->a, g->n, g->m, g->q, g->p, g->z, g->log_z, g->precision};
    for (slong j = 0; j < g->p + g->q; j++) {
        acb_ptr parameter = j < g->p ? g->a + j : g->b + j - g->p;
        acb_sub_ui(parameter, parameter, 1, g->precision);
        acb_neg(parameter, parameter);
    }
    acb_inv(g->z, g->z, g->precision);
    acb_neg(g->log_z, g->log_z);
}

/* `values` holds the parameters, z and room for its logarithm. */
static void sum_residues(acb_t result, Expr call, acb_ptr values, slong precision) {
    slong n = call->args[0]->args[0]->count;
    slong m = call->args[1]->args[0]->count;
    slong p = n + call->args[0]->args[1]->count;
    slong q = m + call->args[1]->args[1]->count;
    Meijer g = {values, values + p, m, n, p, q, values + p + q, values + p + q + 1, precision};
    acb_log(g.log_z, g.z, precision);
    if (p > q || (p == q && m + n == p && arb_is_positive(acb_realref(g.log_z)))) {
        invert(&g);
    }
    acb_zero(result);
    for (slong k = 0; k < g.m && acb_is_finite(result); k++) {
        add_residues(result, &g, k);
    }
}

/* Where poles meet, the parameters are moved apart by multiples of 2^-bits. */
static void perturbed_value(acb_t result, Arguments z, slong count, slong bits, slong precision) {
    acb_ptr values = _acb_vec_init(count + 2);
    for (slong j = 0; j <= count; j++) {
        acb_set_si(values + count + 1, j < count ? j * j + j + 1 : 0);
        acb_mul_2exp_si(values + count + 1, values + count + 1, -bits);
        acb_get_mid(values + j, z.at + j);
        acb_add(values + j, values + j, values + count + 1, precision);
    }
    sum_residues(result, z.call, values, precision);
    _acb_vec_clear(values, count + 2);
}

static void meijerg_value(acb_t result, Arguments z) {
    const Expr *a = z.call->args[0]->args;
    const Expr *b = z.call->args[1]->args;
    slong count = a[0]->count + a[1]->count + b[0]->count + b[1]->count;
    if (refuses_parameters(result, z, count)) {
        return;
    }
    acb_ptr values = _acb_vec_init(count + 2);
    _acb_vec_set(values, z.at, count + 1);
    sum_residues(result, z.call, values, z.precision);
    slong bits = z.precision - 12;
    slong precision = bits * (FLINT_MAX(a[0]->count, b[0]->count) + 1) + 64;
    if (!acb_is_finite(result) && precision <= MOST_MEIJER_PRECISION) {
        /* The change under a larger move estimates the error, and shows up a true pole. */
        perturbed_value(result, z, count, bits, precision);
        perturbed_value(values, z, count, bits - 2, precision);
        acb_sub(values, values, result, precision);
        add_estimated_error(result, values, z, count + 1);
    }
    _acb_vec_clear(values, count + 2);
}

const Function MEIJER_FUNCTIONS[] = {
    {"meijerg", 3, .tuples = 2, .latex = "G" OF("#3 \\,\\middle|\\, {#1 \\atop #2}"), .derive = meijerg_derive,
     .special = meijerg_special, .value = meijerg_value},
    {0},
};
