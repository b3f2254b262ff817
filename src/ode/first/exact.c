/* Exact equations m + n y' = 0, and integrating factors that are functions of one combination u(x, y):
 * mu(u) serves if (m_y - n_x)/(n u_x - m u_y) is a function of u, which is then mu'/mu.
 * Source: Ince, Ordinary Differential Equations, chapter II. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "calculus/integrate.h"
#include "ode/first/first.h"
#include "ode/first/plane.h"
#include "ode/first/potential.h"
#include "ode/first/singular.h"
#include "ode/implicit.h"

typedef struct {
    const Ode *ode;
    Solutions *out;
    Expr m, n, defect;
    Expr u;
} Search;

static void add_potential(Solutions *out, const Ode *ode, Expr m, Expr n) {
    add_first_integral(out, ode, potential(m, n, ode->x, ode->y));
}

bool solve_exact(const Ode *ode, Solutions *out) {
    if (!is_exact_form(ode->rest, ode->leading, ode->x, ode->y)) {
        return false;
    }
    add_potential(out, ode, ode->rest, ode->leading);
    return true;
}

static bool use_factor(const Search *search, Expr mu) {
    add_potential(search->out, search->ode, tidy(mul(mu, search->m)), tidy(mul(mu, search->n)));
    add_lost_solutions(search->out, search->ode, inv(mu));
    NOTE(search->out, "integrating factor #1", mu);
    return true;
}

static bool try_combination(void *data) {
    const Search *search = data;
    Expr x = search->ode->x;
    Expr y = search->ode->y;
    Expr u = search->u;
    Expr divisor = sub(mul(search->n, diff(u, x)), mul(search->m, diff(u, y)));
    if (is_zero_locally(divisor)) {
        return false;
    }
    Expr rate = quo(search->defect, divisor);
    Expr t = u->kind == SYMBOL ? u : dummy(u->cx);
    rate = t == u ? FREED_OF(rate, u == x ? y : x) : as_function_of(rate, u, t, x, y);
    return rate && use_factor(search, subs(exp_integral(rate, t), t, u));
}

bool solve_integrating_factor(const Ode *ode, Solutions *out) {
    Expr x = ode->x;
    Expr y = ode->y;
    Search search = {ode, out, ode->rest, ode->leading, sub(diff(ode->rest, y), diff(ode->leading, x)), NULL};
    List combinations = list_copy(LIST(x, y, mul(x, y), add(x, y), sub(x, y), quo(y, x), FORMULA("#1^2 + #2^2", x, y)));
    push_all(&combinations, mixed_arguments(ode->equation, x, y));
    for (int i = 0; i < combinations.count; i++) {
        search.u = combinations.at[i];
        out->count = 0;
        if (attempt(ode->cx, WORK_MS(200), try_combination, &search)) {
            return true;
        }
    }
    return false;
}
