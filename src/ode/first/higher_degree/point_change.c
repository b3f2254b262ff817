/* Point changes that turn F(x, y, p) = 0 into a classical type: a new unknown that completes the power of p,
 * and the invariants of the reflections that leave the equation unchanged, such as x^2 and y^2. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "ode/first/change.h"
#include "ode/first/higher_degree/eliminate.h"
#include "ode/first/higher_degree/methods.h"
#include "ode/first/higher_degree/surface.h"
#include "ode/first/plane.h"

/* Each holds t and u in x and y, then x and y in t and u, written with #1 to #4 for x, y, t and u. */
static const char *const POINT_CHANGES[] = {
    "[#1^2, #2^2, sqrt(#3), sqrt(#4)]",
    "[#1, #2^2, #3, sqrt(#4)]",
    "[#1^2, #2, sqrt(#3), #4]",
    "[#1 + #2, #1*#2, (#3 + sqrt(#3^2 - 4*#4))/2, (#3 - sqrt(#3^2 - 4*#4))/2]",
    "[#1 - #2, #1*#2, (sqrt(#3^2 + 4*#4) + #3)/2, (sqrt(#3^2 + 4*#4) - #3)/2]",
    "[#2/#1, #1^2 + #2^2, sqrt(#4/(1 + #3^2)), #3*sqrt(#4/(1 + #3^2))]",
    "[#1, #1^2 + #2^2, #3, sqrt(#4 - #3^2)]",
    "[#2, #1^2 + #2^2, sqrt(#4 - #3^2), #3]",
    "[#1, #2/#1, #3, #3*#4]",
    "[#1, #1*#2, #3, #4/#3]",
    "[1/#2, #1/#2, #4/#3, 1/#3]",
};

typedef struct {
    const Ode *ode;
    Solutions *out;
    Change change;
    bool exchanged; /* for the mean slope */
} Trial;

static bool solve_after_change(void *data) {
    const Trial *trial = data;
    const Ode *ode = trial->ode;
    Change change = trial->change;
    Ode rationalised = *ode;
    rationalised.equation = rationalised_equation(ode);
    Expr f = essential_part(normal(changed_equation(&rationalised, change)), jet(change.u, 1));
    if (printed_size(f) > 2 * printed_size(rationalised.equation) ||
        (find_radical(f, LIST(change.t, change.u)) && !find_radical(rationalised.equation, LIST(ode->x, ode->y)))) {
        return false;
    }
    const Ode *inner = ode_new(ode, f, change.t, change.u);
    Solutions found = {0};
    Solutions carried = {0};
    if (!solve_classically(inner, &found) || !carry_back(&carried, ode, &found, inner, change)) {
        return false;
    }
    for (int i = 0; i < carried.count; i++) {
        add_without_parameter(trial->out, ode, carried.at + i);
    }
    add_envelopes(trial->out, ode);
    NOTE(trial->out, "substitute #1 = #2, #3 = #4", change.t, change.new_t, change.u, change.new_u);
    return true;
}

/* A first integral of y' = (the mean of the roots p) is an unknown in which the second term of F vanishes. */
static bool solve_about_mean_slope(void *data) {
    Trial *trial = data;
    const Ode *ode = trial->ode;
    Poly f;
    if (!slope_polynomial(&f, ode) || f.degree < 2 || rat_is_zero(f.at[trial->exchanged ? 1 : f.degree - 1])) {
        return false;
    }
    Rat mean = trial->exchanged ? rat_scale(rat_div(f.at[0], f.at[1]), -f.degree, 1)
                                : rat_scale(rat_div(f.at[f.degree - 1], f.at[f.degree]), -1, f.degree);
    const Ode *guide = ode_new(ode, sub(jet(ode->y, 1), rat_expr(mean)), ode->x, ode->y);
    Expr kept = trial->exchanged ? ode->y : ode->x;
    Expr replaced = trial->exchanged ? ode->x : ode->y;
    Solutions found = {0};
    Expr invariant = solve_classically(guide, &found) ? first_integral_of(found.at, guide) : NULL;
    Change *change = &trial->change;
    List roots = invariant ? closed_roots(sub(invariant, change->u), replaced) : (List){0};
    if (roots.count == 0) {
        return false;
    }
    Expr value = subs(roots.at[0], kept, change->t);
    *change = (Change){change->t, change->u, trial->exchanged ? value : change->t, trial->exchanged ? change->t : value,
                       kept,      invariant};
    return solve_after_change(trial);
}

bool solve_by_point_change(const Ode *ode, Solutions *out) {
    enum { MEANS = 2, CHANGES = sizeof POINT_CHANGES / sizeof *POINT_CHANGES };
    Expr t = dummy_named(ode->cx, "t");
    Expr u = dummy_named(ode->cx, "u");
    for (int i = 0; i < MEANS + CHANGES; i++) {
        Trial trial = {ode, out, {.t = t, .u = u}, i == 1};
        if (i >= MEANS) {
            const Expr *parts = FORMULA(POINT_CHANGES[i - MEANS], ode->x, ode->y, t, u)->args;
            trial.change = (Change){t, u, parts[2], parts[3], parts[0], parts[1]};
        }
        *out = (Solutions){0};
        if (attempt(ode->cx, WORK_MS(100), i < MEANS ? solve_about_mean_slope : solve_after_change, &trial)) {
            return true;
        }
    }
    return false;
}
