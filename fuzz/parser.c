/* Any text must parse or be refused, and what parses must print as text that parses back to it. */
#include <string.h>

#include "core/traverse.h"
#include "harness.h"
#include "syntax/parse.h"
#include "syntax/print.h"

static Expr reparse(Expr e) {
    const char *text = to_text(e);
    return parse(e->cx, text, strlen(text));
}

static bool parse_and_print(void *data) {
    const Input *input = data;
    Expr e = name_bound_variables(parse(input->cx, (const char *)input->data, input->size));
    to_latex(e);
    Expr again = attempt_on(WORK_UNLIMITED, reparse, e);
    if (again != e && (again || input->cx->status != STATUS_LIMIT)) {
        (void)fprintf(stderr, "%s\nreads back as\n%s\n", to_text(e), again ? to_text(again) : input->cx->message);
        abort();
    }
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) { return run_input(data, size, 0.2, parse_and_print); }
