/* Reading the user's equations. */
#include "ode/request.h"

#include "syntax/misreadings.h"
#include "syntax/print.h"

static List items_of(Expr e) {
    List items = {0};
    for (int i = 0; i < e->count && e->kind == TUPLE; i++) {
        push_all(&items, items_of(e->args[i]));
    }
    return e->kind == TUPLE ? items : list_copy(LIST(e));
}

static List read_unknowns(Expr unknowns, Expr *x) {
    List items = items_of(unknowns);
    List names = {0};
    for (int i = 0; i < items.count; i++) {
        Expr item = items.at[i];
        if (item->kind == APPLY && item->count > 1) {
            fail(item->cx, STATUS_INPUT,
                 "%.100s has several arguments: partial differential equations are not supported", to_text(item));
        }
        bool applied = item->kind == APPLY && !item->orders && item->args[0]->kind == SYMBOL;
        if (!applied && item->kind != SYMBOL) {
            fail(item->cx, STATUS_INPUT, "an unknown must be a name such as y or y(x), not %.100s", to_text(item));
        }
        if (applied && *x && *x != item->args[0]) {
            fail(item->cx, STATUS_INPUT, "the unknown %.100s is not a function of the variable %.100s", to_text(item),
                 (*x)->name);
        }
        *x = applied ? item->args[0] : *x;
        push_new(&names, applied ? item->head : item);
    }
    return names;
}

/* The functions that are differentiated. */
static List evident_unknowns(Expr given, int equation_count) {
    List applications = find_parts(given, is_application);
    List names = {0};
    for (int i = 0; i < applications.count; i++) {
        if (applications.at[i]->orders) {
            push_new(&names, applications.at[i]->head);
        }
    }
    if (names.count == 0 || names.count > equation_count) {
        fail(given->cx, STATUS_INPUT, "name the unknowns: the equations hold %s",
             names.count ? "derivatives of more functions than there are equations" : "no derivative");
    }
    return names;
}

/* The symbol that the unknowns' highest derivatives are applied to; else whichever of x and t there is. */
static Expr evident_variable(Expr given, List unknowns) {
    Context *cx = given->cx;
    List applications = find_parts(given, is_application);
    Expr found = NULL;
    slong highest = 0;
    for (int i = 0; i < applications.count; i++) {
        Expr e = applications.at[i];
        if (index_of(unknowns, e->head) >= 0 && (e->count == 0 || e->args[0]->kind == SYMBOL) &&
            derivative_order(e, 0) >= highest) {
            bool is_higher = derivative_order(e, 0) > highest;
            found = found && !is_higher ? found : e->count ? e->args[0] : NULL;
            highest = derivative_order(e, 0);
        }
    }
    Expr x = symbol(cx, "x");
    Expr t = symbol(cx, "t");
    bool has_x = index_of(unknowns, x) < 0 && depends(given, x);
    bool has_t = index_of(unknowns, t) < 0 && depends(given, t);
    if (!found && has_x && has_t) {
        fail(cx, STATUS_INPUT, "name the variable: it could be x or t");
    }
    return found ? found : has_t || index_of(unknowns, x) >= 0 ? t : x;
}

static Expr supply_variable(Expr e, void *x) {
    return e->kind == APPLY && e->count == 0 ? apply(e->head, e->orders, LIST(x)) : NULL;
}

/* A bare derivative of any other function gets the variable too. */
Expr on_variable(const Request *request, Expr e) {
    List applied = {0};
    for (int i = 0; i < request->unknowns.count; i++) {
        push(&applied, apply(request->unknowns.at[i], NULL, LIST(request->x)));
    }
    return subs_all(transform(e, supply_variable, (void *)request->x), request->unknowns, applied);
}

static void check_application(const Request *request, Expr e) {
    if (e->count != 1) {
        fail(e->cx, STATUS_INPUT, "%.100s has several arguments: partial differential equations are not supported",
             to_text(e));
    }
    if (e->args[0] != request->x &&
        (depends(e->args[0], request->x) || depends_on_any(e->args[0], request->unknowns))) {
        fail(e->cx, STATUS_INPUT,
             "%.100s applies an unknown to something other than %.50s: delay and functional equations are not "
             "supported; for a product write *",
             to_text(e), request->x->name);
    }
}

static bool is_integral(Expr e) { return e->kind == INTEGRAL; }

static void refuse_integral_equation(const Request *request, Expr e) {
    List integrals = find_parts(e, is_integral);
    for (int i = 0; i < integrals.count; i++) {
        if (depends_on_any(integrals.at[i]->args[0], request->unknowns)) {
            fail(e->cx, STATUS_INPUT, "an unknown stands under an integral: integral equations are not supported");
        }
    }
}

/* e in jets. `other` gets a value of an unknown that is not at x, if there is one. */
static Expr in_jets(const Request *request, Expr e, Expr *other) {
    List applications = find_parts(e, is_application);
    List from = {0};
    List to = {0};
    for (int i = 0; i < applications.count; i++) {
        Expr application = applications.at[i];
        if (index_of(request->unknowns, application->head) < 0) {
            continue;
        }
        check_application(request, application);
        if (application->args[0] == request->x) {
            push(&from, application);
            push(&to, jet(application->head, (int)derivative_order(application, 0)));
        } else {
            *other = application;
        }
    }
    return subs_all(e, from, to);
}

static void sort_in(Request *request, Expr item) {
    Context *cx = item->cx;
    if (item->kind == RELATION && item->comparison != EQUAL) {
        fail(cx, STATUS_INPUT, "%.100s is an inequality: pass it in the option 'assume'", to_text(item));
    }
    Expr e = equation_to_zero(item);
    Expr other = NULL;
    refuse_integral_equation(request, e);
    Expr converted = in_jets(request, e, &other);
    if (converted != e && other) {
        fail(cx, STATUS_INPUT,
             "an equation applies %.50s to two different arguments, as in %.100s: delay and functional equations are "
             "not supported",
             other->head->name, to_text(other));
    }
    if (converted == e && !other) {
        fail(cx, STATUS_INPUT, "the equation %.200s holds no unknown", to_text(item));
    }
    if (other && depends(e, request->x)) {
        fail(cx, STATUS_INPUT, "the condition %.200s holds the variable %.50s", to_text(item), request->x->name);
    }
    push_new(other ? &request->conditions : &request->equations, converted);
}

static void check_counts(const Request *request) {
    Context *cx = request->x->cx;
    if (request->equations.count < request->unknowns.count) {
        fail(cx, STATUS_INPUT, "too few equations: %d for %d unknown%s", request->equations.count,
             request->unknowns.count, request->unknowns.count > 1 ? "s" : "");
    }
}

Request *read_request(Expr equations, Expr unknowns, Expr variable) {
    Context *cx = equations->cx;
    Request *request = call_alloc(cx, 1, sizeof *request);
    equations = read_differentials(equations, unknowns, variable);
    List items = items_of(equations);
    if (variable && variable->kind != SYMBOL) {
        fail(cx, STATUS_INPUT, "the variable must be a symbol, not %.100s", to_text(variable));
    }
    request->unknowns = unknowns ? read_unknowns(unknowns, &variable) : evident_unknowns(equations, items.count);
    if (request->unknowns.count == 0 || request->unknowns.count > MAX_UNKNOWNS) {
        fail(cx, request->unknowns.count ? STATUS_LIMIT : STATUS_INPUT, "there must be from 1 to %d unknowns",
             MAX_UNKNOWNS);
    }
    request->x = variable ? variable : evident_variable(equations, request->unknowns);
    refuse_misreadings(equations, request->unknowns, request->x);
    request->given = tuple(cx, LIST(equations, request->x, tuple(cx, cx->facts)));
    for (int i = 0; i < request->unknowns.count; i++) {
        Expr y = request->unknowns.at[i];
        if (y == request->x || !depends(equations, y)) {
            fail(cx, STATUS_INPUT,
                 y == request->x ? "%.50s is both an unknown and the variable"
                                 : "the equations never mention the unknown %.50s",
                 y->name);
        }
    }
    items = args_of(on_variable(request, tuple(cx, items)));
    for (int i = 0; i < items.count; i++) {
        sort_in(request, items.at[i]);
    }
    check_counts(request);
    return request;
}

const Ode *problem_of(const Request *request) {
    Ode *ode = (Ode *)system_new(NULL, request->equations, request->x, request->unknowns);
    ode->request = request;
    ode->depth = request->depth;
    return ode;
}

Solution read_solution(const Request *request, Expr relations, Expr parameter) {
    Expr other = NULL;
    Expr converted = in_jets(request, on_variable(request, relations), &other);
    List symbols = free_symbols(converted);
    for (int i = 0; i < symbols.count; i++) {
        if (!depends(request->given, symbols.at[i]) && symbols.at[i] != parameter) {
            converted = subs(converted, symbols.at[i], new_constant(relations->cx));
        }
    }
    List items = items_of(converted);
    Solution solution = {.kind = parameter ? PARAMETRIC : EXPLICIT, .equations = items, .parameter = parameter};
    for (int i = 0; i < items.count; i++) {
        Expr y = request->unknowns.at[FLINT_MIN(i, request->unknowns.count - 1)];
        if (items.at[i]->kind != RELATION) {
            items.at[i] = depends_on_any(items.at[i], request->unknowns) ? equation(items.at[i], y->cx->zero)
                                                                         : equation(y, items.at[i]);
        }
        if (!parameter && (items.at[i]->args[0] != y || depends_on_any(items.at[i]->args[1], request->unknowns))) {
            solution.kind = IMPLICIT;
        }
    }
    return solution;
}
