#include "ode/nonlinear/shapes.h"

#include "algebra/simplify.h"
#include "calculus/integrate.h"

bool is_polynomial_in_slope(Poly *result, const Ode *ode, int degree) {
    return poly_of(result, rat_in(ode->solved, FORM_PLAIN), jet(ode->y, 1)) && result->degree <= degree;
}

Expr bending(const Ode *ode) {
    return tidy(scale(diff(diff(ode->solved, jet(ode->y, 1)), jet(ode->y, ode->order - 1)), -1, ode->order));
}

Expr straightening_function(Expr bending_and_y) {
    Expr y = bending_and_y->args[1];
    Expr varying = NULL;
    if (order_in(bending_and_y->args[0], y) > 0) {
        return NULL;
    }
    constant_factor(integrate(exp_integral(bending_and_y->args[0], y), y), y, &varying);
    return varying;
}

List point_poles(const Ode *ode, Expr variable) {
    Factors factors = rat_factor(rat_denom(rat_shortest(rat(ode->solved))));
    List poles = {0};
    for (int i = 0; i < factors.count; i++) {
        Expr pole = rat_expr(factors.at[i]);
        push_all(&poles, list_view(&pole, depends(pole, variable) && order_in(pole, ode->y) < 1));
    }
    return poles;
}
