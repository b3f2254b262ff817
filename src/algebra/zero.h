/* Deciding whether an expression vanishes, and what sign it has. */
#ifndef DSOLVE_ALGEBRA_ZERO_H
#define DSOLVE_ALGEBRA_ZERO_H

#include "numeric/ball.h"

typedef enum { VALUE_UNKNOWN, VALUE_NONZERO, VALUE_ZERO } Verdict;

enum { SAMPLE_PRECISION = 128 };

/* NONZERO is certain. ZERO means that a very small ball holds zero. */
Verdict verdict_at(Expr e, Point *point);

/* At a numbered sample point, with more precision where that is needed. A zero is confirmed at twice the
 * precision. UNKNOWN at a pole, and where the point breaks an assumption. */
Verdict verdict_at_sample(Expr e, int sample);

/* Whether the normal form is zero, within a share of work. */
bool is_exactly_zero(Expr e, int64_t share);

/* Whether e vanishes identically: refuted at a point, or shown by the normal form, or else judged at
 * positive, mixed and complex points. */
bool is_zero(Expr e);

/* Whether e vanishes for positive values of its symbols, as sqrt(x^2) - x does. Good for recognising an
 * equation, since the answer is checked. */
bool is_zero_locally(Expr e);

/* e in a form that does not hold x, if e is locally constant in x; else NULL. */
Expr without_variable(Expr e, Expr x);

/* 1 or -1 where the assumptions or a numeric value settle the sign; else 0. */
int known_sign(Expr e);

/* The same, but taking symbols of unknown sign to be positive. For choosing between equal forms. */
int apparent_sign(Expr e);

#endif
