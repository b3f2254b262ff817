#include "binding/compiled.h"

#include <math.h>

#include "compile/compiled.h"
#include "numeric/digits.h"
#include "syntax/print.h"

#define CLOSURE_UPVALUE lua_upvalueindex(2)

enum { OPTIONS = 8, MOST_OUTPUTS = 500 };

static const char METATABLE[] = "dsolve.compiled";

/* What one call of a compiled function may take before it gives NaN. Work comes first, so that a busy machine
 * gives the same values. */
static const int64_t CALL_WORK = WORK_MS(500);
static const Limits CALL_LIMITS = {5, (size_t)64 << 20U};

typedef struct {
    Compiled compiled;
    Context *cx;
    bool is_ready;
    double *inputs, *outputs; /* in the closure's last upvalue */
} Closure;

static int clear_closure(lua_State *L) {
    Closure *closure = luaL_checkudata(L, 1, METATABLE);
    closure->is_ready = false;
    compiled_clear(&closure->compiled);
    return 0;
}

static bool run_fully(void *data) {
    Closure *closure = data;
    closure->cx->work_limit = CALL_WORK;
    compiled_run(&closure->compiled, closure->inputs, closure->outputs);
    return true;
}

static void run_slowly(lua_State *L, Closure *closure) {
    if (call_with_limits(&current_state(L)->cx, CALL_LIMITS, run_fully, closure) != STATUS_OK) {
        for (int i = 0; i < closure->compiled.output_count; i++) {
            closure->outputs[i] = NAN;
        }
    }
}

static int call_compiled(lua_State *L) {
    Closure *closure = lua_touserdata(L, CLOSURE_UPVALUE);
    int count = closure->compiled.output_count;
    if (!closure->is_ready) {
        return luaL_error(L, "dsolve: the compiled function has been collected");
    }
    if (count > LUA_MINSTACK) {
        luaL_checkstack(L, count, "dsolve");
    }
    for (int i = 0; i < closure->compiled.input_count; i++) {
        closure->inputs[i] = (double)luaL_checknumber(L, i + 1);
    }
    if (!compiled_run_quickly(&closure->compiled, closure->inputs, closure->outputs)) {
        run_slowly(L, closure);
    }
    for (int i = 0; i < count; i++) {
        lua_pushnumber(L, closure->outputs[i]);
    }
    return count;
}

typedef struct {
    lua_State *L;
    Compiled *compiled;
} Building;

static List read_list(lua_State *L, int index, const char *name) {
    Expr list = read_expression(L, index, name, "compile");
    if (list->kind != TUPLE) {
        fail(list->cx, STATUS_INPUT, "bad argument '%s' to compile: expected a list", name);
    }
    return args_of(list);
}

static double real_value(Expr e) {
    acb_srcptr value = accurate_value(e, 60);
    return acb_is_real(value) ? arf_get_d(arb_midref(acb_realref(value)), ARF_RND_NEAR) : NAN;
}

static void read_range(Recipe *recipe, List range) {
    recipe->has_range = range.count == 3;
    if (recipe->has_range) {
        recipe->range[0] = real_value(range.at[0]);
        recipe->range[1] = real_value(range.at[1]);
        recipe->tolerance = real_value(range.at[2]);
        if (!(recipe->range[0] < recipe->range[1] && isfinite(recipe->range[1] - recipe->range[0]) &&
              recipe->tolerance >= 1e-14 && recipe->tolerance < 1)) {
            fail(range.at[0]->cx, STATUS_INPUT,
                 "'range' needs two real ends in order, and 'tolerance' must be from 1e-14 to below 1");
        }
    }
}

static void require_exportable(const Compiled *compiled, Context *cx) {
    const Program *program = &compiled->program;
    Expr beyond = program->needs_balls ? part_beyond_doubles(program->outputs) : NULL;
    if (compiled->branch.relations.cx || program->needs_balls || program->is_complex) {
        fail(cx, STATUS_INPUT, "the target language has nothing for %.200s: give a 'range' to export an approximation",
             beyond                 ? to_text(beyond)
             : program->needs_balls ? "numbers of this size"
             : program->cx          ? "complex numbers"
                                    : "an implicit solution");
    }
}

static bool build(void *data) {
    const Building *building = data;
    lua_State *L = building->L;
    Recipe recipe = {.inputs = read_list(L, 1, "args"), .for_export = lua_toboolean(L, 7)};
    recipe.formulas = read_list(L, 2, "e");
    recipe.dependents = read_list(L, 3, "dependents");
    recipe.motion = read_list(L, 4, "start");
    recipe.anchor = read_expression(L, 5, "start", "compile");
    Context *cx = recipe.anchor->cx;
    read_range(&recipe, read_list(L, 6, "range"));
    for (int i = 0; i < recipe.inputs.count; i++) {
        if (recipe.inputs.at[i]->kind != SYMBOL || index_of(recipe.inputs, recipe.inputs.at[i]) != i) {
            fail(cx, STATUS_INPUT, "the variable and 'args' must be distinct symbols, and %.100s is not",
                 to_text(recipe.inputs.at[i]));
        }
    }
    if (!recipe.inputs.count || !recipe.formulas.count || recipe.formulas.count > MOST_OUTPUTS ||
        (recipe.dependents.count && (recipe.dependents.count != recipe.formulas.count || recipe.motion.count < 2 ||
                                     recipe.motion.count > recipe.dependents.count + 1))) {
        fail(cx, STATUS_INPUT, "compile needs a variable, and from 1 to %d formulas that determine the unknowns",
             MOST_OUTPUTS);
    }
    compiled_build(building->compiled, recipe);
    if (recipe.for_export) {
        require_exportable(building->compiled, cx);
    }
    return true;
}

static void set_numbers(lua_State *L, const char *field, const double *numbers, int count) {
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        lua_pushnumber(L, numbers[i]);
        lua_rawseti(L, -2, i + 1);
    }
    lua_setfield(L, -2, field);
}

static void set_integer(lua_State *L, int index, int value) {
    lua_pushinteger(L, value);
    lua_rawseti(L, -2, index);
}

/* Registers count from 1 here. An instruction is its name and its operands. */
static void list_program(lua_State *L, const Program *program) {
    static const char *const NAMES[] = {"add", "sub", "add", "sub", "mul", "div", "neg", "gate", "pow", "atan2"};
    set_numbers(L, "constants", program->registers + program->inputs->count, program->constant_count);
    lua_createtable(L, program->length, 0);
    for (int i = 0; i < program->length; i++) {
        Instruction op = program->code[i];
        lua_createtable(L, 3, 0);
        lua_pushstring(L, op.opcode == OP_CALL ? PRIMITIVES[op.b].name : NAMES[op.opcode]);
        lua_rawseti(L, -2, 1);
        set_integer(L, 2, op.a + 1);
        if (op.opcode != OP_CALL && op.opcode != OP_NEG) {
            set_integer(L, 3, op.b + 1);
        }
        lua_rawseti(L, -2, i + 1);
    }
    lua_setfield(L, -2, "code");
    lua_createtable(L, program->outputs->count, 0);
    for (int i = 0; i < program->outputs->count; i++) {
        set_integer(L, i + 1, program->results[i] + 1);
    }
    lua_setfield(L, -2, "results");
}

static void push_listing(lua_State *L, const Compiled *compiled) {
    const Chebyshev *table = &compiled->table;
    lua_newtable(L);
    if (compiled->program.cx) {
        list_program(L, &compiled->program);
    }
    if (table->count) {
        set_numbers(L, "breaks", table->breaks, table->count + 1);
        set_numbers(L, "terms", table->terms, table->count * table->width * CHEBYSHEV_TERMS);
        lua_pushinteger(L, table->width);
        lua_setfield(L, -2, "width");
    }
}

int compile_function(lua_State *L) {
    lua_settop(L, OPTIONS);
    lua_pushvalue(L, STATE_UPVALUE);
    Closure *closure = lua_newuserdata(L, sizeof *closure);
    *closure = (Closure){.cx = &current_state(L)->cx};
    if (luaL_newmetatable(L, METATABLE)) {
        lua_pushcfunction(L, clear_closure);
        lua_setfield(L, -2, "__gc");
    }
    lua_setmetatable(L, -2);
    const Compiled *compiled = &closure->compiled;
    if (call_with_options(L, OPTIONS, build, &(Building){L, &closure->compiled}) != STATUS_OK) {
        return raise_failure(L);
    }
    current_state(L)->untold_bytes += compiled->program.block_size + compiled->table.block_size;
    if (lua_toboolean(L, 7)) {
        push_listing(L, compiled);
        return 1;
    }
    int input_room = compiled->input_count + compiled->table.width;
    closure->inputs = lua_newuserdata(L, (size_t)(input_room + compiled->output_count) * sizeof(double));
    closure->outputs = closure->inputs + input_room;
    closure->is_ready = true;
    lua_pushcclosure(L, call_compiled, 3);
    return 1;
}
