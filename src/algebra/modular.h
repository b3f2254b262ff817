/* Values of the normal form modulo a prime, at random points that respect the relations among generators.
 * They show cheaply which linear relations can hold; only the exact computation proves one. */
#ifndef DSOLVE_ALGEBRA_MODULAR_H
#define DSOLVE_ALGEBRA_MODULAR_H

#include <flint/nmod.h>

#include "algebra/rat.h"

/* Generators free of `variable` keep their values from one numbered point to the next. */
typedef struct {
    nmod_t modulus;
    Expr variable;
    ulong number;
    Table *values;
} ModularPoint;

/* The primes are numbered too, from 0, and lie just above 2^30. */
ModularPoint modular_point(Expr variable, int prime);
void modular_move(ModularPoint *point);

/* False at a pole, and where a root does not exist modulo the prime. */
bool modular_value(ulong *value, Rat r, ModularPoint *point);

#endif
