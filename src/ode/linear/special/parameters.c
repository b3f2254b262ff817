#include "ode/linear/special/parameters.h"

#include "algebra/poly.h"
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "core/traverse.h"

enum { IMAGINARY_SURCHARGE = 12 };

static const char NEAT = 0;
static const char ROOT = 0;

static bool is_imaginary_unit(Expr e) { return e == e->cx->imaginary; }

slong reading_cost(Expr e) { return printed_size(e) + (find_part(e, is_imaginary_unit) ? IMAGINARY_SURCHARGE : 0); }

static bool has_radical_below(Rat r) { return rat_has_relations(rat_denom(r)) && rat_length(rat_denom(r)) > 2; }

Expr neat_rat(Rat r) {
    Expr given = rat_expr(r);
    Expr best = given->count ? memo_get(&NEAT, given, NULL) : given;
    if (best) {
        return best;
    }
    Rat shortest = rat_shortest(r);
    shortest = has_radical_below(shortest) && rat_length(r) <= 2 * rat_length(shortest) ? r : shortest;
    best = rat_expr(shortest);
    best = rat_length(rat_denom(shortest)) == 2 ? shorter(expand(best), best) : best;
    return memo_set(&NEAT, given, NULL, rat_length(shortest) > 3 ? shorter(best, factored_expr(shortest)) : best);
}

Expr neat(Expr e) { return e->count ? shorter(neat_rat(rat(e)), e) : e; }

/* The root of a rational function of the parameters, if it is one too; else NULL. */
static Rat exact_root(Rat square) {
    Rat root = rat_has_relations(square) || rat_is_zero(square) ? NULL : rat(any_root(rat_expr(square), 2));
    return root && !rat_has_relations(root) ? root : NULL;
}

/* The root of a + b*g as u + v*g, for a square root g: u^2 is (a -+ sqrt(a^2 - b^2 g^2))/2. Or NULL. */
static Rat denested_root(Rat square) {
    List generators = rat_generators(square);
    for (int i = 0; i < generators.count; i++) {
        Expr g = generators.at[i];
        Poly p;
        Poly below;
        if (exponent_of(g) != g->cx->half || !poly_fraction_in_generator(&p, &below, square, g) || p.degree != 1 ||
            below.degree > 0) {
            continue;
        }
        p = poly_scale(p, rat_inv(below.at[0]));
        Rat radical = rat_mul(p.at[1], rat(g));
        Rat norm = exact_root(rat_sub(rat_pow(p.at[0], 2), rat_pow(radical, 2)));
        for (int sign = -1; norm && sign <= 1; sign += 2) {
            Rat u = exact_root(rat_scale(rat_add(p.at[0], rat_scale(norm, sign, 1)), 1, 2));
            if (u) {
                return rat_add(u, rat_div(rat_scale(radical, 1, 2), u));
            }
        }
    }
    return NULL;
}

/* 1/sqrt(a) for sqrt(1/a), which is as good a root. */
static Expr with_root_below(Expr e) {
    bool is_inverted = exponent_of(e) == e->cx->half && exponent_of(e->args[0]) == e->cx->minus_one;
    return is_inverted ? inv(square_root(e->args[0]->args[0])) : NULL;
}

Expr neat_root(Rat square) {
    Expr given = rat_expr(square);
    Expr root = memo_get(&ROOT, given, NULL);
    if (root) {
        return root;
    }
    Rat denested = rat_has_relations(square) ? denested_root(square) : NULL;
    root = denested ? neat_rat(denested) : any_root(rat_expr(rat_shortest(square)), 2);
    List factors = factors_of(root);
    for (int i = 0; i < factors.count && !rat_has_relations(square); i++) {
        Expr turned = with_root_below(factors.at[i]);
        root = turned ? mul(quo(root, factors.at[i]), turned) : root;
    }
    return memo_set(&ROOT, given, NULL, looks_negative(root) ? neg(root) : root);
}
