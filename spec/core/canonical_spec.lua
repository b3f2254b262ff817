local Random = require "spec.support.random"
local check = require "spec.support.check"
local ds = require "dsolve"

describe("the canonical form", function()
  for _, case in ipairs {
    { "x + x + y - x", "x + y" },
    { "2*(x + 1)", "2*x + 2" },
    { "(2*x + 2)*y", "2*y*(x + 1)" },
    { "c + b*x + x^2*a", "a*x^2 + b*x + c" },
    { "x^a*x/x^b", "x^(a - b + 1)" },
    { "exp(x)*exp(-x)", "1" },
    { "exp(2*log(x) + x)", "x^2*exp(x)" },
    { "sqrt(8)*sqrt(3)", "2*sqrt(6)" },
    { "1/sqrt(2)", "sqrt(2)/2" },
    { "sqrt(-4)", "2*I" },
    { "I^3", "-I" },
    { "exp(I*pi)", "-1" },
    { "sqrt(x^2)", "sqrt(x^2)" },
    { "sqrt(x)^2", "x" },
    { "(1 - x)*sqrt(1 - x)", "(1 - x)^(3/2)" },
    { "sin(-x)*cos(x + pi)", "cos(x)*sin(x)" },
    { "cos(5*pi/6)", "-sqrt(3)/2" },
    { "2^100", "1267650600228229401496703205376" },
  } do
    it("of " .. case[1] .. " is " .. case[2], function() check.prints(case[2], ds.parse(case[1])) end)
  end

  local function fold(random, items, combine)
    items = random:shuffled(items)
    while #items > 1 do
      local i = random:integer(1, #items - 1)
      items[i] = combine(items[i], table.remove(items, i + 1))
    end
    return items[1]
  end

  for name, combine in pairs { sum = function(a, b) return a + b end, product = function(a, b) return a * b end } do
    it("of a " .. name .. " does not depend on the order of construction", function()
      local random = Random.new(1)
      for _ = 1, 300 * Random.scale do
        local items = {}
        for i = 1, 5 do items[i] = random:expression(random:integer(0, 2)) end
        items[6] = items[1]
        local first, second = fold(random, items, combine), fold(random, items, combine)
        assert(first == second, ("%s: %s or %s"):format(tostring(ds.parse(items)), tostring(first), tostring(second)))
      end
    end)
  end

  it("prints as text that parses back to it", function()
    local random = Random.new(2)
    local leaves = { "x", "y", "I", "pi", "e", "C1", "f'(x)", "partial(h(x, y), 1, 2)", "integral(g(t), t, x)", "a" }
    for _ = 1, 1000 * Random.scale do
      local e = random:expression(4, leaves)
      assert(e == ds.parse(tostring(e)), tostring(e))
    end
  end)
end)
