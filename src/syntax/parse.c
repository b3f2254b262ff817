/* A recursive-descent parser for the notation of docs/reference.md. */
#include "syntax/parse.h"

#include <string.h>

#include "core/traverse.h"
#include "syntax/decimal.h"

typedef struct {
    Context *cx;
    const char *text, *at, *end;
    int nesting;
} Parser;

static Expr parse_relation(Parser *parser);
static Expr parse_power(Parser *parser);

static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

static char char_at(const Parser *parser, const char *at) { return (char)(at < parser->end ? *at : 0); }

static char peek(Parser *parser) {
    while (parser->at < parser->end && *parser->at && strchr(" \t\r\n", *parser->at)) {
        parser->at++;
    }
    return char_at(parser, parser->at);
}

_Noreturn static void syntax_error(Parser *parser, const char *expected) {
    char found = peek(parser);
    int column = (int)(parser->at - parser->text) + 1;
    if (parser->at == parser->end || found < ' ' || found > '~') {
        fail(parser->cx, STATUS_INPUT, "syntax error at column %d: expected %s, found %s", column, expected,
             parser->at == parser->end ? "the end of the text" : "a character outside the notation");
    }
    fail(parser->cx, STATUS_INPUT, "syntax error at column %d: expected %s, found '%c'", column, expected, found);
}

static bool take(Parser *parser, const char *token) {
    size_t length = strlen(token);
    bool found = peek(parser) == *token && (size_t)(parser->end - parser->at) >= length &&
                 memcmp(parser->at, token, length) == 0;
    parser->at += found ? length : 0;
    return found;
}

static List parse_items(Parser *parser, const char *close) {
    List items = {0};
    while (!take(parser, close)) {
        if (items.count && !take(parser, ",")) {
            syntax_error(parser, *close == ')' ? "',' or ')'" : "',' or ']'");
        }
        push(&items, parse_relation(parser));
    }
    return items;
}

static void skip_digits(Parser *parser) {
    while (is_digit(char_at(parser, parser->at))) {
        parser->at++;
    }
}

static Expr parse_number(Parser *parser) {
    const char *start = parser->at;
    skip_digits(parser);
    if (char_at(parser, parser->at) == '.') {
        parser->at++;
        skip_digits(parser);
    }
    char next = char_at(parser, parser->at);
    if (next == 'e' || next == 'E') {
        const char *digits = parser->at + 1;
        digits += char_at(parser, digits) == '-' || char_at(parser, digits) == '+';
        if (is_digit(char_at(parser, digits))) {
            parser->at = digits;
            skip_digits(parser);
        }
    }
    return read_decimal(parser->cx, start, (size_t)(parser->at - start));
}

static Expr constant_or_symbol(Expr name) {
    Context *cx = name->cx;
    return !strcmp(name->name, "pi")    ? cx->pi
           : !strcmp(name->name, "I")   ? cx->imaginary
           : !strcmp(name->name, "inf") ? cx->infinity
                                        : name;
}

/* Primes differentiate by the last argument. */
static Expr apply_with_primes(Expr name, List arguments, slong primes) {
    if (primes == 0 || arguments.count == 0) {
        return apply_name(name, arguments);
    }
    Expr variable = dummy(name->cx);
    Expr last = arguments.at[arguments.count - 1];
    arguments.at[arguments.count - 1] = variable;
    return subs(diff_n(apply_name(name, arguments), variable, primes), variable, last);
}

static Expr parse_named(Parser *parser) {
    Context *cx = parser->cx;
    const char *start = parser->at;
    while (is_letter(char_at(parser, parser->at)) || is_digit(char_at(parser, parser->at))) {
        parser->at++;
    }
    Expr name = symbol_of_length(cx, start, (size_t)(parser->at - start));
    slong primes = 0;
    for (; char_at(parser, parser->at) == '\''; parser->at++) {
        primes++;
    }
    if (take(parser, "(")) {
        return apply_with_primes(name, parse_items(parser, ")"), primes);
    }
    return primes ? apply(name, tuple(cx, LIST(integer(cx, primes))), (List){0}) : constant_or_symbol(name);
}

static Expr parse_atom(Parser *parser) {
    char next = peek(parser);
    if (is_digit(next) || (next == '.' && is_digit(char_at(parser, parser->at + 1)))) {
        return parse_number(parser);
    }
    if (is_letter(next)) {
        return parse_named(parser);
    }
    if (take(parser, "[")) {
        return tuple(parser->cx, parse_items(parser, "]"));
    }
    if (!take(parser, "(")) {
        syntax_error(parser, "a number, a name or '('");
    }
    Expr inner = parse_relation(parser);
    if (!take(parser, ")")) {
        syntax_error(parser, "')'");
    }
    return inner;
}

static Expr parse_signed_power(Parser *parser) {
    if (take(parser, "-")) {
        return neg(parse_power(parser));
    }
    if (take(parser, "+")) {
        return parse_power(parser);
    }
    Expr base = parse_atom(parser);
    return take(parser, "^") ? power(base, parse_power(parser)) : base;
}

static Expr parse_power(Parser *parser) {
    if (++parser->nesting > MAX_NESTING) {
        fail(parser->cx, STATUS_LIMIT, "the text is nested more than %d deep", MAX_NESTING);
    }
    spend(parser->cx, 1);
    Expr result = parse_signed_power(parser);
    parser->nesting--;
    return result;
}

static Expr parse_product(Parser *parser) {
    Expr first = parse_power(parser);
    List factors = list_view(&first, 1);
    for (;;) {
        if (take(parser, "*")) {
            push(&factors, parse_power(parser));
        } else if (take(parser, "/")) {
            push(&factors, inv(parse_power(parser)));
        } else {
            return factors.count == 1 ? first : mul_all(parser->cx, factors);
        }
    }
}

static Expr parse_sum(Parser *parser) {
    Expr first = parse_product(parser);
    List terms = list_view(&first, 1);
    for (;;) {
        if (take(parser, "+")) {
            push(&terms, parse_product(parser));
        } else if (take(parser, "-")) {
            push(&terms, neg(parse_product(parser)));
        } else {
            return terms.count == 1 ? first : add_all(parser->cx, terms);
        }
    }
}

static Expr parse_relation(Parser *parser) {
    static const struct {
        const char *token;
        Comparison comparison;
    } COMPARISONS[] = {{"=", EQUAL},       {"!=", UNEQUAL}, {">=", GREATER_EQUAL},
                       {"<=", LESS_EQUAL}, {">", GREATER},  {"<", LESS}};
    Expr left = parse_sum(parser);
    for (size_t i = 0; i < sizeof COMPARISONS / sizeof *COMPARISONS; i++) {
        if (take(parser, COMPARISONS[i].token)) {
            return relation(COMPARISONS[i].comparison, left, parse_sum(parser));
        }
    }
    return left;
}

Expr parse(Context *cx, const char *text, size_t length) {
    if (length > MAX_TEXT_BYTES) {
        fail(cx, STATUS_LIMIT, "the text is longer than %d bytes", MAX_TEXT_BYTES);
    }
    Parser parser = {cx, text, text, text + length, 0};
    Expr result = parse_relation(&parser);
    if (peek(&parser) || parser.at != parser.end) {
        syntax_error(&parser, "an operator");
    }
    return result;
}

Expr parse_name(Context *cx, const char *text, size_t length) {
    bool valid = length > 0 && is_letter(text[0]);
    for (size_t i = 1; i < length; i++) {
        valid = valid && (is_letter(text[i]) || is_digit(text[i]));
    }
    Expr name = valid ? symbol_of_length(cx, text, length) : NULL;
    if (!name || constant_or_symbol(name) != name) {
        fail(cx, STATUS_INPUT, "'%.*s' cannot be a name: %s", (int)FLINT_MIN(length, 60), text,
             name ? "it is a constant" : "use letters, digits and _, and start with a letter");
    }
    return name;
}
