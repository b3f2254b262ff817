/* Substitutions for the inverse of a function: x = sin(t) for asin(x), and Euler's t = x + sqrt(x^2 + c). */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "calculus/integrate/angles.h"
#include "core/traverse.h"

/* For t = name(u): u in t; and a radicand in u with its square root in t, on the principal range. */
static const struct {
    const char *name, *inverse, *radicand, *root;
} INVERSES[] = {
    {"asin", "sin(#1)", "1 - #1^2", "cos(#1)"},
    {"acos", "cos(#1)", "1 - #1^2", "sin(#1)"},
    {"atan", "tan(#1)", "1 + #1^2", "1/cos(#1)"},
    {"asinh", "sinh(#1)", "1 + #1^2", "cosh(#1)"},
    {"acosh", "cosh(#1)", NULL, NULL},
    {"lambertw", "#1*exp(#1)", NULL, NULL},
};

/* e with the functions of multiples of t in those of t, which have values at an inverse function. */
static Expr at_inverse(Expr e, Expr t, Expr inverse_call, Expr x) {
    if (is_call(inverse_call, "lambertw")) {
        e = in_terms_of(e, exponential(t), quo(x, t), t);
        return subs(e, t, inverse_call);
    }
    Expr direct = subs(e, t, inverse_call);
    return find_part(e, is_circular_ratio) ? shorter(direct, tidy(subs(short_expr(rat(e)), t, inverse_call))) : direct;
}

static Expr integrate_with_inverse(Integrand f, Expr inverse_call, size_t row) {
    Expr t = new_variable(f);
    Expr x = FORMULA(INVERSES[row].inverse, t);
    Expr g = subs(f.e, inverse_call, t);
    if (INVERSES[row].radicand) {
        g = with_root(g, FORMULA(INVERSES[row].radicand, f.x), 2, FORMULA(INVERSES[row].root, t), f.x);
    }
    Expr result = subintegral(f, mul(subs(g, f.x, x), diff(x, t)), t);
    return result ? gather_terms(at_inverse(result, t, inverse_call, f.x), f.x) : NULL;
}

Expr integrate_in_inverse_function(Integrand f) {
    List parts = dependent_parts(f.e, f.x);
    Expr found = NULL;
    for (int i = 0; i < parts.count; i++) {
        Expr part = parts.at[i];
        if (part->kind >= CALL && part->args[0] == f.x && found) {
            return NULL;
        }
        found = part->kind >= CALL && part->args[0] == f.x ? part : found;
    }
    for (size_t row = 0; found && row < sizeof INVERSES / sizeof *INVERSES; row++) {
        if (is_call(found, INVERSES[row].name)) {
            return integrate_with_inverse(f, found, row);
        }
    }
    return NULL;
}

/* For u = a + b*sqrt(Q): where (t - a)^2 = b^2*Q is linear in x, both x and the root are rational in t = u. */
static Expr integrate_in_sum(Integrand f, Expr u, Expr root) {
    Expr t = new_variable(f);
    Expr marked = subs(u, root, t);
    Expr b = diff(marked, t);
    Expr a = subs(marked, t, t->cx->zero);
    Poly line;
    if (depends_on_any(b, LIST(t, f.x)) || is_0(b) || !linear_slope(a, f.x) ||
        !poly_of(&line, rat(FORMULA("(#1 - #2)^2 - #3^2*#4", t, a, b, root->args[0])), f.x) || line.degree != 1) {
        return NULL;
    }
    Expr x = rat_expr(rat_neg(rat_div(line.at[0], line.at[1])));
    Expr y = together(quo(sub(t, subs(a, f.x, x)), b));
    Expr g = subs(with_root(subs(f.e, u, t), root->args[0], 2, y, f.x), f.x, x);
    Expr result = subintegral(f, mul(g, together(diff(x, t))), t);
    return result ? antiderivative_at(distribute(factor(result), t), t, u, f.x) : NULL;
}

Expr integrate_by_euler(Integrand f) {
    List parts = dependent_parts(f.e, f.x);
    for (int i = 0; i < parts.count; i++) {
        Expr u = parts.at[i];
        List inside = u->kind == SUM && u != f.e ? dependent_parts(u, f.x) : (List){0};
        for (int j = 0; j < inside.count; j++) {
            Expr root = inside.at[j];
            bool is_root = exponent_of(root) == u->cx->half && is_polynomial_in(root->args[0], f.x);
            Expr result = is_root ? integrate_in_sum(f, u, root) : NULL;
            if (result) {
                return result;
            }
        }
    }
    return NULL;
}
