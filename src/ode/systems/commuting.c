/* z' = A(t) z + b(t), where A is the sum of f_k(t) A_k with constant matrices A_k that commute.
 *
 * Then A commutes with its integral (the Lappo-Danilevsky case), and a fundamental matrix is the product of the
 * exp(A_k T_k), with T_k' = f_k. One term is a scalar multiple of a constant matrix, as in an Euler system.
 * Forcing is met by variation of parameters. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "calculus/integrate.h"
#include "ode/systems/state_space.h"
#include "ode/systems/systems.h"
#include "ode/systems/writing.h"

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

static bool is_logarithm(Expr e) { return is_call(e, "log"); }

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

bool solve_commuting_system(const Ode *ode, Solutions *out) {
    Context *cx = ode->cx;
    StateSpace space;
    if (to_state_space(&space, ode) != SYSTEM_REGULAR) {
        return false;
    }
    if (space.state.count == 0) {
        add_state(out, ode, &space, space.state);
        return true;
    }
    Clocks clocks = {.x = ode->x};
    Expr envelope = cx->one;
    Matrix *parts = constant_parts(&clocks.rates, space.a, ode->x);
    if (!all_commute(parts, clocks.rates.count)) {
        return false;
    }
    if (clocks.rates.count > 1) {
        envelope = exp_integral(shown(remove_trace(space.a)), ode->x);
        parts = constant_parts(&clocks.rates, space.a, ode->x);
    }
    for (int k = 0; k < clocks.rates.count; k++) {
        push(&clocks.symbols, dummy(cx));
        push(&clocks.times, integrate(clocks.rates.at[k], ode->x));
    }
    List general = product_of_flows(parts, clocks.symbols);
    List constants = constants_of(&(Solution){.equations = general}, ode);
    List values = {0};
    for (int i = 0; i < general.count; i++) {
        Expr value = mul(envelope, in_time(general.at[i], &clocks));
        push(&values, is_1(envelope) ? value : tidy(value));
    }
    if (!is_unforced(space.forcing)) {
        List varied = varied_constants(general, constants, space.forcing, envelope, &clocks);
        values = tidy_in_constants(args_of(subs_all(tuple(cx, values), constants, varied)), constants);
    }
    add_state(out, ode, &space, values);
    NOTE(out, "the matrix is a sum of commuting constant matrices times #1", tuple(cx, clocks.rates));
    return true;
}
