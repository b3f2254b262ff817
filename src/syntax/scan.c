#include "syntax/scan.h"

#include <stdarg.h>
#include <string.h>

#include "syntax/decimal.h"
#include "syntax/text.h"

enum { MALFORMED = 0xFFFD, CAPITAL_ALPHA = 0x391, CAPITAL_DELTA = 0x394, SMALL_ALPHA = 0x3B1, GREEK_LETTERS = 25 };
enum { SUBSCRIPT_ZERO = 0x2080, LONGEST_QUOTED_TOKEN = 40 };

static const char *const GREEK[GREEK_LETTERS] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",   "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",    "rho",   "sigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega",
};

typedef struct {
    uint32_t code;
    int meaning;
} Meaning;

/* Other shapes of Greek letters. */
static const Meaning GREEK_VARIANTS[] = {{0xB5, 0x3BC},  {0x3D1, 0x3B8},  {0x3D5, 0x3C6},  {0x3F1, 0x3C1},
                                         {0x3F5, 0x3B5}, {0x2126, 0x3A9}, {0x2206, 0x394}, {0, 0}};

static const Meaning SIGNS[] = {
    {0x2212, '-'},
    {0x2010, '-'},
    {0x2011, '-'},
    {0x2012, '-'},
    {0x2013, '-'},
    {0x2014, '-'},
    {0xD7, '*'},
    {0xB7, '*'},
    {0x22C5, '*'},
    {0x2217, '*'},
    {0x2219, '*'},
    {0x2022, '*'},
    {0x2062, '*'},
    {0xF7, '/'},
    {0x2215, '/'},
    {0x2044, '/'},
    {0x2C6, '^'},
    {0x2A75, '='},
    {0x2260, TOKEN_UNEQUAL},
    {0x2265, TOKEN_AT_LEAST},
    {0x2264, TOKEN_AT_MOST},
    {0x221A, TOKEN_ROOT},
    {0, 0},
};

static const Meaning PRIMES[] = {{'\'', 1},   {0x2032, 1}, {0x2019, 1}, {0x2018, 1}, {0xB4, 1},
                                 {0x2B9, 1},  {0x2BC, 1},  {'"', 2},    {0x2033, 2}, {0x201D, 2},
                                 {0x201C, 2}, {0x2BA, 2},  {0x2034, 3}, {0x2057, 4}, {0, 0}};

static const Meaning RAISED[] = {{0x2070, '0'}, {0xB9, '1'},   {0xB2, '2'},   {0xB3, '3'},   {0x2074, '4'},
                                 {0x2075, '5'}, {0x2076, '6'}, {0x2077, '7'}, {0x2078, '8'}, {0x2079, '9'},
                                 {0x207A, '+'}, {0x207B, '-'}, {0x207D, '('}, {0x207E, ')'}, {0x207F, 'n'},
                                 {0x2E3, 'x'},  {0x1D57, 't'}, {0x2B8, 'y'},  {0x1D43, 'a'}, {0x1D47, 'b'},
                                 {0x1D4F, 'k'}, {0x1D50, 'm'}, {0, 0}};

static const struct {
    char text[3];
    int kind;
} PAIRS[] = {{"**", '^'},           {"==", '='}, {"!=", TOKEN_UNEQUAL}, {">=", TOKEN_AT_LEAST},
             {"<=", TOKEN_AT_MOST}, {"&&", ';'}, {"@@", TOKEN_COMPOSED}};

static int meaning_in(const Meaning *table, uint32_t code) {
    while (table->code && table->code != code) {
        table++;
    }
    return table->meaning;
}

static bool is_digit(uint32_t c) { return c >= '0' && c <= '9'; }
static bool is_letter(uint32_t c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
static bool is_line_end(uint32_t c) { return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029; }

static bool is_space(uint32_t c) {
    return c == ' ' || c == '\t' || c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F || c == 0x205F ||
           c == 0x2060 || c == 0x3000 || c == 0xFEFF || is_line_end(c);
}

/* The UTF-8 character at `at`, which moves past it; 0 at the end. */
static uint32_t read_character(const Scanner *scanner, const char **at) {
    if (*at >= scanner->end) {
        return 0;
    }
    uint32_t code = (unsigned char)*(*at)++;
    int more = code >= 0xF0 ? 3 : code >= 0xE0 ? 2 : code >= 0xC2 ? 1 : 0;
    if (!more) {
        return code && code < 0x80 ? code : MALFORMED;
    }
    for (code &= 0x3FU >> more; more > 0; more--) {
        if (*at >= scanner->end || (**at & 0xC0) != 0x80) {
            return MALFORMED;
        }
        code = code << 6 | (*(*at)++ & 0x3FU);
    }
    return code < 0x80 ? MALFORMED : code;
}

static uint32_t character_at(const Scanner *scanner, const char *at) { return read_character(scanner, &at); }

static const char *past_digits(const Scanner *scanner, const char *at) {
    while (is_digit(character_at(scanner, at))) {
        at++;
    }
    return at;
}

static void scan_number(const Scanner *scanner, Token *token) {
    const char *at = past_digits(scanner, token->start);
    at = character_at(scanner, at) == '.' ? past_digits(scanner, at + 1) : at;
    Expr exponent = scanner->cx->one;
    token->end = at;
    if (character_at(scanner, at) == 'e' || character_at(scanner, at) == 'E') {
        const char *digits = at + 1;
        uint32_t sign = character_at(scanner, digits);
        if (sign == '+' || sign == '-' || meaning_in(SIGNS, sign) == '-') {
            read_character(scanner, &digits);
        }
        if (is_digit(character_at(scanner, digits))) {
            token->end = past_digits(scanner, digits);
            Text text = {.cx = scanner->cx};
            append(&text, digits > at + 1 && sign != '+' ? "1e-" : "1e");
            append_bytes(&text, digits, (size_t)(token->end - digits));
            exponent = read_decimal(scanner->cx, text.at, text.length);
        }
    }
    token->kind = TOKEN_NUMBER;
    token->value = mul(read_decimal(scanner->cx, token->start, (size_t)(at - token->start)), exponent);
}

/* Appends the name of a Greek letter, if `code` is one. */
static bool append_greek(Text *name, uint32_t code) {
    code = code > 0x7F && meaning_in(GREEK_VARIANTS, code) ? (uint32_t)meaning_in(GREEK_VARIANTS, code) : code;
    bool is_capital = code < SMALL_ALPHA;
    uint32_t index = code - (is_capital ? CAPITAL_ALPHA : SMALL_ALPHA);
    if (index >= GREEK_LETTERS) {
        return false;
    }
    append(name, GREEK[index]);
    char *initial = name->at + name->length - strlen(GREEK[index]);
    *initial = (char)(*initial - (is_capital ? 'a' - 'A' : 0));
    return true;
}

bool is_greek_name(const char *name) {
    for (int i = 0; i < GREEK_LETTERS; i++) {
        size_t length = strlen(GREEK[i]);
        if ((name[0] | ('a' - 'A')) == GREEK[i][0] && strncmp(name + 1, GREEK[i] + 1, length - 1) == 0 &&
            (!is_letter((unsigned char)name[length]) || name[length] == '_')) {
            return true;
        }
    }
    return false;
}

/* A Greek letter is a name by itself, with its subscript, so that omega*t needs no sign. Delta takes letters too. */
static void scan_name(const Scanner *scanner, Token *token, Text name) {
    bool takes_letters = !name.length || strcmp(name.at, "Delta") == 0;
    for (const char *at = token->end;; token->end = at) {
        uint32_t c = read_character(scanner, &at);
        takes_letters = takes_letters || c == '_';
        c = c >= SUBSCRIPT_ZERO && c <= SUBSCRIPT_ZERO + 9 ? c - SUBSCRIPT_ZERO + '0' : c;
        if (!is_digit(c) && !(is_letter(c) && takes_letters)) {
            break;
        }
        append_bytes(&name, &(char){(char)c}, 1);
    }
    token->kind = TOKEN_NAME;
    token->value = symbol_of_length(scanner->cx, name.at, name.length);
}

static void scan_ascii_name(const Scanner *scanner, Token *token) {
    while (token->end < scanner->end &&
           (is_letter((unsigned char)*token->end) || is_digit((unsigned char)*token->end))) {
        token->end++;
    }
    const char *past = token->end;
    uint32_t next = read_character(scanner, &past);
    if (next > 0x7F && token->end == token->start + 1 && *token->start == 'd') {
        Text differential = {.cx = scanner->cx};
        append(&differential, "d");
        if (append_greek(&differential, next)) {
            token->end = past;
            scan_name(scanner, token, differential);
            return;
        }
    }
    if (next - SUBSCRIPT_ZERO <= 9) {
        token->end = token->start;
        scan_name(scanner, token, (Text){.cx = scanner->cx});
        return;
    }
    token->kind = TOKEN_NAME;
    token->value = symbol_of_length(scanner->cx, token->start, (size_t)(token->end - token->start));
}

static void scan_primes(const Scanner *scanner, Token *token) {
    slong count = 0;
    for (const char *at = token->end = token->start;; token->end = at) {
        int more = meaning_in(PRIMES, read_character(scanner, &at));
        if (!more) {
            break;
        }
        count += more;
    }
    token->kind = TOKEN_PRIMES;
    token->value = integer(scanner->cx, count);
}

/* A sum of signed whole numbers times letters, such as -2x; NULL for any other text. */
static Expr raised_value(Context *cx, const char *text) {
    Expr sum = cx->zero;
    do {
        bool is_negative = *text == '-';
        text += *text == '-' || *text == '+';
        size_t digits = strspn(text, "0123456789");
        Expr term = digits ? read_decimal(cx, text, digits) : cx->one;
        if (!digits && !is_letter((unsigned char)*text)) {
            return NULL;
        }
        for (text += digits; is_letter((unsigned char)*text); text++) {
            term = mul(term, symbol_of_length(cx, text, 1));
        }
        sum = add(sum, is_negative ? neg(term) : term);
    } while (*text == '-' || *text == '+');
    return *text ? NULL : sum;
}

static void scan_raised(const Scanner *scanner, Token *token, char first) {
    Text text = {.cx = scanner->cx};
    append_bytes(&text, &first, 1);
    for (const char *at = token->end;; token->end = at) {
        char plain = (char)meaning_in(RAISED, read_character(scanner, &at));
        if (!plain) {
            break;
        }
        append_bytes(&text, &plain, 1);
    }
    bool is_order = text.length > 2 && text.at[0] == '(' && text.at[text.length - 1] == ')';
    Expr inside = symbol_of_length(scanner->cx, text.at + is_order, text.length - 2 * (size_t)is_order);
    token->value = raised_value(scanner->cx, inside->name);
    token->kind = !token->value ? TOKEN_FOREIGN : is_order ? TOKEN_RAISED_ORDER : TOKEN_SUPERSCRIPT;
}

static void scan_sign(const Scanner *scanner, Token *token, uint32_t c) {
    for (size_t i = 0; i < sizeof PAIRS / sizeof *PAIRS; i++) {
        if (c == (uint32_t)PAIRS[i].text[0] && character_at(scanner, token->end) == (uint32_t)PAIRS[i].text[1]) {
            token->kind = PAIRS[i].kind;
            token->end++;
            return;
        }
    }
    int sign = c > ' ' && c < 0x7F ? (int)c : meaning_in(SIGNS, c);
    token->kind = sign ? sign : TOKEN_FOREIGN;
}

static void scan_token(const Scanner *scanner, Token *token) {
    Text greek = {.cx = scanner->cx};
    uint32_t c = read_character(scanner, &token->end);
    if (is_digit(c) || (c == '.' && is_digit(character_at(scanner, token->end)))) {
        scan_number(scanner, token);
    } else if (is_letter(c)) {
        scan_ascii_name(scanner, token);
    } else if (meaning_in(PRIMES, c)) {
        scan_primes(scanner, token);
    } else if (c > 0x7F && append_greek(&greek, c)) {
        scan_name(scanner, token, greek);
    } else if (c > 0x7F && meaning_in(RAISED, c)) {
        scan_raised(scanner, token, (char)meaning_in(RAISED, c));
    } else if (c == 0x221E) {
        token->kind = TOKEN_NAME;
        token->value = symbol(scanner->cx, "inf");
    } else {
        scan_sign(scanner, token, c);
    }
}

void advance(Scanner *scanner) {
    Token token = {.start = scanner->token.end};
    spend(scanner->cx, 1);
    for (const char *at = token.start;; token.start = at) {
        uint32_t c = read_character(scanner, &at);
        if (!is_space(c)) {
            break;
        }
        token.after_space = true;
        token.after_line_end = token.after_line_end || is_line_end(c);
    }
    token.end = token.start;
    if (token.start < scanner->end) {
        scan_token(scanner, &token);
    }
    scanner->token = token;
}

/* Text pasted with the quotation marks around it loses them. */
static void drop_quotation_marks(Scanner *scanner) {
    const char *inside = scanner->token.start;
    const char *last = scanner->end;
    int marks = meaning_in(PRIMES, read_character(scanner, &inside));
    while (last > inside && ((last[-1] & 0xC0) == 0x80 || is_space(character_at(scanner, last - 1)))) {
        last--;
    }
    if (last > inside && meaning_in(PRIMES, character_at(scanner, last - 1)) == marks) {
        scanner->end = last - 1;
        scanner->token.end = inside;
        advance(scanner);
    }
}

Scanner scanner_at_start(Context *cx, const char *text, size_t length) {
    Scanner scanner = {cx, text, text + length, {.end = text}};
    advance(&scanner);
    if (scanner.token.kind == TOKEN_PRIMES) {
        drop_quotation_marks(&scanner);
    }
    return scanner;
}

Token token_after(Scanner scanner) {
    advance(&scanner);
    return scanner.token;
}

bool take(Scanner *scanner, int kind) {
    bool found = scanner->token.kind == kind;
    if (found) {
        advance(scanner);
    }
    return found;
}

void skip_bracketed(Scanner *scanner) {
    for (int depth = take(scanner, '('); depth > 0 && scanner->token.kind != TOKEN_END; advance(scanner)) {
        depth += (scanner->token.kind == '(') - (scanner->token.kind == ')');
    }
}

bool is_named(Token token, const char *name) {
    return token.kind == TOKEN_NAME && strcmp(token.value->name, name) == 0;
}

void syntax_error(const Scanner *scanner, Token token, const char *format, ...) {
    char cause[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    int line = 1;
    int column = 1;
    for (const char *at = scanner->text; at < token.start;) {
        uint32_t c = read_character(scanner, &at);
        line += is_line_end(c) && !(c == '\r' && character_at(scanner, at) == '\n');
        column = is_line_end(c) ? 1 : column + (c != 0xFEFF);
    }
    fail(scanner->cx, STATUS_INPUT, "syntax error at line %d, column %d: %s", line, column, cause);
}

void fail_expecting(const Scanner *scanner, const char *expected) {
    Token token = scanner->token;
    uint32_t c = character_at(scanner, token.start);
    if (token.kind == TOKEN_END || c == MALFORMED) {
        syntax_error(scanner, token, "expected %s, found %s", expected,
                     token.kind == TOKEN_END ? "the end of the text" : "a byte that is not UTF-8 text");
    }
    if (token.kind == TOKEN_FOREIGN) {
        syntax_error(scanner, token, "expected %s, found the character U+%04X, which is outside the notation", expected,
                     (unsigned)c);
    }
    int length = (int)FLINT_MIN(token.end - token.start, LONGEST_QUOTED_TOKEN);
    syntax_error(scanner, token, "expected %s, found '%.*s'", expected, length, token.start);
}

void expect(Scanner *scanner, char kind) {
    if (!take(scanner, kind)) {
        fail_expecting(scanner, (char[]){'\'', kind, '\'', 0});
    }
}
