-- Assertions that the specs share.
local assert = require "luassert"
local ds = require "dsolve"

local check = {}

function check.prints(expected, e)
  assert.are.equal(expected, tostring(e))
end

-- The distance between two constant expressions, relative to their size where that is above one.
function check.distance(a, b)
  local ar, ai = ds.number(a)
  local br, bi = ds.number(b)
  ai, bi = ai or 0, bi or 0
  return math.sqrt(((ar - br) ^ 2 + (ai - bi) ^ 2) / math.max(1, ar ^ 2 + ai ^ 2))
end

function check.near(expected, actual, tolerance)
  local distance = check.distance(expected, actual)
  assert(distance <= (tolerance or 1e-12), ("%s is not near %s"):format(tostring(actual), tostring(expected)))
end

-- The two have the same normal form.
function check.equivalent(expected, actual)
  local difference = require("dsolve.core").normal(ds.parse(actual) - expected)
  assert(difference == ds.parse(0), ("%s is not %s"):format(tostring(actual), tostring(expected)))
end

function check.raises(fragment, action, ...)
  local succeeded, message = pcall(action, ...)
  assert(not succeeded, "expected an error with: " .. fragment)
  assert(tostring(message):find(fragment, 1, true), ("expected %q in %q"):format(fragment, tostring(message)))
end

-- Solves, and asserts that the first solution is a general one with so many constants.
function check.solves(equations, constants, options, unknowns, variable)
  local solutions, message = ds.dsolve(equations, unknowns or "y", variable or "x", options)
  local text = tostring(ds.parse(equations))
  assert(solutions, text .. ": " .. tostring(message))
  assert(not solutions[1].singular and #solutions[1].constants == constants, text .. " gave " .. tostring(solutions[1]))
  return solutions[1], solutions
end

return check
