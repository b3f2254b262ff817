-- Every formula in a function's record is compared with the function's own numeric values.
local check = require "spec.support.check"
local core = require "dsolve.core"
local ds = require "dsolve"

local function words(text, pattern)
  local list = {}
  for word in text:gmatch "%S+" do list[#list + 1] = pattern:format(word) end
  return list
end

local function joined(...)
  local all = {}
  for _, list in ipairs { ... } do
    for _, item in ipairs(list) do all[#all + 1] = item end
  end
  return all
end

local UNARY = words([[log sin cos tan cot sec csc sinh cosh tanh coth sech csch asin acos atan acot asec acsc asinh
  acosh atanh acoth asech acsch lambertw gamma digamma erf erfc erfi fresnels fresnelc ei si ci shi chi li airyai airybi
  airyaiprime airybiprime ellipk ellipe]], "%s(z)")
local BY_ORDER = joined(
  words([[besselj bessely besseli besselk sphericalj sphericaly struveh struvel ber bei ker kei gammainc expint polylog
    hyp0f1 hermite pcfd legendrep legendreq]], "%s(a, z)"),
  words("hyp1f1 hyperu whitm whitw laguerre gegenbauer legendrep legendreq lommels1", "%s(a, b, z)"),
  { "hyp2f1(a, b, c, z)", "jacobip(a, b, c, z)", "hyper([a], [b, c], z)", "hyper([1, a, b], [c, 7/3], z/5)" })
local OTHERS = joined(
  words("ellipf ellipe jacobisn jacobicn jacobidn jacobiam", "%s(z/3, a)"),
  words("ellipf ellipe ellippi", "%s(a, z/5)"),
  words("weierstrassp weierstrasspprime", "%s(z, a, b)"),
  words("mathieuc mathieus", "%s(a, b, z)"),
  words("heunc heund heunb heunt", "%s(a, b, c, 1/3, -1/2, z)"),
  words("spheroidalps spheroidalqs", "%s(a, b, c, z)"),
  { "heung(4, a, b, c, 1/3, 2/5, z)", "lambertw(z, -1)", "ellippi(z/5, a)", "ellippi(a, z/3, b/3)", "atan2(z, a)",
    "ellippi(z/5, b, a)", "ellippi(a, b, z/5)", "meijerg([[], [a]], [[b, c], [0]], z)", "spheroidalqs(2, 1, c, z)",
    "meijerg([[a, c], []], [[], [b]], z)" })

local GENERIC = { a = "2/7", b = "6/5", c = "9/11" }
local STEP = ds.parse "10^-10"

local function assert_near(expected, actual, tolerance, context)
  local succeeded, message = pcall(check.near, expected, actual, tolerance)
  assert(succeeded, context .. ": " .. tostring(message):sub(-300))
end

describe("a derivative", function()
  it("agrees with a difference of values, on the cuts too", function()
    for _, text in ipairs(joined(UNARY, BY_ORDER, OTHERS)) do
      local f = ds.subs(text, GENERIC)
      for _, point in ipairs { "3/5", "-11/6", "7/5 - 2*I/3" } do
        local z = ds.parse(point)
        local difference = (f:subs { z = z + STEP } - f:subs { z = z - STEP }) / (2 * STEP)
        assert_near(difference, f:diff "z":subs { z = z }, 1e-13, text .. " at " .. point)
      end
    end
  end)

  it("of the second order follows from the defining equation", function()
    for _, text in ipairs(OTHERS) do
      if text:find "^heun" or text:find "^mathieu" or text:find "^spheroidal" then
        local slope = ds.subs(text, GENERIC):diff "z"
        local z = ds.parse "3/5 + I/4"
        local difference = (slope:subs { z = z + STEP } - slope:subs { z = z - STEP }) / (2 * STEP)
        assert_near(difference, slope:diff "z":subs { z = z }, 1e-13, text)
        assert.is_nil(tostring(slope:diff "z"):find ", 2%)")
      end
    end
  end)
end)

describe("a special value", function()
  it("is the limit of the values at nearby parameters", function()
    local compared = 0
    for _, text in ipairs(BY_ORDER) do
      for _, a in ipairs { "0", "3", "-2", "5/2", "-3/2" } do
        for _, at in ipairs { { b = "6/5", z = "-7/5 + I/2" }, { b = "2", z = "3/5" }, { b = "a - 1", z = "-3/5" } } do
          local f = ds.parse(text):subs { c = GENERIC.c, z = at.z }
          local exists, exact = pcall(ds.subs, f, { a = a, b = ds.subs(at.b, { a = a }) })
          -- A lower parameter at a pole makes the limit depend on the way there.
          local is_on_pole = at.b == "a - 1" and (a == "0" or a == "-2" or a == "-3/2")
          if exists and not is_on_pole and pcall(ds.number, exact) then
            local nearby = f:subs { a = ds.parse(a) + STEP, b = ds.subs(at.b, { a = a }) + STEP / 3 }
            assert_near(nearby, exact, 1e-7, ("%s with a = %s, b = %s, z = %s"):format(text, a, at.b, at.z))
            compared = compared + 1
          end
        end
      end
    end
    assert.is_true(compared > 380)
  end)

  it("at 0 is the limit of the values nearby", function()
    local compared = 0
    for _, text in ipairs(joined(UNARY, BY_ORDER, OTHERS)) do
      local f = ds.subs(text, { a = "9/7", b = "1/5", c = "9/11" })
      local exists, exact = pcall(ds.subs, f, { z = 0 })
      if exists and pcall(ds.number, exact) and not text:find "^acot" and not text:find "^li" then
        assert_near(f:subs { z = STEP ^ 3 }, exact, 1e-7, text)
        compared = compared + 1
      end
    end
    assert.is_true(compared > 60)
  end)

  it("has its textbook form", function()
    for given, expected in pairs {
      ["gamma(5)"] = "24",
      ["gamma(-3/2)"] = "4*sqrt(pi)/3",
      ["besselj(1/2, z)"] = "sqrt(2)*sin(z)/(sqrt(pi)*sqrt(z))",
      ["besselj(-3, z)"] = "-besselj(3, z)",
      ["hermite(3, z)"] = "8*z^3 - 12*z",
      ["legendreq(1, z)"] = "z*atanh(z) - 1",
      ["hyp1f1(-1, b, z)"] = "1 - z/b",
      ["hyper([a, b], [b], z)"] = "(1 - z)^(-a)",
      ["polylog(4, 1)"] = "pi^4/90",
      ["partial(digamma(1/2), 1)"] = "pi^2/2",
      ["floor(pi)"] = "3",
      ["abs(3 - 4*I)"] = "5",
      ["lambertw(-2*exp(-2), -1)"] = "-2",
    } do
      assert.are.equal(ds.parse(expected), ds.parse(given))
    end
  end)

  it("is refused at a pole", function()
    for _, text in ipairs { "gamma(-2)", "digamma(0)", "bessely(1, 0)", "besselj(-1/3, 0)", "ei(0)", "ellipk(1)",
      "hyp1f1(a, -1, z)", "hyp2f1(1, 1, 2, 1)", "weierstrassp(0, a, b)", "heunb(q, a, 0, d, e, z)", "acoth(-1)" } do
      check.raises("value", ds.parse, text)
    end
    check.raises("lists", ds.parse, "meijerg([a, b], [c, d], z)")
  end)
end)

describe("a value", function()
  it("exists where inexact parameters differ by an integer", function()
    check.near("legendreq(2/7, 10^-20, 9999/10000)", "legendreq(2/7, 9999/10000)")
    check.near("8^(-1/3)*hyp2f1(1/3, -2/3, 2/3, 7/8)", "hyp2f1(1/3, 4/3, 2/3, -7)")
  end)

  it("is refused where the work would be unbounded", function()
    for _, text in ipairs { "polylog(2000, 3)", "hyp2f1(2000, 1999, 1/3, 1/2 + I)", "spheroidalps(2, 1, 500, 1/2)",
      "besselk(10^6, 1)", "mathieuc(10^6, 1, 1)", "legendreq(1/3, -4/3, 1/2)" } do
      assert.has_error(function() ds.number(text) end)
    end
  end)

  it("of the spheroidal functions has the stated normalisation", function()
    -- The square is even and nearly a polynomial, so Gauss's rule with six nodes is accurate.
    local norm = 0
    for node, weight in pairs { ["0.2386191861"] = 0.4679139346, ["0.6612093865"] = 0.3607615730,
      ["0.9324695142"] = 0.1713244924 } do
      norm = norm + 2 * weight * ds.number(("spheroidalps(2, 1, 1, %s)^2"):format(node))
    end
    assert.is_near(12 / 5, norm, 1e-4)
    check.near("6 - 4/7/10^6", "spheroidaleigenvalue(2, 1, 1/1000)", 1e-13)
  end)
end)

describe("the normal form", function()
  it("keeps the value of a function with shifted parameters", function()
    for _, text in ipairs(joined(BY_ORDER, { "gamma(a)", "digamma(a)" })) do
      for _, at in ipairs {
        { a = "23/7", b = "6/5", c = "9/11" },
        { a = "-19/7", b = "-9/5", c = "31/11" },
        { a = "4", b = "1/5", c = "-13/11" },
        { a = "4/3", b = "10/3", c = "13/3" },
        { a = "-7/3", b = "1/5", c = "-4/3" },
        { a = "3", b = "2", c = "4" },
      } do
        local f = ds.subs(text, at)
        assert_near(f:subs { z = "-3/5 + I/2" }, core.normal(f):subs { z = "-3/5 + I/2" }, 1e-13, tostring(f))
      end
    end
  end)

  it("does not step on to a pole", function()
    for _, text in ipairs { "legendreq(3, -3, 1/3)", "gegenbauer(-7/3, 5/3, 1/3)" } do
      check.near(text, core.normal(text))
    end
  end)

  local function residual(w, p, q)
    w = ds.parse(w)
    return w:diff("z", 2) + ds.parse(p) * w:diff "z" + ds.parse(q) * w
  end

  it("shows that each function solves its equation", function()
    for _, case in ipairs {
      { "besselj(n, z) + C*bessely(n, z) + besselj(-n, z)", "1/z", "1 - n^2/z^2" },
      { "besseli(2/3, z) + C*besselk(2/3, z)", "1/z", "-1 - 4/(9*z^2)" },
      { "besseli(1/(a + 2), z) + C*besselk(1/(a + 2), z)", "1/z", "-1 - 1/((a + 2)*z)^2" },
      { "besselk((a + 1)/(a + 2), z)", "1/z", "-1 - (a + 1)^2/((a + 2)*z)^2" },
      { "pcfd(b/sqrt(a) - 1, z)", "0", "b/sqrt(a) - 1/2 - z^2/4" },
      { "sphericalj(n, z) + C*sphericaly(n, z)", "2/z", "1 - n*(n + 1)/z^2" },
      { "ber(n, z) + I*bei(n, z) + C*(ker(n, z) + I*kei(n, z))", "1/z", "-I - n^2/z^2" },
      { "hyp1f1(a, b, z) + C*hyperu(a, b, z) + z^(1 - b)*hyp1f1(a - b + 1, 2 - b, z)", "b/z - 1", "-a/z" },
      { "hyp1f1(1, 1/3, z) + C*hyperu(1, 1/3, z)", "1/(3*z) - 1", "-1/z" },
      { "whitm(k, m, z) + C*whitw(k, m, z)", "0", "k/z - 1/4 + (1/4 - m^2)/z^2" },
      { "legendrep(n, m, z) + C*legendreq(n, m, z)", "2*z/(z^2 - 1)", "n*(n + 1)/(1 - z^2) - m^2/(1 - z^2)^2" },
      { "hyp2f1(a, b, c, z) + C*z^(1 - c)*hyp2f1(a - c + 1, b - c + 1, 2 - c, z)",
        "(c - (a + b + 1)*z)/(z - z^2)", "a*b/(z^2 - z)" },
      { "hyp2f1(1/2, 1/2, 1, z)", "(1 - 2*z)/(z - z^2)", "1/(4*z^2 - 4*z)" },
      { "hyp0f1(b, z)", "b/z", "-1/z" },
      { "hermite(n, z)", "-2*z", "2*n" },
      { "pcfd(n, z) + C*pcfd(n, -z)", "0", "n + 1/2 - z^2/4" },
      { "laguerre(n, a, z)", "(a + 1)/z - 1", "n/z" },
      { "gegenbauer(n, a, z)", "(2*a + 1)*z/(z^2 - 1)", "n*(n + 2*a)/(1 - z^2)" },
      { "jacobip(n, a, b, z)", "(b - a - (a + b + 2)*z)/(1 - z^2)", "n*(n + a + b + 1)/(1 - z^2)" },
      { "mathieuc(a, q, z) + C*mathieus(a, q, z)", "0", "a - 2*q*cos(2*z)" },
      { "jacobisn(z, m)", "0", "1 + m - 2*m*jacobisn(z, m)^2" },
    } do
      check.equivalent(0, residual(case[1], case[2], case[3]))
    end
    check.equivalent("z^(m - 1)", residual("lommels1(m, n, z)", "1/z", "1 - n^2/z^2"))
    check.equivalent("(z/2)^n*2/(z*sqrt(pi)*gamma(n + 1/2))", residual("struveh(n, z)", "1/z", "1 - n^2/z^2"))
  end)

  it("knows the contiguous relations", function()
    check.equivalent(0, "(b - a)*hyp1f1(a - 1, b, z) + (2*a - b + z)*hyp1f1(a, b, z) - a*hyp1f1(a + 1, b, z)")
    check.equivalent(0, "(b - a - 1)*hyperu(a, b - 1, z) + (1 - b - z)*hyperu(a, b, z) + z*hyperu(a, b + 1, z)")
    check.equivalent(0, "(b - a)*hyp2f1(a, b, c, z) + a*hyp2f1(a + 1, b, c, z) - b*hyp2f1(b + 1, a, c, z)")
    check.equivalent("a*z^(a - 1)*(1 - z)^(-b)", ds.diff("z^a*hyp2f1(b, a, a + 1, z)", "z"))
    check.equivalent("exp(z)/(3*z^(2/3))", ds.diff("z^(1/3)*hyp1f1(1/3, 4/3, z)", "z"))
  end)

  it("reduces Wronskians", function()
    for _, case in ipairs {
      { "airyai(z)", "airybi(z)", "1/pi" },
      { "besselj(n, z)", "bessely(n, z)", "2/(pi*z)" },
      { "besselj(a/b, z)", "bessely(a/b, z)", "2/(pi*z)" },
      { "besselj(3, z)", "bessely(3, z)", "2/(pi*z)" },
      { "besselj(n, z)", "besselj(-n, z)", "-2*sin(pi*n)/(pi*z)" },
      { "besseli(1/3, z)", "besseli(-1/3, z)", "-sqrt(3)/(pi*z)" },
      { "besseli(n, z)", "besselk(n, z)", "-1/z" },
      { "besseli(1/4, z)", "besselk(1/4, z)", "-1/z" },
      { "sphericalj(n, z)", "sphericaly(n, z)", "1/z^2" },
      { "hyp1f1(a, b, z)", "hyperu(a, b, z)", "-gamma(b)*exp(z)/(gamma(a)*z^b)" },
      { "whitm(k, m, z)", "whitw(k, m, z)", "-gamma(2*m + 1)/gamma(m - k + 1/2)" },
      { "legendrep(n, z)", "legendreq(n, z)", "1/(1 - z^2)" },
      { "legendrep(n, m, z)", "legendreq(n, m, z)", "gamma(n + m + 1)/(gamma(n - m + 1)*(1 - z^2))" },
    } do
      local u, v = ds.parse(case[1]), ds.parse(case[2])
      check.equivalent(case[3], u * v:diff "z" - u:diff "z" * v)
    end
  end)
end)

describe("a series", function()
  local function compare(f, point, order, z, tolerance)
    local terms = f:series("z", point, order)
    if terms then
      assert_near(1, (terms / f):subs { z = z }, tolerance, ("%s at %s"):format(tostring(f), point))
    end
    return terms and 1 or 0
  end

  local DEGENERATE = { "bessely(2, z)", "besselk(0, z)", "besselk(3, z)", "hyperu(1/3, 3, z)", "hyperu(1/3, -1, z)",
    "hyp2f1(1/3, 2/3, 3, z)", "hyp2f1(4/3, 7/3, 2/3, z)", "expint(3, z)", "gammainc(-1, z)", "polylog(3, z)",
    "legendrep(1/3, 2, z)", "legendreq(1/3, 1, z)", "partial(digamma(z), 2)", "kei(1, z)", "lambertw(z - exp(-1))",
    "lambertw(-z, -1)" }

  it("agrees with the values near 0, 1 and -1, from either side", function()
    local found = 0
    for _, text in ipairs(joined(UNARY, BY_ORDER, OTHERS, DEGENERATE)) do
      local f = ds.subs(text, GENERIC)
      for _, z in ipairs { "z", "-z", "1 + z", "1 - z", "z - 1" } do
        found = found + compare(f:subs { z = z }, 0, 4, "1/10000", 1e-7)
      end
    end
    assert.is_true(found > 575)
  end)

  it("agrees with the values far out, in each direction", function()
    local found = 0
    for _, text in ipairs(joined(UNARY, BY_ORDER, DEGENERATE)) do
      local f = ds.subs(text, GENERIC)
      for _, z in ipairs { "z", "-z", "I*z" } do
        found = found + compare(f:subs { z = z }, "inf", 5, "4001/10", 1e-4)
      end
    end
    assert.is_true(found > 220)
  end)
end)
