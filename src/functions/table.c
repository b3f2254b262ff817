/* The table of named functions. */
#include <string.h>

#include "functions/families.h"
#include "syntax/print.h"

static const Function *const FAMILIES[] = {
    ELEMENTARY_FUNCTIONS, CIRCULAR_FUNCTIONS,       HYPERBOLIC_FUNCTIONS,
    PIECEWISE_FUNCTIONS,  GAMMA_FUNCTIONS,          INCOMPLETE_GAMMA_FUNCTIONS,
    POLYLOG_FUNCTIONS,    INTEGRAL_FUNCTIONS,       AIRY_FUNCTIONS,
    BESSEL_FUNCTIONS,     KELVIN_FUNCTIONS,         STRUVE_FUNCTIONS,
    CONFLUENT_FUNCTIONS,  HYPERGEOMETRIC_FUNCTIONS, MEIJER_FUNCTIONS,
    LEGENDRE_FUNCTIONS,   ORTHOGONAL_FUNCTIONS,     ELLIPTIC_INTEGRAL_FUNCTIONS,
    ELLIPTIC_FUNCTIONS,   HEUN_FUNCTIONS,           SPHEROIDAL_FUNCTIONS,
};

enum { FAMILY_COUNT = sizeof FAMILIES / sizeof FAMILIES[0] };

const Function *find_function(const char *name, size_t length, int arity) {
    for (int family = 0; family < FAMILY_COUNT; family++) {
        for (const Function *f = FAMILIES[family]; f->name; f++) {
            if (f->name[0] == name[0] && (arity < 0 || f->arity == arity) && strncmp(f->name, name, length) == 0 &&
                !f->name[length]) {
                return f;
            }
        }
    }
    return NULL;
}

const Function *function_at(int index) {
    for (int family = 0; family < FAMILY_COUNT; family++) {
        for (const Function *f = FAMILIES[family]; f->name; f++) {
            if (index-- == 0) {
                return f;
            }
        }
    }
    return NULL;
}

void fail_at_pole(const char *name, Expr argument) {
    fail(argument->cx, STATUS_UNDEFINED, "%s has no finite value at %.100s", name, to_text(argument));
}

Expr imaginary_multiple(Expr z) {
    Context *cx = z->cx;
    List terms = z->kind == SUM ? args_of(z) : list_view(&z, 1);
    for (int i = 0; i < terms.count; i++) {
        if (terms.at[i] != cx->imaginary &&
            (terms.at[i]->kind != PRODUCT || index_of(args_of(terms.at[i]), cx->imaginary) < 0)) {
            return NULL;
        }
    }
    List quotients = {0};
    for (int i = 0; i < terms.count; i++) {
        push(&quotients, quo(terms.at[i], cx->imaginary));
    }
    return add_all(cx, quotients);
}
