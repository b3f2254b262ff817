-- Expressions: their operators, and the methods that need no mathematics beyond the core.
local arguments = require "dsolve.arguments"
local core = require "dsolve.core"

---@alias dsolve.Value dsolve.Expr|string|number

---@class dsolve.Expr: userdata
---@operator add(dsolve.Value): dsolve.Expr
---@operator sub(dsolve.Value): dsolve.Expr
---@operator mul(dsolve.Value): dsolve.Expr
---@operator div(dsolve.Value): dsolve.Expr
---@operator pow(dsolve.Value): dsolve.Expr
---@operator unm: dsolve.Expr
---@overload fun(...: dsolve.Value): dsolve.Expr
local Expr = {}

---@type fun(e: dsolve.Value, x: dsolve.Value, n?: integer, options?: dsolve.Options): dsolve.Expr
Expr.diff = core.diff
---@type fun(e: dsolve.Value, options?: dsolve.Options): string
Expr.latex = core.latex
---@type fun(e: dsolve.Value, options?: dsolve.Options): number, number?
Expr.number = core.number
---@type fun(e: dsolve.Value, digits?: integer, options?: dsolve.Options): string
Expr.evalf = core.evalf

---The keys and values of a table of replacements, or of an explicit solution, in a fixed order.
---@param replacements table<dsolve.Value, dsolve.Value>|dsolve.Solution
---@return dsolve.Expr[] keys
---@return dsolve.Value[] values
local function read_replacements(replacements)
  arguments.expect(replacements, "table", "replacements", "subs")
  local metatable = getmetatable(replacements)
  if type(metatable) == "table" and metatable.replacements then
    replacements = metatable.replacements(replacements)
  end
  local keys, value_of = {}, {}
  for key, value in pairs(replacements) do
    if type(key) == "number" then
      arguments.refuse "bad argument 'replacements' to subs: expected a table keyed by names or expressions, got a list"
    end
    keys[#keys + 1] = core.parse(key)
    value_of[keys[#keys]] = value
  end
  table.sort(keys, function(a, b) return tostring(a) < tostring(b) end)
  local values = {}
  for i, key in ipairs(keys) do values[i] = value_of[key] end
  return keys, values
end

---Replaces all at once. A key f(x) defines f, so its derivatives and other values are replaced too.
---@param e dsolve.Value
---@param replacements table<dsolve.Value, dsolve.Value>|dsolve.Solution
---@param options? dsolve.Options
---@return dsolve.Expr
function Expr.subs(e, replacements, options)
  local keys, values = read_replacements(replacements)
  return core.subs(e, keys, values, options)
end

---@param head dsolve.Value
---@param ... dsolve.Value
---@return dsolve.Expr
local function apply(head, ...)
  for i = 1, select("#", ...) do
    if select(i, ...) == nil then arguments.refuse("argument %d of %s is nil", i, tostring(head)) end
  end
  return core.apply(head, { ... })
end

local function refuse_comparison()
  arguments.refuse 'expressions cannot be compared with < or >; write an inequality as text, such as "k > 0"'
end

local metatable = core.metatable
metatable.__name = "dsolve.Expr"
metatable.__metatable = "dsolve.Expr"
metatable.__index = Expr
metatable.__add, metatable.__sub = core.add, core.sub
metatable.__mul, metatable.__div = core.mul, core.div
metatable.__pow = core.pow
metatable.__unm = function(e) return core.neg(e) end
metatable.__tostring = core.tostring
metatable.__concat = function(a, b) return tostring(a) .. tostring(b) end
metatable.__call = apply
metatable.__lt, metatable.__le = refuse_comparison, refuse_comparison

return Expr
