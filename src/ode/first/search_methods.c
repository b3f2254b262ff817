#include "ode/first/search/search.h"

const Method FIRST_SEARCH_METHODS[] = {
    {"separating-argument", 63, 500, is_first_order_solved, solve_separating_argument},
    {"jacobi", 65, 500, is_first_order_solved, solve_jacobi},
    {"chini", 65, 500, is_first_order_solved, solve_chini},
    {"abel", 66, 500, is_first_order_solved, solve_abel},
    {"linear-symmetry", 67, 500, is_first_order_solved, solve_linear_symmetry},

    {"fibre-symmetry", 69, 500, is_first_order_solved, solve_fibre_symmetry},
    {"abel-second-kind", 68, 500, is_first_order_solved, solve_abel_second_kind},
    {"sum-symmetry", 140, 400, is_first_order_solved, solve_sum_symmetry},
    {"structural-change", 310, 600, is_first_order_solved, solve_structural_change},
    {"abel-inverse", 320, 600, is_first_order_solved, solve_abel_inverse},
    {"polynomial-symmetry", 500, 400, is_first_order_solved, solve_polynomial_symmetry},
    {"polynomial-multiplier", 510, 400, is_first_order_solved, solve_polynomial_multiplier},
    {"darboux", 520, 400, is_first_order_solved, solve_darboux},
    {"abel-invariants", 530, 150, is_first_order_solved, solve_abel_invariants},
    {"kernel-change", 540, 100, is_first_order_solved, solve_kernel_change},
    {0},
};
