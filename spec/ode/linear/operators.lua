-- Differential operators in x for building test equations. An operator is its left side, an expression in y(x).
local ds = require "dsolve"
local core = require "dsolve.core"

local x = ds.symbols "x"
local y = ds.functions "y"

local operators = {}

local function coefficient(a, k, order)
  local values = {}
  for j = 0, order do values[ds.D(y(x), x, j)] = j == k and 1 or 0 end
  return core.normal(a:subs(values))
end

local function with_coefficients(a, order)
  local sum = ds.parse(0)
  for k = 0, order do sum = sum + coefficient(a, k, order) * ds.D(y(x), x, k) end
  return sum
end

-- The operator applied to an expression.
function operators.apply(a, order, e)
  local values = {}
  for k = 0, order do values[ds.D(y(x), x, k)] = ds.D(e, x, k) end
  return a:subs(values)
end

-- The product, from the left, of factors given as { operator, order }.
function operators.product(factors)
  local result, order = y(x), 0
  for i = #factors, 1, -1 do
    order = order + factors[i][2]
    result = with_coefficients(operators.apply(ds.parse(factors[i][1]), factors[i][2], result), order)
  end
  return result, order
end

-- Extends an operator (the identity by default) by solutions whose logarithmic derivatives are rational.
function operators.annihilator(solutions, a, order)
  a, order = ds.parse(a or y(x)), order or 0
  for _, solution in ipairs(solutions) do
    local image = operators.apply(a, order, ds.parse(solution))
    local rate = core.normal(ds.D(image, x) / image)
    a, order = operators.product { { ds.D(y(x), x) - rate * y(x), 1 }, { a, order } }
  end
  return a, order
end

-- The operator for y(x) = factor*u(map), where u'' = r(x)*u.
function operators.disguised(r, map, factor)
  map = ds.parse(map)
  local slope = ds.D(map, x)
  local u = y(x) / ds.parse(factor)
  return with_coefficients(ds.D(ds.D(u, x) / slope, x) / slope - ds.parse(r):subs { x = map } * u, 2) * factor
end

-- The operator for the products of the solutions of u'' = a*u and v'' = b*v, where a and b differ.
function operators.symmetric_product(a, b)
  local sum, difference = ds.parse(a) + b, ds.parse(a) - b
  local inner = ds.D(y(x), x, 3) - 2 * sum * ds.D(y(x), x) - ds.D(sum, x) * y(x)
  return with_coefficients(ds.D(inner / difference, x) + difference * y(x), 4)
end

-- A random function whose logarithmic derivative is rational.
function operators.hyperexponential(random, parameter)
  local point = random:integer(-2, 2)
  local power = random:pick { 0, 1, -1, random:fraction(), parameter or 2 }
  local argument = random:pick { 0 * x, random:fraction() * x, x ^ 2, 1 / (x - point), (parameter or 1) * x }
  return random:pick { 1, x + 3, x ^ 2 + 1 } * (x - point) ^ power * ds.exp(argument)
end

return operators
