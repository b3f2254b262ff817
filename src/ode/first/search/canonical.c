/* Canonical coordinates of a point symmetry: an invariant of its orbits dx/xi = dy/eta, and the time along them. */
#include "algebra/matrix.h"
#include "algebra/poly.h"
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "ode/first/change.h"
#include "ode/first/plane.h"
#include "ode/first/search/symmetry.h"

/* A first integral of g' = constant + linear*g, whose coefficients are functions of x. */
static Expr affine_invariant(Expr g, Rat constant, Rat linear, Expr x) {
    Expr scale = exp_integral(rat_expr(rat_neg(linear)), x);
    return sub(mul(scale, g), integrate(short_form(rat_mul(rat(scale), constant)), x));
}

/* A first integral of dy/dx = direction, if that is linear in y or in the ratio of its two functions of y. */
static Expr linear_invariant(Rat direction, Expr x, Expr y) {
    Poly p = {0};
    if (poly_of(&p, direction, y) && p.degree <= 1) {
        return affine_invariant(y, poly_coefficient(p, 0), poly_coefficient(p, 1), x);
    }
    Terms terms = rat_collect(direction, LIST(y));
    for (int i = 0; i < 2 && terms.count == 2; i++) {
        Rat basis[] = {rat_si(x->cx, 1), rat(quo(terms.monomials[i], terms.monomials[1 - i]))};
        const Rat *rate = express_in(basis, 2, rat_mul(direction, rat_diff(basis[1], y)), LIST(y));
        if (rate) {
            return affine_invariant(rat_expr(basis[1]), rate[0], rate[1], x);
        }
    }
    return NULL;
}

static bool is_sum_of_logarithms(Expr e) {
    List terms = terms_of(e);
    for (int i = 0; i < terms.count; i++) {
        if (!is_call(without_coefficient(terms.at[i]), "log")) {
            return false;
        }
    }
    return true;
}

static Expr separated_invariant(Expr direction, Expr x, Expr y) {
    Expr in_x = NULL;
    Expr in_y = NULL;
    if (!separate(&in_x, &in_y, direction, x, y)) {
        return NULL;
    }
    Expr g = integrate(inv(in_y), y);
    return is_sum_of_logarithms(g) ? quo(exp_integral(inv(in_y), y), exp_integral(in_x, x))
                                   : sub(g, integrate(in_x, x));
}

typedef struct {
    const Ode *ode;
    Expr invariant;
} Orbits;

static bool integrate_orbits(void *data) {
    Orbits *orbits = data;
    Solutions found = {0};
    orbits->invariant = solve_ode(orbits->ode, &found) ? first_integral_of(found.at, orbits->ode) : NULL;
    return orbits->invariant != NULL;
}

static Expr orbit_invariant(const Ode *parent, Expr xi, Expr eta, Expr x, Expr y) {
    Rat direction = rat(quo(eta, xi));
    Expr u = linear_invariant(direction, x, y);
    u = u ? u : separated_invariant(short_form(direction), x, y);
    u = u ? u : linear_invariant(rat_inv(direction), y, x);
    if (u) {
        return primitive_part(u, x, y);
    }
    Expr w = dummy_named(x->cx, "y");
    Expr t = dummy_named(x->cx, "x");
    const Ode *orbits = ode_new(parent, sub(jet(w, 1), subs_all(short_form(direction), LIST(x, y), LIST(t, w))), t, w);
    Orbits search = {orbits, NULL};
    u = attempt(x->cx, WORK_MS(10), integrate_orbits, &search) ? search.invariant : NULL;
    return u ? primitive_part(subs_all(u, LIST(t, w), LIST(x, y)), x, y) : NULL;
}

/* The integral of dx/xi along the orbits u = constant. */
static Expr orbit_time(Expr u, Expr xi, Expr eta, Expr x, Expr y) {
    if (!depends(xi, y)) {
        return integrate(inv(xi), x);
    }
    Expr level = dummy(x->cx);
    List orbits = closed_roots(sub(u, level), y);
    for (int i = 0; i < orbits.count; i++) {
        Expr time = integrate_closed(tidy(subs(inv(xi), y, orbits.at[i])), x);
        if (!time) {
            break;
        }
        time = tidy(expand_positive(normal(subs(time, level, u))));
        if (is_zero_locally(add_si(add(mul(xi, diff(time, x)), mul(eta, diff(time, y))), -1))) {
            return time;
        }
    }
    return NULL;
}

bool canonical_coordinates(Canonical *coordinates, const Ode *parent, Expr xi, Expr eta, Expr x, Expr y) {
    if (is_0(xi) || is_0(eta)) {
        *coordinates = is_0(xi) ? (Canonical){x, integrate(inv(eta), y)} : (Canonical){y, integrate(inv(xi), x)};
        return true;
    }
    Expr u = orbit_invariant(parent, xi, eta, x, y);
    bool y_first = depends(xi, y) && !depends(eta, x);
    for (int i = 0; i < 2 && u; i++) {
        Expr s = (i == 0) == y_first ? orbit_time(u, eta, xi, y, x) : orbit_time(u, xi, eta, x, y);
        if (s) {
            *coordinates = (Canonical){u, s};
            return true;
        }
    }
    return false;
}
