/* Differential equations. */
#include "binding/operations.h"
#include "ode/methods.h"
#include "ode/request.h"
#include "ode/verify.h"

static Expr run_dsolve(Context *cx, const Expr *a) {
    Request *request = read_request(a[0], a[1], a[2]);
    request->method = a[3] ? a[3]->name : NULL;
    request->point = a[4];
    request->order = a[5];
    const Ode *ode = problem_of(request);
    Solutions found = answer_request(ode);
    List written = {0};
    for (int i = 0; i < found.count; i++) {
        push(&written, write_solution(found.at + i, ode));
    }
    return tuple(cx, LIST(tuple(cx, written), tuple(cx, request->unknowns), request->x));
}

static Expr run_classify(Context *cx, const Expr *a) {
    const Ode *ode = problem_of(read_request(a[0], a[1], a[2]));
    List names = {0};
    for (const Method *method = next_method(NULL); method; method = next_method(method)) {
        if (try_method(method, ode, &(Solutions){0})) {
            push_new(&names, symbol(cx, method->name));
        }
    }
    return tuple(cx, names);
}

static Expr run_check(Context *cx, const Expr *a) {
    static const char *const PROOFS[] = {"none", "numeric", "exact"};
    const Request *request = read_request(a[2], a[3], a[4]);
    Solution solution = read_solution(request, a[0], a[1]);
    return symbol(cx, PROOFS[check_solution(&solution, problem_of(request), false)]);
}

const Operation ODE_OPERATIONS[] = {
    {"dsolve", "equations unknowns? variable? $method? point? order?", RESULT_OR_REASON, run_dsolve},
    {"classify", "equations unknowns? variable?", RESULT_OR_REASON, run_classify},
    {"check", "solution parameter? equations unknowns? variable?", RESULT_OR_REASON, run_check},
    {0},
};
