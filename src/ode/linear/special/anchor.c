#include "ode/linear/special/anchor.h"

#include "ode/linear/special/normal_form.h"
#include "ode/request.h"

static const char POINT = 0;
static const char FOLDED = 0;

static Expr first_point(const Request *request) {
    List values = find_parts(tuple(request->x->cx, request->conditions), is_application);
    for (int i = 0; i < values.count; i++) {
        if (index_of(request->unknowns, values.at[i]->head) >= 0 && values.at[i]->count == 1) {
            return values.at[i]->args[0];
        }
    }
    return NULL;
}

Anchor anchor_of(const Ode *ode) {
    const Request *request = ode->request;
    if (!request || !request->conditions.count) {
        return (Anchor){0};
    }
    Expr point = ode->x == request->x ? first_point(request) : memo_get(&POINT, ode->x, NULL);
    return (Anchor){true, memo_get(&FOLDED, ode->x, NULL) != NULL, point};
}

typedef struct {
    Expr e, x, point;
} Evaluation;

static bool evaluate_exactly(void *data) {
    Evaluation *evaluation = data;
    evaluation->e = normal(subs(evaluation->e, evaluation->x, evaluation->point));
    return true;
}

/* NULL at a pole, and where the point is NULL. */
static Expr value_at(Expr e, Expr x, Expr point) {
    Evaluation evaluation = {e, x, point};
    return point && attempt(x->cx, WORK_MS(2), evaluate_exactly, &evaluation) ? evaluation.e : NULL;
}

void move_anchor(const Ode *ode, Expr t, Expr value, bool folds) {
    Anchor anchor = anchor_of(ode);
    Expr point = value_at(value, ode->x, anchor.point);
    if (point) {
        memo_set(&POINT, t, NULL, point);
    }
    if (anchor.has_conditions && (folds || anchor.is_folded)) {
        memo_set(&FOLDED, t, NULL, t);
    }
}

Claim claim_at_zero(Anchor anchor, Rat z, Expr difference, Expr x) {
    if (!anchor.has_conditions || !is_number(difference) || is_integer(difference)) {
        return NO_CLAIM;
    }
    Poly above;
    Poly below;
    lowest_terms(&above, &below, z, x);
    PolyFactors zeros = poly_factor(above);
    Claim claim = NO_CLAIM;
    for (int i = 0; i < zeros.count && claim != STARTS_THERE; i++) {
        if (is_integer(mul_si(difference, (anchor.is_folded ? 2L : 1L) * zeros.multiplicity[i]))) {
            claim = value_at(poly_expr(zeros.at[i], x), x, anchor.point) == x->cx->zero ? STARTS_THERE : PASSES_THROUGH;
        }
    }
    return claim;
}
