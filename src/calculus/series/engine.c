/* The frame of a computation: its variable, its assumptions and its failures. */
#include "calculus/series/engine.h"

#include <string.h>

#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "core/facts.h"
#include "core/function.h"
#include "core/traverse.h"
#include "syntax/print.h"

static const Function INERT_EXP = {"exp", 1, .real = true, .unary_value = acb_exp};

Expr inert_exp(Expr exponent) { return call_function(&INERT_EXP, NULL, LIST(exponent)); }
bool is_inert_exp(Expr e) { return e->kind == CALL && e->function == &INERT_EXP; }

static Expr as_power(Expr e, void *data) { return is_inert_exp(e) ? exponential(e->args[0]) : NULL; }
Expr restore_exponentials(Expr e) { return transform(e, as_power, NULL); }

bool is_formal_call(Expr e) {
    return e->kind == CALL && !is_inert_exp(e) && !find_function(e->function->name, strlen(e->function->name), -1);
}

Expr variable_of(const Engine *engine, Expr e) {
    return depends(e, engine->x[0]) ? engine->x[0] : depends(e, engine->x[1]) ? engine->x[1] : NULL;
}

void give_up(Context *cx, const char *reason) { fail(cx, STATUS_UNSOLVED, "no expansion was found: %s", reason); }

void fail_for_sign(Engine *engine, Expr constant) {
    if (has_phase(engine, constant) || (engine->mark && depends(constant, engine->mark))) {
        give_up(engine->cx, "it is not known which term dominates");
    }
    if (is_constant(constant)) {
        give_up(engine->cx, "a quantity whose sign matters is not real");
    }
    constant = presentable(constant);
    fail(engine->cx, STATUS_UNSOLVED, "the result depends on the sign of %.300s",
         to_text(quo(constant, content_of(constant))));
}

static Expr with_relations(Expr e) { return tidy(rat_expr(rat_shortest(rat(e)))); }
static bool has_relation(Expr e) { return e->kind == CALL || (e->kind == POWER && !is_integer(e->args[1])); }

Expr presentable(Expr e) {
    if (e->size <= 3 && !has_kind(e, CALL)) {
        return e;
    }
    return shorter(tidy(e), find_part(e, has_relation) ? attempt_on(WORK_MS(20), with_relations, e) : NULL);
}

typedef struct {
    Expr e, x, point;
    int side;
    Job *job;
    void *data;
    Expr result;
} Run;

/* A symbol that is a term of an inequality counts as real. The free term keeps this one from saying more. */
static void assume_real(List symbols, Expr x) {
    Expr sum = x->cx->zero;
    for (int i = 0; i < symbols.count; i++) {
        sum = symbols.at[i] == x || is_real(symbols.at[i]) ? sum : add(sum, symbols.at[i]);
    }
    if (!is_0(sum)) {
        assume(relation(GREATER, add_si(add(sum, dummy(x->cx)), 1000), x->cx->zero));
    }
}

static bool run_job(void *data) {
    Run *run = data;
    Context *cx = run->e->cx;
    Engine engine = {cx, .prepared = table_new(cx), .limits = table_new(cx), .sources = table_new(cx),
                     .growths = table_new(cx)};
    for (int i = 0; i < 2; i++) {
        engine.x[i] = dummy(cx);
        assume(relation(GREATER, engine.x[i], cx->zero));
    }
    assume_real(free_symbols(tuple(cx, LIST(run->e, run->point))), run->x);
    Expr x = infinite_sign(run->point) ? mul_si(engine.x[0], infinite_sign(run->point))
                                       : add(run->point, mul_si(inv(engine.x[0]), run->side));
    run->result = run->job(&engine, subs(run->e, run->x, x), run->data);
    return false; /* to release the normal forms and the assumptions */
}

Expr run_engine(Expr e, Expr x, Expr point, int side, Job *job, void *data) {
    Context *cx = e->cx;
    if (e->kind == TUPLE || e->kind == RELATION || point->kind == TUPLE || point->kind == RELATION) {
        fail(cx, STATUS_INPUT, "expected an expression, not a list or an equation");
    }
    if (depends(point, x)) {
        fail(cx, STATUS_INPUT, "the point must not hold the variable %s", x->name);
    }
    Run run = {e, x, point, side, job, data, NULL};
    int facts = cx->facts.count;
    attempt(cx, WORK_UNLIMITED, run_job, &run);
    cx->facts.count = facts;
    if (run.result) {
        return run.result;
    }
    /* A pole met on the way proves nothing about the result. */
    if (cx->status == STATUS_UNDEFINED) {
        give_up(cx, "a function is singular at the point");
    }
    char message[MESSAGE_SIZE];
    memcpy(message, cx->message, sizeof message);
    fail(cx, cx->status, "%s", message);
}
