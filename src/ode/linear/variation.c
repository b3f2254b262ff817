/* L(y) = f, where a basis y[i] of L is known: y is the sum of y[i]*integral(f*W[i]/(leading*W)), with the
 * Wronskian W and the cofactors W[i] of its last row. W is a constant times Abel's exp(-integral of
 * a[n-1]/a[n]). */
#include "ode/linear/variation.h"

#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "ode/linear/linear.h"

/* Wronskians by the last argument, from the DLMF. */
static const struct {
    const char *first, *second;
    int arity;
    const char *wronskian;
} PAIRS[] = {
    {"airyai", "airybi", 1, "1/pi"},
    {"besselj", "bessely", 2, "2/(pi*#2)"},
    {"besseli", "besselk", 2, "-1/#2"},
    {"sphericalj", "sphericaly", 2, "1/#2^2"},
    {"legendrep", "legendreq", 2, "1/(1 - #2^2)"},
    {"legendrep", "legendreq", 3, "gamma(#1 + #2 + 1)/(gamma(#1 - #2 + 1)*(1 - #3^2))"},
    {"whitm", "whitw", 3, "-gamma(1 + 2*#2)/gamma(1/2 + #2 - #1)"},
    {"hyp1f1", "hyperu", 3, "-gamma(#2)*exp(#3)/(gamma(#1)*#3^#2)"},
};

static Expr factor_named(Expr e, const char *name, int arity) {
    List factors = e->kind == PRODUCT ? args_of(e) : LIST(e);
    for (int i = 0; i < factors.count; i++) {
        if (is_call(factors.at[i], name) && factors.at[i]->count == arity) {
            return factors.at[i];
        }
    }
    return NULL;
}

/* The Wronskian of g*F(z) and c*g*G(z) for a standard pair F, G; else NULL. */
static Expr tabulated_wronskian(Expr a, Expr b, Expr x) {
    for (size_t i = 0; i < sizeof PAIRS / sizeof *PAIRS; i++) {
        Expr first = factor_named(a, PAIRS[i].first, PAIRS[i].arity);
        Expr second = factor_named(b, PAIRS[i].second, PAIRS[i].arity);
        if (first && second && tuple(x->cx, args_of(first)) == tuple(x->cx, args_of(second)) &&
            !depends(quo(mul(a, second), mul(b, first)), x)) {
            return MUL(quo(a, first), quo(b, second), formula(PAIRS[i].wronskian, args_of(first)),
                       diff(first->args[first->count - 1], x));
        }
    }
    return NULL;
}

static Expr canonical(Expr e) { return tidy(rat_expr(rat_shortest(rat(e)))); }

static Expr reduced(Expr e) { return shorter(e, attempt_on(WORK_MS(20), canonical, e)); }

/* The Wronskian of all but one member, with the sign of a cofactor. Row k holds the k-th derivatives. */
static Expr cofactor(List derivatives, int n, int left_out) {
    Context *cx = derivatives.at[0]->cx;
    if (n <= 2) {
        return n == 1 ? cx->one : left_out ? derivatives.at[0] : neg(derivatives.at[1]);
    }
    Matrix minor = matrix_new(cx, n - 1, n - 1);
    for (int k = 0; k < n - 1; k++) {
        for (int j = 0; j < n - 1; j++) {
            ENTRY(minor, k, j) = rat_in(derivatives.at[k * n + j + (j >= left_out)], FORM_PLAIN);
        }
    }
    return reduced(mul_si(rat_expr(matrix_determinant(minor)), (n - 1 + left_out) % 2 ? -1 : 1));
}

static Expr abel_wronskian(Operator a) {
    return exp_integral(rat_expr(rat_neg(rat_div(a.at[a.order - 1], a.at[a.order]))), a.x);
}

static Expr exact_wronskian(Operator a, List derivatives, List cofactors) {
    int n = a.order;
    Expr known = n == 2 ? tabulated_wronskian(derivatives.at[0], derivatives.at[1], a.x) : NULL;
    if (known) {
        return known;
    }
    List terms = {0};
    for (int j = 0; j < n; j++) {
        push(&terms, mul(derivatives.at[(n - 1) * n + j], cofactors.at[j]));
    }
    Expr determinant = reduced(add_all(a.x->cx, terms));
    Expr abel = abel_wronskian(a);
    if (determinant->size <= 2 * abel->size + 8) {
        return determinant;
    }
    Expr ratio = reduced(quo(determinant, abel));
    ratio = depends(ratio, a.x) && !has_kind(ratio, INTEGRAL) ? without_variable(ratio, a.x) : ratio;
    return ratio ? shorter(determinant, mul(ratio, abel)) : determinant;
}

List dual_basis(Operator a, List basis, bool exact) {
    int n = a.order;
    List derivatives = list_copy(basis);
    List duals = {0};
    for (int i = n; i < n * n; i++) {
        push(&derivatives, diff(derivatives.at[i - n], a.x));
    }
    for (int j = 0; j < n; j++) {
        push(&duals, cofactor(derivatives, n, j));
    }
    Expr divisor = mul(exact ? exact_wronskian(a, derivatives, duals) : abel_wronskian(a), factored_expr(a.at[n]));
    for (int j = 0; j < n; j++) {
        duals.at[j] = tidy(quo(duals.at[j], divisor));
    }
    return duals;
}

static bool is_multiple_of_any(Expr term, List basis, Expr x) {
    for (int i = 0; i < basis.count; i++) {
        if (!depends(quo(term, basis.at[i]), x)) {
            return true;
        }
    }
    return false;
}

static Expr without_multiples(Expr e, List basis, Expr x) {
    List terms = terms_of(e);
    List kept = {0};
    for (int i = 0; i < terms.count; i++) {
        push_all(&kept, list_view(terms.at + i, !is_multiple_of_any(terms.at[i], basis, x)));
    }
    return add_all(x->cx, kept);
}

Expr tidy_particular(Expr particular, List basis, Expr x) {
    particular = has_kind(particular, INTEGRAL) ? tidy(particular) : simplify(particular);
    Expr expanded = attempt_on(WORK_MS(2), expand, particular);
    Expr trimmed = expanded ? without_multiples(expanded, basis, x) : NULL;
    return trimmed == expanded ? particular : shorter(particular, tidy(trimmed));
}

Expr varied_solution(List basis, List duals, Expr forcing, Expr x) {
    List terms = {0};
    for (int i = 0; i < basis.count; i++) {
        push(&terms, mul(basis.at[i], integrate(tidy(mul(duals.at[i], forcing)), x)));
    }
    return tidy_particular(add_all(x->cx, terms), basis, x);
}

bool solve_by_variation(const Ode *ode, Solutions *out) {
    List basis;
    Solution inner;
    if (!solve_basis(&basis, &inner, ode, ode->coefficients, ode->x)) {
        return false;
    }
    List duals = dual_basis(operator_of_ode(ode), basis, true);
    add_basis(out, ode, basis, varied_solution(basis, duals, ode->forcing, ode->x));
    inherit_steps(out, 0, &inner);
    return true;
}
