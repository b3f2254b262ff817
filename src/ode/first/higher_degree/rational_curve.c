/* A monomial change u = z^a t^c, v = z^b t^d with a d - b c = 1 makes a curve's degree in z the width of its
 * Newton polygon in the direction (a, b). Width one gives z at once. Width two leaves the square root of a
 * polynomial in t, which is a conic if at most two of its roots are simple. Moving a singular point to the
 * origin narrows the polygon. Curves of genus 0 that need more than one such move are missed. */
#include "ode/first/higher_degree/rational_curve.h"

#include <flint/ulong_extras.h>

#include "algebra/poly.h"
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/solve.h"
#include "algebra/zero.h"
#include "core/traverse.h"
#include "ode/first/higher_degree/eliminate.h"
#include "ode/first/plane.h"

enum { REACH = 6, MAX_SINGULAR_TERMS = 30 };

static Rat plain(Expr e) { return rat_in(e, FORM_PLAIN); }
static Expr coefficient(Poly p, int i) { return rat_expr(poly_coefficient(p, i)); }

/* The factors of a product that are no radicals. */
static Expr rational_part(Expr e) {
    List factors = factors_of(e);
    Expr part = e->cx->one;
    for (int i = 0; i < factors.count; i++) {
        Expr exponent = exponent_of(factors.at[i]);
        if (is_exp(factors.at[i]) || !is_number(exponent) || is_integer(exponent)) {
            part = mul(part, factors.at[i]);
        }
    }
    return part;
}

/* The square root, if it needs no radical; else NULL. */
static Expr exact_root(Expr e) {
    Expr root = is_0(e) ? e : any_root(e, 2);
    return is_0(e) || rational_part(root) == root ? root : NULL;
}

/* The tuple [s(t), w(t)] on w^2 = a s^2 + b s + c, from the lines through one point. */
static Expr parametrise_conic(Poly conic, Expr t) {
    Expr a = coefficient(conic, 2);
    Expr b = coefficient(conic, 1);
    Expr c = coefficient(conic, 0);
    if (conic.degree == 1) {
        return FORMULA("[(#3^2 - #2)/#1, #3]", b, c, t);
    }
    Expr discriminant = FORMULA("#2^2 - 4*#1*#3", a, b, c);
    Expr at_infinity = exact_root(a);
    Expr gap = at_infinity ? NULL : exact_root(discriminant);
    Expr height = at_infinity || gap ? NULL : exact_root(c);
    if (height) {
        return FORMULA("[(2*#3*#4 - #2)/(#1 - #4^2), #3 + #4*(2*#3*#4 - #2)/(#1 - #4^2)]", a, b, height, t);
    }
    if (!at_infinity && !gap && apparent_sign(a) < 0) {
        gap = any_root(discriminant, 2);
    }
    if (gap) {
        return FORMULA("[(#3*(#4^2 + #1)/(#4^2 - #1) - #2)/(2*#1), #3*#4/(#4^2 - #1)]", a, b, gap, t);
    }
    Expr root = at_infinity ? at_infinity : any_root(a, 2);
    Expr unit = rational_part(any_root(discriminant, 2));
    return FORMULA("[(#4 + #3/#4 - 2*#2)/(4*#1), (#4 - #3/#4)/(4*#5)]", a, b, discriminant, mul(unit, t), root);
}

/* The tuple [z(t), s(t)] on a curve of degree one or two in z. A `sign` allows a square root. */
static Expr parametrise_low_degree(Expr curve, Expr z, Expr s, Expr t, Expr sign) {
    Poly p;
    Poly discriminant;
    if (!poly_of(&p, rat_numer(plain(curve)), z) || p.degree < 1 || p.degree > 2) {
        return NULL;
    }
    if (p.degree == 1) {
        return subs(tuple(t->cx, LIST(rat_expr(rat_neg(rat_div(p.at[0], p.at[1]))), s)), s, t);
    }
    if (!poly_of(&discriminant, rat_sub(rat_mul(p.at[1], p.at[1]), rat_scale(rat_mul(p.at[0], p.at[2]), 4, 1)), s) ||
        discriminant.degree < 1) {
        return NULL;
    }
    PolyFactors factors = poly_factor(discriminant);
    Expr outside = rational_part(any_root(rat_expr(poly_lead(discriminant)), 2));
    Poly conic = poly_monomial(rat_div(poly_lead(discriminant), plain(power_si(outside, 2))), 0);
    for (int i = 0; i < factors.count; i++) {
        outside = mul(outside, power_si(poly_expr(factors.at[i], s), factors.multiplicity[i] / 2));
        conic = factors.multiplicity[i] % 2 ? poly_mul(conic, factors.at[i]) : conic;
    }
    if (conic.degree < 1 || (conic.degree > 2 && !sign)) {
        return NULL;
    }
    Expr point =
        conic.degree > 2 ? FORMULA("[#1, #2*sqrt(#3)]", t, sign, poly_expr(conic, t)) : parametrise_conic(conic, t);
    Expr root = FORMULA("(#1*#2 - #3)/(2*#4)", outside, point->args[1], coefficient(p, 1), coefficient(p, 2));
    return subs(tuple(t->cx, LIST(root, s)), s, point->args[0]);
}

typedef struct {
    int count;
    slong *i, *j;
} Support;

static bool read_support(Support *support, Expr curve, Expr u, Expr v) {
    Context *cx = u->cx;
    Terms terms = rat_collect(plain(curve), LIST(u, v));
    *support = (Support){terms.count, NEW(cx, slong, terms.count), NEW(cx, slong, terms.count)};
    for (int k = 0; k < terms.count; k++) {
        List factors = factors_of(terms.monomials[k]);
        for (int n = 0; n < factors.count && !is_1(terms.monomials[k]); n++) {
            Expr base = base_of(factors.at[n]);
            if ((base != u && base != v) ||
                !as_small(exponent_of(factors.at[n]), (base == u ? support->i : support->j) + k)) {
                return false;
            }
        }
    }
    return terms.count > 1;
}

/* The degree in z^step after the change for the direction (a, b), with the largest such step. */
static slong width_of(slong *step, Support support, slong a, slong b) {
    slong lowest = WORD_MAX;
    slong highest = WORD_MIN;
    *step = 0;
    for (int k = 0; k < support.count; k++) {
        slong offset = a * (support.i[k] - support.i[0]) + b * (support.j[k] - support.j[0]);
        lowest = FLINT_MIN(lowest, offset);
        highest = FLINT_MAX(highest, offset);
        *step = (slong)n_gcd((ulong)*step, (ulong)FLINT_ABS(offset));
    }
    return *step ? (highest - lowest) / *step : 0;
}

typedef struct {
    Expr curve, u, v, t;
    Expr sign; /* NULL where roots are not allowed */
} PlaneCurve;

static Expr parametrise_along(PlaneCurve plane, slong a, slong b, slong step) {
    Context *cx = plane.t->cx;
    Expr z = dummy(cx);
    Expr s = dummy(cx);
    slong c = a == 0;
    while (a != 0 && (b * c + 1) % a != 0) {
        c++;
    }
    slong d = a == 0 ? 0 : (b * c + 1) / a;
    Expr monomials = tuple(cx, LIST(mul(power_si(z, a), power_si(s, c)), mul(power_si(z, b), power_si(s, d))));
    Expr changed = essential_part(subs_all(plane.curve, LIST(plane.u, plane.v), args_of(monomials)), s);
    Expr root = power(z, fraction(cx, 1, step));
    Expr point = parametrise_low_degree(subs(changed, z, root), z, s, plane.t, step % 2 ? plane.sign : NULL);
    return point
               ? subs_all(subs(monomials, z, step % 2 ? root : mul(plane.sign, root)), LIST(z, s), args_of(tidy(point)))
               : NULL;
}

static Expr parametrise_narrow(PlaneCurve plane) {
    Support support;
    if (!read_support(&support, plane.curve, plane.u, plane.v)) {
        return NULL;
    }
    for (slong width = 1; width <= 2; width++) {
        for (slong size = 1; size <= REACH; size++) {
            for (slong b = 1 - size; b <= size; b++) {
                slong a = size - FLINT_ABS(b);
                slong step = 0;
                spend(plane.t->cx, support.count);
                slong reduced = n_gcd((ulong)a, (ulong)FLINT_ABS(b)) == 1 ? width_of(&step, support, a, b) : 0;
                if ((plane.sign ? reduced : reduced * step) == width) {
                    return parametrise_along(plane, a, b, plane.sign ? step : 1);
                }
            }
        }
    }
    return NULL;
}

static Expr parametrise_from_singular_point(Expr parts) {
    Expr curve = parts->args[0];
    Expr u = parts->args[1];
    Expr v = parts->args[2];
    List points = {0};
    Support support;
    if (!read_support(&support, curve, u, v) || support.count > MAX_SINGULAR_TERMS ||
        !solve(&points, LIST(curve, diff(curve, u), diff(curve, v)), LIST(u, v))) {
        return NULL;
    }
    for (int i = 0; i < points.count; i++) {
        Expr centre = points.at[i];
        if (depends_on_any(centre, LIST(u, v, u->cx->imaginary)) || has_kind(centre, ROOTOF)) {
            continue;
        }
        Expr moved = subs_all(curve, LIST(u, v), LIST(add(u, centre->args[0]), add(v, centre->args[1])));
        Expr point = parametrise_narrow((PlaneCurve){normal(moved), u, v, parts->args[3], NULL});
        if (point) {
            return FORMULA("[#1 + #2, #3 + #4]", point->args[0], centre->args[0], point->args[1], centre->args[1]);
        }
    }
    return NULL;
}

/* Where the curve gives one variable in a single closed form, the other is the parameter. */
static Expr parametrise_as_graph(Expr curve, Expr u, Expr v, Expr t, bool linear) {
    for (int i = 0; i < 2; i++) {
        Expr solved = i ? v : u;
        Poly p;
        bool is_polynomial = poly_of(&p, rat_numer(plain(curve)), solved);
        List roots =
            (linear ? is_polynomial && p.degree == 1 : !is_polynomial) ? closed_roots(curve, solved) : (List){0};
        if (roots.count == 1) {
            return subs(subs(tuple(t->cx, LIST(u, v)), solved, roots.at[0]), i ? u : v, t);
        }
    }
    return NULL;
}

Expr parametrise(Expr curve, Expr u, Expr v, Expr t) {
    if (!depends(curve, u) || !depends(curve, v)) {
        return NULL;
    }
    Expr point = parametrise_as_graph(curve, u, v, t, true);
    point = point ? point : parametrise_narrow((PlaneCurve){curve, u, v, t, NULL});
    point = point ? point : parametrise_as_graph(curve, u, v, t, false);
    if (!point) {
        point = attempt_on(WORK_MS(8), parametrise_from_singular_point, tuple(t->cx, LIST(curve, u, v, t)));
    }
    return point ? tidy(point) : NULL;
}

Expr parametrise_with_root(Expr curve, Expr u, Expr v, Expr t, Expr sign) {
    return depends(curve, u) && depends(curve, v) ? parametrise_narrow((PlaneCurve){curve, u, v, t, sign}) : NULL;
}
