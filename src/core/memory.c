/* Counted allocation, and the arenas behind call and scope memory. */
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

#include "core/context.h"
#include "core/table.h"

#ifdef DSOLVE_SANITIZED
enum { CHUNK_SIZE = 0 }; /* a block for each request lets the sanitizer see overruns and stale pointers */
#else
enum { CHUNK_SIZE = 32 * 1024 };
#endif

typedef struct Chunk {
    struct Chunk *previous;
    size_t size, used;
    alignas(max_align_t) char data[];
} Chunk;

typedef struct Owned {
    struct Owned *previous;
    void (*clear)(void *);
    size_t weight;
    alignas(max_align_t) char data[];
} Owned;

static void require_room(Context *cx, size_t bytes) {
    if (bytes > cx->byte_limit || cx->bytes > cx->byte_limit - bytes) {
        fail(cx, STATUS_MEMORY, "the memory limit was reached");
    }
}

void *allocate(Context *cx, size_t bytes) {
    require_room(cx, bytes);
    bool faulted = cx->allocations_to_fault > 0 && --cx->allocations_to_fault == 0;
    void *block = faulted ? NULL : malloc(bytes);
    if (!block) {
        fail(cx, STATUS_MEMORY, "out of memory");
    }
    cx->bytes += bytes;
    return block;
}

void deallocate(Context *cx, void *block, size_t bytes) {
    cx->bytes -= bytes;
    free(block);
}

static void add_chunk(Context *cx, Arena *arena, size_t bytes) {
    Chunk *chunk = arena->spare;
    if (chunk && chunk->size >= bytes) {
        arena->spare = NULL;
    } else {
        size_t size = bytes > CHUNK_SIZE ? bytes : CHUNK_SIZE;
        chunk = allocate(cx, sizeof(Chunk) + size);
        chunk->size = size;
    }
    chunk->used = 0;
    chunk->previous = arena->chunk;
    arena->chunk = chunk;
}

static void *arena_alloc(Context *cx, Arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 4) {
        fail(cx, STATUS_MEMORY, "the memory limit was reached");
    }
    bytes = (bytes + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    if (!arena->chunk || arena->chunk->size - arena->chunk->used < bytes) {
        add_chunk(cx, arena, bytes);
    }
    char *block = arena->chunk->data + arena->chunk->used;
    arena->chunk->used += bytes;
    return memset(block, 0, bytes);
}

static void arena_rewind(Context *cx, Arena *arena, Chunk *last, size_t used) {
    while (arena->chunk != last) {
        Chunk *chunk = arena->chunk;
        arena->chunk = chunk->previous;
        if (!arena->spare && chunk->size == CHUNK_SIZE) {
            arena->spare = chunk;
        } else {
            deallocate(cx, chunk, sizeof(Chunk) + chunk->size);
        }
    }
    if (last) {
        last->used = used;
    }
}

void *scope_alloc(Context *cx, size_t count, size_t size) { return arena_alloc(cx, &cx->scope_arena, count, size); }

void *call_alloc(Context *cx, size_t count, size_t size) { return arena_alloc(cx, &cx->call_arena, count, size); }

void *scope_own(Context *cx, size_t size, void (*clear)(void *)) {
    Owned *owned = scope_alloc(cx, 1, sizeof(Owned) + size);
    owned->previous = cx->owned;
    owned->clear = clear;
    cx->owned = owned;
    return owned->data;
}

void scope_weigh(Context *cx, void *block, size_t bytes) {
    Owned *owned = (Owned *)((char *)block - offsetof(Owned, data));
    require_room(cx, bytes);
    owned->weight += bytes;
    cx->bytes += bytes;
}

Mark scope_mark(Context *cx) {
    Chunk *chunk = cx->scope_arena.chunk;
    return (Mark){chunk, chunk ? chunk->used : 0, cx->owned};
}

void scope_release(Context *cx, Mark mark) {
    for (; cx->owned != mark.owned; cx->owned = cx->owned->previous) {
        cx->owned->clear(cx->owned->data);
        cx->bytes -= cx->owned->weight;
    }
    arena_rewind(cx, &cx->scope_arena, mark.chunk, mark.used);
}

void release_call_memory(Context *cx) {
    scope_release(cx, (Mark){0});
    memo_release(cx);
    arena_rewind(cx, &cx->call_arena, NULL, 0);
}

void release_spare_memory(Context *cx) {
    free(cx->scope_arena.spare);
    free(cx->call_arena.spare);
}

static void clear_fmpz(void *z) { fmpz_clear(z); }
static void clear_fmpq(void *q) { fmpq_clear(q); }

fmpz *new_fmpz(Context *cx) {
    fmpz *z = scope_own(cx, sizeof(fmpz), clear_fmpz);
    fmpz_init(z);
    return z;
}

fmpq *new_fmpq(Context *cx) {
    fmpq *q = scope_own(cx, sizeof(fmpq), clear_fmpq);
    fmpq_init(q);
    return q;
}

typedef struct {
    slong count;
    acb_struct at[];
} Balls;

static void clear_balls(void *data) {
    Balls *balls = data;
    for (slong i = 0; i < balls->count; i++) {
        acb_clear(balls->at + i);
    }
}

acb_ptr new_balls(Context *cx, slong count) {
    Balls *balls = scope_own(cx, sizeof(Balls) + (size_t)count * sizeof(acb_struct), clear_balls);
    for (; balls->count < count; balls->count++) {
        acb_init(balls->at + balls->count);
    }
    return balls->at;
}
