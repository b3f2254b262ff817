/* A planar system with a first integral H(z, w), where z'^2 is a polynomial in z on each level curve. */
#include "ode/systems/level_curves.h"

#include "algebra/poly.h"
#include "algebra/simplify.h"
#include "ode/systems/reduction.h"

typedef struct {
    const Ode *ode;
    const InitialValues *start;
    Remainder remainder; /* two unknowns and one relation */
    int kept;
    Solutions *out;
} LevelCurve;

/* Whether p has no terms but those in the powers 0, step, 2*step and so on. */
static bool has_stride(Poly p, int step) {
    for (int k = 0; k <= p.degree; k++) {
        if (k % step != 0 && !rat_is_zero(p.at[k])) {
            return false;
        }
    }
    return true;
}

/* On a curve that is quadratic in w or w^2, z' is linear in the same. Gives z'^2 in z, and w in z and z'. */
static bool read_slope(Expr *square, List *others, const LevelCurve *level) {
    Expr z = level->remainder.unknowns.at[level->kept];
    Expr w = level->remainder.unknowns.at[1 - level->kept];
    Poly curve;
    Poly above;
    Poly below;
    if (!poly_of(&curve, rat_numer(rat(level->remainder.relations.at[0])), w) ||
        (curve.degree != 2 && (curve.degree != 4 || level->start)) ||
        !poly_fraction(&above, &below, rat(level->remainder.rates.at[level->kept]), w)) {
        return false;
    }
    int step = curve.degree / 2;
    curve = poly_monic(curve);
    Poly rate = poly_rem(poly_mul(above, poly_inverse_mod(below, curve)), curve);
    Rat middle = rat_scale(curve.at[step], -1, 2);
    if (rate.degree != step || !has_stride(curve, step) || !has_stride(rate, step) ||
        !rat_is_zero(rat_add(rate.at[0], rat_mul(rate.at[step], middle)))) {
        return false;
    }
    *square = rat_expr(rat_mul(rat_pow(rate.at[step], 2), rat_sub(rat_pow(middle, 2), curve.at[0])));
    Expr raised = rat_expr(rat_add(middle, rat_div(rat(jet(z, 1)), rate.at[step])));
    *others = list_copy(step == 1 ? LIST(raised) : LIST(square_root(raised), neg(square_root(raised))));
    return true;
}

/* For a general solution, a quadrature does as well unless the curve is elliptic. */
static bool is_worth_solving(Poly square, bool has_start) {
    bool is_within_reach = square.degree <= 4 || (square.degree == 6 && has_stride(square, 2));
    return is_within_reach &&
           (has_start ? square.degree >= 2 : square.degree >= 3 && poly_gcd(square, poly_diff(square)).degree == 0);
}

/* Elliptic or circular functions give the whole motion, without a radical that ends at the turning points.
 * Initial values go to z'' = (z'^2)_z/2, which has just one solution through them. */
static bool solve_by_squared_slope(void *data) {
    const LevelCurve *level = data;
    const Ode *ode = level->ode;
    Expr z = level->remainder.unknowns.at[level->kept];
    Expr w = level->remainder.unknowns.at[1 - level->kept];
    Expr square = NULL;
    List others = {0};
    Poly q;
    if (!read_slope(&square, &others, level) || depends(square, ode->x) || !poly_of(&q, rat(square), z) ||
        !is_worth_solving(q, level->start != NULL)) {
        return false;
    }
    Expr equation = level->start ? sub(jet(z, 2), scale(diff(square, z), 1, 2)) : sub(power_si(jet(z, 1), 2), square);
    Solutions found = {0};
    for (int k = 0; k < others.count; k++) {
        List values = args_of(map_args(subs(tuple(ode->cx, level->remainder.values), w, others.at[k]), simplify));
        solve_and_lift(&found, ode, ode_new(ode, equation, ode->x, z), values, level->start);
    }
    int before = level->out->count;
    for (int k = 0; k < found.count && found.at[k].kind == EXPLICIT; k++) {
        if (!found.at[k].singular) { /* z rests at a root of z'^2, where w need not */
            add_solution(level->out, found.at[k]);
        }
    }
    return level->out->count > before;
}

bool solve_on_level_curve(Solutions *out, const Ode *ode, Remainder remainder, const InitialValues *start) {
    for (int kept = 0; kept < 2; kept++) {
        if (attempt(ode->cx, WORK_MS(500), solve_by_squared_slope, &(LevelCurve){ode, start, remainder, kept, out})) {
            return true;
        }
    }
    return false;
}
