local Random = require "spec.support.random"
local check = require "spec.support.check"
local ds = require "dsolve"
local support = require "spec.ode.systems.support"

local gives = support.gives

local function solves(constants, equations, unknowns)
  return support.solves("constant-system", constants, equations, unknowns)
end

describe("a system with constant coefficients", function()
  it("has textbook bases for distinct, repeated and complex eigenvalues", function()
    gives({ x = "C1*exp(3*t) + C2*exp(-t)", y = "C1*exp(3*t) - C2*exp(-t)" }, "x' = x + 2*y; y' = 2*x + y")
    gives({ x = "C1*cos(3*t) + C2*sin(3*t)", y = "C2*cos(3*t) - C1*sin(3*t)" }, "x' = 3*y; y' = -3*x")
    gives({ x = "(C1 + C2*t)*exp(2*t)" }, "x' = 3*x + y; y' = y - x")
  end)

  it("is real when the system is", function()
    for _, equations in ipairs {
      "x' = p*x + (q - s)*y/(p + 1); y' = (s - q)*x/(p + 1) + p*y",
      "x'' = -4*y; y'' = x",
      "x'' = y; y' = 5*x",
      "x'' = -3*x + y; y'' = x - 2*y",
    } do
      assert.is_nil(tostring(support.dsolve(equations)[1]):find("I", 1, true), equations)
    end
  end)

  it("sums over the roots of an irreducible polynomial of high degree", function()
    local solution = solves(0, "x''' = y; y'' = x + y; x(0) = 1; x'(0) = 0; x''(0) = 0; y(0) = 0; y'(0) = 0")
    assert.is_truthy(tostring(solution):find("rootsum(r^5 - r^3 - 1", 1, true))
    check.near(1, solution:expr("x"):subs { t = 0 })
    check.near(1, solution:expr("y"):diff("t", 2):subs { t = 0 })
  end)

  it("meets resonant forcing without a needless free part", function()
    gives({ x = "C1*cos(t) + C2*sin(t) + t*sin(t)" }, "x' = y; y' = -x + 2*cos(t)")
    gives({ x = "t^3*exp(t)/6", y = "t^2*exp(t)/2" }, "x' = x + y; y' = y + t*exp(t); x(0) = 0; y(0) = 0")
  end)

  it("writes a pair of symbolic eigenvalues once, for either sign of their radicand", function()
    local motion = solves(0, "x' = y; y' = -k*x - 2*c*y; x(0) = 0; y(0) = 1"):expr "x"
    check.prints("exp(-c*t)*sinh(t*sqrt(c^2 - k))/sqrt(c^2 - k)", motion)
    check.near("exp(-1)*sin(2)/2", motion:subs { c = 1, k = 5, t = 1 })
  end)

  it("gives the response to a complex exponential in lowest terms", function()
    local forced = solves(2, "x' = y; y' = -k*x - c*y + (c + I*w)*exp(I*w*t)"):expr "y"
    local response = forced:subs { C1 = 0, C2 = 0 }
    check.equivalent(ds.parse "I*w*(c + I*w)*exp(I*w*t)/(k + I*c*w - w^2)", response)
    assert.is_nil(tostring(response):find "w^[34]")
    gives({ x = "t*exp(I*w*t)" }, "x' = I*w*x + y; y' = I*w*y; x(0) = 0; y(0) = 1")
    gives({ x = "t*exp(I*w*t)" }, "x' = I*w*x + exp(I*w*t); y' = x; x(0) = 0; y(0) = 1")
  end)

  it("responds to steps and impulses", function()
    local at_rest = "; x(0) = 0; y(0) = 0"
    gives({ x = "(1 - cos(t - 2))*heaviside(t - 2)" }, "x' = y; y' = -x + heaviside(t - 2)" .. at_rest)
    gives({ x = "3*sin(t - 1)*heaviside(t - 1)" }, "x' = y; y' = -x + 6*t*dirac(2*t - 2)" .. at_rest)
    gives({ x = "sin(t)*heaviside(t)" }, "x' = y; y' = -x + dirac(t)" .. at_rest)
    local pulse = support.dsolve("x' = y; y' = heaviside(t - 1)*heaviside(3 - t)" .. at_rest)[1]:expr "y"
    for t, value in pairs { [0] = 0, [2] = 1, [5] = 2 } do check.near(value, pulse:subs { t = t }) end
    gives({ y = "(t - 1)*heaviside(t - 1) - 1" }, "x' = y; y' = heaviside(t - 1); x(2) = 0; y(2) = 0")
  end)

  it("convolves any other forcing", function()
    gives({ x = "t*sin(t) + cos(t)*log(cos(t))" }, "x' = y; y' = -x + 1/cos(t); x(0) = 0; y(0) = 0")
    solves(3, "x' = y; y' = z; z' = x + y + f(t)", "x y z")
  end)

  it("takes mixed orders, constraints and redundant equations", function()
    solves(1, "x' + y' = x; x' + y' = 2*y + t")
    gives({ x = "t^3", y = "3*t^2", z = "6*t" }, "x' = y; y' = z; x = t^3", "x y z")
    gives({ x = "C1*exp(t)", y = "C1*exp(t)" }, "x' = y; y' = x; x = y")
    gives({ x = "exp(-t/2)", y = "1 - exp(-t/2)" }, "2*x' + x = 0; x + y = 1; x(0) = 1")
  end)

  it("takes conditions at two points, and refuses those that contradict it", function()
    gives({ x = "sin(t)/sin(1)" }, "x' = y; y' = -x; x(0) = 0; x(1) = 1")
    assert.are.equal("no_solution", select(3, support.dsolve "x' = y; y' = -x; x(0) = 1; y(0) = 0; y'(0) = 5"))
  end)

  it("names the cause when there is no general solution", function()
    local _, message, code = support.dsolve "x' + y' = 1; x + y = t^2"
    assert.matches("inconsistent", message)
    assert.are.equal("no_solution", code)
    assert.matches("underdetermined", (select(2, support.dsolve "x' + y' = x; 2*x' + 2*y' = 2*x")))
  end)

  it("recovers a solution from the problem built around it", function()
    local random = Random.new(6)
    local shapes = { "1", "t", "exp(t)", "t*exp(-t)", "cos(t)", "t*sin(t)", "exp(t)*cos(2*t)" }
    for _ = 1, 25 * Random.scale do
      local names, values, equations = {}, {}, {}
      for i = 1, random:integer(2, 4) do
        names[i] = "x" .. i
        values[i] = random:fraction() * random:pick(shapes) + random:fraction() * random:pick(shapes)
      end
      for i, name in ipairs(names) do
        local left, right = name .. "'", values[i]:diff "t"
        for j, other in ipairs(names) do
          local entry = random:pick { 0, 0, 0, 1, 1, -1, 2 }
          left, right = ("%s + (%d)*%s"):format(left, entry, other), right + entry * values[j]
        end
        equations[i] = ("%s = %s; %s(0) = %s"):format(left, tostring(right), name, tostring(values[i]:subs { t = 0 }))
      end
      local text = table.concat(equations, "; ")
      local solution = solves(0, text, table.concat(names, " "))
      for i, name in ipairs(names) do
        assert(check.distance(values[i]:subs { t = 0.7 }, solution:expr(name):subs { t = 0.7 }) < 1e-12, text)
      end
    end
  end)

  it("solves the smaller problems of the benchmark", function()
    for _, problem in ipairs(require "bench.systems") do
      if #problem.unknowns <= 30 then
        local solution = check.solves(problem.equations, 0, nil, problem.unknowns, problem.variable)
        local values = { t = 0, k = 2, m = 3, a = 1, b = 2, c = 3, d = 4, p = 5, q = 6, x0 = 1, y0 = 7 }
        check.near(1, solution:expr(problem.unknowns[1]):subs(values))
      end
    end
  end)
end)
