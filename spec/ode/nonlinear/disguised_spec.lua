-- Solvable equations under random point transformations. Each answer is checked against the equation by ds.check.
local Random = require "spec.support.random"
local check = require "spec.support.check"
local ds = require "dsolve"

local x, y, p, q = ds.symbols "x y p q"

-- U'' in terms of X, U and P = U'.
local SOLVABLE = {
  linear = { "0", "-U", "P + X" },
  ["autonomous with an energy"] = { "U^2", "1/U^3", "exp(U)" },
  ["with two symmetries"] = { "P^4", "U*P", "P^2/U + P^3*U" },
}

-- X and U in terms of x and y.
local CHANGES = {
  { "x", "y + a*x^2" },
  { "x", "y*exp(a*x)" },
  { "x^2", "a*x*y" },
  { "1/x", "y/x + a" },
  { "log(x)", "y^2 + a*x" },
  { "x", "(y + a)/(y + x)" },
  { "y", "x + a*y^2" },
  { "x + a*y", "y + b" },
  { "x*y", "y + a" },
  { "x + a*y^2", "y" },
}

local function total(e) return e:diff(x) + p * e:diff(y) + q * e:diff(p) end

local function disguised(right, change, values)
  local X, U = ds.subs(change[1], values), ds.subs(change[2], values)
  local P = total(U) / total(X)
  local residual = (total(P) / total(X) - ds.subs(right, { X = X, U = U, P = P })):together()
  return residual:subs { y = y(x), p = ds.D(y(x), x), q = ds.D(y(x), x, 2) }
end

describe("under a point transformation, an equation stays solvable that is", function()
  for kind, rights in pairs(SOLVABLE) do
    it(kind, function()
      local random = Random.new(#kind)
      for _ = 1, Random.scale do
        for _, change in ipairs(CHANGES) do
          local equation = disguised(random:pick(rights), change, { a = random:fraction(), b = random:fraction() })
          assert(ds.check(check.solves(equation, 2), equation), tostring(equation))
        end
      end
    end)
  end
end)
