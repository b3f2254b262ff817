-- Assertions on the curves of a first-order answer, by arithmetic that the solver's own check does not use.
local assert = require "luassert"
local ds = require "dsolve"
local check = require "spec.support.check"

local curves = {}

-- Solves by the named method, and returns the first general branch and all the solutions.
function curves.by(method, equation)
  local first, all = check.solves(equation, 1, { method = method })
  assert.are.equal(method, first.method)
  return first, all
end

-- `quantity`, in x and y, has one value at two places on an explicit solution.
function curves.conserves(quantity, solution, values)
  assert.are.equal("explicit", solution.kind)
  local along = ds.parse(quantity):subs { y = solution:expr() }:subs(values or { C1 = 7 })
  check.near(along:subs { x = 0.6 }, along:subs { x = 0.9 }, 1e-9)
end

-- A parametric solution meets `equation`, written in x, y and p = y'.
function curves.traces(equation, solution)
  assert.are.equal("parametric", solution.kind)
  local t = solution.parameter
  local x = ds.parse(tostring(solution.equations[1]):match "^x = (.*)")
  local y = ds.parse(tostring(solution.equations[2]):match "^y%(x%) = (.*)"):subs { x = x }
  local residual = ds.parse(equation):subs { x = x, y = y, p = y:diff(t) / x:diff(t) }
  check.near(0, residual:subs { C1 = 1.25, [t] = 2.5 }, 1e-9)
end

-- The singular solutions are just these explicit ones, in any order.
function curves.singular(expected, solutions)
  local found = {}
  for _, solution in ipairs(solutions) do
    if solution.singular then found[#found + 1] = tostring(solution:expr():expand()) end
  end
  local wanted = {}
  for i, value in ipairs(expected) do wanted[i] = tostring(ds.expand(value)) end
  table.sort(found)
  table.sort(wanted)
  assert.are.same(wanted, found)
end

return curves
