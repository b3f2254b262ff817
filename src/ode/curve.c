#include "ode/curve.h"

#include ARB_HEADER(acb_mat.h)

#include "algebra/zero.h"

enum { NEWTON_STEPS = 40 };

static const char SLOPES = 0;

/* Gaussian elimination on expressions as they are: rows[i] holds the coefficients, then the right side. */
static List solve_small_system(List *rows, int count) {
    for (int j = 0; j < count; j++) {
        int pivot = j;
        while (pivot < count && is_zero_locally(rows[pivot].at[j])) {
            pivot++;
        }
        if (pivot == count) {
            fail(rows[0].at[0]->cx, STATUS_UNDEFINED, "the relations do not determine the unknowns");
        }
        List chosen = rows[pivot];
        rows[pivot] = rows[j];
        rows[j] = chosen;
        for (int i = 0; i < count; i++) {
            for (int k = j + 1; k <= count && i != j; k++) {
                rows[i].at[k] = sub(rows[i].at[k], quo(mul(rows[i].at[j], chosen.at[k]), chosen.at[j]));
            }
        }
    }
    List values = {0};
    for (int j = 0; j < count; j++) {
        push(&values, quo(rows[j].at[count], rows[j].at[j]));
    }
    return values;
}

static List slopes_by(const Curve *curve, Expr variable) {
    Context *cx = variable->cx;
    int count = curve->dependents.count;
    Expr key = tuple(cx, LIST(tuple(cx, curve->relations), tuple(cx, curve->dependents)));
    Expr known = memo_get(&SLOPES, key, variable);
    if (known) {
        return args_of(known);
    }
    List *rows = NEW(cx, List, count);
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++) {
            push(rows + i, diff(curve->relations.at[i], curve->dependents.at[j]));
        }
        push(rows + i, neg(diff(curve->relations.at[i], variable)));
    }
    return args_of(memo_set(&SLOPES, key, variable, tuple(cx, solve_small_system(rows, count))));
}

Expr diff_along(const Curve *curve, Expr e, Expr variable) {
    Expr result = diff(e, variable);
    List slopes = curve->dependents.count ? slopes_by(curve, variable) : (List){0};
    for (int i = 0; i < slopes.count; i++) {
        result = add(result, mul(slopes.at[i], diff(e, curve->dependents.at[i])));
    }
    return result;
}

/* Solves the relation for the first of the symbols that it holds linearly. */
static bool eliminate_one(Curve *curve, Expr relation, List symbols) {
    for (int i = 0; i < symbols.count; i++) {
        Expr s = symbols.at[i];
        Expr slope = diff(relation, s);
        Expr rest = depends(slope, s) || is_zero_locally(slope) ? NULL : sub(relation, mul(slope, s));
        rest = rest ? without_variable(rest, s) : NULL;
        if (!rest) {
            continue;
        }
        Expr value = neg(quo(rest, slope));
        for (int j = 0; j < curve->replacements.count; j++) {
            curve->replacements.at[j] = subs(curve->replacements.at[j], s, value);
        }
        push(&curve->eliminated, s);
        push(&curve->replacements, value);
        return true;
    }
    return false;
}

static void eliminate(Curve *curve) {
    List symbols = list_copy(curve->constants);
    push_all(&symbols, curve->ode->unknowns);
    push(&symbols, curve->ode->x);
    push_all(&symbols, list_view(curve->dependents.at + curve->ode->unknowns.count,
                                 curve->dependents.count - curve->ode->unknowns.count));
    for (int i = 0; i < curve->relations.count; i++) {
        Expr relation = subs_all(curve->relations.at[i], curve->eliminated, curve->replacements);
        if (!eliminate_one(curve, relation, symbols)) {
            push(&curve->open, relation);
        }
    }
    curve->open = args_of(subs_all(tuple(curve->ode->cx, curve->open), curve->eliminated, curve->replacements));
}

Curve *curve_of(const Solution *solution, const Ode *ode) {
    Curve *curve = NEW(ode->cx, Curve, 1);
    *curve = (Curve){.ode = ode, .constants = constants_of(solution, ode)};
    if (solution->equations.count != ode->unknowns.count + (solution->parameter != NULL)) {
        fail(ode->cx, STATUS_UNDEFINED, "the relations do not determine the unknowns");
    }
    if (solution->kind != EXPLICIT) {
        curve->dependents = list_copy(ode->unknowns);
        push_all(&curve->dependents, list_view(&solution->parameter, solution->parameter != NULL));
        for (int i = 0; i < solution->equations.count; i++) {
            push(&curve->relations, equation_to_zero(solution->equations.at[i]));
        }
        eliminate(curve);
    }
    for (int i = 0; i < ode->unknowns.count; i++) {
        Expr value = solution->kind == EXPLICIT ? value_of(solution, i) : ode->unknowns.at[i];
        for (int k = 0; k <= FLINT_MAX(ode->orders[i], 0); k++) {
            value = k ? diff_along(curve, value, ode->x) : value;
            push(&curve->jets, jet(ode->unknowns.at[i], k));
            push(&curve->values, value);
        }
    }
    return curve;
}

Expr restrict_to(const Curve *curve, Expr e) {
    return subs_all(subs_all(e, curve->jets, curve->values), curve->eliminated, curve->replacements);
}

/* One symbol to move for each open relation: constants if there are any, since they carry no integrals. */
static List movable_symbols(const Curve *curve, int sample) {
    List candidates = list_copy(sample % 3 == 2 ? curve->dependents : curve->constants);
    List chosen = {0};
    push_all(&candidates, sample % 3 == 2 ? curve->constants : curve->dependents);
    for (int i = 0; i < curve->open.count; i++) {
        for (int j = 0; j < candidates.count && chosen.count <= i; j++) {
            if (depends(curve->open.at[i], candidates.at[j])) {
                push_new(&chosen, candidates.at[j]);
            }
        }
    }
    return chosen;
}

static Point *point_moved(int sample, slong precision, List symbols, acb_srcptr values) {
    Point *point = point_sample(symbols.at[0]->cx, sample, precision);
    for (int i = 0; i < symbols.count; i++) {
        point_set(point, symbols.at[i], values + i);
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
static bool newton_step(acb_ptr values, mag_t size, const Curve *curve, List symbols, Point *point) {
    int count = symbols.count;
    acb_mat_struct *jacobian = new_matrix(curve->ode->cx, count, count);
    acb_mat_struct *move = new_matrix(curve->ode->cx, count, 1);
    for (int i = 0; i < count; i++) {
        acb_set(acb_mat_entry(move, i, 0), evaluate(curve->open.at[i], point));
        for (int j = 0; j < count; j++) {
            acb_set(acb_mat_entry(jacobian, i, j), evaluate(diff(curve->open.at[i], symbols.at[j]), point));
        }
    }
    if (!acb_mat_solve(move, jacobian, move, point_precision(point))) {
        return false;
    }
    acb_mat_bound_inf_norm(size, move);
    for (int i = 0; i < count; i++) {
        acb_sub(values + i, values + i, acb_mat_entry(move, i, 0), point_precision(point));
        acb_get_mid(values + i, values + i);
    }
    return mag_cmp_2exp_si(size, 12) < 0;
}

Point *point_on(const Curve *curve, int sample, slong precision) {
    Context *cx = curve->ode->cx;
    Point *point = point_sample(cx, sample, precision);
    if (curve->open.count == 0) {
        return point;
    }
    List symbols = movable_symbols(curve, sample);
    acb_ptr values = new_balls(cx, symbols.count + 1);
    mag_struct *size = arb_radref(acb_realref(values + symbols.count));
    for (int i = 0; i < symbols.count; i++) {
        acb_set(values + i, evaluate(symbols.at[i], point));
        arb_set_d(acb_imagref(values + i), sample % 2 ? 0.3125 : 0);
    }
    for (int step = 0; step < NEWTON_STEPS && symbols.count == curve->open.count; step++) {
        Mark mark = scope_mark(cx);
        bool moved = newton_step(values, size, curve, symbols, point_moved(sample, precision, symbols, values));
        scope_release(cx, mark);
        if (!moved) {
            break;
        }
        if (mag_cmp_2exp_si(size, -2 * precision / 3) < 0) {
            for (int i = 0; i < symbols.count; i++) {
                arb_add_error_mag(acb_realref(values + i), size);
                if (!arb_is_zero(acb_imagref(values + i))) {
                    arb_add_error_mag(acb_imagref(values + i), size);
                }
            }
            return point_moved(sample, precision, symbols, values);
        }
    }
    return NULL;
}
