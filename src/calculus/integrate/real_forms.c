/* Choosing between log(u) and log(-u), and between atanh(u) and atanh(1/u). They differ by a constant, but
 * only one is real. Where u holds a root or a function, its range decides, as sample points show it. */
#include "algebra/simplify.h"
#include "calculus/integrate/methods.h"
#include "core/traverse.h"
#include "numeric/ball.h"

enum { PRECISION = 53 };

/* Whether e is real at some of the values of x, and negative at all of those. */
static bool is_negative_where_real(Expr e, Expr x) {
    static const double VALUES[] = {0.17, 2.9, -0.23, -3.1, 0.83, 21.7};
    Mark mark = scope_mark(e->cx);
    Point *parameters = point_sample(e->cx, 0, PRECISION);
    acb_ptr place = new_balls(e->cx, 1);
    int sign = 0;
    for (size_t i = 0; i < sizeof VALUES / sizeof *VALUES && sign <= 0; i++) {
        acb_set_d(place, VALUES[i]);
        acb_srcptr value = evaluate(e, point_with(parameters, x, place));
        if (acb_is_real(value) && !arb_contains_zero(acb_realref(value))) {
            sign = arb_is_positive(acb_realref(value)) ? 1 : -1;
        }
    }
    scope_release(e->cx, mark);
    return sign < 0;
}

static Expr real_form(Expr shape, Expr x) {
    if (is_call(shape, "ei") && is_call(shape->args[0], "log")) {
        return CALL("li", shape->args[0]->args[0]);
    }
    bool is_logarithm = is_call(shape, "log") || is_call(shape, "ci") || is_call(shape, "chi");
    if ((!is_logarithm && !is_call(shape, "atanh")) || is_rational_in(shape->args[0], x) || has_kind(shape, APPLY) ||
        has_kind(shape, INTEGRAL)) {
        return shape;
    }
    Expr u = shape->args[0];
    if (!is_negative_where_real(is_logarithm ? u : FORMULA("1 - #1^2", u), x)) {
        return shape;
    }
    return is_logarithm ? rebuild(shape, LIST(neg(u))) : CALL("atanh", tidy(inv(u)));
}

Expr real_forms(Expr e, Expr x) {
    List terms = list_copy(terms_of(e));
    for (int i = 0; i < terms.count; i++) {
        Expr shape = NULL;
        Expr weight = constant_factor(terms.at[i], x, &shape);
        terms.at[i] = mul(weight, real_form(shape, x));
    }
    return add_all(x->cx, terms);
}
