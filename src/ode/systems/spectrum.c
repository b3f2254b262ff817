/* The roots of a mode's polynomial are written in short radicals where there are such, with conjugate pairs as
 * cosines and sines. Otherwise the mode is a rootsum, over the squared frequencies if its roots are pairs. */
#include "ode/systems/spectrum.h"

#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "core/traverse.h"
#include "ode/systems/linear_forms.h"

/* A quotient by a monomial is often shorter as a sum, such as 1/tau + R/L. */
static Expr short_coefficient(Rat r) {
    Expr whole = shown(r);
    return rat_length(rat_denom(r)) == 2 && !is_constant(whole) ? shorter(whole, expand(whole)) : whole;
}

static void add_root(Spectrum *spectrum, Expr real, Expr imaginary) {
    push(&spectrum->real, real);
    push(&spectrum->imaginary, imaginary);
}

/* For an even p, the polynomial whose roots are minus the squares of its roots; else zero. */
static Poly squared_frequencies(Poly p) {
    Poly result = poly_new(p.cx, p.degree / 2);
    for (int k = 0; k <= p.degree; k++) {
        if (k % 2 == 0) {
            result.at[k / 2] = k % 4 ? rat_neg(p.at[k]) : p.at[k];
        } else if (!rat_is_zero(p.at[k])) {
            return poly_new(p.cx, -1);
        }
    }
    return result;
}

static bool seems_oscillating(Poly p) {
    bool positive = true;
    for (int k = 0; k < p.degree && positive; k += 2) {
        positive = apparent_sign(factored_expr(p.at[k])) > 0;
    }
    return positive;
}

static bool add_even_roots(Spectrum *spectrum, Poly p, Poly squares) {
    Context *cx = p.cx;
    List roots = {0};
    if (squares.degree < 1 || squares.degree > 2 || !radical_roots(&roots, squares) ||
        (squares.degree == 2 && depends(tuple(cx, roots), cx->imaginary))) {
        return false;
    }
    for (int i = 0; i < roots.count; i++) {
        Expr square = roots.at[i];
        int sign = depends(square, cx->imaginary) ? -1 : apparent_sign(square);
        Expr root = any_root(neg(square), 2);
        if (sign > 0 || (sign == 0 && (depends(root, cx->imaginary) || seems_oscillating(p)))) {
            add_root(spectrum, cx->zero, any_root(square, 2));
        } else {
            add_root(spectrum, root, cx->zero);
            add_root(spectrum, neg(root), cx->zero);
        }
    }
    return true;
}

/* False unless the roots are short radicals whose real and imaginary parts stand apart. */
static bool add_radical_roots(Spectrum *spectrum, Poly p) {
    Context *cx = p.cx;
    List roots = {0};
    Spectrum found = *spectrum;
    if (!radical_roots(&roots, p)) {
        return false;
    }
    roots = args_of(expand(tuple(cx, roots)));
    for (int i = 0; i < roots.count; i++) {
        Expr real = subs(roots.at[i], cx->imaginary, cx->zero);
        Expr imaginary = expand(quo(sub(roots.at[i], real), cx->imaginary));
        int partner = index_of(roots, expand(sub(real, mul(cx->imaginary, imaginary))));
        if (depends(imaginary, cx->imaginary) || partner < 0) {
            return false;
        }
        if (partner == i || !looks_negative(imaginary)) {
            add_root(&found, real, imaginary);
        }
    }
    *spectrum = found;
    return true;
}

/* Two roots whose radical holds parameters stay together where their amplitudes are known, which halves the text:
 * as cosh and sinh, which hold for either sign of the radicand. */
static bool add_symbolic_pair(Spectrum *spectrum, Poly p, Poly centred) {
    Expr square = shown(rat_neg(centred.at[0]));
    if (p.degree != 2 || is_constant(square) || apparent_sign(square) < 0 || depends(square, p.cx->imaginary)) {
        return false;
    }
    Expr apart = sub(power_si(short_coefficient(spectrum->centre), 2), short_coefficient(p.at[0]));
    spectrum->is_hyperbolic = true;
    add_root(spectrum, p.cx->zero, shorter(any_root(square, 2), square_root(apart)));
    return true;
}

Spectrum spectrum_of(const Eigenmode *mode, Expr r, bool joins_pairs) {
    Poly p = mode->polynomial;
    Context *cx = p.cx;
    Spectrum spectrum = {.centre = p.degree == 1 ? mode->root : rat_scale(p.at[p.degree - 1], -1, p.degree)};
    if (p.degree == 1) {
        add_root(&spectrum, cx->zero, cx->zero);
        return spectrum;
    }
    Poly centred = poly_shift(p, spectrum.centre);
    Poly squares = squared_frequencies(centred);
    if ((joins_pairs && add_symbolic_pair(&spectrum, p, centred)) || add_even_roots(&spectrum, centred, squares) ||
        add_radical_roots(&spectrum, centred)) {
        return spectrum;
    }
    bool in_pairs = squares.degree > 2 && seems_oscillating(centred);
    spectrum.centre = in_pairs ? spectrum.centre : rat_si(cx, 0);
    spectrum.polynomial = integral_polynomial(in_pairs ? squares : p, r);
    spectrum.degree = in_pairs ? squares.degree : p.degree;
    add_root(&spectrum, in_pairs ? cx->zero : r, in_pairs ? square_root(r) : cx->zero);
    return spectrum;
}

static bool is_radical(Expr e) { return e->kind == POWER && !is_integer(e->args[1]); }

/* A square root goes below the line where that is shorter. */
static Expr times_root(Rat coefficient, Expr root) {
    if (!find_part(root, is_radical)) {
        return shown(rat_mul(coefficient, rat(root)));
    }
    Rat above = rat_mul(coefficient, rat(power_si(root, 2)));
    return rat_length(above) <= rat_length(coefficient) ? quo(shown(above), root) : mul(shown(coefficient), root);
}

Complex amplitude_at(Rat amplitude, Expr r, const Spectrum *spectrum, int root) {
    Context *cx = r->cx;
    Complex z = {spectrum->real.at[root], spectrum->imaginary.at[root]};
    Complex sum = {cx->zero, cx->zero};
    Complex power = {cx->one, cx->zero};
    Poly p;
    if (!rat_depends(amplitude, r) || !poly_of(&p, amplitude, r)) {
        return (Complex){shown(amplitude), cx->zero};
    }
    p = poly_shift(p, spectrum->centre);
    if (p.degree == 1 && !spectrum->polynomial && is_0(z.real) && !is_constant(z.imaginary)) {
        return (Complex){shown(p.at[0]), times_root(p.at[1], z.imaginary)};
    }
    Rat denominator = spectrum->polynomial ? rat_denom(poly_at(p, rat(r))) : rat_si(cx, 1);
    for (int k = 0; k <= p.degree; k++) {
        Expr coefficient = shown(rat_mul(p.at[k], denominator));
        sum = (Complex){add(sum.real, mul(coefficient, power.real)),
                        add(sum.imaginary, mul(coefficient, power.imaginary))};
        power = (Complex){sub(mul(power.real, z.real), mul(power.imaginary, z.imaginary)),
                          add(mul(power.real, z.imaginary), mul(power.imaginary, z.real))};
    }
    if (spectrum->polynomial) {
        return (Complex){quo(sum.real, shown(denominator)), quo(sum.imaginary, shown(denominator))};
    }
    return p.degree < 2 ? sum
                        : (Complex){shorter(sum.real, tidy(expand(sum.real))),
                                    shorter(sum.imaginary, tidy(expand(sum.imaginary)))};
}

Complex rate_at(const Spectrum *spectrum, int root) {
    return (Complex){add(short_coefficient(spectrum->centre), spectrum->real.at[root]), spectrum->imaginary.at[root]};
}
