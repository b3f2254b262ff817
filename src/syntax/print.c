/* The plain printer. */
#include "syntax/print.h"

#include "core/function.h"
#include "syntax/layout.h"
#include "syntax/parse.h"
#include "syntax/text.h"

static void print(Text *out, Expr e);

static void print_joined(Text *out, const char *open, List items, const char *close) {
    append(out, open);
    for (int i = 0; i < items.count; i++) {
        append(out, i ? ", " : "");
        print(out, items.at[i]);
    }
    append(out, close);
}

static void print_bracketed(Text *out, Expr e, bool bracketed) {
    print_joined(out, bracketed ? "(" : "", LIST(e), bracketed ? ")" : "");
}

static void print_factors(Text *out, List factors) {
    append(out, factors.count ? "" : "1");
    for (int i = 0; i < factors.count; i++) {
        append(out, i ? "*" : "");
        if (is_number(factors.at[i])) {
            append_integer(out, fmpq_numref(&factors.at[i]->number));
        } else {
            print_bracketed(out, factors.at[i], factors.at[i]->kind == SUM);
        }
    }
}

static void print_term(Text *out, Quotient term, bool first) {
    append(out, term.negative ? (first ? "-" : " - ") : (first ? "" : " + "));
    print_factors(out, term.numerator);
    if (term.denominator.count) {
        bool bracketed = term.denominator.count > 1 || reads_as_derivative(term.numerator, term.denominator.at[0]);
        append(out, bracketed ? "/(" : "/");
        print_factors(out, term.denominator);
        append(out, bracketed ? ")" : "");
    }
}

static void print_power(Text *out, Expr e) {
    Expr base = base_of(e);
    Expr exponent = exponent_of(e);
    if (e == e->cx->imaginary) {
        append(out, "I");
    } else if (is_exp(e)) {
        print_joined(out, "exp(", LIST(exponent), ")");
    } else if (exponent == e->cx->half) {
        print_joined(out, "sqrt(", LIST(base), ")");
    } else if (number_sign(exponent) < 0) {
        print_term(out, lay_out_term(e, true), true);
    } else {
        /* A symbol called e is bracketed, since a bare e^x reads as exp(x). */
        bool is_letter_e = base->kind == SYMBOL && base->name[0] == 'e' && !base->name[1];
        print_bracketed(out, base, !is_tight(base) || is_letter_e);
        append(out, "^");
        print_bracketed(out, exponent, !is_tight(exponent));
    }
}

static void print_application(Text *out, Expr e) {
    bool primed = e->kind == APPLY;
    int last = FLINT_MAX(e->count, 1) - 1;
    for (int i = 0; i < last; i++) {
        primed = primed && derivative_order(e, i) == 0;
    }
    bool partial = e->orders && !primed;
    append(out, partial ? "partial(" : "");
    append(out, e->kind == APPLY ? e->head->name : e->function->name);
    for (slong i = 0; primed && i < derivative_order(e, last); i++) {
        append(out, "'");
    }
    if (e->count) {
        print_joined(out, "(", args_of(e), ")");
    }
    if (partial) {
        print_joined(out, ", ", args_of(e->orders), ")");
    }
}

static void print_sum(Text *out, Expr e) {
    List terms = lay_out_sum(e);
    for (int i = 0; i < terms.count; i++) {
        print_term(out, lay_out_term(terms.at[i], false), i == 0);
    }
}

static void print(Text *out, Expr e) {
    static const char *const COMPARISONS[] = {" = ", " != ", " > ", " >= ", " < ", " <= "};
    switch ((Kind)e->kind) {
    case NUMBER:
    case PRODUCT: print_term(out, lay_out_term(e, true), true); break;
    case CONSTANT:
    case SYMBOL: append(out, is_exp(e) ? "exp(1)" : e->name); break;
    case SUM: print_sum(out, e); break;
    case POWER: print_power(out, e); break;
    case CALL:
    case APPLY: print_application(out, e); break;
    case INTEGRAL:
        print_joined(out, "integral(", list_view(e->args, e->count == 3 && e->args[1] == e->args[2] ? 2 : e->count),
                     ")");
        break;
    case ROOTSUM: print_joined(out, "rootsum(", args_of(e), ")"); break;
    case ROOTOF: print_joined(out, "rootof(", args_of(e), ")"); break;
    case TUPLE: print_joined(out, "[", args_of(e), "]"); break;
    case RELATION:
        print(out, e->args[0]);
        append(out, COMPARISONS[e->comparison]);
        print(out, e->args[1]);
        break;
    }
}

const char *to_text(Expr e) {
    Text out = {.cx = e->cx};
    print(&out, e);
    return out.at;
}
