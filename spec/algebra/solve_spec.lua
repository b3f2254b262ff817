local Random = require "spec.support.random"
local check = require "spec.support.check"
local ds = require "dsolve"

local x, y = ds.symbols "x y"

-- The solutions as sorted text, each with its values in the order of the unknowns.
local function roots(equations, unknowns, options)
  unknowns = unknowns or { x }
  local texts = {}
  for i, solution in ipairs(assert(ds.solve(equations, unknowns, options))) do
    local values = {}
    for j, unknown in ipairs(unknowns) do values[j] = tostring(solution[unknown] or unknown) end
    texts[i] = table.concat(values, ", ")
  end
  table.sort(texts)
  return table.concat(texts, " | ")
end

local function gives(rows, unknowns)
  for _, row in ipairs(rows) do
    it(row[1], function() assert.are.equal(row[2], roots(row[1], unknowns)) end)
  end
end

local function has_root(solutions, wanted)
  for _, solution in ipairs(solutions) do
    local distance = 0
    for unknown, value in pairs(wanted) do distance = distance + check.distance(value, solution[unknown]) end
    if distance < 1e-10 then return true end
  end
  return false
end

describe("solve, for one equation", function()
  gives {
    { "x^2 = 2", "-sqrt(2) | sqrt(2)" },
    { "x^3 = 8", "-I*sqrt(3) - 1 | 2 | I*sqrt(3) - 1" },
    { "sqrt(x + 2) = x", "2" },
    { "sqrt(x) + sqrt(x + 5) = 5", "4" },
    { "(x + 1)^(1/3) = x - 5", "7" },
    { "x^(2/3) = 4", "8" },
    { "x^a = b", "b^(1/a)" },
    { "exp(2*x) - 3*exp(x) + 2", "0 | log(2)" },
    { "2^x = 8", "3" },
    { "log(x) + log(x - 1) = log(6)", "3" },
    { "log(x)^2 + log(x^2) = 3", "exp(-3) | exp(1)" },
    { "sin(x) = 1/2", "5*pi/6 | pi/6" },
    { "sin(x) = cos(x)", "5*pi/4 | pi/4" },
    { "sin(x) + cos(x) = 1", "0 | pi/2" },
    { "cos(2*x) + cos(x)", "-pi/3 | pi | pi/3" },
    { "cosh(x) = 2", "-acosh(2) | acosh(2)" },
    { "asin(x) = acos(x)", "sqrt(2)/2" },
    { "abs(x) + abs(x - 1) = 3", "-1 | 2" },
    { "x*exp(x) = 1", "lambertw(1)" },
    { "x*exp(x) = -1/5", "lambertw(-1/5) | lambertw(-1/5, -1)" },
    { "2^x = x^2", "-2*lambertw(log(2)/2)/log(2) | 2 | 4" },
    { "x^x = 27", "3" },
    { "x + log(x) = a", "lambertw(exp(a))" },
  }

  it("gives the roots of a quintic as rootof", function()
    local solutions = ds.solve("x^5 - x + 1", x)
    assert.are.equal(5, #solutions)
    for _, solution in ipairs(solutions) do check.near(0, ds.subs("x^5 - x + 1", solution)) end
  end)

  it("lets the assumptions drop a root", function()
    assert.are.equal("a^2", roots "sqrt(x) = -a")
    assert.is_nil((ds.solve("sqrt(x) = -a", x, { assume = "a > 0" }) or {})[1])
  end)

  it("finds the value that a random chain of functions was given", function()
    local random = Random.new(3)
    local steps = { "u^3", "sqrt(u)", "exp(u/4)", "log(u + 1)", "atan(u)", "sinh(u/3)", "u*exp(u)", "(u + 2)/(u + 1)" }
    for _ = 1, 25 * Random.scale do
      local e, root = x, ds.parse(random:integer(1, 7)) / 8
      for _ = 1, 2 do e = ds.subs(random:pick(steps), { u = e }) end
      local solutions, message = ds.solve(e - e:subs { x = root }, x)
      assert(solutions and has_root(solutions, { [x] = root }), e .. ": " .. tostring(message))
    end
  end)
end)

describe("solve, for a system", function()
  gives({
    { "x + y = 3, x - y = 1", "2, 1" },
    { "x + y = 1, 2*x + 2*y = 2", "1 - y, y" },
    { "x^2 + y^2 = 5, x*y = 2", "-1, -2 | -2, -1 | 1, 2 | 2, 1" },
    { "x*y = x", "0, y | x, 1" },
    { "x*sin(y) = 1, x*cos(y) = 1", "-sqrt(2), 5*pi/4 | sqrt(2), pi/4" },
    { "x*exp(y) = 2, x*exp(2*y) = 6", "2/3, log(3)" },
    { "sqrt(x) + y = 3, x - y^2 = 3", "4, 1" },
  }, { x, y })

  it("finds the point through which two random conics were drawn", function()
    local random = Random.new(5)
    for _ = 1, 6 * Random.scale do
      local point, conics = { [x] = random:fraction(), [y] = random:fraction() }, {}
      for i = 1, 2 do
        local e = 0
        for _, term in ipairs { x ^ 2, x * y, y ^ 2, x, y } do e = e + random:integer(-3, 3) * term end
        conics[i] = e - e:subs(point)
      end
      local solutions = assert(ds.solve(conics, { x, y }))
      assert(has_root(solutions, point), tostring(ds.parse(conics)))
      for _, solution in ipairs(solutions) do check.near(0, conics[2]:subs(solution), 1e-9) end
    end
  end)

  it("takes values of a function as unknowns", function()
    check.prints("3", ds.subs("f(0) + 1", ds.solve("2*f(0) = 4", "f(0)")[1]))
  end)
end)

describe("solve, without a solution", function()
  it("gives an empty list where there is none", function()
    for _, e in ipairs { "x = x + 1", "sqrt(x) = -1", "exp(x)", "1/x", "asin(x) = 3", "(x^2 - 1)/(x - 1) = 2" } do
      assert.are.same({}, ds.solve(e, x), e)
    end
    assert.are.same({}, ds.solve("x^2 + y^2 = 1, x^2 + y^2 = 2", { x, y }))
  end)

  it("gives a reason where none is found, or not all", function()
    for _, e in ipairs { "x = cos(x)", "erf(x) = 1/2", "x*(x - cos(x))", "sin(x) = 0, tan(x/8) = 1" } do
      local solutions, _, code = ds.solve(e, x)
      assert.is_nil(solutions, e)
      assert.are.equal("unsolved", code)
    end
  end)

  it("leaves the unknown free in an identity", function() assert.are.same({ {} }, ds.solve("x = x", x)) end)

  it("refuses misuse", function()
    check.raises("inequality", ds.solve, "x > 1", x)
    check.raises("name the unknowns", ds.solve, "x + y")
    check.raises("must be a symbol", ds.solve, "x", "x + 1")
    check.raises("named twice", ds.solve, "x", { x, x })
    check.raises("unknown option", ds.solve, "x", x, { real = true })
  end)
end)

describe("the paper's", function()
  it("Out[11] follows from a limit", function()
    local general = ds.parse "2^(2/3)*x*(airybi(z) + C1*airyai(z))/(x*(airybiprime(z) + C1*airyaiprime(z)))"
    local solutions = ds.solve(ds.Eq(ds.limit(general:subs { z = "2^(1/3)*x" }, x, 0), 1), "C1")
    assert.are.equal(1, #solutions)
    check.near(
      "(3*gamma(2/3) - 6^(2/3)*gamma(1/3))/(2^(2/3)*3^(1/6)*gamma(1/3) + sqrt(3)*gamma(2/3))",
      ds.subs("C1", solutions[1])
    )
  end)

  it("Out[13] differentiates to an exact zero", function()
    local relation = ds.parse [[-a^2/2*(2*atan((-a - 2*x*y(x))/(sqrt(-1 - 4/a^2)*a))/sqrt(-1 - 4/a^2)
      - log((-1 - x*y(x)*(-a - x*y(x)))/(x^2*y(x)^2))) + a^2*log(x)]]
    local slope = relation:diff(x):subs { ["y'(x)"] = "-a*y(x)^2 - x*y(x)^3" }
    check.prints("0", slope:together())
    check.prints("0", slope:simplify())
  end)
end)
