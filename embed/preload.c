/* The Lua parts of the module, built into the static library. */
#include <lauxlib.h>
#include <lua.h>

#include "dsolve.h"

typedef struct {
    const char *name;
    const unsigned char *text;
    size_t length;
} Script;

#include "scripts.h" /* SCRIPTS, written by embed/scripts.lua */

static int load_script(lua_State *L) {
    const Script *script = lua_touserdata(L, lua_upvalueindex(1));
    if (luaL_loadbuffer(L, (const char *)script->text, script->length, lua_pushfstring(L, "=%s", script->name)) != 0) {
        return lua_error(L);
    }
    lua_call(L, 0, 1);
    return 1;
}

__attribute__((visibility("default"))) void dsolve_preload(lua_State *L) {
    lua_getglobal(L, "package");
    lua_getfield(L, -1, "preload");
    lua_pushcfunction(L, luaopen_dsolve_core);
    lua_setfield(L, -2, "dsolve.core");
    for (const Script *script = SCRIPTS; script->name; script++) {
        lua_pushlightuserdata(L, (void *)script);
        lua_pushcclosure(L, load_script, 1);
        lua_setfield(L, -2, script->name);
    }
    lua_pop(L, 2);
}

__attribute__((visibility("default"))) int luaopen_dsolve(lua_State *L) {
    dsolve_preload(L);
    lua_getglobal(L, "require");
    lua_pushliteral(L, "dsolve");
    lua_call(L, 1, 1);
    return 1;
}
