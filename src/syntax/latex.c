/* The LaTeX printer. */
#include <string.h>

#include "core/function.h"
#include "syntax/layout.h"
#include "syntax/print.h"
#include "syntax/text.h"

static const char GREEK_LETTERS[] =
    " alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon"
    " phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega ";

static void typeset(Text *out, Expr e);

/* Writes `pattern` with #1, #2, ... replaced by the items. */
static void fill(Text *out, const char *pattern, List items) {
    for (const char *at = pattern; *at; at++) {
        if (*at == '#') {
            typeset(out, items.at[*++at - '1']);
        } else {
            append_bytes(out, at, 1);
        }
    }
}

static void typeset_word(Text *out, const char *word, size_t length) {
    bool greek = strstr(GREEK_LETTERS, format_text(out->cx, " %.*s ", (int)length, word)) != NULL;
    bool long_name = length > 1 && !greek;
    append(out, greek ? "\\" : long_name ? "\\mathrm{" : "");
    for (size_t i = 0; i < length; i++) {
        append(out, word[i] == '_' ? "\\" : "");
        append_bytes(out, word + i, 1);
    }
    append(out, long_name ? "}" : "");
}

/* Trailing digits, or what follows an underscore, become a subscript. */
static void typeset_name(Text *out, const char *name) {
    size_t stem = 1 + strcspn(name + 1, "_0123456789");
    const char *subscript = name + stem + (name[stem] == '_' && name[stem + 1]);
    typeset_word(out, name, stem);
    if (*subscript) {
        append(out, "_{");
        if (subscript[strspn(subscript, "0123456789")]) {
            typeset_word(out, subscript, strlen(subscript));
        } else {
            append(out, subscript);
        }
        append(out, "}");
    }
}

static void typeset_joined(Text *out, const char *open, List items, const char *close) {
    append(out, open);
    for (int i = 0; i < items.count; i++) {
        fill(out, i ? ", #1" : "#1", LIST(items.at[i]));
    }
    append(out, close);
}

static void typeset_factors(Text *out, List factors, bool stands_apart) {
    append(out, factors.count ? "" : "1");
    for (int i = 0; i < factors.count; i++) {
        Expr factor = factors.at[i];
        bool starts_with_digit = is_number(base_of(factor)) && !is_number(exponent_of(factor));
        bool open_ended = factor->kind == ROOTSUM && i + 1 < factors.count;
        append(out, !i ? ""
                    : starts_with_digit || (is_number(base_of(factor)) && exponent_of(factor) != factor->cx->half)
                        ? " \\cdot "
                        : " ");
        if (is_number(factor)) {
            append_integer(out, fmpq_numref(&factor->number));
        } else {
            bool bracketed = open_ended || (factor->kind == SUM && !(stands_apart && factors.count == 1));
            fill(out, bracketed ? "\\left(#1\\right)" : "#1", LIST(factor));
        }
    }
}

static void typeset_term(Text *out, Quotient term, bool first) {
    bool is_fraction = term.denominator.count > 0;
    append(out, term.negative ? (first ? "-" : " - ") : (first ? "" : " + "));
    append(out, is_fraction ? "\\frac{" : "");
    typeset_factors(out, term.numerator, is_fraction);
    if (is_fraction) {
        append(out, "}{");
        typeset_factors(out, term.denominator, true);
        append(out, "}");
    }
}

static void typeset_power(Text *out, Expr e) {
    Expr base = e->args[0];
    if (e == e->cx->imaginary) {
        append(out, "i");
    } else if (is_exp(e)) {
        fill(out, "e^{#2}", args_of(e));
    } else if (e->args[1] == e->cx->half) {
        fill(out, "\\sqrt{#1}", args_of(e));
    } else if (number_sign(e->args[1]) < 0) {
        typeset_term(out, lay_out_term(e, true), true);
    } else {
        fill(out, is_tight(base) && base->kind < INTEGRAL ? "{#1}^{#2}" : "\\left(#1\\right)^{#2}", args_of(e));
    }
}

static void typeset_application(Text *out, Expr e) {
    if (e->kind == CALL && !e->orders && e->function->latex) {
        fill(out, e->function->latex, args_of(e));
        return;
    }
    if (e->kind == CALL) {
        append(out, format_text(e->cx, "\\operatorname{%s}", e->function->name));
    } else {
        typeset_name(out, e->head->name);
    }
    if (e->orders && e->orders->count == 1 && derivative_order(e, 0) <= 3) {
        append_bytes(out, "'''", (size_t)derivative_order(e, 0));
    } else if (e->orders) {
        typeset_joined(out, "^{(", args_of(e->orders), ")}");
    }
    if (e->count) {
        typeset_joined(out, "\\left(", args_of(e), "\\right)");
    }
}

static void typeset_integral(Text *out, Expr e) {
    fill(out, e->count == 4 ? "\\int_{#3}^{#4} " : e->args[1] == e->args[2] ? "\\int " : "\\int^{#3} ", args_of(e));
    fill(out, e->args[0]->kind == SUM ? "\\left(#1\\right)\\, d#2" : "#1\\, d#2", args_of(e));
}

static void typeset_sum(Text *out, Expr e) {
    List terms = lay_out_sum(e);
    for (int i = 0; i < terms.count; i++) {
        typeset_term(out, lay_out_term(terms.at[i], false), i == 0);
    }
}

static void typeset(Text *out, Expr e) {
    static const char *const COMPARISONS[] = {"#1 = #2",    "#1 \\ne #2", "#1 > #2",
                                              "#1 \\ge #2", "#1 < #2",    "#1 \\le #2"};
    switch ((Kind)e->kind) {
    case NUMBER:
    case PRODUCT: typeset_term(out, lay_out_term(e, true), true); break;
    case CONSTANT: append(out, e == e->cx->pi ? "\\pi" : is_exp(e) ? "e" : "\\infty"); break;
    case SYMBOL: typeset_name(out, e->name); break;
    case SUM: typeset_sum(out, e); break;
    case POWER: typeset_power(out, e); break;
    case CALL:
    case APPLY: typeset_application(out, e); break;
    case INTEGRAL: typeset_integral(out, e); break;
    case ROOTSUM:
        fill(out, e->args[2]->kind == SUM ? "\\sum_{#2 : #1 = 0} \\left(#3\\right)" : "\\sum_{#2 : #1 = 0} #3",
             args_of(e));
        break;
    case ROOTOF: fill(out, "\\operatorname{root}_{#3}\\left(#1, #2\\right)", args_of(e)); break;
    case TUPLE: typeset_joined(out, "\\left[", args_of(e), "\\right]"); break;
    case RELATION: fill(out, COMPARISONS[e->comparison], args_of(e)); break;
    }
}

const char *to_latex(Expr e) {
    Text out = {.cx = e->cx};
    typeset(&out, e);
    return out.at;
}
