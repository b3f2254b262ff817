-- Initial value problems against numerical integration, on both sides of the initial point.
local Random = require "spec.support.random"
local ds = require "dsolve"
local integrate = require "spec.support.integrator"

-- The highest derivative in terms of x, y and p = y', with parameters a, b and c. Or the rates of y and p.
local FAMILIES = {
  { 1, "a*y + b" },
  { 1, "a*y + b*x + c*exp(x)" },
  { 1, "a*y + b*cos(c*x)" },
  { 1, "a*x*y + b" },
  { 1, "a*y/x + b*x" },
  { 1, "a/(x - b)" },
  { 1, "(x + a)/(x^2 + b)" },
  { 1, "1/(2*a^2 + 4 + a*cos(b*x))" },
  { 1, "y*tan(x) + a" },
  { 1, "y*(a - b*y)" },
  { 1, "a + b*y^2" },
  { 1, "a*y^2 + b*y + c" },
  { 1, "a*y^3 + b*y" },
  { 1, "(a*x + b)/y" },
  { 1, "a*x*y^2" },
  { 1, "a*exp(-y)*(x + b)" },
  { 1, "a*sin(y)" },
  { 1, "a*cos(y)^2" },
  { 1, "a*y*log(y^2)" },
  { 1, "a*sqrt(1 + y^2)" },
  { 1, "a*sqrt(y + 4)" },
  { 1, "(y + a*x)^2" },
  { 1, "y/x + a*(y/x)^2" },
  { 1, "a*y/(1 + y)" },
  { 1, "a*x + b*y^2" },
  { 1, "a*x^2 + b*y^2" },
  { 1, "a + sin(x + y)" },
  { 1, "a + b*cos(y)" },
  { 1, "a*(y - b)^2*(y - c)" },
  { 1, "y/x + a*sqrt(x^2 + y^2)/x" },
  { 1, "a*x^2*y + b" },
  { 1, "a*y + heaviside(x - b)" },
  { 1, "a*y + abs(x - b)" },
  { 1, "a*y*sign(x - b) + c" },
  { 1, "a - y*abs(y)" },
  { 2, "a*p + b*y + c" },
  { 2, "-a^2*y + b*sin(c*x)" },
  { 2, "a*p + b*y + heaviside(x - c)" },
  { 2, "a*p/x + b*y/x^2" },
  { 2, "(a*x + b)*y" },
  { 2, "a*x^2*y" },
  { 2, "-p/x + a*y" },
  { 2, "a + b*p^2" },
  { 2, "a*p^2/y" },
  { 2, "a/y^3" },
  { 2, "a*sin(y)" },
  { 2, "a*y + b*y^3" },
  { "system", "a*y + b*p", "c*y - p + x" },
  { "system", "a*y^2", "y*p + b*y" },
}

local VALUES = { 0, 1, -1, 2, -2, 1 / 2, -1 / 2, 3 / 2, -3, 3 }

local function pose(family, values, x0, state)
  local y, p, x = ds.symbols "y p x"
  local rates = ds.parse(family[1] == 2 and { "p", family[2] } or { family[2], family[3] }):subs(values)
  local second = family[1] == 2 and ds.D(y(x), x) or p(x)
  local right = ds.subs(family[2], values):subs { y = y(x), p = second }
  local equations = { ds.Eq(ds.D(y(x), x, family[1] == 2 and 2 or 1), right), ds.Eq(y(x0), state[1]) }
  if state[2] then equations[3] = ds.Eq(second:subs { x = x0 }, state[2]) end
  if family[3] then equations[4] = ds.Eq(ds.D(p(x), x), ds.subs(family[3], values):subs { y = y(x), p = p(x) }) end
  local compiled, divides_by_y = rates:compile { args = { x, y, p } }, family[2]:find "/y"
  return equations, function(t, s)
    -- A solution that touches the singular line y = 0 ends there.
    return divides_by_y and s[1] / state[1] < 0.05 and { 0 / 0, 0 / 0 } or { compiled(t, s[1], s[2] or 0) }
  end
end

-- How many points were compared. A problem that is singular at its start has none.
local function compare(family, random)
  local values = { a = random:pick(VALUES), b = random:pick(VALUES), c = random:pick(VALUES) }
  local x0, state = random:pick(VALUES), { random:pick(VALUES), family[1] ~= 1 and random:pick(VALUES) or nil }
  local equations, rates = pose(family, values, x0, state)
  if not (integrate(rates, x0, state, x0 + 0.01) and integrate(rates, x0, state, x0 - 0.01)) then return 0 end
  for _, e in ipairs(rates(x0, state)) do
    if not pcall(ds.subs, ds.subs(family[2], values), { x = x0, y = state[1] }) or e ~= e then return 0 end
  end
  local problem = tostring(ds.parse(equations))
  local solutions, message = ds.dsolve(equations, family[3] and { "y", "p" } or "y", "x")
  assert(solutions, problem .. ": " .. tostring(message))
  local solution, compared = solutions[1]:compile(), 0
  for _, direction in ipairs { 1, -1 } do
    local x, now = x0, state
    for _, distance in ipairs { 0.13, 0.61, 1.37, 2.71 } do
      local to = x0 + direction * distance
      -- A singular point of the equation ends the interval, though the integrator may step over it.
      now = now and not (family[2]:find "/x" and to * x0 <= 0) and integrate(rates, x, now, to)
      if not now then break end
      x, compared = to, compared + 1
      assert(math.abs(solution(x) - now[1]) <= 2e-5 * (1 + math.abs(now[1])),
        ("%s gave %s, which is %s at %s, not %s"):format(problem, tostring(solutions[1]), solution(x), x, now[1]))
    end
  end
  return compared
end

describe("an initial value problem agrees with numerical integration for", function()
  for seed, family in ipairs(FAMILIES) do
    it(table.concat(family, ": "), function()
      local random, compared = Random.new(seed), 0
      for _ = 1, 6 * Random.scale do compared = compared + compare(family, random) end
      assert(compared >= 8, "only " .. compared .. " points were compared")
    end)
  end
end)
