#include "ode/systems/writing.h"

#include "algebra/simplify.h"
#include "calculus/integrate.h"
#include "core/traverse.h"
#include "ode/ode.h"
#include "ode/systems/linear_forms.h"
#include "ode/systems/spectrum.h"

/* ---- Functions of time ---- */

static bool is_integral(Expr e) { return e->kind == INTEGRAL; }

static Expr accumulated(Expr integrand, Writing writing) {
    Expr t = writing.time;
    Expr closed = integrate(integrand, t);
    if (!writing.start) {
        return closed;
    }
    if (!find_part(closed, is_integral)) {
        return sub(closed, subs(closed, t, writing.start));
    }
    Expr earlier = dummy(t->cx);
    return integral(subs(integrand, t, earlier), earlier, writing.start, t);
}

static Expr taylor_monomial(Expr t, int k) {
    Expr result = power_si(t, k);
    for (int i = 2; i <= k; i++) {
        result = scale(result, 1, i);
    }
    return result;
}

/* exp(rate*t) t^k/k!, or its convolution with the input, without the factor exp(rate.real*t). */
static Complex wave(Complex rate, int k, Writing writing) {
    Expr t = writing.time;
    Expr cosine = is_0(rate.imaginary) ? t->cx->one : CALL("cos", mul(rate.imaginary, t));
    Expr sine = is_0(rate.imaginary) ? t->cx->zero : CALL("sin", mul(rate.imaginary, t));
    Complex weight = {writing.input ? t->cx->zero : taylor_monomial(t, k), t->cx->zero};
    for (int j = 0; j <= k && writing.input; j++) {
        Expr damped = MUL(taylor_monomial(neg(t), j), exponential(neg(mul(rate.real, t))), writing.input);
        Expr outside = taylor_monomial(t, k - j);
        weight.real = add(weight.real, mul(outside, accumulated(mul(damped, cosine), writing)));
        weight.imaginary = sub(weight.imaginary, mul(outside, accumulated(mul(damped, sine), writing)));
    }
    return (Complex){sub(mul(weight.real, cosine), mul(weight.imaginary, sine)),
                     add(mul(weight.real, sine), mul(weight.imaginary, cosine))};
}

/* The same for a unit whose square is 1, with the sign that lets `real_part_of_product` serve both. */
static Complex hyperbolic_wave(Complex rate, int k, Writing writing) {
    Expr parts =
        FORMULA("[#1*cosh(#2), -#1*sinh(#2)]", taylor_monomial(writing.time, k), mul(rate.imaginary, writing.time));
    return (Complex){parts->args[0], parts->args[1]};
}

/* A constant; under a rootsum, a polynomial in r with one for each root. */
static Expr new_weight(const Spectrum *spectrum, Expr r) {
    Expr weight = new_constant(r->cx);
    for (int k = 1; k < spectrum->degree; k++) {
        weight = add(weight, mul(new_constant(r->cx), power_si(r, k)));
    }
    return weight;
}

/* What multiplies the real and the imaginary part of a root's solution. */
static Complex weights_of(const Spectrum *spectrum, int root, Expr r, bool with_constants) {
    bool is_pair = !is_0(spectrum->imaginary.at[root]);
    Complex weights = {with_constants ? new_weight(spectrum, r) : integer(r->cx, 1 + is_pair), r->cx->zero};
    if (with_constants && is_pair) {
        weights.imaginary = new_weight(spectrum, r);
    }
    return weights;
}

/* ---- Putting them together ---- */

typedef struct {
    const Flow *flow;
    Writing writing;
    const Indices *nonzero; /* of the outputs */
    int count;
    List *terms; /* of each output */
} Writer;

static Rat output_amplitude(const Writer *writer, const Eigenmode *mode, int k, int output) {
    if (!writer->nonzero) {
        return ENTRY(mode->terms, k, output);
    }
    Rat sum = rat_si(mode->terms.cx, 0);
    for (int j = 0; j < writer->nonzero[output].count; j++) {
        int column = writer->nonzero[output].at[j];
        sum = rat_add(sum, rat_mul(ENTRY(*writer->writing.outputs, output, column), ENTRY(mode->terms, k, column)));
    }
    return sum;
}

/* A free mode may be scaled at will, so its amplitudes lose what they have in common. */
static void remove_common_factor(Complex *amplitudes, int count) {
    Context *cx = amplitudes[0].real->cx;
    Rat common = rat_si(cx, 0);
    for (int i = 0; i < 2 * count; i++) {
        Rat part = rat_in(i % 2 ? amplitudes[i / 2].imaginary : amplitudes[i / 2].real, FORM_PLAIN);
        common = rat_is_zero(part) ? common : rat_is_zero(common) ? rat_numer(part) : rat_gcd(common, part);
    }
    if (rat_is_zero(common) || rat_is_one(common)) {
        return;
    }
    Expr factor = rat_expr(common);
    for (int i = 0; i < count; i++) {
        amplitudes[i] = (Complex){tidy(quo(amplitudes[i].real, factor)), tidy(quo(amplitudes[i].imaginary, factor))};
    }
}

/* A residue is short as a quotient by the derivative of the polynomial, whose inverse is long. */
static Expr over_derivative(Rat amplitude, const Eigenmode *mode, const Spectrum *spectrum, Expr r) {
    Poly p;
    Poly derivative;
    Expr divisor = diff(spectrum->polynomial, r);
    if (!poly_of(&p, amplitude, r) || !poly_of(&derivative, rat(divisor), r)) {
        return NULL;
    }
    return quo(poly_expr(poly_rem(poly_mul(p, derivative), mode->polynomial), r), divisor);
}

/* For each output in turn, one for each power of t. */
static Complex *amplitudes_at(const Writer *writer, const Eigenmode *mode, const Spectrum *spectrum, int root) {
    int length = mode->terms.rows;
    Complex *amplitudes = NEW(mode->terms.cx, Complex, writer->count * length);
    for (int i = 0; i < writer->count * length; i++) {
        Rat amplitude = output_amplitude(writer, mode, i % length, i / length);
        amplitudes[i] = amplitude_at(amplitude, writer->flow->r, spectrum, root);
        if (spectrum->polynomial && is_0(spectrum->imaginary.at[root])) {
            amplitudes[i].real =
                shorter(amplitudes[i].real, over_derivative(amplitude, mode, spectrum, writer->flow->r));
        }
    }
    if (writer->writing.with_constants && mode->polynomial.degree > 1 && !spectrum->polynomial) {
        remove_common_factor(amplitudes, writer->count * length);
    }
    return amplitudes;
}

static Expr real_part_of_product(Complex a, Complex b) {
    return sub(mul(a.real, b.real), mul(a.imaginary, b.imaginary));
}

static void write_root(const Writer *writer, const Eigenmode *mode, const Spectrum *spectrum, int root) {
    Expr r = writer->flow->r;
    Expr zero = r->cx->zero;
    Complex rate = rate_at(spectrum, root);
    Complex weights = weights_of(spectrum, root, r, writer->writing.with_constants);
    Expr envelope = exponential(mul(rate.real, writer->writing.time));
    const Complex *amplitudes = amplitudes_at(writer, mode, spectrum, root);
    Complex *waves = NEW(r->cx, Complex, mode->terms.rows);
    bool is_pair = !is_0(rate.imaginary);
    for (int i = 0; i < writer->count; i++) {
        Expr sum = zero;
        for (int k = 0; k < mode->terms.rows; k++) {
            Complex c = *amplitudes++;
            if (is_0(c.real) && is_0(c.imaginary)) {
                continue;
            }
            if (is_pair) {
                c = (Complex){add(mul(weights.real, c.real), mul(weights.imaginary, c.imaginary)),
                              sub(mul(weights.real, c.imaginary), mul(weights.imaginary, c.real))};
            }
            if (!waves[k].real) {
                waves[k] = (spectrum->is_hyperbolic ? hyperbolic_wave : wave)(rate, k, writer->writing);
            }
            sum = add(sum, real_part_of_product(c, waves[k]));
        }
        if (!is_0(sum)) {
            sum = MUL(is_pair ? r->cx->one : weights.real, sum, envelope);
            push(writer->terms + i, spectrum->polynomial ? rootsum(spectrum->polynomial, r, sum) : sum);
        }
    }
}

List write_modes(const Flow *flow, Eigenmodes modes, Writing writing) {
    Context *cx = flow->a.cx;
    int count = writing.outputs ? writing.outputs->rows : flow->a.rows;
    Writer writer = {flow, writing, writing.outputs ? nonzero_columns(*writing.outputs) : NULL, count,
                     NEW(cx, List, count)};
    List values = {0};
    bool joins_pairs = !writing.with_constants && !writing.input;
    for (int m = 0; m < modes.count; m++) {
        Mark mark = scope_mark(cx);
        Spectrum spectrum = modes.at[m].terms.rows ? spectrum_of(modes.at + m, flow->r, joins_pairs) : (Spectrum){0};
        for (int root = 0; root < spectrum.real.count; root++) {
            write_root(&writer, modes.at + m, &spectrum, root);
        }
        scope_release(cx, mark);
    }
    for (int i = 0; i < count; i++) {
        push(&values, add_all(cx, writer.terms[i]));
    }
    return values;
}
