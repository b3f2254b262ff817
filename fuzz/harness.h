/* What the fuzz targets share. */
#ifndef DSOLVE_FUZZ_HARNESS_H
#define DSOLVE_FUZZ_HARNESS_H

#include <stdlib.h>

#include "core/intern.h"

typedef struct {
    Context *cx;
    const uint8_t *data;
    size_t size;
} Input;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Runs the task as one public call in a context of its own, so that a leak belongs to its input. */
static inline int run_input(const uint8_t *data, size_t size, double seconds, Task *task) {
    Context *cx = malloc(sizeof *cx);
    if (cx && context_open(cx)) {
        run_call(cx, (Limits){seconds, (size_t)256 << 20U}, task, &(Input){cx, data, size});
        collect(cx);
    }
    if (cx) {
        context_close(cx);
    }
    free(cx);
    return 0;
}

#endif
