/* The solutions of (z d/dz)^2 v = (A z^2 + B z + C) v under their usual names. Formulas: DLMF 9, 10, 12, 13. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "ode/linear/special/confluent.h"

/* Sizes by which a more particular name may exceed a general one and still be chosen. */
enum { PARTICULAR = -30, FAMILIAR = -4 };

/* U and W have a cut along the negative axis, where they are not real. */
enum { ON_THE_CUT = 20 };

typedef struct {
    Choice choice;
    Rat rate;    /* of y/v */
    Rat slope;   /* z'/z */
    Claim claim; /* of z = 0: with any, only functions that continue through it will do */
} Naming;

/* The rate of a function w for which v = z^power w. */
static Rat rate_with_power(const Naming *naming, Expr power) {
    return rat_add(naming->rate, rat_mul(naming->slope, rat(power)));
}

/* An n-th root of f that is rational in x, or NULL. */
static Expr rational_root(Rat f, slong n, Expr x) {
    Expr root = n == 2 ? neat_root(f) : expand_positive(any_root(rat_expr(rat_shortest(f)), n));
    return rat_is_rational_in(rat(root), x) ? root : NULL;
}

/* v is a cylinder function of the order and of an argument s, where s^2 = square is a multiple of z^degree. */
static void offer_bessel(Naming *naming, Expr order, Rat square, slong degree) {
    Context *cx = order->cx;
    Expr x = naming->choice.x;
    int sign = apparent_sign(factored_expr(rat_shortest(square)));
    if (naming->claim != NO_CLAIM) {
        Expr argument = neat_rat(rat_scale(square, -1, 4));
        Expr exponent = scale(order, degree, 2);
        offer(&naming->choice,
              (Member){rate_with_power(naming, neg(exponent)), FORMULA("hyp0f1(1 - #1, #2)", order, argument)},
              (Member){rate_with_power(naming, exponent), FORMULA("hyp0f1(1 + #1, #2)", order, argument)}, 0);
    }
    if (sign <= 0 && naming->claim == NO_CLAIM) {
        Expr s = neat_root(rat_neg(square));
        offer_pair(&naming->choice, naming->rate, FORMULA("[besseli(#1, #2), besselk(#1, #2)]", order, s), 1);
    }
    if (sign >= 0 && naming->claim == NO_CLAIM) {
        Expr s = neat_root(square);
        offer_pair(&naming->choice, naming->rate, FORMULA("[besselj(#1, #2), bessely(#1, #2)]", order, s), 0);
        Expr n = neat(sub(order, cx->half));
        if (is_integer(n) || n->kind == SYMBOL) {
            offer_pair(&naming->choice, rate_with_power(naming, fraction(cx, degree, 4)),
                       FORMULA("[sphericalj(#1, #2), sphericaly(#1, #2)]", n, s), 0);
        }
    }
    bool is_derivative = order == fraction(cx, 2, 3);
    Expr airy = is_derivative || order == fraction(cx, 1, 3) ? rational_root(rat_scale(square, -9, 4), 3, x) : NULL;
    if (airy) {
        const char *pair = is_derivative ? "[airyaiprime(#1), airybiprime(#1)]" : "[airyai(#1), airybi(#1)]";
        offer_pair(&naming->choice, rate_with_power(naming, fraction(cx, -degree, is_derivative ? 3 : 6)),
                   FORMULA(pair, airy), PARTICULAR);
    }
}

/* v = z^m exp(-z/2) w, where w solves Kummer's equation. M and U are dependent where M terminates. */
static void offer_kummer(Naming *naming, Expr k, Expr m, Expr z, Rat decay) {
    Expr a = neat(FORMULA("1/2 + #2 - #1", k, m));
    Expr b = neat(FORMULA("1 + 2*#1", m));
    if (is_nonpositive_integer(b)) {
        return;
    }
    Rat rate = rat_add(rate_with_power(naming, m), decay);
    Expr excess = neat(sub(b, a));
    slong bias = looks_negative(z) ? ON_THE_CUT : 0;
    if (!is_nonpositive_integer(a) && naming->claim == NO_CLAIM) {
        Member second = {rate, CALL("hyperu", a, b, z)};
        offer(&naming->choice, (Member){rate, CALL("hyp1f1", a, b, z)}, second, bias);
        if (!looks_negative(z)) {
            Member mirrored = {rat_sub(rate, rat_scale(decay, 2, 1)), CALL("hyp1f1", excess, b, neg(z))};
            offer(&naming->choice, mirrored, second, 0);
        }
    } else if (!is_integer(b)) {
        Member second = {rat_add(rate_with_power(naming, neg(m)), decay),
                         CALL("hyp1f1", neat(add_si(neg(excess), 1)), neat(add_si(neg(b), 2)), z)};
        offer(&naming->choice, (Member){rate, CALL("hyp1f1", a, b, z)}, second, 0);
    }
    if (neg(a)->kind == SYMBOL && !is_integer(excess) && naming->claim == NO_CLAIM) {
        offer_pair(&naming->choice, rate, FORMULA("[laguerre(-#1, #2 - 1, #3), hyperu(#1, #2, #3)]", a, b, z),
                   FAMILIAR + bias);
    }
}

/* For m = 1/4 and z a square, the point z = 0 is no singular point. */
static void offer_weber(Naming *naming, Expr k, Rat z, Rat decay) {
    Context *cx = k->cx;
    Expr n = neat(FORMULA("2*#1 - 1/2", k));
    Expr s = rational_root(z, 2, naming->choice.x);
    if (!s || is_nonpositive_integer(neg(n))) {
        return;
    }

    Rat rate = rate_with_power(naming, fraction(cx, -1, 4));
    Expr stretched = mul(square_root(integer(cx, 2)), s);
    offer_pair(&naming->choice, rate, FORMULA("[pcfd(#1, #2), pcfd(#1, -#2)]", n, stretched), PARTICULAR);
    bool is_polynomial_case = n->kind == SYMBOL && printed_size(s) < printed_size(stretched);
    Expr even = CALL("hyp1f1", neat(scale(n, -1, 2)), cx->half, shorter(power_si(s, 2), neat_rat(z)));
    offer_pair(&naming->choice, rat_add(rate, decay), tuple(cx, LIST(CALL("hermite", n, s), even)),
               is_polynomial_case ? 2 * PARTICULAR : PARTICULAR);
}

/* v = z^(-1/2) W(k, m, z), with z = stretch*map. */
static void offer_whittaker(Naming *naming, const Confluent *model, Expr stretch) {
    Context *cx = stretch->cx;
    Expr x = naming->choice.x;
    Rat argument = rat_mul(rat(stretch), model->map);
    Expr z = shorter(mul(stretch, neat_rat(model->map)), neat_rat(argument));
    Expr k = neat_rat(rat_neg(rat_div(model->linear, rat(stretch))));
    Expr m = neat_root(model->constant);
    Rat decay = rat_scale(rat_diff(argument, x), -1, 2);
    slong bias = looks_negative(z) ? ON_THE_CUT : 0;
    if (naming->claim == NO_CLAIM && !is_nonpositive_integer(neat(FORMULA("1/2 + #2 - #1", k, m)))) {
        offer_pair(&naming->choice, rate_with_power(naming, fraction(cx, -1, 2)),
                   FORMULA("[whitm(#1, #2, #3), whitw(#1, #2, #3)]", k, neat(m), z), bias);
    }
    offer_kummer(naming, k, m, z, decay);
    offer_kummer(naming, k, neg(m), z, decay);
    if (m == fraction(cx, 1, 4) && naming->claim != STARTS_THERE) {
        offer_weber(naming, k, argument, decay);
    }
}

Choice name_confluent(const NormalForm *form, const Confluent *model) {
    Expr difference = neat_root(rat_scale(model->constant, 4, 1));
    Naming naming = {.choice = {.x = form->x, .map = model->map},
                     .rate = euler_rate(form, model->map),
                     .slope = logarithmic_derivative(model->map, form->x),
                     .claim = claim_at_zero(form->anchor, model->map, difference, form->x)};
    if (rat_is_zero(model->quadratic)) {
        Rat square = rat_scale(rat_mul(model->linear, model->map), -4, 1);
        offer_bessel(&naming, neat(difference), square, 1);
    } else if (rat_is_zero(model->linear)) {
        Rat square = rat_neg(rat_mul(model->quadratic, rat_pow(model->map, 2)));
        offer_bessel(&naming, neat(neat_root(model->constant)), square, 2);
    } else {
        Expr stretch = neat_root(rat_scale(model->quadratic, 4, 1));
        offer_whittaker(&naming, model, stretch);
        offer_whittaker(&naming, model, neg(stretch));
    }
    return naming.choice;
}
