/* Compiled functions as Lua closures. */
#ifndef DSOLVE_BINDING_COMPILED_H
#define DSOLVE_BINDING_COMPILED_H

#include "binding/bridge.h"

/* compile(inputs, formulas, dependents, motion, anchor, range, for_export, options), with the members of a
 * Recipe; `range` is empty, or its two ends and the tolerance. Returns a function; or, for export, a
 * table that lists the code. */
int compile_function(lua_State *L);

#endif
