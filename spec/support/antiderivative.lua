-- Assertions about antiderivatives.
local assert = require "luassert"
local check = require "spec.support.check"
local ds = require "dsolve"

local antiderivative = {}

local PARAMETERS = {
  { a = "13/11", b = "3/7", c = "5/3", m = "2/5", n = "9/7" },
  { a = "-6/7", b = "9/5", c = "-2/3", m = "-7/5", n = "3/11" },
}
local REAL_PLACES = { "7/10", "-13/10", "23/10", "-41/10" }

local function at(e, x, parameters)
  return e:subs(parameters or PARAMETERS[1]):subs { x = x }
end

function antiderivative.is_closed(e)
  return not tostring(e):find("integral(", 1, true)
end

function antiderivative.closed(integrand)
  local result = assert(ds.integrate(integrand, "x"))
  assert(antiderivative.is_closed(result), tostring(integrand) .. " gave " .. tostring(result))
  return result
end

-- Whether the derivative of `result` is the integrand, at those of the places where both have a value.
function antiderivative.agrees(result, integrand, places)
  local slope, compared = result:diff "x", 0
  for _, parameters in ipairs(PARAMETERS) do
    for _, x in ipairs(places) do
      local defined, distance = pcall(function()
        return check.distance(at(ds.parse(integrand), x, parameters), at(slope, x, parameters))
      end)
      if defined and distance > 1e-10 then return false end
      if defined then compared = compared + 1 end
    end
  end
  return compared > 0
end

-- Each integrand has a closed form that is right for both signs of x and of the parameters.
function antiderivative.exists(integrands)
  for _, integrand in ipairs(integrands) do
    local result = antiderivative.closed(integrand)
    assert(antiderivative.agrees(result, integrand, REAL_PLACES), integrand .. " gave " .. tostring(result))
  end
end

-- The antiderivative is real at both ends, and its rise between them is what quadrature gives.
function antiderivative.is_continuous(integrand, from, to)
  local result = antiderivative.closed(integrand)
  local area = ds.parse(("integral(%s, x, %s, %s)"):format(integrand, from, to)):subs(PARAMETERS[1])
  for _, x in ipairs { from, to } do
    assert.is_nil(select(2, at(result, x):number()), tostring(result) .. " is not real at " .. x)
  end
  check.near(area, at(result, to) - at(result, from), 1e-9)
end

return antiderivative
