local check = require "spec.support.check"
local ds = require "dsolve"
local operators = require "spec.ode.linear.operators"
local Random = require "spec.support.random"

local x, a = ds.symbols "x a"

local function closed(equation, order, method)
  local text = tostring((check.solves(equation, order, { method = method })))
  assert.is_nil(text:find "integral", text)
  return text
end

-- The r in u'' = r*u for these exponent differences at 0, 1 and infinity.
local function triangle(differences)
  local l, m, n = ds.parse(differences[1]), ds.parse(differences[2]), ds.parse(differences[3])
  return ((l ^ 2 - 1) / x ^ 2 + (m ^ 2 - 1) / (x - 1) ^ 2 + (n ^ 2 - l ^ 2 - m ^ 2 + 1) / (x * (x - 1))) / 4
end

describe("exponential solutions", function()
  it("are found again from random ones", function()
    local random = Random.new(7)
    for case = 1, 8 * Random.scale do
      local solutions = { operators.hyperexponential(random, case % 2 == 0 and a or nil) }
      for i = 2, 3 do solutions[i] = operators.hyperexponential(random) * x ^ (ds.parse(1) / (i + 5)) end
      closed(operators.annihilator(solutions), 3, "exponential-solutions")
    end
  end)

  it("reach a high degree", function()
    assert.truthy(closed("y'' - 2*x*y' + 80*y = 0", 2, "kovacic"):find("x^40", 1, true))
  end)

  it("tell conjugate points apart, and stay real", function()
    assert.is_nil(closed("(x^2 + 1)^2*y'' + 7*y = 0", 2, "kovacic"):find "I")
    closed(operators.annihilator { "(x - sqrt(2))^(1/3)", "(x + sqrt(2))^(1/3)" }, 2, "kovacic")
  end)
end)

describe("Kovacic's algorithm", function()
  it("solves case two", function()
    closed(operators.disguised(triangle { "1/2", "1/2", "a" }, "x^2 + 2", "exp(x)"), 2, "kovacic")
    closed("x*y'' + y'/2 + 3*y = 0", 2, "kovacic")
  end)

  it("solves case three for each group", function()
    for _, differences in ipairs { { "2/3", "1/3", "1/3" }, { "3/2", "1/3", "1/4" }, { "2/5", "1/3", "1/2" } } do
      closed(operators.disguised(triangle(differences), "(x + 1)/(x - 2)", "x"), 2, "kovacic")
    end
  end)

  it("refuses equations without Liouvillian solutions", function()
    for _, equation in ipairs { "y'' = x*y", operators.disguised(triangle { "1/2", "1/3", "1/7" }, "x", 1) } do
      assert.are.equal("unsolved", select(3, ds.dsolve(equation, "y", "x", { method = "kovacic" })))
    end
  end)
end)

describe("particular solutions", function()
  it("need no integral where the forcing allows", function()
    local airy = ds.parse "y''(x) - x*y(x)"
    for _, solution in ipairs { "x*exp(x)/(x + 3)", "x*sin(x) + log(x)", "x*besselj(0, x)" } do
      closed(airy - operators.apply(airy, 2, ds.parse(solution)), 2)
    end
    assert.truthy(closed("x^2*y'' + x*y' + (x^2 - n^2)*y = x^m", 2):find "hyper")
  end)
end)

describe("reductions", function()
  it("integrate an exact equation, and one without y", function()
    closed("diff((x + exp(x))*y(x), x, 3) = cos(x)", 3, "linear-exact")
    closed("x*y'''' + (1 - x)*y''' - y'' = 0", 4, "linear-missing-unknown")
  end)

  it("remove an exponential factor", function()
    check.solves("y'' + 2*f(x)*y' + (f'(x) + f(x)^2 - x)*y = 0", 2, { method = "exponential-factor" })
  end)

  it("find a rational factor beside arbitrary functions", function()
    check.solves("y''' + y' + f(x)*(y'' + y) = g(x)", 3, { method = "rational-factor" })
  end)

  it("find solutions shaped like the coefficients", function()
    local y = ds.parse "y(x)"
    for _, case in ipairs {
      { "x + exp(x)", 0 }, { "exp(2*x)*log(x)^a", 0 }, { "exp(integral(f(x), x))", 0 },
      { "x*tan(x) + 1", "exp(x)" }, { "cosh(x)", "g(x)" },
    } do
      local left = ds.D(y, x, 2) + ds.parse(case[2]) * ds.D(y, x)
      local potential = (operators.apply(left, 2, ds.parse(case[1])) / case[1]):simplify()
      check.solves(left - potential * y, 2, { method = "trial-solutions" })
    end
  end)
end)
