local check = require "spec.support.check"
local ds = require "dsolve"
local Random = require "spec.support.random"

local function general(equation, order, options)
  return (check.solves(equation, order, options)):expr()
end

local function particular(equation, order)
  local solution = check.solves(equation, order)
  local zeros = {}
  for _, constant in ipairs(solution.constants) do zeros[constant] = 0 end
  return solution:expr():subs(zeros)
end

describe("constant coefficients", function()
  it("give real bases", function()
    check.prints("C1*exp(-x)*cos(2*x) + C2*exp(-x)*sin(2*x)", general("y'' + 2*y' + 5*y = 0", 2))
    check.prints("C1*cos(w*x) + C2*sin(w*x)", general("y'' + w^2*y = 0", 2))
    for _, equation in ipairs { "y'''' + k*y", "y'''' + 2*y'' + 3*y", "y'''' + y' + y", "y'''' + 2*y'' + y" } do
      assert.is_nil(tostring(general(equation, 4)):find "I", equation)
    end
  end)

  it("show the angles of the roots of a binomial", function()
    assert.truthy(tostring(general("diff(y(x), x, 7) = y", 7)):find("cos(2*pi/7)", 1, true))
  end)

  it("follow an assumption about the discriminant", function()
    local equation = "m*y'' + c*y' + k*y = 0"
    assert.is_nil(tostring(general(equation, 2)):find "cos")
    assert.truthy(tostring(general(equation, 2, { assume = { "c^2 < 4*k*m" } })):find "cos")
  end)

  it("find the response to waves, in resonance too", function()
    check.equivalent("x*sin(x - 2)/4 - x^2*cos(x - 2)/4", particular("y'' + y = x*sin(x - 2)", 2))
    check.equivalent("x^3*exp(a*x)/6", particular("y'' - 2*a*y' + a^2*y = x*exp(a*x)", 2))
    check.equivalent("1/2 + cos(2*x)/6", particular("y'' + y = sin(x)^2", 2))
    check.prints("cosh(x)/2", particular("y'' + y = cosh(x)", 2))
    check.equivalent("2^x/(log(2)^2 + 1)", particular("y'' + y = 2^x", 2))
  end)

  it("integrate any other forcing", function()
    check.equivalent("x*sin(x) + cos(x)*log(cos(x))", particular("y'' + y = 1/cos(x)", 2))
    check.solves("y'''' + 2*y'' + y = f(x)", 4, { method = "constant-coefficients" })
  end)

  it("solve random equations with waves as forcing", function()
    local random = Random.new(41)
    local x, y = ds.symbols "x", ds.functions "y"
    for _ = 1, 12 * Random.scale do
      local order = random:integer(2, 5)
      local left = ds.D(y(x), x, order)
      for k = 0, order - 1 do left = left + random:integer(-2, 2) * ds.D(y(x), x, k) end
      local forcing = x ^ random:integer(0, 2) * ds.exp(random:integer(-1, 1) * x) * ds.cos(random:integer(0, 2) * x)
      check.solves(left - forcing, order, { method = "constant-coefficients" })
    end
  end)
end)

describe("Euler's equation", function()
  it("gives powers, logarithms and their waves", function()
    check.equivalent("C1*x + C2*x*log(x) + x*log(x)^3/6", general("x^2*y'' - x*y' + y = x*log(x)", 2))
    check.equivalent("C1*cos(2*log(x)) + C2*sin(2*log(x))", general("x^2*y'' + x*y' + 4*y = 0", 2))
    check.solves("(a*x + b)^3*y''' + a^3*y = x", 3, { method = "euler" })
  end)

  it("stays real on the side of the conditions", function()
    local solution = check.solves({ "(x - 1)^2*y'' + (x - 1)*y' = 0", "y(0) = 0", "y'(0) = -1" }, 0)
    check.prints("log(1 - x)", solution:expr())
  end)
end)

describe("steps and impulses", function()
  it("start a response from rest", function()
    check.equivalent("heaviside(x - 1)*sin(x - 1)", particular("y'' + y = dirac(x - 1)", 2))
    check.equivalent("heaviside(x - a)*(1 - cos(x - a))", particular("y'' + y = heaviside(x - a)", 2))
    check.equivalent("heaviside(x - 1)*(1 - 1/x)", particular("x*y' + y = heaviside(x - 1)", 1))
  end)

  it("scale with the argument of an impulse and of its derivative", function()
    check.equivalent("heaviside(x - 2)*(x - 2)^2/4", particular("y'''' = diff(dirac(2*x - 4), x)", 4))
  end)
end)
