#include "ode/first/search/field.h"

#include "algebra/poly.h"
#include "algebra/rewrite.h"
#include "algebra/simplify.h"

Field field_of(const Ode *ode, bool exchanged) {
    Rat slope = rat(exchanged ? inv(ode->solved) : ode->solved);
    Rat shortest = rat_shortest(slope);
    return (Field){.ode = ode,
                   .x = exchanged ? ode->y : ode->x,
                   .y = exchanged ? ode->x : ode->y,
                   .slope = slope,
                   .shown = rat_expr(shortest),
                   .above = rat(rat_expr(rat_numer(shortest))),
                   .below = rat(rat_expr(rat_denom(shortest)))};
}

typedef struct {
    const Ode *ode;
    Solutions *out;
    Search *search;
    bool exchanged;
} Reading;

static bool search_one_way(void *data) {
    const Reading *reading = data;
    Field field = field_of(reading->ode, reading->exchanged);
    return reading->search(&field, reading->out);
}

bool search_both_ways(const Ode *ode, Solutions *out, Search *search) {
    for (int exchanged = 0; exchanged < 2; exchanged++) {
        *out = (Solutions){0};
        if (attempt(ode->cx, WORK_UNLIMITED, search_one_way, &(Reading){ode, out, search, exchanged})) {
            return true;
        }
    }
    return false;
}

Rat rate_along(const Field *field, Rat r) {
    return rat_add(rat_diff(r, field->x), rat_mul(field->slope, rat_diff(r, field->y)));
}

List kernels_in(const Field *field, Expr variable) {
    List generators = rat_generators(field->above);
    List kernels = {0};
    push_all(&generators, rat_generators(field->below));
    for (int i = 0; i < generators.count; i++) {
        if (generators.at[i]->kind != SYMBOL && depends(generators.at[i], variable)) {
            push_new(&kernels, generators.at[i]);
        }
    }
    return kernels;
}

List varying_factors(Rat r, List variables) {
    Factors factors = rat_factor(r);
    List found = {0};
    for (int i = 0; i < factors.count; i++) {
        Expr factor = rat_expr(factors.at[i]);
        if (depends_on_any(factor, variables)) {
            push_new(&found, factor);
        }
    }
    return found;
}

int degree_in(Rat r, Expr generator) {
    Poly above = {0};
    Poly below = {0};
    return poly_fraction_in_generator(&above, &below, r, generator) ? above.degree : 0;
}

bool is_riccati_field(const Field *field) {
    Poly p = {0};
    return poly_of(&p, field->slope, field->y) && p.degree <= 2;
}

Expr short_form(Rat r) { return tidy(rat_expr(rat_shortest(r))); }
