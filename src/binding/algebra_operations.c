/* Rewriting and solving. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "binding/operations.h"

static Expr run_expand(Context *cx, const Expr *a) { return expand(a[0]); }
static Expr run_factor(Context *cx, const Expr *a) { return factor(a[0]); }
static Expr run_together(Context *cx, const Expr *a) { return together(a[0]); }
static Expr run_normal(Context *cx, const Expr *a) { return normal(a[0]); }
static Expr run_simplify(Context *cx, const Expr *a) { return simplify(a[0]); }

const Operation ALGEBRA_OPERATIONS[] = {
    {"expand", "e", RESULT_EXPRESSION, run_expand},     {"factor", "e", RESULT_EXPRESSION, run_factor},
    {"together", "e", RESULT_EXPRESSION, run_together}, {"normal", "e", RESULT_EXPRESSION, run_normal},
    {"simplify", "e", RESULT_EXPRESSION, run_simplify}, {0},
};
