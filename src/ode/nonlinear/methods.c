#include "ode/nonlinear/nonlinear.h"

static bool is_nonlinear(const Ode *ode) { return !ode->is_system && ode->order >= 2 && !ode->is_linear; }

static bool is_solved(const Ode *ode) { return is_nonlinear(ode) && ode->solved; }

static bool is_unsolved(const Ode *ode) { return is_nonlinear(ode) && !ode->solved; }

static bool is_solved_second_order(const Ode *ode) { return is_solved(ode) && ode->order == 2; }

const Method NONLINEAR_METHODS[] = {
    {"factored-equation", 12, 4000, is_nonlinear, solve_factors},
    {"missing-y", 20, 2000, is_nonlinear, solve_missing_y},
    {"trajectory", 22, 1500, is_solved_second_order, solve_trajectory},
    {"energy", 40, 1000, is_solved_second_order, solve_energy},
    {"raised-order", 44, 1000, is_unsolved, solve_by_raising_order},
    {"missing-x", 50, 1500, is_nonlinear, solve_missing_x},
    {"highest-derivative-roots", 340, 2000, is_unsolved, solve_each_root},
    {0},
};
