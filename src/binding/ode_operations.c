/* Differential equations. */
#include "algebra/switches.h"
#include "binding/operations.h"
#include "ode/assumptions.h"
#include "ode/conditions.h"
#include "ode/initial.h"
#include "ode/methods.h"
#include "ode/request.h"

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
    return tuple(cx, LIST(tuple(cx, written), tuple(cx, request->unknowns), request->x, a[0]));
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
    const Ode *ode = problem_of(request);
    return symbol(
        cx,
        PROOFS[request->conditions.count ? check_particular(&solution, ode) : check_solution(&solution, ode, false)]);
}

static Expr run_assumptions(Context *cx, const Expr *a) {
    const Request *request = read_request(a[2], a[3], a[4]);
    Solution solution = read_solution(request, a[0], a[1]);
    solution.truncation = a[6];
    return tuple(cx, find_assumptions(&solution, problem_of(request), args_of(a[5])));
}

static Expr run_on_variable(Context *cx, const Expr *a) {
    Request request = {.x = require_symbol(a[2], "variable")};
    for (int i = 0; i < a[1]->count; i++) {
        push(&request.unknowns, a[1]->args[i]->kind == APPLY ? a[1]->args[i]->head : a[1]->args[i]);
    }
    return on_variable(&request, a[0]);
}

static Expr run_is_violated(Context *cx, const Expr *a) { return symbol(cx, is_violated(a[0]) ? "yes" : "no"); }

static Expr run_piecewise(Context *cx, const Expr *a) { return piecewise(args_of(a[0]), args_of(a[1]), a[2]); }

/* The initial point, and each unknown's Taylor polynomial there; an empty tuple for other conditions. */
static Expr run_initial_motion(Context *cx, const Expr *a) {
    const Ode *ode = problem_of(read_request(a[0], a[1], a[2]));
    InitialValues initial;
    return initial_values(&initial, ode) ? tuple(cx, LIST(initial.point, tuple(cx, initial_motion(initial, ode, true))))
                                         : tuple(cx, (List){0});
}

const Operation ODE_OPERATIONS[] = {
    {"dsolve", "equations unknowns? variable? $method? point? order?", RESULT_OR_REASON, run_dsolve},
    {"classify", "equations unknowns? variable?", RESULT_OR_REASON, run_classify},
    {"check", "solution parameter? equations unknowns? variable?", RESULT_OR_REASON, run_check},
    {"assumptions", "solution parameter? equations unknowns variable known truncation?", RESULT_EXPRESSION,
     run_assumptions},
    {"on_variable", "e unknowns variable", RESULT_EXPRESSION, run_on_variable},
    {"is_violated", "relation", RESULT_TEXT, run_is_violated},
    {"piecewise", "values inequalities otherwise", RESULT_EXPRESSION, run_piecewise},
    {"initial_motion", "equations unknowns variable", RESULT_EXPRESSION, run_initial_motion},
    {0},
};
