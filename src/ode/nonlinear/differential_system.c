/* Euclid's algorithm on differential operators leaves one equation for each unknown. It runs with the derivatives
 * ranked by order, which keeps the coefficients small, and then by unknown, which makes the system triangular.
 * Source: Schwarz, Algorithmic Lie Theory for Solving Ordinary Differential Equations, chapter 2. */
#include "ode/nonlinear/differential_system.h"

#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"

typedef LinearCondition Row;

typedef struct {
    Expr x;
    int count;
    Row *pending;
    Row **basis;   /* the equation that each unknown leads, or NULL */
    int *sequence; /* the unknowns from the lowest rank up */
    bool is_triangular;
} System;

LinearCondition *linear_condition(Context *cx, int unknowns, LinearCondition *next) {
    Row *row = scope_alloc(cx, 1, sizeof(Row) + (size_t)unknowns * sizeof(Poly));
    row->next = next;
    for (int j = 0; j < unknowns; j++) {
        row->operators[j] = (Poly){cx, -1, NULL};
    }
    return row;
}

/* The unknown with the derivative of highest rank; -1 for an empty row. */
static int leader_of(const System *system, const Row *row) {
    int leader = -1;
    for (int i = 0; i < system->count; i++) {
        int j = system->sequence[i];
        int order = row->operators[j].degree;
        if (order >= 0 && (leader < 0 || system->is_triangular || order >= row->operators[leader].degree)) {
            leader = j;
        }
    }
    return leader;
}

static Poly differentiated(Poly a, Expr x) {
    Poly result = poly_new(a.cx, a.degree + 1);
    for (int k = 0; k <= a.degree; k++) {
        result.at[k] = rat_add(result.at[k], rat_diff(a.at[k], x));
        result.at[k + 1] = a.at[k];
    }
    return result;
}

/* Removes the highest derivative of unknown j from the row, by the equation that j leads. */
static void reduce_once(const System *system, Row *row, int j) {
    const Row *by = system->basis[j];
    int steps = row->operators[j].degree - by->operators[j].degree;
    Rat multiple = poly_lead(row->operators[j]);
    for (int i = 0; i < system->count; i++) {
        Poly a = by->operators[i];
        for (int k = 0; k < steps && a.degree >= 0; k++) {
            a = differentiated(a, system->x);
        }
        row->operators[i] = a.degree < 0 ? row->operators[i] : poly_sub(row->operators[i], poly_scale(a, multiple));
    }
}

static void reduce(const System *system, Row *row) {
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = system->count - 1; i >= 0; i--) {
            int j = system->sequence[i];
            const Row *by = system->basis[j];
            while (by && by != row && row->operators[j].degree >= by->operators[j].degree) {
                reduce_once(system, row, j);
                changed = true;
            }
        }
    }
}

static slong weight_of(const System *system, const Row *row) {
    slong terms = 0;
    slong length = 0;
    int order = 0;
    spend(system->x->cx, 1);
    for (int j = 0; j < system->count; j++) {
        order = FLINT_MAX(order, row->operators[j].degree);
        terms += row->operators[j].degree + 1;
        for (int k = 0; k <= row->operators[j].degree; k++) {
            length += rat_length(row->operators[j].at[k]);
        }
    }
    return terms <= 1 ? terms : length + 8 * terms + 16 * (slong)order;
}

static Row *take_simplest(System *system) {
    Row **best = &system->pending;
    slong least = WORD_MAX;
    for (Row **link = &system->pending; *link && least > 1; link = &(*link)->next) {
        slong weight = weight_of(system, *link);
        best = weight < least ? link : best;
        least = FLINT_MIN(least, weight);
    }
    Row *row = *best;
    *best = row ? row->next : NULL;
    return row;
}

static void postpone(System *system, Row *row) {
    row->next = system->pending;
    system->pending = row;
}

/* Unknown j is zero. The equations that held it may now be simple, so they are taken up again. */
static void drop_unknown(System *system, int j) {
    for (int i = 0; i < system->count; i++) {
        if (i != j && system->basis[i] && system->basis[i]->operators[j].degree >= 0) {
            postpone(system, system->basis[i]);
            system->basis[i] = NULL;
        }
    }
    for (Row *row = system->pending; row; row = row->next) {
        row->operators[j].degree = -1;
    }
}

static void install(System *system, Row *row, int leader) {
    Rat scale = rat_inv(poly_lead(row->operators[leader]));
    for (int j = 0; j < system->count; j++) {
        row->operators[j] = row->operators[j].degree < 0 ? row->operators[j] : poly_scale(row->operators[j], scale);
    }
    if (system->basis[leader]) {
        postpone(system, system->basis[leader]);
    }
    system->basis[leader] = row;
    if (weight_of(system, row) == 1) {
        drop_unknown(system, leader);
    }
}

/* A row that grows when it is reduced waits for the simpler ones, which often make it trivial. */
static void complete(System *system) {
    while (system->pending) {
        Row *row = take_simplest(system);
        slong before = weight_of(system, row);
        reduce(system, row);
        int leader = leader_of(system, row);
        if (leader >= 0 && weight_of(system, row) > before) {
            postpone(system, row);
        } else if (leader >= 0) {
            install(system, row, leader);
        }
    }
}

static bool is_determined(const System *system, int j) {
    return system->basis[j] && system->basis[j]->operators[j].degree == 0;
}

/* The unknowns that are combinations of the others go last. */
static void make_triangular(System *system) {
    int placed = 0;
    for (int determined = 0; determined < 2; determined++) {
        for (int j = 0; j < system->count; j++) {
            if (is_determined(system, j) == determined) {
                system->sequence[placed++] = j;
            }
        }
    }
    for (int j = 0; j < system->count; j++) {
        if (system->basis[j]) {
            reduce(system, system->basis[j]);
        }
    }
    for (int j = 0; j < system->count; j++) {
        if (system->basis[j] && !is_determined(system, j)) {
            postpone(system, system->basis[j]);
            system->basis[j] = NULL;
        }
    }
    system->is_triangular = true;
    complete(system);
}

/* ---- Back substitution ---- */

static Expr coefficient(Poly a, int k) { return rat_expr(rat_shortest(a.at[k])); }

static Expr applied(Poly a, Expr f, Expr x) {
    Expr sum = x->cx->zero;
    for (int k = 0; k <= a.degree && !is_0(f); k++) {
        sum = add(sum, mul(coefficient(a, k), f));
        f = k < a.degree ? diff(f, x) : f;
    }
    return sum;
}

static List homogeneous_solutions(Poly a, Expr x, const Ode *parent) {
    List coefficients = {0};
    List basis = {0};
    if (a.degree < 2) {
        return a.degree == 1 ? list_copy(LIST(exp_integral(neg(coefficient(a, 0)), x))) : basis;
    }
    for (int k = 0; k <= a.degree; k++) {
        push(&coefficients, coefficient(a, k));
    }
    return solve_basis(&basis, NULL, parent, coefficients, x) ? basis : (List){0};
}

/* Some solution of a(f) = forcing, or NULL. */
static Expr particular_solution(Poly a, List basis, Expr forcing, Expr x, const Ode *parent) {
    if (a.degree == 0 || is_zero_locally(forcing)) {
        return a.degree == 0 ? tidy(forcing) : x->cx->zero;
    }
    if (a.degree == 1) {
        return tidy(mul(basis.at[0], integrate(tidy(quo(forcing, basis.at[0])), x)));
    }
    Expr w = dummy_named(x->cx, "w");
    Expr left = neg(forcing);
    for (int k = 0; k <= a.degree; k++) {
        left = add(left, mul(coefficient(a, k), jet(w, k)));
    }
    const Ode *ode = ode_new(parent, left, x, w);
    Solutions found = {0};
    if (!basis.count || !solve_ode(ode, &found) || found.at[0].kind != EXPLICIT) {
        return NULL;
    }
    List constants = constants_of(found.at, ode);
    Expr value = value_of(found.at, 0);
    for (int i = 0; i < constants.count; i++) {
        value = subs(value, constants.at[i], x->cx->zero);
    }
    return value;
}

static Expr with_entry(List values, int j, Expr value) {
    values = list_copy(values);
    values.at[j] = value;
    return tuple(value->cx, values);
}

/* Extends the solutions for the unknowns of lower rank to unknown j. */
static List extend(const System *system, List solutions, int j, const Ode *parent) {
    const Row *row = system->basis[j];
    Expr x = system->x;
    List basis = homogeneous_solutions(row->operators[j], x, parent);
    List extended = {0};
    List zeros = {0};
    for (int i = 0; i < system->count; i++) {
        push(&zeros, x->cx->zero);
    }
    for (int s = 0; s < solutions.count; s++) {
        Expr forcing = x->cx->zero;
        for (int i = 0; i < system->count; i++) {
            forcing = sub(forcing, applied(row->operators[i], solutions.at[s]->args[i], x));
        }
        Expr value = particular_solution(row->operators[j], basis, forcing, x, parent);
        if (value) {
            push(&extended, with_entry(args_of(solutions.at[s]), j, value));
        }
    }
    for (int i = 0; i < basis.count; i++) {
        push(&extended, with_entry(zeros, j, basis.at[i]));
    }
    return extended;
}

List solve_linear_conditions(LinearCondition *conditions, int unknowns, Expr x, const Ode *parent) {
    System system = {x, unknowns, conditions, NEW(x->cx, Row *, unknowns), NEW(x->cx, int, unknowns), false};
    for (int j = 0; j < unknowns; j++) {
        system.sequence[j] = j;
    }
    complete(&system);
    make_triangular(&system);
    List solutions = {0};
    for (int i = 0; i < unknowns; i++) {
        int j = system.sequence[i];
        solutions = system.basis[j] ? extend(&system, solutions, j, parent) : solutions;
    }
    return solutions;
}
