/* Trying the methods in order. */
#include <string.h>

#include "ode/finish.h"
#include "ode/methods.h"
#include "ode/request.h"
#include "syntax/print.h"

typedef struct {
    const Method *method;
    const Ode *ode;
    Solutions found;
} Trial;

static bool has_general(const Solutions *found) {
    for (int i = 0; i < found->count; i++) {
        if (!found->at[i].singular) {
            return true;
        }
    }
    return false;
}

static bool run_method(void *data) {
    Trial *trial = data;
    return trial->method->fits(trial->ode) && trial->method->solve(trial->ode, &trial->found) &&
           has_general(&trial->found);
}

#ifdef DSOLVE_TRACE
static void trace(const Trial *trial, int64_t work, bool solved) {
    Context *cx = trial->ode->cx;
    if (solved || work > WORK_MS(0.05)) {
        const char *outcome = solved       ? to_text(tuple(cx, trial->found.at[0].equations))
                              : cx->status ? cx->message
                                           : "no";
        (void)fprintf(stderr, "%*s%s (%.2f): %.400s\n", 2 * trial->ode->depth, "", trial->method->name,
                      (double)work / WORK_MS(1), outcome);
    }
}
#endif

bool try_method(const Method *method, const Ode *ode, Solutions *out) {
    Ode running = *ode;
    running.running = method->name;
    Trial trial = {method, &running, {0}};
    int64_t start = ode->cx->work;
    bool solved = attempt(ode->cx, WORK_MS(method->share_ms), run_method, &trial);
#ifdef DSOLVE_TRACE
    trace(&trial, ode->cx->work - start, solved);
#endif
    (void)start;
    if (!solved) {
        return false;
    }
    note(&trial.found, method->name, (List){0});
    for (int i = 0; i < trial.found.count; i++) {
        trial.found.at[i].method = method->name;
    }
    if (!ode->parent) {
        finish_solutions(&trial.found, ode);
    }
    *out = trial.found;
    return has_general(out);
}

/* A reduction that leads back to a problem under way would go round for ever. */
static bool is_under_way(const Ode *ode) {
    for (const Ode *outer = ode->parent; outer && !ode->is_system; outer = outer->parent) {
        if (!outer->is_system && outer->order == ode->order && outer->equation->size == ode->equation->size) {
            List from = jets(ode->y, ode->order);
            List to = jets(outer->y, ode->order);
            push(&from, ode->x);
            push(&to, outer->x);
            if (subs_all(ode->equation, from, to) == outer->equation) {
                return true;
            }
        }
    }
    return false;
}

bool solve_ode(const Ode *ode, Solutions *out) {
    if (ode->depth > MAX_REDUCTIONS || (!ode->is_system && ode->order < 0) || is_under_way(ode)) {
        return false;
    }
#ifdef DSOLVE_TRACE
    (void)fprintf(stderr, "%*ssolving %.400s\n", 2 * ode->depth, "", to_text(tuple(ode->cx, ode->equations)));
#endif
    Solutions best = {0};
    for (const Method *method = next_method(NULL); method && (!best.count || best.provisional);
         method = next_method(method)) {
        Solutions found = {0};
        if (try_method(method, ode, &found) && (!best.count || !found.provisional)) {
            best = found;
        }
    }
    for (int i = 0; i < best.count; i++) {
        add_solution(out, best.at[i]);
    }
    out->provisional = out->provisional || best.provisional;
    return best.count > 0;
}

bool solve_basis(List *basis, Solution *inner, const Ode *parent, List coefficients, Expr x) {
    Expr w = dummy_named(x->cx, "w");
    List terms = {0};
    Solutions found = {0};
    for (int k = 0; k < coefficients.count; k++) {
        push(&terms, mul(coefficients.at[k], jet(w, k)));
    }
    const Ode *ode = ode_new(parent, add_all(x->cx, terms), x, w);
    if (!solve_ode(ode, &found) || found.at[0].kind != EXPLICIT) {
        return false;
    }
    List constants = constants_of(found.at, ode);
    *basis = (List){0};
    for (int i = 0; i < constants.count; i++) {
        push(basis, diff(value_of(found.at, 0), constants.at[i]));
    }
    if (inner) {
        *inner = found.at[0];
    }
    return basis->count == ode->order && !depends_on_any(tuple(x->cx, *basis), constants);
}

bool is_inside_method(const Ode *ode, const char *name) {
    for (const Ode *outer = ode->parent; outer; outer = outer->parent) {
        if (outer->running && strcmp(outer->running, name) == 0) {
            return true;
        }
    }
    return false;
}
