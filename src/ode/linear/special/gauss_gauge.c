/* Gauss's equation behind a gauge transformation. That adds apparent singular points and shifts the exponent
 * differences by integers, so the other singular points still give the map. */
#include "algebra/simplify.h"
#include "ode/linear/special/frame.h"
#include "ode/linear/special/gauge.h"
#include "ode/linear/special/gauss.h"

enum { HIGHEST_POWER = 4 };

static NormalForm without_apparent_points(const NormalForm *form) {
    NormalForm essential = *form;
    essential.places = NEW(form->cx, Singularity, form->count);
    essential.count = 0;
    for (const Singularity *place = form->places; place < form->places + form->count; place++) {
        if (is_apparent(form, place)) {
            essential.points -= place->degree;
        } else {
            essential.places[essential.count++] = *place;
        }
    }
    return essential;
}

/* Of the shifts of the differences below, only the parity of the sum matters. */
static bool try_both_parities(Choice *choice, const NormalForm *form, Gauss model) {
    Expr *shifted = model.differences + 2;
    while (shifted > model.differences && rat_has_relations(rat(*shifted))) {
        shifted--;
    }
    for (int parity = 0; parity < 2; parity++) {
        Gauge gauge;
        *shifted = shorter(add_si(*shifted, -parity), add_si(*shifted, parity));
        *shifted = number_sign(*shifted) < 0 ? neg(*shifted) : *shifted;
        if (find_gauge(&gauge, form, gauss_invariant(&model, form->x))) {
            *choice = gauged(name_gauss(&gauge.source, &model), &gauge);
            return true;
        }
    }
    return false;
}

/* Three essential points in the variable of the frame. */
static bool try_frame(Choice *choice, const NormalForm *form, const Frame *frame) {
    NormalForm inner = frame->inner.x == form->x ? *form : form_of_frame(frame);
    NormalForm essential = without_apparent_points(&inner);
    Gauss model;
    if (essential.points == inner.points || !find_moebius_model(&model, &essential)) {
        return false;
    }
    model.map = rat_subs(model.map, inner.x, frame->map);
    return try_both_parities(choice, form, model);
}

static bool are_congruent(Expr a, Expr b) { return is_integer(normal(sub(a, b))) || is_integer(normal(add(a, b))); }

/* The map c*M^k that sends two essential points to 0 and infinity, and all k others to 1. */
static bool power_model(Gauss *model, const NormalForm *essential, const Singularity *zero, const Singularity *pole) {
    Rat x = rat(essential->x);
    Rat others = rat_si(essential->cx, 1);
    Expr shared = NULL;
    for (const Singularity *place = essential->places; place < essential->places + essential->count; place++) {
        if (place != zero && place != pole) {
            if (!place->spread || (shared && !are_congruent(shared, neat_root(place->spread)))) {
                return false;
            }
            shared = neat_root(place->spread);
            others = rat_mul(others, poly_at(place->polynomial, x));
        }
    }
    int k = essential->points - 2;
    Rat powers[] = {rat_pow(poly_at(zero->polynomial, x), k), rat_pow(poly_at(pole->polynomial, x), k)};
    Rat *c = express_in(powers, 2, others, LIST(essential->x));
    if (c) {
        *model = (Gauss){rat_neg(rat_div(rat_mul(c[0], powers[0]), rat_mul(c[1], powers[1]))),
                         {neat_root(zero->spread), shared, neat_root(pole->spread)}};
    }
    return c;
}

/* A shift by an integer above is one by a multiple of 1/k below. */
static bool try_power(Choice *choice, const NormalForm *form, Gauss above, int k) {
    for (int shifts = 0; shifts < k * k; shifts++) {
        Gauss model = above;
        model.differences[0] = scale(add_si(above.differences[0], shifts % k), 1, k);
        model.differences[2] = scale(add_si(above.differences[2], shifts / k), 1, k);
        if (try_both_parities(choice, form, model)) {
            return true;
        }
    }
    return false;
}

static bool try_powers(Choice *choice, const NormalForm *form) {
    NormalForm essential = without_apparent_points(form);
    int k = essential.points - 2;
    const Singularity *end = essential.places + (k >= 2 && k <= HIGHEST_POWER ? essential.count : 0);
    for (const Singularity *zero = essential.places; zero < end; zero++) {
        for (const Singularity *pole = zero + 1; pole < end && zero->degree == 1; pole++) {
            Gauss model;
            if (pole->degree == 1 && power_model(&model, &essential, zero, pole) && try_power(choice, form, model, k)) {
                return true;
            }
        }
    }
    return false;
}

bool find_gauged_model(Choice *choice, const NormalForm *form) {
    Frame frame = frame_of_form(form);
    return try_frame(choice, form, &frame) || (frame_deflated(&frame, frame) && try_frame(choice, form, &frame)) ||
           try_powers(choice, form);
}
