#include "ode/first/search/taylor.h"

#include <flint/ulong_extras.h>

#include "core/function.h"
#include "core/traverse.h"

enum { PARAMETER_DRAWS = 24, MISSES_ALLOWED = 10, MISSES_PER_SITE = 40 };

struct Site {
    Expr x, y;
    uint64_t parameter_seed, x_seed, y_seed;
    int y_order;
    bool is_undefined; /* a pole or a missing root was met */
    Table *expansions;
};

typedef struct TaylorValue Draft;

#define TERM(a, i, j) ((a)->at[(j) * ((a)->order + 1) + (i)])

/* ---- Arithmetic ---- */

static int rows_of(const Site *site, int order) { return FLINT_MIN(order, site->y_order) + 1; }

static Draft *draft(Site *site, int order) {
    size_t terms = (size_t)rows_of(site, order) * (size_t)(order + 1);
    spend(site->x->cx, 1 + (int64_t)terms / 8);
    Draft *a = scope_alloc(site->x->cx, 1, sizeof(Draft) + terms * sizeof(Residue));
    a->site = site;
    a->order = order;
    a->varies = true;
    return a;
}

static Taylor constant(Site *site, Residue value) {
    Draft *a = draft(site, 0);
    a->order = MAX_TAYLOR_ORDER;
    a->varies = false;
    a->at[0] = value;
    return a;
}

Residue taylor_term(Taylor a, int i, int j) {
    return !a->varies ? (i || j ? 0 : a->at[0]) : j > a->site->y_order ? 0 : TERM(a, i, j);
}

bool taylor_vanishes(Taylor a) {
    int terms = a->varies ? rows_of(a->site, a->order) * (a->order + 1) : 1;
    for (int i = 0; i < terms; i++) {
        if (a->at[i]) {
            return false;
        }
    }
    return true;
}

/* s*a + t*b, up to the given order at most. */
static Taylor combination(Residue s, Taylor a, Residue t, Taylor b, int order) {
    if (!a->varies && !b->varies) {
        return constant(a->site, residue_add(residue_mul(s, a->at[0]), residue_mul(t, b->at[0])));
    }
    Draft *c = draft(a->site, FLINT_MIN(order, FLINT_MIN(a->order, b->order)));
    for (int j = 0; j < rows_of(c->site, c->order); j++) {
        for (int i = 0; i + j <= c->order; i++) {
            TERM(c, i, j) = (residue_mul(s, taylor_term(a, i, j)) + t * taylor_term(b, i, j)) % MODULUS;
        }
    }
    return c;
}

Taylor taylor_add(Taylor a, Taylor b) { return combination(1, a, 1, b, MAX_TAYLOR_ORDER); }

Taylor taylor_sub(Taylor a, Taylor b) { return combination(1, a, MODULUS - 1, b, MAX_TAYLOR_ORDER); }

static Residue product_term(Taylor a, Taylor b, int i, int j) {
    Residue sum = 0;
    for (int l = 0; l <= j; l++) {
        for (int k = 0; k <= i; k++) {
            sum += residue_mul(TERM(a, k, l), TERM(b, i - k, j - l));
        }
    }
    return sum % MODULUS;
}

static Draft *product_draft(Taylor a, Taylor b) {
    Draft *c = draft(a->site, FLINT_MIN(a->order, b->order));
    int rows = rows_of(c->site, c->order);
    spend(c->site->x->cx, (int64_t)(c->order + 1) * (c->order + 1) * rows * rows / 100);
    return c;
}

Taylor taylor_mul(Taylor a, Taylor b) {
    if (!a->varies || !b->varies) {
        return a->varies ? combination(b->at[0], a, 0, b, a->order) : combination(0, a, a->at[0], b, b->order);
    }
    Draft *c = product_draft(a, b);
    for (int j = 0; j < rows_of(c->site, c->order); j++) {
        for (int i = 0; i + j <= c->order; i++) {
            TERM(c, i, j) = product_term(a, b, i, j);
        }
    }
    return c;
}

Taylor taylor_div(Taylor a, Taylor b) {
    Residue inverse = residue_inv(b->at[0]);
    a->site->is_undefined = a->site->is_undefined || !inverse;
    spend(a->site->x->cx, 3);
    if (!b->varies) {
        return combination(inverse, a, 0, b, a->order);
    }
    Draft *c = product_draft(a, b);
    for (int j = 0; j < rows_of(c->site, c->order); j++) {
        for (int i = 0; i + j <= c->order; i++) {
            TERM(c, i, j) = residue_mul(residue_sub(taylor_term(a, i, j), product_term(c, b, i, j)), inverse);
        }
    }
    return c;
}

static Taylor derivative(Taylor a, int by_x, int by_y) {
    if (!a->varies) {
        return constant(a->site, 0);
    }
    if (a->order == 0) {
        fail(a->site->x->cx, STATUS_LIMIT, "an expansion is too short to differentiate");
    }
    Draft *c = draft(a->site, a->order - 1);
    for (int j = 0; j < rows_of(c->site, c->order); j++) {
        for (int i = 0; i + j <= c->order; i++) {
            TERM(c, i, j) = residue_mul(taylor_term(a, i + by_x, j + by_y), (Residue)(by_x ? i : j) + 1);
        }
    }
    return c;
}

Taylor taylor_dx(Taylor a) { return derivative(a, 1, 0); }

Taylor taylor_dy(Taylor a) { return derivative(a, 0, 1); }

Taylor taylor_along(Taylor a, Taylor slope) { return taylor_add(taylor_dx(a), taylor_mul(slope, taylor_dy(a))); }

static Taylor taylor_pow(Taylor a, slong n) {
    if (n <= 1) {
        return n == 1 ? a : taylor_div(constant(a->site, 1), taylor_pow(a, -n));
    }
    Taylor half = taylor_pow(a, n / 2);
    return n % 2 ? taylor_mul(taylor_mul(half, half), a) : taylor_mul(half, half);
}

/* ---- Values of kernels ---- */

static uint64_t mix(uint64_t a, uint64_t b) {
    uint64_t z = (a ^ (b * UINT64_C(0x9E3779B97F4A7C15))) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ (z >> 29U)) * UINT64_C(0x94D049BB133111EB);
    return z ^ (z >> 32U);
}

static Residue positive_from(uint64_t hash) { return residue_pow(hash % (MODULUS - 1) + 1, UNITY_ORDER); }

static Residue number_modulo(Expr q, Residue modulus) {
    Residue above = fmpz_fdiv_ui(fmpq_numref(&q->number), modulus);
    Residue below = fmpz_fdiv_ui(fmpq_denref(&q->number), modulus);
    return below == 1 ? above : below ? above * n_invmod(below, modulus) % modulus : 0;
}

/* A power of the positive part of `base`, additive in the exponent and multiplicative in the base. */
static Residue transcendental_power(Residue base, Expr exponent, Site *site) {
    List terms = terms_of(exponent);
    Residue total = 0;
    for (int i = 0; i < terms.count; i++) {
        Residue unit = mix(1, residue_at(without_coefficient(terms.at[i]), site)) % POSITIVE_ORDER;
        total += unit * number_modulo(coefficient_of(terms.at[i]), POSITIVE_ORDER) % POSITIVE_ORDER;
    }
    spend(exponent->cx, 10);
    return residue_pow(base, UNITY_ORDER * (int64_t)(total % POSITIVE_ORDER));
}

static Residue power_value(Expr e, Site *site) {
    Residue base = residue_at(e->args[0], site);
    List terms = terms_of(e->args[1]);
    Expr last = terms.at[terms.count - 1];
    slong p = 0;
    slong q = 1;
    if (!as_small_fraction(last, &p, &q)) {
        return transcendental_power(base, e->args[1], site);
    }
    spend(e->cx, 20);
    Residue root = q == 1 ? base : residue_root(base, q);
    if (!root) {
        /* No other site would help a number, which then stands for an unknown with the right powers. */
        site->is_undefined = site->is_undefined || !is_constant(e->args[0]);
        root = residue_root(positive_from(base), q);
    }
    Residue rest = terms.count > 1 ? transcendental_power(base, sub(e->args[1], last), site) : 1;
    return residue_mul(residue_pow(root, p), rest);
}

static Residue circular_value(Expr e, Site *site) {
    Residue phase = transcendental_power(positive_from(mix(2, site->parameter_seed)), e->args[0], site);
    Residue inverse = residue_inv(phase);
    if (is_call(e, "cos")) {
        return residue_mul(residue_add(phase, inverse), residue_inv(2));
    }
    Residue imaginary = residue_at(e->cx->imaginary, site);
    return residue_mul(residue_sub(phase, inverse), residue_inv(residue_add(imaginary, imaginary)));
}

/* A function of what e depends on: the values of its arguments, or of its free symbols if it binds one. */
static Residue arbitrary_value(Expr e, Site *site) {
    bool is_application = e->kind == APPLY || (e->kind == CALL && !e->function->tuples);
    List inputs = is_application ? args_of(e) : e->count ? free_symbols(e) : (List){0};
    uint64_t hash = mix(site->parameter_seed, e->kind == APPLY && e->orders ? e->orders->hash : 0);
    hash = mix(hash, e->kind == APPLY ? e->head->hash : e->hash);
    for (int i = 0; i < inputs.count; i++) {
        hash = mix(hash, residue_at(inputs.at[i], site));
    }
    return positive_from(mix(hash, e == site->x ? site->x_seed : e == site->y ? site->y_seed : 0));
}

static Residue kernel_value(Expr e, Site *site) {
    if (e->kind == NUMBER || e->kind == POWER) {
        return e->kind == NUMBER ? number_modulo(e, MODULUS) : power_value(e, site);
    }
    return is_call(e, "sin") || is_call(e, "cos") ? circular_value(e, site) : arbitrary_value(e, site);
}

/* ---- Expansion ---- */

/* A kernel's expansion follows from its value and the shorter expansions of its derivatives. */
static Taylor expand_kernel(Expr e, Site *site, int order) {
    if (!(e->names & (site->x->names | site->y->names))) {
        return constant(site, kernel_value(e, site));
    }
    Draft *a = draft(site, order);
    if (order == 0) {
        a->at[0] = kernel_value(e, site);
        return a;
    }
    a->at[0] = residue_at(e, site);
    Taylor by_x = taylor(diff(e, site->x), site, order - 1);
    Taylor by_y = taylor(diff(e, site->y), site, order - 1);
    for (int k = 1; k <= order; k++) {
        Residue inverse = k == 1 ? 1 : residue_inv((Residue)k);
        TERM(a, k, 0) = residue_mul(taylor_term(by_x, k - 1, 0), inverse);
        for (int i = 0; i + k <= order && k <= site->y_order; i++) {
            TERM(a, i, k) = residue_mul(taylor_term(by_y, i, k - 1), inverse);
        }
    }
    return a;
}

static Taylor expand_at(Expr e, Site *site, int order) {
    slong n = 0;
    if (e->kind == SUM || e->kind == PRODUCT || e->kind == TUPLE) {
        Taylor result = e->count ? taylor(e->args[0], site, order) : constant(site, 0);
        for (int i = 1; i < e->count; i++) {
            Taylor next = taylor(e->args[i], site, order);
            result = e->kind == PRODUCT ? taylor_mul(result, next) : taylor_add(result, next);
        }
        return result;
    }
    if (e->kind == POWER && as_small(e->args[1], &n)) {
        return taylor_pow(taylor(e->args[0], site, order), n);
    }
    if (e->kind == CALL && !e->orders && e->function->expansion) {
        return taylor(formula(e->function->expansion, args_of(e)), site, order);
    }
    return expand_kernel(e, site, order);
}

Taylor taylor(Expr e, Site *site, int order) {
    spend(e->cx, 1);
    Taylor known = table_get(site->expansions, e);
    if (!known || known->order < order) {
        known = expand_at(e, site, order);
        table_set(site->expansions, e, known);
    }
    return known->varies && known->order > order ? combination(1, known, 0, known, order) : known;
}

/* Roots exist at only some points, and those of the parameters or of x at none or all of one draw. */
static bool draw_sites(Site **sites, int count, Expr e, Site model, Layout layout) {
    int found = 0;
    for (int trial = 1; found < count && trial <= MISSES_ALLOWED + MISSES_PER_SITE * found; trial++) {
        Site *site = NEW(e->cx, Site, 1);
        *site = model;
        site->x_seed = layout == SCATTERED ? (uint64_t)trial : 1;
        site->y_seed = (uint64_t)trial;
        site->expansions = table_new(e->cx);
        taylor(e, site, 0);
        sites[found] = site;
        found += !site->is_undefined;
    }
    return found == count;
}

Site **find_sites(Expr e, Expr x, Expr y, int count, Layout layout, int y_order) {
    Site **sites = NEW(e->cx, Site *, count);
    for (uint64_t seed = 1; seed <= PARAMETER_DRAWS; seed++) {
        if (draw_sites(sites, count, e, (Site){.x = x, .y = y, .parameter_seed = seed, .y_order = y_order}, layout)) {
            return sites;
        }
    }
    fail(e->cx, STATUS_UNSOLVED, "no point was found at which the equation is defined");
}
