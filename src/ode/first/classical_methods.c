#include "ode/first/first.h"

const Method FIRST_CLASSICAL_METHODS[] = {
    {"quadrature", 10, 500, fits_quadrature, solve_quadrature},
    {"linear", 20, 500, fits_first_linear, solve_first_linear},
    {0},
};
