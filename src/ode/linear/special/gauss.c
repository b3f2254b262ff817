/* An equation with three singular points, all regular, is Gauss's after the Moebius map that sends them to
 * 0, 1 and infinity (Riemann; DLMF 15.11). A power of x - c may come first, as in Chan and Cheb-Terrab,
 * "Non-Liouvillian solutions for second order linear ODEs" (2004). */
#include "ode/linear/special/gauss.h"

#include "ode/linear/special/frame.h"

#include "ode/linear/special/special.h"

bool find_moebius_model(Gauss *model, const NormalForm *form) {
    NormalForm split;
    if (form->points != 3 || !split_places(&split, form)) {
        return false;
    }
    const Singularity *at = split.places;
    *model = (Gauss){moebius_map(at, at + 1, at + 2, form->x),
                     {neat_root(at[0].spread), neat_root(at[1].spread), neat_root(at[2].spread)}};
    return true;
}

static bool find_model_in_power(Gauss *model, const NormalForm *form) {
    Frame frame;
    if (!frame_deflated(&frame, frame_of_form(form))) {
        return false;
    }
    NormalForm inner = form_of_frame(&frame);
    if (!find_moebius_model(model, &inner)) {
        return false;
    }
    model->map = rat_subs(model->map, inner.x, frame.map);
    return true;
}

Rat gauss_invariant(const Gauss *model, Expr x) {
    const Expr *d = model->differences;
    Rat ratio = rat_div(model->map, rat_add_si(model->map, -1));
    Poly potential = poly_new(x->cx, 2);
    potential.at[0] = rat(FORMULA("#1^2/4", d[0]));
    potential.at[1] = rat(FORMULA("(#3^2 - #1^2 - #2^2 + 1)/4", d[0], d[1], d[2]));
    potential.at[2] = rat(FORMULA("(#1^2 - 1)/4", d[1]));
    return invariant_for(poly_at(potential, ratio), rat_pow(logarithmic_derivative(model->map, x), 2), x);
}

typedef struct {
    const NormalForm *form;
    Gauss *model;
} Covering;

static bool search_covering(void *data) {
    Covering *covering = data;
    return covering->form->points > 3 && find_covering(covering->model, covering->form);
}

bool fits_gauss(const Ode *ode) {
    Census census = is_linear_homogeneous(ode) && ode->order == 2 ? census_of(ode) : (Census){0};
    return census.points >= 3 && !census.irregular_points;
}

bool solve_gauss(const Ode *ode, Solutions *out) {
    NormalForm form;
    Gauss model;
    normal_form_of(&form, ode);
    if (find_moebius_model(&model, &form) || find_model_in_power(&model, &form) ||
        attempt(ode->cx, WORK_MS(40), search_covering, &(Covering){&form, &model})) {
        return add_choice(out, ode, name_gauss(&form, &model));
    }
    Choice choice = {.x = ode->x};
    return find_gauged_model(&choice, &form) && add_choice(out, ode, choice);
}
