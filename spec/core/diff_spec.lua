local Random = require "spec.support.random"
local check = require "spec.support.check"
local ds = require "dsolve"

describe("the derivative", function()
  for _, case in ipairs {
    { "f(x^2 + y(x))", "(2*x + y'(x))*f'(x^2 + y(x))" },
    { "h(x, x^2)", "partial(h(x, x^2), 1, 0) + 2*x*h'(x, x^2)" },
    { "x^x", "x^x*(log(x) + 1)" },
    { "integral(f(x), x)", "f(x)" },
    { "integral(f(t), t, x^2)", "2*x*f(x^2)" },
    { "integral(x*f(t), t, x, 1)", "integral(f(t), t, x, 1) - x*f(x)" },
    { "rootsum(r^3 + r + 1, r, log(x - r))", "(3*x^2 + 1)/(x^3 + x + 1)" },
    { "rootof(r^5 + r - x, r, 1)", "1/(5*rootof(r^5 + r - x, r, 1)^4 + 1)" },
  } do
    it("of " .. case[1], function() check.equivalent(case[2], ds.diff(case[1], "x")) end)
  end

  it("agrees with a difference quotient", function()
    local random, compared, h = Random.new(3), 0, ds.parse "10^-30"
    for _ = 1, 150 * Random.scale do
      local e = random:expression(3, { "x", "x", "7/5" })
      local at = (random:integer(-150, 150) + ds.I * random:integer(1, 90)) / 101
      local is_defined, quotient = pcall(function()
        return (e:subs { x = at + h } - e:subs { x = at - h }) / (2 * h)
      end)
      if is_defined and math.abs(quotient:number()) < 1e30 then
        check.near(quotient, e:diff("x"):subs { x = at })
        compared = compared + 1
      end
    end
    assert(compared > 140 * Random.scale)
  end)
end)
