local check = require "spec.support.check"
local ds = require "dsolve"

describe("quadrature", function()
  it("bears singular ends and infinite ranges", function()
    check.near("pi", "integral(1/sqrt(1 - x^2), x, -1, 1)")
    check.near("10", "integral(x^(-9/10), x, 0, 1)")
    check.near("sqrt(pi)", "integral(exp(-x^2), x, -inf, inf)")
        check.near("pi^2/6", "integral(x/(exp(x) - 1), x, 0, inf)")
    check.near("2*si(1)", "integral(sin(x)/x, x, -1, 1)")
  end)

  it("cuts at kinks and steps", function()
    check.near("5/18", "integral(abs(x - 1/3), x, 0, 1)")
    check.near("exp(1) - exp(1/3)", "integral(exp(x)*heaviside(x - 1/3), x, 0, 1)")
  end)

  it("finds narrow peaks", function()
    check.near("1000 + sqrt(pi)", "integral(1 + exp(-(x - 100)^2), x, 0, 1000)")
    check.near("sqrt(pi)", "integral(exp(-(x - 30)^2), x, 0, inf)")
  end)

  it("gives no value for an impulse or a pole", function()
    check.raises("no finite value", ds.number, "integral(dirac(x - 1/3), x, 0, 1)")
    check.raises("no finite value", ds.number, "integral(1/x, x, -1, 1)")
    check.raises("no finite value", ds.number, "integral(x/(x^2 - 2), x, -3, 3)")
  end)
end)
