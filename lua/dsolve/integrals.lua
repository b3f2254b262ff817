-- Integration.
local Expr = require "dsolve.expression"
local core = require "dsolve.core"

---An antiderivative in x, or the integral from a to b. What has no closed form stays as `integral(...)`.
---A divergent integral, or one that depends on an unknown sign, gives nil, a message and a code.
---@param e dsolve.Value
---@param x dsolve.Value a symbol
---@param a? dsolve.Value
---@param b? dsolve.Value
---@param options? dsolve.Options
---@return dsolve.Expr? integral
---@return string? message
---@return string? code
---@overload fun(e: dsolve.Value, x: dsolve.Value, options: dsolve.Options): dsolve.Expr?, string?, string?
function Expr.integrate(e, x, a, b, options)
  if type(a) == "table" and b == nil and options == nil then return core.integrate(e, x, nil, nil, a) end
  return core.integrate(e, x, a, b, options)
end
