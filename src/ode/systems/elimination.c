/* Rewriting a nonlinear system by solving its equations for some of their symbols. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/solve.h"
#include "algebra/zero.h"
#include "ode/systems/reduction.h"
#include "ode/systems/systems.h"

enum { MOST_ELIMINATIONS = 2, MOST_UNKNOWNS = 6 };

/* Clairaut's systems, F(y', y - x y') = 0: the lines y = C x + D solve them wherever F(C, D) = 0. */
bool solve_clairaut_system(const Ode *ode, Solutions *out) {
    Context *cx = ode->cx;
    List from = {0};
    List to = {0};
    List intercepts = {0};
    List lines = {0};
    List conditions = {0};
    List found = {0};
    for (int i = 0; i < ode->unknowns.count; i++) {
        Expr slope = new_constant(cx);
        push(&intercepts, new_constant(cx));
        push(&lines, add(mul(slope, ode->x), intercepts.at[i]));
        push_all(&from, jets(ode->unknowns.at[i], 1));
        push_all(&to, LIST(lines.at[i], slope));
    }
    for (int i = 0; i < ode->equations.count; i++) {
        Expr condition = without_variable(subs_all(ode->equations.at[i], from, to), ode->x);
        if (!condition) {
            return false;
        }
        push(&conditions, condition);
    }
    solve(&found, conditions, intercepts);
    for (int k = 0; k < found.count; k++) {
        add_explicit_system(out, ode, args_of(subs_all(tuple(cx, lines), intercepts, args_of(found.at[k]))));
    }
    return true;
}

/* A system that is not linear in its highest derivatives has one branch for each solution for them. */
bool solve_for_derivatives(const Ode *ode, Solutions *out) {
    List highest = {0};
    List branches = {0};
    if (ode->unknowns.count > MOST_UNKNOWNS || highest_derivatives(&branches, ode)) {
        return false;
    }
    for (int i = 0; i < ode->unknowns.count; i++) {
        push(&highest, jet(ode->unknowns.at[i], FLINT_MAX(ode->orders[i], 0)));
    }
    solve(&branches, ode->equations, highest);
    for (int k = 0; k < branches.count && !depends_on_any(branches.at[k], highest); k++) {
        List equations = {0};
        for (int i = 0; i < highest.count; i++) {
            push(&equations, sub(highest.at[i], branches.at[k]->args[i]));
        }
        solve_ode(system_new(ode, equations, ode->x, ode->unknowns), out);
    }
    NOTE(out, "solve for #1", tuple(ode->cx, highest));
    return true;
}

/* The value of y from an equation that is linear in it and free of its derivatives; else NULL. */
static Expr linear_value(Expr e, Expr y) { return order_in(e, y) == 0 ? linear_root(e, y) : NULL; }

static Expr cleared(Expr e) { return rat_expr(rat_numer(rat_in(e, FORM_PLAIN))); }

static bool holds_any(Expr e, List unknowns) {
    for (int i = 0; i < unknowns.count; i++) {
        if (order_in(e, unknowns.at[i]) >= 0) {
            return true;
        }
    }
    return false;
}

/* The unknown v, if equation k is one such as x' = v/m and the others hold x; else -1. */
static int named_velocity(List equations, int k, List unknowns) {
    Expr e = equations.at[k];
    int velocity = -1;
    int position = -1;
    for (int i = 0; i < unknowns.count; i++) {
        int order = order_in(e, unknowns.at[i]);
        int *role = order == 0 ? &velocity : &position;
        if (order < 0) {
            continue;
        }
        if (*role >= 0 || holds_any(diff(e, jet(unknowns.at[i], order)), unknowns)) {
            return -1;
        }
        *role = i;
    }
    return position >= 0 && !depends(e, unknowns.at[position]) &&
                   depends(tuple(e->cx, equations), unknowns.at[position])
               ? velocity
               : -1;
}

/* Equations of motion written as a first-order system. The methods for higher orders follow a motion through its
 * turning points, where an answer from a first integral ends. */
static bool eliminate_velocities(const Ode *ode, const InitialValues *start, Solutions *out) {
    List unknowns = ode->unknowns;
    List equations = ode->equations;
    Expr values = tuple(ode->cx, unknowns);
    for (int k = 0; k < equations.count; k++) {
        int velocity = named_velocity(equations, k, unknowns);
        Expr v = velocity < 0 ? NULL : unknowns.at[velocity];
        Expr value = v ? linear_value(equations.at[k], v) : NULL;
        if (value) {
            unknowns = list_without(unknowns, velocity);
            values = subs_unknown(values, v, value, ode->x, unknowns);
            equations = args_of(subs_unknown(tuple(ode->cx, list_without(equations, k)), v, value, ode->x, unknowns));
            k = -1;
        }
    }
    if (unknowns.count == ode->unknowns.count ||
        !solve_and_lift(out, ode, system_new(ode, equations, ode->x, unknowns), args_of(values), start)) {
        return false;
    }
    NOTE(out, "put #1 = #2", tuple(ode->cx, ode->unknowns), values);
    return prefer_explicit(out);
}

bool solve_in_higher_order(const Ode *ode, Solutions *out) { return solve_staged(eliminate_velocities, ode, out); }

static bool solve_without(Solutions *out, const Ode *ode, const InitialValues *start, int equation, int unknown,
                          Expr value) {
    Expr y = ode->unknowns.at[unknown];
    List unknowns = list_without(ode->unknowns, unknown);
    List equations = list_without(ode->equations, equation);
    List values = list_copy(ode->unknowns);
    for (int i = 0; i < equations.count; i++) {
        equations.at[i] = cleared(subs_unknown(equations.at[i], y, value, ode->x, unknowns));
    }
    values.at[unknown] = value;
    *out = (Solutions){0};
    solve_and_lift(out, ode, system_new(ode, equations, ode->x, unknowns), values, start);
    NOTE(out, "eliminate #1 = #2", y, value);
    return prefer_explicit(out);
}

/* One equation gives an unknown in terms of the others, and the rest form a smaller system of higher order.
 * Algebraic constraints are used first. */
static bool eliminate_unknown(const Ode *ode, const InitialValues *start, Solutions *out) {
    int n = ode->unknowns.count;
    int trials = is_inside_method(ode, "elimination") ? 1 : MOST_ELIMINATIONS;
    List rates = {0};
    for (int j = 0; j < n; j++) {
        push_all(&rates, list_without(jets(ode->unknowns.at[j], FLINT_MAX(ode->orders[j], 0)), 0));
    }
    for (int k = 0; k < 2 * n * n && trials > 0 && n <= MOST_UNKNOWNS; k++) {
        int equation = k / n % n;
        int unknown = n - 1 - k % n;
        Expr e = ode->equations.at[equation];
        bool is_next =
            depends_on_any(e, rates) == (k >= n * n) && named_velocity(ode->equations, equation, ode->unknowns) < 0;
        Expr value = is_next ? linear_value(e, ode->unknowns.at[unknown]) : NULL;
        trials -= value != NULL;
        if (value && solve_without(out, ode, start, equation, unknown, value)) {
            return true;
        }
    }
    return false;
}

bool solve_by_elimination(const Ode *ode, Solutions *out) { return solve_staged(eliminate_unknown, ode, out); }
