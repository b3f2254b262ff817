/* What a name means when it is applied to arguments. */
#include <string.h>

#include "core/function.h"
#include "core/traverse.h"
#include "syntax/parse.h"

static Expr make_diff(List arguments) {
    slong order = 1;
    Context *cx = arguments.at[0]->cx;
    if (arguments.at[1]->kind != SYMBOL) {
        fail(cx, STATUS_INPUT, "the variable of diff must be a symbol");
    }
    if (arguments.count == 3 && (!as_small(arguments.at[2], &order) || order < 0 || order > MAX_DERIVATIVE_ORDER)) {
        fail(cx, STATUS_INPUT, "the order of a derivative must be an integer from 0 to %d", MAX_DERIVATIVE_ORDER);
    }
    return diff_n(arguments.at[0], arguments.at[1], order);
}

static Expr make_partial(List arguments) {
    Expr applied = arguments.at[0];
    if ((applied->kind != APPLY && applied->kind != CALL) || applied->orders || applied->count != arguments.count - 1) {
        fail(applied->cx, STATUS_INPUT, "partial takes an applied function, then one order for each of its arguments");
    }
    Expr orders = tuple(applied->cx, list_view(arguments.at + 1, applied->count));
    return applied->kind == APPLY ? apply(applied->head, orders, args_of(applied))
                                  : call_function(applied->function, orders, args_of(applied));
}

static Expr make_integral(List arguments) {
    const Expr *at = arguments.at;
    return integral(at[0], at[1], arguments.count == 4 ? at[2] : NULL, at[arguments.count - 1]);
}

static Expr make_rootsum(List arguments) { return rootsum(arguments.at[0], arguments.at[1], arguments.at[2]); }
static Expr make_rootof(List arguments) { return rootof(arguments.at[0], arguments.at[1], arguments.at[2]); }

typedef struct {
    const char *name;
    int fewest, most;
    Expr (*make)(List arguments);
} Form;

static const Form FORMS[] = {
    {"diff", 2, 3, make_diff},       {"partial", 2, 100, make_partial}, {"integral", 2, 4, make_integral},
    {"rootsum", 3, 3, make_rootsum}, {"rootof", 3, 3, make_rootof},
};

static const Form *find_form(const char *name) {
    for (size_t i = 0; i < sizeof FORMS / sizeof *FORMS; i++) {
        if (strcmp(FORMS[i].name, name) == 0) {
            return &FORMS[i];
        }
    }
    return NULL;
}

bool is_reserved_function(const char *name) { return find_form(name) || find_function(name, strlen(name), -1); }

Expr apply_name(Expr name, List arguments) {
    const Form *form = find_form(name->name);
    if (arguments.count == 0 || (form && (arguments.count < form->fewest || arguments.count > form->most))) {
        fail(name->cx, STATUS_INPUT, "%s does not take %d argument%s", name->name, arguments.count,
             arguments.count == 1 ? "" : "s");
    }
    if (form) {
        return form->make(arguments);
    }
    return is_reserved_function(name->name) ? call(name->name, arguments) : apply(name, NULL, arguments);
}
