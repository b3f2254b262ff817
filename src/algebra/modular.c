#include "algebra/modular.h"

#include <flint/ulong_extras.h>

#include "algebra/ring.h"
#include "core/function.h"
#include "core/traverse.h"

/* A kernel is this power of a random residue, so that its roots exist and agree. */
enum { DIVISIONS = 5040 };

ModularPoint modular_point(Expr variable, int prime) {
    /* With p = 2 modulo 3, 5 and 7, those roots are unique. */
    ulong p = ((UWORD(1) << 30) / 210) * 210 + 107;
    for (int found = -1; found < prime;) {
        p += 210;
        found += n_is_prime(p);
        spend(variable->cx, 10);
    }
    ModularPoint point = {.variable = variable, .values = table_new(variable->cx)};
    nmod_init(&point.modulus, p);
    return point;
}

void modular_move(ModularPoint *point) {
    point->number++;
    point->values = table_new(point->variable->cx);
}

static ulong random_residue(const Generator *g, const ModularPoint *point) {
    bool moves = depends(g->value, point->variable);
    uint64_t mixed = g->kernel->hash + (g->unit ? 3 * g->unit->hash : 0) + (g->type >= SINE) +
                     (moves ? 0x9E3779B97F4A7C15U * (point->number + 1) : 0);
    mixed = (mixed ^ (mixed >> 31)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 29)) * 0x94D049BB133111EBU;
    return (ulong)(2 + (mixed ^ (mixed >> 32)) % (point->modulus.n - 2));
}

static bool take_root(ulong *value, ulong q, nmod_t modulus) {
    for (; q % 2 == 0; q /= 2) {
        *value = n_sqrtmod(*value, modulus.n);
    }
    if (*value == 0 || n_gcd(modulus.n - 1, q) != 1) {
        return false;
    }
    *value = nmod_pow_ui(*value, n_invmod(q, modulus.n - 1), modulus);
    return true;
}

/* The angle's sine and cosine are those of a multiple of 2*atan(t). */
static bool circular_value(ulong *value, const Generator *g, ulong t, nmod_t modulus) {
    ulong square = nmod_mul(t, t, modulus);
    if (nmod_add(square, 1, modulus) == 0) {
        return false;
    }
    ulong scale = nmod_inv(nmod_add(square, 1, modulus), modulus);
    ulong step[2] = {nmod_mul(nmod_sub(1, square, modulus), scale, modulus),
                     nmod_mul(nmod_add(t, t, modulus), scale, modulus)};
    ulong cosine = 1;
    ulong sine = 0;
    for (ulong k = (ulong)(DIVISIONS / g->q * g->p); k > 0; k /= 2) {
        if (k % 2) {
            ulong next = nmod_add(nmod_mul(sine, step[0], modulus), nmod_mul(cosine, step[1], modulus), modulus);
            cosine = nmod_sub(nmod_mul(cosine, step[0], modulus), nmod_mul(sine, step[1], modulus), modulus);
            sine = next;
        }
        ulong product = nmod_mul(step[0], step[1], modulus);
        step[0] = nmod_sub(nmod_mul(step[0], step[0], modulus), nmod_mul(step[1], step[1], modulus), modulus);
        step[1] = nmod_add(product, product, modulus);
    }
    *value = g->type == SINE ? sine : cosine;
    return true;
}

static bool compute_generator(ulong *value, const Generator *g, Form form, ModularPoint *point) {
    spend(g->value->cx, 8);
    if (g->degree && g->type < SINE) {
        Expr power = g->type == RADICAL ? g->kernel : formula(g->kernel->function->square, args_of(g->kernel));
        return modular_value(value, rat_in(power, form), point) && take_root(value, (ulong)g->degree, point->modulus);
    }
    if (DIVISIONS % g->q) {
        return false;
    }
    if (g->type >= SINE) {
        return circular_value(value, g, random_residue(g, point), point->modulus);
    }
    *value = nmod_pow_ui(random_residue(g, point), (ulong)(DIVISIONS / g->q * g->p), point->modulus);
    return true;
}

static bool generator_value(ulong *value, const Generator *g, Form form, ModularPoint *point) {
    const ulong *known = table_get(point->values, g->value);
    if (!known) {
        ulong *computed = NEW(g->value->cx, ulong, 1);
        if (!compute_generator(computed, g, form, point)) {
            return false;
        }
        table_set(point->values, g->value, computed);
        known = computed;
    }
    *value = *known;
    return true;
}

static ulong polynomial_value(const Ring *ring, const fmpz_mpoly_t polynomial, const ulong *values, ulong *exponents,
                              nmod_t modulus) {
    ulong sum = 0;
    for (slong term = 0; term < polynomial->length; term++) {
        ulong product = fmpz_fdiv_ui(polynomial->coeffs + term, modulus.n);
        fmpz_mpoly_get_term_exp_ui(exponents, polynomial, term, ring->flint);
        for (int i = 0; i < ring->count; i++) {
            if (exponents[i]) {
                product = nmod_mul(
                    product, exponents[i] == 1 ? values[i] : nmod_pow_ui(values[i], exponents[i], modulus), modulus);
            }
        }
        sum = nmod_add(sum, product, modulus);
    }
    return sum;
}

bool modular_value(ulong *value, Rat r, ModularPoint *point) {
    const Ring *ring = r->ring;
    ulong *values = NEW(ring->cx, ulong, 2 * ring->count + 1);
    for (int i = 0; i < ring->count; i++) {
        if (!generator_value(values + i, ring->generators + i, ring->form, point)) {
            return false;
        }
    }
    spend(ring->cx, 3 + rat_length(r));
    ulong below = polynomial_value(ring, DENOM(r), values, values + ring->count, point->modulus);
    if (below == 0) {
        return false;
    }
    *value = polynomial_value(ring, NUMER(r), values, values + ring->count, point->modulus);
    *value = below == 1 ? *value : nmod_div(*value, below, point->modulus);
    return true;
}
