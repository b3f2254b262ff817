#include "ode/real_basis.h"

#include "algebra/poly.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"

/* The tuple of a and b with f = a + I*b, if the normal form takes I out of all its functions. */
static Expr real_and_imaginary(Expr f) {
    Context *cx = f->cx;
    Poly above;
    Poly below;
    if (!poly_fraction(&above, &below, rat(f), cx->imaginary) || above.degree != 1 || below.degree != 0) {
        return NULL;
    }
    List parts = {0};
    for (int i = 0; i < 2; i++) {
        Expr part = simplify(rat_expr(rat_shortest(rat_div(above.at[i], below.at[0]))));
        push(&parts, quo(part, content_of(part)));
    }
    return tuple(cx, parts);
}

void make_basis_real(Solution *solution, const Ode *ode) {
    Expr unit = ode->cx->imaginary;
    if (solution->kind != EXPLICIT || !depends(value_of(solution, 0), unit) || depends(ode->equation, unit)) {
        return;
    }
    Expr value = value_of(solution, 0);
    List constants = constants_of(solution, ode);
    for (int i = 0; i + 1 < constants.count; i++) {
        Expr f = diff(value, constants.at[i]);
        Expr g = diff(value, constants.at[i + 1]);
        Expr rest = subs_all(value, list_view(constants.at + i, 2), LIST(ode->cx->zero, ode->cx->zero));
        Expr parts = depends(f, unit) && !depends_on_any(tuple(ode->cx, LIST(f, g)), constants)
                         ? attempt_on(WORK_MS(5), real_and_imaginary, f)
                         : NULL;
        if (parts && printed_size(parts) < 2 * (printed_size(f) + printed_size(g)) &&
            is_zero_locally(diff(quo(subs(f, unit, neg(unit)), g), ode->x))) {
            value = ADD(rest, mul(constants.at[i], parts->args[0]), mul(constants.at[i + 1], parts->args[1]));
        }
    }
    solution->equations = list_copy(LIST(equation(ode->y, value)));
}
