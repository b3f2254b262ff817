local support = require "spec.ode.systems.support"

local gives, solves = support.gives, support.solves

describe("a linear system with variable coefficients", function()
  it("is solved block by block", function()
    solves("triangular-system", 3, "z' = t*x + z/t; x' = y/t; y' = 4*x/t", "x y z")
    gives({ x = "exp(t^2)", y = "t*exp(t^2)" }, "y' = 2*t*y + x; x' = 2*t*x; x(0) = 1; y(0) = 0")
  end)

  it("is an exponential where the matrix commutes with its integral", function()
    gives({ x = "C1*t^3 + C2/t", y = "C1*t^3 - C2/t" }, "t*x' = x + 2*y; t*y' = 2*x + y")
    solves("commuting-system", 2, "x' = t*x + cos(t)*y + 1; y' = t*y - 4*cos(t)*x")
    solves("commuting-system", 3, "x' = f(t)*y + g(t)*z; y' = f(t)*z + g(t)*x; z' = f(t)*x + g(t)*y", "x y z")
  end)

  it("has constant coefficients in a moving frame", function()
    gives(
      { x = "exp(t/2)*cos(t)", y = "-exp(t/2)*sin(t)" },
      "x' = (3*cos(t)^2/2 - 1)*x + (1 - 3*cos(t)*sin(t)/2)*y; "
        .. "y' = (-1 - 3*cos(t)*sin(t)/2)*x + (3*sin(t)^2/2 - 1)*y; x(0) = 1; y(0) = 0"
    )
    solves("moving-frame", 4, "x'' = x*cos(2*w*t) + y*sin(2*w*t); y'' = x*sin(2*w*t) - y*cos(2*w*t)")
    solves("moving-frame", 2, "x' = exp(t)*y + 1; y' = 6*exp(-t)*x")
  end)

  it("may have constraints", function()
    gives({ x = "C1*exp(-t) + t - 1" }, "x' = t*y; x + t*y = t")
  end)

  it("is uncoupled by a cyclic vector", function()
    assert.matches("airyai", tostring(solves("uncoupling", 2, "x' = y; y' = t*x")))
    gives(
      { x = "(t^2 + 1)/(t + 1)", y = "t" },
      "x' = (t^2 + 2*t - 1)*y/(t*(t + 1)^2) + x - (t^2 + 1)*y/(t*(t + 1)); "
        .. "y' = y/t + (t + 1)*x - (t^2 + 1)*y/t; x(1) = 1; y(1) = 1"
    )
  end)

  it("is split by the eigenvectors that its matrices share", function()
    local solution = solves("uncoupling", 4, "x'' = t*(2*x + y); y'' = t*(x + 2*y)")
    assert.is_nil(tostring(solution):find "integral")
    solves("uncoupling", 2, "x' = f(t)*x + g(t)*y; y' = h(t)*x + (f(t) + g(t) - h(t))*y")
  end)
end)
