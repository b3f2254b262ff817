/* dsolve for a host that links libdsolve.a. See docs/embedding.md. */
#ifndef DSOLVE_H
#define DSOLVE_H

#ifdef __cplusplus
extern "C" {
#endif

struct lua_State;

/* Puts the module and its Lua parts in package.preload, so that `require "dsolve"` needs no files.
 * Call it after luaL_openlibs. Like any Lua API call that allocates, it may raise a memory error. */
void dsolve_preload(struct lua_State *L);

/* A lua_CFunction that does the same and returns the module, for luaL_requiref. */
int luaopen_dsolve(struct lua_State *L);

/* The C part alone, dsolve.core, for a host that loads the Lua files itself. */
int luaopen_dsolve_core(struct lua_State *L);

#ifdef __cplusplus
}
#endif

#endif
