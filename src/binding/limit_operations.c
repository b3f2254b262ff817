/* Series and limits. */
#include <string.h>

#include "binding/operations.h"
#include "calculus/limit.h"
#include "calculus/series.h"

enum { DEFAULT_SERIES_ORDER = 6 };

static int read_side(Expr side) {
    static const struct {
        const char *name;
        int side;
    } SIDES[] = {{"+", 1}, {"right", 1}, {"-", -1}, {"left", -1}, {"both", 0}};
    for (size_t i = 0; i < sizeof SIDES / sizeof *SIDES; i++) {
        if (side->kind == SYMBOL && strcmp(side->name, SIDES[i].name) == 0) {
            return SIDES[i].side;
        }
    }
    fail(side->cx, STATUS_INPUT,
         "bad argument 'side' to limit: expected \"+\", \"-\", \"right\", \"left\" or \"both\"");
}

static Expr run_limit(Context *cx, const Expr *a) {
    int side = a[3] ? read_side(a[3]) : 0;
    return limit(a[0], require_symbol(a[1], "x"), a[2], side);
}

static Expr run_series(Context *cx, const Expr *a) {
    slong n = DEFAULT_SERIES_ORDER;
    if (a[3] && !as_small(a[3], &n)) {
        fail(cx, STATUS_INPUT, "bad argument 'n' to series: expected a small integer");
    }
    return series(a[0], require_symbol(a[1], "x"), a[2] ? a[2] : cx->zero, n);
}

const Operation LIMIT_OPERATIONS[] = {
    {"limit", "e x point $side?", RESULT_OR_REASON, run_limit},
    {"series", "e x point? n?", RESULT_OR_REASON, run_series},
    {0},
};
