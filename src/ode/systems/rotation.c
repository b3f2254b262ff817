/* Systems that rotations leave unchanged, in polar coordinates. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "core/facts.h"
#include "ode/systems/reduction.h"
#include "ode/systems/systems.h"

/* The derivative of e by the angle of a rotation in the plane of u and v. */
static Expr turned(Expr e, Expr u, Expr v) { return sub(mul(u, diff(e, v)), mul(v, diff(e, u))); }

/* e at the distance r along the first axis. */
static Expr on_axis(Expr e, List coordinates, Expr r) {
    List point = {0};
    for (int i = 0; i < coordinates.count; i++) {
        push(&point, i ? e->cx->zero : r);
    }
    return simplify(expand_positive(subs_all(e, coordinates, point)));
}

static List polar_point(Expr r, Expr angle) {
    return list_copy(LIST(mul(r, CALL("cos", angle)), mul(r, CALL("sin", angle))));
}

static void add_spiral(Solutions *out, const Ode *ode, const Solution *radial, Expr r, Expr growth, Expr turning) {
    Expr phase = new_constant(ode->cx);
    int first = out->count;
    if (radial->kind == EXPLICIT) {
        Expr radius = value_of(radial, 0);
        Expr angle = add(integrate(simplify(subs(turning, r, radius)), ode->x), phase);
        add_explicit_system(out, ode, polar_point(radius, angle))->singular = radial->singular;
    } else if (radial->kind == IMPLICIT && (!depends(turning, r) || !depends(quo(turning, growth), ode->x))) {
        Expr angle = depends(turning, r) ? integrate(tidy(quo(turning, growth)), r) : integrate(turning, ode->x);
        add_parametric_system(out, ode, r, radial->equations.at[0], polar_point(r, add(angle, phase)))->singular =
            radial->singular;
    }
    inherit_steps(out, first, radial);
}

/* x' = F, y' = G, where (F, G) turns with (x, y): then r' = F(r, 0), and the angle grows at G(r, 0)/r. */
bool solve_polar_system(const Ode *ode, Solutions *out) {
    Expr x = ode->unknowns.at[0];
    Expr y = ode->unknowns.at[1];
    List rates;
    if (ode->unknowns.count != 2 || !highest_derivatives(&rates, ode) ||
        !is_zero_locally(add(turned(rates.at[0], x, y), rates.at[1])) ||
        !is_zero_locally(sub(turned(rates.at[1], x, y), rates.at[0]))) {
        return false;
    }
    Expr r = dummy_named(ode->cx, "r");
    Expr growth = on_axis(rates.at[0], ode->unknowns, r);
    Expr turning = tidy(quo(on_axis(rates.at[1], ode->unknowns, r), r));
    Solutions radial = {0};
    solve_ode(system_with_rates(ode, LIST(r), LIST(growth)), &radial);
    for (int k = 0; k < radial.count; k++) {
        bool is_mirror = false; /* -r is r with another phase */
        for (int j = 0; j < k && radial.at[k].kind == EXPLICIT; j++) {
            is_mirror = is_mirror || value_of(radial.at + j, 0) == neg(value_of(radial.at + k, 0));
        }
        if (!is_mirror && radial.at[k].equations.at[0] != equation(r, ode->cx->zero)) {
            add_spiral(out, ode, radial.at + k, r, growth, turning);
        }
    }
    NOTE(out, "in polar coordinates, #1' = #2 and the angle grows at the rate #3", r, growth, turning);
    return true;
}

/* f, if each unknown z has z'' = f(r) z; else NULL. */
static Expr central_factor(const Ode *ode, Expr r) {
    List z = ode->unknowns;
    List forces;
    if (!highest_derivatives(&forces, ode)) {
        return NULL;
    }
    Expr factor = quo(forces.at[0], z.at[0]);
    for (int i = 0; i < z.count; i++) {
        if (ode->orders[i] != 2 || depends(factor, jet(z.at[i], 1)) || depends(factor, ode->x) ||
            !is_zero_locally(sub(forces.at[i], mul(factor, z.at[i]))) ||
            !is_zero_locally(turned(factor, z.at[0], z.at[i]))) {
            return NULL;
        }
    }
    return on_axis(factor, z, r);
}

/* A point of the orbital plane in space, for an arbitrary inclination and line of nodes. */
static List tilted(List point) {
    Context *cx = point.at[0]->cx;
    Expr inclination = new_constant(cx);
    Expr node = new_constant(cx);
    return args_of(FORMULA("[#1*cos(#4) - #2*cos(#3)*sin(#4), #1*sin(#4) + #2*cos(#3)*cos(#4), #2*sin(#3)]",
                           point.at[0], point.at[1], inclination, node));
}

/* z'' = f(r) z in the plane or in space. The motion keeps to a plane, with angular momentum L and energy E/2,
 * so r'^2 = E + 2 integral(r f) - L^2/r^2. Time and the angle are quadratures in r, one branch for each sign. */
bool solve_central_force(const Ode *ode, Solutions *out) {
    Context *cx = ode->cx;
    Expr r = dummy_named(cx, "r");
    Expr factor = ode->unknowns.count <= 3 ? central_factor(ode, r) : NULL;
    if (!factor) {
        return false;
    }
    Expr momentum = new_constant(cx);
    Expr energy = add(new_constant(cx), integrate(mul_si(mul(r, factor), 2), r));
    Expr root = square_root(expand(FORMULA("#1*#2^2 - #3^2", energy, r, momentum)));
    Expr time = integrate(quo(r, root), r);
    Expr angle = integrate(quo(momentum, mul(r, root)), r);
    Expr start = new_constant(cx);
    List point = polar_point(r, add(angle, new_constant(cx)));
    point = ode->unknowns.count == 3 ? tilted(point) : point;
    add_parametric_system(out, ode, r, equation(ode->x, add(start, time)), point);
    add_parametric_system(out, ode, r, equation(ode->x, sub(start, time)), point);
    NOTE(out, "a central force conserves angular momentum and energy: #1^2*#1'^2 = #2", r, mul(root, root));
    return true;
}
