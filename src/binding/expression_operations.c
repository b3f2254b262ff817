/* Building, printing and substituting in expressions. */
#include <string.h>

#include "binding/operations.h"
#include "core/function.h"
#include "core/traverse.h"
#include "numeric/digits.h"
#include "syntax/parse.h"
#include "syntax/print.h"

Expr require_symbol(Expr argument, const char *name) {
    if (argument->kind != SYMBOL) {
        fail(argument->cx, STATUS_INPUT, "argument '%s' must be a symbol, not %.100s", name, to_text(argument));
    }
    return argument;
}

static Expr run_add(Context *cx, const Expr *a) { return add_all(cx, list_view(a, 2)); }
static Expr run_sub(Context *cx, const Expr *a) { return add_all(cx, LIST(a[0], neg(a[1]))); }
static Expr run_mul(Context *cx, const Expr *a) { return mul(a[0], a[1]); }
static Expr run_div(Context *cx, const Expr *a) { return quo(a[0], a[1]); }
static Expr run_pow(Context *cx, const Expr *a) { return power(a[0], a[1]); }
static Expr run_neg(Context *cx, const Expr *a) { return neg(a[0]); }
static Expr run_equation(Context *cx, const Expr *a) { return equation(a[0], a[1]); }
static Expr run_parse(Context *cx, const Expr *a) { return a[0]; }
static Expr run_text(Context *cx, const Expr *a) { return symbol(cx, to_text(a[0])); }
static Expr run_latex(Context *cx, const Expr *a) { return symbol(cx, to_latex(a[0])); }
static Expr run_symbol(Context *cx, const Expr *a) { return parse_name(cx, a[0]->name, strlen(a[0]->name)); }

static Expr run_function(Context *cx, const Expr *a) {
    if (is_reserved_function(a[0]->name)) {
        fail(cx, STATUS_INPUT, "'%s' is a named function, so it cannot be an arbitrary one", a[0]->name);
    }
    return run_symbol(cx, a);
}

static Expr run_apply(Context *cx, const Expr *a) {
    if (a[0]->kind != SYMBOL) {
        fail(cx, STATUS_INPUT, "%.100s is not a function: write * to multiply, or use subs", to_text(a[0]));
    }
    return apply_name(a[0], args_of(a[1]));
}

static Expr run_diff(Context *cx, const Expr *a) {
    return apply_name(symbol(cx, "diff"), LIST(a[0], require_symbol(a[1], "x"), a[2] ? a[2] : cx->one));
}

static Expr run_kind(Context *cx, const Expr *a) {
    static const char *const KINDS[] = {"number", "constant", "symbol",  "sum",    "product", "power",   "call",
                                        "apply",  "integral", "rootsum", "rootof", "list",    "relation"};
    return symbol(cx, KINDS[a[0]->kind]);
}

static Expr run_function_names(Context *cx, const Expr *a) {
    List names = {0};
    for (int i = 0; function_at(i); i++) {
        push_new(&names, symbol(cx, function_at(i)->name));
    }
    return tuple(cx, names);
}

static Expr run_symbols_in(Context *cx, const Expr *a) { return tuple(cx, free_symbols(a[0])); }

/* Whether the key is f(u, v) with distinct symbols, and so defines f. */
static bool is_definition(Expr key) {
    bool defines = key->kind == APPLY && !key->orders;
    for (int i = 0; i < key->count && defines; i++) {
        defines = key->args[i]->kind == SYMBOL && index_of(args_of(key), key->args[i]) == i;
    }
    return defines;
}

/* All at once: each function is first renamed to a dummy, so that no value is substituted into. */
static Expr run_subs(Context *cx, const Expr *a) {
    Expr e = a[0];
    List keys = args_of(a[1]);
    List from = {0};
    List to = {0};
    List stand_ins = {0};
    for (int i = 0; i < keys.count; i++) {
        if (!is_definition(keys.at[i])) {
            push(&from, keys.at[i]);
            push(&to, a[2]->args[i]);
        }
    }
    for (int i = 0; i < keys.count; i++) {
        Expr key = keys.at[i];
        push(&stand_ins, dummy(cx));
        if (is_definition(key)) {
            Expr renamed = apply(stand_ins.at[i], NULL, args_of(key));
            e = subs_function(e, key->head, args_of(key), renamed);
            from = args_of(subs_function(tuple(cx, from), key->head, args_of(key), renamed));
        }
    }
    e = subs_all(e, from, to);
    for (int i = 0; i < keys.count; i++) {
        e = subs_function(e, stand_ins.at[i], args_of(keys.at[i]), a[2]->args[i]);
    }
    return e;
}

static Expr run_evalf(Context *cx, const Expr *a) {
    slong digits = 15;
    if (a[1] && (!as_small(a[1], &digits) || digits < 1 || digits > MAX_DIGITS)) {
        fail(cx, STATUS_INPUT, "argument 'digits' must be an integer from 1 to %d", MAX_DIGITS);
    }
    return symbol(cx, to_decimal(a[0], digits));
}

const Operation EXPRESSION_OPERATIONS[] = {
    {"add", "left right", RESULT_EXPRESSION, run_add},
    {"sub", "left right", RESULT_EXPRESSION, run_sub},
    {"mul", "left right", RESULT_EXPRESSION, run_mul},
    {"div", "left right", RESULT_EXPRESSION, run_div},
    {"pow", "base exponent", RESULT_EXPRESSION, run_pow},
    {"neg", "e", RESULT_EXPRESSION, run_neg},
    {"Eq", "left right", RESULT_EXPRESSION, run_equation},
    {"parse", "text", RESULT_EXPRESSION, run_parse},
    {"tostring", "e", RESULT_TEXT, run_text},
    {"latex", "e", RESULT_TEXT, run_latex},
    {"symbols", "$names", RESULT_EXPRESSION, run_symbol},
    {"functions", "$names", RESULT_EXPRESSION, run_function},
    {"apply", "function arguments", RESULT_EXPRESSION, run_apply},
    {"diff", "e x n?", RESULT_EXPRESSION, run_diff},
    {"kind", "e", RESULT_TEXT, run_kind},
    {"function_names", "", RESULT_EXPRESSION, run_function_names},
    {"symbols_in", "e", RESULT_EXPRESSION, run_symbols_in},
    {"subs", "e keys values", RESULT_EXPRESSION, run_subs},
    {"evalf", "e digits?", RESULT_TEXT, run_evalf},
    {0},
};
