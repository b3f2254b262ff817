/* A simulator that embeds Lua and the solver, and needs no Lua file beside it. It solves a spring once, and
 * restarts it from its present state whenever the target moves. Build and run it with `make simulator`. */
#include <math.h>
#include <stdio.h>

#include <lauxlib.h>
#include <lua.h>
#include <lualib.h>

#include "dsolve.h"

static const char SCRIPT[] =
    "local ds = require 'dsolve'\n"
    "local spring = assert(ds.dsolve({ \"x'' + 6*x' + 40*(x - goal) = 0\", 'x(0) = x0', \"x'(0) = v0\" }, 'x', "
    "'t'))[1]\n"
    "local position = spring:expr()\n"
    "return ds.compile({ position, position:diff 't' }, { args = { 't', 'x0', 'v0', 'goal' } })\n";

enum { FRAMES_PER_SECOND = 60, FRAMES = 240 };

/* Calls the compiled function on top of the stack, which stays there. */
static void advance(lua_State *L, double *position, double *velocity, double goal) {
    lua_pushvalue(L, -1);
    lua_pushnumber(L, 1.0 / FRAMES_PER_SECOND);
    lua_pushnumber(L, *position);
    lua_pushnumber(L, *velocity);
    lua_pushnumber(L, goal);
    lua_call(L, 4, 2);
    *position = lua_tonumber(L, -2);
    *velocity = lua_tonumber(L, -1);
    lua_pop(L, 2);
}

int main(void) {
    lua_State *L = luaL_newstate();
    luaL_openlibs(L);
    dsolve_preload(L);
    if (luaL_dostring(L, SCRIPT)) {
        (void)fprintf(stderr, "%s\n", lua_tostring(L, -1));
        lua_close(L);
        return 1;
    }
    double position = 0;
    double velocity = 0;
    double goal = 1;
    for (int frame = 1; frame <= FRAMES; frame++) {
        goal = frame <= FRAMES_PER_SECOND ? 1 : -0.5;
        advance(L, &position, &velocity, goal);
        if (frame % 20 == 0) {
            printf("%4.2f s %7.3f %*s\n", (double)frame / FRAMES_PER_SECOND, position, (int)(25 + 20 * position), "*");
        }
    }
    lua_close(L);
    return fabs(position - goal) < 1e-3 ? 0 : 1;
}
