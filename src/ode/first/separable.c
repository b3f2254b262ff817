/* Separable equations, y' = f(x) g(y): the integral of 1/g equals that of f, and the zeros of g are
 * equilibria. Source: Ince, Ordinary Differential Equations, chapter II. */
#include "calculus/integrate.h"
#include "ode/first/first.h"
#include "ode/first/plane.h"
#include "ode/first/singular.h"
#include "ode/implicit.h"

bool solve_separable(const Ode *ode, Solutions *out) {
    Expr f = NULL;
    Expr g = NULL;
    if (!separate(&f, &g, ode->solved, ode->x, ode->y)) {
        return false;
    }
    Expr left = integrate(inv(g), ode->y);
    add_first_integral(out, ode, sub(left, integrate(f, ode->x)));
    add_lost_solutions(out, ode, g);
    NOTE(out, "separate the factors #1 and #2", f, g);
    return true;
}
