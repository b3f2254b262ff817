-- Rewriting expressions and solving equations.
local Expr = require "dsolve.expression"
local core = require "dsolve.core"

---@alias dsolve.Rewriting fun(e: dsolve.Value, options?: dsolve.Options): dsolve.Expr

Expr.expand = core.expand ---@type dsolve.Rewriting
Expr.factor = core.factor ---@type dsolve.Rewriting
Expr.together = core.together ---@type dsolve.Rewriting
Expr.simplify = core.simplify ---@type dsolve.Rewriting

-- The functions that are no methods of an expression.
return {}
