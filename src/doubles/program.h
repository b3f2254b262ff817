/* Expressions as straight-line code on doubles, with constants folded and common parts shared. */
#ifndef DSOLVE_DOUBLES_PROGRAM_H
#define DSOLVE_DOUBLES_PROGRAM_H

#include <complex.h>
#undef I

#include "core/expr.h"

typedef enum {
    OP_ADD, /* these two watch for cancellation */
    OP_SUB,
    OP_PLAIN_ADD,
    OP_PLAIN_SUB,
    OP_MUL,
    OP_DIV,
    OP_NEG,
    OP_GATE, /* a*b, but 0 where a is 0 whatever b is */
    OP_POW,
    OP_ATAN2,
    OP_CALL, /* the primitive number b of a */
} Opcode;

typedef struct {
    Opcode opcode;
    int a, b;
} Instruction;

typedef struct {
    const char *name;
    double (*on_real)(double);
    double complex (*on_complex)(double complex); /* NULL if there is none */
} Primitive;

extern const Primitive PRIMITIVES[];

/* The registers are the inputs, then the constants, then one for each instruction. */
typedef struct {
    Context *cx;
    Expr inputs, outputs; /* tuples, held */
    bool needs_balls;     /* only Arb can evaluate it, so there is no code to run */
    bool is_complex;      /* some constant is not real */
    int constant_count, length;
    Instruction *code;
    int *results; /* the register of each output */
    double *registers;
    double complex *complex_registers;
    void *block; /* holds those four arrays */
    size_t block_size;
} Program;

/* Fills a zeroed program, which outlives the public call: clear it, even after a failure. */
void program_build(Program *program, List outputs, List inputs);
void program_clear(Program *program);

/* The part of e, outermost first, that has no evaluation in doubles; or NULL. */
Expr part_beyond_doubles(Expr e);

typedef enum {
    RUN_ACCURATE, /* digits lost to cancellation are recovered */
    RUN_RESIDUAL, /* the outputs are meant to be near zero */
} RunMode;

/* The first tiers: doubles, then complex doubles. They need no public call. False if the results cannot
 * be trusted. An output that is not real is NaN. */
bool program_run_quickly(const Program *program, const double *inputs, double *outputs, RunMode mode);

/* All tiers, the last in Arb; inside a public call. */
void program_run(const Program *program, const double *inputs, double *outputs, RunMode mode);

#endif
