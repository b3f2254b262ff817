#include "ode/linear/linear.h"

static bool is_higher_linear(const Ode *ode) { return ode->is_linear && ode->order >= 2; }

static bool is_forced(const Ode *ode) { return is_higher_linear(ode) && !is_0(ode->forcing); }

const Method LINEAR_OPERATOR_METHODS[] = {
    {"constant-coefficients", 30, 2000, is_higher_linear, solve_constant_coefficients},
    {"euler", 35, 2000, is_higher_linear, solve_euler},
    {"variation-of-parameters", 70, 4000, is_forced, solve_by_variation},
    {0},
};
