#include "ode/linear/special/choice.h"

void offer(Choice *choice, Member first, Member second, slong bias) {
    slong cost = bias + reading_cost(first.function) + reading_cost(second.function) + factor_cost(first.rate) +
                 factor_cost(second.rate);
    if (!choice->best[0].function || cost < choice->cost) {
        bool swaps = factor_cost(second.rate) < factor_cost(first.rate);
        choice->best[swaps] = first;
        choice->best[!swaps] = second;
        choice->cost = cost;
    }
}

void offer_pair(Choice *choice, Rat rate, Expr pair, slong bias) {
    offer(choice, (Member){rate, pair->args[0]}, (Member){rate, pair->args[1]}, bias);
}

bool add_choice(Solutions *out, const Ode *ode, Choice choice) {
    const Member *best = choice.best;
    if (!best[0].function) {
        return false;
    }
    Expr first = factor_with_rate(best[0].rate, choice.x, choice.is_bounded);
    Expr second =
        rat_equal(best[0].rate, best[1].rate) ? first : factor_with_rate(best[1].rate, choice.x, choice.is_bounded);
    add_basis(out, ode, LIST(mul(first, best[0].function), mul(second, best[1].function)), ode->cx->zero);
    if (choice.is_gauged) {
        note(out, "combine each solution with its derivative", (List){0});
    }
    if (choice.map && rat_expr(choice.map) != choice.x) {
        NOTE(out, "the singular points give the variable #1", rat_expr(choice.map));
    }
    return true;
}
