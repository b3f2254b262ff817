-- Large and symbolic linear systems with initial conditions, for the benchmark.

---@class bench.System
---@field name string
---@field equations string[]
---@field unknowns string[]
---@field variable string

---@param name string
---@param count integer
---@param describe fun(i: integer): string[] the equation and the conditions for unknown number i
---@return bench.System
local function system(name, count, describe)
  local equations, unknowns = {}, {}
  for i = 1, count do
    unknowns[i] = "x" .. i
    for _, text in ipairs(describe(i)) do equations[#equations + 1] = text end
  end
  return { name = name, equations = equations, unknowns = unknowns, variable = "t" }
end

---Species i decays into the next at the rate i + 1/2 for even i, and i for odd i.
---@param count integer
---@return bench.System
local function decay_chain(count)
  local function rate(i) return i % 2 == 0 and ("%d/2"):format(2 * i + 1) or tostring(i) end
  return system("decay chain of " .. count, count, function(i)
    local inflow = i > 1 and ("%s*x%d"):format(rate(i - 1), i - 1) or "0"
    return { ("x%d' = %s - %s*x%d"):format(i, inflow, rate(i), i), ("x%d(0) = %d"):format(i, i == 1 and 1 or 0) }
  end)
end

---Equal masses between two walls, with the first displaced.
---@param count integer
---@return bench.System
local function springs(count)
  local function position(i) return i >= 1 and i <= count and "x" .. i or "0" end
  return system(count .. " masses on springs", count, function(i)
    return {
      ("m*x%d'' = k*(%s - 2*x%d + %s)"):format(i, position(i - 1), i, position(i + 1)),
      ("x%d(0) = %d"):format(i, i == 1 and 1 or 0),
      ("x%d'(0) = 0"):format(i),
    }
  end)
end

---@param count integer
---@return bench.System
local function dense(count)
  local state = 1
  return system(("dense %d by %d"):format(count, count), count, function(i)
    local terms = {}
    for j = 1, count do
      state = state * 48271 % 2147483647
      terms[j] = ("(%d)*x%d"):format((state % 9 + 1) * (state % 2 == 0 and 1 or -1), j)
    end
    return { ("x%d' = %s"):format(i, table.concat(terms, " + ")), ("x%d(0) = %d"):format(i, i) }
  end)
end

---@type bench.System[]
return {
  decay_chain(30),
  springs(10),
  dense(8),
  {
    name = "symbolic 2 by 2",
    equations = { "x' = a*x + b*y + p", "y' = c*x + d*y + q", "x(0) = x0", "y(0) = y0" },
    unknowns = { "x", "y" },
    variable = "t",
  },
  decay_chain(100),
  decay_chain(300),
}
