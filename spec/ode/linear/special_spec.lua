local ds = require "dsolve"
local check = require "spec.support.check"

local function basis_of(equation, order)
  local solution = check.solves(equation, order)
  local basis = {}
  for i, constant in ipairs(solution.constants) do basis[i] = solution:expr():diff(constant) end
  return basis, solution
end

-- The basis is these functions, in any order.
local function has_basis(equation, ...)
  local expected = { ... }
  local found = {}
  local basis, solution = basis_of(equation, #expected)
  for _, member in ipairs(basis) do found[member] = true end
  for _, text in ipairs(expected) do
    assert(found[ds.parse(text)], ("%s is not in %s"):format(text, tostring(solution)))
  end
end

-- The answer calls the function, and holds no integral.
local function is_solved_in(name, equation, order)
  local text = tostring((check.solves(equation, order or 2)))
  assert(text:find(name .. "(", 1, true) and not text:find "integral", equation .. " gave " .. text)
end

describe("confluent equations", function()
  it("get the names of Airy and Bessel", function()
    has_basis("y'' + 8*x*y", "airyai(-2*x)", "airybi(-2*x)")
    has_basis("x^2*y'' + x*y' + (4*x^2 - 1/9)*y", "besselj(1/3, 2*x)", "bessely(1/3, 2*x)")
    has_basis("x^2*y'' + x*y' - (x^2 + 4)*y", "besseli(2, x)", "besselk(2, x)")
    has_basis("x^2*y'' + 2*x*y' + (k^2*x^2 - l*(l + 1))*y", "sphericalj(l, k*x)", "sphericaly(l, k*x)")
    has_basis("y'' + x^4*y", "sqrt(x)*besselj(1/6, x^3/3)", "sqrt(x)*bessely(1/6, x^3/3)")
  end)

  it("get the names of Kummer, Whittaker, Laguerre, Hermite and Weber", function()
    has_basis("x*y'' + (c - x)*y' - a*y", "hyp1f1(a, c, x)", "hyperu(a, c, x)")
    has_basis("y'' + (2/x - l*(l + 1)/x^2 - 1/n^2)*y", "whitm(n, l + 1/2, 2*x/n)", "whitw(n, l + 1/2, 2*x/n)")
    has_basis("x*y'' + (1 - x)*y' + n*y", "laguerre(n, 0, x)", "hyperu(-n, 1, x)")
    has_basis("y'' - 2*x*y' + 2*n*y", "hermite(n, x)", "hyp1f1(-n/2, 1/2, x^2)")
    has_basis("y'' + (n + 1/2 - x^2/4)*y", "pcfd(n, x)", "pcfd(n, -x)")
  end)

  it("keep U off its cut", function()
    has_basis("x*y'' + (c + x)*y' + a*y", "hyp1f1(a, c, -x)", "exp(-x)*hyperu(c - a, c, x)")
  end)

  it("have a full basis where a series terminates or an exponent difference is an integer", function()
    local options = { method = "confluent-hypergeometric" }
    for _, equation in ipairs { "x*y'' + (1 - x)*y' + 2*y", "x*y'' + (1/3 - x)*y' + y", "x*y'' - (2 + x)*y' - a*y",
      "y'' - 2*x*y' + 4*y", "y'' - 2*x*y' + 6*y", "x^2*y'' + 2*x*y' + (x^2 - 2)*y" } do
      check.solves(equation, 2, options)
    end
  end)
end)

describe("Gauss's equation", function()
  it("gets the usual names", function()
    has_basis("x*(1 - x)*y'' + (c - (a + b + 1)*x)*y' - a*b*y", "hyp2f1(a, b, c, x)",
      "x^(1 - c)*hyp2f1(a - c + 1, b - c + 1, 2 - c, x)")
    has_basis("(1 - x^2)*y'' - 2*x*y' + (n*(n + 1) - m^2/(1 - x^2))*y", "legendrep(n, m, x)", "legendreq(n, m, x)")
    has_basis("x*(1 - x)*y'' + (1 - 2*x)*y' - y/4", "ellipk(x)", "ellipk(1 - x)")
    has_basis("x*(1 - x)*y'' + (1 - x)*y' + y/4", "ellipe(x)", "ellipe(1 - x) - ellipk(1 - x)")
    has_basis("(1 - x^2)*y'' - x*y' + n^2*y", "cos(n*asin(x))", "sin(n*asin(x))")
    is_solved_in("gegenbauer", "(1 - x^2)*y'' - (2*a + 1)*x*y' + n*(n + 2*a)*y")
    is_solved_in("jacobip", "(1 - x^2)*y'' + (b - a - (a + b + 2)*x)*y' + n*(n + a + b + 1)*y")
    is_solved_in("sin", "(1 - x^2)*y'' - 3*x*y' + n*(n + 2)*y")
  end)

  it("takes the series at 1 where c is an integer", function()
    has_basis("x*(1 - x)*y'' + (1 - (a + b + 1)*x)*y' - a*b*y", "hyp2f1(a, b, 1, x)", "hyp2f1(a, b, a + b, 1 - x)")
  end)

  it("is real for a pair of complex singular points", function()
    assert.is_nil(tostring((check.solves("(x^2 + 1)*y'' + 2*x*y' - y/7", 2))):find "I")
  end)

  it("has singular points that are roots of a quadratic in the parameters", function()
    is_solved_in("hyp2f1", "(x^2 + b*x + c)*y'' + (3*x + f)*y' + y/5")
  end)

  it("has a factor with several radicals in its exponents", function()
    is_solved_in("hyp2f1", "y'' + (a + cot(x))*y' + (2/sin(x)^2 + d)*y")
  end)
end)

describe("Mathieu's and Heun's equations", function()
  it("have real angles", function()
    has_basis("y'' + (a + b*cos(x))*y", "mathieuc(4*a, -2*b, x/2)", "mathieus(4*a, -2*b, x/2)")
    has_basis("(x^2 + 1)^3*y'' + 2*x*(x^2 + 1)^2*y' + 4*y", "mathieuc(2, -1, atan(x))", "mathieus(2, -1, atan(x))")
  end)

  it("include the spheroidal equation where it names its eigenvalue", function()
    is_solved_in("spheroidalps", "(4 - x^2)*y'' - 2*x*y' + (spheroidaleigenvalue(2, 0, 1) + 1 - x^2/4)*y")
  end)

  it("come in five forms", function()
    is_solved_in("heung", "x*(x - 1)*(x - 3)*y'' + (x^2 + 1)*y' + (x + 1)*y")
    is_solved_in("heunc", "x*(x - 1)*y'' + (x^2 + 1/3)*y' + (x + 2)*y")
    is_solved_in("heund", "x^2*y'' + (x^2 + x/3 + 1)*y' + (x/5 + 2)*y")
    is_solved_in("heunb", "y'' + (1 + 1/x - 2/(9*x^2) - x^2)*y")
    is_solved_in("heunt", "y'' - (x^4 + 1)*y")
  end)

  it("have exponents that depend on the roots of a cubic", function()
    is_solved_in("heung", "(x^3 - 9)*y'' + (x + 1)*y' + x*y")
  end)

  it("include Lame's", function()
    is_solved_in("heung", "y'' = (jacobisn(x, 1/3)^2/4 + 2)*y")
  end)

  it("leave other irregular points unsolved, within the budget", function()
    for _, equation in ipairs { "y'' + (x^3 + 1)*y", "x*y'' + (x^2 + 1)*y" } do
      assert.are.equal("unsolved", select(3, ds.dsolve(equation, "y", "x")))
    end
  end)
end)

describe("equations of higher order", function()
  it("are solved by pFq", function()
    has_basis("y''' + x*y", "hyper([], [1/2, 3/4], -x^4/64)", "x*hyper([], [3/4, 5/4], -x^4/64)",
      "x^2*hyper([], [5/4, 3/2], -x^4/64)")
  end)

  it("are solved by Meijer G where exponents differ by integers", function()
    has_basis("x^2*y''' + 3*x*y'' + y' + y", "hyper([], [1, 1], -x)", "meijerg([[], []], [[0, 0], [0]], -x)",
      "meijerg([[], []], [[0, 0, 0], []], x)")
  end)

  it("are solved by Kelvin and Bessel functions", function()
    local laplacian_squared = "y'''' + 2*y'''/x - y''/x^2 + y'/x^3"
    has_basis(laplacian_squared .. " + 16*y", "ber(0, 2*x)", "bei(0, 2*x)", "ker(0, 2*x)", "kei(0, 2*x)")
    has_basis(laplacian_squared .. " - y", "besselj(0, x)", "bessely(0, x)", "besseli(0, x)", "besselk(0, x)")
  end)
end)

describe("coefficients that are not rational", function()
  it("lose their exponential, circular and hyperbolic functions", function()
    has_basis("y'' + exp(2*x)*y", "besselj(0, exp(x))", "bessely(0, exp(x))")
    has_basis("y'' + cot(x)*y' + (l*(l + 1) - 4/sin(x)^2)*y", "legendrep(l, 2, cos(x))", "legendreq(l, 2, cos(x))")
    has_basis("y'' + (l*(l + 1)/cosh(x)^2 - m^2)*y", "legendrep(l, m, tanh(x))", "legendreq(l, m, tanh(x))")
  end)

  it("give elementary answers in x, not in the new variable", function()
    assert.is_nil(tostring((check.solves("y'' + (k^2 + 2/cosh(x)^2)*y", 2))):find "log")
    assert.is_nil(tostring((check.solves("y'' + (k^2 - 2/sin(x)^2)*y", 2))):find "[I^]")
  end)

  it("lose their logarithms, radicals and symbolic powers", function()
    has_basis("x^2*y'' + x*y' - log(x)*y", "airyai(log(x))", "airybi(log(x))")
    has_basis("y'' + sqrt(x)*y", "sqrt(x)*besselj(2/5, 4*x^(5/4)/5)", "sqrt(x)*bessely(2/5, 4*x^(5/4)/5)")
    is_solved_in("besselj", "y'' + (2*x + 1)^n*y")
    is_solved_in("besselj", "y'' + (x - 1)^n*(x + 2)^(-n - 4)*y")
    is_solved_in("besselj", "(1 + x^2)*y'' + x*y' + (sqrt(1 + x^2) + x)*y")
    is_solved_in("besselj", "y'' - y' + exp(2*x)*(exp(x) + 2)^n*y")
  end)

  it("take an integral of the coefficients as the variable", function()
    has_basis("y'' - f'(x)/f(x)*y' + f(x)^2*y", "cos(integral(f(x), x))", "sin(integral(f(x), x))")
    local basis = basis_of("y'' - (2 + f'(x)/f(x))*y' + (1 + f'(x)/f(x) + 4*f(x)^2)*y", 2)
    assert.are.equal(ds.parse "exp(x)*cos(2*integral(f(x), x))", basis[1])
  end)
end)
