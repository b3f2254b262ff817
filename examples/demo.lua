-- A damped spring, from the equation to numbers.
local ds = require "dsolve"

local t = ds.symbols "t"
local x = ds.functions "x"
local D, Eq = ds.D, ds.Eq

local equation = Eq(D(x(t), t, 2) + 2 * D(x(t), t) + 5 * x(t), 0)
local spring = ds.dsolve({ equation, Eq(x(0), 1), "x'(0) = 0" }, x, t)[1]
print(equation)
print(spring)

local position = spring:compile()
for time = 0, 2, 0.5 do print(("x(%.1f) = %7.4f"):format(time, position(time))) end
