/* The normal form: a quotient of integer polynomials in generators, in lowest terms.
 *
 * A generator is a symbol, an application (with its arguments in normal form), an integral, a root of one
 * of those, a radical, an exponential or symbolic power, or the sine or cosine of an angle. Each value
 * carries just the generators that it uses, and operations bring two values to common ones: exp(x) and
 * exp(x/2) meet as powers of exp(x/2), sin(2*x) and cos(x) as polynomials in sin(x) and cos(x).
 *
 * Conversion keeps every value on the principal branches, so sqrt(x^2) is not x (see `expand_positive`).
 * Values are immutable and live in scope memory: one made in a failed attempt is gone with it. */
#ifndef DSOLVE_ALGEBRA_RAT_H
#define DSOLVE_ALGEBRA_RAT_H

#include "core/expr.h"

typedef const struct RatValue *Rat;

typedef enum {
    /* All relations apply: tan is sin/cos, sinh is exponentials, cos^2 = 1 - sin^2, sqrt(u)^2 = u, and
     * whatever the function records add. Square and cube roots, I and cos leave small denominators. */
    FORM_CANONICAL,
    /* The same, but denominators stay as they are. Zero is still recognised, at less cost. */
    FORM_LOOSE,
    /* Only the relations among powers. Functions are opaque, and exp(I*x) stays an exponential. */
    FORM_PLAIN,
} Form;

/* Operands should share their form; rational numbers fit any. */
Rat rat_in(Expr e, Form form);
static inline Rat rat(Expr e) { return rat_in(e, FORM_CANONICAL); }
static inline Rat rat_si(Context *cx, slong n) { return rat(integer(cx, n)); }
Context *rat_context(Rat r);

/* The expanded numerator over the expanded denominator. */
Expr rat_expr(Rat r);
static inline Expr normal(Expr e) { return rat_expr(rat(e)); }

Rat rat_add(Rat a, Rat b);
Rat rat_sub(Rat a, Rat b);
Rat rat_mul(Rat a, Rat b);
Rat rat_div(Rat a, Rat b);
Rat rat_neg(Rat a);
Rat rat_inv(Rat a);
Rat rat_pow(Rat a, slong n);
Rat rat_scale(Rat a, slong p, slong q);
Rat rat_add_si(Rat a, slong n);
Rat rat_add_all(Context *cx, const Rat *terms, int count);
Rat rat_diff(Rat r, Expr x);
Rat rat_subs(Rat r, Expr x, Rat value);

bool rat_is_zero(Rat r);
bool rat_is_one(Rat r);
bool rat_is_number(Rat r);
bool rat_equal(Rat a, Rat b);
bool rat_depends(Rat r, Expr x);
bool rat_has_relations(Rat r); /* whether some generator is algebraic over the others */
slong rat_length(Rat r);       /* terms above and below the line */
List rat_generators(Rat r);

/* Whether r is a rational function of the symbol x, with coefficients free of x. */
bool rat_is_rational_in(Rat r, Expr x);

Rat rat_numer(Rat r);
Rat rat_denom(Rat r);
Expr rat_content(Rat r); /* the positive rational factor common to all terms */

/* Of the numerators, with the generators taken as independent. */
Rat rat_gcd(Rat a, Rat b);
Rat rat_lcm(Rat a, Rat b);
Rat rat_resultant(Rat a, Rat b, Expr x);

/* r = unit * product of at[i]^exponents[i]; the denominator's factors have negative exponents. */
typedef struct {
    Expr unit;
    int count;
    Rat *at;
    slong *exponents;
} Factors;

/* Irreducible over the rationals, with the generators taken as independent. */
Factors rat_factor(Rat r);

/* A polynomial as the sum of monomials[i] * coefficients[i]. */
typedef struct {
    int count;
    Expr *monomials;
    Rat *coefficients;
} Terms;

/* The numerator, collected in the generators that depend on any of `variables`. */
Terms rat_collect(Rat r, List variables);

/* Brings the values' sines and cosines to common angles, so that their monomials can be compared. */
void rat_align(Rat *values, int count);

/* r with its radicals moved below the line where that is shorter: for display, as FORM_LOOSE. */
Rat rat_shortest(Rat r);

#endif
