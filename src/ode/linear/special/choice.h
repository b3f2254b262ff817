/* Choosing the shortest among the many ways to write one basis in named functions. */
#ifndef DSOLVE_ODE_LINEAR_SPECIAL_CHOICE_H
#define DSOLVE_ODE_LINEAR_SPECIAL_CHOICE_H

#include "ode/linear/special/parameters.h"
#include "ode/linear/special/prefactor.h"
#include "ode/ode.h"

/* exp(integral rate) * function. */
typedef struct {
    Rat rate;
    Expr function;
} Member;

/* `Choice choice = {.x = x}` is empty. */
typedef struct {
    Expr x;
    Member best[2];
    slong cost;
    bool is_bounded; /* the functions live between singular points, so factors read 1 - x, not x - 1 */

    /* For the steps. */
    Rat map; /* the variable of the classical equation, or NULL */
    bool is_gauged;
} Choice;

/* Keeps the pair if it is shorter than the best so far. `bias` is added to its size. */
void offer(Choice *choice, Member first, Member second, slong bias);

/* The same for two functions with one factor. */
void offer_pair(Choice *choice, Rat rate, Expr pair, slong bias);

/* Adds the general solution from the best pair. False if nothing was offered. */
bool add_choice(Solutions *out, const Ode *ode, Choice choice);

static inline bool is_nonpositive_integer(Expr e) { return is_integer(e) && number_sign(e) <= 0; }

#endif
