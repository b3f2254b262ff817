/* z' = A z + b(t) with a constant matrix A; see residues.c for the algorithm.
 *
 * Exponential polynomials in b are transformed. A step starts a response from rest, an impulse starts a free
 * motion, and any other term is convolved with the response to an impulse. Initial values for the whole state
 * go into the transform, which is much cheaper than fitting constants afterwards. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "ode/request.h"
#include "ode/systems/forcing.h"
#include "ode/systems/state_space.h"
#include "ode/systems/systems.h"
#include "ode/systems/writing.h"

/* The state at one moment. */
typedef struct {
    Expr moment;
    List values;
} Start;

static List sum_of_lists(List a, List b) {
    List sum = {0};
    for (int i = 0; i < a.count && i < b.count; i++) {
        push(&sum, add(a.at[i], b.at[i]));
    }
    return sum;
}

static List scaled_list(List a, Expr factor) {
    List result = {0};
    for (int i = 0; i < a.count; i++) {
        push(&result, mul(factor, a.at[i]));
    }
    return result;
}

static Rat *as_rats(Context *cx, List values) {
    Rat *result = NEW(cx, Rat, values.count);
    for (int i = 0; i < values.count; i++) {
        result[i] = rat(values.at[i]);
    }
    return result;
}

static List free_motion(const Flow *flow, List start, Writing writing) {
    return write_modes(flow, response(flow, (Eigenmodes){0}, as_rats(flow->a.cx, start)), writing);
}

static List motion(const Flow *flow, List b, Expr t, const Start *start, const Matrix *outputs);

/* The response to the steps and impulses, which is zero before the first; added to `sum`. With `at`, its value
 * just before that moment. */
static List add_switched(List sum, const Flow *flow, const Forcing *forcing, Writing writing, Expr at) {
    Expr t = writing.time;
    int steps = forcing->steps.shapes.count;
    for (int i = 0; i < steps + forcing->impulses.shapes.count; i++) {
        const Inputs *inputs = i < steps ? &forcing->steps : &forcing->impulses;
        Expr moment = inputs->shapes.at[i < steps ? i : i - steps];
        List vector = args_of(inputs->vectors.at[i < steps ? i : i - steps]);
        Expr gate = at == moment ? t->cx->zero : CALL("heaviside", sub(at ? at : t, moment));
        if (is_0(gate)) {
            continue;
        }
        Start rest = {moment, scaled_list(vector, t->cx->zero)};
        List after = i < steps
                         ? motion(flow, vector, t, &rest, writing.outputs)
                         : free_motion(flow, vector, (Writing){.outputs = writing.outputs, .time = sub(t, moment)});
        after = at ? args_of(subs(tuple(t->cx, after), t, at)) : after;
        sum = sum_of_lists(sum, scaled_list(after, gate));
    }
    return sum;
}

static List add_convolutions(List sum, const Flow *flow, Inputs inputs, Writing writing) {
    for (int i = 0; i < inputs.shapes.count; i++) {
        writing.input = inputs.shapes.at[i];
        List part = free_motion(flow, args_of(inputs.vectors.at[i]), writing);
        for (int j = 0; j < part.count; j++) {
            Expr value = part.at[j];
            part.at[j] = has_kind(value, INTEGRAL) ? value : shorter(expand(value), simplify(value));
        }
        sum = sum_of_lists(sum, part);
    }
    return sum;
}

/* The modes, and the response to the rest of the forcing. */
static List write_motion(const Flow *flow, Eigenmodes modes, const Forcing *forcing, Writing writing) {
    Writing shifted = {.outputs = writing.outputs,
                       .time = writing.start ? sub(writing.time, writing.start) : writing.time};
    Expr written = tuple(flow->a.cx, write_modes(flow, modes, shifted));
    List sum =
        add_switched(args_of(subs_all(written, forcing->stand_ins, forcing->rates)), flow, forcing, writing, NULL);
    return add_convolutions(sum, flow, forcing->others, writing);
}

/* The outputs of the solution with that start. */
static List motion(const Flow *flow, List b, Expr t, const Start *start, const Matrix *outputs) {
    Context *cx = t->cx;
    Forcing forcing = sort_forcing(flow, b, t, start->moment);
    List excess =
        add_switched(scaled_list(start->values, cx->minus_one), flow, &forcing, (Writing){.time = t}, start->moment);
    Eigenmodes modes = response(flow, forcing.modes, as_rats(cx, scaled_list(excess, cx->minus_one)));
    return write_motion(flow, modes, &forcing, (Writing){.outputs = outputs, .time = t, .start = start->moment});
}

static List general_motion(const Flow *flow, List b, Expr t, const Matrix *outputs) {
    Eigenmodes unforced = free_modes(flow);
    List general = write_modes(flow, unforced, (Writing){.outputs = outputs, .time = t, .with_constants = true});
    Forcing forcing = sort_forcing(flow, b, t, t->cx->zero);
    Eigenmodes particular = response(flow, forcing.modes, NULL);
    remove_free_parts(particular, unforced);
    return sum_of_lists(general, write_motion(flow, particular, &forcing, (Writing){.outputs = outputs, .time = t}));
}

/* Notes the value that a condition such as 2*y'(0) = 1 gives. False for a condition of any other kind. */
static bool read_condition(Start *start, Expr condition, const Ode *ode, List jets) {
    List applications = find_parts(condition, is_application);
    Expr value = NULL;
    for (int i = 0; i < applications.count; i++) {
        if (index_of(ode->unknowns, applications.at[i]->head) >= 0) {
            if (value) {
                return false;
            }
            value = applications.at[i];
        }
    }
    if (!value || (start->moment && start->moment != value->args[0]) || infinite_sign(value->args[0])) {
        return false;
    }
    Expr z = jet(value->head, (int)derivative_order(value, 0));
    Expr linear = subs(condition, value, z);
    Expr slope = diff(linear, z);
    if (depends(slope, z) || is_zero(slope)) {
        return false;
    }
    start->moment = value->args[0];
    if (index_of(jets, z) >= 0) {
        start->values.at[index_of(jets, z)] = neg(quo(subs(linear, z, ode->cx->zero), slope));
    }
    return true;
}

/* Whether the user's conditions give the whole state at one moment. */
static bool read_start(Start *start, const Ode *ode, List jets) {
    List conditions = ode->parent ? (List){0} : ode->request->conditions;
    *start = (Start){NULL, list_copy(jets)};
    for (int i = 0; i < conditions.count; i++) {
        if (!read_condition(start, conditions.at[i], ode, jets)) {
            return false;
        }
    }
    for (int i = 0; i < jets.count; i++) {
        if (start->values.at[i] == jets.at[i]) {
            return false;
        }
    }
    return start->moment != NULL;
}

typedef struct {
    const Flow *flow;
    const StateSpace *space;
    const Matrix *outputs;
    const Ode *ode;
    List values;
} Problem;

static bool solve_from_start(void *data) {
    Problem *problem = data;
    Start start;
    if (!read_start(&start, problem->ode, problem->space->jets)) {
        return false;
    }
    problem->values = motion(problem->flow, problem->space->forcing, problem->ode->x, &start, problem->outputs);
    return true;
}

bool solve_constant_system(const Ode *ode, Solutions *out) {
    StateSpace space;
    Matrix outputs;
    List direct;
    if (to_state_space(&space, ode) != SYSTEM_REGULAR || matrix_depends(space.a, ode->x) ||
        !read_linear(&outputs, &direct, space.outputs, space.state) || matrix_depends(outputs, ode->x)) {
        return false;
    }
    Flow flow = flow_of(space.a);
    Problem problem = {&flow, &space, &outputs, ode, {0}};
    bool is_fitted = attempt(ode->cx, WORK_UNLIMITED, solve_from_start, &problem);
    if (!is_fitted) {
        problem.values = general_motion(&flow, space.forcing, ode->x, &outputs);
    }
    add_explicit_system(out, ode, sum_of_lists(problem.values, direct))->fitted = is_fitted;
    NOTE(out, "first-order system of size #1 in #2 triangular block(s), solved by residues at its eigenvalues",
         integer(ode->cx, space.state.count), integer(ode->cx, flow.blocks.count));
    return true;
}
