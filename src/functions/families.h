/* The families of named functions. Each array ends with a record that has no name. */
#ifndef DSOLVE_FUNCTIONS_FAMILIES_H
#define DSOLVE_FUNCTIONS_FAMILIES_H

#include "core/function.h"

extern const Function ELEMENTARY_FUNCTIONS[];
extern const Function CIRCULAR_FUNCTIONS[];
extern const Function HYPERBOLIC_FUNCTIONS[];
extern const Function PIECEWISE_FUNCTIONS[];
extern const Function GAMMA_FUNCTIONS[];
extern const Function INCOMPLETE_GAMMA_FUNCTIONS[];
extern const Function POLYLOG_FUNCTIONS[];
extern const Function INTEGRAL_FUNCTIONS[];
extern const Function AIRY_FUNCTIONS[];
extern const Function BESSEL_FUNCTIONS[];
extern const Function KELVIN_FUNCTIONS[];
extern const Function STRUVE_FUNCTIONS[];
extern const Function CONFLUENT_FUNCTIONS[];
extern const Function HYPERGEOMETRIC_FUNCTIONS[];
extern const Function MEIJER_FUNCTIONS[];
extern const Function LEGENDRE_FUNCTIONS[];
extern const Function ORTHOGONAL_FUNCTIONS[];
extern const Function ELLIPTIC_INTEGRAL_FUNCTIONS[];
extern const Function ELLIPTIC_FUNCTIONS[];
extern const Function HEUN_FUNCTIONS[];
extern const Function SPHEROIDAL_FUNCTIONS[];

/* Fails, naming the pole of `name` at this argument. */
_Noreturn void fail_at_pole(const char *name, Expr argument);

/* z/I if z is I times something without I; else NULL. */
Expr imaginary_multiple(Expr z);

/* LaTeX for arguments in brackets. */
#define OF(arguments) "\\left(" arguments "\\right)"

/* ---- parameters.c ---- */

/* Closed forms and recurrences stop at this degree or distance. */
enum { LARGEST_SHIFT = 40 };

/* Whether e is an integer n from low to high; or is n + 1/2 with such an n. */
bool is_integer_in(Expr e, slong low, slong high, slong *n);
bool is_half_integer_in(Expr e, slong low, slong high, slong *n);
bool is_nonpositive_integer(Expr e);

/* The part of e that is a number: adding a number to e adds it to this, whatever the form of e. */
Expr rational_part(Expr e);

/* That part rounded up or down; 0 if that is beyond LARGEST_SHIFT in size. */
slong rounded_up(Expr e);
static inline slong rounded_down(Expr e) { return -rounded_up(neg(e)); }

Expr rising_factorial(Expr a, slong n);
Expr reciprocal_gamma(Expr z); /* 0 at the poles */
Expr bernoulli_number(Context *cx, slong n);

/* Coefficient k of the hypergeometric series with these parameters, and the sum of its terms up to `degree`. */
Expr hypergeometric_coefficient(Context *cx, List upper, List lower, slong k);
Expr hypergeometric_polynomial(List upper, List lower, Expr z, slong degree);

/* The value at 0 of a function that behaves as z^exponent there: 0, a pole, or NULL if the sign is unknown. */
Expr power_at_zero(const char *name, Expr exponent);

/* One step of the record's recurrence towards the basic pair of calls. */
Expr by_recurrence(Expr call);

/* Whether `other` is the function `name`, one step of the recurrence below the basic call. */
bool is_step_below(Expr call, Expr other, const char *name);

/* A partial derivative of a solution of w'' + p w' + q w = 0, brought below the second order, or taken
 * of the function's special form; else NULL. */
Expr reduce_by_equation(const char *name, const char *p, const char *q, List arguments, Expr orders);

/* ---- values.c ---- */

typedef void Value(acb_t result, Arguments z);

/* Makes the result indeterminate if one of the first `count` arguments is above 2^bits, too large for bounded work. */
bool refuses_beyond(acb_t result, Arguments z, slong count, slong bits);
static inline bool refuses_parameters(acb_t result, Arguments z, slong count) {
    return refuses_beyond(result, z, count, 11);
}

/* Arb is slow over 2F1 with larger parameters. */
enum { GAUSS_PARAMETER_BITS = 8 };

/* The value, for a formula whose terms have poles of that order which cancel. Balls cannot show that an inexact
 * parameter is on such a pole, so if there is no value the `count` parameters are moved off it. */
void value_through_poles(acb_t result, Value *value, Arguments z, slong count, slong pole_order);

/* For a 2F1 whose degree, the first argument, cancels in differences of parameters. Arb sees that only if the
 * degree is exact, so its midpoint is taken. */
void value_by_degree(acb_t result, Value *value, Arguments z);

/* Counts the work of a value callback. The budget is checked after it returns. */
static inline void charge_value(Arguments z, int64_t work) { z.call->cx->work += work; }

/* Drops the imaginary part if the first `count` arguments are real, for a function that is real there. */
void keep_real(acb_t result, Arguments z, slong count);

/* Widens a value computed from the midpoints of `count` arguments: by `difference`, which may be NULL, and
 * by an estimate of what their radii do. */
void add_estimated_error(acb_t result, const acb_t difference, Arguments z, slong count);

#endif
