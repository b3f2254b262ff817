/* Each interval is interpolated at more Chebyshev points than terms are kept, and halved until the terms
 * dropped are small (Trefethen, Approximation Theory and Approximation Practice). Halving also closes in
 * on a jump or a root singularity, until the piece is as narrow as doubles allow. */
#include "compile/chebyshev.h"

#include <math.h>
#include <string.h>

enum { NODES = 18, SURVEY_POINTS = 64, MOST_HALVINGS = 160, FIRST_HALVINGS = 2 };

static const double PI = 3.14159265358979323846;

typedef struct Piece {
    struct Piece *previous;
    double start;
    double terms[];
} Piece;

typedef struct {
    Context *cx;
    int width;
    double tolerance;
    Sampler *sampler;
    void *data;
    double *largest; /* the size of each function */
    double *values;  /* room for NODES samples */
    Piece *last;
    int count;
} Fitter;

_Noreturn static void fail_near(const Fitter *fitter, double x, const char *problem) {
    fail(fitter->cx, STATUS_INPUT, "the function %s near %.6g, which is in 'range'", problem, x);
}

static void sample(const Fitter *fitter, double x, double *values) {
    fitter->sampler(fitter->data, x, values);
    for (int i = 0; i < fitter->width; i++) {
        if (!isfinite(values[i])) {
            fail_near(fitter, x, "has no finite real value");
        }
    }
}

/* The interpolant's coefficient k for one function. */
static double coefficient(const Fitter *fitter, int function, int k) {
    double sum = 0;
    for (int j = 0; j < NODES; j++) {
        sum += fitter->values[j * fitter->width + function] * cos(PI * (k * (2 * j + 1) % (4 * NODES)) / (2 * NODES));
    }
    return sum * (k ? 2.0 : 1.0) / NODES;
}

static double series_value(const double *terms, double t) {
    double next = 0;
    double after = 0;
    for (int k = CHEBYSHEV_TERMS - 1; k > 0; k--) {
        double current = (terms[k] - after) + 2 * t * next;
        after = next;
        next = current;
    }
    return (terms[0] - after) + t * next;
}

/* The nodes keep away from the ends, where a jump could hide, so the ends are tested too. */
static bool fits_ends(const Fitter *fitter, const Piece *piece, double start, double end) {
    bool fits = true;
    for (int side = -1; side <= 1; side += 2) {
        double inset = fmax((end - start) * 0x1p-40, 0x1p-50 * fabs(side < 0 ? start : end));
        double x = side < 0 ? start + inset : end - inset;
        sample(fitter, x, fitter->values);
        for (int i = 0; i < fitter->width; i++) {
            double error =
                series_value(piece->terms + (size_t)i * CHEBYSHEV_TERMS, (2 * x - start - end) / (end - start)) -
                fitter->values[i];
            fits = fits && fabs(error) <= fmax(fitter->tolerance, 2e-14) * fitter->largest[i];
        }
    }
    return fits;
}

static bool interpolate(const Fitter *fitter, Piece *piece, double start, double end) {
    bool is_accurate = true;
    spend(fitter->cx, (int64_t)NODES * NODES * fitter->width);
    for (int j = 0; j < NODES; j++) {
        sample(fitter, (start + end) / 2 + (end - start) / 2 * cos(PI * (j + 0.5) / NODES),
               fitter->values + (size_t)j * (size_t)fitter->width);
    }
    for (int i = 0; i < fitter->width; i++) {
        double dropped = 0;
        for (int k = 0; k < NODES; k++) {
            double c = coefficient(fitter, i, k);
            if (k < CHEBYSHEV_TERMS) {
                piece->terms[i * CHEBYSHEV_TERMS + k] = c;
            } else {
                dropped += fabs(c);
            }
        }
        if (fabs(piece->terms[(size_t)i * CHEBYSHEV_TERMS]) > 1e9 * fitter->largest[i] && fitter->largest[i] > 0) {
            fail_near(fitter, start, "has a pole");
        }
        is_accurate = is_accurate && dropped <= fitter->tolerance * fitter->largest[i] / 2;
    }
    return is_accurate && fits_ends(fitter, piece, start, end);
}

static void fit(Fitter *fitter, double start, double end, int halvings) {
    Piece *piece = scope_alloc(fitter->cx, 1, sizeof(Piece) + (size_t)fitter->width * CHEBYSHEV_TERMS * sizeof(double));
    bool is_narrow = halvings == MOST_HALVINGS || end - start <= 0x1p-44 * fmax(fabs(start), fabs(end));
    if (!is_narrow && (halvings < FIRST_HALVINGS || !interpolate(fitter, piece, start, end))) {
        fit(fitter, start, (start + end) / 2, halvings + 1);
        fit(fitter, (start + end) / 2, end, halvings + 1);
        return;
    }
    if (is_narrow) {
        interpolate(fitter, piece, start, end);
    }
    if (++fitter->count > MAX_PIECES) {
        fail_near(fitter, start, "needs too many pieces at this tolerance");
    }
    piece->start = start;
    piece->previous = fitter->last;
    fitter->last = piece;
}

void chebyshev_build(Chebyshev *table, Context *cx, int width, const double range[2], double tolerance,
                     Sampler *sampler, void *data) {
    Fitter fitter = {cx,   width, tolerance, sampler, data, NEW(cx, double, width), NEW(cx, double, NODES *width),
                     NULL, 0};
    for (int j = 0; j <= SURVEY_POINTS; j++) {
        sample(&fitter, range[0] + (range[1] - range[0]) * (1 - cos(PI * j / SURVEY_POINTS)) / 2, fitter.values);
        for (int i = 0; i < width; i++) {
            fitter.largest[i] = fmax(fitter.largest[i], fabs(fitter.values[i]));
        }
    }
    fit(&fitter, range[0], range[1], 0);
    size_t row = (size_t)width * CHEBYSHEV_TERMS;
    size_t size = ((size_t)fitter.count * (row + 1) + 1) * sizeof(double);
    double *block = allocate(cx, size);
    *table = (Chebyshev){cx, width, fitter.count, block, block + fitter.count + 1, size};
    table->breaks[fitter.count] = range[1];
    const Piece *piece = fitter.last;
    for (int i = fitter.count - 1; piece; i--, piece = piece->previous) {
        table->breaks[i] = piece->start;
        memcpy(table->terms + (size_t)i * row, piece->terms, row * sizeof(double));
    }
}

void chebyshev_clear(Chebyshev *table) {
    if (table->cx) {
        deallocate(table->cx, table->breaks, table->block_size);
    }
    *table = (Chebyshev){0};
}

void chebyshev_run(const Chebyshev *table, double x, double *values) {
    const double *start = table->breaks;
    bool is_inside = x >= start[0] && x <= start[table->count];
    for (int count = table->count; count > 1; count -= count / 2) {
        start += x >= start[count / 2] ? count / 2 : 0;
    }
    double t = (2 * x - start[0] - start[1]) / (start[1] - start[0]);
    const double *terms = table->terms + (start - table->breaks) * table->width * CHEBYSHEV_TERMS;
    for (int i = 0; i < table->width; i++, terms += CHEBYSHEV_TERMS) {
        values[i] = is_inside ? series_value(terms, t) : NAN;
    }
}
