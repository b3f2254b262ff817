-- Rewriting expressions and solving equations.
local Expr = require "dsolve.expression"
local arguments = require "dsolve.arguments"
local core = require "dsolve.core"

---@alias dsolve.Rewriting fun(e: dsolve.Value, options?: dsolve.Options): dsolve.Expr

Expr.expand = core.expand ---@type dsolve.Rewriting
Expr.factor = core.factor ---@type dsolve.Rewriting
Expr.together = core.together ---@type dsolve.Rewriting
Expr.simplify = core.simplify ---@type dsolve.Rewriting

-- The functions that are no methods of an expression.
local algebra = {}

---Solves equations that hold no derivatives. An unknown that is left free is absent from a solution.
---@param equations dsolve.Values
---@param unknowns? dsolve.Values
---@param options? dsolve.Options
---@return table<dsolve.Expr, dsolve.Expr>[]? solutions each fit for subs; an empty list if there is none
---@return string? message
---@return dsolve.Code? code
function algebra.solve(equations, unknowns, options)
  local answer, message, code = core.solve(equations, unknowns, arguments.options(options, "solve"))
  if not answer then return nil, message, code end
  local parts = core.args(answer)
  local keys, solutions = core.args(parts[1]), {}
  for i, values in ipairs(core.args(parts[2])) do
    solutions[i] = {}
    for j, value in ipairs(core.args(values)) do
      if value ~= keys[j] then solutions[i][keys[j]] = value end
    end
  end
  return solutions
end

return algebra
