#include "functions/stepping.h"

#include <complex.h>
#include <math.h>
#include <stdbool.h>

enum { QUIET_TERMS = 6, MOST_STEPPED_PRECISION = 5000 };

/* In products of one limb: about a tenth of a second. */
static const double MOST_WORK = 6e6;
static const double WIDEST_DETOUR = 1.2;

void stepped_equation_init(SteppedEquation *equation, int order) {
    equation->order = order;
    equation->singular_count = 0;
    acb_init(equation->wave);
    for (int k = 0; k <= order; k++) {
        acb_poly_init(equation->coefficients + k);
    }
    for (int i = 0; i < 3; i++) {
        acb_init(equation->singular + i);
    }
}

void stepped_equation_clear(SteppedEquation *equation) {
    acb_clear(equation->wave);
    for (int k = 0; k <= equation->order; k++) {
        acb_poly_clear(equation->coefficients + k);
    }
    for (int i = 0; i < 3; i++) {
        acb_clear(equation->singular + i);
    }
}

static double complex approximate(const acb_t z) {
    return arf_get_d(arb_midref(acb_realref(z)), ARF_RND_NEAR) +
           I * arf_get_d(arb_midref(acb_imagref(z)), ARF_RND_NEAR);
}

typedef struct {
    const SteppedEquation *equation;
    SteppedEquation local; /* the coefficients in powers of z - here */
    acb_ptr series;        /* row k holds the Taylor coefficients of w^(k) */
    slong terms, precision;
    acb_ptr jet;
    acb_t here;
    double work;
} Walk;

static acb_ptr row(const Walk *walk, int k) { return walk->series + k * (walk->terms + walk->equation->order + 1); }

static void add_wave(Walk *walk) {
    acb_poly_t wave;
    acb_poly_init(wave);
    acb_poly_set_coeff_acb(wave, 0, walk->here);
    acb_poly_set_coeff_si(wave, 1, 1);
    acb_poly_scalar_mul_2exp_si(wave, wave, 1);
    acb_poly_cos_series(wave, wave, walk->terms, walk->precision);
    acb_poly_scalar_mul(wave, wave, walk->equation->wave, walk->precision);
    acb_poly_add(walk->local.coefficients, walk->local.coefficients, wave, walk->precision);
    acb_poly_clear(wave);
}

static void localise(Walk *walk) {
    for (int k = 0; k <= walk->equation->order; k++) {
        acb_poly_taylor_shift(walk->local.coefficients + k, walk->equation->coefficients + k, walk->here,
                              walk->precision);
    }
    if (!acb_is_zero(walk->equation->wave)) {
        add_wave(walk);
    }
}

static bool is_singular_here(const Walk *walk) {
    return acb_is_zero(walk->local.coefficients[walk->local.order].coeffs);
}

/* A quarter of the way to the nearest singular point at most, and about a wavelength at most. */
static double longest_step(const Walk *walk) {
    const SteppedEquation *equation = walk->equation;
    const acb_poly_struct *leading = walk->local.coefficients + equation->order;
    double step = acb_is_zero(equation->wave) ? fmax(1, cabs(approximate(walk->here)) / 4) : 0.5;
    for (int i = 0; i < equation->singular_count; i++) {
        if (!acb_equal(walk->here, equation->singular + i)) {
            double distance = cabs(approximate(walk->here) - approximate(equation->singular + i));
            step = fmin(step, distance / fmax(4, 1.5 * (double)acb_poly_degree(leading)));
        }
    }
    int shift = is_singular_here(walk);
    double lead = cabs(approximate(leading->coeffs + shift));
    for (int k = 0; k < equation->order; k++) {
        const acb_poly_struct *coefficient = walk->local.coefficients + k;
        for (slong j = 0; j < FLINT_MIN(coefficient->length, 3); j++) {
            slong weight = equation->order - k + j - shift;
            double size = cabs(approximate(coefficient->coeffs + j));
            step = weight > 0 && size > 0 ? fmin(step, 4 * pow(lead / size, 1 / (double)weight)) : step;
        }
    }
    return step;
}

/* Fills in the rows below `top` from its coefficient n. */
static void integrate_rows(Walk *walk, int top, slong n) {
    for (int k = top; k > 0; k--, n++) {
        acb_div_ui(row(walk, k - 1) + n + 1, row(walk, k) + n, (ulong)n + 1, walk->precision);
    }
}

/* Makes coefficient n of the equation vanish. The unknown is still zero in the rows. */
static void solve_term(Walk *walk, slong n, acb_t sum, acb_t divisor) {
    int order = walk->local.order;
    const acb_poly_struct *coefficients = walk->local.coefficients;
    acb_zero(sum);
    for (int k = 0; k <= order; k++) {
        slong length = FLINT_MIN(coefficients[k].length, n + 1);
        acb_dot(sum, sum, 1, coefficients[k].coeffs, 1, row(walk, k) + n, -1, length, walk->precision);
        walk->work += (double)(length + 8) * (1 + (double)walk->precision / 128);
    }
    if (!is_singular_here(walk)) {
        acb_div(row(walk, order) + n, sum, coefficients[order].coeffs, walk->precision);
        integrate_rows(walk, order, n);
        return;
    }
    acb_poly_get_coeff_acb(divisor, coefficients + order - 1, 0);
    acb_addmul_si(divisor, coefficients[order].coeffs + 1, n, walk->precision);
    acb_div(row(walk, order - 1) + n, sum, divisor, walk->precision);
    integrate_rows(walk, order - 1, n);
    if (n > 0) {
        acb_mul_si(row(walk, order) + n - 1, row(walk, order - 1) + n, n, walk->precision);
    }
}

static void start_rows(Walk *walk) {
    int order = walk->local.order;
    _acb_vec_zero(walk->series, row(walk, order + 1) - walk->series);
    for (int k = 0; k < order - is_singular_here(walk); k++) {
        acb_set(row(walk, k), walk->jet + k);
        integrate_rows(walk, k, 0);
    }
}

static double log2_size(const acb_t z) {
    const arf_struct *real = arb_midref(acb_realref(z));
    const arf_struct *imaginary = arb_midref(acb_imagref(z));
    return (double)arf_abs_bound_lt_2exp_si(arf_cmpabs(real, imaginary) > 0 ? real : imaginary);
}

/* Finds terms until several in a row are negligible at this step. Returns their number, or 0. */
static slong expand_solution(Walk *walk, double step, double *log2_tail) {
    acb_ptr scratch = _acb_vec_init(2);
    double largest = -INFINITY;
    slong n = 0;
    int quiet = 0;
    start_rows(walk);
    for (int k = 0; k < walk->local.order; k++) {
        largest = fmax(largest, log2_size(row(walk, k)));
    }
    for (; n < walk->terms && quiet < QUIET_TERMS + walk->local.order && walk->work < MOST_WORK; n++) {
        solve_term(walk, n, scratch, scratch + 1);
        double size = log2_size(row(walk, walk->local.order - 1) + n) + (double)n * log2(step);
        largest = fmax(largest, size);
        quiet = size <= largest - (double)walk->precision ? quiet + 1 : 0;
    }
    _acb_vec_clear(scratch, 2);
    *log2_tail = largest - (double)walk->precision;
    return quiet == QUIET_TERMS + walk->local.order ? n : 0;
}

static bool step_to(Walk *walk, const acb_t next) {
    acb_t step;
    mag_t tail;
    acb_init(step);
    mag_init(tail);
    acb_sub(step, next, walk->here, walk->precision);
    double log2_tail = 0;
    slong count = expand_solution(walk, fmax(cabs(approximate(step)), 1e-300), &log2_tail);
    mag_set_ui_2exp_si(tail, 1, (slong)fmax(-1e9, fmin(log2_tail, 1e9)) + 2);
    bool finite = count > 0;
    for (int k = 0; k < walk->local.order && finite; k++) {
        _acb_poly_evaluate(walk->jet + k, row(walk, k), count, step, walk->precision);
        bool is_real = acb_is_real(walk->jet + k);
        arb_add_error_mag(acb_realref(walk->jet + k), tail);
        if (!is_real) {
            arb_add_error_mag(acb_imagref(walk->jet + k), tail);
        }
        finite = acb_is_finite(walk->jet + k);
    }
    acb_set(walk->here, next);
    acb_clear(step);
    mag_clear(tail);
    return finite;
}

static bool walk_to(Walk *walk, const acb_t end) {
    acb_t next;
    acb_init(next);
    bool going = true;
    for (bool arrived = false; going && !arrived;) {
        localise(walk);
        double complex way = approximate(end) - approximate(walk->here);
        double step = longest_step(walk);
        double complex reached = approximate(walk->here) + way * (step / fmax(cabs(way), step));
        arrived = cabs(way) <= step;
        acb_set_d_d(next, creal(reached), cimag(reached));
        going = step > 1e-13 * cabs(reached) && step_to(walk, arrived ? end : next);
    }
    acb_clear(next);
    return going;
}

/* A point to pass through, in the middle of the sector about z that is free of cuts; 0 if none is needed. */
static double complex waypoint(const SteppedEquation *equation, double complex start, double complex z) {
    if (start != 0 && equation->singular_count == 1) {
        return creal(z) < 0 ? cexp(I * carg(z) / 2) : 0;
    }
    double low = -WIDEST_DETOUR;
    double high = WIDEST_DETOUR;
    for (int i = 0; i < equation->singular_count; i++) {
        double complex point = approximate(equation->singular + i);
        if (point != 0 && cabs(point) < cabs(z)) {
            double angle = carg(point / z);
            low = angle < -1e-14 ? fmax(low, angle) : low;
            high = angle < -1e-14 ? high : fmin(high, angle);
        }
    }
    return low + high == 0 ? 0 : 0.7 * z * cexp(I * (low + high) / 2);
}

void carry_solution(acb_ptr jet, const SteppedEquation *equation, const acb_t start, const acb_t z, slong precision) {
    Walk walk = {equation, .terms = FLINT_MIN(precision, MOST_STEPPED_PRECISION) + 60, .precision = precision,
                 .jet = jet};
    slong size = (equation->order + 1) * (walk.terms + equation->order + 1);
    acb_t middle;
    acb_init(middle);
    acb_init(walk.here);
    stepped_equation_init(&walk.local, equation->order);
    walk.series = _acb_vec_init(size);
    acb_set(walk.here, start);
    double complex detour = waypoint(equation, approximate(start), approximate(z));
    acb_set_d_d(middle, creal(detour), cimag(detour));
    if (precision > MOST_STEPPED_PRECISION || (detour != 0 && !walk_to(&walk, middle)) || !walk_to(&walk, z)) {
        _acb_vec_indeterminate(jet, equation->order);
    }
    _acb_vec_clear(walk.series, size);
    stepped_equation_clear(&walk.local);
    acb_clear(walk.here);
    acb_clear(middle);
}
