-- A solution that meets conditions must be the same analytic function on both sides of an ordinary point.
local ds = require "dsolve"
local check = require "spec.support.check"

-- y(stop) for y'' = -p y' - q y with y(start) = 1 and y'(start) = 1, by Runge and Kutta.
local function stepped(p, q, start, stop)
  local steps, y, v = 400, 1, 1
  local h = (stop - start) / steps
  local function force(x, value, slope) return -p(x) * slope - q(x) * value end
  for i = 0, steps - 1 do
    local x = start + i * h
    local a1 = force(x, y, v)
    local a2 = force(x + h / 2, y + h * v / 2, v + h * a1 / 2)
    local a3 = force(x + h / 2, y + h * v / 2 + h * h * a1 / 4, v + h * a2 / 2)
    local a4 = force(x + h, y + h * v + h * h * a2 / 2, v + h * a3)
    y, v = y + h * v + h * h * (a1 + a2 + a3) / 6, v + h * (a1 + 2 * a2 + 2 * a3 + a4) / 6
  end
  return y
end

local function as_function(text)
  local e = ds.parse(text)
  return e:compile { args = { "x" } }
end

-- p, q, the point of the conditions, and a point on each side of the one where the variable branches.
local CASES = {
  { "0", "-x^2", 0, -0.7, 0.7 },
  { "0", "x^4", 1, -0.7, 0.4 },
  { "0", "(x - 1)^3", 1, 0.2, 1.6 },
  { "0", "x^4 + x", 0, -0.7, 0.7 },
  { "x^2", "x/3", 0, -0.7, 0.7 },
  { "0", "x/(x^3 + 2)", 0, -0.7, 0.7 },
  { "x/(x^2 + 2)/3", "1/(x^2 + 2)/5", 0, -0.7, 0.7 },
  { "0", "1/(x^2 + 2)/(x^2 + 3)", 0, -0.7, 0.7 },
  { "tan(x)/3", "1/5", 0, -0.7, 0.7 },
  { "0", "1/(3*cos(x/2)^2) + 1/5", 0, -0.7, 0.7 },
  { "0", "1/cos(x)", 0, -0.7, 0.7 },
  { "0", "1/(3*cosh(x)^2) + 1/5", 0, -0.7, 0.7 },
  { "0", "1/(2 + cosh(x))", 0, -0.7, 0.7 },
  { "0", "1 + cos(x)", 0, -0.7, 0.7 },
}

describe("a solution in special functions", function()
  for _, case in ipairs(CASES) do
    local p, q, start = case[1], case[2], case[3]
    local equation = ("y'' + (%s)*y' + (%s)*y"):format(p, q)
    it("continues through the ordinary points of " .. equation, function()
      local solution = check.solves({ equation, ("y(%d) = 1"):format(start), ("y'(%d) = 1"):format(start) }, 0)
      for i = 4, 5 do
        check.near(stepped(as_function(p), as_function(q), start, case[i]), solution:expr():subs { x = case[i] }, 1e-7)
      end
    end)
  end

  it("is even or odd for conditions at a centre of symmetry", function()
    local legendre = check.solves({ "(1 - x^2)*y'' - 2*x*y' + n*(n + 1)*y", "y(0) = 1", "y'(0) = 0" }, 0)
    assert.are.equal(ds.parse "hyp2f1(-n/2, n/2 + 1/2, 1/2, x^2)", legendre:expr())
    local hermite = check.solves({ "y'' - 2*x*y' + 2*n*y", "y(0) = 0", "y'(0) = 1" }, 0)
    assert.are.equal(ds.parse "x*hyp1f1(1/2 - n/2, 3/2, x^2)", hermite:expr())
  end)
end)
