/* u' = a v w, v' = b w u, w' = c u v: Euler's equations for a free top, with any constants.
 *
 * Jacobi's functions obey sn' = cn dn, cn' = -dn sn, dn' = -m sn cn, so the solution is a multiple of each. The
 * solution is real if a has the sign that b and c do not. */
#include "algebra/rewrite.h"
#include "algebra/simplify.h"
#include "algebra/zero.h"
#include "ode/systems/reduction.h"
#include "ode/systems/systems.h"

/* The constant that multiplies the other two unknowns in a rate, or NULL. */
static Expr coupling(const Ode *ode, Expr rate, int i) {
    List z = ode->unknowns;
    Expr constant = quo(rate, mul(z.at[(i + 1) % 3], z.at[(i + 2) % 3]));
    for (int k = -1; k < 3 && constant; k++) {
        constant = without_variable(constant, k < 0 ? ode->x : z.at[k]);
    }
    return constant && !is_zero(constant) ? tidy(constant) : NULL;
}

/* The index whose coupling seems to differ in sign from the others; else the middle one. */
static int odd_one_out(List couplings) {
    for (int i = 0; i < 3; i++) {
        if (apparent_sign(mul(couplings.at[(i + 1) % 3], couplings.at[(i + 2) % 3])) > 0) {
            return i;
        }
    }
    return 1;
}

/* The root of value^2 + excess that has the sign of the value. */
static Expr amplitude_from(Expr value, Expr excess) {
    return is_0(value) ? square_root(excess) : mul(value, square_root(tidy(FORMULA("1 + #1/#2^2", excess, value))));
}

/* That of the unknown number i, by the first integral that it shares with number u. */
static Expr amplitude_of(const InitialValues *start, List couplings, int i, int u) {
    return start ? amplitude_from(start->values.at[i],
                                  FORMULA("-#1*#2^2/#3", couplings.at[i], start->values.at[u], couplings.at[u]))
                 : new_constant(couplings.at[i]->cx);
}

static bool solve_in_jacobi_functions(const Ode *ode, const InitialValues *start, Solutions *out) {
    List rates;
    List couplings = {0};
    if (ode->unknowns.count != 3 || !highest_derivatives(&rates, ode)) {
        return false;
    }
    for (int i = 0; i < 3; i++) {
        Expr constant = coupling(ode, rates.at[i], i);
        if (!constant) {
            return false;
        }
        push(&couplings, constant);
    }
    int u = odd_one_out(couplings);
    int v = u == 0 ? 1 : 0;
    int w = 3 - u - v;
    Expr root = any_root(neg(mul(couplings.at[u], couplings.at[v])), 2);
    Expr across = amplitude_of(start, couplings, v, u);
    Expr along = amplitude_of(start, couplings, w, u);
    Expr height = mul(across, quo(couplings.at[u], root));
    Expr m = FORMULA("#1*#2^2/(#3*#4^2)", couplings.at[w], across, couplings.at[v], along);
    Expr offset =
        start ? FORMULA("ellipf(asin(#1/#2), #3) - #4", start->values.at[u], height, m, MUL(root, along, start->point))
              : new_constant(ode->cx);
    Expr phase = add(MUL(root, along, ode->x), offset);
    List values = list_copy(ode->unknowns);
    values.at[u] = mul(height, CALL("jacobisn", phase, m));
    values.at[v] = mul(across, CALL("jacobicn", phase, m));
    values.at[w] = mul(along, CALL("jacobidn", phase, m));
    add_explicit_system(out, ode, values);
    return true;
}

bool solve_euler_top(const Ode *ode, Solutions *out) { return solve_staged(solve_in_jacobi_functions, ode, out); }
