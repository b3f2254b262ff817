local check = require "spec.support.check"
local ds = require "dsolve"
local operators = require "spec.ode.linear.operators"
local Random = require "spec.support.random"

local IRREDUCIBLE = {
  "y''(x) - x*y(x)",
  "y''(x) + (x + 1)*y(x)",
  "y''(x) + y'(x)/x + y(x)",
  "x*y''(x) + y(x)",
}

local function without_integrals(equation, order, options)
  local text = tostring((check.solves(equation, order, options)))
  assert.is_nil(text:find "integral", text)
end

describe("products of random operators", function()
  local random = Random.new(12)
  local function first_order() return { operators.annihilator { operators.hyperexponential(random) } } end
  local function second_order() return { random:pick(IRREDUCIBLE), 2 } end

  it("are solved from factors of order one", function()
    for _ = 1, 4 * Random.scale do check.solves(operators.product { first_order(), first_order(), first_order() }) end
  end)

  it("are solved with a factor of order two on either side", function()
    for _ = 1, 2 * Random.scale do
      check.solves(operators.product { first_order(), second_order() })
      check.solves(operators.product { second_order(), first_order() })
    end
  end)

  it("are solved from two factors of order two", function()
    for _ = 1, 3 * Random.scale do check.solves(operators.product { second_order(), second_order() }) end
  end)

  it("need no integral where the solutions are a direct sum", function()
    for _ = 1, 4 * Random.scale do
      without_integrals(operators.annihilator({ operators.hyperexponential(random) }, random:pick(IRREDUCIBLE), 2))
    end
  end)
end)

describe("factorisation", function()
  it("splits a polynomial in one operator by its eigenring", function()
    local factors = {}
    for shift = 1, 3 do factors[shift] = { ("y''(x) - (x + %d)*y(x)"):format(shift), 2 } end
    without_integrals(operators.product(factors), 6, { method = "factorisation" })
  end)

  it("does not pass part of a basis off as the general solution", function()
    local equation = operators.product { { "y''(x) - f(x)*y(x)", 2 }, { "y'(x) - y(x)", 1 } }
    assert.are.equal("unsolved", select(3, ds.dsolve(equation, "y", "x")))
  end)

  it("solves a forced equation through its factors", function()
    local equation = operators.product { { "y'(x) + y(x)/x", 1 }, { IRREDUCIBLE[1], 2 } }
    check.solves(equation - ds.parse "f(x)", 3, { method = "exponential-solutions" })
  end)
end)

describe("symmetric powers and products", function()
  it("are recognised at any order and with any coefficients", function()
    without_integrals("y''' - 4*exp(x)*y' - 2*exp(x)*y = 0", 3, { method = "symmetric-power" })
    without_integrals("y'''' - 10*x*y'' - 10*y' + 9*x^2*y = 0", 4, { method = "symmetric-power" })
    without_integrals(operators.symmetric_product("x", "a/x"), 4, { method = "symmetric-product" })
  end)

  it("are recognised behind a factor", function()
    local product = operators.apply(operators.symmetric_product("x", "x^2"), 4, ds.parse "y(x)*exp(x)/x")
    without_integrals(product, 4, { method = "symmetric-product" })
  end)
end)
