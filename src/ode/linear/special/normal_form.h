/* The normal form u'' = r u of y'' + p y' + q y = 0, and its singular points.
 *
 * y = exp(-integral p/2) u, so r is the same for equations that differ by a factor. If w'' = R(z) w, the
 * change of variable z = f(x) gives r = f'^2 R(f) - S(f)/2, where S is the Schwarzian derivative. */
#ifndef DSOLVE_ODE_LINEAR_SPECIAL_NORMAL_FORM_H
#define DSOLVE_ODE_LINEAR_SPECIAL_NORMAL_FORM_H

#include "ode/linear/special/anchor.h"
#include "ode/linear/special/power_series.h"
#include "ode/ode.h"

/* A set of conjugate singular points. */
typedef struct {
    Poly polynomial; /* monic; 1 for the point at infinity */
    int degree;      /* how many points */
    int order;       /* of the pole of r dx^2: above 2 where the point is irregular */

    /* At a regular point, the square of the exponent difference. NULL if the points do not share it. */
    Rat spread;
} Singularity;

typedef struct {
    Context *cx;
    Expr x;
    Rat p, r;
    Poly above, below;   /* r, in lowest terms */
    Singularity *places; /* infinity last */
    int count;
    int points, irregular_points;
    Anchor anchor;
} NormalForm;

/* False unless the homogeneous equation of order two has coefficients that are rational in x. */
bool normal_form_of(NormalForm *form, const Ode *ode);
NormalForm normal_form_from(Rat p, Rat r, Expr x);
Rat invariant_of(Rat p, Rat q, Expr x);

/* The numbers of singular points alone, and none for other equations. It is remembered, so that the methods
 * can refuse at no cost. */
typedef struct {
    int points, irregular_points;
} Census;

Census census_of(const Ode *ode);

/* The form with one point to each place. False where that needs more than short radicals. */
bool split_places(NormalForm *split, const NormalForm *form);

static inline bool is_at_infinity(const Singularity *place) { return place->polynomial.degree == 0; }
static inline bool is_irregular(const Singularity *place) { return place->order > 2; }
static inline Rat position_of(const Singularity *place) { return rat_neg(place->polynomial.at[0]); }

/* The exponent difference at a regular place, if it is a rational number; else NULL. */
Expr rational_difference(const Singularity *place);

/* The first terms of f in the local parameter (x - a or 1/x) of a single point, from its lowest power. */
Poly local_series(Rat f, Expr x, const Singularity *place, int terms, int *valuation);

/* The Moebius map that sends two single points to 0 and infinity, and a third, if not NULL, to 1. */
Rat moebius_map(const Singularity *zero, const Singularity *one, const Singularity *pole, Expr x);

Rat logarithmic_derivative(Rat f, Expr x);

/* The coprime numerator and denominator of a rational function of x. */
void lowest_terms(Poly *above, Poly *below, Rat f, Expr x);

/* With (dz/dx)^2 = metric and y = exp(integral rate) v, the equation is d^2 v/dz^2 = potential*v. */
Rat potential_for(const NormalForm *form, Rat metric);
Rat rate_for_metric(const NormalForm *form, Rat metric);

/* The inverse of `potential_for`. */
Rat invariant_for(Rat potential, Rat metric, Expr x);

/* The potential and the rate for z = log(f). */
Rat euler_potential(const NormalForm *form, Rat f);
Rat euler_rate(const NormalForm *form, Rat f);

#endif
