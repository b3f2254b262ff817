/* The solutions of Gauss's equation under their usual names. Formulas: DLMF 14, 15, 18, 19.
 * Six Moebius maps permute the singular points, and each exponent difference has two signs. */
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "ode/linear/special/gauss.h"

/* Sizes by which a more particular name may exceed a general one and still be chosen. */
enum { PARTICULAR = -30, FAMILIAR = -6, ARGUMENT_SLACK = 3, PERMUTATIONS = 6 };

/* The surcharges on an argument that stays above 1, where 2F1 has its cut, and on a complex one. */
enum { ON_THE_CUT = 20, NOT_REAL = 100 };

/* One placing of the singular points. */
typedef struct {
    Choice *choice;
    Gauss model;
    Expr z;
    Rat rate;      /* of the factor that goes with the exponents (1 -+ difference)/2 at 0 and at 1 */
    Rat slopes[2]; /* z'/z and z'/(z - 1) */
} Placing;

static Gauss permuted(const Gauss *model, int which) {
    Gauss result = *model;
    for (int step = 0; step < which; step++) {
        int other = 1 + step % 2;
        Expr at_zero = result.differences[0];
        result.map = other == 1 ? rat_add_si(rat_neg(result.map), 1) : rat_inv(result.map);
        result.differences[0] = result.differences[other];
        result.differences[other] = at_zero;
    }
    return result;
}

static Placing placing_of(Choice *choice, const NormalForm *form, Gauss model, Expr z) {
    Placing placing = {choice, model, z, NULL, {NULL, NULL}};
    placing.slopes[0] = logarithmic_derivative(model.map, form->x);
    placing.slopes[1] = logarithmic_derivative(rat_add_si(model.map, -1), form->x);
    placing.rate = rat_add(euler_rate(form, model.map), rat_scale(placing.slopes[1], 1, 2));
    return placing;
}

/* The rate of the factor before the 2F1 with c = 1 - lambda and c - a - b = mu. */
static Rat rate_for(const Placing *placing, Expr lambda, Expr mu) {
    Rat shift = rat_add(rat_mul(placing->slopes[0], rat(lambda)), rat_mul(placing->slopes[1], rat(mu)));
    return rat_sub(placing->rate, rat_scale(shift, 1, 2));
}

/* [a, b, c] */
static Expr parameters_for(Expr lambda, Expr mu, Expr nu) {
    const Expr *p =
        map_args(FORMULA("[(1 - #1 - #2 - #3)/2, (1 - #1 - #2 + #3)/2, 1 - #1]", lambda, mu, nu), neat)->args;
    bool swaps = compare_parameters(p[0], p[1]) > 0;
    return tuple(nu->cx, LIST(p[swaps], p[!swaps], p[2]));
}

static Member series_at_zero(const Placing *placing, Expr lambda, Expr mu) {
    const Expr *p = parameters_for(lambda, mu, placing->model.differences[2])->args;
    return (Member){rate_for(placing, lambda, mu), CALL("hyp2f1", p[0], p[1], p[2], placing->z)};
}

static Expr complement(const Placing *placing) { return neat_rat(rat_add_si(rat_neg(placing->model.map), 1)); }
static Expr cosine_argument(const Placing *placing) {
    return neat_rat(rat_add_si(rat_scale(placing->model.map, -2, 1), 1));
}

/* With an integer difference at 0 the second solution is the series at 1, unless the first terminates. */
static void offer_logarithmic(const Placing *placing, Expr lambda, Expr mu) {
    const Expr *p = parameters_for(lambda, mu, placing->model.differences[2])->args;
    Expr c = neat(add_si(neg(mu), 1));
    if (is_nonpositive_integer(p[2]) || is_nonpositive_integer(c) || is_nonpositive_integer(p[0]) ||
        is_nonpositive_integer(p[1])) {
        return;
    }
    Member first = series_at_zero(placing, lambda, mu);
    offer(placing->choice, first, (Member){first.rate, CALL("hyp2f1", p[0], p[1], c, complement(placing))}, 0);
}

static void offer_series(const Placing *placing, Expr lambda, Expr mu) {
    if (is_integer(lambda)) {
        offer_logarithmic(placing, lambda, mu);
        return;
    }
    Member first = series_at_zero(placing, lambda, mu);
    Member second = series_at_zero(placing, neg(lambda), mu);
    offer(placing->choice, first, second, depends(placing->z, lambda->cx->imaginary) ? NOT_REAL : 0);
    const Expr *p = parameters_for(lambda, mu, placing->model.differences[2])->args;
    for (int i = 0; i < 2; i++) {
        if (neg(p[i])->kind == SYMBOL && rat_is_zero(first.rate) && !is_integer(neat(sub(p[2], p[i])))) {
            first.function = CALL("jacobip", neg(p[i]), neat(neg(lambda)), neat(neg(mu)), cosine_argument(placing));
            offer(placing->choice, first, second, FAMILIAR);
        }
    }
}

static bool is_negative_integer(Expr e) { return is_integer(e) && number_sign(e) < 0; }

/* The Wronskian of P and Q is a multiple of gamma(n + m + 1)/gamma(n - m + 1). */
static void offer_legendre(const Placing *placing) {
    Context *cx = placing->z->cx;
    Expr m = neat(placing->model.differences[0]);
    Expr n = neat(FORMULA("(#1 - 1)/2", placing->model.differences[2]));
    Expr s = cosine_argument(placing);
    if (looks_negative(s) || is_negative_integer(neat(add(n, m))) || is_negative_integer(neat(sub(n, m)))) {
        return;
    }
    Rat rate = rate_for(placing, cx->zero, cx->zero);
    Expr pair = is_0(m) ? FORMULA("[legendrep(#1, #2), legendreq(#1, #2)]", n, s)
                        : FORMULA("[legendrep(#1, #2, #3), legendreq(#1, #2, #3)]", n, m, s);
    offer_pair(placing->choice, rate, pair, depends(s, cx->imaginary) ? NOT_REAL : FAMILIAR);
    for (int sign = -1; sign <= 1 && !is_number(m); sign += 2) {
        Expr order = mul_si(m, sign);
        Expr degree = neat(sub(n, order));
        if (degree->kind == SYMBOL) {
            Member first = {rate_for(placing, neg(order), neg(order)),
                            CALL("gegenbauer", degree, neat(add(order, cx->half)), s)};
            offer(placing->choice, first, (Member){rate, pair->args[1]}, FAMILIAR);
        }
    }
}

static void offer_elliptic(const Placing *placing) {
    const Expr *d = placing->model.differences;
    if (is_0(d[0]) && d[1] == d[2] && (is_0(d[1]) || is_1(d[1]))) {
        const char *pair = is_0(d[1]) ? "[ellipk(#1), ellipk(#2)]" : "[ellipe(#1), ellipe(#2) - ellipk(#2)]";
        offer_pair(placing->choice, rate_for(placing, d[0], d[1]), FORMULA(pair, placing->z, complement(placing)),
                   PARTICULAR);
    }
}

static bool is_polynomial(Rat z, Expr x) { return !rat_depends(rat_denom(z), x); }

/* Whether z > 1 for small positive x, as far as the look of the parameters tells. */
static bool is_above_one(Rat z, Expr x) {
    Singularity origin = {.polynomial = poly_monomial(rat_si(x->cx, 1), 1)};
    int valuation = 0;
    Poly excess = local_series(rat_add_si(z, -1), x, &origin, 1, &valuation);
    return valuation >= 0 && apparent_sign(rat_expr(excess.at[0])) > 0;
}

/* The placings whose z = 0 has the strongest claim, if any has one, are the only ones allowed. */
static Claim strongest_claim(Claim claims[PERMUTATIONS], const NormalForm *form, const Gauss models[PERMUTATIONS]) {
    Claim strongest = NO_CLAIM;
    for (int i = 0; i < PERMUTATIONS; i++) {
        claims[i] = claim_at_zero(form->anchor, models[i].map, models[i].differences[0], form->x);
        strongest = claims[i] > strongest ? claims[i] : strongest;
    }
    return strongest;
}

static slong argument_cost(Rat z, Expr x) {
    return reading_cost(neat_rat(z)) + (is_above_one(z, x) ? ON_THE_CUT : 0) +
           (is_polynomial(z, x) ? 0 : 2 * ARGUMENT_SLACK);
}

static void offer_placing(Choice *choice, const NormalForm *form, Gauss model, bool with_series, bool with_names) {
    const Expr *d = model.differences;
    if (!with_series && !(with_names && d[0] == d[1])) {
        return;
    }
    Placing placing = placing_of(choice, form, model, neat_rat(model.map));
    slong before = choice->best[0].function ? choice->cost : WORD_MAX;
    if (with_names) {
        offer_elliptic(&placing);
    }
    if (with_names && d[0] == d[1]) {
        offer_legendre(&placing);
    }
    for (int signs = 0; signs < 4 && with_series; signs++) {
        offer_series(&placing, signs & 1 ? d[0] : neg(d[0]), signs & 2 ? d[1] : neg(d[1]));
    }
    if (choice->cost < before) {
        choice->map = model.map;
        choice->is_bounded = is_polynomial(model.map, form->x);
    }
}

/* Long arguments are tried only if no short one gives an independent pair. */
static void offer_placings(Choice *choice, const NormalForm *form, const Gauss *model) {
    Gauss models[PERMUTATIONS];
    Claim claims[PERMUTATIONS];
    slong costs[PERMUTATIONS];
    slong shortest = WORD_MAX;
    for (int i = 0; i < PERMUTATIONS; i++) {
        models[i] = permuted(model, i);
        costs[i] = argument_cost(models[i].map, form->x);
    }
    Claim strongest = strongest_claim(claims, form, models);
    for (int i = 0; i < PERMUTATIONS; i++) {
        shortest = claims[i] == strongest ? FLINT_MIN(shortest, costs[i]) : shortest;
    }
    for (int pass = 0; pass == 0 || (pass == 1 && !choice->best[0].function); pass++) {
        for (int i = 0; i < PERMUTATIONS; i++) {
            if (claims[i] == strongest) {
                offer_placing(choice, form, models[i], pass == 1 || costs[i] <= shortest + ARGUMENT_SLACK,
                              strongest == NO_CLAIM);
            }
        }
    }
}

/* Two equal differences allow the quadratic map (1 - 2z)^2, which gives an even and an odd solution. */
static bool fold(Gauss *folded, const Gauss *model) {
    for (int i = 0; i < PERMUTATIONS; i += 2) {
        Gauss turned = permuted(model, i);
        const Expr *d = turned.differences;
        if (d[0] == d[1]) {
            *folded = (Gauss){rat_pow(rat_add_si(rat_scale(turned.map, -2, 1), 1), 2),
                              {d[0]->cx->half, d[0], scale(d[2], 1, 2)}};
            if (!rat_has_relations(folded->map)) {
                return true;
            }
        }
    }
    return false;
}

/* Folding removes the radical of two conjugate points, and suits conditions midway between the two. */
Choice name_gauss(const NormalForm *form, const Gauss *model) {
    Choice choice = {.x = form->x};
    Gauss folded;
    bool has_radical = rat_has_relations(model->map);
    bool folds = (has_radical || form->anchor.point) && fold(&folded, model);
    bool starts_midway = folds && claim_at_zero(form->anchor, folded.map, form->cx->half, form->x) == STARTS_THERE;
    if (!starts_midway) {
        offer_placings(&choice, form, model);
    }
    if (starts_midway || (folds && has_radical)) {
        offer_placings(&choice, form, &folded);
    }
    return choice;
}
