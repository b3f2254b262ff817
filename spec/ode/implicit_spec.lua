local Random = require "spec.support.random"
local ds = require "dsolve"

-- The general solutions as text.
local function general(equation)
  local texts = {}
  for _, solution in ipairs(assert(ds.dsolve(equation, "y", "x"))) do
    if not solution.singular then texts[#texts + 1] = (tostring(solution):gsub("y%(x%)", "y")) end
  end
  return table.concat(texts, " | ")
end

local function answers(rows)
  for _, row in ipairs(rows) do
    it(row[1], function() assert.are.equal(row[2], general(row[1])) end)
  end
end

describe("a first integral becomes explicit", function()
  answers {
    { "y*y' = x", "y = sqrt(C1 + x^2) | y = -sqrt(C1 + x^2)" },
    { "y^2*y' = x", "y = (C1 + 3*x^2/2)^(1/3)" },
    { "y' = y^3", "y = 1/sqrt(C1 - 2*x) | y = -1/sqrt(C1 - 2*x)" },
    { "y = x*y' + sqrt(y')", "y = C1 + C1^2*x" },
    { "y' = exp(x - y)", "y = log(C1 + exp(x))" },
    { "y' = 1 + y^2", "y = tan(C1 + x)" },
    { "x*y' = y*log(y)", "y = exp(C1*x)" },
    { "(1 + y)*y' = y", "y = lambertw(C1*exp(x))" },
    { "sqrt(1 - x^2)*y' = sqrt(1 - y^2)", "y = sin(C1 + asin(x))" },
  }

  it("without losing the solutions outside the range of tanh", function()
    local family = ds.dsolve("y' = 1 - y^2")[1]
    for _, start in ipairs { 1 / 2, 3 } do
      local constant = ds.solve(family:expr():subs { x = 0 } - start, "C1")[1]
      assert.is_nil(select(2, ds.subs("C1", constant):number()))
    end
  end)
end)

describe("a first integral stays implicit", function()
  answers {
    { "(3*y^2 + 1)*y' = 2*x", "y^3 + y = C1 + x^2" },
    { "(x - y)*y' = x + y", "2*atan(y/x) - log(x^2 + y^2) = C1" },
  }

  it("where a radical's sign would choose the branch of W", function()
    assert.are.equal("implicit", ds.dsolve("y' = 2*sqrt(y) + 4")[1].kind)
  end)
end)

describe("a random first integral", function()
  it("gives an answer that the check accepts", function()
    local random = Random.new(2)
    for _ = 1, 30 * Random.scale do
      local f = random:expression(2, { "x", "y", "y" }) + random:expression(1, { "x", "y" })
      local is_smooth, slope = pcall(f.diff, f, "y")
      if is_smooth and slope:simplify() ~= ds.parse(0) then
        assert(ds.dsolve(f:diff "x" + slope * "y'", "y", "x"), tostring(f))
      end
    end
  end)
end)
