#include "syntax/misreadings.h"

#include <string.h>

#include "core/traverse.h"
#include "syntax/parser.h"
#include "syntax/print.h"

static bool is_derivative(Expr e) { return e->kind == APPLY && e->orders; }

/* ---- Differential forms ---- */

/* The degree of e, if it is homogeneous in the differentials; else NULL. */
static Expr degree_in(Expr e, List differentials) {
    Context *cx = e->cx;
    if (e->count == 0 || !depends_on_any(e, differentials)) {
        return index_of(differentials, e) >= 0 ? cx->one : cx->zero;
    }
    Expr degree = degree_in(e->args[0], differentials);
    if (e->kind == POWER) {
        return degree && is_number(e->args[1]) ? mul(degree, e->args[1]) : NULL;
    }
    for (int i = 1; i < e->count && degree; i++) {
        Expr next = degree_in(e->args[i], differentials);
        degree = next && e->kind == PRODUCT ? add(degree, next) : next == degree ? degree : NULL;
    }
    return e->kind == SUM || e->kind == PRODUCT ? degree : NULL;
}

static Expr independent_among(List names, Expr unknowns, Expr variable) {
    Context *cx = names.at[0]->cx;
    List others = {0};
    for (int i = 0; i < names.count; i++) {
        bool is_unknown = unknowns && depends(unknowns, names.at[i]);
        if (unknowns && unknowns->kind == APPLY) {
            is_unknown = unknowns->head == names.at[i];
        }
        push_all(&others, list_view(names.at + i, !is_unknown));
    }
    Expr usual = index_of(others, symbol(cx, "t")) >= 0 ? symbol(cx, "t") : symbol(cx, "x");
    Expr x = variable ? variable : others.count == 1 ? others.at[0] : usual;
    if (index_of(names, x) < 0) {
        fail(cx, STATUS_INPUT, "name the variable: it must be one of those whose differentials stand in the equation");
    }
    return x;
}

Expr read_differentials(Expr equations, Expr unknowns, Expr variable) {
    List parts = {0};
    for (int i = 0; i < equations->count && equations->kind == TUPLE; i++) {
        push(&parts, read_differentials(equations->args[i], unknowns, variable));
    }
    if (equations->kind == TUPLE || find_part(equations, is_derivative)) {
        return parts.count ? tuple(equations->cx, parts) : equations;
    }
    List symbols = free_symbols(equations);
    List names = {0};
    for (int i = 0; i < symbols.count; i++) {
        Expr name = differential_of(symbols.at[i]);
        push_all(&parts, list_view(symbols.at + i, name != NULL));
        push_all(&names, list_view(&name, name != NULL));
    }
    if (names.count < 2 || !degree_in(equation_to_zero(equations), parts)) {
        return equations;
    }
    Expr x = independent_among(names, unknowns, variable);
    for (int i = 0; i < names.count; i++) {
        names.at[i] = names.at[i] == x ? x->cx->one : apply_derivative(names.at[i], 1, x);
    }
    return subs_all(equations, parts, names);
}

/* ---- Missing signs ---- */

/* Whether the text is one or more of the two names in a row. */
static bool is_run_of(const char *text, size_t length, Expr x, Expr y) {
    for (size_t at = 0; at < length;) {
        size_t of_x = strncmp(text + at, x->name, strlen(x->name)) == 0 ? strlen(x->name) : 0;
        size_t of_y = strncmp(text + at, y->name, strlen(y->name)) == 0 ? strlen(y->name) : 0;
        if (!of_x && !of_y) {
            return false;
        }
        at += FLINT_MAX(of_x, of_y);
    }
    return length > 0;
}

/* xy, xe (as in xe^x), xsin, sinx, and dy or D2y. */
static bool is_run_together(Expr name, Expr x, Expr y) {
    const char *text = name->name;
    size_t length = strlen(text);
    if (name == x || name == y || is_greek_name(text) || is_dummy(name)) {
        return false;
    }
    if ((text[0] == 'd' || text[0] == 'D') && strcmp(text + 1 + strspn(text + 1, "23456789"), y->name) == 0) {
        return true;
    }
    for (size_t cut = 1; cut < length && length < 16; cut++) {
        bool ends_in_function = is_prefix_function(symbol(x->cx, text + cut));
        bool starts_with_function = is_prefix_function(symbol_of_length(x->cx, text, cut));
        if ((ends_in_function && is_run_of(text, cut, x, y)) ||
            (starts_with_function && is_run_of(text + cut, length - cut, x, y))) {
            return true;
        }
    }
    return is_run_of(text, length, x, y);
}

static bool is_power_of_symbol(Expr e) {
    return e->kind == POWER && e->args[0]->kind == SYMBOL && !is_number(e->args[1]);
}

static void refuse_names_run_together(Expr equations, Expr x, Expr y) {
    List names = free_symbols(equations);
    List applications = find_parts(equations, is_application);
    List powers = find_parts(equations, is_power_of_symbol);
    for (int i = 0; i < applications.count; i++) {
        push_new(&names, applications.at[i]->head);
    }
    for (int i = 0; i < names.count; i++) {
        if (is_run_together(names.at[i], x, y)) {
            fail(x->cx, STATUS_INPUT,
                 "%.40s is read as one name: write * between factors, brackets around an argument and %.40s' for "
                 "a derivative, or rename it",
                 names.at[i]->name, y->name);
        }
    }
    for (int i = 0; i < powers.count; i++) {
        const char *text = powers.at[i]->args[0]->name;
        size_t length = strlen(text) - 1;
        if (text[length] == 'e' && is_run_of(text, length, x, y)) {
            fail(x->cx, STATUS_INPUT, "%.40s is read as one name: write %.*s*e^..., or rename it", text,
                 (int)FLINT_MIN(length, 40), text);
        }
    }
}

void refuse_misreadings(Expr equations, List unknowns, Expr x) {
    List applications = find_parts(equations, is_application);
    List symbols = free_symbols(equations);
    for (int i = 0; i < applications.count; i++) {
        Expr e = applications.at[i];
        bool is_also_symbol = index_of(symbols, e->head) >= 0 && index_of(unknowns, e->head) < 0;
        bool holds_itself = e->count == 1 && index_of(free_symbols(e), e->head) >= 0;
        if (!e->orders && e->count == 1 &&
            (e->head == x || holds_itself || (is_also_symbol && e->args[0]->kind != SYMBOL))) {
            fail(x->cx, STATUS_INPUT, "%.100s is read as a function's value: for a product write %.40s*(%.100s)",
                 to_text(e), e->head->name, to_text(e->args[0]));
        }
    }
    if (unknowns.count == 1) {
        refuse_names_run_together(equations, x, unknowns.at[0]);
    }
}
