/* Liouvillian solutions of a second-order equation with rational coefficients, in the three cases of
 * Kovacic, An algorithm for solving second order linear homogeneous differential equations, 1986.
 * With the equation reduced to u'' = r*u, a form of degree n in its solutions has a rational logarithmic
 * derivative, and is found as a solution of the n-th symmetric power (Ulmer and Weil, Note on Kovacic's
 * algorithm, 1996): n = 1 in case one, 2 in case two, and 4, 6 or 12 in case three. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "ode/linear/linear.h"
#include "ode/linear/local.h"
#include "ode/linear/rational.h"
#include "ode/linear/subspace.h"

enum { LARGEST_ROTATION = 5 };

/* The tetrahedral, octahedral or icosahedral group. */
typedef struct {
    int degree;   /* of its least form */
    int radical;  /* the power of that form which is rational */
    int rotation; /* the largest order of an element */
} Group;

typedef struct {
    const Ode *ode;
    Operator reduced;
    Rat twist; /* y = exp(integral of twist)*u */
} Reduced;

/* Case one with the single solution y = P*E, for a polynomial P. Reduction of order integrates W/y^2, which
 * has a pole at each root of P. As for Legendre's Q, the other solution is often y times the integral of
 * h = W/E^2, plus a rational multiple of E*h. */
static bool add_second_kind(Solutions *out, const Ode *ode, Operator a, Hyperexponential y) {
    Expr x = ode->x;
    if (!rat_depends(y.factor, x)) {
        return false;
    }
    Rat rate = rat_neg(rat_add(a.at[1], rat_scale(y.rate, 2, 1))); /* of h */
    Rat defect = rat_scale(rat_diff(y.factor, x), -2, 1);
    Rat correction = rational_solutions(operator_twist(a, rat_add(y.rate, rate)), defect).particular;
    if (!correction || rational_solutions(operator_with_rate(rat_neg(rate), x), rat_si(ode->cx, 1)).particular) {
        return false;
    }
    Expr h = exp_integral(rat_expr(rate), x);
    Expr envelope = exp_integral(rat_expr(y.rate), x);
    Expr first = mul(shorter(factored_expr(y.factor), rat_expr(y.factor)), envelope);
    Expr second = add(mul(first, integrate(h, x)), tidy(MUL(factored_expr(correction), envelope, h)));
    add_linear_family(out, ode, LIST(hyperexponential_expr(y, x), second), ode->cx->zero);
    NOTE(out, "reduce the order by the solution #1", first);
    return true;
}

/* The Hessian of a form z of degree n, over z^2, where rate = z'/z. */
static Rat hessian(const Reduced *problem, Rat rate, slong n) {
    Rat sum = rat_add(rat_pow(rate, 2), rat_scale(rat_diff(rate, problem->reduced.x), n, 1));
    return rat_neg(rat_add(sum, rat_scale(problem->reduced.at[0], n * n, 1)));
}

/* A square root of a product of powers, as a rational function times the root of a polynomial. */
static Expr plain_square_root(Expr e) {
    List factors = factors_of(e);
    Expr radicand = e->cx->one;
    Expr outside = e->cx->one;
    for (int i = 0; i < factors.count; i++) {
        slong exponent = 0;
        as_small(exponent_of(factors.at[i]), &exponent);
        radicand = exponent % 2 ? mul(radicand, base_of(factors.at[i])) : radicand;
        outside = mul(outside, power_si(base_of(factors.at[i]), (exponent + (exponent % 2 != 0)) / 2));
    }
    return quo(outside, square_root(expand(radicand)));
}

/* The solutions are sqrt(z)*exp(+-integral of sqrt(hessian)/2). */
static bool add_imprimitive(Solutions *out, const Reduced *problem, Rat rate) {
    Expr x = problem->ode->x;
    Rat square = rat_scale(hessian(problem, rate, 2), 1, 4);
    if (rat_is_zero(square)) {
        return false;
    }
    Expr varying = NULL;
    Expr constant = constant_factor(factored_expr(square), x, &varying);
    bool oscillates = apparent_sign(constant) < 0;
    Expr phase = mul(any_root(oscillates ? neg(constant) : constant, 2), integrate(plain_square_root(varying), x));
    Expr envelope = exp_integral(rat_expr(rat_add(problem->twist, rat_scale(rate, 1, 2))), x);
    Expr first = oscillates ? CALL("cos", phase) : exponential(phase);
    Expr second = oscillates ? CALL("sin", phase) : exponential(neg(phase));
    add_linear_family(out, problem->ode, LIST(mul(envelope, first), mul(envelope, second)), x->cx->zero);
    NOTE(out, "case two: a product of solutions is #1", power_si(envelope, 2));
    return true;
}

/* By Klein's theorem the equation is the pullback, by a rational f, of the hypergeometric equation with
 * exponent differences 1/k, 1/2 and 1/3. The form, its Hessian and their Jacobian give f (van Hoeij and Weil,
 * Solving second order linear differential equations with Klein's theorem, 2005). */
static bool add_primitive(Solutions *out, const Reduced *problem, Rat rate, slong n, slong k) {
    Expr x = problem->ode->x;
    Rat h = hessian(problem, rate, n);
    Rat jacobian = rat_add(rat_scale(rat_mul(rate, h), 4, 1), rat_scale(rat_diff(h, x), n, 1));
    Rat complement = rat_scale(rat_div(rat_pow(jacobian, 2), rat_pow(h, 3)), n - 1, (2 * n - 4) * (2 * n - 4));
    Rat f = rat_add_si(rat_neg(complement), 1);
    Rat growth = rat_scale(rat_add(rat_div(rat_diff(h, x), h), rat_scale(rate, 2, 1)), 1, 2 * n - 4);
    growth = rat_add(growth, problem->twist);
    Rat faster = rat_add(growth, rat_scale(rat_div(rat_diff(f, x), f), 1, k));
    List basis = {0};
    for (int sign = -1; sign <= 1; sign += 2) {
        Expr series =
            FORMULA("hyp2f1(1/12 + #1/2, 5/12 + #1/2, 1 + #1, #2)", fraction(x->cx, sign, k), factored_expr(f));
        push(&basis, mul(exp_integral(rat_expr(sign < 0 ? growth : faster), x), series));
    }
    add_linear_family(out, problem->ode, basis, x->cx->zero);
    NOTE(out, "case three: the solutions are algebraic functions of #1", factored_expr(f));
    return true;
}

/* The denominator of the exponent difference at the place; 0 unless both exponents are rational. */
static slong local_order(Operator a, Place place) {
    List exponents = rational_roots(indicial_at(a, place).polynomial);
    slong numerator = 0;
    slong denominator = 0;
    return exponents.count == 2 && as_small_fraction(sub(exponents.at[0], exponents.at[1]), &numerator, &denominator)
               ? denominator
               : 0;
}

/* counts[q] gets the number of singular points where the exponent difference has the denominator q. False
 * where one has another than 1 to 5. */
static bool count_local_orders(int counts[LARGEST_ROTATION + 1], Operator a) {
    PolyFactors places = singular_places(a);
    for (int i = -1; i < places.count; i++) {
        Place place = i < 0 ? place_at_infinity(a.x->cx) : places.at[i];
        slong order = local_order(a, place);
        if (order < 1 || order > LARGEST_ROTATION) {
            return false;
        }
        counts[order] += FLINT_MAX(place.degree, 1);
    }
    return true;
}

/* Whether rotations of these orders, whose product is one, can generate the group. Four half turns generate
 * only a dihedral group, and no number of them the tetrahedral one. */
static bool may_generate(const int counts[LARGEST_ROTATION + 1], Group group) {
    bool has_foreign = (counts[4] && group.rotation != 4) || (counts[5] && group.rotation != 5);
    return !has_foreign && (counts[3] || counts[4] || counts[5] || (counts[2] > 4 && group.rotation > 3));
}

static Hyperexponentials forms_for(Operator a, Group group) {
    return radical_solutions(operator_symmetric_power(a, group.degree), group.radical);
}

static bool solve_primitive(Solutions *out, const Reduced *problem) {
    static const Group GROUPS[] = {{4, 3, 3}, {6, 2, 4}, {12, 1, 5}};
    int counts[LARGEST_ROTATION + 1] = {0};
    if (!count_local_orders(counts, problem->reduced)) {
        return false;
    }
    for (const Group *group = GROUPS; group < GROUPS + sizeof GROUPS / sizeof *GROUPS; group++) {
        Operator special;
        if (!may_generate(counts, *group) ||
            (operator_specialise(&special, problem->reduced) && forms_for(special, *group).count == 0)) {
            continue;
        }
        Hyperexponentials forms = forms_for(problem->reduced, *group);
        if (forms.count) {
            Rat rate = hyperexponential_rate(forms.at[0], problem->ode->x);
            return add_primitive(out, problem, rate, group->degree, group->rotation);
        }
    }
    return false;
}

bool solve_kovacic(const Ode *ode, Solutions *out) {
    Operator a = operator_monic(operator_of_ode(ode));
    if (!operator_is_rational(a)) {
        return false;
    }
    Hyperexponentials found = exponential_solutions(a);
    if (found.count) {
        return (found.count == 1 && add_second_kind(out, ode, a, found.at[0])) ||
               add_hyperexponential_family(out, ode, a, found);
    }
    Reduced problem = {.ode = ode};
    problem.reduced = operator_reduced(a, &problem.twist);
    found = radical_solutions(operator_symmetric_power(problem.reduced, 2), 2);
    for (int i = 0; i < found.count; i++) {
        if (add_imprimitive(out, &problem, hyperexponential_rate(found.at[i], ode->x))) {
            return true;
        }
    }
    return solve_primitive(out, &problem);
}
