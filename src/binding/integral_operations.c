/* Integration. */
#include "binding/operations.h"
#include "calculus/integrate.h"
#include "core/traverse.h"

static void require_expression(Expr e, const char *name) {
    if (e && (e->kind == TUPLE || e->kind == RELATION)) {
        fail(e->cx, STATUS_INPUT, "bad argument '%s' to integrate: expected an expression, not %s", name,
             e->kind == TUPLE ? "a list" : "an equation");
    }
}

static Expr run_integrate(Context *cx, const Expr *a) {
    Expr x = require_symbol(a[1], "x");
    require_expression(a[0], "e");
    require_expression(a[2], "a");
    require_expression(a[3], "b");
    if (!a[2] != !a[3]) {
        fail(cx, STATUS_INPUT, "integrate takes both limits or neither");
    }
    return name_bound_variables(a[2] ? integrate_between(a[0], x, a[2], a[3]) : integrate_thoroughly(a[0], x));
}

const Operation INTEGRAL_OPERATIONS[] = {
    {"integrate", "e x a? b?", RESULT_OR_REASON, run_integrate},
    {0},
};
