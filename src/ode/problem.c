/* Jets, and the analysis of an equation that all methods share. */
#include <string.h>

#include "algebra/rewrite.h"
#include "algebra/switches.h"
#include "algebra/zero.h"
#include "ode/ode.h"

static const char JETS = 0;

/* No input can hold a symbol with primes in its name. */
Expr jet(Expr y, int k) {
    if (k == 0) {
        return y;
    }
    Expr known = memo_get(&JETS, y, integer(y->cx, k));
    if (known) {
        return known;
    }
    size_t length = strlen(y->name);
    char *name = memcpy(call_alloc(y->cx, length + (size_t)k + 1, 1), y->name, length);
    memset(name + length, '\'', (size_t)k);
    return memo_set(&JETS, y, integer(y->cx, k), symbol(y->cx, name));
}

List jets(Expr y, int order) {
    List result = {0};
    for (int k = 0; k <= order; k++) {
        push(&result, jet(y, k));
    }
    return result;
}

static int highest_jet(List symbols, Expr y) {
    size_t length = strlen(y->name);
    int order = -1;
    spend(y->cx, symbols.count / 4);
    for (int i = 0; i < symbols.count; i++) {
        const char *name = symbols.at[i]->name;
        if (strncmp(name, y->name, length) == 0 && !name[length + strspn(name + length, "'")]) {
            order = FLINT_MAX(order, (int)strlen(name + length));
        }
    }
    return order;
}

int order_in(Expr e, Expr y) { return highest_jet(free_symbols(e), y); }

Expr total_derivative(Expr e, Expr x, List unknowns) {
    List terms = list_copy(LIST(diff(e, x)));
    List symbols = unknowns.count ? free_symbols(e) : (List){0};
    for (int i = 0; i < unknowns.count; i++) {
        for (int k = highest_jet(symbols, unknowns.at[i]); k >= 0; k--) {
            Expr partial = diff(e, jet(unknowns.at[i], k));
            push(&terms, mul(partial, jet(unknowns.at[i], k + 1)));
        }
    }
    return add_all(e->cx, terms);
}

Expr subs_unknown(Expr e, Expr y, Expr value, Expr x, List unknowns) {
    List from = jets(y, order_in(e, y));
    List to = {0};
    for (int k = 0; k < from.count; k++) {
        push(&to, k ? total_derivative(to.at[k - 1], x, unknowns) : value);
    }
    return subs_all(e, from, to);
}

/* Whether e is a polynomial of degree at most one in the variables, as it is written. */
static bool is_written_linear(Expr e, List variables) {
    if (e->kind == SYMBOL || !depends_on_any(e, variables)) {
        return true;
    }
    int dependent = 0;
    for (int i = 0; i < e->count; i++) {
        if ((e->kind != SUM && e->kind != PRODUCT) || !is_written_linear(e->args[i], variables)) {
            return false;
        }
        dependent += depends_on_any(e->args[i], variables);
    }
    return e->kind == SUM || dependent == 1;
}

static Expr cleared(Expr e) { return rat_expr(rat_numer(rat_in(e, FORM_PLAIN))); }

/* The equation, or its numerator, if that is linear in the variables; else NULL. */
static Expr linear_form(Expr equation, List variables) {
    if (is_written_linear(equation, variables)) {
        return equation;
    }
    Expr numerator = attempt_on(WORK_MS(5), cleared, equation);
    return numerator && is_written_linear(numerator, variables) ? numerator : NULL;
}

static Expr at_zero(Expr e, List variables) {
    List zeros = {0};
    for (int i = 0; i < variables.count; i++) {
        push(&zeros, e->cx->zero);
    }
    return subs_all(e, variables, zeros);
}

static void analyse(Ode *ode) {
    Expr highest = jet(ode->y, ode->order);
    List all = jets(ode->y, ode->order);
    Expr linear = linear_form(ode->equation, all);
    Expr quasilinear = linear ? linear : linear_form(ode->equation, LIST(highest));
    if (!quasilinear) {
        return;
    }
    ode->leading = diff(quasilinear, highest);
    ode->rest = at_zero(quasilinear, LIST(highest));
    if (is_zero(ode->leading)) { /* the highest derivative cancels */
        *ode = *ode_new(ode->parent, ode->rest, ode->x, ode->y);
        return;
    }
    ode->solved = neg(quo(ode->rest, ode->leading));
    ode->is_linear = linear != NULL;
    if (linear) {
        for (int k = 0; k <= ode->order; k++) {
            push(&ode->coefficients, diff(linear, all.at[k]));
        }
        ode->forcing = neg(at_zero(linear, all));
        ode->forcing = is_zero(ode->forcing) ? ode->cx->zero : ode->forcing;
    }
}

const Ode *system_new(const Ode *parent, List equations, Expr x, List unknowns) {
    Context *cx = x->cx;
    Ode *ode = NEW(cx, Ode, 1);
    *ode = (Ode){.cx = cx,
                 .parent = parent,
                 .depth = parent ? parent->depth + 1 : 0,
                 .request = parent ? parent->request : NULL,
                 .x = x,
                 .unknowns = list_copy(unknowns),
                 .equations = list_copy(equations),
                 .orders = NEW(cx, int, unknowns.count),
                 .is_system = unknowns.count > 1 || equations.count > 1};
    List symbols = free_symbols(tuple(cx, equations));
    for (int i = 0; i < unknowns.count; i++) {
        ode->orders[i] = highest_jet(symbols, unknowns.at[i]);
        if (ode->orders[i] > MAX_ORDER) {
            fail(cx, STATUS_LIMIT, "the order of the equation is above %d", MAX_ORDER);
        }
    }
    if (!ode->is_system) {
        ode->y = unknowns.at[0];
        ode->equation = equations.at[0];
        ode->order = ode->orders[0];
        if (ode->order >= 0) {
            analyse(ode);
        }
    }
    return ode;
}

const Ode *ode_new(const Ode *parent, Expr equation, Expr x, Expr y) {
    return system_new(parent, LIST(equation), x, LIST(y));
}

List all_jets(const Ode *ode) {
    List symbols = {0};
    for (int i = 0; i < ode->unknowns.count; i++) {
        push_all(&symbols, jets(ode->unknowns.at[i], FLINT_MAX(ode->orders[i], 0)));
    }
    return symbols;
}

bool switches_with_state(const Ode *ode) {
    Expr equations = tuple(ode->cx, ode->equations);
    List switches = has_switching(equations) ? find_parts(equations, is_switch) : (List){0};
    return switches.count && depends_on_any(tuple(ode->cx, switches), all_jets(ode));
}

bool is_first_order_solved(const Ode *ode) { return !ode->is_system && ode->order == 1 && ode->solved; }

bool is_linear_homogeneous(const Ode *ode) { return ode->is_linear && ode->order > 0 && is_0(ode->forcing); }
