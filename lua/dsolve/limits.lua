-- Series and limits.
local Expr = require "dsolve.expression"
local core = require "dsolve.core"

---@alias dsolve.Side "+"|"-"|"right"|"left"|"both"

---The limit of e as x tends to the point, from both sides unless one is given; or nil, a message and a code.
---@param e dsolve.Value
---@param x dsolve.Value
---@param point dsolve.Value may be inf or -inf
---@param side? dsolve.Side
---@param options? dsolve.Options
---@return dsolve.Expr? limit
---@return string? message
---@return string? code
function Expr.limit(e, x, point, side, options)
  return core.limit(e, x, point, side, options)
end

---The terms of e below order n in x - point, or in 1/x at infinity; or nil, a message and a code.
---@param e dsolve.Value
---@param x dsolve.Value
---@param point? dsolve.Value 0 by default
---@param n? integer 6 by default
---@param options? dsolve.Options
---@return dsolve.Expr? terms
---@return string? message
---@return string? code
function Expr.series(e, x, point, n, options)
  return core.series(e, x, point, n, options)
end
