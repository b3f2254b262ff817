/* z' = A(t) z + b(t), where a fundamental matrix is a product of exponentials of constant matrices.
 *
 * If A is the sum of f_k(t) A_k and the A_k commute, A commutes with its integral (the Lappo-Danilevsky case),
 * and the factors are exp(A_k T_k), with T_k' = f_k. One term is a scalar multiple of a constant matrix, as in an
 * Euler system. If A' = K A - A K for a constant K, as in a rotating frame, they are exp(K t) exp((A(0) - K) t).
 * Forcing is met by variation of parameters. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "calculus/integrate.h"
#include "ode/systems/state_space.h"
#include "ode/systems/systems.h"
#include "ode/systems/writing.h"

enum { LARGEST_FRAME = 6 };

typedef struct {
    List rates;   /* the f_k */
    List symbols; /* stand for the T_k */
    List times;   /* the T_k */
    Expr x;
} Clocks;

static bool commute(Matrix a, Matrix b) {
    Matrix left = matrix_mul(a, b);
    Matrix right = matrix_mul(b, a);
    for (int i = 0; i < a.rows * a.rows; i++) {
        if (!rat_equal(left.at[i], right.at[i])) {
            return false;
        }
    }
    return true;
}

static bool all_commute(const Matrix *parts, int count) {
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < i; j++) {
            if (!commute(parts[i], parts[j])) {
                return false;
            }
        }
    }
    return true;
}

/* Takes the mean of the diagonal out of it, and returns that. */
static Rat remove_trace(Matrix a) {
    Rat mean = rat_si(a.cx, 0);
    for (int i = 0; i < a.rows; i++) {
        mean = rat_add(mean, rat_scale(ENTRY(a, i, i), 1, a.rows));
    }
    for (int i = 0; i < a.rows; i++) {
        ENTRY(a, i, i) = rat_sub(ENTRY(a, i, i), mean);
    }
    return mean;
}

/* The general solution of the homogeneous system, in the clocks' symbols. */
static List product_of_flows(const Matrix *parts, List symbols) {
    Flow flow = flow_of(parts[0]);
    List values = write_modes(&flow, free_modes(&flow), (Writing){.time = symbols.at[0], .with_constants = true});
    for (int k = 1; k < symbols.count; k++) {
        Context *cx = parts[k].cx;
        Rat *start = NEW(cx, Rat, values.count);
        for (int i = 0; i < values.count; i++) {
            start[i] = rat(values.at[i]);
        }
        flow = flow_of(parts[k]);
        values = write_modes(&flow, response(&flow, (Eigenmodes){0}, start), (Writing){.time = symbols.at[k]});
    }
    return values;
}

/* Exponentials of logarithms become powers. */
static Expr exponential_in_time(Expr e, void *data) {
    const Clocks *clocks = data;
    Expr rate = e->cx->zero;
    if (!is_exp(e) || !depends_on_any(e, clocks->symbols)) {
        return NULL;
    }
    for (int k = 0; k < clocks->symbols.count; k++) {
        rate = add(rate, mul(diff(exponent_of(e), clocks->symbols.at[k]), clocks->rates.at[k]));
    }
    return exp_integral(rate, clocks->x);
}

static Expr in_time(Expr e, const Clocks *clocks) {
    if (find_part(tuple(e->cx, clocks->times), is_logarithm)) {
        e = transform(e, exponential_in_time, (void *)clocks);
    }
    return subs_all(e, clocks->symbols, clocks->times);
}

/* What to add to each constant of `general` so that it meets the forcing. */
static List varied_constants(List general, List constants, List forcing, Expr envelope, const Clocks *clocks) {
    Context *cx = envelope->cx;
    int n = general.count;
    Matrix fundamental = matrix_new(cx, n, n);
    Matrix identity = matrix_new(cx, n, n);
    Matrix inverse;
    List result = {0};
    for (int i = 0; i < n * n; i++) {
        fundamental.at[i] = rat(diff(general.at[i / n], constants.at[i % n]));
        identity.at[i] = rat_si(cx, i / n == i % n);
    }
    if (!matrix_solve(&inverse, fundamental, identity)) {
        fail(cx, STATUS_UNSOLVED, "the fundamental matrix is singular");
    }
    for (int i = 0; i < n; i++) {
        Expr rate = quo(in_time(combination(&ENTRY(inverse, i, 0), forcing), clocks), envelope);
        push(&result, add(constants.at[i], integrate(rate, clocks->x)));
    }
    return result;
}

static bool is_unforced(List forcing) {
    for (int i = 0; i < forcing.count; i++) {
        if (!is_0(forcing.at[i])) {
            return false;
        }
    }
    return true;
}

/* Adds the solution whose fundamental matrix is the envelope times the flows of the parts, the first rightmost. */
static void add_product(Solutions *out, const Ode *ode, const StateSpace *space, const Matrix *parts,
                        const Clocks *clocks, Expr envelope) {
    List general = product_of_flows(parts, clocks->symbols);
    List constants = constants_of(&(Solution){.equations = general}, ode);
    List values = {0};
    for (int i = 0; i < general.count; i++) {
        Expr value = mul(envelope, in_time(general.at[i], clocks));
        push(&values, is_1(envelope) ? value : tidy(value));
    }
    if (!is_unforced(space->forcing)) {
        List varied = varied_constants(general, constants, space->forcing, envelope, clocks);
        values = tidy_in_constants(args_of(subs_all(tuple(ode->cx, values), constants, varied)), constants);
    } else if (clocks->symbols.count > 1) {
        values = args_of(shorter(tuple(ode->cx, values), tuple(ode->cx, tidy_in_constants(values, constants))));
    }
    add_state(out, ode, space, values);
}

bool solve_commuting_system(const Ode *ode, Solutions *out) {
    StateSpace space;
    if (to_state_space(&space, ode) != SYSTEM_REGULAR) {
        return false;
    }
    if (space.state.count == 0) {
        add_state(out, ode, &space, space.state);
        return true;
    }
    Clocks clocks = {.x = ode->x};
    Expr envelope = ode->cx->one;
    Matrix *parts = constant_parts(&clocks.rates, space.a, ode->x);
    if (!all_commute(parts, clocks.rates.count)) {
        return false;
    }
    if (clocks.rates.count > 1) {
        envelope = exp_integral(shown(remove_trace(space.a)), ode->x);
        parts = constant_parts(&clocks.rates, space.a, ode->x);
    }
    for (int k = 0; k < clocks.rates.count; k++) {
        push(&clocks.symbols, dummy(ode->cx));
        push(&clocks.times, integrate(clocks.rates.at[k], ode->x));
    }
    add_product(out, ode, &space, parts, &clocks, envelope);
    NOTE(out, "the matrix is a sum of commuting constant matrices times #1", tuple(ode->cx, clocks.rates));
    return true;
}

/* A constant matrix K with A' = K A - A K. */
static bool find_frame(Matrix *frame, Matrix a, Expr x) {
    int n = a.rows;
    Matrix m = matrix_new(a.cx, n * n, n * n + 1);
    for (int i = 0; i < n * n; i++) {
        for (int k = 0; k < n; k++) {
            Rat *left = &ENTRY(m, i, i / n * n + k);
            Rat *right = &ENTRY(m, i, k * n + i % n);
            *left = rat_add(*left, ENTRY(a, k, i % n));
            *right = rat_sub(*right, ENTRY(a, i / n, k));
        }
        ENTRY(m, i, n * n) = rat_neg(rat_diff(a.at[i], x));
    }
    Matrix basis = constant_nullspace(m, LIST(x));
    if (basis.rows == 0 || rat_is_zero(ENTRY(basis, basis.rows - 1, n * n))) {
        return false;
    }
    *frame = (Matrix){a.cx, n, n, &ENTRY(basis, basis.rows - 1, 0)};
    return true;
}

bool solve_in_moving_frame(const Ode *ode, Solutions *out) {
    Context *cx = ode->cx;
    StateSpace space;
    Matrix parts[2];
    if (to_state_space(&space, ode) != SYSTEM_REGULAR || space.state.count == 0 || space.state.count > LARGEST_FRAME) {
        return false;
    }
    Rat mean = remove_trace(space.a);
    if (!find_frame(parts + 1, space.a, ode->x)) {
        return false;
    }
    remove_trace(parts[1]);
    parts[0] = matrix_copy(space.a);
    for (int i = 0; i < space.a.rows * space.a.rows; i++) {
        parts[0].at[i] = rat_sub(rat_subs(space.a.at[i], ode->x, rat_si(cx, 0)), parts[1].at[i]);
    }
    Clocks clocks = {LIST(cx->one, cx->one), LIST(ode->x, ode->x), LIST(ode->x, ode->x), ode->x};
    add_product(out, ode, &space, parts, &clocks, exp_integral(shown(mean), ode->x));
    NOTE(out, "the matrix is constant in a frame that moves steadily with #1", ode->x);
    return true;
}
