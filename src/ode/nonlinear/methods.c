#include <string.h>

#include "ode/nonlinear/nonlinear.h"
#include "ode/nonlinear/stages.h"

static bool is_nonlinear(const Ode *ode) { return !ode->is_system && ode->order >= 2 && !ode->is_linear; }

/* Repeated total derivatives grow too fast for higher orders. */
static bool is_moderate(const Ode *ode) { return is_nonlinear(ode) && ode->order <= 8; }

static bool is_solved(const Ode *ode) { return is_moderate(ode) && ode->solved; }

static bool is_unsolved(const Ode *ode) { return is_nonlinear(ode) && !ode->solved; }

static bool is_solved_second_order(const Ode *ode) { return is_solved(ode) && ode->order == 2; }

/* Whether the problem is another one in new coordinates, which have no other symmetries or integrals to find. */
static bool is_transformed(const Ode *ode) {
    static const char *const CHANGES[] = {"homogeneous-in-y", "affine-symmetry", "point-symmetry", "symmetry-pair",
                                          "exchange"};
    const Ode *parent = ode->parent;
    for (size_t i = 0; i < sizeof CHANGES / sizeof CHANGES[0] && parent && parent->running; i++) {
        if (parent->order == ode->order && strcmp(parent->running, CHANGES[i]) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_untried(const Ode *ode) { return is_moderate(ode) && !is_transformed(ode) && !was_linearised(ode); }

static bool is_untried_solved(const Ode *ode) { return is_untried(ode) && ode->solved; }

static bool is_untried_second_order(const Ode *ode) { return is_untried_solved(ode) && ode->order == 2; }

const Method NONLINEAR_METHODS[] = {
    {"factored-equation", 12, 4000, is_nonlinear, solve_factors},
    {"missing-y", 20, 2000, is_nonlinear, solve_missing_y},
    {"trajectory", 22, 1500, is_solved_second_order, solve_trajectory},
    {"singular-start", 47, 300, is_solved_second_order, solve_from_singular_point},
    {"liouville", 30, 500, is_solved_second_order, solve_liouville},
    {"linearising-unknown", 32, 1500, is_solved, solve_by_linearising_unknown},
    {"riccati-chain", 34, 1500, is_solved, solve_riccati_chain},
    {"ermakov-pinney", 36, 1000, is_solved_second_order, solve_ermakov},
    {"energy", 40, 1000, is_solved_second_order, solve_energy},
    {"raised-order", 44, 100, is_unsolved, solve_by_raising_order},
    {"total-derivative", 46, 1000, is_solved, solve_total_derivative},
    {"homogeneous-in-y", 48, 1000, is_untried, solve_by_scaling},
    {"symmetry-pair", 49, 1000, is_untried_solved, solve_by_symmetry_pair},
    {"missing-x", 50, 1500, is_moderate, solve_missing_x},
    {"exchange", 60, 1000, is_untried_solved, solve_by_exchange},
    {"lie-linearisation", 200, 700, is_untried_second_order, solve_by_lie_linearisation},
    {"affine-symmetry", 300, 1500, is_untried, solve_by_affine_symmetry},
    {"legendre-transformation", 310, 700, is_untried_second_order, solve_by_legendre_transformation},
    {"two-variable-factor", 320, 1000, is_untried_second_order, solve_by_two_variable_factor},
    {"dominant-balance", 330, 400, is_untried_second_order, solve_by_dominant_balance},
    {"highest-derivative-roots", 340, 2000, is_unsolved, solve_each_root},
    {"point-symmetry", 500, 1500, is_untried_solved, solve_by_point_symmetry},
    {"polynomial-factor", 510, 1000, is_untried_solved, solve_by_polynomial_factor},
    {0},
};
