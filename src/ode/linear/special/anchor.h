/* A classical function branches where its argument z is 0, even if the user's equation has an ordinary point
 * there: sqrt(x)*besselk(1/4, x^2) has a kink at x = 0. A general solution need only hold locally, but one
 * that meets conditions must continue through such a point. The two Frobenius series at z = 0 do. */
#ifndef DSOLVE_ODE_LINEAR_SPECIAL_ANCHOR_H
#define DSOLVE_ODE_LINEAR_SPECIAL_ANCHOR_H

#include "ode/ode.h"

/* What the user's conditions mean for the variable of a problem. */
typedef struct {
    bool has_conditions;
    bool is_folded; /* the variable, like cos(x), turns back where x goes on */
    Expr point;     /* of the first condition, or NULL if that is not known */
} Anchor;

Anchor anchor_of(const Ode *ode);

/* Carries the anchor over to the variable t = value(x). */
void move_anchor(const Ode *ode, Expr t, Expr value, bool folds);

typedef enum { NO_CLAIM, PASSES_THROUGH, STARTS_THERE } Claim;

/* How much the solution needs the series at z(x) = 0, where the exponents have this difference. */
Claim claim_at_zero(Anchor anchor, Rat z, Expr difference, Expr x);

#endif
