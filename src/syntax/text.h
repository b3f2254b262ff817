/* Text that grows in call memory. */
#ifndef DSOLVE_SYNTAX_TEXT_H
#define DSOLVE_SYNTAX_TEXT_H

#include "core/expr.h"

typedef struct {
    Context *cx;
    char *at; /* NULL until something is appended */
    size_t length, capacity;
} Text;

void append(Text *text, const char *piece);
void append_bytes(Text *text, const char *piece, size_t length);
void append_integer(Text *text, const fmpz_t n);

/* Like printf into call memory. Pass an expression as `to_text(e)`. */
const char *format_text(Context *cx, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
