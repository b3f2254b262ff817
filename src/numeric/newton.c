#include "numeric/newton.h"

#include ARB_HEADER(acb_mat.h)

#include "core/traverse.h"

enum { MOST_STEPS = 40, LARGEST_STEP_BITS = 12 };

static Point *point_moved(Point *point, List symbols, acb_srcptr values) {
    for (int i = 0; i < symbols.count; i++) {
        point = point_with(point, symbols.at[i], values + i);
    }
    return point;
}

static void clear_matrix(void *matrix) { acb_mat_clear(matrix); }

static acb_mat_struct *new_matrix(Context *cx, int rows, int columns) {
    acb_mat_struct *matrix = scope_own(cx, sizeof *matrix, clear_matrix);
    acb_mat_init(matrix, rows, columns);
    return matrix;
}

/* Moves the values, and leaves the size of the move in `size`. */
static bool take_step(acb_ptr values, mag_t size, List expressions, List symbols, Point *point) {
    Context *cx = symbols.at[0]->cx;
    int count = symbols.count;
    acb_mat_struct *jacobian = new_matrix(cx, count, count);
    acb_mat_struct *move = new_matrix(cx, count, 1);
    for (int i = 0; i < count; i++) {
        acb_set(acb_mat_entry(move, i, 0), evaluate(expressions.at[i], point));
        for (int j = 0; j < count; j++) {
            acb_set(acb_mat_entry(jacobian, i, j), evaluate(diff(expressions.at[i], symbols.at[j]), point));
        }
    }
    spend(cx, (int64_t)count * count * count * 4);
    if (!acb_mat_solve(move, jacobian, move, point_precision(point))) {
        return false;
    }
    acb_mat_bound_inf_norm(size, move);
    for (int i = 0; i < count; i++) {
        acb_sub(values + i, values + i, acb_mat_entry(move, i, 0), point_precision(point));
        acb_get_mid(values + i, values + i);
    }
    return mag_cmp_2exp_si(size, LARGEST_STEP_BITS) < 0;
}

static void widen(acb_ptr values, int count, const mag_t size) {
    for (int i = 0; i < count; i++) {
        arb_add_error_mag(acb_realref(values + i), size);
        if (!arb_is_zero(acb_imagref(values + i))) {
            arb_add_error_mag(acb_imagref(values + i), size);
        }
    }
}

Point *point_solving(Point *outer, List expressions, List symbols, acb_ptr values) {
    if (symbols.count == 0) {
        return outer;
    }
    Context *cx = symbols.at[0]->cx;
    /* Quadrature settles for two fifths of the working precision. */
    slong wanted_bits = point_precision(outer) * (has_kind(tuple(cx, expressions), INTEGRAL) ? 9 : 16) / 24;
    mag_struct *size = arb_radref(acb_realref(new_balls(cx, 1)));
    for (int step = 0; step < MOST_STEPS; step++) {
        Mark mark = scope_mark(cx);
        bool moved = take_step(values, size, expressions, symbols, point_moved(outer, symbols, values));
        scope_release(cx, mark);
        if (!moved) {
            break;
        }
        if (mag_cmp_2exp_si(size, -wanted_bits) < 0) {
            widen(values, symbols.count, size);
            return point_moved(outer, symbols, values);
        }
    }
    return NULL;
}
