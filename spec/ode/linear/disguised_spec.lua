-- Each classical equation, behind a random change of variable and a factor, is found again.
local check = require "spec.support.check"
local disguise = require "spec.support.disguise"
local Random = require "spec.support.random"

-- Maps, with A for a random fraction.
local MOEBIUS = { "A*x + 1", "(x + 1)/(x + A + 7)", "A/x" }
local POWER = { "A*x^2", "A/x^3", "A*(x - 1)^2" }
local RATIONAL = { "x^2 + A", "x + A/x", "x^2*(x + A)", "(x^2 + 1)/(x - 1)^2" }
local TRANSCENDENTAL = { "A*exp(2*x)", "sin(x)^2", "tanh(x)", "A*sqrt(x + 1)", "A*log(x)", "A*x^k", "f(x)" }
local RATES = { "0", "A/x", "A*x", "A/(x + 2) + 1" }

local ANY_MAP = { MOEBIUS, POWER, RATIONAL, TRANSCENDENTAL }
local SMALL_MAPS = { { "x/4 + A/40", "1/(x + 3)" }, { "x^2/9" } }

-- The coefficients in z, the functions that may name the answer, and the kinds of map.
local BESSEL, GAUSS = "bessel airy spherical", "hyp2f1 legendre ellip"
local KUMMER = "hyp1f1 whit hyperu pcfd"
local CLASSICAL = {
  { "Airy", { "-z", "0", "1" }, BESSEL, ANY_MAP },
  { "Bessel", { "z^2 - n^2", "z", "z^2" }, BESSEL, ANY_MAP },
  { "Bessel of order zero", { "-z", "1", "z" }, BESSEL, ANY_MAP },
  { "Kummer", { "-1/5", "b - z", "z" }, KUMMER, ANY_MAP },
  { "Hermite", { "2/3", "-2*z", "1" }, KUMMER, ANY_MAP },
  { "Gauss", { "-1/35", "1/3 - 47/35*z", "z*(1 - z)" }, GAUSS, ANY_MAP },
  { "Legendre", { "n*(n + 1)", "-2*z", "1 - z^2" }, GAUSS, ANY_MAP },
  { "the elliptic integrals", { "-1/4", "1 - 2*z", "z*(1 - z)" }, GAUSS, ANY_MAP },
  { "Mathieu", { "2 - cos(2*z)", "0", "1" }, "mathieu", { { "A*x", "log(x)", "acos(x/4)" } } },
  { "Heun", { "z + 1", "z^2 + 1", "z*(z - 1)*(z - 3)" }, "heung", SMALL_MAPS },
  { "Heun, confluent", { "z + 2", "z^2 + 1/3", "z*(z - 1)" }, "heunc", SMALL_MAPS },
  { "0F2", { "-1", "2/21", "34/21*z", "z^2" }, "hyper", { MOEBIUS, POWER, TRANSCENDENTAL } },
  { "2F2", { "-1/15", "3/14 - 23/15*z", "z*(57/28 - z)", "z^2" }, "hyper", { MOEBIUS, POWER } },
  { "3F2", { "-1/30", "3/14 - 61/30*z", "z*(57/28 - 121/30*z)", "z^2*(1 - z)" }, "hyper", { { "x/9", "x^2/9" } } },
  { "constant coefficients", { "-1", "0", "0", "1" }, "exp cos", { MOEBIUS, RATIONAL, { "f(x)" } } },
}

local function drawn(random, texts)
  return (random:pick(texts):gsub("A", "(" .. tostring(random:fraction()) .. ")"))
end

local function assert_solved_in(names, operator)
  local equation = disguise.equation(operator)
  local answer = tostring((check.solves(equation, #operator - 1)))
  local is_named = false
  for name in names:gmatch "%S+" do is_named = is_named or answer:find(name, 1, true) end
  assert(is_named and not answer:find "integral", tostring(equation) .. " gave " .. answer)
end

describe("a disguised equation", function()
  for seed, row in ipairs(CLASSICAL) do
    local title, coefficients, names, kinds = row[1], row[2], row[3], row[4]
    it("of " .. title .. " is recognised", function()
      local random = Random.new(seed)
      for _ = 1, Random.scale do
        for _, maps in ipairs(kinds) do
          local map = drawn(random, maps)
          assert_solved_in(names, disguise.changed(disguise.operator(coefficients), map, drawn(random, RATES)))
        end
      end
    end)

    if kinds == ANY_MAP then
      it("of " .. title .. " is recognised behind a gauge transformation", function()
        local random = Random.new(100 + seed)
        for _ = 1, Random.scale do
          local changed = disguise.changed(disguise.operator(coefficients), drawn(random, MOEBIUS))
          assert_solved_in(names .. " " .. KUMMER, disguise.gauged(changed, drawn(random, { "A", "A*x" })))
        end
      end)
    end
  end

  it("of Gauss is recognised behind a square and a gauge that is not even", function()
    local gauss = disguise.operator { "-1/35", "1/3 - 47/35*z", "z*(1 - z)" }
    assert_solved_in(GAUSS, disguise.gauged(disguise.changed(gauss, "x^2"), 1))
  end)

  it("of Airy is recognised where all zeros of the map are hidden between two poles", function()
    assert_solved_in("airy", disguise.changed(disguise.operator { "-z", "0", "1" }, "x + 2/x"))
  end)

  it("of Gauss is recognised behind cubic and quartic maps with hidden points", function()
    local gauss = disguise.operator { "-a*(1/6 - a)", "2/3 - 7/6*z", "z*(1 - z)" }
    for _, map in ipairs { "x^2*(3 - 2*x)", "(4*x - 1)^3/(27*x)", "x*(x + 8)^3/(64*(x - 1)^3)" } do
      assert_solved_in(GAUSS, disguise.changed(gauss, map))
    end
  end)
end)
