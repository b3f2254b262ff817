/* An equation with three singular points, all regular, is Gauss's after the Moebius map that sends them to
 * 0, 1 and infinity (Riemann; DLMF 15.11). */
#include "ode/linear/special/gauss.h"

#include "ode/linear/special/choice.h"
#include "ode/linear/special/special.h"

bool solve_gauss(const Ode *ode, Solutions *out) {
    NormalForm form;
    NormalForm split;
    if (!normal_form_of(&form, ode) || form.irregular_points || form.points != 3 || !split_places(&split, &form)) {
        return false;
    }
    const Place *at = split.places;
    Gauss model = {moebius_map(at, at + 1, at + 2, ode->x),
                   {neat_root(at[0].spread), neat_root(at[1].spread), neat_root(at[2].spread)}};
    List basis = gauss_basis(&form, &model);
    return basis.count && add_basis(out, ode, basis, ode->cx->zero);
}
