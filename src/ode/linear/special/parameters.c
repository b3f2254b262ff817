#include "ode/linear/special/parameters.h"

#include "algebra/poly.h"
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "core/traverse.h"

enum { IMAGINARY_SURCHARGE = 12, LONGEST_REARRANGED = 8 };

static const char NEAT = 0;
static const char ROOT = 0;

static bool is_imaginary_unit(Expr e) { return e == e->cx->imaginary; }

slong reading_cost(Expr e) { return printed_size(e) + (find_part(e, is_imaginary_unit) ? IMAGINARY_SURCHARGE : 0); }

/* r as parts[0] + parts[1]*g, for the first square root g from number `from` on. Returns its number, or -1. */
static int split_at_root(Rat parts[2], Expr *root, Rat r, int from) {
    List generators = rat_generators(r);
    for (int i = from; i < generators.count; i++) {
        Poly p;
        Poly below;
        *root = generators.at[i];
        if (exponent_of(*root) == (*root)->cx->half && poly_fraction_in_generator(&p, &below, r, *root) &&
            p.degree == 1 && below.degree == 0) {
            parts[0] = rat_div(p.at[0], below.at[0]);
            parts[1] = rat_div(p.at[1], below.at[0]);
            return i;
        }
    }
    return -1;
}

static Expr neat_fraction(Rat r) {
    Expr best = rat_expr(r);
    best = rat_length(rat_denom(r)) == 2 ? shorter(expand(best), best) : best;
    return rat_length(r) > 3 ? shorter(best, factored_expr(r)) : best;
}

/* A square root stands in a term of its own, above or below the line. */
static Expr neat_with_roots(Rat r) {
    Rat parts[2];
    Expr root = NULL;
    if (split_at_root(parts, &root, r, 0) < 0) {
        return neat_fraction(rat_shortest(r));
    }
    Expr term = mul(neat_rat(parts[1]), root);
    if (!is_constant(root) && !rat_has_relations(rat(root->args[0]))) {
        term = shorter(term, quo(neat_rat(rat_mul(parts[1], rat(root->args[0]))), root));
    }
    Expr best = add(neat_rat(parts[0]), term);
    if (rat_length(r) > LONGEST_REARRANGED) {
        return best;
    }
    Rat shortest = rat_shortest(r);
    return shorter(
        best,
        neat_fraction(rat_length(rat_denom(shortest)) > 2 && rat_has_relations(rat_denom(shortest)) ? r : shortest));
}

Expr neat_rat(Rat r) {
    Expr given = rat_expr(r);
    Expr best = given->count ? memo_get(&NEAT, given, NULL) : given;
    return best ? best
                : memo_set(&NEAT, given, NULL,
                           rat_has_relations(r) ? neat_with_roots(r) : neat_fraction(rat_shortest(r)));
}

Expr neat(Expr e) { return e->count ? shorter(neat_rat(rat(e)), e) : e; }

/* The root of a rational function of the parameters, if it is one too; else NULL. */
static Rat exact_root(Rat square) {
    Rat root = rat_has_relations(square) || rat_is_zero(square) ? NULL : rat(any_root(rat_expr(square), 2));
    return root && !rat_has_relations(root) ? root : NULL;
}

/* The root of a + b*g as u + v*g, for a square root g: u^2 is (a -+ sqrt(a^2 - b^2 g^2))/2. Or NULL. */
static Rat denested_root(Rat square) {
    Rat parts[2];
    Expr g = NULL;
    for (int i = split_at_root(parts, &g, square, 0); i >= 0; i = split_at_root(parts, &g, square, i + 1)) {
        Rat radical = rat_mul(parts[1], rat(g));
        Rat norm = exact_root(rat_sub(rat_pow(parts[0], 2), rat_pow(radical, 2)));
        for (int sign = -1; norm && sign <= 1; sign += 2) {
            Rat u = exact_root(rat_scale(rat_add(parts[0], rat_scale(norm, sign, 1)), 1, 2));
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
    return memo_set(&ROOT, given, NULL,
                    (is_constant(root) && known_sign(root) ? known_sign(root) < 0 : looks_negative(root)) ? neg(root)
                                                                                                          : root);
}

int compare_parameters(Expr a, Expr b) {
    Expr gap = sub(a, b);
    slong excess = printed_size(a) - printed_size(b);
    return is_number(gap) ? number_sign(gap) : excess ? (excess > 0) - (excess < 0) : compare(a, b);
}
