/* A recursive-descent parser for the notation of docs/reference.md, and the looser forms that people type.
 * Where text has two plausible readings it fails, and says how to write each. */
#include <string.h>

#include "core/traverse.h"
#include "syntax/parser.h"

static Expr parse_relation(Parser *parser);
static Expr parse_sum(Parser *parser);

static bool is_comparison(int kind, Comparison *comparison) {
    static const int KINDS[] = {'=', TOKEN_UNEQUAL, '>', TOKEN_AT_LEAST, '<', TOKEN_AT_MOST}; /* by Comparison */
    for (int i = EQUAL; i <= LESS_EQUAL; i++) {
        if (KINDS[i] == kind) {
            *comparison = (Comparison)i;
            return true;
        }
    }
    return false;
}

static bool is_at_line_start(const Parser *parser) { return parser->in.token.after_line_end && !parser->brackets; }

/* Whether the line that starts here holds a relation sign, before any separator. */
static bool line_has_relation(Scanner ahead) {
    Comparison comparison = EQUAL;
    int brackets = 0;
    do {
        int kind = ahead.token.kind;
        brackets += (kind == '(' || kind == '[') - (kind == ')' || kind == ']');
        if (is_comparison(kind, &comparison) || (brackets == 0 && (kind == ',' || kind == ';'))) {
            return kind != ',' && kind != ';';
        }
        advance(&ahead);
    } while (ahead.token.kind != TOKEN_END && (brackets > 0 || !ahead.token.after_line_end));
    return false;
}

/* Maple's x$2 is read as the list [x, 2]. */
static Expr parse_item(Parser *parser) {
    Expr item = parse_relation(parser);
    return take(&parser->in, '$') ? tuple(item->cx, LIST(item, parse_sum(parser))) : item;
}

List parse_bracketed(Parser *parser) {
    int open = parser->in.token.kind;
    int close = open == '(' ? ')' : open == '[' ? ']' : '}';
    bool in_bars = parser->in_bars;
    List items = {0};
    advance(&parser->in);
    parser->brackets++;
    parser->in_bars = false;
    while (parser->in.token.kind != close) {
        if (items.count && !take(&parser->in, ',')) {
            fail_expecting(&parser->in, open == '(' ? "',' or ')'" : open == '[' ? "',' or ']'" : "',' or '}'");
        }
        push(&items, parse_item(parser));
    }
    parser->brackets--;
    parser->in_bars = in_bars;
    advance(&parser->in);
    return items;
}

static Expr parse_bars(Parser *parser) {
    bool in_bars = parser->in_bars;
    advance(&parser->in);
    parser->in_bars = true;
    Expr inner = parse_sum(parser);
    parser->in_bars = in_bars;
    expect(&parser->in, '|');
    return CALL("abs", inner);
}

/* Several items in round brackets are a list, as in SymPy. */
static Expr parse_group(Parser *parser) {
    Expr derivative = parse_operator_derivative(parser);
    if (derivative) {
        return derivative;
    }
    if (token_after(parser->in).kind == ')') {
        advance(&parser->in);
        fail_expecting(&parser->in, "a number, a name or '('");
    }
    List items = parse_bracketed(parser);
    return items.count == 1 ? items.at[0] : tuple(parser->in.cx, items);
}

static Expr parse_root(Parser *parser) {
    Token sign = parser->in.token;
    advance(&parser->in);
    bool is_bracketed = parser->in.token.kind == '(';
    Expr radicand = is_bracketed ? parse_group(parser) : parse_power(parser);
    if (!is_bracketed && starts_factor(parser) && !parser->in.token.after_space) {
        syntax_error(&parser->in, sign, "it is unclear how far the root reaches: write sqrt(a*b) or sqrt(a)*b");
    }
    return square_root(radicand);
}

static Expr parse_atom(Parser *parser) {
    Token token = parser->in.token;
    switch (token.kind) {
    case TOKEN_NUMBER: advance(&parser->in); return token.value;
    case TOKEN_NAME: return parse_named(parser);
    case TOKEN_ROOT: return parse_root(parser);
    case '(': return parse_group(parser);
    case '[':
    case '{': return tuple(parser->in.cx, parse_bracketed(parser));
    case '|': return parse_bars(parser);
    default: fail_expecting(&parser->in, "a number, a name or '('");
    }
}

/* SymPy's e.diff(x) and e.subs(x, 0). */
static Expr parse_method(Parser *parser, Expr object) {
    Token name = parser->in.token;
    if ((!is_named(name, "diff") && !is_named(name, "subs")) || token_after(parser->in).kind != '(') {
        fail_expecting(&parser->in, "diff(...) or subs(...) after '.'");
    }
    advance(&parser->in);
    List arguments = list_copy(LIST(object));
    push_all(&arguments, parse_bracketed(parser));
    return is_named(name, "diff") ? typed_derivative(parser, name, arguments)
                                  : apply_name(symbol(object->cx, "Subs"), arguments);
}

/* y(x)' is y'(x). */
static Expr parse_late_primes(Parser *parser, Expr e) {
    Token primes = parser->in.token;
    if (e->kind != APPLY || e->count != 1 || e->args[0]->kind != SYMBOL) {
        syntax_error(&parser->in, primes, "a prime here names no variable: write diff(..., x), or y' for a function");
    }
    advance(&parser->in);
    return diff_n(e, e->args[0], read_order(parser, primes, primes.value));
}

static Expr parse_postfix(Parser *parser) {
    Expr e = parse_atom(parser);
    for (;;) {
        if (parser->in.token.kind == TOKEN_PRIMES && !is_at_line_start(parser)) {
            e = parse_late_primes(parser, e);
        } else if (take(&parser->in, '.')) {
            e = parse_method(parser, e);
        } else {
            return e;
        }
    }
}

/* x^2y is x^2*y, but e^2x and x^-2y are as often meant with the whole product raised. */
static Expr parse_exponent(Parser *parser, Expr base) {
    Token first = parser->in.token;
    Expr exponent = parse_power(parser);
    Token next = parser->in.token;
    bool is_doubtful = first.kind != '(' && is_number(exponent) && (is_constant(base) || first.kind == '-');
    if (is_doubtful && !parser->is_mathematica && starts_factor(parser) && !next.after_space &&
        !(next.kind == TOKEN_NAME && differential_of(next.value))) {
        syntax_error(&parser->in, first, "it is unclear where the exponent ends: write e^(2*x) or e^2*x");
    }
    return exponent;
}

static Expr parse_signed_power(Parser *parser) {
    if (take(&parser->in, '-')) {
        return neg(parse_power(parser));
    }
    if (take(&parser->in, '+')) {
        return parse_power(parser);
    }
    Expr base = parse_postfix(parser);
    Token raised = parser->in.token;
    if (take(&parser->in, TOKEN_SUPERSCRIPT)) {
        return power(base, raised.value);
    }
    return take(&parser->in, '^') ? power(base, parse_exponent(parser, base)) : base;
}

Expr parse_power(Parser *parser) {
    if (++parser->nesting > MAX_NESTING) {
        fail(parser->in.cx, STATUS_LIMIT, "the text is nested more than %d deep", MAX_NESTING);
    }
    Expr result = parse_signed_power(parser);
    parser->nesting--;
    return result;
}

bool starts_factor(const Parser *parser) {
    int kind = parser->in.token.kind;
    return !is_at_line_start(parser) &&
           (kind == TOKEN_NAME || kind == '(' || kind == TOKEN_ROOT || (kind == '|' && !parser->in_bars));
}

/* 1/2 x and 1/(x + 1) y go on above the line, as does a differential. 1/2x and 1/x y could go either way. */
static Expr parse_divisor(Parser *parser) {
    Token first = parser->in.token;
    Expr divisor = parse_power(parser);
    Token next = parser->in.token;
    if (!starts_factor(parser) || parser->is_mathematica || (next.kind == TOKEN_NAME && differential_of(next.value))) {
        return divisor;
    }
    bool is_closed = first.kind == TOKEN_NUMBER || (first.kind == '(' && next.kind != '(');
    if (!is_closed || !next.after_space) {
        syntax_error(&parser->in, first, "it is unclear where the divisor ends: write a/(b*c) or (a/b)*c");
    }
    return divisor;
}

static Expr parse_product(Parser *parser) {
    Expr first = parse_power(parser);
    List factors = list_view(&first, 1);
    for (;;) {
        if (take(&parser->in, '/')) {
            push(&factors, inv(parse_divisor(parser)));
        } else if (take(&parser->in, '*') || starts_factor(parser)) {
            push(&factors, parse_power(parser));
        } else {
            return factors.count == 1 ? first : mul_all(parser->in.cx, factors);
        }
    }
}

/* A line that starts with a sign goes on from the last, unless each of the two has a relation sign. */
static bool continues_sum(const Parser *parser) {
    return (parser->in.token.kind == '+' || parser->in.token.kind == '-') &&
           !(is_at_line_start(parser) && parser->has_relation && line_has_relation(parser->in));
}

static Expr parse_sum(Parser *parser) {
    Expr first = parse_product(parser);
    List terms = list_view(&first, 1);
    while (continues_sum(parser)) {
        bool is_minus = parser->in.token.kind == '-';
        advance(&parser->in);
        Expr term = parse_product(parser);
        push(&terms, is_minus ? neg(term) : term);
    }
    return terms.count == 1 ? first : add_all(parser->in.cx, terms);
}

/* A chain such as y(0) = y'(0) = 0 is the list of its links. */
static Expr parse_relation(Parser *parser) {
    Comparison comparison = EQUAL;
    List links = {0};
    Expr left = parse_sum(parser);
    while (is_comparison(parser->in.token.kind, &comparison)) {
        advance(&parser->in);
        parser->has_relation = parser->has_relation || !parser->brackets;
        Expr right = parse_sum(parser);
        push(&links, relation(comparison, left, right));
        left = right;
    }
    return links.count == 0 ? left : links.count == 1 ? links.at[0] : tuple(parser->in.cx, links);
}

static bool is_derivative(Expr e) { return e->kind == APPLY && e->orders; }

static Expr parse_statement(Parser *parser) {
    parser->has_relation = false;
    parser->doubtful_diff = (Token){0};
    Expr e = parse_relation(parser);
    if (parser->doubtful_diff.start && e->kind == RELATION && !find_part(e, is_derivative)) {
        syntax_error(&parser->in, parser->doubtful_diff,
                     "this derivative takes its symbols as constants, which leaves no derivative in the equation: "
                     "write an unknown with its variable, as y(x)");
    }
    return e;
}

static bool is_digit_at(const Parser *parser, const char *at) {
    return at >= parser->in.text && at < parser->in.end && *at >= '0' && *at <= '9';
}

/* Statements joined by commas, semicolons or line ends. */
static List parse_statements(Parser *parser) {
    List items = list_copy(LIST(parse_statement(parser)));
    while (parser->in.token.kind != TOKEN_END) {
        Token separator = parser->in.token;
        if (!take(&parser->in, ',') && !take(&parser->in, ';') && !separator.after_line_end) {
            fail_expecting(&parser->in, "an operator");
        }
        if (parser->in.token.kind == TOKEN_END) {
            break;
        }
        push(&items, parse_statement(parser));
        bool joins_digits = separator.kind == ',' && !separator.after_space &&
                            is_digit_at(parser, separator.start - 1) && is_digit_at(parser, separator.end);
        if (joins_digits && (items.at[items.count - 1]->kind < TUPLE || items.at[items.count - 2]->kind < TUPLE)) {
            syntax_error(&parser->in, separator, "a comma between digits: write a decimal with a point, as 0.5");
        }
    }
    return items;
}

static bool applies_with_square_brackets(Scanner ahead) {
    if (!memchr(ahead.text, '[', (size_t)(ahead.end - ahead.text))) {
        return false;
    }
    while (ahead.token.kind != TOKEN_END) {
        bool is_head = ahead.token.kind == TOKEN_NAME || ahead.token.kind == TOKEN_PRIMES;
        advance(&ahead);
        if (is_head && ahead.token.kind == '[' && !ahead.token.after_space) {
            return true;
        }
    }
    return false;
}

Expr parse(Context *cx, const char *text, size_t length) {
    if (length > MAX_TEXT_BYTES) {
        fail(cx, STATUS_LIMIT, "the text is longer than %d bytes", MAX_TEXT_BYTES);
    }
    Parser parser = {.in = scanner_at_start(cx, text, length)};
    parser.is_mathematica = applies_with_square_brackets(parser.in);
    List items = parse_statements(&parser);
    return items.count == 1 ? items.at[0] : tuple(cx, items);
}

Expr parse_name(Context *cx, const char *text, size_t length) {
    Token token = scanner_at_start(cx, text, length).token;
    bool is_name = token.kind == TOKEN_NAME && token.start == text && token.end == text + length;
    if (!is_name || constant_named(token.value)) {
        fail(cx, STATUS_INPUT, "'%.*s' cannot be a name: %s", (int)FLINT_MIN(length, 60), text,
             is_name ? "it is a constant" : "use letters, digits and _, and start with a letter");
    }
    return token.value;
}
