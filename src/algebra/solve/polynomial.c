/* Equations that are polynomial in one kernel, or become so once their radicals are eliminated. */
#include <flint/ulong_extras.h>

#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "algebra/solve/isolation.h"

static void add_quadratic_roots(Isolation *s, List *roots, Rat a, Rat b, Rat c) {
    if (rat_is_zero(b)) {
        push_all(roots, nth_roots(s, rat_expr(rat_neg(rat_div(c, a))), 2));
        return;
    }
    Rat half = rat_scale(b, -1, 2);
    List offsets = nth_roots(s, rat_expr(rat_sub(rat_mul(half, half), rat_mul(a, c))), 2);
    for (int i = 0; i < offsets.count; i++) {
        push(roots, quo(add(rat_expr(half), offsets.at[i]), rat_expr(a)));
    }
}

/* A linear or quadratic polynomial in a power of the variable. */
static bool roots_by_deflation(Isolation *s, List *roots, Poly p) {
    ulong stride = 0;
    for (int i = 1; i <= p.degree; i++) {
        stride = rat_is_zero(p.at[i]) ? stride : n_gcd(stride, (ulong)i);
    }
    List powers = {0};
    if (p.degree == (int)stride) {
        push(&powers, rat_expr(rat_neg(rat_div(p.at[0], poly_lead(p)))));
    } else if (p.degree == 2 * (int)stride) {
        add_quadratic_roots(s, &powers, poly_lead(p), p.at[stride], p.at[0]);
    }
    for (int i = 0; i < powers.count; i++) {
        push_all(roots, nth_roots(s, powers.at[i], (slong)stride));
    }
    return powers.count > 0;
}

bool roots_in_kernel(Isolation *s, List *roots, Rat r, Expr kernel) {
    Poly p;
    if (!poly_of(&p, r, kernel) || p.degree < 1) {
        return false;
    }
    if (roots_by_deflation(s, roots, p)) {
        return true;
    }
    Rat centre = rat_scale(rat_div(p.at[p.degree - 1], poly_lead(p)), -1, p.degree);
    int first = roots->count;
    if (!rat_is_zero(centre) && roots_by_deflation(s, roots, poly_shift(p, centre))) {
        for (int i = first; i < roots->count; i++) {
            roots->at[i] = add(roots->at[i], rat_expr(centre));
        }
        return true;
    }
    if (wants_complex_roots(s)) {
        push_all(roots, poly_roots(p).values);
    }
    return wants_complex_roots(s);
}

static bool is_radical(Expr e) { return e->kind == POWER && is_number(e->args[1]); }

/* The resultant in t of r, with t for a radical u^(1/q), and t^q - u. The deepest radical goes first, since
 * it holds the others. */
bool isolate_by_radicals(Isolation *s, Rat r) {
    List radicals = kernels_of(r, s->x, is_radical);
    if (radicals.count == 0) {
        return false;
    }
    Expr radical = radicals.at[0];
    for (int i = 1; i < radicals.count; i++) {
        radical = radicals.at[i]->depth > radical->depth ? radicals.at[i] : radical;
    }
    Poly above;
    Poly below;
    if (!poly_fraction_in_generator(&above, &below, r, radical)) {
        return false;
    }
    Expr t = dummy(radical->cx);
    Rat definition = rat_in(sub(power(t, inv(radical->args[1])), radical->args[0]), FORM_PLAIN);
    Rat norm = rat_resultant(rat_numer(poly_at(above, rat_in(t, FORM_PLAIN))), rat_numer(definition), t);
    s->has_spurious = true;
    return index_of(rat_generators(norm), radical) < 0 && find_candidates(s, rat_expr(norm));
}
