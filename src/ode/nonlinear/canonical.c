/* A symmetry has an invariant u and a coordinate s that it shifts, so the equation in u and s does not hold s. Points
 * are named by u and one old coordinate z, which then drops out; so s need not be inverted.
 * Source: Olver, Applications of Lie Groups to Differential Equations, section 2.5. */
#include "ode/nonlinear/canonical.h"

#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "ode/first/change.h"
#include "ode/first/plane.h"
#include "ode/first/search/symmetry.h"
#include "ode/nonlinear/stages.h"

typedef struct {
    Expr u, s, z;
    Expr x, y, shift;       /* in u and z */
    Expr variable, unknown; /* s and u; the other way round where u is x itself */
} Coordinates;

static bool name_points(Coordinates *c, const Ode *ode, Canonical canonical) {
    Expr level = sub(canonical.invariant, c->u);
    List for_y = closed_roots(level, ode->y);
    List for_x = for_y.count == 1 ? (List){0} : closed_roots(level, ode->x);
    bool keeps_x = for_y.count > 0 && for_x.count != 1;
    if (!keeps_x && !for_x.count) {
        return false;
    }
    c->x = keeps_x ? c->z : subs(for_x.at[0], ode->y, c->z);
    c->y = keeps_x ? subs(for_y.at[for_y.count - 1], ode->x, c->z) : c->z;
    c->shift = expand_positive(tidy(subs_all(canonical.shift, LIST(ode->x, ode->y), LIST(c->x, c->y))));
    return depends(c->shift, c->z);
}

/* The derivative by the new variable. */
static Expr rate_of(Expr e, const Coordinates *c) {
    Expr drift = total_derivative(sub(c->s, c->shift), c->variable, LIST(c->unknown));
    Expr z_rate = quo(drift, tidy(diff(c->shift, c->z)));
    return add(total_derivative(e, c->variable, LIST(c->unknown)), mul(z_rate, diff(e, c->z)));
}

/* The new equation, without z; or NULL. */
static Expr translated_equation(const Ode *ode, const Coordinates *c) {
    Expr speed = tidy(rate_of(c->x, c));
    List from = jets(ode->y, ode->order);
    List to = list_copy(LIST(c->y));
    for (int k = 1; k <= ode->order; k++) {
        push(&to, tidy(quo(rate_of(to.at[k - 1], c), speed)));
    }
    Expr highest = jet(c->unknown, ode->order);
    Expr top = to.at[ode->order];
    push(&from, ode->x);
    push(&to, c->x);
    if (!ode->solved) {
        return try_subs(subs_all(ode->equation, from, to), c->z, ode->cx->one);
    }
    Expr value = quo(sub(subs_all(ode->solved, from, to), subs(top, highest, ode->cx->zero)), diff(top, highest));
    value = FREED_OF(value, c->z);
    return value ? sub(highest, tidy(value)) : NULL;
}

static Change change_of(const Ode *ode, const Coordinates *c, Canonical canonical) {
    bool is_timed = c->variable == c->s;
    Change change = {.t = c->variable,
                     .u = c->unknown,
                     .new_t = is_timed ? canonical.shift : canonical.invariant,
                     .new_u = is_timed ? canonical.invariant : canonical.shift};
    List roots = closed_roots(sub(c->shift, c->s), c->z);
    if (roots.count == 1) {
        Expr point = expand_positive(subs(tuple(ode->cx, LIST(c->x, c->y)), c->z, roots.at[0]));
        change.old_x = point->args[0];
        change.old_y = point->args[1];
    }
    return change;
}

bool reduce_by_symmetry(Solutions *out, const Ode *ode, Expr xi, Expr eta) {
    Context *cx = ode->cx;
    Canonical canonical;
    Coordinates c = {.u = dummy_named(cx, "u")};
    c.s = dummy_named(cx, "s");
    c.z = dummy(cx);
    c.variable = is_0(xi) ? c.u : c.s;
    c.unknown = is_0(xi) ? c.s : c.u;
    if (!canonical_coordinates(&canonical, ode, xi, eta, ode->x, ode->y) || !name_points(&c, ode, canonical)) {
        return false;
    }
    Expr equation = translated_equation(ode, &c);
    if (!equation || !solve_changed(out, ode, equation, change_of(ode, &c, canonical))) {
        return false;
    }
    NOTE(out, "symmetry (#1)*d/d#2 + (#3)*d/d#4", xi, ode->x, eta, ode->y);
    return true;
}
