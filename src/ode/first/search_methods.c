#include "ode/first/search/search.h"

const Method FIRST_SEARCH_METHODS[] = {
    {"separating-argument", 65, 500, is_first_order_solved, solve_separating_argument},
    {"chini", 66, 500, is_first_order_solved, solve_chini},
    {"linear-symmetry", 68, 500, is_first_order_solved, solve_linear_symmetry},
    {"abel", 100, 500, is_first_order_solved, solve_abel},
    {"fibre-symmetry", 110, 500, is_first_order_solved, solve_fibre_symmetry},
    {"sum-symmetry", 120, 400, is_first_order_solved, solve_sum_symmetry},
    {"structural-change", 310, 1000, is_first_order_solved, solve_structural_change},
    {"polynomial-symmetry", 500, 500, is_first_order_solved, solve_polynomial_symmetry},
    {"polynomial-multiplier", 510, 500, is_first_order_solved, solve_polynomial_multiplier},
    {"kernel-change", 540, 400, is_first_order_solved, solve_kernel_change},
    {0},
};
