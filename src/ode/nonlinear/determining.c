/* Each trial, times an unknown weight, goes into the conditions, which then split by their monomials in the other
 * variables. That leaves linear algebra for constant weights, and else linear ordinary differential equations. */
#include "ode/nonlinear/determining.h"

#include "algebra/matrix.h"
#include "algebra/simplify.h"
#include "ode/nonlinear/differential_system.h"

struct Determining {
    const Ode *ode;
    List functions;
    List derivatives;    /* those of the functions that occur */
    Matrix coefficients; /* of each derivative in each condition, without denominators */
};

Expr unknown_function(List arguments) { return apply(dummy(arguments.at[0]->cx), NULL, arguments); }

static bool is_unknown_function(Expr e) { return e->kind == APPLY && is_dummy(e->head); }

static void clear_denominators(Rat *entries, int count) {
    for (int pass = 0; pass < 2; pass++) { /* a radical's relation can bring a new one in */
        Rat common = rat_denom(entries[0]);
        for (int j = 1; j < count; j++) {
            Rat below = rat_denom(entries[j]);
            common = rat_is_one(below) ? common : rat_lcm(common, below);
        }
        for (int j = 0; j < count && !rat_is_one(common); j++) {
            entries[j] = rat_mul(entries[j], common);
        }
    }
}

const Determining *determining_new(const Ode *ode, List conditions, List functions) {
    Context *cx = ode->cx;
    Determining *system = NEW(cx, Determining, 1);
    List derivatives = find_parts(tuple(cx, conditions), is_unknown_function);
    List symbols = {0};
    for (int k = 0; k < derivatives.count; k++) {
        push(&symbols, dummy(cx));
    }
    *system = (Determining){ode, list_copy(functions), derivatives, matrix_new(cx, conditions.count, symbols.count)};
    for (int i = 0; i < conditions.count && symbols.count; i++) {
        Expr condition = subs_all(conditions.at[i], derivatives, symbols);
        for (int k = 0; k < symbols.count; k++) {
            ENTRY(system->coefficients, i, k) = rat(diff(condition, symbols.at[k]));
        }
        clear_denominators(&ENTRY(system->coefficients, i, 0), symbols.count);
    }
    return system;
}

typedef struct {
    const Determining *system;
    List trials;
    Expr variable;
    Expr mark; /* its k-th power stands for the k-th derivative of the weight */
    List solutions;
} Search;

static Expr derivative_of_trial(const Search *search, Expr derivative, Expr trial) {
    int index = 0;
    while (search->system->functions.at[index]->head != derivative->head) {
        index++;
    }
    Expr value = trial->args[index];
    for (int i = 0; i < derivative->count; i++) {
        Expr argument = derivative->args[i];
        for (slong k = derivative_order(derivative, i); k > 0 && !is_0(value); k--) {
            value =
                add(diff(value, argument), argument == search->variable ? mul(search->mark, value) : trial->cx->zero);
        }
    }
    return value;
}

/* What each trial leaves in each condition. */
static Matrix residuals_of(const Search *search) {
    const Determining *system = search->system;
    Matrix residuals = matrix_new(system->ode->cx, system->coefficients.rows, search->trials.count);
    for (int j = 0; j < residuals.columns; j++) {
        for (int k = 0; k < system->derivatives.count; k++) {
            Expr value = derivative_of_trial(search, system->derivatives.at[k], search->trials.at[j]);
            for (int i = 0; i < residuals.rows && !is_0(value); i++) {
                Rat term = rat_mul(ENTRY(system->coefficients, i, k), rat(value));
                ENTRY(residuals, i, j) = rat_add(ENTRY(residuals, i, j), term);
            }
        }
    }
    return residuals;
}

static LinearCondition *split_identity(const Search *search, Rat *entries, List variables, LinearCondition *rows) {
    Context *cx = search->mark->cx;
    int count = search->trials.count;
    Table *by_monomial = table_new(cx);
    clear_denominators(entries, count);
    rat_align(entries, count);
    for (int j = 0; j < count; j++) {
        Terms terms = rat_collect(entries[j], variables);
        for (int k = 0; k < terms.count; k++) {
            LinearCondition *row = (LinearCondition *)table_get(by_monomial, terms.monomials[k]);
            if (!row) {
                row = rows = linear_condition(cx, count, rows);
                table_set(by_monomial, terms.monomials[k], row);
            }
            Poly part = poly_new(cx, -1);
            poly_of(&part, terms.coefficients[k], search->mark);
            row->operators[j] = poly_add(row->operators[j], part);
        }
    }
    return rows;
}

static List weights_of(const Search *search) {
    const Ode *ode = search->system->ode;
    Matrix residuals = residuals_of(search);
    List variables = jets(ode->y, 2 * ode->order);
    push(&variables, ode->x);
    if (search->variable) {
        variables.at[index_of(variables, search->variable)] = ode->x;
        variables.count--;
        LinearCondition *rows = NULL;
        for (int i = 0; i < residuals.rows; i++) {
            rows = split_identity(search, &ENTRY(residuals, i, 0), variables, rows);
        }
        return solve_linear_conditions(rows, residuals.columns, search->variable, ode);
    }
    Matrix basis = constant_nullspace(residuals, variables);
    List weights = {0};
    for (int i = 0; i < basis.rows; i++) {
        List row = {0};
        for (int j = 0; j < basis.columns; j++) {
            push(&row, rat_expr(ENTRY(basis, i, j)));
        }
        push(&weights, tuple(ode->cx, row));
    }
    return weights;
}

static bool run_search(void *data) {
    Search *search = data;
    Context *cx = search->mark->cx;
    List weights = weights_of(search);
    for (int i = 0; i < weights.count; i++) {
        List values = {0};
        for (int f = 0; f < search->system->functions.count; f++) {
            Expr sum = cx->zero;
            for (int j = 0; j < search->trials.count; j++) {
                sum = add(sum, mul(weights.at[i]->args[j], search->trials.at[j]->args[f]));
            }
            push(&values, tidy(sum));
        }
        push(&search->solutions, tuple(cx, values));
    }
    return false; /* releases the normal forms */
}

List solve_determining(const Determining *system, List trials, Expr variable, int64_t share) {
    Search search = {system, trials, variable, dummy(system->ode->cx), {0}};
    attempt(system->ode->cx, share, run_search, &search);
    return search.solutions;
}
