#include "calculus/limit.h"

#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/series/engine.h"
#include "core/traverse.h"
#include "syntax/print.h"

/* Where there is provably no limit, the jobs leave the reason in `data`. */
static Expr no_limit(Engine *engine, const char **data, const char *reason) {
    *data = reason;
    return engine->cx->zero;
}

static Expr infinite_limit(Engine *engine, Expr e, const char **reason) {
    Context *cx = engine->cx;
    Expr direction = growth_of(engine, e).coefficient;
    direction = has_phase(engine, direction) ? shorter(direction, normal(direction)) : direction;
    int sign = steady_sign(engine, direction);
    if (sign != SIGN_UNKNOWN) {
        return mul_si(cx->infinity, sign);
    }
    if (has_phase(engine, direction) && changes_sign(engine, direction)) {
        return no_limit(engine, reason, "the expression oscillates without bound");
    }
    if (is_constant(direction) && known_sign(CALL("im", direction))) {
        return no_limit(engine, reason, "the expression grows without bound in a complex direction");
    }
    fail_for_sign(engine, direction);
}

static Expr one_sided(Engine *engine, Expr e, void *reason) {
    Expr point = limit_point(engine, e);
    if (infinite_sign(point) && variable_of(engine, e)) {
        return infinite_limit(engine, e, reason);
    }
    point = has_phase(engine, point) ? normal(point) : point;
    if (!has_phase(engine, point)) {
        return infinite_sign(point) ? point : presentable(point);
    }
    if (!changes_value(engine, point)) {
        give_up(e->cx, "an oscillation may cancel");
    }
    return no_limit(engine, reason, "the expression oscillates");
}

static Expr limit_from(Expr e, Expr x, Expr point, int side) {
    const char *reason = NULL;
    Expr result = run_engine(e, x, point, side, one_sided, (void *)&reason);
    if (reason) {
        fail(e->cx, STATUS_UNDEFINED, "the limit does not exist: %s", reason);
    }
    return result;
}

Expr limit(Expr e, Expr x, Expr point, int side) {
    if (side || infinite_sign(point)) {
        return limit_from(e, x, point, side);
    }
    Expr above = limit_from(e, x, point, 1);
    Expr below = limit_from(e, x, point, -1);
    if (above != below && (infinite_sign(above) || infinite_sign(below) || !is_zero(sub(above, below)))) {
        fail(e->cx, STATUS_UNDEFINED, "the limit does not exist: it is %.300s from the left and %.300s from the right",
             to_text(below), to_text(above));
    }
    return shorter(above, below);
}
