-- Equations built from a chosen first integral or family of curves, which the solver must find again.
local ds = require "dsolve"
local check = require "spec.support.check"
local curves = require "spec.support.curves"
local Random = require "spec.support.random"

local function combination(random, count, terms)
  local sum = ds.parse(0)
  for _, term in ipairs { table.unpack(random:shuffled(terms), 1, count) } do
    sum = sum + random:pick { 1, -1, 2, -2, 3 } * ds.parse(term)
  end
  return sum
end

local function along(e) return e:subs { y = ds.parse "y(x)" } end

-- The two sides of an implicit solution, as one expression in x, y and the constant.
local function relation_of(solution)
  local left, right = tostring(solution.equations[1]):gsub("y%(x%)", "y"):match "^(.*) = (.*)$"
  return ds.parse(left) - ds.parse(right)
end

describe("constructed first-order equations", function()
  it("give back the level curves of a potential, whatever factor hides it", function()
    local random = Random.new(5)
    local FACTORS = { "1", "x", "exp(y)", "x^2*y", "exp(x)/y", "x + y", "x^2 + y^2" }
    for _ = 1, 25 * Random.scale do
      local potential = combination(random, 2, { "x*y^3", "x^2*y", "sin(x)*y^3", "x*exp(y)" })
        + combination(random, 2, { "x^3", "y^5", "cos(y)", "log(x)" })
      local factor = ds.parse(random:pick(FACTORS))
      local m, n = ds.expand(potential:diff "x" / factor), ds.expand(potential:diff "y" / factor)
      local solution = check.solves(along(m) + along(n) * ds.parse "y'(x)", 1)
      if solution.kind == "explicit" then
        curves.conserves(potential, solution)
      else
        local relation = relation_of(solution)
        local jacobian = relation:diff "x" * potential:diff "y" - relation:diff "y" * potential:diff "x"
        local constant = ds.solve(relation:subs { x = 0.7, y = 1.1 }, "C1")[1]
        check.near(0, jacobian:subs(constant):subs { x = 0.7, y = 1.1 }, 1e-8)
      end
    end
  end)

  it("give back the cross ratio behind a Riccati equation", function()
    local random = Random.new(6)
    for _ = 1, 12 * Random.scale do
      local first = combination(random, 1, { "x", "x^2", "1/x" })
      local second = first + combination(random, 1, { "1", "x^3" })
      local ratio = ds.parse(random:pick { "exp(x)", "x^2", "exp(-x^2)" }) * (ds.parse "y" - first)
        / (ds.parse "y" - second)
      local slope = ds.together(-ratio:diff "x" / ratio:diff "y")
      curves.conserves(ratio, (check.solves(ds.parse "y'(x)" - along(slope), 1)))
    end
  end)

  it("are solved for a family that is quadratic in its constant", function()
    local random = Random.new(7)
    local TERMS = { "1", "x", "y", "x*y", "x^2", "y^2" }
    local function wronskian(u, v) return u * v:diff "x" - v * u:diff "x" end
    for _ = 1, 15 * Random.scale do
      local a = along(combination(random, 1, { "1", "x", "y" }))
      local b, c = along(combination(random, 2, TERMS)), along(combination(random, 2, TERMS))
      local equation = ds.expand(wronskian(a, c) ^ 2 - wronskian(a, b) * wronskian(b, c))
      if tostring(equation):find("y'(x)^2", 1, true) then check.solves(equation, 1) end
    end
  end)

  it("give back the envelope of a family of lines", function()
    local random = Random.new(8)
    for _ = 1, 10 * Random.scale do
      local parabola = random:fraction() * ds.parse "x^2" + combination(random, 2, { "1", "x" })
      local slope = parabola:diff "x"
      local contact = ds.solve(slope - ds.parse "p", "x")[1]
      local intercept = (parabola - slope * ds.parse "x"):subs(contact):subs { p = ds.parse "y'(x)" }
      curves.singular({ parabola }, select(2, check.solves(ds.parse "y(x) - x*y'(x)" - intercept, 1)))
    end
  end)
end)
