#include "ode/systems/linear_forms.h"
#include "ode/systems/systems.h"

static bool is_system(const Ode *ode) { return ode->is_system; }

static bool is_square(const Ode *ode) { return ode->is_system && ode->equations.count == ode->unknowns.count; }

static bool is_nonlinear_square(const Ode *ode) {
    List all = {0};
    List rest;
    Matrix m;
    for (int i = 0; i < ode->unknowns.count && is_square(ode); i++) {
        push_all(&all, jets(ode->unknowns.at[i], ode->orders[i]));
    }
    return all.count > 0 && !read_linear(&m, &rest, ode->equations, all);
}

static bool is_first_order_square(const Ode *ode) {
    for (int i = 0; i < ode->unknowns.count; i++) {
        if (ode->orders[i] != 1) {
            return false;
        }
    }
    return is_square(ode);
}

static bool is_nonlinear_first_order(const Ode *ode) { return is_first_order_square(ode) && is_nonlinear_square(ode); }

const Method SYSTEM_METHODS[] = {
    {"constant-system", 20, 60000, is_system, solve_constant_system},
    {"balance", 25, 2000, is_nonlinear_first_order, solve_by_balance},
    {"triangular-system", 30, 3000, is_square, solve_triangular_system},
    {"commuting-system", 40, 1000, is_system, solve_commuting_system},
    {"moving-frame", 45, 300, is_system, solve_in_moving_frame},
    {"clairaut-system", 50, 100, is_nonlinear_first_order, solve_clairaut_system},
    {"polar-system", 55, 500, is_nonlinear_first_order, solve_polar_system},
    {"euler-top", 60, 50, is_nonlinear_first_order, solve_euler_top},
    {"projective-riccati", 62, 500, is_nonlinear_first_order, solve_projective_riccati},
    {"central-force", 65, 500, is_nonlinear_square, solve_central_force},
    {"higher-order-form", 70, 2000, is_nonlinear_square, solve_in_higher_order},
    {"closed-combination", 75, 1000, is_nonlinear_first_order, solve_by_combination},
    {"circular-pair", 77, 1000, is_nonlinear_first_order, solve_by_angle_on_circle},
    {"ignorable-coordinate", 80, 1000, is_nonlinear_square, solve_with_ignorable},
    {"uncoupling", 300, 1500, is_system, solve_by_uncoupling},
    {"system-velocities", 305, 1000, is_nonlinear_square, solve_for_velocities},
    {"system-branches", 310, 1000, is_nonlinear_square, solve_for_derivatives},
    {"first-integrals", 320, 1000, is_nonlinear_first_order, solve_by_first_integrals},
    {"time-change", 325, 500, is_nonlinear_first_order, solve_in_own_time},
    {"orbits", 330, 1000, is_nonlinear_first_order, solve_by_orbits},
    {"elimination", 340, 600, is_nonlinear_square, solve_by_elimination},
    {0},
};
