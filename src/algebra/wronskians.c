#include "algebra/wronskians.h"

#include "core/function.h"

static bool is_whole_call(const Generator *g) { return g->type == ATOM && g->q == 1 && g->kernel->kind == CALL; }

/* The formula for the product of two generators, in the arguments of the first; or NULL. */
static const char *product_formula(const Ring *ring, int i, int j) {
    const Generator *first = ring->generators + i;
    const Generator *second = ring->generators + j;
    if (i == j || !is_whole_call(first) || !first->kernel->function->wronskian || !is_whole_call(second)) {
        return NULL;
    }
    Expr a = first->kernel;
    Expr b = second->kernel;
    return !a->orders && a->count == b->count && a->args[a->count - 1] == b->args[b->count - 1]
               ? a->function->wronskian(a, b)
               : NULL;
}

bool ring_has_wronskian(const Ring *ring) {
    for (int i = 0; i < ring->count && ring->form != FORM_PLAIN; i++) {
        for (int j = 0; j < ring->count && is_whole_call(ring->generators + i); j++) {
            if (product_formula(ring, i, j)) {
                return true;
            }
        }
    }
    return false;
}

static bool holds_product(const Ring *ring, const fmpz_mpoly_t polynomial, int i, int j) {
    for (slong term = 0; term < polynomial->length; term++) {
        if (fmpz_mpoly_get_term_var_exp_ui(polynomial, term, i, ring->flint) &&
            fmpz_mpoly_get_term_var_exp_ui(polynomial, term, j, ring->flint)) {
            return true;
        }
    }
    return false;
}

static Rat replace_product(const Ring *ring, const fmpz_mpoly_t polynomial, int i, int j, Rat value) {
    RatValue *parts[2] = {rat_blank(ring), rat_blank(ring)};
    ulong *exponents = NEW(ring->cx, ulong, ring->count);
    spend(ring->cx, 2 * polynomial->length);
    for (slong term = 0; term < polynomial->length; term++) {
        fmpz_mpoly_get_term_exp_ui(exponents, polynomial, term, ring->flint);
        bool divisible = exponents[i] && exponents[j];
        exponents[i] -= divisible;
        exponents[j] -= divisible;
        fmpz_mpoly_push_term_fmpz_ui(NUMER(parts[divisible]), polynomial->coeffs + term, exponents, ring->flint);
    }
    Rat replaced = rat_mul(reduce(parts[1]), value);
    return rat_add(reduce(parts[0]), replaced);
}

Rat reduce_by_wronskian(const RatValue *r) {
    const Ring *ring = r->ring;
    for (int i = 0; i < ring->count; i++) {
        for (int j = 0; j < ring->count; j++) {
            const char *text = product_formula(ring, i, j);
            if (text && (holds_product(ring, NUMER(r), i, j) || holds_product(ring, DENOM(r), i, j))) {
                Rat value = rat_in(formula(text, args_of(ring->generators[i].kernel)), ring->form);
                Rat numerator = replace_product(ring, NUMER(r), i, j, value);
                return rat_div(numerator, replace_product(ring, DENOM(r), i, j, value));
            }
        }
    }
    return NULL;
}
