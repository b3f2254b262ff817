/* Integration. */
#include "binding/operations.h"
#include "calculus/integrate.h"
#include "core/traverse.h"

static Expr run_integrate(Context *cx, const Expr *a) {
    return name_bound_variables(integrate(a[0], require_symbol(a[1], "x")));
}

const Operation INTEGRAL_OPERATIONS[] = {
    {"integrate", "e x", RESULT_OR_REASON, run_integrate},
    {0},
};
