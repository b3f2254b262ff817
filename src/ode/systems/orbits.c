/* First-order systems in which time drops out of the quotient of two rates.
 *
 * If dv/du = v'/u' holds only u and v, its solutions are the orbits. On an orbit v is a function of u, or both
 * are functions of a parameter, and the system has one unknown fewer. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/solve.h"
#include "algebra/zero.h"
#include "ode/first/plane.h"
#include "ode/systems/reduction.h"
#include "ode/systems/systems.h"

enum { MOST_UNKNOWNS = 6, MOST_ORBITS = 3, LONGEST_RATE = 100, LONGEST_COUPLED_RATES = 300 };

typedef struct {
    const Ode *ode;
    const InitialValues *start;
    List rates;
    int u, v;
    const Solution *orbit;
    Solutions *out;
} Plane;

/* dv/du, or NULL if it holds time or another unknown. */
static Expr orbit_slope(const Plane *plane) {
    const Ode *ode = plane->ode;
    if (is_0(plane->rates.at[plane->u])) {
        return NULL;
    }
    Expr slope = quo(plane->rates.at[plane->v], plane->rates.at[plane->u]);
    for (int i = -1; i < ode->unknowns.count && slope; i++) {
        if (i != plane->u && i != plane->v) {
            slope = without_variable(slope, i < 0 ? ode->x : ode->unknowns.at[i]);
        }
    }
    /* A constant slope is a linear first integral, which has been tried. */
    slope = slope ? tidy(slope) : NULL;
    return slope && depends_on_any(slope, ode->unknowns) ? slope : NULL;
}

/* From a turning point of an unknown, a function of that unknown would hold on one side only. */
static bool is_at_rest(const Plane *plane, int index) {
    InitialValues own;
    const InitialValues *start = plane->start || !initial_values(&own, plane->ode) ? plane->start : &own;
    return start && is_zero(at_start(plane->rates.at[index], start, plane->ode->x));
}

static bool solve_with_value(const Plane *plane, int index, Expr value) {
    const Ode *ode = plane->ode;
    Expr z = ode->unknowns.at[index];
    Expr moved = subs(tuple(ode->cx, list_without(plane->rates, index)), z, value);
    if (moved->count > 1 && printed_size(moved) > LONGEST_COUPLED_RATES) {
        return false;
    }
    List rates = args_of(map_args(moved, simplify));
    List values = args_of(subs(tuple(ode->cx, ode->unknowns), z, value));
    return solve_and_lift(plane->out, ode, system_with_rates(ode, list_without(ode->unknowns, index), rates), values,
                          plane->start);
}

/* Whether the unknowns, as these functions of p, have their initial values and rates where p is `first`. */
static bool starts_at(const Plane *plane, List values, Expr rate, Expr p, Expr first) {
    for (int i = 0; i < values.count; i++) {
        Expr found = subs(FORMULA("[#1, #2*#3]", values.at[i], diff(values.at[i], p), rate), p, first);
        if (!is_zero_locally(sub(found->args[0], plane->start->values.at[i])) ||
            !is_zero_locally(sub(found->args[1], at_start(plane->rates.at[i], plane->start, plane->ode->x)))) {
            return false;
        }
    }
    return true;
}

/* In a planar system, p = g(u, v) serves as a parameter if it and the orbit's relation give u and v. */
static bool follow_by_parameter(const Plane *plane, Expr relation, Expr g) {
    const Ode *ode = plane->ode;
    Expr u = ode->unknowns.at[0];
    Expr v = ode->unknowns.at[1];
    Expr p = dummy_named(ode->cx, "p");
    List roots = closed_roots(sub(g, p), v);
    if (roots.count == 0) {
        return false;
    }
    Expr rate = add(mul(diff(g, u), plane->rates.at[0]), mul(diff(g, v), plane->rates.at[1]));
    rate = expand_positive(tidy(subs(rate, v, roots.at[0])));
    List points = closed_roots(expand_positive(tidy(subs(subs(relation, g, p), v, roots.at[0]))), u);
    InitialValues own = {0};
    if (plane->start) {
        own = (InitialValues){plane->start->point, list_copy(LIST(p)),
                              list_copy(LIST(at_start(g, plane->start, ode->x)))};
    }
    for (int k = 0; k < points.count; k++) {
        List values = list_copy(LIST(points.at[k], tidy(subs(roots.at[0], u, points.at[k]))));
        Expr along = simplify(subs(rate, u, points.at[k]));
        if (printed_size(along) <= LONGEST_RATE &&
            (!plane->start || starts_at(plane, values, along, p, own.values.at[0]))) {
            solve_for_parameter(plane->out, ode, p, along, values, plane->start ? &own : NULL);
        }
    }
    return plane->out->count > 0;
}

static int by_size(Expr a, Expr b) { return (int)(printed_size(a) - printed_size(b)); }

static bool follow_by_any_parameter(const Plane *plane, Expr relation) {
    List z = plane->ode->unknowns;
    List arguments = z.count == 2 ? mixed_arguments(relation, z.at[0], z.at[1]) : (List){0};
    sort_exprs(arguments, by_size);
    for (int k = 0; k < FLINT_MIN(arguments.count, MOST_ORBITS); k++) {
        if (follow_by_parameter(plane, relation, arguments.at[k])) {
            return true;
        }
    }
    return false;
}

static bool follow_implicit(const Plane *plane) {
    Expr relation = equation_to_zero(plane->orbit->equations.at[0]);
    List values[2] = {{0}, {0}};
    int indices[2] = {plane->v, plane->u};
    slong sizes[2];
    bool solved = false;
    for (int k = 0; k < 2; k++) {
        isolate(values + k, relation, plane->ode->unknowns.at[indices[k]]);
        sizes[k] = values[k].count ? printed_size(tuple(relation->cx, values[k])) : WORD_MAX;
    }
    int best = sizes[1] < sizes[0] && !is_at_rest(plane, plane->v);
    for (int k = 0; k < values[best].count; k++) {
        solved = solve_with_value(plane, indices[best], values[best].at[k]) || solved;
    }
    return solved || follow_by_any_parameter(plane, relation);
}

/* With u = U(p) and v = V(p) in a planar system, p' = u'/U'(p). */
static bool follow_parametric(const Plane *plane) {
    const Ode *ode = plane->ode;
    Expr p = plane->orbit->parameter;
    List from = list_copy(LIST(ode->unknowns.at[plane->u], ode->unknowns.at[plane->v]));
    List to = list_copy(LIST(value_of(plane->orbit, 0), value_of(plane->orbit, 1)));
    if (ode->unknowns.count > 2 || plane->start || plane->orbit->equations.at[0]->args[0] != from.at[0] ||
        plane->orbit->equations.at[1]->args[0] != from.at[1] || depends_on_any(tuple(ode->cx, to), from)) {
        return false;
    }
    Expr rate = simplify(quo(subs_all(plane->rates.at[plane->u], from, to), diff(to.at[0], p)));
    return solve_for_parameter(plane->out, ode, p, rate, args_of(subs_all(tuple(ode->cx, ode->unknowns), from, to)),
                               NULL);
}

static bool follow_orbit(void *data) {
    const Plane *plane = data;
    return plane->orbit->kind == EXPLICIT   ? solve_with_value(plane, plane->v, value_of(plane->orbit, 0))
           : plane->orbit->kind == IMPLICIT ? follow_implicit(plane)
                                            : follow_parametric(plane);
}

static bool solve_in_plane(Plane *plane, Expr slope) {
    const Ode *ode = plane->ode;
    Expr u = ode->unknowns.at[plane->u];
    Expr v = ode->unknowns.at[plane->v];
    Solutions orbits = {0};
    const Ode *inner = ode_new(ode, sub(jet(v, 1), slope), u, v);
    InitialValues own = {plane->start ? at_start(u, plane->start, ode->x) : u, LIST(v),
                         LIST(plane->start ? at_start(v, plane->start, ode->x) : v)};
    solve_inner(&orbits, inner, inner, plane->start ? &own : NULL);
    for (int k = 0; k < orbits.count; k++) {
        int first = plane->out->count;
        plane->orbit = orbits.at + k;
        attempt(ode->cx, WORK_MS(300), follow_orbit, plane);
        inherit_steps(plane->out, first, plane->orbit);
        for (int i = first; i < plane->out->count; i++) {
            plane->out->at[i].singular = plane->out->at[i].singular || plane->orbit->singular;
        }
    }
    NOTE(plane->out, "the orbits satisfy d#1/d#2 = #3", v, u, slope);
    return prefer_explicit(plane->out);
}

static bool find_orbits(const Ode *ode, const InitialValues *start, Solutions *out) {
    Plane plane = {.ode = ode, .start = start, .out = out};
    int tried = 0;
    if (ode->unknowns.count > MOST_UNKNOWNS || !highest_derivatives(&plane.rates, ode)) {
        return false;
    }
    for (int later = 1; later < ode->unknowns.count; later++) {
        for (int earlier = 0; earlier < later && tried < MOST_ORBITS; earlier++) {
            bool swaps = is_at_rest(&plane, earlier);
            plane.u = swaps ? later : earlier;
            plane.v = swaps ? earlier : later;
            Expr slope = orbit_slope(&plane);
            *out = (Solutions){0};
            tried += slope != NULL;
            if (slope && solve_in_plane(&plane, slope)) {
                return true;
            }
        }
    }
    return false;
}

bool solve_by_orbits(const Ode *ode, Solutions *out) { return solve_staged(find_orbits, ode, out); }
