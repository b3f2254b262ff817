#include "ode/linear/special/special.h"

static bool fits_second_order(const Ode *ode) { return is_linear_homogeneous(ode) && ode->order == 2; }

const Method LINEAR_SPECIAL_METHODS[] = {
    {"confluent-hypergeometric", 200, 150, fits_second_order, solve_confluent},
    {"hypergeometric", 205, 300, fits_second_order, solve_gauss},
    {0},
};
