/* Equations p(d/dt) y = f for a polynomial p with constant coefficients: in t = x, and in t = log(a*x + b),
 * which are the equations of Euler, Cauchy and Legendre. The roots of p give the basis (Ince, Ordinary
 * Differential Equations, chapter 6). */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "ode/linear/linear.h"
#include "ode/linear/response.h"
#include "ode/linear/variation.h"
#include "ode/request.h"

typedef struct {
    Poly characteristic;
    Expr forcing; /* in x */
    Expr time;    /* t as a function of x */
    Expr t, x_of_t;
} Autonomous;

static bool is_hyperbolic(Expr e) { return is_call(e, "sinh") || is_call(e, "cosh"); }

static Expr forced_response(const Autonomous *problem, Modes modes, List basis, Expr x) {
    List terms = terms_of(problem->forcing);
    List simple = {0};
    List others = {0};
    Waves waves;
    for (int i = 0; i < terms.count; i++) {
        Expr in_t = problem->t == x ? terms.at[i] : expand_positive(expand(subs(terms.at[i], x, problem->x_of_t)));
        bool is_simple = waves_of(&waves, in_t, problem->t);
        push(is_simple ? &simple : &others, is_simple ? in_t : terms.at[i]);
    }
    waves_of(&waves, add_all(x->cx, simple), problem->t);
    Expr particular = wave_response(problem->characteristic, waves, problem->t, problem->time);
    particular = find_part(problem->forcing, is_hyperbolic) ? simplify(particular) : particular;
    if (others.count) {
        Expr rest = integral_response(problem->characteristic, modes, add_all(x->cx, others), x, problem->time);
        particular = add(particular, tidy_particular(rest, basis, x));
    }
    return particular;
}

static bool solve_autonomous(const Ode *ode, Solutions *out, const Autonomous *problem) {
    Modes modes = real_modes(problem->characteristic);
    List basis = mode_basis(modes, problem->time);
    add_basis(out, ode, basis, is_0(ode->forcing) ? ode->forcing : forced_response(problem, modes, basis, ode->x));
    NOTE(out, "characteristic polynomial #1", poly_expr(problem->characteristic, dummy_named(ode->cx, "r")));
    return true;
}

bool solve_constant_coefficients(const Ode *ode, Solutions *out) {
    Operator a = operator_of_ode(ode);
    Expr forcing = ode->forcing;
    if (depends(ode->leading, ode->x)) {
        a = operator_monic(a);
        forcing = tidy(quo(forcing, ode->leading));
    }
    for (int k = 0; k <= a.order; k++) {
        if (rat_depends(a.at[k], ode->x)) {
            return false;
        }
    }
    return solve_autonomous(ode, out, &(Autonomous){{ode->cx, a.order, a.at}, forcing, ode->x, ode->x, ode->x});
}

/* The linear polynomial of which a monic operator's first lower coefficient is a power; else NULL. */
static Rat euler_base(Operator a) {
    int k = a.order - 1;
    while (k >= 0 && rat_is_zero(a.at[k])) {
        k--;
    }
    if (k < 0 || !rat_depends(a.at[k], a.x) || !rat_is_rational_in(a.at[k], a.x)) {
        return NULL;
    }
    Poly base;
    return poly_of(&base, rat_div(a.at[k], rat_diff(a.at[k], a.x)), a.x) && base.degree == 1
               ? rat_numer(poly_at(poly_monic(base), rat(a.x)))
               : NULL;
}

static bool is_value_at_point(Expr e) { return e->kind == APPLY && e->count == 1; }

/* Whether the user's first condition lies where `base` is negative. */
static bool is_negative_at_condition(const Ode *ode, Expr base) {
    const Request *request = ode->request;
    bool has_condition = request && request->conditions.count && request->x == ode->x;
    Expr value = has_condition ? find_part(request->conditions.at[0], is_value_at_point) : NULL;
    return value && !infinite_sign(value->args[0]) && apparent_sign(expand(subs(base, ode->x, value->args[0]))) < 0;
}

bool solve_euler(const Ode *ode, Solutions *out) {
    Operator a = operator_monic(operator_of_ode(ode));
    Rat base = euler_base(a);
    if (!base) {
        return false;
    }
    base = is_negative_at_condition(ode, rat_expr(base)) ? rat_neg(base) : base;
    Rat slope = rat_diff(base, ode->x);
    Rat unit = rat_div(base, slope);
    Poly characteristic = poly_new(ode->cx, -1);
    for (int k = a.order; k >= 0; k--) { /* unit^k*D^k is the k-th falling power of d/dt */
        Rat coefficient = rat_mul(a.at[k], rat_pow(unit, a.order - k));
        if (rat_depends(coefficient, ode->x)) {
            return false;
        }
        Poly step = poly_monomial(rat_si(ode->cx, 1), 1);
        step.at[0] = rat_si(ode->cx, -k);
        characteristic = poly_add(poly_mul(characteristic, step), poly_monomial(coefficient, 0));
    }
    Expr t = dummy_named(ode->cx, "t");
    Expr u = rat_expr(base);
    Expr weight = tidy(quo(power_si(quo(u, rat_expr(slope)), a.order), ode->leading));
    Expr x_of_t = quo(sub(exponential(t), subs(u, ode->x, ode->cx->zero)), rat_expr(slope));
    solve_autonomous(ode, out, &(Autonomous){characteristic, mul(weight, ode->forcing), logarithm(u), t, x_of_t});
    NOTE(out, "substitute #1 = #2", t, logarithm(u));
    return true;
}
