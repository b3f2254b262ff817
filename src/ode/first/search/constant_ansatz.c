/* Combinations of many trial functions with constant coefficients. The condition is sampled at as many
 * points as there are trials, modulo a prime; only the few trials that a solution uses are then treated
 * exactly. */
#include "algebra/matrix.h"
#include "ode/first/search/ansatz.h"
#include "ode/first/search/taylor.h"

enum { SPARE_SITES = 2, HIGHEST_DEGREE = 40 };

static void add_trials(Ansatz *ansatz, Trial trial, int generator, int degree, int limit) {
    if (generator + 1 < ansatz->generators.count) {
        for (int k = degree; k >= 0 && ansatz->count < limit; k--) {
            trial.exponents[generator] = k;
            add_trials(ansatz, trial, generator + 1, degree - k, limit);
        }
        return;
    }
    trial.exponents[generator] = degree;
    for (trial.block = 0; trial.block < ansatz->blocks.count && ansatz->count < limit; trial.block++) {
        ansatz->trials[ansatz->count++] = trial;
    }
}

Ansatz ansatz_new(List blocks, List generators, int degree, int limit) {
    generators.count = FLINT_MIN(generators.count, MAX_GENERATORS_TRIED);
    Ansatz ansatz = {list_copy(blocks), list_copy(generators), NEW(generators.at[0]->cx, Trial, limit), 0};
    for (int k = 0; k <= FLINT_MIN(degree, HIGHEST_DEGREE); k++) {
        add_trials(&ansatz, (Trial){0}, 0, k, limit);
    }
    return ansatz;
}

static Expr monomial_of(Ansatz ansatz, const Trial *trial) {
    Expr monomial = ansatz.generators.at[0]->cx->one;
    for (int i = 0; i < ansatz.generators.count; i++) {
        monomial = mul(monomial, power_si(ansatz.generators.at[i], trial->exponents[i]));
    }
    return monomial;
}

/* The values of the trials at a site, and those of their derivatives along the solutions less k*slope_y times them. */
static void sample_trials(Residue *values, Residue *images, const Field *field, Ansatz ansatz, slong k, Site *site) {
    Taylor slope = taylor(field->slope, site, 1);
    Residue cofactor = residue_mul(residue_si(k), taylor_term(slope, 0, 1));
    Residue bases[MAX_GENERATORS_TRIED];
    Residue rates[MAX_GENERATORS_TRIED];
    for (int i = 0; i < ansatz.generators.count; i++) {
        Taylor generator = taylor(ansatz.generators.at[i], site, 1);
        bases[i] = generator->at[0];
        rates[i] = residue_mul(taylor_along(generator, slope)->at[0], residue_inv(bases[i]));
    }
    Residue *blocks = NEW(field->x->cx, Residue, 2 * ansatz.blocks.count);
    Residue *block_images = blocks + ansatz.blocks.count;
    for (int i = 0; i < ansatz.blocks.count; i++) {
        Taylor block = taylor(ansatz.blocks.at[i], site, 1);
        blocks[i] = block->at[0];
        block_images[i] = residue_sub(taylor_along(block, slope)->at[0], residue_mul(cofactor, blocks[i]));
    }
    spend(field->x->cx, ansatz.count);
    for (int j = 0; j < ansatz.count; j++) {
        const Trial *trial = ansatz.trials + j;
        Residue monomial = 1;
        Residue rate = 0;
        for (int i = 0; i < ansatz.generators.count; i++) {
            monomial = residue_mul(monomial, residue_pow(bases[i], trial->exponents[i]));
            rate += (Residue)trial->exponents[i] * rates[i];
        }
        values[j] = residue_mul(monomial, blocks[trial->block]);
        images[j] =
            residue_add(residue_mul(monomial, block_images[trial->block]), residue_mul(values[j], rate % MODULUS));
    }
}

static Site **sites_for(const Field *field, Ansatz ansatz, List extra, int count) {
    Context *cx = field->x->cx;
    Expr everything =
        tuple(cx, LIST(field->slope, tuple(cx, ansatz.blocks), tuple(cx, ansatz.generators), tuple(cx, extra)));
    return find_sites(everything, field->x, field->y, count, SCATTERED, 1);
}

/* The first solution that is not the zero function, by the trials' values at one site. */
static const Residue *first_proper(Residues solutions, const Residue *values) {
    for (int row = 0; row < solutions.rows; row++) {
        Residue sum = 0;
        for (int j = 0; j < solutions.columns; j++) {
            sum += residue_mul(ENTRY(solutions, row, j), values[j]);
        }
        if (sum % MODULUS) {
            return &ENTRY(solutions, row, 0);
        }
    }
    return NULL;
}

/* Constants, the last of them 1, that combine the images to zero; or NULL. */
static const Rat *exact_relation(const Field *field, List functions, Rat cofactor, Rat last_image) {
    Matrix images = matrix_new(field->x->cx, 1, functions.count + (last_image != NULL));
    for (int j = 0; j < images.columns; j++) {
        Rat f = j < functions.count ? rat(functions.at[j]) : NULL;
        images.at[j] = f ? rat_sub(rate_along(field, f), rat_mul(cofactor, f)) : last_image;
    }
    Matrix basis = constant_nullspace(images, LIST(field->x, field->y));
    bool is_found = basis.rows > 0 && rat_is_one(ENTRY(basis, basis.rows - 1, basis.columns - 1));
    return is_found ? &ENTRY(basis, basis.rows - 1, 0) : NULL;
}

List constant_coefficients(const Field *field, Ansatz ansatz, slong k) {
    Context *cx = field->x->cx;
    Residues images = residues_new(cx, ansatz.count + SPARE_SITES, ansatz.count);
    Residue *values = NEW(cx, Residue, ansatz.count);
    Site **sites = sites_for(field, ansatz, (List){0}, images.rows);
    for (int row = 0; row < images.rows; row++) {
        sample_trials(values, &ENTRY(images, row, 0), field, ansatz, k, sites[row]);
    }
    const Residue *used = first_proper(residues_nullspace(images), values);
    List functions = {0};
    List polynomials = {0};
    for (int j = 0; j < ansatz.count && used; j++) {
        if (used[j]) {
            push(&functions, mul(monomial_of(ansatz, ansatz.trials + j), ansatz.blocks.at[ansatz.trials[j].block]));
        }
    }
    const Rat *constants = used ? exact_relation(field, functions, rat_scale(slope_by_y(field), k, 1), NULL) : NULL;
    for (int i = 0; i < ansatz.blocks.count && constants; i++) {
        Expr sum = cx->zero;
        for (int j = 0, next = 0; j < ansatz.count; next += used[j++] != 0) {
            if (used[j] && ansatz.trials[j].block == i) {
                sum = add(sum, mul(rat_expr(constants[next]), monomial_of(ansatz, ansatz.trials + j)));
            }
        }
        push(&polynomials, sum);
    }
    return polynomials;
}

/* Which of the extra functions and then the trials a solution uses; NULL if there is none. */
static const Residue *exponent_support(const Field *field, Ansatz ansatz, List extra) {
    int count = extra.count + ansatz.count;
    Residues images = residues_new(field->x->cx, count + 1 + SPARE_SITES, count + 1);
    Residue *values = NEW(images.cx, Residue, ansatz.count + 1);
    Site **sites = sites_for(field, ansatz, extra, images.rows);
    for (int row = 0; row < images.rows; row++) {
        Taylor slope = taylor(field->slope, sites[row], 1);
        for (int j = 0; j < extra.count; j++) {
            ENTRY(images, row, j) = taylor_along(taylor(extra.at[j], sites[row], 1), slope)->at[0];
        }
        sample_trials(values, &ENTRY(images, row, extra.count), field, ansatz, 0, sites[row]);
        ENTRY(images, row, count) = taylor_term(slope, 0, 1);
    }
    Residues solutions = residues_nullspace(images);
    return solutions.rows && ENTRY(solutions, solutions.rows - 1, count) ? &ENTRY(solutions, solutions.rows - 1, 0)
                                                                         : NULL;
}

Expr multiplier_exponent(const Field *field, Ansatz ansatz, List extra) {
    Context *cx = field->x->cx;
    const Residue *used = exponent_support(field, ansatz, extra);
    if (!used) {
        return NULL;
    }
    List functions = {0};
    for (int j = 0; j < extra.count; j++) {
        push_all(&functions, list_view(extra.at + j, used[j] != 0));
    }
    for (int j = 0; j < ansatz.count; j++) {
        if (used[extra.count + j]) {
            push(&functions, mul(monomial_of(ansatz, ansatz.trials + j), ansatz.blocks.at[ansatz.trials[j].block]));
        }
    }
    const Rat *constants = exact_relation(field, functions, rat_si(cx, 0), slope_by_y(field));
    for (int j = 0; j < functions.count && constants; j++) {
        functions.at[j] = mul(rat_expr(constants[j]), functions.at[j]);
    }
    return constants ? add_all(cx, functions) : NULL;
}
