-- Solution objects.
local Expr = require "dsolve.expression"
local arguments = require "dsolve.arguments"
local core = require "dsolve.core"

---@class dsolve.Solution
---@field kind "explicit"|"implicit"|"parametric"
---@field equations dsolve.Expr[] one relation for each unknown; one more for a parametric solution
---@field parameter dsolve.Expr? the curve parameter of a parametric solution
---@field constants dsolve.Expr[]
---@field method string
---@field steps string[]
---@field singular boolean
---@field assumptions dsolve.Expr[]
---@field verified "exact"|"numeric"
---@field unknowns dsolve.Expr[] as y(x)
---@field variable dsolve.Expr
local Solution = {}

local metatable = { __index = Solution, __name = "dsolve.Solution" }

---@param list any[]
---@param convert fun(item: any): any
---@return any[]
local function map(list, convert)
  local converted = {}
  for i, item in ipairs(list) do converted[i] = convert(item) end
  return converted
end

---A solution from the tuple that the core returns.
---@param packed dsolve.Expr
---@param names dsolve.Expr[]
---@param variable dsolve.Expr
---@return dsolve.Solution
function Solution.unpack(packed, names, variable)
  local parts = core.args(packed)
  local kind = tostring(parts[1])
  return setmetatable({
    kind = kind,
    equations = core.args(parts[2]),
    parameter = kind == "parametric" and parts[3] or nil,
    constants = core.args(parts[4]),
    method = tostring(parts[5]),
    steps = map(core.args(parts[6]), tostring),
    singular = tostring(parts[7]) == "1",
    assumptions = core.args(parts[8]),
    verified = tostring(parts[9]),
    unknowns = map(names, function(name) return name(variable) end),
    variable = variable,
  }, metatable)
end

---@param value any
---@return boolean
function Solution.is(value)
  return getmetatable(value) == metatable
end

---The right-hand side for an unknown, or for the variable of a parametric solution.
---@param unknown? dsolve.Value may be left out where there is one unknown
---@return dsolve.Expr
function Solution:expr(unknown)
  if unknown == nil and #self.unknowns > 1 then
    arguments.refuse("name the unknown: this solution has %d", #self.unknowns)
  end
  local wanted = unknown == nil and self.unknowns[1] or core.parse(unknown)
  if wanted ~= self.variable and core.kind(wanted) == "symbol" then wanted = wanted(self.variable) end
  for _, equation in ipairs(self.equations) do
    local sides = core.args(equation)
    if sides[1] == wanted and self.kind ~= "implicit" then return sides[2] end
  end
  local reason = self.kind == "explicit" and "it is no unknown of this solution" or "read the field 'equations'"
  return arguments.refuse("the %s solution has no formula for %s: %s", self.kind, tostring(wanted), reason)
end

---@param replacements table<dsolve.Value, dsolve.Value>|dsolve.Solution
---@param options? dsolve.Options
---@return dsolve.Solution
function Solution:subs(replacements, options)
  local copy = {}
  for key, value in pairs(self) do copy[key] = value end
  copy.equations = core.args(Expr.subs(self.equations, replacements, options))
  local remains = {}
  for _, name in ipairs(core.args(core.symbols_in(copy.equations))) do remains[name] = true end
  copy.constants = {}
  for _, constant in ipairs(self.constants) do
    copy.constants[#copy.constants + 1] = remains[constant] and constant or nil
  end
  return setmetatable(copy, metatable)
end

---@return string
function Solution:latex()
  return table.concat(map(self.equations, core.latex), ",\\quad ")
end

---@param solution dsolve.Solution
---@return string
function metatable.__tostring(solution)
  return table.concat(map(solution.equations, tostring), ", ")
end

---What `subs` replaces when it is given a solution.
---@param solution dsolve.Solution
---@return table<dsolve.Expr, dsolve.Expr>
function metatable.replacements(solution)
  if solution.kind ~= "explicit" then
    arguments.refuse("only an explicit solution can be substituted, and this one is %s", solution.kind)
  end
  local replacements = {}
  for _, equation in ipairs(solution.equations) do
    local sides = core.args(equation)
    replacements[sides[1]] = sides[2]
  end
  return replacements
end

return Solution
