/* Splitting text into tokens. Unicode signs and Greek letters leave here in their ASCII forms. */
#ifndef DSOLVE_SYNTAX_SCAN_H
#define DSOLVE_SYNTAX_SCAN_H

#include "core/expr.h"

/* A sign of one ASCII character is its own kind. */
enum {
    TOKEN_END = 0,
    TOKEN_NUMBER = 256,
    TOKEN_NAME,
    TOKEN_PRIMES,
    TOKEN_SUPERSCRIPT,  /* a raised exponent */
    TOKEN_RAISED_ORDER, /* a raised number in brackets: the order of a derivative */
    TOKEN_ROOT,         /* the radical sign */
    TOKEN_UNEQUAL,
    TOKEN_AT_LEAST,
    TOKEN_AT_MOST,
    TOKEN_COMPOSED, /* Maple's @@ */
    TOKEN_FOREIGN,
};

typedef struct {
    int kind;
    const char *start, *end;
    Expr value; /* the number, the name as a symbol, the count of primes or the exponent */
    bool after_space, after_line_end;
} Token;

/* A copy of a scanner looks ahead without moving the original. */
typedef struct {
    Context *cx;
    const char *text, *end;
    Token token;
} Scanner;

Scanner scanner_at_start(Context *cx, const char *text, size_t length);
void advance(Scanner *scanner);
Token token_after(Scanner scanner);

/* Advances past the token if it is of this kind. */
bool take(Scanner *scanner, int kind);

/* Advances past round brackets and all that they hold, if they come next. */
void skip_bracketed(Scanner *scanner);

bool is_named(Token token, const char *name);
bool is_greek_name(const char *name);

/* Fail with the line and the column, in characters, where `token` starts. */
_Noreturn void syntax_error(const Scanner *scanner, Token token, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
_Noreturn void fail_expecting(const Scanner *scanner, const char *expected);
void expect(Scanner *scanner, char kind);

#endif
