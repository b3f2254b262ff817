-- Expressions and solutions as numeric functions.
local Expr = require "dsolve.expression"
local arguments = require "dsolve.arguments"
local core = require "dsolve.core"
local solutions = require "dsolve.solution"

---@class dsolve.CompileOptions: dsolve.Options
---@field values? table<dsolve.Value, dsolve.Value> fixed parameters, constants and arbitrary functions
---@field args? dsolve.Value[] the symbols that stay arguments
---@field range? dsolve.Value[] the two ends of an interval on which to approximate
---@field tolerance? number of that approximation, relative to the largest value; 1e-13 by default
---@field start? dsolve.Value[] the variable and the unknowns at a point of an implicit solution
---@field name? string of the exported function

local OPTIONS = { values = true, args = true, range = true, tolerance = true, start = true, name = true }

---What `core.compile` takes.
---@class dsolve.Recipe
---@field inputs dsolve.Expr[]
---@field formulas dsolve.Expr[]
---@field dependents dsolve.Expr[]
---@field motion dsolve.Value[]

---@param first dsolve.Expr?
---@param args dsolve.Values?
---@return dsolve.Expr[]
local function read_inputs(first, args)
  local inputs = { first }
  for _, name in ipairs(type(args) == "table" and args or { args }) do inputs[#inputs + 1] = core.parse(name) end
  return inputs
end

---@param e dsolve.Values
---@param options dsolve.CompileOptions
---@return dsolve.Recipe
local function expression_recipe(e, options)
  e = Expr.subs(e, options.values or {})
  local inputs = options.args and read_inputs(nil, options.args) or core.args(core.symbols_in(e))
  if not options.args and #inputs > 1 then
    arguments.refuse("give the order of %s in 'args', or their values in 'values'", tostring(core.parse(inputs)))
  end
  inputs[1] = inputs[1] or core.parse "x"
  return { inputs = inputs, formulas = core.kind(e) == "list" and core.args(e) or { e }, dependents = {}, motion = {} }
end

---The initial point of an implicit solution, then its unknowns near there.
---@param solution dsolve.Solution
---@param start dsolve.Value[]?
---@return dsolve.Value[]
local function initial_motion(solution, start)
  if start then
    arguments.expect(start, "table", "start", "compile")
    if #start ~= #solution.unknowns + 1 then arguments.refuse "'start' must list the variable, then each unknown" end
    return start
  end
  local problem = solutions.origins[solution].equations
  local found = core.args(core.initial_motion(problem, solution.unknowns, solution.variable))
  if #found == 0 then
    arguments.refuse("this %s solution has no initial values: give a point on it, as start = { x, y }", solution.kind)
  end
  local motion = core.args(found[2])
  table.insert(motion, 1, found[1])
  return motion
end

---1 where the arguments meet the solution's inequalities, and not real elsewhere, which makes the result NaN.
---@param solution dsolve.Solution
---@return dsolve.Expr
local function domain_guard(solution)
  local guard, sign = core.parse(1), core.symbols "sign"
  for _, assumption in ipairs(solution.assumptions) do
    if not tostring(assumption):find "!=" then guard = guard * sign(2 * sign(core.args(assumption)[1]) + 1) ^ 0.5 end
  end
  return guard
end

---@param solution dsolve.Solution
---@param options dsolve.CompileOptions
---@return dsolve.Recipe
local function solution_recipe(solution, options)
  if options.values then solution = solution:subs(options.values) end
  local recipe = { inputs = read_inputs(solution.variable, options.args), formulas = {}, dependents = {}, motion = {} }
  if solution.kind == "explicit" then
    local guard = domain_guard(solution)
    for i, unknown in ipairs(solution.unknowns) do recipe.formulas[i] = guard * solution:expr(unknown) end
    return recipe
  end
  local as_symbols = {}
  for i, unknown in ipairs(solution.unknowns) do
    recipe.dependents[i] = core.symbols(tostring(unknown):match "^[^(]*")
    as_symbols[unknown] = recipe.dependents[i]
  end
  recipe.dependents[#recipe.dependents + 1] = solution.parameter
  for i, equation in ipairs(solution.equations) do
    local sides = core.args(equation)
    recipe.formulas[i] = Expr.subs(sides[1] - sides[2], as_symbols)
  end
  recipe.motion = initial_motion(solution, options.start)
  return recipe
end

---@param subject dsolve.Solution|dsolve.Values
---@param options dsolve.CompileOptions?
---@param for_export boolean
---@return function|dsolve.Listing compiled
---@return dsolve.Expr[] inputs
local function build(subject, options, for_export)
  options = arguments.options(options, for_export and "source" or "compile", OPTIONS)
  local recipe = (solutions.is_solution(subject) and solution_recipe or expression_recipe)(subject, options)
  local range = options.range
  if range ~= nil and (type(range) ~= "table" or #range ~= 2) then
    arguments.refuse "'range' must list its two ends, as { 0, 10 }"
  end
  local anchor = options.start and options.start[1] or range and range[1] or 0
  range = range and { range[1], range[2], options.tolerance or 1e-13 } or {}
  local r = recipe
  return core.compile(r.inputs, r.formulas, r.dependents, r.motion, anchor, range, for_export, options), r.inputs
end

---A function of the variable and then of `args` that returns one number for each unknown.
---@param subject dsolve.Solution|dsolve.Values
---@param options? dsolve.CompileOptions
---@return fun(x: number, ...: number): number, ...
local function compile(subject, options)
  return (build(subject, options, false))
end

---Stand-alone source for the function that `compile` gives.
---@param subject dsolve.Solution|dsolve.Values
---@param language "lua"|"c"|"glsl"
---@param options? dsolve.CompileOptions
---@return string
local function source(subject, language, options)
  local export = require "dsolve.export"
  local target = export.target(language)
  if target.tolerance and type(options) == "table" and not options.tolerance then
    local given = options
    options = { tolerance = target.tolerance }
    for key, value in pairs(given) do options[key] = value end
  end
  local listing, inputs = build(subject, options, true)
  return export.write(target, listing, inputs, options and options.name or "solution")
end

Expr.compile, Expr.source = compile, source
solutions.methods.compile, solutions.methods.source = compile, source
