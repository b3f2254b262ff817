-- Helpers for the specs of systems. Equations are text joined by semicolons, in the variable t.
local assert = require "luassert"
local check = require "spec.support.check"
local ds = require "dsolve"

local support = {}

local function split(text, pattern)
  local items = {}
  for item in text:gmatch(pattern) do items[#items + 1] = item end
  return items
end

function support.dsolve(equations, unknowns, options)
  return ds.dsolve(split(equations, "[^;]+"), split(unknowns or "x y", "%S+"), "t", options)
end

-- The first solution, which must come from this method and have so many constants.
function support.solves(method, constants, equations, unknowns)
  local solution = check.solves(split(equations, "[^;]+"), constants, nil, split(unknowns or "x y", "%S+"), "t")
  assert.are.equal(method, solution.method)
  return solution
end

-- The solution has these values, by unknown.
function support.gives(values, equations, unknowns)
  local solutions, message = support.dsolve(equations, unknowns)
  assert(solutions, message)
  for name, value in pairs(values) do check.equivalent(ds.parse(value), solutions[1]:expr(name)) end
end

return support
