/* Arithmetic on series whose exponents are only partly ordered. */
#include "calculus/series/engine.h"
#include "core/traverse.h"

int compare_exponents(Engine *engine, Expr a, Expr b) {
    spend(a->cx, 1);
    if (a == b || (is_number(a) && is_number(b))) {
        return a == b ? 0 : fmpq_cmp(&a->number, &b->number) > 0 ? 1 : -1;
    }
    Expr difference = sub(a, b);
    if (engine->mark && depends(difference, engine->mark)) {
        int sign = eventual_sign(engine, diff(difference, engine->mark));
        return sign == SIGN_UNKNOWN || sign == 0 ? SIGN_UNKNOWN : -sign;
    }
    int sign = proved_sign(difference);
    return sign ? sign : SIGN_UNKNOWN;
}

static bool is_at_least(Engine *engine, Expr a, Expr b) {
    int sign = compare_exponents(engine, a, b);
    return sign == 0 || sign == 1;
}

static bool is_absorbed(const Series *s, Expr exponent) {
    for (int i = 0; i < s->orders.count; i++) {
        if (is_at_least(s->engine, exponent, s->orders.at[i])) {
            return true;
        }
    }
    return false;
}

Series *series_new(Engine *engine) {
    Series *s = NEW(engine->cx, Series, 1);
    s->engine = engine;
    s->orders = (List){NEW(engine->cx, Expr, 2), 0, 2};
    return s;
}

/* Orders must be added before terms. */
static void add_order(Series *s, Expr order) {
    if (is_absorbed(s, order)) {
        return;
    }
    int kept = 0;
    for (int i = 0; i < s->orders.count; i++) {
        if (!is_at_least(s->engine, s->orders.at[i], order)) {
            s->orders.at[kept++] = s->orders.at[i];
        }
    }
    s->orders.count = kept;
    push(&s->orders, order);
}

static void add_orders(Series *s, List orders) {
    for (int i = 0; i < orders.count; i++) {
        add_order(s, orders.at[i]);
    }
}

static void make_room(Series *s) {
    Context *cx = s->engine->cx;
    s->capacity = 2 * s->capacity + 4;
    Expr *exponents = NEW(cx, Expr, s->capacity);
    Rat *coefficients = NEW(cx, Rat, s->capacity);
    for (int i = 0; i < s->count; i++) {
        exponents[i] = s->exponents[i];
        coefficients[i] = s->coefficients[i];
    }
    s->exponents = exponents;
    s->coefficients = coefficients;
}

void add_series_term(Series *s, Rat coefficient, Expr exponent) {
    spend(exponent->cx, 1 + s->count / 16);
    int i = index_of(list_view(s->exponents, s->count), exponent);
    if (i >= 0) {
        s->coefficients[i] = rat_add(s->coefficients[i], coefficient);
        if (rat_is_zero(s->coefficients[i])) {
            s->count--;
            s->coefficients[i] = s->coefficients[s->count];
            s->exponents[i] = s->exponents[s->count];
        }
    } else if (!rat_is_zero(coefficient) && !is_absorbed(s, exponent)) {
        if (s->count == s->capacity) {
            make_room(s);
        }
        s->exponents[s->count] = exponent;
        s->coefficients[s->count++] = coefficient;
    }
}

Series *series_term(Engine *engine, Rat coefficient, Expr exponent) {
    Series *s = series_new(engine);
    add_series_term(s, coefficient, exponent);
    return s;
}

Series *add_series(const Series *a, const Series *b) {
    if (!a || !b) {
        return NULL;
    }
    Series *sum = series_new(a->engine);
    add_orders(sum, a->orders);
    add_orders(sum, b->orders);
    for (int i = 0; i < a->count + b->count; i++) {
        const Series *from = i < a->count ? a : b;
        int index = i < a->count ? i : i - a->count;
        add_series_term(sum, from->coefficients[index], from->exponents[index]);
    }
    return sum;
}

/* The exponents of terms and orders that are not known to lie above another. */
static List least_exponents(const Series *s) {
    Series *bound = series_new(s->engine);
    add_orders(bound, list_view(s->exponents, s->count));
    add_orders(bound, s->orders);
    return bound->orders;
}

static void add_product_orders(Series *product, const Series *a, const Series *b) {
    List least = a->orders.count ? least_exponents(b) : (List){0};
    for (int i = 0; i < a->orders.count; i++) {
        for (int j = 0; j < least.count; j++) {
            add_order(product, add(a->orders.at[i], least.at[j]));
        }
    }
}

static Series *truncated_product(const Series *a, const Series *b, List orders) {
    Series *product = series_new(a->engine);
    add_orders(product, orders);
    add_product_orders(product, a, b);
    add_product_orders(product, b, a);
    for (int i = 0; i < a->count; i++) {
        for (int j = 0; j < b->count; j++) {
            Expr exponent = add(a->exponents[i], b->exponents[j]);
            if (!is_absorbed(product, exponent)) {
                add_series_term(product, rat_mul(a->coefficients[i], b->coefficients[j]), exponent);
            }
        }
    }
    return product;
}

Series *multiply_series(const Series *a, const Series *b) { return a && b ? truncated_product(a, b, (List){0}) : NULL; }

Series *series_compose(Series *const *coefficients, int count, bool ends, const Series *u) {
    Series *sum = series_new(u->engine);
    List least = ends ? (List){0} : least_exponents(u);
    for (int i = 0; i < least.count; i++) {
        add_order(sum, mul_si(least.at[i], count));
    }
    List bound = sum->orders;
    const Series *raised = u;
    sum = add_series(sum, coefficients[0]);
    for (int k = 1; k < count && sum; k++) {
        raised = k > 1 ? truncated_product(raised, u, bound) : u;
        sum = add_series(sum, multiply_series(coefficients[k], raised));
    }
    return sum;
}

static bool term_vanishes(const Series *s, int i) {
    return !rat_is_number(s->coefficients[i]) && is_eventually_zero(s->engine, rat_expr(s->coefficients[i]));
}

void drop_hidden_zeros(Series *s) {
    for (int i = s->count - 1; i >= 0 && s->orders.count == 0; i--) {
        Expr c = rat_length(s->coefficients[i]) > 2 ? rat_expr(s->coefficients[i]) : NULL;
        if (c && has_kind(c, CALL) && !variable_of(s->engine, c) && term_vanishes(s, i)) {
            add_series_term(s, rat_neg(s->coefficients[i]), s->exponents[i]);
        }
    }
}

/* A least term among those not yet found to vanish, or -1. */
static int least_term(const Series *s, const bool *vanishes) {
    int least = -1;
    for (int i = 0; i < s->count; i++) {
        if (!vanishes[i] && (least < 0 || compare_exponents(s->engine, s->exponents[i], s->exponents[least]) < 0)) {
            least = i;
        }
    }
    return least;
}

int leading_index(const Series *s) {
    bool *vanishes = NEW(s->engine->cx, bool, s->count + 1);
    int least = least_term(s, vanishes);
    for (; least >= 0 && term_vanishes(s, least); least = least_term(s, vanishes)) {
        vanishes[least] = true;
    }
    for (int i = 0; i < s->count && least >= 0; i++) {
        if (!vanishes[i] && compare_exponents(s->engine, s->exponents[i], s->exponents[least]) == SIGN_UNKNOWN &&
            !term_vanishes(s, i)) {
            fail_for_sign(s->engine, sub(s->exponents[i], s->exponents[least]));
        }
    }
    for (int i = 0; i < s->orders.count && least >= 0; i++) {
        least = compare_exponents(s->engine, s->orders.at[i], s->exponents[least]) == 1 ? least : -1;
    }
    return least;
}

bool split_series(Parts *parts, const Series *s) {
    Engine *engine = s->engine;
    Expr zero = engine->cx->zero;
    *parts = (Parts){series_new(engine), series_new(engine), rat(zero)};
    add_orders(parts->small, s->orders);
    for (int i = 0; i < s->count; i++) {
        int sign = compare_exponents(engine, s->exponents[i], zero);
        if (sign == 0) {
            parts->constant = s->coefficients[i];
        } else if (sign == 1 || !term_vanishes(s, i)) {
            if (sign == SIGN_UNKNOWN) {
                fail_for_sign(engine, s->exponents[i]);
            }
            add_series_term(sign > 0 ? parts->small : parts->large, s->coefficients[i], s->exponents[i]);
        }
    }
    for (int i = 0; i < s->orders.count; i++) {
        if (compare_exponents(engine, s->orders.at[i], zero) != 1) {
            return false;
        }
    }
    return true;
}
