/* Initial value problems whose equation switches: each switch is frozen on its present side, the smooth
 * problem is solved up to the next zero of a switch's argument, and its end starts the next stage. */
#include "algebra/simplify.h"
#include "algebra/solve.h"
#include "algebra/switches.h"
#include "algebra/zero.h"
#include "ode/conditions/parts.h"

enum { MOST_STAGES = 12, MOST_DERIVATIVES = 3, PERIODS_SEARCHED = 2 };

static bool is_tangent(Expr e) { return is_call(e, "tan"); }

static bool is_circular(Expr e) {
    return is_call(e, "sin") || is_call(e, "cos") || is_call(e, "tan") || is_call(e, "cot");
}

/* The sign of a difference, which is assumed where it hangs on parameters. 0 for zero; 2 if unknown. */
static int assumed_sign(List *assumptions, Expr e) {
    e = simplify(e);
    int sign = known_sign(e);
    if (sign || is_zero(e)) {
        return sign;
    }
    sign = apparent_sign(e);
    if (!sign && !is_constant(e)) {
        acb_srcptr value = evaluate(e, point_sample(e->cx, 0, SAMPLE_PRECISION));
        sign = acb_is_real(value) ? arb_is_positive(acb_realref(value)) - arb_is_negative(acb_realref(value)) : 0;
    }
    if (sign) {
        push_new(assumptions, relation(GREATER, mul_si(e, sign), e->cx->zero));
    }
    return sign ? sign : 2;
}

static bool is_not_real(Expr e) {
    acb_srcptr value = evaluate(e, point_sample(e->cx, 0, SAMPLE_PRECISION));
    return !arb_contains_zero(acb_imagref(value));
}

/* The candidates, with their shifts by the periods of circular functions of a linear argument. */
static bool add_periods(List *zeros, Expr e, Expr x, Expr point) {
    List circular = find_parts(e, is_circular);
    Expr rate = NULL;
    for (int i = 0; i < circular.count; i++) {
        Expr slope = diff(circular.at[i]->args[0], x);
        if (!is_0(slope) && (depends(slope, x) || (rate && !is_integer(quo(slope, rate))))) {
            return false;
        }
        rate = rate || is_0(slope) ? rate : slope;
    }
    for (int i = 0, count = zeros->count; rate && i < count; i++) {
        Expr half_period = quo(x->cx->pi, rate);
        acb_srcptr distance =
            evaluate(quo(sub(point, zeros->at[i]), half_period), point_sample(x->cx, 0, SAMPLE_PRECISION));
        if (!acb_is_finite(distance) || arf_cmpabs_2exp_si(arb_midref(acb_realref(distance)), 20) > 0) {
            return false;
        }
        slong nearest = arf_get_si(arb_midref(acb_realref(distance)), ARF_RND_NEAR);
        for (slong k = nearest - PERIODS_SEARCHED; k <= nearest + PERIODS_SEARCHED; k++) {
            push_new(zeros, add(zeros->at[i], mul_si(half_period, k)));
        }
    }
    return true;
}

Expr next_zero(List *assumptions, Expr e, Expr x, Expr point, int direction) {
    List zeros = {0};
    Expr nearest = mul_si(x->cx->infinity, direction);
    if (depends(e, x) && (!isolate(&zeros, e, x) || !add_periods(&zeros, e, x, point))) {
        return NULL;
    }
    for (int i = 0; i < zeros.count; i++) {
        Expr value = is_not_real(zeros.at[i]) ? NULL : value_before(e, x, zeros.at[i]);
        if (!value || !is_zero_locally(value)) {
            continue;
        }
        int side = assumed_sign(assumptions, sub(zeros.at[i], point));
        int order = side != direction || infinite_sign(nearest) ? direction
                                                                : assumed_sign(assumptions, sub(nearest, zeros.at[i]));
        if (side == 2 || order == 2) {
            return NULL;
        }
        nearest = side == direction && order == direction ? simplify(zeros.at[i]) : nearest;
    }
    return nearest;
}

Expr join_at(Expr inner, Expr outer, Expr x, Expr point, int direction) {
    Expr past = mul_si(sub(x, point), direction);
    return inner == outer ? inner : add(mul(inner, CALL("heaviside", neg(past))), mul(outer, CALL("heaviside", past)));
}

bool needs_stages(const Ode *ode) {
    Expr equations = tuple(ode->cx, ode->equations);
    if (!has_switching(equations)) {
        return false;
    }
    List symbols = all_jets(ode);
    for (int i = 0; i < symbols.count; i++) {
        Expr coefficients = diff(equations, symbols.at[i]);
        if (has_switching(coefficients) || depends_on_any(coefficients, symbols)) {
            return true;
        }
    }
    return false;
}

typedef struct {
    const Ode *ode;
    List steps; /* the switches that depend on x or the unknowns; an impulse counts as a step that is 0 */
    Solution *result;
} Staging;

/* e along explicit values of the unknowns. */
static Expr along(Expr e, const Ode *ode, const Solution *stage) {
    for (int i = 0; i < ode->unknowns.count; i++) {
        e = subs_unknown(e, ode->unknowns.at[i], value_of(stage, i), ode->x, (List){0});
    }
    return e;
}

/* The sign of e(x) just past the point; 0 if it stays zero, 2 if unknown. */
static int sign_past(List *assumptions, Expr e, Expr x, Expr point, int direction) {
    for (int k = 0, orientation = 1; k <= MOST_DERIVATIVES; k++, orientation *= direction) {
        Expr value = value_before(e, x, point);
        int sign = value ? assumed_sign(assumptions, value) : 2;
        if (sign) {
            return sign == 2 ? sign : sign * orientation;
        }
        e = diff(e, x);
    }
    return is_zero(e) ? 0 : 2;
}

/* Solves with the switches on the given sides, and confirms that the solution moves to those sides. */
static bool try_sides(Solution *stage, const Staging *staging, const int *sides, InitialValues start, int direction) {
    const Ode *ode = staging->ode;
    Solutions found = {0};
    List frozen = {0};
    for (int i = 0; i < staging->steps.count; i++) {
        push(&frozen, is_impulse(staging->steps.at[i]) ? ode->cx->zero : step_value(staging->steps.at[i], sides[i]));
    }
    Expr equations = subs_all(tuple(ode->cx, ode->equations), staging->steps, frozen);
    solve_initial(&found, ode, args_of(equations), ode->x, ode->unknowns, start);
    if (found.count != 1 || found.at[0].kind != EXPLICIT || constants_of(found.at, ode).count) {
        return false;
    }
    *stage = found.at[0];
    for (int i = 0; i < staging->steps.count; i++) {
        Expr argument = along(staging->steps.at[i]->args[0], ode, stage);
        int sign = sign_past(&staging->result->assumptions, argument, ode->x, start.point, direction);
        if (sign != sides[i] && (sign != 0 || !is_call(staging->steps.at[i], "abs"))) {
            return false;
        }
    }
    return true;
}

/* A switch whose argument starts at zero may go either way, so both are tried. */
static bool solve_stage(Solution *stage, const Staging *staging, InitialValues start, int direction) {
    int count = staging->steps.count;
    int *sides = NEW(staging->ode->cx, int, count);
    int undecided = -1;
    for (int i = 0; i < count; i++) {
        Expr argument = staging->steps.at[i]->args[0];
        Expr at_start = subs_all(argument, start.jets, start.values);
        bool is_timed = at_start == argument;
        sides[i] = is_timed
                       ? sign_past(&staging->result->assumptions, argument, staging->ode->x, start.point, direction)
                       : assumed_sign(&staging->result->assumptions, subs(at_start, staging->ode->x, start.point));
        if (sides[i] == 2 || (sides[i] == 0 && undecided >= 0)) {
            return false;
        }
        undecided = sides[i] == 0 ? i : undecided;
    }
    for (int side = 1; undecided >= 0 && side >= -1; side -= 2) {
        sides[undecided] = side;
        if (try_sides(stage, staging, sides, start, direction)) {
            return true;
        }
    }
    return undecided < 0 && try_sides(stage, staging, sides, start, direction);
}

/* An impulse w*dirac(s*(x - a)) in an equation m*u^(n) + ... makes u^(n-1) jump by -w/(m |s|). */
static bool apply_impulse(InitialValues *state, const Ode *ode, Expr impulse, int direction) {
    Expr slope = diff(impulse->args[0], ode->x);
    for (int i = 0; i < ode->equations.count; i++) {
        Expr marker = dummy(ode->cx);
        Expr weight = diff(subs(ode->equations.at[i], impulse, marker), marker);
        int moved = 0;
        for (int j = 0; j < ode->unknowns.count && !is_0(weight); j++) {
            Expr mass = diff(ode->equations.at[i], jet(ode->unknowns.at[j], ode->orders[j]));
            int k = ode->orders[j] ? index_of(state->jets, jet(ode->unknowns.at[j], ode->orders[j] - 1)) : -1;
            if (is_0(mass)) {
                continue;
            }
            Expr jump = quo(mul_si(weight, -direction), mul(mass, CALL("abs", slope)));
            if (++moved > 1 || k < 0 || impulse->orders || depends(jump, marker) || depends(jump, state->jets.at[k])) {
                return false;
            }
            state->values.at[k] =
                add(state->values.at[k], subs(subs_all(jump, state->jets, state->values), ode->x, state->point));
        }
    }
    return true;
}

static bool apply_impulses(InitialValues *state, const Staging *staging, int direction) {
    state->values = list_copy(state->values);
    for (int i = 0; i < staging->steps.count; i++) {
        Expr step = staging->steps.at[i];
        if (is_impulse(step) &&
            (depends_on_any(step, state->jets) || (is_zero(subs(step->args[0], staging->ode->x, state->point)) &&
                                                   !apply_impulse(state, staging->ode, step, direction)))) {
            return false;
        }
    }
    return true;
}

/* The nearer of two ends in the direction; NULL if either, or their order, is unknown. */
static Expr nearer(List *assumptions, Expr a, Expr b, int direction) {
    if (!a || !b || infinite_sign(a) || infinite_sign(b)) {
        return !a || !b ? NULL : infinite_sign(a) ? b : a;
    }
    int order = assumed_sign(assumptions, sub(a, b));
    return order == 2 ? NULL : order == direction ? b : a;
}

/* The next switch; infinite if there is none, or if the solution ends at a pole before it. */
static Expr end_of_stage(const Solution *stage, const Staging *staging, Expr start, int direction) {
    Expr never = mul_si(start->cx->infinity, direction);
    Expr end = never;
    Expr x = staging->ode->x;
    List *assumptions = &staging->result->assumptions;
    for (int i = 0; i < staging->steps.count && end; i++) {
        Expr argument = simplify(along(staging->steps.at[i]->args[0], staging->ode, stage));
        end = nearer(assumptions, end, next_zero(assumptions, argument, x, start, direction), direction);
    }
    for (int i = 0; i < stage->equations.count && end && end != never; i++) {
        Expr divisor = rat_expr(rat_denom(rat_in(value_of(stage, i), FORM_LOOSE)));
        List tangents = find_parts(value_of(stage, i), is_tangent);
        divisor = tangents.count == 1 ? CALL("cos", tangents.at[0]->args[0]) : divisor;
        Expr pole = next_zero(assumptions, divisor, x, start, direction);
        end = pole && nearer(assumptions, pole, end, direction) == pole ? never : end;
    }
    return end;
}

/* Tuples of the unknowns' values; `ends` has the far end of each piece but the last. */
typedef struct {
    List pieces, ends;
} Course;

static bool follow(Course *course, const Staging *staging, InitialValues start, int direction) {
    const Ode *ode = staging->ode;
    while (course->pieces.count < MOST_STAGES) {
        Solution stage;
        bool is_first = course->pieces.count == 0;
        /* An impulse at the initial time acts after the conditions. */
        if (((direction > 0 || !is_first) && !apply_impulses(&start, staging, direction)) ||
            !solve_stage(&stage, staging, start, direction)) {
            return false;
        }
        push_all(&staging->result->assumptions, stage.assumptions);
        push(&course->pieces, along(tuple(ode->cx, ode->unknowns), ode, &stage));
        start.point = end_of_stage(&stage, staging, start.point, direction);
        Expr state =
            start.point ? value_before(along(tuple(ode->cx, start.jets), ode, &stage), ode->x, start.point) : NULL;
        if (!state) { /* the last stage, or the solution ends at a pole */
            return start.point != NULL;
        }
        push(&course->ends, start.point);
        start.values = args_of(simplify(state));
    }
    return false;
}

/* Each piece times the steps that are 1 on its interval alone. The pieces run from left to right. */
static Expr assemble(Course course, int unknown, Expr x) {
    Expr sum = x->cx->zero;
    Expr opened = x->cx->one;
    for (int i = 0; i < course.pieces.count; i++) {
        Expr piece = course.pieces.at[i]->args[unknown];
        if (i < course.ends.count && is_zero(sub(piece, course.pieces.at[i + 1]->args[unknown]))) {
            continue;
        }
        Expr closed = i < course.ends.count ? CALL("heaviside", sub(x, course.ends.at[i])) : x->cx->zero;
        Expr window =
            is_1(opened) && !is_0(closed) ? CALL("heaviside", sub(course.ends.at[i], x)) : sub(opened, closed);
        sum = add(sum, mul(piece, window));
        opened = closed;
    }
    return sum;
}

bool solve_in_stages(Solutions *out, const Ode *ode, InitialValues initial) {
    Solution result = {0};
    Staging staging = {ode, {0}, &result};
    List switches = find_parts(tuple(ode->cx, ode->equations), is_switch);
    for (int i = 0; i < switches.count; i++) {
        push_all(&staging.steps, list_view(switches.at + i, depends(switches.at[i], ode->x) ||
                                                                depends_on_any(switches.at[i], all_jets(ode))));
    }
    Course before = {0};
    Course after = {0};
    if (!staging.steps.count || !follow(&after, &staging, initial, 1) || !follow(&before, &staging, initial, -1)) {
        return false;
    }
    Course whole = {0};
    for (int i = before.pieces.count - 1; i >= 0; i--) {
        push(&whole.pieces, before.pieces.at[i]);
        push(&whole.ends, i ? before.ends.at[i - 1] : initial.point);
    }
    push_all(&whole.pieces, after.pieces);
    push_all(&whole.ends, after.ends);
    for (int i = 0; i < ode->unknowns.count; i++) {
        push(&result.equations, equation(ode->unknowns.at[i], assemble(whole, i, ode->x)));
    }
    result.method = "stages";
    add_solution(out, result);
    note(out, "stages: solve between the switches, and join the pieces", (List){0});
    return true;
}
