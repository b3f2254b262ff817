/* The inside of `limit` and `series`: Gruntz's algorithm (On Computing Limits in a Symbolic Manipulation
 * System, 1996), extended to bounded oscillation and symbolic exponents.
 *
 * The variable tends to +inf. An expression is prepared, so that only exp, log and powers are singular in it.
 * It is then a series in w, the most rapidly vanishing of its parts, with coefficients that vary more slowly;
 * the leading coefficient is analysed in its turn. */
#ifndef DSOLVE_CALCULUS_SERIES_ENGINE_H
#define DSOLVE_CALCULUS_SERIES_ENGINE_H

#include "algebra/rat.h"

typedef struct {
    Context *cx;
    Expr x[2]; /* where w is 1/x, the coefficients hold log(x) as the other of these */
    Table *prepared, *limits, *growths;
    Table *sources;               /* the expression that a prepared form, less its content, came from */
    List phases, phase_monomials; /* symbols that stand for unbounded angles, and what they stand for */
    Expr mark;                    /* for `series`: w^(mark*p) stands for exp(p); else NULL */
} Engine;

/* One choice of w, and one accuracy. */
typedef struct {
    Engine *engine;
    Expr x, log_w;
    List fastest; /* the parts that vary as fast as w: exponentials, or x alone */
    int accuracy; /* the terms taken of each Taylor series */
    Table *known;
} Scale;

/* The sum of coefficients[i]*w^exponents[i], and of O(w^order) up to slower factors for each of `orders`.
 * Symbolic exponents are only partly ordered, so the terms are not sorted. Where cancellation leaves too few
 * terms to go on, functions return NULL and the caller raises the accuracy. */
typedef struct {
    Engine *engine;
    int count, capacity;
    Expr *exponents;
    Rat *coefficients;
    List orders;
} Series;

/* e is coefficient*monomial to first order. The coefficient is constant, and 0 only if e is. The monomial is
 * positive; it vanishes, is 1 or grows as `rate` is positive, zero or negative. */
typedef struct {
    Expr coefficient, monomial, rate;
} Growth;

enum { SIGN_UNKNOWN = 2, FIRST_ACCURACY = 2, LAST_ACCURACY = 32 };

/* ---- engine.c ---- */

/* Runs `job` on e, with x written as a function of a variable that tends to +inf. */
typedef Expr Job(Engine *engine, Expr e, void *data);
Expr run_engine(Expr e, Expr x, Expr point, int side, Job *job, void *data);

Expr variable_of(const Engine *engine, Expr e); /* NULL for a constant */
_Noreturn void give_up(Context *cx, const char *reason);
_Noreturn void fail_for_sign(Engine *engine, Expr constant);

/* An exponential that the canonical form leaves alone, and the way back to ordinary ones. */
Expr inert_exp(Expr exponent);
bool is_inert_exp(Expr e);
Expr restore_exponentials(Expr e);

/* Whether e calls a function that has no public name, and so no numeric value. */
bool is_formal_call(Expr e);

/* A short form of a coefficient or result. */
Expr presentable(Expr e);

/* ---- terms.c ---- */

Series *series_new(Engine *engine);
Series *series_term(Engine *engine, Rat coefficient, Expr exponent);
void add_series_term(Series *s, Rat coefficient, Expr exponent);

/* Removes from an exact series the terms that are zero in disguise, before they multiply an inexact one. */
void drop_hidden_zeros(Series *s);

Series *add_series(const Series *a, const Series *b);
Series *multiply_series(const Series *a, const Series *b);

/* The sum of coefficients[k]*u^k for k below `count`, with O(u^count) unless it `ends`. u must vanish. */
Series *series_compose(Series *const *coefficients, int count, bool ends, const Series *u);

int compare_exponents(Engine *engine, Expr a, Expr b); /* the sign of a - b, or SIGN_UNKNOWN */

/* The index of the nonzero term that dominates all else, or -1 if accuracy is lacking or s is zero. */
int leading_index(const Series *s);

typedef struct {
    Series *large, *small;
    Rat constant;
} Parts;

/* Sorts the terms by the sign of their exponents. False if accuracy is lacking. */
bool split_series(Parts *parts, const Series *s);

/* ---- expand.c, elementary.c ---- */

Series *series_of(Scale *scale, Expr e); /* of a prepared expression */
Series *series_exp(Scale *scale, const Series *s);
Series *series_log(Scale *scale, const Series *s, Expr source);
Series *raise_series(Scale *scale, const Series *s, Expr exponent, Expr source);
static inline Rat coefficient_rat(Expr e) { return rat_in(e, FORM_PLAIN); }

/* ---- growth.c ---- */

Scale scale_of_powers(Engine *engine, Expr x);
Growth growth_of(Engine *engine, Expr e);
Expr limit_point(Engine *engine, Expr e); /* inf for any unbounded expression; it may hold phases */
bool is_eventually_zero(Engine *engine, Expr e);
bool is_eventually_real(Engine *engine, Expr e);
int eventual_sign(Engine *engine, Expr e); /* of the leading coefficient, or SIGN_UNKNOWN */

/* ---- signs.c ---- */

int proved_sign(Expr constant); /* as `known_sign`, but it also factors and compares squares */

/* ---- prepare.c ---- */

Expr prepare(Engine *engine, Expr e);

/* ---- phases.c ---- */

bool has_phase(const Engine *engine, Expr e);
Expr restore_phases(const Engine *engine, Expr e);

/* Returns h less I times the unbounded part of its imaginary part, which goes to `angle` in phases. */
Expr without_phase(Engine *engine, Expr h, Expr *angle);

/* Of a constant, over all values of the phases. False and SIGN_UNKNOWN mean not proved. */
bool stays_bounded(Engine *engine, Expr constant);
bool stays_nonzero(Engine *engine, Expr constant);
int steady_sign(Engine *engine, Expr constant);

/* Whether some values of the phases give the constant opposite signs, or give it different values. */
bool changes_sign(Engine *engine, Expr constant);
bool changes_value(Engine *engine, Expr constant);

#endif
