-- Linear equations in disguise. An operator is a list of coefficients, from that of y itself.
local ds = require "dsolve"

local disguise = {}

local x, y = ds.parse "x", ds.functions "y"

-- Coefficients as text in z.
function disguise.operator(texts)
  local operator = {}
  for k, text in ipairs(texts) do operator[k] = ds.parse(text) end
  return operator
end

-- The operator for y = exp(integral rate) w(map), where w(z) solves the given one.
function disguise.changed(operator, map, rate)
  map, rate = ds.parse(map), ds.parse(rate or 0)
  local slope, zero = map:diff(x), ds.parse(0)
  local derivative, sum = { ds.parse(1) }, {}
  for k, coefficient in ipairs(operator) do
    local following = { zero }
    for j, b in ipairs(derivative) do
      sum[j] = (sum[j] or zero) + coefficient:subs { z = map } * b
      following[j] = k < #operator and (following[j] + (b:diff(x) - rate * b) / slope):together() or zero
      following[j + 1] = b / slope
    end
    derivative = following
  end
  for j = 1, #sum do sum[j] = (sum[j] / sum[#sum]):together() end
  return sum
end

-- The operator for w' + shift*w, where w(x) solves the given monic one of order two.
function disguise.gauged(operator, shift)
  local q, p = operator[1], operator[2]
  local function derivative(v)
    return { (v[1]:diff(x) - q * v[2]):together(), (v[1] + v[2]:diff(x) - p * v[2]):together() }
  end
  local function cross(u, v) return u[1] * v[2] - u[2] * v[1] end
  local value = { ds.parse(shift), ds.parse(1) }
  local first = derivative(value)
  local second = derivative(first)
  local wronskian = cross(value, first)
  return { (cross(first, second) / wronskian):together(), (cross(second, value) / wronskian):together(), ds.parse(1) }
end

function disguise.equation(operator)
  local sum = ds.parse(0)
  for k, coefficient in ipairs(operator) do sum = sum + coefficient * ds.D(y(x), x, k - 1) end
  return sum
end

return disguise
