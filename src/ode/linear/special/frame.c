#include "ode/linear/special/frame.h"

#include <flint/ulong_extras.h>

Frame frame_of(Operator a) { return (Frame){a.x, operator_monic(a), rat(a.x), rat_si(a.x->cx, 0)}; }

Rat frame_rate(const Frame *frame, Rat inner_rate) {
    if (rat_is_zero(inner_rate)) {
        return frame->rate;
    }
    Rat moved = frame->inner.x == frame->x ? inner_rate : rat_subs(inner_rate, frame->inner.x, frame->map);
    return rat_add(frame->rate, rat_mul(moved, rat_diff(frame->map, frame->x)));
}

Frame frame_twisted(Frame frame, Rat rate) {
    if (!rat_is_zero(rate)) {
        frame.rate = frame_rate(&frame, rate);
        frame.inner = operator_twist(frame.inner, rate);
    }
    return frame;
}

Frame frame_reduced(Frame frame) {
    return frame_twisted(frame, rat_scale(frame.inner.at[frame.inner.order - 1], -1, frame.inner.order));
}

Frame frame_moved(Frame frame, const Singularity *zero, const Singularity *pole) {
    Expr old = frame.inner.x;
    if (is_at_infinity(pole) && rat_is_zero(position_of(zero))) {
        return frame;
    }
    Expr t = dummy_named(old->cx, "t");
    Poly above = zero->polynomial;
    Poly below = pole->polynomial;
    Rat inverse = rat_div(rat_sub(above.at[0], rat_mul(below.at[0], rat(t))),
                          rat_sub(rat_mul(poly_coefficient(below, 1), rat(t)), poly_coefficient(above, 1)));
    frame.inner = operator_monic(operator_change_variable(frame.inner, t, inverse));
    frame.map = rat_div(poly_at(above, frame.map), poly_at(below, frame.map));
    return frame;
}

/* A centre of rotation is the mean of the poles, and of the zeros, of each coefficient. */
static Rat centre_of(Operator a) {
    for (int k = a.order - 1; k >= 0; k--) {
        Poly sides[2];
        poly_fraction(sides + 1, sides, a.at[k], a.x);
        for (Poly *p = sides; p < sides + 2; p++) {
            if (p->degree > 0) {
                return rat_scale(rat_div(p->at[p->degree - 1], poly_lead(*p)), -1, p->degree);
            }
        }
    }
    return rat_si(a.x->cx, 0);
}

static ulong narrowed_stride(ulong stride, Poly p, int origin) {
    for (int i = 0; i <= p.degree; i++) {
        stride = rat_is_zero(p.at[i]) ? stride : n_gcd(stride, (ulong)FLINT_ABS(i - origin));
    }
    return stride;
}

/* The sum of p[i]*t^((i - origin)/stride). */
static Rat deflate(Poly p, int origin, slong stride, Expr t) {
    Rat sum = rat_si(p.cx, 0);
    for (int i = 0; i <= p.degree; i++) {
        sum = rat_is_zero(p.at[i]) ? sum : rat_add(sum, rat_mul(p.at[i], rat_pow(rat(t), (i - origin) / stride)));
    }
    return sum;
}

bool frame_deflated(Frame *result, Frame frame) {
    Operator a = frame.inner;
    Context *cx = a.x->cx;
    Rat centre = centre_of(a);
    Poly *above = NEW(cx, Poly, a.order + 1);
    Poly *below = NEW(cx, Poly, a.order + 1);
    ulong stride = 0;
    for (int k = a.order; k >= 0 && stride != 1; k--) {
        poly_fraction(above + k, below + k, a.at[k], a.x);
        above[k] = poly_shift(above[k], centre);
        below[k] = poly_shift(below[k], centre);
        stride = narrowed_stride(stride, below[k], below[k].degree);
        stride = narrowed_stride(stride, above[k], below[k].degree - (a.order - k));
    }
    if (stride < 2) {
        return false;
    }
    /* s^k (d/ds)^k is the product of stride*t*(d/dt) - j over j < k. */
    Expr t = dummy_named(cx, "t");
    Operator falling = operator_monomial(rat_si(cx, 1), 0, t);
    Operator sum = operator_new(t, -1);
    for (int k = 0; k <= a.order; k++) {
        Rat coefficient = rat_div(deflate(above[k], below[k].degree - (a.order - k), (slong)stride, t),
                                  deflate(below[k], below[k].degree, (slong)stride, t));
        sum = operator_add(sum, operator_scale(falling, coefficient));
        falling = operator_mul(operator_of(LIST(integer(cx, -k), mul_si(t, (slong)stride)), t), falling);
    }
    *result = (Frame){frame.x, operator_monic(sum), rat_pow(rat_sub(frame.map, centre), (slong)stride), frame.rate};
    return true;
}

Frame frame_of_form(const NormalForm *form) {
    Frame frame = frame_of(operator_monomial(rat_si(form->cx, 1), 2, form->x));
    frame.inner.at[0] = rat_neg(form->r);
    frame.rate = rat_scale(form->p, -1, 2);
    return frame;
}

NormalForm form_of_frame(const Frame *frame) {
    Operator a = frame->inner;
    return normal_form_from(a.at[1], invariant_of(a.at[1], a.at[0], a.x), a.x);
}

Singularity *places_of(Operator a, int *count) {
    Poly leading;
    poly_of(&leading, operator_primitive(a).at[a.order], a.x);
    PolyFactors factors = poly_factor(leading);
    Singularity *places = NEW(a.x->cx, Singularity, factors.count + 1);
    for (int i = 0; i < factors.count; i++) {
        places[i] = (Singularity){.polynomial = factors.at[i], .degree = factors.at[i].degree};
    }
    places[factors.count] = (Singularity){.polynomial = poly_monomial(rat_si(a.x->cx, 1), 0), .degree = 1};
    *count = factors.count + 1;
    return places;
}
