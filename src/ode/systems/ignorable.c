/* Systems with an ignorable coordinate: an unknown y that occurs only through its derivatives, as the angle does
 * in a central field. One equation gives y' in terms of the other unknowns, either as it stands or, like
 * r y'' + 2 r' y' = 0, as a first-order equation for y' against one of them. The rest is then a smaller system,
 * and y a quadrature. This is Routh's reduction. */
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "ode/systems/reduction.h"
#include "ode/systems/systems.h"

enum { MOST_UNKNOWNS = 6 };

typedef struct {
    const Ode *ode;
    const InitialValues *start;
    int equation;
    Expr y;
    Solutions *out;
} Coordinate;

/* e in a form free of time and of all jets but the two kept; or NULL. */
static Expr in_terms_of(Expr e, List kept, const Ode *ode) {
    List all = all_jets(ode);
    push(&all, ode->x);
    for (int i = 0; i < all.count && e; i++) {
        e = index_of(kept, all.at[i]) < 0 ? without_variable(e, all.at[i]) : e;
    }
    return e;
}

/* y' as a function of u, where y''/u' holds nothing else; or NULL. */
static Expr integrate_against(const Coordinate *coordinate, Expr acceleration, Expr u) {
    const Ode *ode = coordinate->ode;
    const InitialValues *start = coordinate->start;
    Expr velocity = jet(coordinate->y, 1);
    Expr slope =
        order_in(acceleration, u) == 1 ? in_terms_of(quo(acceleration, jet(u, 1)), LIST(u, velocity), ode) : NULL;
    if (!slope) {
        return NULL;
    }
    Expr v = dummy_named(ode->cx, "v");
    Expr s = dummy_named(ode->cx, "u");
    const Ode *inner = ode_new(ode, sub(jet(v, 1), subs_all(slope, LIST(u, velocity), LIST(s, v))), s, v);
    InitialValues own = {start ? at_start(u, start, ode->x) : s, LIST(v),
                         LIST(start ? at_start(velocity, start, ode->x) : v)};
    Solutions found = {0};
    solve_inner(&found, inner, inner, start ? &own : NULL);
    return found.count && found.at[0].kind == EXPLICIT ? subs(value_of(found.at, 0), s, u) : NULL;
}

static Expr velocity_of(const Coordinate *coordinate) {
    const Ode *ode = coordinate->ode;
    Expr e = ode->equations.at[coordinate->equation];
    int order = order_in(e, coordinate->y);
    Expr highest = order == 1 || order == 2 ? linear_root(e, jet(coordinate->y, order)) : NULL;
    Expr velocity = order == 1 ? highest : NULL;
    for (int i = 0; i < ode->unknowns.count && highest; i++) {
        Expr u = ode->unknowns.at[i];
        if (order == 1 && order_in(highest, u) > 0) {
            return NULL;
        }
        velocity = velocity || u == coordinate->y ? velocity : integrate_against(coordinate, highest, u);
    }
    return velocity;
}

static bool solve_with_velocity(void *data) {
    const Coordinate *coordinate = data;
    const Ode *ode = coordinate->ode;
    Expr y = coordinate->y;
    Expr others = tuple(ode->cx, list_without(ode->equations, coordinate->equation));
    Expr velocity = order_in(others, y) == 1 || order_in(others, y) == 2 ? velocity_of(coordinate) : NULL;
    if (!velocity) {
        return false;
    }
    List derivatives = LIST(velocity, total_derivative(velocity, ode->x, ode->unknowns));
    List equations = list_copy(args_of(subs_all(others, LIST(jet(y, 1), jet(y, 2)), derivatives)));
    push(&equations, sub(jet(y, 1), velocity));
    *coordinate->out = (Solutions){0};
    solve_and_lift(coordinate->out, ode, system_new(ode, equations, ode->x, ode->unknowns), ode->unknowns,
                   coordinate->start);
    NOTE(coordinate->out, "#1 is ignorable, with #2 = #3", y, jet(y, 1), velocity);
    return prefer_explicit(coordinate->out);
}

static bool find_ignorable(const Ode *ode, const InitialValues *start, Solutions *out) {
    int n = ode->unknowns.count;
    for (int k = 0; k < n * n && n <= MOST_UNKNOWNS; k++) {
        Coordinate coordinate = {ode, start, k % n, ode->unknowns.at[k / n], out};
        if (!depends(tuple(ode->cx, ode->equations), coordinate.y) &&
            attempt(ode->cx, WORK_MS(400), solve_with_velocity, &coordinate)) {
            return true;
        }
    }
    return false;
}

bool solve_with_ignorable(const Ode *ode, Solutions *out) { return solve_staged(find_ignorable, ode, out); }
