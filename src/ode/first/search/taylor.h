/* Taylor expansions in x and y at a random point, modulo a prime. A differential condition on an equation
 * is tested here in microseconds, and worked out exactly only where it holds.
 *
 * Parameters and transcendental functions take arbitrary values that respect the laws of powers and angles,
 * and true derivatives. Expressions should come from the normal form, which applies the other identities. */
#ifndef DSOLVE_ODE_FIRST_SEARCH_TAYLOR_H
#define DSOLVE_ODE_FIRST_SEARCH_TAYLOR_H

#include "ode/first/search/residue.h"

enum { MAX_TAYLOR_ORDER = 12 };

/* A point with the expansions made there, in scope memory. */
typedef struct Site Site;

typedef const struct TaylorValue {
    Site *site;
    int order;   /* terms of higher total degree are unknown */
    bool varies; /* false for a constant, which holds one term */
    Residue at[];
} * Taylor;

typedef enum {
    SCATTERED, /* x and y both differ between sites */
    UPRIGHT,   /* only y does */
} Layout;

/* Sites with common parameter values, at which e (or each member of a tuple) is defined. Fails if they are
 * not found. Expansions there keep powers of y up to `y_order`, and each `taylor_dy` spoils the top one. */
Site **find_sites(Expr e, Expr x, Expr y, int count, Layout layout, int y_order);

Taylor taylor(Expr e, Site *site, int order);
static inline Residue residue_at(Expr e, Site *site) { return taylor(e, site, 0)->at[0]; }

/* The coefficient of dx^i dy^j. */
Residue taylor_term(Taylor a, int i, int j);
bool taylor_vanishes(Taylor a);

Taylor taylor_add(Taylor a, Taylor b);
Taylor taylor_sub(Taylor a, Taylor b);
Taylor taylor_mul(Taylor a, Taylor b);
Taylor taylor_div(Taylor a, Taylor b); /* zero where b starts with zero */
Taylor taylor_dx(Taylor a);
Taylor taylor_dy(Taylor a);

/* a_x + slope*a_y: the derivative along the solutions of y' = slope. */
Taylor taylor_along(Taylor a, Taylor slope);

#endif
