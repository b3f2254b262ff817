local check = require "spec.support.check"
local ds = require "dsolve"

local function expanded(equations, options, unknowns)
  options.method = "series"
  return assert(ds.dsolve(equations, unknowns or "y", "x", options))[1]
end

describe("series solutions", function()
  it("come on request only, and are marked", function()
    assert.are.equal("unsolved", select(3, ds.dsolve("y'' = f(x)*y", "y", "x")))
    check.prints("x^6", expanded("y'' = x*y", {}).truncated)
  end)

  it("are Taylor series at an ordinary point", function()
    check.equivalent("C1*(1 + x^3/6) + C2*(x + x^4/12)", expanded("y'' = x*y", {}):expr())
    check.equivalent("C1*(1 - x^3/6) + C2*x + x^2/2 + x^3/6", expanded("y'' + sin(x)*y = exp(x)", { order = 4 }):expr())
    check.equivalent("C1*(x + (x - 1)^2/2)", expanded("y' = y", { point = 1, order = 3 }):expr())
  end)

  it("have logarithms where exponents meet", function()
    check.equivalent("(C1 + C2*log(x))*(1 - x^2/4) + C2*x^2/4", expanded("x*y'' + y' + x*y = 0", { order = 3 }):expr())
    check.equivalent("C1*(1 - x*log(x)) + C2*x", expanded("x*y'' + y = 0", { order = 2 }):expr())
  end)

  it("take symbolic and complex exponents", function()
    check.equivalent("C1*x^n*(1 + x)", expanded("x*y' = (n + x)*y", { order = 2 }):expr())
    local solution = expanded("x^2*y'' + x*y' + (1 + x)*y = 0", { order = 1 })
    check.equivalent("C1*cos(log(x)) + C2*sin(log(x))", solution:expr())
  end)

  it("expand at infinity", function()
    check.equivalent("C1*(1 + 1/x + 1/(2*x^2))", expanded("x^2*y' + y = 0", { point = ds.inf, order = 3 }):expr())
  end)

  it("serve nonlinear equations and systems", function()
    check.equivalent("x + x^3/3 + 2*x^5/15", expanded({ "y' = 1 + y^2", "y(0) = 0" }, {}):expr())
    local solution = expanded({ "u' = v", "v' = -u^2", "u(0) = 1", "v(0) = 0" }, { order = 5 }, { "u", "v" })
    check.equivalent("1 - x^2/2 + x^4/12", solution:expr "u")
  end)

  it("refuse an irregular point", function()
    assert.are.equal("unsolved", select(3, ds.dsolve("x^3*y'' + y = 0", "y", "x", { method = "series" })))
  end)
end)
