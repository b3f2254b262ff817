/* Equations in several circular functions, or in several of their inverses. */
#include "algebra/poly.h"
#include "algebra/solve/isolation.h"

enum { LARGEST_MULTIPLE = 64 };

static bool is_circular(Expr e) {
    return is_call(e, "sin") || is_call(e, "cos") || is_call(e, "tan") || is_call(e, "cot") || is_call(e, "sec") ||
           is_call(e, "csc");
}

/* A polynomial in the sine and cosine of one angle. */
typedef struct {
    Expr angle;
    Terms terms;
    slong *sines, *cosines; /* the exponents in each term */
    slong degree;
    bool is_even_in_sine, has_one_parity;
} Wave;

static Wave wave_of(Rat r, Expr angle, Expr x) {
    Wave wave = {angle, rat_collect(r, LIST(x)), .is_even_in_sine = true, .has_one_parity = true};
    wave.sines = NEW(x->cx, slong, wave.terms.count);
    wave.cosines = NEW(x->cx, slong, wave.terms.count);
    for (int i = 0; i < wave.terms.count; i++) {
        List factors = is_1(wave.terms.monomials[i]) ? (List){0} : factors_of(wave.terms.monomials[i]);
        for (int j = 0; j < factors.count; j++) {
            as_small(exponent_of(factors.at[j]),
                     (is_call(base_of(factors.at[j]), "sin") ? wave.sines : wave.cosines) + i);
        }
        slong degree = wave.sines[i] + wave.cosines[i];
        wave.has_one_parity = wave.has_one_parity && (i == 0 || (degree - wave.degree) % 2 == 0);
        wave.is_even_in_sine = wave.is_even_in_sine && wave.sines[i] % 2 == 0;
        wave.degree = FLINT_MAX(wave.degree, degree);
    }
    return wave;
}

/* The sum of the terms, each by a formula in t (#1), its two exponents and what it lacks of the degree. */
static Expr rewrite_wave(const Wave *wave, const char *term, Expr t) {
    Context *cx = t->cx;
    List terms = {0};
    for (int i = 0; i < wave->terms.count; i++) {
        slong lack = wave->degree - wave->sines[i] - wave->cosines[i];
        Expr value = FORMULA(term, t, integer(cx, wave->sines[i]), integer(cx, wave->cosines[i]), integer(cx, lack));
        push(&terms, mul(rat_expr(wave->terms.coefficients[i]), value));
    }
    return add_all(cx, terms);
}

/* A polynomial in t = tan(angle/parts), of degree `full` unless the tangent's pole is a solution too. */
static bool isolate_by_tangent(Isolation *s, const Wave *wave, const char *term, slong parts) {
    Context *cx = s->x->cx;
    Isolation tangent = {.x = dummy(cx), .branches = s->branches, .depth = s->depth};
    Expr polynomial = rewrite_wave(wave, term, tangent.x);
    Poly p;
    if (!poly_of(&p, rat_in(polynomial, FORM_PLAIN), tangent.x) || !find_candidates(&tangent, polynomial)) {
        return false;
    }
    List angles = {0};
    for (int i = 0; i < tangent.candidates.count; i++) {
        Expr t = tangent.candidates.at[i];
        if (power_si(t, 2) != cx->minus_one) {
            push(&angles, mul_si(CALL("atan", t), parts));
        }
    }
    if (p.degree < parts * wave->degree) {
        push(&angles, scale(cx->pi, parts, 2));
    }
    Expr shift = s->turns ? FORMULA("2*pi*#1", s->turns) : cx->zero;
    bool complete = true;
    for (int i = 0; i < angles.count; i++) {
        for (int half_turn = 0; half_turn <= (parts == 1 && wants_mirrors(s)); half_turn++) {
            Expr value = ADD(angles.at[i], shift, mul_si(cx->pi, half_turn));
            complete = find_candidates(s, sub(wave->angle, value)) && complete;
        }
    }
    return complete;
}

static bool isolate_in_wave(Isolation *s, Rat r) {
    List kernels = kernels_of(r, s->x, NULL);
    if (kernels.count < 2) {
        return find_candidates(s, rat_expr(r));
    }
    if (kernels.count > 2 || kernels_of(r, s->x, is_circular).count != 2 ||
        kernels.at[0]->args[0] != kernels.at[1]->args[0]) {
        return false;
    }
    Wave wave = wave_of(r, kernels.at[0]->args[0], s->x);
    s->misses_some = true;
    if (wave.is_even_in_sine) {
        return find_candidates(s, rewrite_wave(&wave, "(1 - #1^2)^(#2/2)*#1^#3", CALL("cos", wave.angle)));
    }
    return wave.has_one_parity ? isolate_by_tangent(s, &wave, "#1^#2*(1 + #1^2)^(#4/2)", 1)
                               : isolate_by_tangent(s, &wave, "(2*#1)^#2*(1 - #1^2)^#3*(1 + #1^2)^#4", 2);
}

/* The normal form brings commensurable angles to one. Each factor is then a polynomial in its sine, its
 * cosine, its tangent or the tangent of its half. */
bool isolate_by_circular(Isolation *s, Rat r) {
    if (kernels_of(r, s->x, is_circular).count < kernels_of(r, s->x, NULL).count) {
        return false;
    }
    Factors factors = rat_factor(rat_numer(rat_in(rat_expr(r), FORM_LOOSE)));
    bool complete = !is_0(factors.unit);
    for (int i = 0; i < factors.count && complete; i++) {
        complete = isolate_in_wave(s, factors.at[i]);
    }
    return complete;
}

static bool is_angle(Expr e) {
    return is_call(e, "atan") || is_call(e, "acot") || is_call(e, "asin") || is_call(e, "acos");
}

/* Angles add as complex numbers multiply. */
void direction_of_angles(Expr *run, Expr *rise, List angles, List multiples) {
    Context *cx = angles.at[0]->cx;
    Rat re = rat_si(cx, 1);
    Rat im = rat_si(cx, 0);
    for (int i = 0; i < angles.count; i++) {
        Expr angle = angles.at[i];
        Expr direction = FORMULA(is_call(angle, "atan")   ? "[1, #1]"
                                 : is_call(angle, "acot") ? "[#1, 1]"
                                 : is_call(angle, "asin") ? "[sqrt(1 - #1^2), #1]"
                                                          : "[#1, sqrt(1 - #1^2)]",
                                 angle->args[0]);
        slong times = 0;
        if (!as_small(multiples.at[i], &times) || FLINT_ABS(times) > LARGEST_MULTIPLE) {
            fail(cx, STATUS_LIMIT, "a multiple of an angle is too large");
        }
        Rat c = rat_in(direction->args[0], FORM_PLAIN);
        Rat s = rat_in(mul_si(direction->args[1], times < 0 ? -1 : 1), FORM_PLAIN);
        for (slong k = FLINT_ABS(times); k > 0; k--) {
            Rat next = rat_sub(rat_mul(re, c), rat_mul(im, s));
            im = rat_add(rat_mul(re, s), rat_mul(im, c));
            re = next;
        }
    }
    *run = rat_expr(re);
    *rise = rat_expr(im);
}

bool isolate_by_angles(Isolation *s, Rat r) {
    List angles = kernels_of(r, s->x, is_angle);
    List multiples = {0};
    Expr rest = NULL;
    Expr run = NULL;
    Expr rise = NULL;
    if (angles.count == 0 || !integer_combination(&multiples, &rest, r, angles) || depends(rest, s->x)) {
        return false;
    }
    direction_of_angles(&run, &rise, angles, multiples);
    s->has_spurious = true;
    return find_candidates(s, is_0(CALL("cos", rest)) ? run : add(rise, mul(run, CALL("tan", rest))));
}
