#include "ode/methods.h"

extern const Method FIRST_CLASSICAL_METHODS[], FIRST_SEARCH_METHODS[], LINEAR_OPERATOR_METHODS[],
    LINEAR_SPECIAL_METHODS[], NONLINEAR_METHODS[], SYSTEM_METHODS[];

static const Method *const FAMILIES[] = {FIRST_CLASSICAL_METHODS, FIRST_SEARCH_METHODS, LINEAR_OPERATOR_METHODS,
                                         LINEAR_SPECIAL_METHODS,  NONLINEAR_METHODS,    SYSTEM_METHODS};

const Method *next_method(const Method *previous) {
    const Method *best = NULL;
    bool passed = false;
    for (size_t i = 0; i < sizeof FAMILIES / sizeof FAMILIES[0]; i++) {
        for (const Method *m = FAMILIES[i]; m->name; m++) {
            bool later = !previous || m->rank > previous->rank || (m->rank == previous->rank && passed);
            best = later && (!best || m->rank < best->rank) ? m : best;
            passed = passed || m == previous;
        }
    }
    return best;
}
