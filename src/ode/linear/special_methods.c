#include "ode/linear/special/special.h"

static bool fits_second_order(const Ode *ode) { return is_linear_homogeneous(ode) && ode->order == 2; }
static bool fits_higher_order(const Ode *ode) { return is_linear_homogeneous(ode) && ode->order > 2; }
static bool fits_any_order(const Ode *ode) { return is_linear_homogeneous(ode) && ode->order > 1; }

const Method LINEAR_SPECIAL_METHODS[] = {

    {"liouville-transformation", 140, 200, fits_any_order, solve_by_liouville},
    {"chebyshev", 142, 100, fits_gauss, solve_chebyshev},
    {"halphen-transformation", 145, 200, fits_higher_order, solve_by_halphen},
    {"confluent-hypergeometric", 200, 300, fits_second_order, solve_confluent},
    {"hypergeometric", 205, 300, fits_gauss, solve_gauss},
    {"generalised-hypergeometric", 210, 200, fits_higher_order, solve_generalised_hypergeometric},
    {"mathieu", 280, 50, fits_mathieu, solve_mathieu},
    {"spheroidal", 285, 50, fits_spheroidal, solve_spheroidal},
    {"change-of-variable", 300, 1500, fits_any_order, solve_by_change_of_variable},
    {"kummer-transformation", 310, 500, fits_second_order, solve_by_kummer_transformation},
    {"heun", 490, 300, fits_heun, solve_heun},
    {0},
};
