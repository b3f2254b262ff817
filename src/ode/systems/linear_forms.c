#include "ode/systems/linear_forms.h"

#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "core/traverse.h"

bool read_linear(Matrix *m, List *rest, List expressions, List symbols) {
    Context *cx = expressions.at[0]->cx;
    Table *places = table_new(cx);
    *m = matrix_new(cx, expressions.count, symbols.count);
    *rest = (List){0};
    for (int j = 0; j < symbols.count; j++) {
        table_set(places, symbols.at[j], symbols.at + j);
    }
    for (int i = 0; i < expressions.count; i++) {
        List inside = free_symbols(expressions.at[i]);
        List present = {0};
        List zeros = {0};
        for (int k = 0; k < inside.count; k++) {
            if (table_get(places, inside.at[k])) {
                push(&present, inside.at[k]);
                push(&zeros, cx->zero);
            }
        }
        for (int k = 0; k < present.count; k++) {
            Expr slope = diff(expressions.at[i], present.at[k]);
            if (is_0(slope) || depends_on_any(slope, present)) {
                return false;
            }
            ENTRY(*m, i, (const Expr *)table_get(places, present.at[k]) - symbols.at) = rat(slope);
        }
        push(rest, subs_all(expressions.at[i], present, zeros));
    }
    return true;
}

Expr shown(Rat r) { return rat_is_number(r) ? rat_expr(r) : tidy(rat_expr(rat_shortest(r))); }

Expr combination(const Rat *row, List items) {
    List terms = {0};
    for (int i = 0; i < items.count; i++) {
        if (!rat_is_zero(row[i])) {
            push(&terms, mul(shown(row[i]), items.at[i]));
        }
    }
    return add_all(rat_context(row[0]), terms);
}

bool matrix_depends(Matrix m, Expr x) {
    for (int i = 0; i < m.rows * m.columns; i++) {
        if (rat_depends(m.at[i], x)) {
            return true;
        }
    }
    return false;
}

Matrix *constant_parts(List *functions, Matrix a, Expr x) {
    int size = a.rows * a.columns;
    Matrix *parts = NEW(a.cx, Matrix, size + 1);
    Rat *basis = NEW(a.cx, Rat, size);
    *functions = (List){0};
    for (int i = 0; i < size; i++) {
        int count = functions->count;
        if (rat_is_zero(a.at[i])) {
            continue;
        }
        const Rat *coefficients = count ? express_in(basis, count, a.at[i], LIST(x)) : NULL;
        for (int k = 0; k < count && coefficients; k++) {
            parts[k].at[i] = coefficients[k];
        }
        if (!coefficients) {
            Expr function;
            constant_factor(factored_expr(rat_shortest(a.at[i])), x, &function);
            push(functions, function);
            basis[count] = rat(function);
            parts[count] = matrix_new(a.cx, a.rows, a.columns);
            parts[count].at[i] = rat_div(a.at[i], basis[count]);
        }
    }
    if (functions->count == 0) {
        push(functions, a.cx->one);
        parts[0] = a;
    }
    return parts;
}

List tidy_in_constants(List values, List constants) {
    List result = {0};
    for (int i = 0; i < values.count; i++) {
        Expr rest = values.at[i];
        List terms = {0};
        for (int k = 0; k < constants.count; k++) {
            push(&terms, mul(constants.at[k], simplify(diff(rest, constants.at[k]))));
            rest = subs(rest, constants.at[k], rest->cx->zero);
        }
        push(&terms, simplify(rest));
        push(&result, add_all(rest->cx, terms));
    }
    return result;
}
