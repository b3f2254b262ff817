/* Abel equations whose invariant is not constant.
 *
 * The integrable classes AIL, AIR and AIA are those that a change x -> t(x), y -> Moebius(y) turns into a
 * linear, Riccati or Abel equation for t as a function of the new unknown u. Three solutions, some of which
 * may coincide, then become the constant roots of a polynomial c(u), and
 *     dx/du = A(x) (u + r(x))/c(u).
 * So the rational solutions fix u. The equation is of class AIR exactly if W = A r' lies with r on a conic,
 * W^2 = a r^2 + b r + c, and t is the conic's parameter; AIL is the case of a line. An equation with other
 * coefficients is first written in Liouville's absolute invariants, which are the same for a whole class.
 * Sources for the classes: Cheb-Terrab and Roche, Abel ODEs: equivalence and integrable classes (2000), and
 * An Abel ordinary differential equation class generalizing known integrable classes (2003). */
#include "algebra/matrix.h"
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "calculus/integrate.h"
#include "ode/first/change.h"
#include "ode/first/search/abel.h"
#include "ode/first/search/curves.h"
#include "ode/first/search/search.h"

enum { MOST_SOLUTIONS = 5, HIGHEST_DEGREE = 12 };

/* ---- Rational solutions ---- */

static int valuation(Rat r, Rat prime) {
    int order = 0;
    for (int side = 1; side >= -1; side -= 2) {
        Rat part = side > 0 ? rat_numer(r) : rat_denom(r);
        while (!rat_is_number(rat_gcd(part, prime))) {
            part = rat_div(part, prime);
            order += side;
        }
    }
    return order;
}

/* The highest order of a pole at which the cubic term has another to balance it. `orders` are those of the
 * coefficients, and `derivative` that of d/dx. */
static int pole_bound(Poly cubic, const int *orders, int derivative) {
    int bound = (orders[3] - derivative) / 2;
    for (int k = 0; k < 3; k++) {
        if (!rat_is_zero(cubic.at[k])) {
            bound = FLINT_MAX(bound, (orders[3] - orders[k]) / (3 - k));
        }
    }
    return bound;
}

static Rat common_denominator(Poly cubic, Expr x) {
    Rat singular = rat_numer(cubic.at[3]);
    for (int k = 0; k <= 3; k++) {
        singular = rat_lcm(singular, rat_denom(cubic.at[k]));
    }
    List primes = varying_factors(singular, LIST(x));
    Rat denominator = rat_si(x->cx, 1);
    for (int i = 0; i < primes.count; i++) {
        int orders[4] = {0};
        for (int k = 0; k <= 3; k++) {
            orders[k] = rat_is_zero(cubic.at[k]) ? 0 : valuation(cubic.at[k], rat(primes.at[i]));
        }
        denominator = rat_mul(denominator, rat_pow(rat(primes.at[i]), FLINT_MAX(pole_bound(cubic, orders, -1), 0)));
    }
    return denominator;
}

static bool has_rational_coefficients(Poly cubic, Expr x) {
    for (int k = 0; k <= cubic.degree; k++) {
        if (!rat_is_rational_in(cubic.at[k], x)) {
            return false;
        }
    }
    return true;
}

static List rational_solutions(Poly cubic, Expr x) {
    if (!has_rational_coefficients(cubic, x)) {
        return list_copy(list_view(&x->cx->zero, rat_is_zero(cubic.at[0])));
    }
    Rat denominator = common_denominator(cubic, x);
    int orders[4] = {0};
    for (int k = 0; k <= 3; k++) {
        orders[k] = degree_in(rat_denom(cubic.at[k]), x) - degree_in(cubic.at[k], x);
    }
    int degree = FLINT_MIN(degree_in(denominator, x) + pole_bound(cubic, orders, 1), HIGHEST_DEGREE);
    Expr p = dummy(x->cx);
    Rat z = rat_div(rat(p), denominator);
    Rat slope = rat_mul(denominator, rat_sub(poly_at(cubic, z), rat_diff(z, x)));
    List found = polynomial_graphs((PolynomialField){rat_numer(slope), rat_denom(slope), x, p}, degree, WORK_MS(15));
    found.count = FLINT_MIN(found.count, MOST_SOLUTIONS);
    for (int i = 0; i < found.count; i++) {
        found.at[i] = rat_expr(rat_div(rat(found.at[i]), denominator));
    }
    return found;
}

/* ---- The inverse equation ---- */

/* With z = 0 a solution of `abel`: 1/z = scale*(u + r), and c(u) vanishes on the other solutions. */
typedef struct {
    const Field *field;
    Solutions *out;
    Abel abel;
    Rat scale, r;
    Poly c;
    bool may_be_abel; /* whether an inverse equation of Abel's type will do */
} Inversion;

/* Solves dt/du = rate/c(u), for `meaning` as t. */
static bool solve_inverse(const Inversion *inversion, Expr t, Expr u, Rat meaning, Rat rate) {
    Rat new_u = rat_sub(rat_inv(rat_mul(inversion->abel.z, inversion->scale)), inversion->r);
    Change change = {.t = u, .u = t, .new_t = short_form(new_u), .new_u = short_form(meaning)};
    Expr slope = rat_expr(rat_div(rate, poly_at(inversion->c, rat(u))));
    return solve_changed(inversion->out, inversion->field->ode, sub(jet(t, 1), slope), change);
}

/* W^2 = conic[0] + conic[1] r + conic[2] r^2. */
static bool solve_on_conic(const Inversion *inversion, Expr t, Expr u, Rat w, const Rat *conic) {
    Rat unknown = rat(t);
    if (rat_is_zero(conic[2])) {
        Rat r = rat_div(rat_sub(rat_pow(unknown, 2), conic[0]), conic[1]);
        return solve_inverse(inversion, t, u, w, rat_mul(rat_scale(conic[1], 1, 2), rat_add(rat(u), r)));
    }
    Rat root = rat(any_root(rat_expr(conic[2]), 2));
    Rat centre = rat_scale(rat_div(conic[1], conic[2]), 1, 2);
    Rat gap = rat_sub(conic[0], rat_mul(conic[2], rat_pow(centre, 2)));
    Rat r = rat_sub(rat_div(rat_sub(unknown, rat_div(gap, unknown)), rat_scale(root, 2, 1)), centre);
    Rat meaning = rat_add(w, rat_mul(root, rat_add(inversion->r, centre)));
    return solve_inverse(inversion, t, u, meaning, rat_mul(rat_mul(root, unknown), rat_add(rat(u), r)));
}

static bool try_inversion(void *data) {
    const Inversion *inversion = data;
    Expr x = inversion->field->x;
    Rat r = inversion->r;
    Rat a = rat_neg(
        rat_div(rat_mul(poly_at(inversion->c, rat_neg(r)), rat_pow(inversion->scale, 2)), inversion->abel.cubic.at[3]));
    Rat w = rat_mul(a, rat_diff(r, x));
    Expr t = dummy_named(x->cx, "t");
    Expr u = dummy_named(x->cx, "u");
    Rat powers[] = {rat_si(x->cx, 1), r, rat_pow(r, 2)};
    if (rat_is_zero(w)) {
        return false;
    }
    const Rat *conic = inversion->may_be_abel ? NULL : express_in(powers, 3, rat_pow(w, 2), LIST(x));
    if (!conic && !inversion->may_be_abel) {
        return false;
    }
    Poly above = {0};
    Poly below = {0};
    Rat direct = rat_subs(rat_mul(a, rat_add(rat(u), r)), x, rat(t));
    bool is_rational = poly_fraction(&above, &below, direct, t);
    if (is_rational && (conic ? above.degree <= 2 && below.degree == 0 : above.degree <= 3 && below.degree <= 1)) {
        return solve_inverse(inversion, t, u, rat(x), direct);
    }
    const Rat *line = conic ? express_in(powers, 2, w, LIST(x)) : NULL;
    if (line) {
        return solve_inverse(inversion, t, u, r, rat_mul(rat_add(line[0], rat_mul(line[1], rat(t))), rat(add(u, t))));
    }
    return conic && solve_on_conic(inversion, t, u, w, conic);
}

static bool attempt_inversion(Inversion inversion, Rat scale, Rat r, Poly c) {
    inversion.scale = scale;
    inversion.r = r;
    inversion.c = c;
    return attempt(c.cx, WORK_MS(inversion.may_be_abel ? 60 : 400), try_inversion, &inversion);
}

/* The solution z = 0 as a triple root of c at u = infinity, or as a double root with one of `others`. */
static bool try_multiple_root(Inversion inversion, List others) {
    Expr x = inversion.field->x;
    Poly cubic = inversion.abel.cubic;
    Rat one = rat_si(x->cx, 1);
    Expr growth = exp_integral(rat_expr(cubic.at[1]), x);
    if (has_kind(growth, INTEGRAL)) {
        return false;
    }
    Rat m = rat(growth);
    for (int i = 0; i < others.count; i++) {
        if (attempt_inversion(inversion, rat_inv(m), rat_mul(m, rat(others.at[i])), poly_monomial(one, 1))) {
            return true;
        }
    }
    Expr r = integrate_closed(rat_expr(rat_shortest(rat_neg(rat_mul(m, cubic.at[2])))), x);
    return r && attempt_inversion(inversion, rat_inv(m), rat(r), poly_monomial(one, 0));
}

/* Two other solutions as u = k and u = -k, which keeps a conjugate pair out of the change of variables. */
static bool try_simple_roots(Inversion inversion, Rat first, Rat second) {
    Expr x = inversion.field->x;
    Expr varying = NULL;
    Rat half = rat_scale(rat_sub(second, first), 1, 2);
    Rat k = rat(constant_factor(factored_expr(half), x, &varying));
    Poly c = poly_sub(poly_monomial(rat_si(x->cx, 1), 2), poly_monomial(rat_pow(k, 2), 0));
    return attempt_inversion(inversion, rat(varying), rat_div(rat_add(first, half), rat(varying)), c);
}

static bool try_solution(Inversion inversion, List solutions, int chosen) {
    Rat centre = rat(solutions.at[chosen]);
    List others = {0}; /* as values of 1/z */
    inversion.abel = abel_shifted(inversion.abel, centre, inversion.field->x);
    for (int i = 0; i < solutions.count; i++) {
        Rat distance = rat_sub(rat(solutions.at[i]), centre);
        if (!rat_is_zero(distance)) {
            push(&others, rat_expr(rat_inv(distance)));
        }
    }
    for (int i = chosen; i < others.count; i++) {
        for (int j = i + 1; j < others.count; j++) {
            if (try_simple_roots(inversion, rat(others.at[i]), rat(others.at[j]))) {
                return true;
            }
        }
    }
    return try_multiple_root(inversion, others);
}

static bool is_radical(Expr e) { return e->kind == POWER && !is_integer(e->args[1]); }

static int rational_and_short_first(Expr a, Expr b) {
    int order = (find_part(a, is_radical) != NULL) - (find_part(b, is_radical) != NULL);
    return order ? order : (int)(printed_size(a) - printed_size(b));
}

static bool find_inverse_class(const Field *field, Solutions *out) {
    Abel abel = {0};
    if (!as_abel(&abel, field)) {
        return false;
    }
    List solutions = rational_solutions(abel.cubic, field->x);
    sort_exprs(solutions, rational_and_short_first);
    for (int pass = 0; pass < (is_inside_method(field->ode, "abel-inverse") ? 1 : 2); pass++) {
        for (int i = 0; i < solutions.count; i++) {
            if (try_solution((Inversion){.field = field, .out = out, .abel = abel, .may_be_abel = pass}, solutions,
                             i)) {
                return true;
            }
        }
    }
    return false;
}

bool solve_abel_inverse(const Ode *ode, Solutions *out) { return search_both_ways(ode, out, find_inverse_class); }

/* ---- Invariants ---- */

/* The one generator through which r depends on x, or NULL. */
static Expr sole_generator(Rat r, Expr x) {
    List generators = rat_generators(r);
    Expr found = NULL;
    for (int i = 0; i < generators.count; i++) {
        if (depends(generators.at[i], x) && found) {
            return NULL;
        }
        found = depends(generators.at[i], x) ? generators.at[i] : found;
    }
    return found;
}

/* r with t for a generator, or NULL if x remains. */
static Rat in_generator(Rat r, Expr generator, Expr t, Expr x) {
    Poly above = {0};
    Poly below = {0};
    if (!poly_fraction_in_generator(&above, &below, r, generator)) {
        return NULL;
    }
    r = rat_div(poly_at(above, rat(t)), poly_at(below, rat(t)));
    return rat_depends(r, x) ? NULL : r;
}

/* r without the factors that depend on x through the generator alone. */
static Rat without_factors_in(Rat r, Expr generator, Expr x) {
    Factors factors = rat_factor(r);
    Rat rest = rat_si(x->cx, 1);
    for (int i = 0; i < factors.count; i++) {
        if (rat_depends(factors.at[i], x) && sole_generator(factors.at[i], x) != generator) {
            rest = rat_mul(rest, rat_pow(factors.at[i], factors.exponents[i]));
        }
    }
    return rest;
}

/* For z' = f z^3 + g z + h, the relative invariants of weights 3 and 5 are s3 = f^2 h and
 * s5 = f s3' - 3 (f' + f g) s3. So s5^3/s3^5 and f z s5/s3^2 are absolute. */
static bool find_invariant_form(const Field *field, Solutions *out) {
    Expr x = field->x;
    Abel abel = {0};
    if (!as_abel(&abel, field) || has_rational_coefficients(abel.cubic, x)) {
        return false;
    }
    abel = abel_reduced(abel, x);
    Rat f = abel.cubic.at[3];
    Rat s3 = rat_mul(rat_pow(f, 2), abel.cubic.at[0]);
    Rat drift = rat_add(rat_diff(f, x), rat_mul(f, abel.cubic.at[1]));
    Rat s5 = rat_sub(rat_mul(f, rat_diff(s3, x)), rat_scale(rat_mul(drift, s3), 3, 1));
    Rat ratio = rat_div(s5, rat_pow(s3, 2));
    Expr generator = sole_generator(rat_mul(rat_pow(ratio, 3), s3), x);
    if (!generator) {
        return false;
    }
    Rat scale = without_factors_in(rat_mul(f, ratio), generator, x);
    Change change = {.t = dummy_named(x->cx, "t"), .new_t = generator, .new_u = short_form(rat_mul(scale, abel.z))};
    change.u = dummy_named(x->cx, "u");
    Rat z = rat_div(rat(change.u), scale);
    Rat rate = rat_mul(scale, rat_sub(poly_at(abel.cubic, z), rat_diff(z, x)));
    Rat slope = in_generator(rat_div(rate, rat(diff(generator, x))), generator, change.t, x);
    return slope && solve_changed(out, field->ode, sub(jet(change.u, 1), rat_expr(slope)), change);
}

bool solve_abel_invariants(const Ode *ode, Solutions *out) { return search_both_ways(ode, out, find_invariant_form); }
