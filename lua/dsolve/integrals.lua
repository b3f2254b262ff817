-- Integration.
local Expr = require "dsolve.expression"
local core = require "dsolve.core"

Expr.integrate = core.integrate
