/* The crossing between Lua and the context. A Lua error never passes through a public call, and a
 * failure never jumps over a Lua frame: arguments are read by functions that cannot raise. */
#ifndef DSOLVE_BINDING_BRIDGE_H
#define DSOLVE_BINDING_BRIDGE_H

#include <lauxlib.h>
#include <lua.h>

#include "core/expr.h"

#if LUA_VERSION_NUM < 502
#define lua_rawlen lua_objlen
#endif

/* Every function of the module has these upvalues. */
#define STATE_UPVALUE lua_upvalueindex(1)
#define METATABLE_UPVALUE lua_upvalueindex(2)
#define HANDLES_UPVALUE lua_upvalueindex(3) /* weak: from a node to its userdata */
#define OPERATION_UPVALUE lua_upvalueindex(4)

typedef struct {
    Context cx;
    bool is_open;
    size_t untold_bytes; /* of results that Lua's collector has not yet been told about */
} State;

/* An expression's userdata. */
typedef struct {
    Expr e;
    State *state;
} Handle;

/* Raises an error if the Lua state is being closed. */
State *current_state(lua_State *L);

/* Reads the value at a stack index, inside a public call. `name` and `function` go into its failures. */
Expr read_expression(lua_State *L, int index, const char *name, const char *function);

/* Runs a public call, after a collection if one is due. */
Status call_with_limits(Context *cx, Limits limits, Task *task, void *data);

/* The same under the table of options at `options`, which may be absent or nil. */
Status call_with_options(lua_State *L, int options, Task *task, void *data);

/* Pushes an empty handle; then makes it e's own, or swaps it for the one that e has. No Lua allocation
 * comes between computing e and holding it, so no finaliser can have it collected. */
Handle *push_handle(lua_State *L);
void fill_handle(lua_State *L, int index, Expr e);

/* Raises the context's message as a Lua error. */
int raise_failure(lua_State *L);

#endif
