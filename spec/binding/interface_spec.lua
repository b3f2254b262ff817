local check = require "spec.support.check"
local core = require "dsolve.core"
local ds = require "dsolve"

describe("expressions in Lua", function()
  local x, a = ds.symbols "x a"
  local y = ds.functions "y"

  it("are built by operators, and equal ones are the same value", function()
    check.prints("a*x^2 - x/2 + 1", a * x ^ 2 - x / 2 + 1)
    assert.are.equal("found", ({ [x + 1] = "found" })[1 + x])
    assert.is_true(ds.sin(x) + "cos(x)" == ds.parse "cos(x) + sin(x)")
  end)

  for float, text in pairs {
    [0.1] = "1/10", [1 / 3] = "1/3", [0.1 + 0.2] = "3/10", [-9.81] = "-981/100", [math.pi] = "pi",
    [3 * math.pi / 4] = "3*pi/4", [math.sqrt(2)] = "sqrt(2)", [1e-20] = "1/100000000000000000000",
    [2 ^ 53] = "9007199254740992", [0.1234567890123456] = "19290123283179/156250000000000", [math.huge] = "inf",
  } do
    it("read a float as " .. text, function() check.prints(text, ds.parse(float)) end)
  end

  it("substitute all at once, and through derivatives", function()
    check.prints("x - a", (a - x):subs { a = x, x = a })
    check.prints("2*a + 2", ds.subs("y'(a) + y''(x)", { [y(x)] = x ^ 2 }))
    check.prints("integral(t*f(s), s, 0, 1)", ds.subs("integral(a*f(t), t, 0, 1)", { a = "t" }))
    check.prints("integral(f(x), x, 2)", ds.subs("integral(f(x), x)", { x = 2 }))
  end)

  it("take a bare function for its value at the variable", function() check.prints("y''(x)", ds.D(y, x, 2)) end)

  it("survive collections, which free the rest", function()
    local kept = ds.expand((x + a) ^ 5)
    collectgarbage()
    local before = core.memory()
    for i = 1, 2000 do ds.expand((x + i) ^ 3) end
    collectgarbage()
    collectgarbage()
    assert(core.memory() < before + 600000)
    check.prints("(a + x)^5", kept:factor())
  end)

  it("work inside a coroutine", function()
    check.prints("y(x) = C1*exp(x)", coroutine.wrap(function() return ds.dsolve("y' = y")[1] end)())
  end)
end)

describe("a solution", function()
  it("has the documented fields", function()
    local s = ds.dsolve("y'' + C1*y' = 0", "y", "x")[1]
    assert.are.same({ "explicit", "constant-coefficients", false }, { s.kind, s.method, s.singular })
    assert.are.same({ "exact", "constant-coefficients" }, { s.verified, s.steps[1] })
    check.prints("[C2, C3]", ds.parse(s.constants))
    assert.are.equal("y\\left(x\\right) = C_{2} + C_{3} e^{-C_{1} x}", s:latex())
    check.prints("[C3]", ds.parse(s:subs { C2 = 0 }.constants))
  end)

  it("substitutes into its equation", function()
    local equation = ds.parse "y''(x) + 4*y(x) - x"
    check.prints("0", equation:subs(ds.dsolve(equation)[1]):expand())
  end)

  it("is checked, and a wrong one is refuted", function()
    assert.are.same({ true, "exact" }, { ds.check(ds.dsolve("y' = x*y")[1], "y' = x*y") })
    assert.is_true(ds.check("x^2 + y^2 = r", "y*y' + x = 0"))
    assert.is_true((ds.check(ds.dsolve("y' = g(y)", "y", "x")[1], "y' = g(y)")))
    assert.is_false(ds.check("y = sin(x)", "y' = y"))
    assert.is_false(ds.check("y = exp(x) + 10^-25", "y' = y"))
    assert.is_false(ds.check("y = exp(x) + 10^-300", "y' = y"))
    assert.is_false(ds.check("y = exp(x)", { "y' = y", "y(0) = 2" }))
    assert.is_false(ds.check("y = heaviside(x - 50)", "y' = 0"))
    assert.is_false(ds.check("y = 0", "y' = heaviside(x - 50)"))
  end)

  it("is classified by the methods that solve its equation", function()
    local names = table.concat(ds.classify "y' = x*y", " ")
    assert(names:find "linear" and names:find "separable" and not names:find "quadrature", names)
  end)

  it("does not depend on what the state did before", function()
    local first = tostring(ds.dsolve("y' = (x + y)^2 + a")[1])
    ds.dsolve "z'' = a*x*z"
    collectgarbage()
    core.memory()
    check.prints(first, ds.dsolve("y' = (x + y)^2 + a")[1])
  end)
end)
