/* Rewriting and solving. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/solve.h"
#include "binding/operations.h"
#include "core/traverse.h"
#include "syntax/print.h"

static Expr run_expand(Context *cx, const Expr *a) { return expand(a[0]); }
static Expr run_factor(Context *cx, const Expr *a) { return factor(a[0]); }
static Expr run_together(Context *cx, const Expr *a) { return together(a[0]); }
static Expr run_normal(Context *cx, const Expr *a) { return normal(a[0]); }
static Expr run_simplify(Context *cx, const Expr *a) { return simplify(a[0]); }

static List items_of(Expr e) {
    List items = {0};
    for (int i = 0; i < e->count && e->kind == TUPLE; i++) {
        push_all(&items, items_of(e->args[i]));
    }
    return e->kind == TUPLE ? items : list_copy(LIST(e));
}

static List read_equations(Expr equations) {
    List items = items_of(equations);
    for (int i = 0; i < items.count; i++) {
        if (items.at[i]->kind == RELATION && items.at[i]->comparison != EQUAL) {
            fail(equations->cx, STATUS_INPUT, "%.100s is an inequality: pass it in the option 'assume'",
                 to_text(items.at[i]));
        }
        items.at[i] = equation_to_zero(items.at[i]);
    }
    if (items.count == 0) {
        fail(equations->cx, STATUS_INPUT, "there are no equations to solve");
    }
    return items;
}

static List read_unknowns(Expr unknowns, Expr equations, int equation_count) {
    Context *cx = equations->cx;
    List items = unknowns ? items_of(unknowns) : free_symbols(equations);
    if (items.count == 0 || (!unknowns && items.count > equation_count)) {
        fail(cx, STATUS_INPUT, "name the unknowns to solve for");
    }
    for (int i = 0; i < items.count; i++) {
        if (items.at[i]->kind != SYMBOL && items.at[i]->kind != APPLY) {
            fail(cx, STATUS_INPUT, "an unknown must be a symbol or a value such as y(0), not %.100s",
                 to_text(items.at[i]));
        }
        if (index_of(items, items.at[i]) < i) {
            fail(cx, STATUS_INPUT, "the unknown %.100s is named twice", to_text(items.at[i]));
        }
    }
    return items;
}

/* A tuple of the unknowns and of the solutions. */
static Expr run_solve(Context *cx, const Expr *a) {
    List equations = read_equations(a[0]);
    List unknowns = read_unknowns(a[1], a[0], equations.count);
    List symbols = {0};
    List solutions = {0};
    for (int i = 0; i < unknowns.count; i++) {
        push(&symbols, unknowns.at[i]->kind == SYMBOL ? unknowns.at[i] : dummy(cx));
    }
    if (!solve_for_any_sign(&solutions, args_of(subs_all(tuple(cx, equations), unknowns, symbols)), symbols)) {
        fail(cx, STATUS_UNSOLVED, "%s in closed form",
             solutions.count ? "only some of the solutions were found" : "no solution was found");
    }
    Expr values = name_bound_variables(subs_all(simplify(tuple(cx, solutions)), symbols, unknowns));
    return tuple(cx, LIST(tuple(cx, unknowns), values));
}

const Operation ALGEBRA_OPERATIONS[] = {
    {"expand", "e", RESULT_EXPRESSION, run_expand},
    {"factor", "e", RESULT_EXPRESSION, run_factor},
    {"together", "e", RESULT_EXPRESSION, run_together},
    {"normal", "e", RESULT_EXPRESSION, run_normal},
    {"simplify", "e", RESULT_EXPRESSION, run_simplify},
    {"solve", "equations unknowns?", RESULT_OR_REASON, run_solve},
    {0},
};
