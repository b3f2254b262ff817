/* Solving the Risch-Norman ansatz. The linear system is first set up from values modulo a prime, which
 * refutes most guesses, and shows the few terms that the exact system needs. */
#include "calculus/integrate/ansatz.h"

#include <flint/nmod_mat.h>

#include "algebra/matrix.h"
#include "algebra/modular.h"
#include "algebra/simplify.h"
#include "calculus/integrate/angles.h"
#include "core/traverse.h"

enum { SPARE_ROWS = 2, PRIMES = 12, MISSES_PER_PRIME = 100 };

/* The values that a row is made from: for each generator itself and its derivative, then the derivatives
 * of the extras, the denominator and its derivative, and the target. */
typedef struct {
    Rat *at;
    ulong *values;
    int count;
} Probes;

static Probes make_probes(const Ansatz *ansatz) {
    Expr x = ansatz->x;
    int size = 2 * ansatz->generators.count + ansatz->extras.count + 3;
    Probes probes = {NEW(x->cx, Rat, size), NEW(x->cx, ulong, size), 0};
    for (int i = 0; i < ansatz->generators.count; i++) {
        probes.at[probes.count++] = rat(ansatz->generators.at[i]);
        probes.at[probes.count++] = rat(diff(ansatz->generators.at[i], x));
    }
    for (int i = 0; i < ansatz->extras.count; i++) {
        probes.at[probes.count++] = rat_in(diff(ansatz->extras.at[i], x), FORM_LOOSE);
    }
    probes.at[probes.count++] = ansatz->denominator;
    probes.at[probes.count++] = rat_diff(ansatz->denominator, x);
    probes.at[probes.count++] = ansatz->target;
    return probes;
}

/* The derivative of m/d is m/d times the difference of their logarithmic derivatives. */
static bool fill_row(ulong *row, const Ansatz *ansatz, const Probes *probes, nmod_t modulus) {
    int count = ansatz->generators.count;
    const ulong *values = probes->values;
    const ulong *last = values + probes->count - 3;
    ulong rates[MOST_GENERATORS];
    for (slong i = 0; i < count; i++) {
        if (values[2 * i] == 0 || last[0] == 0) {
            return false;
        }
        rates[i] = nmod_div(values[2 * i + 1], values[2 * i], modulus);
    }
    ulong inverse = nmod_inv(last[0], modulus);
    for (int j = 0; j < ansatz->monomial_count; j++) {
        ulong value = inverse;
        ulong rate = nmod_neg(nmod_mul(last[1], inverse, modulus), modulus);
        for (slong i = 0; i < count; i++) {
            for (int k = 0; k < ansatz->monomials[j].of[i]; k++) {
                value = nmod_mul(value, values[2 * i], modulus);
                rate = nmod_add(rate, rates[i], modulus);
            }
        }
        row[j] = nmod_mul(value, rate, modulus);
    }
    for (int j = 0; j < ansatz->extras.count; j++) {
        row[ansatz->monomial_count + j] = values[2 * count + j];
    }
    row[ansatz->monomial_count + ansatz->extras.count] = last[2];
    return true;
}

static bool fill_system(nmod_mat_t system, const Ansatz *ansatz, const Probes *probes, ModularPoint point) {
    Context *cx = ansatz->x->cx;
    int misses = 0;
    for (slong row = 0; row < nmod_mat_nrows(system) && misses < MISSES_PER_PRIME;) {
        Mark mark = scope_mark(cx);
        modular_move(&point);
        bool valid = true;
        for (int i = 0; i < probes->count && valid; i++) {
            valid = modular_value(probes->values + i, probes->at[i], &point);
        }
        valid = valid && fill_row(nmod_mat_entry_ptr(system, row, 0), ansatz, probes, point.modulus);
        spend(cx, valid ? ansatz->monomial_count / 2 : 1);
        scope_release(cx, mark);
        row += valid;
        misses = valid ? 0 : misses + (row == 0 ? 2 : 1);
    }
    return misses < MISSES_PER_PRIME;
}

static void clear_system(void *system) { nmod_mat_clear(system); }

/* Marks the columns that a solution uses, preferring early ones. False if there is none. */
static bool read_support(bool *used, nmod_mat_t system) {
    slong last = nmod_mat_ncols(system) - 1;
    slong rank = nmod_mat_rref(system);
    for (slong row = 0, column = 0; row < rank; row++) {
        while (nmod_mat_entry(system, row, column) == 0) {
            column++;
        }
        if (column == last) {
            return false;
        }
        used[column] = nmod_mat_entry(system, row, last) != 0;
    }
    return true;
}

static bool find_support(bool *used, const Ansatz *ansatz) {
    Context *cx = ansatz->x->cx;
    Probes probes = make_probes(ansatz);
    slong count = ansatz->monomial_count + ansatz->extras.count;
    for (int prime = 0; prime < PRIMES; prime++) {
        ModularPoint point = modular_point(ansatz->x, prime);
        nmod_mat_struct *system = scope_own(cx, sizeof *system, clear_system);
        nmod_mat_init(system, count + SPARE_ROWS, count + 1, point.modulus.n);
        if (fill_system(system, ansatz, &probes, point)) {
            spend(cx, count * count * count / 100);
            return read_support(used, system);
        }
    }
    return false;
}

static Expr unknown_term(const Ansatz *ansatz, int column) {
    if (column >= ansatz->monomial_count) {
        return ansatz->extras.at[column - ansatz->monomial_count];
    }
    Expr term = inv(rat_expr(ansatz->denominator));
    for (int i = 0; i < ansatz->generators.count; i++) {
        term = mul(term, power_si(ansatz->generators.at[i], ansatz->monomials[column].of[i]));
    }
    return term;
}

Expr solve_ansatz(const Ansatz *ansatz) {
    Expr x = ansatz->x;
    int count = ansatz->monomial_count + ansatz->extras.count;
    bool *used = NEW(x->cx, bool, count);
    if (!find_support(used, ansatz)) {
        return NULL;
    }
    List terms = {0};
    Rat *slopes = NEW(x->cx, Rat, count);
    int fractions = 0;
    for (int j = 0; j < count; j++) {
        if (used[j]) {
            push(&terms, unknown_term(ansatz, j));
            slopes[terms.count - 1] = rat_diff(rat(terms.at[terms.count - 1]), x);
            fractions += j < ansatz->monomial_count;
        }
    }
    const Rat *weights = express_in(slopes, terms.count, ansatz->target, LIST(x));
    if (!weights) {
        return NULL;
    }
    Rat fraction = rat_si(x->cx, 0);
    Expr sum = x->cx->zero;
    for (int j = 0; j < terms.count; j++) {
        if (j < fractions) {
            fraction = rat_add(fraction, rat_mul(weights[j], rat(terms.at[j])));
        } else {
            sum = add(sum, mul(short_expr(weights[j]), real_forms(terms.at[j], x)));
        }
    }
    Expr shown = short_expr(fraction);
    return add(find_part(shown, is_circular_ratio) ? shorter(shown, attempt_on(WORK_MS(3), simplify, shown)) : shown,
               sum);
}
