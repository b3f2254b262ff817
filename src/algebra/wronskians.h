/* Wronskians in the normal form. Each replaces the product of two named functions, so that no function
 * enters a denominator: airyai(z)*airybiprime(z) becomes airyaiprime(z)*airybi(z) + 1/pi. */
#ifndef DSOLVE_ALGEBRA_WRONSKIANS_H
#define DSOLVE_ALGEBRA_WRONSKIANS_H

#include "algebra/ring.h"

/* Whether a Wronskian holds between two of the generators. */
bool ring_has_wronskian(const Ring *ring);

/* The fresh result r with all relations applied, if it holds such a product; else NULL. */
Rat reduce_by_wronskian(const RatValue *r);

#endif
