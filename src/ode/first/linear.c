/* Equations solved by integration alone. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "calculus/integrate.h"
#include "ode/first/first.h"

enum { LONG_FACTOR = 6 };

bool fits_quadrature(const Ode *ode) { return is_first_order_solved(ode) && !depends(ode->solved, ode->y); }

/* y' = f(x). */
bool solve_quadrature(const Ode *ode, Solutions *out) {
    add_basis(out, ode, LIST(ode->cx->one), integrate(ode->solved, ode->x));
    return true;
}

bool fits_first_linear(const Ode *ode) { return ode->is_linear && ode->order == 1; }

/* y' = a(x) y + b(x): with w = exp(integral a), (y/w)' = b/w. */
bool solve_first_linear(const Ode *ode, Solutions *out) {
    Expr w = exp_integral(neg(quo(ode->coefficients.at[0], ode->leading)), ode->x);
    Expr sum = integrate(quo(ode->forcing, mul(ode->leading, w)), ode->x);
    Expr particular = mul(w, sum);
    Expr constant = new_constant(ode->cx);
    Expr apart = add(mul(constant, w), tidy(shorter(particular, collect_in(particular, LIST(ode->x), tidy))));
    /* The two parts stay apart, unless both hold a long factor w. */
    Expr joined = mul(w, add(constant, sum));
    add_explicit(out, ode, printed_size(joined) + LONG_FACTOR < printed_size(apart) ? joined : apart);
    NOTE(out, "integrating factor #1", inv(w));
    return true;
}
