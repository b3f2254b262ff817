/* Building solutions. */
#include <string.h>

#include "ode/ode.h"
#include "syntax/print.h"
#include "syntax/text.h"

Expr new_constant(Context *cx) { return dummy_named(cx, "C"); }

bool is_arbitrary_constant(Expr e) { return is_dummy(e) && e->name[strlen(e->name) - 1] == 'C'; }

List constants_of(const Solution *solution, const Ode *ode) {
    List found = find_parts(tuple(ode->cx, solution->equations), is_arbitrary_constant);
    List given = ode->depth ? find_parts(tuple(ode->cx, ode->equations), is_arbitrary_constant) : (List){0};
    List own = {0};
    for (int i = 0; i < found.count; i++) {
        push_all(&own, list_view(found.at + i, index_of(given, found.at[i]) < 0));
    }
    sort_exprs(own, compare);
    return own;
}

Solution *add_solution(Solutions *out, Solution solution) {
    if (out->count == out->capacity) {
        Solution *larger = call_alloc(solution.equations.at[0]->cx, 2 * (size_t)out->count + 2, sizeof(Solution));
        for (int i = 0; i < out->count; i++) {
            larger[i] = out->at[i];
        }
        out->at = larger;
        out->capacity = 2 * out->count + 2;
    }
    solution.equations = list_copy(solution.equations);
    out->at[out->count] = solution;
    return &out->at[out->count++];
}

Solution *add_explicit_system(Solutions *out, const Ode *ode, List values) {
    List equations = {0};
    for (int i = 0; i < values.count; i++) {
        push(&equations, equation(ode->unknowns.at[i], values.at[i]));
    }
    return add_solution(out, (Solution){.kind = EXPLICIT, .equations = equations});
}

Solution *add_explicit(Solutions *out, const Ode *ode, Expr value) {
    return add_explicit_system(out, ode, LIST(value));
}

Solution *add_implicit(Solutions *out, Expr left, Expr right) {
    return add_solution(out, (Solution){.kind = IMPLICIT, .equations = LIST(equation(left, right))});
}

Solution *add_parametric(Solutions *out, const Ode *ode, Expr parameter, Expr x, Expr y) {
    return add_solution(out, (Solution){.kind = PARAMETRIC,
                                        .equations = LIST(equation(ode->x, x), equation(ode->y, y)),
                                        .parameter = parameter});
}

Solution *add_basis(Solutions *out, const Ode *ode, List basis, Expr particular) {
    List terms = list_copy(LIST(particular));
    for (int i = 0; i < basis.count; i++) {
        push(&terms, mul(new_constant(ode->cx), basis.at[i]));
    }
    return add_explicit(out, ode, add_all(ode->cx, terms));
}

/* Dummies show as their hints. */
static void append_readable(Text *text, Expr e) {
    enum { LONGEST_SHOWN = 400 };
    const char *at = e->size > LONGEST_SHOWN ? "..." : to_text(e);
    while (*at) {
        size_t length = strcspn(at, "%");
        append_bytes(text, at, length);
        at += length;
        at += *at ? 1 + strspn(at + 1, "0123456789") : 0;
    }
}

static List joined(List first, List second) {
    List result = list_copy(first);
    push_all(&result, second);
    return result;
}

void note(Solutions *out, const char *text, List items) {
    if (out->count == 0) {
        return;
    }
    Text step = {.cx = out->at[0].equations.at[0]->cx};
    for (const char *at = text; *at; at++) {
        if (*at == '#') {
            append_readable(&step, items.at[*++at - '1']);
        } else {
            append_bytes(&step, at, 1);
        }
    }
    for (int i = 0; i < out->count; i++) {
        out->at[i].steps = joined(LIST(symbol(step.cx, step.at)), out->at[i].steps);
    }
}

void inherit_steps(Solutions *out, int first, const Solution *inner) {
    for (int i = first; i < out->count; i++) {
        out->at[i].steps = joined(inner->steps, out->at[i].steps);
    }
}
