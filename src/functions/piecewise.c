/* Functions that are not analytic. Their derivatives are along the real line. */
#include "algebra/rewrite.h"
#include "algebra/zero.h"
#include "core/facts.h"
#include "core/traverse.h"
#include "functions/families.h"

/* The real or imaginary part, where each term is real or I times a real. */
static Expr complex_part(Expr z, bool imaginary) {
    List terms = terms_of(z);
    Expr part = z->cx->zero;
    for (int i = 0; i < terms.count; i++) {
        Expr height = imaginary_multiple(terms.at[i]);
        Expr size = height ? height : terms.at[i];
        if (!is_real(size)) {
            return NULL;
        }
        part = (height != NULL) == imaginary ? add(part, size) : part;
    }
    return part;
}

static Expr abs_special(List arguments) {
    Expr z = arguments.at[0];
    int sign = is_nonnegative(z) ? 1 : known_sign(z);
    if (sign) {
        return mul_si(z, sign);
    }
    Expr height = imaginary_multiple(z);
    if (height) {
        return CALL("abs", height);
    }
    if (is_constant(z) && z->kind == SUM && !is_real(z) && complex_part(z, false)) {
        return square_root(expand(FORMULA("re(#1)^2 + im(#1)^2", z)));
    }
    Expr content = content_of(z);
    return is_1(content) ? NULL : mul(content, CALL("abs", quo(z, content)));
}

static Expr sign_special(List z) {
    int sign = known_sign(z.at[0]);
    return sign || is_0(z.at[0]) ? integer(z.at[0]->cx, sign) : NULL;
}

static Expr heaviside_special(List z) {
    Expr sign = sign_special(z);
    return sign ? scale(add_si(sign, 1), 1, 2) : NULL;
}

static Expr dirac_special(List z) { return known_sign(z.at[0]) ? z.at[0]->cx->zero : NULL; }

/* A numeric factor leaves the argument, and heaviside(-z) is 1 - heaviside(z). */
static Expr switch_expand(Expr e) {
    Expr content = content_of(e->args[0]);
    if (is_1(content) || is_0(e->args[0])) {
        return NULL;
    }
    Expr basic = rebuild(e, LIST(quo(e->args[0], content)));
    return is_call(e, "dirac") ? quo(basic, content) : number_sign(content) < 0 ? sub(e->cx->one, basic) : basic;
}

static Expr dirac_partial(List z, Expr orders) { return dirac_special(z); }

/* The floor of a real constant, where a ball settles it. */
static Expr numeric_floor(Expr z) {
    acb_ptr value = new_balls(z->cx, 1);
    fmpz *whole = new_fmpz(z->cx);
    arb_floor(acb_realref(value), acb_realref(evaluate(z, point_new(z->cx, SAMPLE_PRECISION))), SAMPLE_PRECISION);
    bool is_settled = arb_is_exact(acb_realref(value)) && arf_cmpabs_2exp_si(arb_midref(acb_realref(value)), 100) < 0;
    return is_settled && arb_get_unique_fmpz(whole, acb_realref(value)) ? big_integer(z->cx, whole) : NULL;
}

static Expr floor_special(List z) {
    if (is_constant(z.at[0]) && !is_number(z.at[0]) && is_real(z.at[0])) {
        return infinite_sign(z.at[0]) ? z.at[0] : numeric_floor(z.at[0]);
    }
    return is_number(z.at[0]) ? number_floor(z.at[0]) : is_call(z.at[0], "floor") ? z.at[0] : NULL;
}

static Expr re_special(List z) { return complex_part(z.at[0], false); }
static Expr im_special(List z) { return complex_part(z.at[0], true); }

static void abs_value(acb_t result, const acb_t z, slong precision) { acb_abs(acb_realref(result), z, precision); }
static void re_value(acb_t result, const acb_t z, slong precision) {
    acb_set_round_arb(result, acb_realref(z), precision);
}
static void im_value(acb_t result, const acb_t z, slong precision) {
    acb_set_round_arb(result, acb_imagref(z), precision);
}

static void floor_value(acb_t result, const acb_t z, slong precision) {
    arb_floor(acb_realref(result), acb_realref(z), precision);
    arb_floor(acb_imagref(result), acb_imagref(z), precision);
}

static void dirac_value(acb_t result, const acb_t z, slong precision) {
    (void)precision;
    if (acb_contains_zero(z)) {
        acb_indeterminate(result);
    }
}

static Expr real_argument(Expr e, const Approach *approach) {
    if (!approach->is_real(approach, approach->arguments.at[0])) {
        fail(e->cx, STATUS_UNSOLVED, "no expansion was found: the argument of %s may not be real", e->function->name);
    }
    return approach->arguments.at[0];
}

/* A limit that holds parameters, and no oscillation, keeps its sign as a symbol. */
static bool is_generic(Expr point) { return !is_constant(point) && !find_part(point, is_dummy); }

static Expr sign_near(Expr e, const Approach *approach) {
    Expr z = real_argument(e, approach);
    Expr point = approach->points.at[0];
    return is_generic(point) ? CALL("sign", point) : integer(e->cx, approach->sign(approach, z));
}

static Expr abs_near(Expr e, const Approach *approach) {
    if (approach->is_real(approach, e->args[0]) && is_generic(approach->points.at[0])) {
        return FORMULA("#1*abs(#2)/#2", e->args[0], approach->points.at[0]);
    }
    return approach->is_real(approach, e->args[0]) ? mul(e->args[0], sign_near(e, approach))
                                                   : FORMULA("sqrt(re(#1)^2 + im(#1)^2)", expand(e->args[0]));
}

static Expr heaviside_near(Expr e, const Approach *approach) { return scale(add_si(sign_near(e, approach), 1), 1, 2); }
static Expr dirac_near(Expr e, const Approach *approach) { return is_0(sign_near(e, approach)) ? NULL : e->cx->zero; }
static Expr re_near(Expr e, const Approach *approach) { return real_argument(e, approach); }
static Expr im_near(Expr e, const Approach *approach) { return mul_si(real_argument(e, approach), 0); }

static Expr floor_near(Expr e, const Approach *approach) {
    Expr z = real_argument(e, approach);
    Expr point = approach->points.at[0];
    if (infinite_sign(point) || find_part(point, is_dummy)) {
        fail(e->cx, STATUS_UNSOLVED, "no expansion was found: the argument of floor has no finite limit");
    }
    Expr whole = CALL("floor", point);
    return is_zero(sub(point, whole)) && approach->sign(approach, sub(z, whole)) < 0 ? add_si(whole, -1) : whole;
}

const Function PIECEWISE_FUNCTIONS[] = {
    {"abs", 1, .latex = "\\left|#1\\right|", .parity = 1, .real = true, .derivative = {"sign(#1)"},
     .special = abs_special, .unary_value = abs_value, .near = {.rewrite = abs_near, .anywhere = true}},
    {"sign", 1, .parity = -1, .real = true, .derivative = {"2*dirac(#1)"}, .special = sign_special,
     .expand = switch_expand, .unary_value = acb_sgn, .near = {.rewrite = sign_near, .anywhere = true}},
    {"floor", 1, .latex = "\\left\\lfloor #1\\right\\rfloor", .real = true, .derivative = {"0"},
     .special = floor_special, .unary_value = floor_value, .near = {.rewrite = floor_near, .anywhere = true}},
    {"re", 1, .real = true, .special = re_special, .unary_value = re_value,
     .near = {.rewrite = re_near, .anywhere = true}},
    {"im", 1, .real = true, .special = im_special, .unary_value = im_value,
     .near = {.rewrite = im_near, .anywhere = true}},
    {"heaviside", 1, .latex = "\\theta\\left(#1\\right)", .real = true, .derivative = {"dirac(#1)"},
     .special = heaviside_special, .expand = switch_expand, .definition = "(1 + sign(re(#1)))/2",
     .near = {.rewrite = heaviside_near, .anywhere = true}},
    {"dirac", 1, .latex = "\\delta\\left(#1\\right)", .parity = 1, .real = true, .special = dirac_special,
     .expand = switch_expand, .special_partial = dirac_partial, .unary_value = dirac_value,
     .near = {.rewrite = dirac_near, .anywhere = true}},
    {0},
};
