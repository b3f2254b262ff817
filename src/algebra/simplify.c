#include "algebra/simplify.h"

#include "algebra/rewrite.h"
#include "core/traverse.h"

static const char SIMPLIFIED = 0;

slong printed_size(Expr e) {
    if (is_number(e)) {
        return (is_integer(e) ? 2 : 4) +
               (slong)(fmpz_bits(fmpq_numref(&e->number)) + fmpz_bits(fmpq_denref(&e->number))) / 16;
    }
    bool is_reciprocal = e->kind == POWER && e->args[1] == e->cx->minus_one;
    slong size = e->kind == PRODUCT || is_reciprocal ? 0 : e->kind == SUM || e->kind == POWER ? 1 : 2;
    spend(e->cx, e->count > 0);
    for (int i = 0; i < e->count; i++) {
        size += e->args[i] == e->cx->minus_one || e->args[i] == e->cx->e ? 1 : printed_size(e->args[i]);
    }
    return size;
}

Expr shorter(Expr a, Expr b) { return b && b != a && printed_size(b) < printed_size(a) ? b : a; }

static Expr best_shape(Rat r) {
    Expr best = rat_expr(r);
    if (rat_length(r) > 2) {
        best = shorter(best, factored_expr(r));
        best = rat_length(rat_denom(r)) == 2 ? shorter(best, expand(rat_expr(r))) : best;
    }
    return best;
}

static Expr plain_shape(Expr e) { return best_shape(rat_in(e, FORM_PLAIN)); }
static Expr canonical_shape(Expr e) { return best_shape(rat_shortest(rat(e))); }

static bool has_identities(Expr e) { return e->kind == CALL || (e->kind == POWER && !is_integer(e->args[1])); }

Expr tidy(Expr e) {
    if (e->kind == TUPLE || e->kind == RELATION || !has_kind(e, SUM)) {
        return e->kind >= TUPLE ? map_args(e, tidy) : e;
    }
    return shorter(e, attempt_on(WORK_MS(5), plain_shape, e));
}

Expr simplify(Expr e) {
    Expr best = e->count ? memo_get(&SIMPLIFIED, e, NULL) : e;
    if (best) {
        return best;
    }
    best = e->kind == ROOTOF || e->kind == ROOTSUM ? e : tidy(shorter(map_args(e, simplify), e));
    if ((e->kind == SUM || e->kind == PRODUCT || e->kind == POWER) && find_part(best, has_identities)) {
        best = shorter(best, attempt_on(WORK_MS(5), canonical_shape, best));
    }
    return memo_set(&SIMPLIFIED, e, NULL, best);
}
