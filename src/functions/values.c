/* What the numeric values of several families share. */
#include "functions/families.h"

enum { MOST_PERTURBED_PRECISION = 6000 };

bool refuses_beyond(acb_t result, Arguments z, slong count, slong bits) {
    for (slong i = 0; i < count; i++) {
        if (arf_cmpabs_2exp_si(arb_midref(acb_realref(z.at + i)), bits) > 0 ||
            arf_cmpabs_2exp_si(arb_midref(acb_imagref(z.at + i)), bits) > 0) {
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

/* The value at the midpoints, with the parameters moved by different multiples of 2^-bits. */
static void perturbed_value(acb_t result, Value *value, Arguments z, slong count, slong bits) {
    acb_ptr moved = _acb_vec_init(count + 1);
    for (slong j = 0; j < count; j++) {
        acb_set_si(result, j * j + j + 1);
        acb_mul_2exp_si(result, result, -bits);
        acb_get_mid(moved + j, z.at + j);
        acb_add(moved + j, moved + j, result, z.precision);
    }
    acb_get_mid(moved + count, z.at + count);
    charge_value(z, 16 * z.precision);
    value(result, (Arguments){moved, z.call, z.precision});
    _acb_vec_clear(moved, count + 1);
}

void value_through_poles(acb_t result, Value *value, Arguments z, slong count, slong pole_order) {
    slong bits = z.precision - 4;
    Arguments finer = {z.at, z.call, bits * (pole_order + 1) + 64};
    value(result, z);
    if (acb_is_finite(result) || finer.precision > MOST_PERTURBED_PRECISION) {
        return;
    }
    /* The change under a larger move estimates the error, and shows up a true pole. */
    acb_t change;
    acb_init(change);
    perturbed_value(result, value, finer, count, bits);
    perturbed_value(change, value, finer, count, bits - 2);
    acb_sub(change, change, result, finer.precision);
    acb_mul_2exp_si(change, change, 2);
    add_estimated_error(result, change, z, count + 1);
    acb_clear(change);
}

void value_by_degree(acb_t result, Value *value, Arguments z) {
    slong count = z.call->count - 1;
    if (refuses_beyond(result, z, count, GAUSS_PARAMETER_BITS)) {
        return;
    }
    bool only_degree_is_inexact = !acb_is_exact(z.at) && !acb_contains_int(z.at);
    for (slong i = 1; i < count; i++) {
        only_degree_is_inexact = only_degree_is_inexact && acb_is_exact(z.at + i);
    }
    if (!only_degree_is_inexact) {
        value_through_poles(result, value, z, count, 1);
        return;
    }
    acb_ptr exact = _acb_vec_init(count + 1);
    _acb_vec_set(exact, z.at, count + 1);
    acb_get_mid(exact, exact);
    value(result, (Arguments){exact, z.call, z.precision + 64});
    add_estimated_error(result, NULL, z, 1);
    _acb_vec_clear(exact, count + 1);
}
