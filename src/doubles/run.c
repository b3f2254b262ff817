/* Running a program in the cheapest arithmetic that gives a trustworthy result. */
#include <math.h>

#include "core/traverse.h"
#include "doubles/program.h"
#include "numeric/ball.h"

enum {
    FIRST_PRECISION = 96,
    INTEGRAL_PRECISION = 192,
    LAST_PRECISION = 1536,
    GOOD_BITS = 50,
    QUADRATURE_BITS = 34,
    NUDGE_BITS = 160
};

/* A sum this much smaller than its first term has lost too many digits. */
static const double CANCELLATION = 0x1p-14;

/* An imaginary part this small beside the real one is rounding error. */
static const double NEARLY_REAL = 0x1p-36;

static bool run_real(const Program *program, RunMode mode) {
    double *r = program->registers;
    double *out = r + program->inputs->count + program->constant_count;
    bool cancelled = false;
    for (const Instruction *op = program->code, *end = op + program->length; op < end; op++, out++) {
        double a = r[op->a];
        switch (op->opcode) {
        case OP_ADD:
        case OP_SUB:
            *out = op->opcode == OP_ADD ? a + r[op->b] : a - r[op->b];
            cancelled |= fabs(*out) < CANCELLATION * fabs(a);
            break;
        case OP_PLAIN_ADD: *out = a + r[op->b]; break;
        case OP_PLAIN_SUB: *out = a - r[op->b]; break;
        case OP_MUL: *out = a * r[op->b]; break;
        case OP_DIV: *out = isinf(r[op->b]) ? NAN : a / r[op->b]; break;
        case OP_NEG: *out = -a; break;
        case OP_GATE: *out = a == 0 ? 0 : a * r[op->b]; break;
        case OP_POW: *out = pow(a, r[op->b]); break;
        case OP_ATAN2: *out = atan2(a, r[op->b]); break;
        case OP_CALL: *out = PRIMITIVES[op->b].on_real(a); break;
        }
    }
    return !cancelled || mode == RUN_RESIDUAL;
}

static double magnitude(double complex z) { return fabs(creal(z)) + fabs(cimag(z)); }

/* A real operand goes to the real function where that is defined. A zero imaginary part must be +0, which
 * puts a point on a cut on its principal side. */
static double complex call_complex(const Primitive *primitive, double complex z) {
    double real = cimag(z) == 0 ? primitive->on_real(creal(z)) : NAN;
    return !isnan(real) || !primitive->on_complex ? real : primitive->on_complex(cimag(z) == 0 ? creal(z) : z);
}

static bool run_complex(const Program *program, RunMode mode) {
    double complex *r = program->complex_registers;
    double complex *out = r + program->inputs->count + program->constant_count;
    bool cancelled = false;
    for (const Instruction *op = program->code, *end = op + program->length; op < end; op++, out++) {
        double complex a = r[op->a];
        double complex b = op->opcode == OP_CALL ? 0 : r[op->b];
        switch (op->opcode) {
        case OP_ADD:
        case OP_PLAIN_ADD: *out = a + b; break;
        case OP_SUB:
        case OP_PLAIN_SUB: *out = a - b; break;
        case OP_MUL: *out = a * b; break;
        case OP_DIV: *out = isinf(magnitude(b)) ? NAN : a / b; break;
        case OP_NEG: *out = -a; break;
        case OP_GATE: *out = a == 0 ? 0 : a * b; break;
        case OP_POW: *out = cpow(cimag(a) == 0 ? creal(a) : a, b); break;
        case OP_ATAN2: *out = cimag(a) == 0 && cimag(b) == 0 ? atan2(creal(a), creal(b)) : NAN; break;
        case OP_CALL: *out = call_complex(PRIMITIVES + op->b, a); break;
        }
        cancelled |= op->opcode <= OP_SUB && magnitude(*out) < CANCELLATION * magnitude(a);
    }
    return !cancelled || mode == RUN_RESIDUAL;
}

static bool try_complex(const Program *program, const double *inputs, double *outputs, RunMode mode) {
    for (int i = 0; i < program->inputs->count; i++) {
        program->complex_registers[i] = inputs[i];
    }
    bool trusted = run_complex(program, mode);
    for (int i = 0; i < program->outputs->count && trusted; i++) {
        double complex z = program->complex_registers[program->results[i]];
        double tolerance = NEARLY_REAL * (fabs(creal(z)) + (mode == RUN_RESIDUAL));
        outputs[i] = fabs(cimag(z)) <= tolerance ? creal(z) : NAN;
        trusted = isfinite(magnitude(z)) && (!isnan(outputs[i]) || fabs(cimag(z)) > 1e4 * tolerance);
    }
    return trusted;
}

bool program_run_quickly(const Program *program, const double *inputs, double *outputs, RunMode mode) {
    if (program->needs_balls) {
        return false;
    }
    bool finite = !program->is_complex;
    if (finite) {
        for (int i = 0; i < program->inputs->count; i++) {
            program->registers[i] = inputs[i];
        }
        bool trusted = run_real(program, mode);
        for (int i = 0; i < program->outputs->count; i++) {
            outputs[i] = program->registers[program->results[i]];
            finite = finite && isfinite(outputs[i]);
        }
        if (finite) {
            return trusted;
        }
    }
    return try_complex(program, inputs, outputs, mode);
}

typedef struct {
    const Program *program;
    const double *inputs;
    Expr e;
    int nudge; /* moves the inputs a hair up or down */
    bool is_integral;
    RunMode mode;
    double value;
} Evaluation;

/* Whether the ball settles the value as a double, or settles that it is not real. */
static bool settle(Evaluation *evaluation, const acb_t ball, slong precision) {
    const arb_struct *real = acb_realref(ball);
    slong bits = evaluation->is_integral ? QUADRATURE_BITS : GOOD_BITS;
    bool may_be_zero = evaluation->mode == RUN_RESIDUAL || evaluation->is_integral || precision > INTEGRAL_PRECISION;
    bool is_tiny =
        may_be_zero && mag_cmp_2exp_si(arb_radref(real), evaluation->is_integral ? -bits : -precision / 2) < 0;
    if (!acb_is_finite(ball) || (acb_rel_accuracy_bits(ball) < bits && !is_tiny)) {
        return false;
    }
    double imaginary = arb_contains_zero(acb_imagref(ball)) ? 0 : arf_get_d(arb_midref(acb_imagref(ball)), ARF_RND_UP);
    evaluation->value = arb_contains_zero(real) ? 0 : arf_get_d(arb_midref(real), ARF_RND_NEAR);
    evaluation->value = fabs(imaginary) > NEARLY_REAL * fabs(evaluation->value) ? NAN : evaluation->value;
    return true;
}

static bool evaluate_in_balls(Evaluation *evaluation) {
    const Program *program = evaluation->program;
    slong first = FIRST_PRECISION + (evaluation->nudge ? 4 * NUDGE_BITS : 0);
    bool settled = false;
    for (slong precision = first;
         !settled && precision <= (evaluation->is_integral ? INTEGRAL_PRECISION : LAST_PRECISION); precision *= 2) {
        Mark mark = scope_mark(program->cx);
        Point *point = point_new(program->cx, precision);
        acb_ptr value = new_balls(program->cx, 2);
        for (int i = 0; i < program->inputs->count; i++) {
            acb_set_d(value, evaluation->inputs[i]);
            acb_set_d(value + 1, ldexp(evaluation->nudge * sqrt(i + 1), -NUDGE_BITS));
            acb_add(value, value, value + 1, ARF_PREC_EXACT);
            point_set(point, program->inputs->args[i], value);
        }
        settled = settle(evaluation, evaluate(evaluation->e, point), precision);
        scope_release(program->cx, mark);
    }
    return settled;
}

/* The value beside the point, if it stays put as the distance shrinks; else NaN. */
static double value_beside(Evaluation evaluation, int side) {
    double values[2];
    for (int i = 0; i < 2; i++) {
        evaluation.nudge = side * (i + 1);
        values[i] = evaluate_in_balls(&evaluation) ? evaluation.value : NAN;
        values[i] = fabs(values[i]) < ldexp(1, -NUDGE_BITS / 4) ? 0 : values[i];
    }
    return fabs(values[0] - values[1]) <= 1e-12 * fabs(values[0]) ? values[0] : NAN;
}

/* Where the formula gives 0/0, the two sides agree, or only one has a value. */
static double limit_value(Evaluation evaluation) {
    double below = value_beside(evaluation, -1);
    double above = value_beside(evaluation, 1);
    return isnan(below) ? above : fabs(above - below) > 1e-12 * fabs(below) ? NAN : below;
}

void program_run(const Program *program, const double *inputs, double *outputs, RunMode mode) {
    bool is_finite = true;
    for (int i = 0; i < program->inputs->count; i++) {
        is_finite = is_finite && isfinite(inputs[i]);
    }
    spend(program->cx, 1 + program->length / 8);
    if (program_run_quickly(program, inputs, outputs, mode)) {
        return;
    }
    for (int i = 0; i < program->outputs->count; i++) {
        Expr e = program->outputs->args[i];
        Evaluation evaluation = {program, inputs, e, 0, has_kind(e, INTEGRAL), mode, NAN};
        outputs[i] = !is_finite ? NAN : evaluate_in_balls(&evaluation) ? evaluation.value : limit_value(evaluation);
    }
}
