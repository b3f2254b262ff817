/* Planar systems that rotations leave unchanged, in polar coordinates. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"

#include "ode/systems/reduction.h"
#include "ode/systems/rotation.h"
#include "ode/systems/systems.h"

Expr turned(Expr e, Expr u, Expr v) { return sub(mul(u, diff(e, v)), mul(v, diff(e, u))); }

Expr on_axis(Expr e, List coordinates, Expr r) {
    List point = {0};
    for (int i = 0; i < coordinates.count; i++) {
        push(&point, i ? e->cx->zero : r);
    }
    return simplify(expand_positive(subs_all(e, coordinates, point)));
}

List polar_point(Expr r, Expr angle) { return list_copy(LIST(mul(r, CALL("cos", angle)), mul(r, CALL("sin", angle)))); }

/* The distance r from the origin obeys r' = growth, and the angle grows at the rate `turning`. */
typedef struct {
    const Ode *ode;
    const InitialValues *start;
    Expr r, growth, turning;
    Expr first_radius; /* at the start */
} Spiral;

/* The point that has turned by the integral of `rate` by s, where s is `first` at the start. */
static List turned_point(const Spiral *spiral, Expr radius, Expr rate, Expr s, Expr first) {
    Expr angle = integrate(rate, s);
    if (!spiral->start) {
        return polar_point(radius, add(angle, new_constant(s->cx)));
    }
    const Expr *origin = spiral->start->values.at;
    return args_of(FORMULA("[#1*(#2*cos(#4) - #3*sin(#4)), #1*(#2*sin(#4) + #3*cos(#4))]",
                           quo(radius, spiral->first_radius), origin[0], origin[1], sub(angle, subs(angle, s, first))));
}

static void add_spiral(Solutions *out, const Spiral *spiral, const Solution *radial, Expr radius) {
    const Ode *ode = spiral->ode;
    Expr r = spiral->r;
    Expr moment = spiral->start ? spiral->start->point : NULL;
    Expr winding =
        depends(spiral->turning, r) && radial->kind == IMPLICIT ? tidy(quo(spiral->turning, spiral->growth)) : NULL;
    int first = out->count;
    if (radial->kind == EXPLICIT) {
        List point = turned_point(spiral, radius, simplify(subs(spiral->turning, r, radius)), ode->x, moment);
        add_explicit_system(out, ode, point)->singular = radial->singular;
    } else if (radial->kind == IMPLICIT && !(winding && depends(winding, ode->x))) {
        List point = winding ? turned_point(spiral, r, winding, r, spiral->first_radius)
                             : turned_point(spiral, r, spiral->turning, ode->x, moment);
        add_parametric_system(out, ode, r, radial->equations.at[0], point)->singular = radial->singular;
    }
    inherit_steps(out, first, radial);
}

/* Solves for the square of r if that has a linear or logistic equation, which spares a choice of signs. */
static void add_spirals(Solutions *out, const Spiral *spiral) {
    const Ode *ode = spiral->ode;
    Expr r = spiral->r;
    Expr squared = simplify(subs(MUL(integer(ode->cx, 2), r, spiral->growth), r, square_root(r)));
    bool by_square = is_0(diff_n(expand(squared), r, 3));
    const Ode *inner = system_with_rates(ode, LIST(r), LIST(by_square ? squared : spiral->growth));
    Solutions radial = {0};
    if (spiral->start) {
        InitialValues first = {spiral->start->point, list_copy(LIST(r)),
                               list_copy(LIST(power_si(spiral->first_radius, 1 + by_square)))};
        solve_inner(&radial, ode, inner, &first);
    } else {
        solve_ode(inner, &radial);
    }
    for (int k = 0; k < radial.count; k++) {
        Expr value = radial.at[k].kind == EXPLICIT ? value_of(radial.at + k, 0) : r;
        bool is_mirror = false; /* -r is r with another phase */
        for (int j = 0; j < k && value != r; j++) {
            is_mirror = is_mirror || value_of(radial.at + j, 0) == neg(value);
        }
        if (!is_mirror && !is_0(value) && !(by_square && value == r)) {
            add_spiral(out, spiral, radial.at + k, by_square ? square_root(value) : value);
        }
    }
}

/* x' = F, y' = G, where (F, G) turns with (x, y): then r' = F(r, 0), and the angle grows at G(r, 0)/r. */
static bool solve_in_polar_form(const Ode *ode, const InitialValues *start, Solutions *out) {
    Expr x = ode->unknowns.at[0];
    Expr y = ode->unknowns.at[1];
    List rates;
    if (ode->unknowns.count != 2 || !highest_derivatives(&rates, ode) ||
        !is_zero_locally(add(turned(rates.at[0], x, y), rates.at[1])) ||
        !is_zero_locally(sub(turned(rates.at[1], x, y), rates.at[0]))) {
        return false;
    }
    Spiral spiral = {ode, start, .r = dummy_named(ode->cx, "r")};
    spiral.growth = on_axis(rates.at[0], ode->unknowns, spiral.r);
    spiral.turning = tidy(quo(on_axis(rates.at[1], ode->unknowns, spiral.r), spiral.r));
    spiral.first_radius = start ? at_start(FORMULA("sqrt(#1^2 + #2^2)", x, y), start, ode->x) : NULL;
    add_spirals(out, &spiral);
    NOTE(out, "in polar coordinates, #1' = #2 and the angle grows at the rate #3", spiral.r, spiral.growth,
         spiral.turning);
    return true;
}

bool solve_polar_system(const Ode *ode, Solutions *out) { return solve_staged(solve_in_polar_form, ode, out); }
