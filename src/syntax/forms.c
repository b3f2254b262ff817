/* What a name means when it is applied to arguments. */
#include <string.h>

#include "core/function.h"
#include "core/traverse.h"
#include "syntax/parser.h"

enum { LONGEST_FUNCTION_NAME = 32 };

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

static Expr make_equation(List arguments) { return equation(arguments.at[0], arguments.at[1]); }
static Expr make_rational(List arguments) { return quo(arguments.at[0], arguments.at[1]); }
static Expr make_log2(List arguments) { return formula("log(#1)/log(2)", arguments); }
static Expr make_log10(List arguments) { return formula("log(#1)/log(10)", arguments); }

static Expr make_subs(List arguments) {
    Expr x = arguments.at[1];
    if (x->kind != SYMBOL) {
        fail(x->cx, STATUS_INPUT, "the variable of Subs must be a symbol");
    }
    return subs(arguments.at[0], x, arguments.at[2]);
}

typedef struct {
    const char *name;
    int fewest, most;
    Expr (*make)(List arguments);
} Form;

static const Form FORMS[] = {
    {"diff", 2, 3, make_diff},         {"partial", 2, 100, make_partial}, {"integral", 2, 4, make_integral},
    {"rootsum", 3, 3, make_rootsum},   {"rootof", 3, 3, make_rootof},     {"Eq", 2, 2, make_equation},
    {"Rational", 2, 2, make_rational}, {"Subs", 3, 3, make_subs},         {"log2", 1, 1, make_log2},
    {"log10", 1, 1, make_log10},
};

static const char *const SYNONYMS[][2] = {
    {"ln", "log"},
    {"Ln", "log"},
    {"sgn", "sign"},
    {"signum", "sign"},
    {"Diff", "diff"},
    {"Derivative", "diff"},
    {"Integral", "integral"},
    {"Log10", "log10"},
    {"Log2", "log2"},
    {"Si", "si"},
    {"Ci", "ci"},
    {"Ei", "ei"},
    {"SinIntegral", "si"},
    {"CosIntegral", "ci"},
    {"ExpIntegralEi", "ei"},
    {"UnitStep", "heaviside"},
    {"HeavisideTheta", "heaviside"},
    {"DiracDelta", "dirac"},
    {"ProductLog", "lambertw"},
    {"GAMMA", "gamma"},
};

/* Other systems give these other arguments or another scale under the same name, so theirs stay arbitrary. */
static const char *const DIFFERING_FAMILIES[] = {"jacobi",      "heun",       "mathieu", "hyper",    "meijer",
                                                 "weierstrass", "spheroidal", "ellip",   "laguerre", "legendreq"};

static const Form *find_form(const char *name) {
    for (size_t i = 0; i < sizeof FORMS / sizeof *FORMS; i++) {
        if (strcmp(FORMS[i].name, name) == 0) {
            return &FORMS[i];
        }
    }
    return NULL;
}

static const char *function_named(const char *name) {
    for (size_t i = 0; i < sizeof DIFFERING_FAMILIES / sizeof *DIFFERING_FAMILIES; i++) {
        if (strncmp(name, DIFFERING_FAMILIES[i], strlen(DIFFERING_FAMILIES[i])) == 0) {
            return NULL;
        }
    }
    const Function *function = find_function(name, strlen(name), -1);
    return function ? function->name : NULL;
}

/* Our name for Sin, BesselJ, arctan, ArcTan or arsinh; NULL if it is none of that kind. */
static const char *respelt(const char *name) {
    char small[LONGEST_FUNCTION_NAME];
    size_t length = strlen(name);
    if (length < 3 || length >= sizeof small || (name[0] >= 'a' && strncmp(name, "ar", 2) != 0)) {
        return NULL;
    }
    for (size_t i = 0; i <= length; i++) {
        small[i] = (char)(name[i] >= 'A' && name[i] <= 'Z' ? name[i] - 'A' + 'a' : name[i]);
    }
    const char *found = function_named(small);
    bool is_inverse = strncmp(small, "ar", 2) == 0;
    for (size_t last = 1; last <= 2 && is_inverse && !found && (last == 1 || small[2] == 'c'); last++) {
        small[last] = 'a'; /* the prefix ar or arc becomes a */
        found = function_named(small + last);
    }
    return found;
}

static const char *standard_spelling(const char *name) {
    for (size_t i = 0; i < sizeof SYNONYMS / sizeof *SYNONYMS; i++) {
        if (name[0] == SYNONYMS[i][0][0] && strcmp(name, SYNONYMS[i][0]) == 0) {
            return SYNONYMS[i][1];
        }
    }
    const char *found = respelt(name);
    return found ? found : name;
}

Expr standard_name(Expr name) {
    const char *standard = standard_spelling(name->name);
    return standard == name->name ? name : symbol(name->cx, standard);
}

bool is_reserved_function(const char *name) {
    name = standard_spelling(name);
    return find_form(name) || find_function(name, strlen(name), -1);
}

/* Systems differ in the order of these arguments, and D(e, x) may be meant as a derivative. */
static void refuse_doubtful_call(Expr name, List arguments) {
    if (arguments.count > 1 && (!strcmp(name->name, "LambertW") || !strcmp(name->name, "ProductLog"))) {
        fail(name->cx, STATUS_INPUT, "systems differ in the order of %s's arguments: write lambertw(z, k)", name->name);
    }
    if (arguments.count > 1 && !strcmp(name->name, "D") && arguments.at[0]->kind == APPLY) {
        fail(name->cx, STATUS_INPUT,
             "D(y(x), x) could be a derivative or a function: write diff(y(x), x), or rename D");
    }
}

Expr apply_name(Expr name, List arguments) {
    refuse_doubtful_call(name, arguments);
    name = standard_name(name);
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
