/* Mathieu's equation w'' + (a - 2 q cos 2z) w = 0 in its algebraic forms (DLMF 28.2), and the spheroidal
 * equation (DLMF 30.2). */
#include "algebra/matrix.h"
#include "algebra/rewrite.h"
#include "algebra/zero.h"
#include "ode/linear/special/choice.h"
#include "ode/linear/special/normal_form.h"
#include "ode/linear/special/special.h"

static void offer_mathieu(Choice *choice, Rat rate, Rat a, Expr q, Expr z) {
    Expr pair = FORMULA("[mathieuc(#1, #2, #3), mathieus(#1, #2, #3)]", neat_rat(a), q, z);
    offer_pair(choice, rate, pair, 0);
}

/* z from exp(2 I z) = stretch*M^k, for the Moebius map M of two points. For the points m -+ I h that is
 * -exp(2 I atan((x - m)/h)), and the stretch of a real equation is a rotation. */
static Expr angle_for(const NormalForm *form, Rat stretch, int k) {
    const Singularity *at = form->places;
    Context *cx = form->cx;
    Rat unit = rat(cx->imaginary);
    Expr height = is_at_infinity(at + 1)
                      ? cx->imaginary
                      : neat_rat(rat_div(rat_sub(position_of(at), position_of(at + 1)), rat_scale(unit, 2, 1)));
    if (depends(height, cx->imaginary)) {
        Rat s = rat_mul(stretch, rat_pow(moebius_map(at, NULL, at + 1, form->x), k));
        return FORMULA("I*#1/2", expand_positive(logarithm(neat_rat(s))));
    }
    Expr middle = rat_expr(rat_scale(rat_add(position_of(at), position_of(at + 1)), 1, 2));
    Expr c = rat_expr(rat_scale(stretch, k % 2 ? -1 : 1, 1));
    Expr cosine = neat(FORMULA("(#1 + 1/#1)/2", c));
    Expr sine = neat(FORMULA("(#1 - 1/#1)/(2*I)", c));
    Expr turn = apparent_sign(cosine) > 0 ? CALL("atan", neat(quo(sine, cosine))) : CALL("atan2", sine, cosine);
    return FORMULA("#1*atan(#2) + #3/2", integer(cx, k), neat(quo(sub(form->x, middle), height)), turn);
}

/* In s = exp(2 I z) the equation is (s d/ds)^2 w = (a - q s - q/s) w/4, and s is a power of a Moebius map. */
static void offer_exponential_form(Choice *choice, const NormalForm *form) {
    const Singularity *at = form->places;
    int k = at[0].order - 2;
    Rat map = rat_pow(moebius_map(at, NULL, at + 1, form->x), k);
    Rat *c = express_in((Rat[]){map, rat_inv(map), rat_si(form->cx, 1)}, 3, euler_potential(form, map), LIST(form->x));
    for (int sign = -1; c && sign <= 1; sign += 2) {
        Expr q = mul_si(neat_root(rat_scale(rat_mul(c[0], c[1]), 16, 1)), sign);
        Expr z = angle_for(form, rat_div(rat_scale(c[0], -4, 1), rat(q)), k);
        offer_mathieu(choice, euler_rate(form, map), rat_scale(c[2], 4, 1), q, z);
    }
}

/* The map that sends the two regular points to 1 and -1, and the third to infinity. */
static Rat symmetric_map(const NormalForm *form, const Singularity *pole) {
    const Singularity *first = form->places + (pole == form->places);
    const Singularity *second = form->places + 2 - (pole == form->places + 2);
    Rat map = rat_add_si(rat_scale(moebius_map(first, second, pole, form->x), 2, 1), -1);
    return looks_negative(neat_rat(map)) ? rat_neg(map) : map;
}

/* t = cos(2z) gives a pole of order 3, and t = cos(z) one of order 4. */
static void offer_cosine_form(Choice *choice, const NormalForm *form, const Singularity *pole) {
    Rat t = symmetric_map(form, pole);
    slong multiple = pole->order == 3 ? 2 : 1;
    Rat cosine = multiple == 2 ? t : rat_add_si(rat_scale(rat_mul(t, t), 2, 1), -1);
    Rat metric =
        rat_div(rat_pow(rat_diff(t, form->x), 2), rat_scale(rat_add_si(rat_mul(t, t), -1), -multiple * multiple, 1));
    Rat *c = express_in((Rat[]){rat_si(form->cx, -1), rat_scale(cosine, 2, 1)}, 2, potential_for(form, metric),
                        LIST(form->x));
    if (c) {
        choice->is_bounded = true;
        offer_mathieu(choice, rate_for_metric(form, metric), c[0], neat_rat(c[1]),
                      scale(CALL("acos", neat_rat(t)), 1, multiple));
    }
}

static const Singularity *irregular_place(const NormalForm *form) {
    const Singularity *place = form->places;
    while (!is_irregular(place)) {
        place++;
    }
    return place;
}

bool fits_mathieu(const Ode *ode) {
    Census census = is_linear_homogeneous(ode) && ode->order == 2 ? census_of(ode) : (Census){0};
    return census.irregular_points && census.points + census.irregular_points == 4;
}

bool solve_mathieu(const Ode *ode, Solutions *out) {
    NormalForm form;
    NormalForm split;
    if (!normal_form_of(&form, ode) || !split_places(&split, &form)) {
        return false;
    }
    Choice choice = {.x = ode->x};
    if (split.points == 2) {
        offer_exponential_form(&choice, &split);
    } else {
        offer_cosine_form(&choice, &split, irregular_place(&split));
    }
    return add_choice(out, ode, choice);
}

static bool is_eigenvalue(Expr e) { return is_call(e, "spheroidaleigenvalue"); }

bool fits_spheroidal(const Ode *ode) {
    return is_linear_homogeneous(ode) && ode->order == 2 && find_part(ode->equation, is_eigenvalue);
}

/* The functions are indexed by their degree, so the equation must name the eigenvalue. */
bool solve_spheroidal(const Ode *ode, Solutions *out) {
    NormalForm form;
    NormalForm split;
    if (!normal_form_of(&form, ode) || form.points != 3 || form.irregular_points != 1 || !split_places(&split, &form)) {
        return false;
    }
    Expr eigenvalue = find_part(ode->equation, is_eigenvalue);
    const Expr *index = eigenvalue->args;
    Rat map = symmetric_map(&split, irregular_place(&split));
    Expr z = neat_rat(map);
    Rat metric = rat_pow(rat_div(rat_diff(map, ode->x), rat_add_si(rat_mul(map, map), -1)), 2);
    Expr potential = FORMULA("#2^2 - #1*(1 - #4^2) - #3^2*(1 - #4^2)^2", eigenvalue, index[1], index[2], z);
    if (!rat_equal(potential_for(&form, metric), rat(potential))) {
        return false;
    }
    Choice choice = {.x = ode->x, .is_bounded = true};
    offer_pair(&choice, rate_for_metric(&form, metric),
               FORMULA("[spheroidalps(#1, #2, #3, #4), spheroidalqs(#1, #2, #3, #4)]", index[0], index[1], index[2], z),
               0);
    return add_choice(out, ode, choice);
}
