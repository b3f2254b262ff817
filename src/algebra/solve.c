#include "algebra/solve.h"

#include "algebra/matrix.h"
#include "algebra/rewrite.h"
#include "algebra/roots.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "core/traverse.h"

static const struct {
    const char *name, *inverse, *mirror;
} INVERSES[] = {
    {"log", "exp(#1)", NULL},
    {"sin", "asin(#1)", "pi - asin(#1)"},
    {"cos", "acos(#1)", "-acos(#1)"},
    {"tan", "atan(#1)", NULL},
    {"asin", "sin(#1)", NULL},
    {"acos", "cos(#1)", NULL},
    {"atan", "tan(#1)", NULL},
    {"sinh", "asinh(#1)", NULL},
    {"cosh", "acosh(#1)", "-acosh(#1)"},
    {"tanh", "atanh(#1)", NULL},
    {"asinh", "sinh(#1)", NULL},
    {"acosh", "cosh(#1)", NULL},
    {"atanh", "tanh(#1)", NULL},
};

/* kernel = value, where the kernel is a function or a power. */
static bool invert(List *candidates, Expr kernel, Expr value, Expr x) {
    if (kernel == x) {
        push_new(candidates, value);
        return true;
    }
    if (kernel->kind == POWER && !depends(kernel->args[0], x)) {
        return is_0(value) ||
               isolate(candidates, sub(kernel->args[1], quo(logarithm(value), logarithm(kernel->args[0]))), x);
    }
    if (kernel->kind == POWER && !depends(kernel->args[1], x)) {
        return isolate(candidates, sub(kernel->args[0], power(value, inv(kernel->args[1]))), x);
    }
    for (size_t i = 0; i < sizeof INVERSES / sizeof *INVERSES; i++) {
        if (is_call(kernel, INVERSES[i].name)) {
            return isolate(candidates, sub(kernel->args[0], FORMULA(INVERSES[i].inverse, value)), x) &&
                   (!INVERSES[i].mirror ||
                    isolate(candidates, sub(kernel->args[0], FORMULA(INVERSES[i].mirror, value)), x));
        }
    }
    return false;
}

/* a*log(u) + b*log(v) + c = 0, with a/b rational, as u*v^(b/a) = exp(-c/a). */
static bool isolate_logarithms(List *candidates, Rat r, Expr x) {
    Terms terms = rat_collect(r, LIST(x));
    Expr product = x->cx->one;
    Expr rest = x->cx->zero;
    Rat unit = NULL;
    for (int i = 0; i < terms.count; i++) {
        if (is_1(terms.monomials[i])) {
            rest = rat_expr(terms.coefficients[i]);
        } else if (!is_call(terms.monomials[i], "log")) {
            return false;
        } else {
            unit = unit ? rat_gcd(unit, terms.coefficients[i]) : terms.coefficients[i];
        }
    }
    for (int i = 0; i < terms.count; i++) {
        if (!is_1(terms.monomials[i])) {
            Expr exponent = rat_expr(rat_div(terms.coefficients[i], unit));
            if (!is_integer(exponent)) {
                return false;
            }
            product = mul(product, power(terms.monomials[i]->args[0], exponent));
        }
    }
    return isolate(candidates, sub(product, exponential(expand(neg(quo(rest, rat_expr(unit)))))), x);
}

static bool isolate_in_factor(List *candidates, Rat r, Expr x) {
    List generators = rat_generators(r);
    List kernels = {0};
    Poly p;
    for (int i = 0; i < generators.count; i++) {
        push_all(&kernels, list_view(generators.at + i, depends(generators.at[i], x)));
    }
    if (kernels.count != 1) {
        return kernels.count == 0 || isolate_logarithms(candidates, r, x);
    }
    bool complete = poly_of(&p, r, kernels.at[0]);
    List values = complete ? poly_roots(p).values : (List){0};
    for (int i = 0; i < values.count; i++) {
        complete = invert(candidates, kernels.at[0], values.at[i], x) && complete;
    }
    return complete;
}

bool isolate(List *candidates, Expr e, Expr x) {
    Factors factors = rat_factor(rat_numer(rat_in(e, FORM_PLAIN)));
    bool complete = !is_0(factors.unit);
    for (int i = 0; i < factors.count; i++) {
        complete = isolate_in_factor(candidates, factors.at[i], x) && complete;
    }
    return complete;
}

static void solve_linear(List *solutions, Matrix a, Matrix b, List unknowns) {
    Matrix particular;
    if (!matrix_solve(&particular, a, b)) {
        return;
    }
    Matrix free = matrix_nullspace(a);
    List values = {0};
    for (int j = 0; j < unknowns.count; j++) {
        push(&values, neg(rat_expr(rat_shortest(particular.at[j]))));
    }
    for (int i = 0; i < free.rows; i++) {
        int last = unknowns.count - 1;
        while (rat_is_zero(ENTRY(free, i, last))) {
            last--;
        }
        for (int j = 0; j <= last; j++) {
            values.at[j] = add(values.at[j], mul(rat_expr(ENTRY(free, i, j)), unknowns.at[last]));
        }
    }
    push(solutions, tuple(a.cx, values));
}

typedef struct {
    Expr e, x, value;
} Check;

static bool satisfies(void *data) {
    const Check *check = data;
    return is_zero_locally(subs(check->e, check->x, check->value));
}

bool solve(List *solutions, List expressions, List unknowns) {
    Matrix a;
    Matrix b;
    List candidates = {0};
    if (linear_system(&a, &b, expressions, unknowns)) {
        solve_linear(solutions, a, b, unknowns);
        return true;
    }
    if (expressions.count != 1 || unknowns.count != 1) {
        return false;
    }
    bool complete = isolate(&candidates, expressions.at[0], unknowns.at[0]);
    for (int i = 0; i < candidates.count; i++) {
        if (attempt(a.cx, WORK_MS(50), satisfies, &(Check){expressions.at[0], unknowns.at[0], candidates.at[i]})) {
            push(solutions, tuple(a.cx, LIST(tidy(candidates.at[i]))));
        }
    }
    return complete;
}
