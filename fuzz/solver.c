/* The bytes choose a problem from a grammar. Solving it must end cleanly, whatever the outcome. */
#include "core/function.h"
#include "harness.h"
#include "ode/request.h"
#include "syntax/print.h"

static int choose(Input *input, int count) {
    if (input->size == 0) {
        return 0;
    }
    input->size--;
    return *input->data++ % count;
}

static Expr small_number(Input *input) {
    slong numerator = choose(input, 9) - 3;
    return fraction(input->cx, numerator, 1 + choose(input, 8) / 3);
}

static Expr generate(Input *input, List leaves, int depth) {
    static const char *const FUNCTIONS[] = {"exp",  "log",  "sin", "cos",       "tan",   "sqrt",
                                            "sinh", "atan", "abs", "heaviside", "dirac", "erf"};
    int choice = choose(input, depth ? 12 : 3);
    if (choice < 3) {
        return choice == 0 ? small_number(input) : leaves.at[choose(input, leaves.count)];
    }
    Expr first = generate(input, leaves, depth - 1);
    switch (choice) {
    case 3: return CALL(FUNCTIONS[choose(input, sizeof FUNCTIONS / sizeof *FUNCTIONS)], first);
    case 4: return apply(symbol(input->cx, "f"), NULL, LIST(first));
    case 5: return power(first, generate(input, list_view(leaves.at, 2), 0));
    case 6: return quo(first, generate(input, leaves, depth - 1));
    case 7:
    case 8: return mul(first, generate(input, leaves, depth - 1));
    default: return add(first, generate(input, leaves, depth - 1));
    }
}

static Expr linear_combination(Input *input, List leaves) {
    Expr sum = generate(input, list_view(leaves.at, 2), 2);
    for (int i = 2; i < leaves.count; i++) {
        sum = add(sum, mul(generate(input, list_view(leaves.at, 2), 3), leaves.at[i]));
    }
    return sum;
}

static bool generate_and_solve(void *data) {
    Input *input = data;
    Context *cx = input->cx;
    Expr x = symbol(cx, "x");
    List unknowns = list_copy(list_view((Expr[]){symbol(cx, "y"), symbol(cx, "z")}, 1 + choose(input, 6) / 5));
    int order = 1 + choose(input, 7) / 2 % 3;
    int shape = choose(input, 4); /* 0 linear, 1 not solved for the highest derivative */
    Expr point = choose(input, 3) == 0 ? small_number(input) : NULL;
    List leaves = list_copy(LIST(x, symbol(cx, "a")));
    List problem = {0};
    for (int i = 0; i < unknowns.count; i++) {
        for (int k = 0; k < order + (shape == 1); k++) {
            push(&leaves, apply_derivative(unknowns.at[i], k, x));
            if (point && k < order) {
                push(&problem, equation(apply_derivative(unknowns.at[i], k, point), small_number(input)));
            }
        }
    }
    for (int i = 0; i < unknowns.count; i++) {
        push(&problem, equation(apply_derivative(unknowns.at[i], order, x),
                                shape ? generate(input, leaves, 4) : linear_combination(input, leaves)));
    }
    if (getenv("DSOLVE_SHOW_PROBLEM")) {
        (void)fprintf(stderr, "%s\n", to_text(tuple(cx, problem)));
    }
    const Ode *ode = problem_of(read_request(tuple(cx, problem), tuple(cx, unknowns), x));
    Solutions found = answer_request(ode);
    for (int i = 0; i < found.count; i++) {
        to_text(write_solution(found.at + i, ode));
    }
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) { return run_input(data, size, 0.25, generate_and_solve); }
