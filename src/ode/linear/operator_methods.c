#include "ode/linear/linear.h"

static bool is_higher_linear(const Ode *ode) { return ode->is_linear && ode->order >= 2; }

static bool is_forced(const Ode *ode) { return is_higher_linear(ode) && !is_0(ode->forcing); }

static bool is_free(const Ode *ode) { return is_higher_linear(ode) && is_0(ode->forcing); }

static bool is_free_second_order(const Ode *ode) { return is_free(ode) && ode->order == 2; }

static bool is_above_second_order(const Ode *ode) { return ode->is_linear && ode->order > 2; }

static bool is_free_above_second_order(const Ode *ode) { return is_free(ode) && ode->order > 2; }

static bool is_free_fourth_order(const Ode *ode) { return is_free(ode) && ode->order == 4; }

static bool is_free_above_third_order(const Ode *ode) { return is_free(ode) && ode->order > 3; }

const Method LINEAR_OPERATOR_METHODS[] = {
    {"steps-and-impulses", 8, 2000, fits_switched, solve_switched},
    {"constant-coefficients", 30, 2000, is_higher_linear, solve_constant_coefficients},
    {"euler", 35, 2000, is_higher_linear, solve_euler},
    {"linear-missing-unknown", 45, 2000, is_higher_linear, solve_missing_unknown},
    {"linear-exact", 50, 2000, is_higher_linear, solve_exact_linear},
    {"exponential-factor", 100, 1000, is_free, solve_by_exponential_factor},
    {"rational-factor", 102, 1000, is_higher_linear, solve_by_rational_factor},
    {"exponential-solutions", 105, 2000, is_above_second_order, solve_by_exponential_solutions},
    {"variation-of-parameters", 108, 4000, is_forced, solve_by_variation},
    {"symmetric-power", 110, 1000, is_free_above_second_order, solve_symmetric_power},
    {"symmetric-product", 112, 1000, is_free_fourth_order, solve_symmetric_product},
    {"kovacic", 150, 600, is_free_second_order, solve_kovacic},
    {"trial-solutions", 345, 1000, is_free, solve_by_trial_solutions},
    {"factorisation", 350, 1500, is_free_above_third_order, solve_by_factorisation},
    {"series", 999, 5000, fits_series, solve_by_series},
    {0},
};
