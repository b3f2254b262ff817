/* Chini's equation y' = f y^n + g y + h. With w^n = f/h and u = w y it reads
 * u' = h w (u^n + 1) + (g + w'/w) u, and separates if the invariant (g + w'/w)/(h w) is constant.
 * Source: Kamke, Differentialgleichungen, equation 1.55. */
#include "ode/first/search/chini.h"

#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "calculus/integrate.h"
#include "ode/first/plane.h"
#include "ode/first/search/search.h"
#include "ode/first/search/symmetry.h"
#include "ode/first/search/taylor.h"
#include "ode/first/singular.h"
#include "ode/implicit.h"

/* With h = 0 the equation is Bernoulli's, and z^(1 - n) satisfies a linear one. */
static bool solve_without_source(Solutions *out, const Field *field, Chini chini) {
    Expr m = sub(field->x->cx->one, chini.n);
    Expr scale = exp_integral(neg(mul(m, short_form(chini.g))), field->x);
    Expr drift = integrate(tidy(MUL(m, scale, short_form(chini.f))), field->x);
    add_first_integral(out, field->ode, sub(mul(scale, power(chini.z, m)), drift));
    add_lost_solutions(out, field->ode, chini.z);
    NOTE(out, "Bernoulli equation for #1", chini.z);
    return true;
}

static bool has_constant_invariant(const Field *field, Chini chini) {
    Expr parts = tuple(chini.n->cx, LIST(rat_expr(chini.f), rat_expr(chini.g), rat_expr(chini.h), chini.n));
    Site *site = *find_sites(parts, field->x, field->y, 1, UPRIGHT, 0);
    Taylor h = taylor(parts->args[2], site, 2);
    Taylor ratio = taylor_div(taylor(parts->args[0], site, 2), h);
    Taylor growth = taylor_div(taylor_dx(ratio), taylor_mul(taylor(chini.n, site, 0), ratio));
    Taylor linear = taylor_div(taylor_add(taylor(parts->args[1], site, 1), growth), h);
    return taylor_vanishes(taylor_sub(taylor_dx(linear), taylor_mul(growth, linear)));
}

/* A constant multiple of the n-th root of r. */
static Expr scaling_of(Rat r, Expr n, Expr x) {
    Expr varying = NULL;
    slong order = 0;
    constant_factor(factored_expr(rat_shortest(r)), x, &varying);
    return as_small(n, &order) && order > 0 ? any_root(varying, order) : expand_positive(power(varying, inv(n)));
}

bool solve_constant_invariant(Solutions *out, const Field *field, Chini chini) {
    Expr x = field->x;
    if (rat_is_zero(chini.h)) {
        return solve_without_source(out, field, chini);
    }
    if (!has_constant_invariant(field, chini)) {
        return false;
    }
    Rat ratio = rat_div(chini.f, chini.h);
    Rat linear = rat_add(chini.g, rat_div(rat_diff(ratio, x), rat_mul(rat(chini.n), ratio)));
    /* Where the linear term is there, it gives the scale without a root. */
    Expr w = NULL;
    constant_factor(rat_is_zero(linear) ? scaling_of(ratio, chini.n, x)
                                        : factored_expr(rat_shortest(rat_div(linear, chini.h))),
                    x, &w);
    Expr speed = NULL;
    constant_factor(factored_expr(rat_shortest(rat_mul(chini.h, rat(w)))), x, &speed);
    Expr top = FREED_OF(quo(rat_expr(chini.f), mul(speed, power(w, add_si(chini.n, -1)))), x);
    Expr middle = FREED_OF(quo(rat_expr(linear), speed), x);
    Expr bottom = FREED_OF(quo(mul(rat_expr(chini.h), w), speed), x);
    Expr t = dummy(x->cx);
    return top && middle && bottom &&
           solve_by_invariant(out, field, tidy(mul(w, chini.z)), speed,
                              ADD(mul(top, power(t, chini.n)), mul(middle, t), bottom), t);
}

/* The power of y that all the terms of e share, or NULL. */
static Expr sole_monomial(Expr e, Expr y) {
    List terms = terms_of(e);
    Expr first = NULL;
    for (int i = 0; i < terms.count; i++) {
        Expr monomial = NULL;
        constant_factor(terms.at[i], y, &monomial);
        if (first && monomial != first) {
            return NULL;
        }
        first = monomial;
    }
    return first;
}

static bool find_chini(const Field *field, Solutions *out) {
    Expr y = field->y;
    Expr divisor = sole_monomial(field->below, y);
    List terms = divisor ? terms_of(field->above) : (List){0};
    List groups[3] = {{0}}; /* the terms of f, g and h */
    Expr n = NULL;
    for (int i = 0; i < terms.count; i++) {
        Expr monomial = NULL;
        Expr coefficient = constant_factor(quo(terms.at[i], divisor), y, &monomial);
        int group = is_1(monomial) ? 2 : monomial == y ? 1 : 0;
        if (group == 0 && (base_of(monomial) != y || (n && n != exponent_of(monomial)))) {
            return false;
        }
        n = group == 0 ? exponent_of(monomial) : n;
        push(groups + group, coefficient);
    }
    if (!n || depends_on_any(n, LIST(field->x, y))) {
        return false;
    }
    Rat below = rat(quo(field->below, divisor));
    Rat sums[3];
    for (int i = 0; i < 3; i++) {
        sums[i] = rat_div(rat(add_all(y->cx, groups[i])), below);
    }
    return solve_constant_invariant(out, field, (Chini){y, n, sums[0], sums[1], sums[2]});
}

bool solve_chini(const Ode *ode, Solutions *out) { return search_both_ways(ode, out, find_chini); }
