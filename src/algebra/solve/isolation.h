/* The steps that `find_candidates` takes. Each returns false where the equation is beyond it. */
#ifndef DSOLVE_ALGEBRA_SOLVE_ISOLATION_H
#define DSOLVE_ALGEBRA_SOLVE_ISOLATION_H

#include "algebra/rat.h"
#include "algebra/solve.h"
#include "core/traverse.h"

static inline bool wants_complex_roots(const Isolation *s) { return s->branches >= BRANCHES_MIRRORED; }
static inline bool wants_mirrors(const Isolation *s) { return s->branches != BRANCHES_PRINCIPAL; }

/* The generators of r that depend on x and pass the test, which may be NULL. */
List kernels_of(Rat r, Expr x, bool (*test)(Expr));

/* ---- invert.c ---- */

/* kernel = value and base^exponent = value, where the value and that exponent are free of x. */
bool invert(Isolation *s, Expr kernel, Expr value);
bool invert_power(Isolation *s, Expr base, Expr exponent, Expr value);

/* The n-th roots of a value that the branches ask for. */
List nth_roots(Isolation *s, Expr value, slong n);

/* exp(e) with its logarithms as powers; and some logarithm of e, with its exponentials undone. */
Expr short_exponential(Expr e);
Expr any_logarithm(Expr e);

/* ---- polynomial.c ---- */

/* The roots of r, a polynomial in the generator `kernel`. */
bool roots_in_kernel(Isolation *s, List *roots, Rat r, Expr kernel);

bool isolate_by_radicals(Isolation *s, Rat r);

/* ---- exponential.c ---- */

/* Reads r as (sum of multiples[i]*kernels[i]) + rest, up to a factor, with coprime integer multiples. */
bool integer_combination(List *multiples, Expr *rest, Rat r, List kernels);

bool isolate_by_logarithms(Isolation *s, Rat r);
bool isolate_by_exponentials(Isolation *s, Rat r);

/* ---- circular.c ---- */

bool isolate_by_circular(Isolation *s, Rat r);
bool isolate_by_angles(Isolation *s, Rat r);

#endif
