#include "ode/first/first.h"

const Method FIRST_CLASSICAL_METHODS[] = {
    {"quadrature", 10, 500, fits_quadrature, solve_quadrature},
    {"linear", 20, 500, fits_first_linear, solve_first_linear},
    {"separable", 24, 500, is_first_order_solved, solve_separable},
    {"bernoulli", 26, 500, is_first_order_solved, solve_bernoulli},
    {"exact", 30, 500, is_first_order_solved, solve_exact},
    {"inverse-linear", 34, 500, is_first_order_solved, solve_inverse_linear},
    {"linear-argument", 36, 500, is_first_order_solved, solve_linear_argument},
    {"riccati-particular", 38, 500, is_first_order_solved, solve_riccati_particular},
    {"homogeneous", 60, 500, is_first_order_solved, solve_homogeneous},
    {"linear-fraction", 62, 500, is_first_order_solved, solve_linear_fraction},
    {"generalised-homogeneous", 64, 500, is_first_order_solved, solve_generalised_homogeneous},
    {"integrating-factor", 70, 500, is_first_order_solved, solve_integrating_factor},
    {"riccati", 80, 2000, is_first_order_solved, solve_riccati},
    {"inverse-riccati", 82, 2000, is_first_order_solved, solve_inverse_riccati},
    {0},
};
