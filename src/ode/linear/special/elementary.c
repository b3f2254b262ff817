/* Equations that a factor or a Moebius map turns into one with constant coefficients, or into Euler's. */
#include "ode/linear/special/choice.h"
#include "ode/linear/special/frame.h"
#include "ode/linear/special/special.h"
#include "ode/linear/special/substitution.h"

static bool solve_frame(const Ode *ode, Solutions *out, Frame frame) {
    Substitution s = {.x = ode->x, .t = frame.inner.x, .value = neat_rat(frame.map)};
    return solve_in_new_variable(ode, out, frame.inner, &s, rat_expr(frame.rate));
}

/* Whether the coefficients of a normal form fall off fast enough for infinity to be no singular point. */
static bool is_ordinary_at_infinity(Operator reduced) {
    Expr t = dummy(reduced.x->cx);
    Frame frame = frame_reduced(frame_of(operator_change_variable(reduced, t, rat(inv(t)))));
    for (int k = 0; k < reduced.order; k++) {
        if (rat_is_zero(rat_subs(rat_denom(frame.inner.at[k]), t, rat_si(t->cx, 0)))) {
            return false;
        }
    }
    return true;
}

/* With one singular point the equation may have constant coefficients, and with two it may be Euler's. */
bool solve_by_moebius_map(const Ode *ode, Solutions *out) {
    Frame frame = frame_of(operator_of_ode(ode));
    if (!operator_is_rational(frame.inner)) {
        return false;
    }
    frame = frame_reduced(frame);
    int count = 0;
    const Place *places = places_of(frame.inner, &count);
    if (count < 2 || count > 3 || places[0].degree > 1 || places[count - 2].degree > 1 ||
        !is_ordinary_at_infinity(frame.inner)) {
        return false;
    }
    const Place *zero = count == 2 ? places + 1 : places;
    return solve_frame(ode, out, frame_reduced(frame_moved(frame, zero, places + count - 2)));
}

static bool has_constant_or_euler_form(Operator a) {
    bool is_constant = true;
    bool is_euler = true;
    for (int k = 0; k < a.order; k++) {
        is_constant = is_constant && !rat_depends(a.at[k], a.x);
        is_euler = is_euler && !rat_depends(rat_mul(a.at[k], rat_pow(rat(a.x), a.order - k)), a.x);
    }
    return is_constant || is_euler;
}

/* The normal form has constant coefficients or is Euler's. */
bool solve_by_normal_form(const Ode *ode, Solutions *out) {
    Frame frame = frame_of(operator_of_ode(ode));
    if (!rat_depends(frame.inner.at[ode->order - 1], ode->x)) {
        return false;
    }
    frame = frame_reduced(frame);
    Expr rate = quo(ode->coefficients.at[ode->order - 1], mul_si(ode->leading, -ode->order));
    return has_constant_or_euler_form(frame.inner) && solve_in_new_variable(ode, out, frame.inner, NULL, rate);
}
