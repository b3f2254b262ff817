-- A seeded generator that gives the same stream under every Lua, and random expressions from it.
local ds = require "dsolve"

local Random = {}
Random.__index = Random

-- DSOLVE_SCALE=20 makes every property spec run twenty times as many cases.
Random.scale = tonumber(os.getenv "DSOLVE_SCALE") or 1

function Random.new(seed)
  return setmetatable({ state = seed * 7919 % 2147483646 + 1 }, Random)
end

function Random:float(low, high)
  self.state = self.state * 48271 % 2147483647
  return low + (high - low) * self.state / 2147483647
end

function Random:integer(low, high)
  return math.floor(self:float(low, high + 1))
end

function Random:pick(list)
  return list[self:integer(1, #list)]
end

function Random:shuffled(list)
  local copy = {}
  for i, item in ipairs(list) do table.insert(copy, self:integer(1, i), item) end
  return copy
end

-- A nonzero fraction.
function Random:fraction()
  return ds.parse(self:pick { -1, 1, 1 } * self:integer(1, 5)) / self:pick { 1, 1, 1, 2, 3 }
end

local FUNCTIONS = { "exp", "log", "sin", "cos", "tan", "sinh", "tanh", "atan", "sqrt" }

local function build(random, depth, leaves, functions)
  if depth == 0 then
    return random:integer(1, 4) == 1 and random:fraction() or ds.parse(random:pick(leaves))
  end
  local left = build(random, depth - 1, leaves, functions)
  local choice = random:integer(1, 9)
  if choice <= 2 then return ds[random:pick(functions)](left) end
  if choice == 3 then return left ^ random:pick { 2, 3, -1, -2, 1 / 2, -1 / 2, 1 / 3, 3 / 2, leaves[#leaves] } end
  local right = build(random, random:integer(0, depth - 1), leaves, functions)
  return choice <= 5 and left + right or choice == 6 and left - right or choice <= 8 and left * right or left / right
end

-- An expression in the leaves (text), drawn again if it happens to be undefined.
function Random:expression(depth, leaves, functions)
  while true do
    local defined, e = pcall(build, self, depth, leaves or { "x", "x", "y", "a" }, functions or FUNCTIONS)
    if defined then return e end
    assert(e:find "division by zero" or e:find "no finite value" or e:find "pole", e)
  end
end

return Random
