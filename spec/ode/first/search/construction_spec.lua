-- Equations built from a chosen symmetry, first integral or Abel class must be solved again.
local Random = require "spec.support.random"
local check = require "spec.support.check"
local ds = require "dsolve"

local x, y = ds.symbols "x y"
local P = ds.parse

local OF_X = { "x", "x^2", "1/x", "exp(x)", "log(x)", "sqrt(x)", "x + 1", "sin(x)", "a*x", "x^n", "f(x)" }
local OF_Y = { "y", "y^2", "1/y", "log(y)", "exp(y)", "y^(3/2)", "y^3", "sin(y)", "y^m" }
local MIXED = { "x*y", "x + y", "y/x", "x^2 + y^2", "x^2 - y^2" }

-- The slope dy/dx for which du/dt = rate(T, U).
local function slope_for(rate, t, u)
  rate = P(rate):subs { T = t, U = u }
  return ds.together((rate * t:diff(x) - u:diff(x)) / (u:diff(y) - rate * t:diff(y)))
end

local function polynomial(random, degree)
  local sum = x ^ random:integer(1, degree) + random:pick { -1, 2 } * y ^ random:integer(1, degree)
  return sum + random:pick { 1, -2, P "a" } * random:pick { P(1), x, x * y }
end

local function level_curves(first_integral)
  return ds.together(-first_integral:diff(x) / first_integral:diff(y))
end

local FAMILIES = {
  ["a symmetry that keeps the lines x = constant, or y = constant"] = function(random)
    local invariant = P(random:pick(OF_X)) ^ random:integer(0, 1) * P(random:pick(OF_Y)) + P(random:pick(OF_X))
    local rate = P(random:pick { "U^3 + U + 1", "U^3/(U + 1)", "sqrt(U)", "F(U)", "exp(U)" })
    local slope = slope_for(rate * P(random:pick(OF_X)), x, invariant)
    return random:integer(0, 1) == 0 and slope or 1 / slope:subs { x = y, y = x }
  end,

  ["a classical equation in two combinations of x and y"] = function(random)
    local pair = random:shuffled(MIXED)
    return slope_for(random:pick { "U/T + T", "T*(U^2 + 1)", "F(U)/T", "U^2*T + U" }, P(pair[1]), P(pair[2]))
  end,

  ["a Darboux first integral"] = function(random)
    local logarithms = ds.log(polynomial(random, 2)) + random:fraction() * ds.log(polynomial(random, 1) + 3)
    return level_curves(logarithms + random:pick { x, y, x / y })
  end,

  ["an algebraic first integral"] = function(random)
    return level_curves(polynomial(random, 2) + x * ds.sqrt(polynomial(random, 2)))
  end,

  ["a Liouvillian first integral"] = function(random)
    return slope_for("U*T + 1", polynomial(random, 1) + y ^ 2, x * y + random:integer(1, 3) * x)
  end,

  ["an Abel equation whose inverse is Riccati's"] = function(random)
    local rate = random:pick { "1/(U + T^2)", "U/(U + T^2)", "U/(T*U + T^2 + 1)" }
    return slope_for(rate, P(random:pick { "x", "1/x", "exp(x)" }), P(random:pick { "1/y + x", "y + x^2", "x*y + 1" }))
  end,
}

describe("the solver finds again", function()
  for name, build in pairs(FAMILIES) do
    it(name, function()
      for seed = 1, 10 * Random.scale do
        check.solves("y' = " .. tostring(build(Random.new(seed))), 1)
      end
    end)
  end
end)
