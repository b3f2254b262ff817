/* y'' = a(y) p^2 + b(y) is linear in p^2, with the integral w p^2 = C + 2 integral(w b) for w' = -2 a w.
 * A force with abs(p) or sign(p) has one such integral for each direction of motion. */
#include "algebra/poly.h"
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "calculus/integrate.h"
#include "ode/first/change.h"
#include "ode/first/plane.h"
#include "ode/nonlinear/nonlinear.h"
#include "ode/nonlinear/stages.h"

/* p^2 as a function of y and a new constant; NULL if the force has another form. */
static Expr squared_speed(Expr force, Expr y) {
    Poly terms;
    if (!poly_of(&terms, rat_in(force, FORM_PLAIN), jet(y, 1)) || terms.degree > 2 ||
        !rat_is_zero(poly_coefficient(terms, 1))) {
        return NULL;
    }
    Expr weight = exp_integral(tidy(mul_si(rat_expr(poly_coefficient(terms, 2)), -2)), y);
    Expr work = integrate(tidy(mul_si(mul(weight, rat_expr(poly_coefficient(terms, 0))), 2)), y);
    return quo(add(work, new_constant(y->cx)), weight);
}

static bool solve_each_direction(const Ode *ode, Solutions *out, Expr force, List switches) {
    Expr p = jet(ode->y, 1);
    for (int direction = 1; direction >= -1; direction -= 2) {
        Expr square =
            squared_speed(subs_all(force, switches, LIST(mul_si(p, direction), integer(ode->cx, direction))), ode->y);
        if (!square || !solve_intermediate(out, ode, sub(p, mul_si(square_root(square), direction)))) {
            return false;
        }
    }
    NOTE(out, "an energy integral for each sign of #1", p);
    return true;
}

/* A speed with half-integer powers of y may be elliptic in u = sqrt(y). */
static bool solve_in_root(const Ode *ode, Solutions *out, Expr square) {
    Expr u = dummy_named(ode->cx, "u");
    Poly q;
    if (rat_is_rational_in(rat(square), ode->y) ||
        !poly_of(&q, rat(expand_positive(subs(quo(square, mul_si(ode->y, 4)), ode->y, mul(u, u)))), u) ||
        q.degree > 4) {
        return false;
    }
    Solutions found = {0};
    bool is_solved = solve_changed(&found, ode, sub(power_si(jet(u, 1), 2), poly_expr(q, u)),
                                   change_of_unknown(ode, u, mul(u, u), NULL));
    for (int i = 0; i < found.count && !found.at[i].singular; i++) {
        add_solution(out, found.at[i]);
    }
    return is_solved;
}

bool solve_energy(const Ode *ode, Solutions *out) {
    Expr p = jet(ode->y, 1);
    Expr force = FREED_OF(ode->solved, ode->x);
    List switches = LIST(CALL("abs", p), CALL("sign", p));
    if (force && depends_on_any(force, switches)) {
        return solve_each_direction(ode, out, force, switches);
    }
    Expr square = force ? squared_speed(force, ode->y) : NULL;
    if (!square || !(solve_in_root(ode, out, square) || solve_intermediate(out, ode, sub(mul(p, p), square)))) {
        return false;
    }
    NOTE(out, "the energy integral is #1", equation(mul(p, p), square));
    return true;
}
