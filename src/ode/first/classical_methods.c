#include "ode/first/first.h"

const Method FIRST_CLASSICAL_METHODS[] = {
    {"quadrature", 10, 500, fits_quadrature, solve_quadrature},
    {"linear", 20, 500, fits_first_linear, solve_first_linear},
    {"separable", 24, 500, is_first_order_solved, solve_separable},
    {"bernoulli", 26, 500, is_first_order_solved, solve_bernoulli},
    {"exact", 30, 500, is_first_order_solved, solve_exact},
    {"inverse-linear", 34, 500, is_first_order_solved, solve_inverse_linear},
    {"integrating-factor", 70, 500, is_first_order_solved, solve_integrating_factor},
    {0},
};
