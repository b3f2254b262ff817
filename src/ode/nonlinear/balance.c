/* Equations that are a chain of two of the first order: z' = F(x, z) for z = (p + b(x) y^m)/y^k, with k = 0 or 1.
 * Where y is large, p is near -b y^m, so m and b follow from the balance of the leading terms, as in Painleve's test.
 */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "ode/first/plane.h"
#include "ode/nonlinear/nonlinear.h"
#include "ode/nonlinear/shapes.h"
#include "ode/nonlinear/stages.h"

typedef struct {
    Lift lift;       /* first, so that a pointer to it leads here */
    Expr definition; /* of z */
} Chain;

/* The exponent of y in a term that is a power of y times something free of it; else NULL. */
static Expr degree_of(Expr term, Expr y) {
    Expr varying = NULL;
    constant_factor(term, y, &varying);
    return is_1(varying) ? y->cx->zero : base_of(varying) == y ? exponent_of(varying) : NULL;
}

static List terms_at(Poly f, int k) { return terms_of(expand(rat_expr(poly_coefficient(f, k)))); }

static Expr coefficient_of_power(List terms, Expr y, Expr exponent) {
    Expr sum = y->cx->zero;
    for (int i = 0; i < terms.count; i++) {
        sum = degree_of(terms.at[i], y) == exponent ? add(sum, quo(terms.at[i], power(y, exponent))) : sum;
    }
    return sum;
}

static bool lift_through_definition(const Lift *lift, const Solution *solution, Solutions *out) {
    const Chain *chain = (const Chain *)lift;
    return solution->kind == EXPLICIT &&
           solve_intermediate(out, lift->ode, sub(chain->definition, value_of(solution, 0)));
}

static bool try_chain(Solutions *out, const Ode *ode, Expr drift, int k) {
    Expr p = jet(ode->y, 1);
    Expr z = dummy_named(ode->cx, "z");
    Expr definition = quo(add(p, drift), power_si(ode->y, k));
    Expr rate = subs(total_derivative(definition, ode->x, ode->unknowns), jet(ode->y, 2), ode->solved);
    rate = FREED_OF(subs(rate, p, sub(mul(z, power_si(ode->y, k)), drift)), ode->y);
    if (!rate) {
        return false;
    }
    Chain chain = {{lift_through_definition, ode, ode_new(ode, sub(jet(z, 1), tidy(rate)), ode->x, z)}, definition};
    if (!reduce_and_lift(out, &chain.lift)) {
        return false;
    }
    NOTE(out, "substitute #1 = #2", z, definition);
    return true;
}

static bool try_exponent(Solutions *out, const Ode *ode, Poly f, Expr m) {
    Expr y = ode->y;
    Expr b = dummy(ode->cx);
    Expr balance =
        FORMULA("(#3 - #2)*#1^2 - #4*#1 + #5", b, m, coefficient_of_power(terms_at(f, 2), y, ode->cx->minus_one),
                coefficient_of_power(terms_at(f, 1), y, add_si(m, -1)),
                coefficient_of_power(terms_at(f, 0), y, add_si(mul_si(m, 2), -1)));
    List roots = closed_roots(balance, b);
    for (int i = 0; i < 2 * roots.count; i++) {
        if (!is_0(roots.at[i / 2]) && try_chain(out, ode, mul(tidy(roots.at[i / 2]), power(y, m)), 1 - i % 2)) {
            return true;
        }
    }
    return false;
}

bool solve_by_dominant_balance(const Ode *ode, Solutions *out) {
    Poly f;
    if (!is_polynomial_in_slope(&f, ode, 2)) {
        return false;
    }
    List exponents = {0};
    for (int k = 1; k >= 0; k--) {
        List terms = terms_at(f, k);
        for (int i = 0; i < terms.count; i++) {
            Expr degree = degree_of(terms.at[i], ode->y);
            if (!degree) {
                return false;
            }
            push_new(&exponents, scale(add_si(degree, 1), 1, 2 - k));
        }
    }
    for (int i = 0; i < exponents.count; i++) {
        if (!is_1(exponents.at[i]) && try_exponent(out, ode, f, exponents.at[i])) {
            return true;
        }
    }
    return false;
}
