#include "syntax/text.h"

#include <stdarg.h>
#include <string.h>

static char *extend(Text *text, size_t length) {
    spend(text->cx, 1 + (int64_t)length / 64);
    if (text->length + length >= text->capacity) {
        text->capacity = 2 * (text->length + length) + 64;
        char *larger = call_alloc(text->cx, text->capacity, 1);
        text->at = text->length ? memcpy(larger, text->at, text->length) : larger;
    }
    return text->at + text->length;
}

void append_bytes(Text *text, const char *piece, size_t length) {
    memcpy(extend(text, length), piece, length);
    text->length += length;
}

void append(Text *text, const char *piece) { append_bytes(text, piece, strlen(piece)); }

void append_integer(Text *text, const fmpz_t n) {
    text->length += strlen(fmpz_get_str(extend(text, fmpz_sizeinbase(n, 10) + 2), 10, n));
}

const char *format_text(Context *cx, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *result = call_alloc(cx, size, 1);
    va_start(arguments, format);
    (void)vsnprintf(result, size, format, arguments);
    va_end(arguments);
    return result;
}
