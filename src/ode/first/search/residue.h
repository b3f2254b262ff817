/* Arithmetic and linear algebra modulo one prime, in which the searches refute their guesses. */
#ifndef DSOLVE_ODE_FIRST_SEARCH_RESIDUE_H
#define DSOLVE_ODE_FIRST_SEARCH_RESIDUE_H

#include "core/expr.h"

typedef uint64_t Residue;

/* The units are the 24th roots of unity times a group of prime order, which plays the part of the positive
 * numbers: it holds 2 and 3, and each of its members has one root of each order in it. */
#define MODULUS UINT64_C(4238375929)
#define POSITIVE_ORDER UINT64_C(176598997)
#define ROOT_OF_UNITY UINT64_C(1248188749)
enum { UNITY_ORDER = 24 };

static inline Residue residue_add(Residue a, Residue b) { return (a + b) % MODULUS; }
static inline Residue residue_sub(Residue a, Residue b) { return (a + MODULUS - b) % MODULUS; }
static inline Residue residue_mul(Residue a, Residue b) { return a * b % MODULUS; }
static inline Residue residue_si(slong n) {
    return (Residue)((int64_t)n % (int64_t)MODULUS + (int64_t)MODULUS) % MODULUS;
}
Residue residue_inv(Residue a); /* 0 for 0 */
Residue residue_pow(Residue a, int64_t n);

/* Some n-th root of a; 0 if there is none. */
Residue residue_root(Residue a, slong n);

/* A table of residues in scope memory, read with ENTRY. */
typedef struct {
    Context *cx;
    int rows, columns;
    Residue *at;
} Residues;

Residues residues_new(Context *cx, int rows, int columns);

/* A basis of {c : m c = 0}, one vector to a row. Each ends in a 1, further right than in the one before. */
Residues residues_nullspace(Residues m);

#endif
