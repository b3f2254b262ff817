/* Lie's linearisable equations. The solutions of y'' = a3 p^3 + a2 p^2 + a1 p + a0 are the geodesics of a connection
 * G with Ricci tensor R. A point transformation makes them straight lines where w_ij = G^k_ij w_k - R_ij w has three
 * independent solutions; these are then homogeneous coordinates, so the curves are C1 w1 + C2 w2 + w3 = 0.
 * Source: Lie (1883); Bryant, Dunajski and Eastwood, Metrisability of two-dimensional projective structures (2009). */
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "ode/implicit.h"
#include "ode/nonlinear/determining.h"
#include "ode/nonlinear/nonlinear.h"
#include "ode/nonlinear/shapes.h"

/* Indices 0 and 1 stand for x and y. A symmetric pair i, j is kept as i + j. */
typedef struct {
    const Ode *ode;
    Expr variables[2];
    Expr christoffel[2][3], ricci[3];
    int along; /* the variable in which the first ordinary equation is solved */
    List coordinates;
} Connection;

static Connection connection_of(const Ode *ode, Poly f) {
    List a = {0};
    for (int k = 0; k < 4; k++) {
        push(&a, tidy(rat_expr(poly_coefficient(f, k))));
    }
    Connection c = {.ode = ode,
                    .variables = {ode->x, ode->y},
                    .christoffel = {{scale(a.at[1], 1, 3), scale(a.at[2], 1, 3), a.at[3]},
                                    {neg(a.at[0]), scale(a.at[1], -1, 3), scale(a.at[2], -1, 3)}}};
    for (int pair = 0; pair < 3; pair++) {
        int i = pair / 2;
        int j = pair - i;
        c.ricci[pair] = add(diff(c.christoffel[0][pair], ode->x), diff(c.christoffel[1][pair], ode->y));
        for (int k = 0; k < 4; k++) {
            c.ricci[pair] = sub(c.ricci[pair], mul(c.christoffel[k / 2][i + k % 2], c.christoffel[k % 2][j + k / 2]));
        }
    }
    return c;
}

/* Lie's two conditions. */
static bool is_flat(const Connection *c) {
    for (int i = 0; i < 2; i++) {
        Expr obstruction = sub(diff(c->ricci[i], c->variables[1]), diff(c->ricci[i + 1], c->variables[0]));
        for (int l = 0; l < 2; l++) {
            obstruction = add(obstruction, sub(mul(c->christoffel[l][i], c->ricci[l + 1]),
                                               mul(c->christoffel[l][i + 1], c->ricci[l])));
        }
        if (!is_zero_locally(obstruction)) {
            return false;
        }
    }
    return true;
}

/* The coefficients of the equation that w satisfies along one axis: the other first derivative is eliminated. */
static List axial_equation(const Connection *c) {
    int i = c->along;
    Expr v = c->variables[i];
    Expr coupling = c->christoffel[1 - i][i + i];
    Expr damping = c->christoffel[i][i + i];
    Expr stiffness = c->ricci[i + i];
    if (is_zero_locally(coupling)) {
        return list_copy(LIST(tidy(stiffness), neg(damping), v->cx->one));
    }
    Expr rate = add(quo(diff(coupling, v), coupling), c->christoffel[1 - i][1]);
    List parts = LIST(rate, coupling, damping, stiffness, diff(damping, v), diff(stiffness, v), c->christoffel[i][1],
                      c->ricci[1]);
    return args_of(map_args(formula("[#6 - #1*#4 + #2*#8, #4 - #5 + #1*#3 - #2*#7, -#3 - #1, 1]", parts), tidy));
}

static bool find_coordinates(void *data) {
    Connection *c = data;
    const Ode *ode = c->ode;
    List trials = {0};
    if (!solve_basis(&trials, NULL, ode, axial_equation(c), c->variables[c->along])) {
        return false;
    }
    for (int i = 0; i < trials.count; i++) {
        trials.at[i] = tuple(ode->cx, LIST(trials.at[i]));
    }
    Expr w = unknown_function(LIST(ode->x, ode->y));
    List conditions = {0};
    for (int pair = 0; pair < 3; pair++) {
        Expr second = diff(diff(w, c->variables[pair / 2]), c->variables[pair - pair / 2]);
        push(&conditions, FORMULA("#1 - #2*#3 - #4*#5 + #6*#7", second, c->christoffel[0][pair], diff(w, ode->x),
                                  c->christoffel[1][pair], diff(w, ode->y), c->ricci[pair], w));
    }
    const Determining *system = determining_new(ode, conditions, LIST(w));
    c->coordinates = solve_determining(system, trials, c->variables[1 - c->along], WORK_MS(150));
    return c->coordinates.count == 3;
}

static Expr ratio(Expr a, Expr b) { return simplify(quo(a->args[0], b->args[0])); }

bool solve_by_lie_linearisation(const Ode *ode, Solutions *out) {
    Poly f;
    if (!is_polynomial_in_slope(&f, ode, 3)) {
        return false;
    }
    Connection c = connection_of(ode, f);
    bool is_found = false;
    for (int trial = is_flat(&c) ? 0 : 2; trial < 2 && !is_found; trial++) {
        c.along = (trial == 0) != (is_0(c.christoffel[1][0]) && !is_0(c.christoffel[0][2]));
        is_found = attempt(ode->cx, WORK_MS(120), find_coordinates, &c);
    }
    if (!is_found) {
        return false;
    }
    Expr best = NULL;
    for (int i = 0; i < 3; i++) {
        const Expr *w = c.coordinates.at;
        best = shorter(tuple(ode->cx, LIST(ratio(w[(i + 1) % 3], w[i]), ratio(w[(i + 2) % 3], w[i]))), best);
    }
    bool is_swapped = !depends(best->args[0], ode->y);
    Expr line = mul(new_constant(ode->cx), best->args[!is_swapped]);
    add_relation(out, ode, sub(best->args[is_swapped], add(line, new_constant(ode->cx))));
    NOTE(out, "the solutions are straight lines in the coordinates #1", best);
    return true;
}
