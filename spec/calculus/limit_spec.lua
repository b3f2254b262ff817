local check = require "spec.support.check"
local ds = require "dsolve"

-- Rows are { expression, limit, assumptions }.
local function tends(point, side, rows)
  for _, row in ipairs(rows) do
    local result, message = ds.limit(row[1], "x", point, side, { assume = row[3] })
    assert(result, ("%s: %s"):format(row[1], message))
    if row[2]:find "inf" then check.prints(row[2], result) else check.equivalent(row[2], result) end
  end
end

local function refuses(code, fragment, e, point, side)
  local result, message, actual = ds.limit(e, "x", point, side)
  assert(result == nil, ("%s gave %s"):format(e, tostring(result)))
  assert(actual == code and message:find(fragment, 1, true), ("%s: %s (%s)"):format(e, message, actual))
end

describe("limit", function()
  it("does the textbook's indeterminate forms", function()
    tends(0, nil, {
      { "(tan(x) - sin(x))/x^3", "1/2" },
      { "(a^x - b^x)/x", "log(a) - log(b)" },
      { "cos(x)^(1/x^2)", "exp(-1/2)" },
      { "1/x^2 - 1/sin(x)^2", "-1/3" },
      { "acos(1 - x)/sqrt(x)", "sqrt(2)" },
      { "exp(-1/x^2)/x^9", "0" },
      { "1/x^2", "inf" },
      { "abs(a + x)", "abs(a)" },
      { "(f(a + x) - f(a))/x", "f'(a)" },
      { "integral(exp(t^3), t, 0, x)/x", "1" },
    })
    tends("inf", nil, {
      { "sqrt(x^2 + x) - x", "1/2" },
      { "(1 + a/x)^x", "exp(a)" },
      { "x^x/(x + 1)^x", "exp(-1)" },
      { "(3^x + 5^x)^(1/x)", "5" },
      { "(4^x + 1)/(2^(2*x) + 3)", "1" },
      { "log(cosh(x)) - x", "-log(2)" },
    })
    tends("-inf", nil, { { "sqrt(x^2 + 1)/x", "-1" }, { "x*exp(x)", "0" }, { "x^3", "-inf" } })
  end)

  it("finds a value for each limit of the benchmark", function()
    for _, row in ipairs(dofile "bench/limits.lua") do
      assert.is_not_nil(ds.limit(row[1], row[2], row[3]), row[1])
    end
  end)

  it("sees through cancellation between scales", function()
    tends("inf", nil, {
      { "exp(x)*(exp(1/x - exp(-x)) - exp(1/x))", "-1" },
      { "exp(exp(x - exp(-x))/(1 - 1/x)) - exp(exp(x))", "inf" },
      { "exp(exp(exp(x + exp(-x))))/exp(exp(exp(x)))", "inf" },
      { "exp(exp(exp(x)))/exp(exp(exp(x - exp(-exp(exp(x))))))", "1" },
      { "exp(exp(2*log(x^5 + x)*log(log(x))))/exp(exp(10*log(x)*log(log(x))))", "inf" },
      { "log(x)*(log(log(x) + log(log(x))) - log(log(x)))/log(log(x) + log(log(log(x))))", "1" },
      { "(erf(x - exp(-exp(x))) - erf(x))*exp(exp(x))*exp(x^2)", "-2/sqrt(pi)" },
      { "(gamma(x + 1/gamma(x)) - gamma(x))/log(x)", "1" },
      { "gamma(x + 1)/gamma(x) - x", "0" },
    })
  end)

  it("goes through special functions", function()
    tends("inf", nil, {
      { "x*(besselj(n, x)^2 + bessely(n, x)^2)", "2/pi" },
      { "x*besseli(n, x)*besselk(n, x)", "1/2" },
      { "exp(x)*sqrt(x)*(besseli(-1/3, x) - besseli(1/3, x))", "sqrt(3)/sqrt(2*pi)" },
      { "airyaiprime(x)/(airyai(x)*sqrt(x))", "-1" },
      { "hyp1f1(a, b, x)*exp(-x)*x^(b - a)", "gamma(b)/gamma(a)" },
      { "fresnelc(-x) + si(x)", "pi/2 - 1/2" },
      { "polylog(2, -x) + log(x)^2/2", "-pi^2/6" },
      { "lambertw(exp(x)) - x + log(x)", "0" },
      { "ker(0, x)", "0" },
      { "abs(erfi(x))*x*exp(-x^2) + sign(besseli(1/3, x))", "1/sqrt(pi) + 1" },
    })
    tends(0, "+", {
      { "gamma(x) - 1/x", "digamma(1)" },
      { "besselk(0, x) + log(x)", "log(2) + digamma(1)" },
      { "ker(0, x) + log(x)", "log(2) + digamma(1)" },
      { "x^n*bessely(n, x)", "-2^n*gamma(n)/pi", "n > 0" },
      { "ellipk(1 - x) + log(x)/2", "log(4)" },
      { "lambertw(x - exp(-1), -1)", "-1" },
      { "meijerg([[], []], [[0, 1/2], []], x)", "sqrt(pi)" },
      { "x^(1/3)*(besselj(-2/3, x) - C*besselj(2/3, x))/(besselj(1/3, x) + C*besselj(-1/3, x))",
        "2^(1/3)*gamma(2/3)/(C*gamma(1/3))" },
    })
  end)

  it("takes a parameter to resonance and to critical damping", function()
    tends("k", nil, { { "(cos(x*t) - cos(k*t))/(k^2 - x^2)", "t*sin(k*t)/(2*k)" } })
    tends(1, nil, {
      { "(exp((sqrt(x^2 - 1) - x)*t) - exp(-(sqrt(x^2 - 1) + x)*t))/(2*sqrt(x^2 - 1))", "t*exp(-t)" },
    })
  end)

  it("bounds oscillation", function()
    tends("inf", nil, {
      { "(x + sin(x))/(x + cos(x))", "1" },
      { "sin(sqrt(x + 1)) - sin(sqrt(x))", "0" },
      { "sin(exp(x + exp(-2*x))) - sin(exp(x))", "0" },
      { "x*(2 + sin(x))", "inf" },
      { "exp((I - 1)*x)", "0" },
      { "exp(sin(x))/x", "0" },
    })
    refuses("undefined", "oscillates", "sin(1/x)", 0)
    refuses("undefined", "oscillates without bound", "x*sin(x)", "inf")
    for _, e in ipairs { "tan(x)/x", "exp(-x)/(1/x + sin(x))", "x*(1 + sin(x))", "exp(x*sin(x))",
      "1/(x*(a + sin(x)))" } do
      refuses("unsolved", "no expansion", e, "inf")
    end
  end)

  it("uses assumptions, and names a sign that it lacks", function()
    tends("inf", nil, {
      { "exp(-a*x)*sin(x)", "0", "a > 0" },
      { "exp((sqrt(c^2 - 4) - c)*x)", "0", "c > 2" },
      { "a^x", "0", { "a > 0", "a < 1" } },
      { "exp(-x)*(x^a + 1)", "0" },
    })
    refuses("unsolved", "the sign of a", "exp(a*x)", "inf")
    refuses("unsolved", "the sign of a - b", "x^a/x^b", "inf")
    refuses("unsolved", "the sign of a", "a/x^2", 0)
  end)

  it("tells the sides apart, at cuts too", function()
    refuses("undefined", "-inf from the left and inf from the right", "1/x", 0)
    refuses("undefined", "-I*pi from the left and I*pi from the right", "log(I*x - 1)", 0)
    refuses("undefined", "from the left", "asin(2 + I*x)", 0)
    refuses("undefined", "complex direction", "I/x^2", 0)
    tends(0, "-", { { "floor(x)", "-1" }, { "atan(1/x)", "-pi/2" }, { "atan2(x, -1)", "-pi" } })
    tends(0, "right", { { "sqrt(-1 - I*x)", "-I" }, { "exp(1/x)", "inf" } })
  end)

  it("refuses misuse", function()
    check.raises("side", ds.limit, "x", "x", 0, "up")
    check.raises("must not hold the variable", ds.limit, "x", "x", "x + 1")
    check.raises("not a list", ds.limit, "[x, 1]", "x", 0)
    check.raises("'x'", ds.limit, "x", "x + 1", 0)
  end)
end)

describe("series", function()
  it("gives Taylor, Laurent, Puiseux and logarithmic terms", function()
    for _, row in ipairs {
      { "tan(x)", 0, 6, "x + x^3/3 + 2*x^5/15" },
      { "1/sin(x)", 0, 2, "1/x + x/6" },
      { "1/x^3 + 1/x", 0, -1, "1/x^3" },
      { "sqrt(x + x^2)", 0, 2, "sqrt(x) + x^(3/2)/2" },
      { "x^x", 0, 3, "1 + x*log(x) + x^2*log(x)^2/2" },
      { "f(x)", "a", 2, "f(a) + f'(a)*(x - a)" },
      { "besselj(n, 2*x)", 0, 3, "x^n*(1 - x^2/(n + 1))/gamma(n + 1)" },
      { "sqrt(x^2 + 1)", "-inf", 2, "-x - 1/(2*x)" },
      { "erf(x)", "inf", 3, "1 - exp(-x^2)/(sqrt(pi)*x)" },
      { "si(x)", "inf", 2, "pi/2 - cos(x)/x" },
    } do
      check.equivalent(row[4], ds.series(row[1], "x", row[2], row[3]))
    end
  end)

  it("says when it has no answer", function()
    assert.are.equal("unsolved", select(3, ds.series("1/(1 + x^a)", "x")))
    assert.are.equal("unsolved", select(3, ds.series("lambertw(x)", "x", "inf")))
    assert.are.equal("limit", select(3, ds.series("exp(x)", "x", 0, 5000)))
    check.raises("'n'", ds.series, "x", "x", 0, "1/2")
  end)
end)
