local check = require "spec.support.check"
local ds = require "dsolve"

local function gives(expected, integrand, from, to, options)
  check.equivalent(ds.parse(expected), assert(ds.integrate(integrand, "x", from, to, options)))
end

local function refuses(fragment, integrand, from, to)
  local value, message = ds.integrate(integrand, "x", from, to)
  assert.is_nil(value)
  assert(message:find(fragment, 1, true), message)
end

describe("a definite integral", function()
  it("is a difference of limits", function()
    gives("1/3", "x^2", 0, 1)
    gives("-1/3", "x^2", 1, 0)
    gives("-1", "log(x)", 0, 1)
    gives("sqrt(pi)", "exp(-x^2)", "-inf", "inf")
    gives("pi/2", "sin(x)/x", 0, "inf")
    gives("pi^2/6", "x/(exp(x) - 1)", 0, "inf")
    gives("ellipk(-1)", "1/sqrt(1 - x^4)", 0, 1)
    gives("f(1) - f(0)", "f'(x)", 0, 1)
    check.near("integral(1/(x^4 + x + 1), x, -inf, inf)", ds.integrate("1/(x^4 + x + 1)", "x", "-inf", "inf"))
  end)

  it("takes symbols for limits", function()
    gives("atan(t)", "1/(1 + x^2)", 0, "t")
    gives("x^2/2", "x", 0, "x")
    gives("log(t)", "1/x", 1, "t", { assume = "t > 0" })
    gives("1/a", "exp(-a*x)", 0, "inf", { assume = "a > 0" })
  end)

  it("makes up for the jumps of the antiderivative", function()
    gives("2*pi/sqrt(3)", "1/(2 + cos(x))", 0, "2*pi")
    gives("pi/3", "1/(1 + 4*tan(x)^2)", 0, "pi")
    gives("5/2", "sqrt(x^2)", -1, 2)
    gives("8*sqrt(2)", "sqrt(1 - cos(x))", 0, "4*pi")
    gives("exp(1)", "exp(x)*dirac(x - 1)", 0, 2)
    gives("4", "abs(sin(x))", 0, "2*pi")
    gives("3", "floor(x)", 0, 3)
  end)

  it("says where it diverges", function()
    refuses("diverges at x = 0", "1/x^2", -1, 1)
    refuses("diverges at x = 0", "1/x", -1, 1)
    refuses("diverges at x = 0", "exp(sin(x))/x", -1, 1)
    refuses("diverges at x = rootof", "1/(x^5 + x - 1)", 0, 2)
    refuses("diverges at x = pi/2 - 1/3", "a*sec(x + 1/3)", 0, "pi")
    refuses("diverges at x = pi/2", "sec(x)^2", 0, "pi")
    refuses("diverges at x = inf", "1/x", 1, "inf")
    refuses("diverges at x = inf", "sin(x)", 0, "inf")
  end)

  it("names the sign that it depends on", function()
    refuses("sign of a", "exp(-a*x)", 0, "inf")
    refuses("sign of n + 1", "x^n", 0, 1)
    refuses("sign of t", "1/x", 1, "t")
    refuses("sign of a", "1/(x - a)", 0, 1)
  end)

  it("stays unevaluated where it cannot be made sure of", function()
    for _, case in ipairs {
      { "exp(x)/(exp(3*x) + exp(x) - 3)", "1" },
      { "exp(sin(x))", "1" }, { "(1 + sin(x))/(x - cos(x))", "1" }, { "exp(I*x)/(2*exp(I*x) - 1)", "2*pi" },
    } do
      local unevaluated = ds.parse(("integral(%s, x, 0, %s)"):format(case[1], case[2]))
      assert.are.equal(unevaluated, ds.integrate(case[1], "x", 0, case[2], { assume = "a > 3" }))
    end
    assert.truthy(tostring(ds.integrate("a/(x*(1 + log(x)^2))", "x", -1, 1)):find("integral(", 1, true))
  end)
end)
