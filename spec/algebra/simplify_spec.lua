local Random = require "spec.support.random"
local check = require "spec.support.check"
local ds = require "dsolve"

local function shortens(rows, options)
  for _, row in ipairs(rows) do
    it(row[1], function() check.prints(row[2], ds.simplify(row[1], options)) end)
  end
end

describe("simplify", function()
  shortens {
    { "(x^2 - 1)/(x + 1)", "x - 1" },
    { "sin(x)^2 + cos(x)^2", "1" },
    { "sec(x)^2 - 1", "tan(x)^2" },
    { "2*sin(x)*cos(x)", "sin(2*x)" },
    { "sin(x)*cos(y) + cos(x)*sin(y)", "sin(x + y)" },
    { "3*sin(x) - 4*sin(x)^3", "sin(3*x)" },
    { "sin(2*x)/(1 + cos(2*x))", "tan(x)" },
    { "(1 - cos(2*x))/2", "sin(x)^2" },
    { "(exp(2*x) - 1)/(exp(2*x) + 1)", "tanh(x)" },
    { "a*exp(x) + a*exp(-x) + b*exp(x) - b*exp(-x)", "2*a*cosh(x) + 2*b*sinh(x)" },
    { "exp(I*x) + exp(-I*x)", "2*cos(x)" },
    { "cosh(x) + sinh(x)", "exp(x)" },
    { "log(6) - log(2)", "log(3)" },
    { "log(8)/log(2)", "3" },
    { "asin(x) + acos(x)", "pi/2" },
    { "atan(1/2) + atan(1/3)", "pi/4" },
    { "atan(2) + atan(3)", "atan(2) + atan(3)" },
    { "(log(1 + x) - log(1 - x))/2", "atanh(x)" },
    { "log(x + sqrt(x^2 + 1))", "asinh(x)" },
    { "tan(atan(x) - atan(x - 1))*(x^2 - x + 1)", "1" },
    { "cos(2*asin(x)) + 2*x^2", "1" },
    { "lambertw(x)*exp(lambertw(x))", "x" },
    { "gamma(x)*gamma(1 - x)*sin(pi*x)", "pi" },
    { "1 + tan(x)^2", "sec(x)^2" },
    { "(1 - cos(x))/sin(x)", "tan(x/2)" },
    { "1/x + 1/(y + 1) + sin(x)^2 + cos(x)^2", "1/x + 1/(y + 1) + 1" },
    { "sqrt(3 + 2*sqrt(2))", "sqrt(2) + 1" },
    { "sqrt(2)*sqrt(x/2 + 1)", "sqrt(x + 2)" },
    { "gamma(x + 2)/gamma(x + 1)", "x + 1" },
    { "a*sin(x) + b*sin(x) + a*cos(x) + b*x*cos(x) + 1", "(a + b*x)*cos(x) + (a + b)*sin(x) + 1" },
  }

  it("leaves what holds only for some values", function()
    for _, e in ipairs { "sqrt(x^2)", "log(x) + log(y)", "log(exp(x))", "sqrt(x)*sqrt(y)", "asin(sin(x))" } do
      assert.are.equal(ds.parse(e), ds.simplify(e))
    end
  end)

  it("keeps the value of random expressions at complex points, and on the cuts", function()
    local random = Random.new(11)
    local points = { { x = "3/7 + 2*I/3", y = "-5/4 - I/3", a = "I - 2/3" }, { x = "-7/5", y = "-3/7", a = "5/3" } }
    local compared = 0
    for _ = 1, 120 * Random.scale do
      local e = random:expression(4)
      local short = e:simplify()
      for _, point in ipairs(points) do
        local is_finite, value = pcall(function() return e:subs(point):number() end)
        if is_finite and math.abs(value) < 1e30 then
          assert(check.distance(e:subs(point), short:subs(point)) < 1e-9, e .. " became " .. short)
          compared = compared + 1
        end
      end
    end
    assert.is_true(compared > 200)
  end)
end)

describe("simplify, with x > 0 and y < 1", function()
  shortens({
    { "log(x) + log(z)", "log(x*z)" },
    { "sqrt(x^2 + 2*x + 1)", "x + 1" },
    { "sqrt(x^2*y^2)", "x*abs(y)" },
    { "x^n*z^n", "(x*z)^n" },
    { "sqrt(x)*sqrt(x + 1)/sqrt(x^2 + x)", "1" },
  }, { assume = { "x > 0", "y < 1" } })
end)
