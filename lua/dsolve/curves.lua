-- Sampling what is to be plotted.
local curves = {}

---A run of points, as { x1, y1, x2, y2, ... }.
---@alias dsolve.Stroke number[]
---@alias dsolve.Path fun(t: number): number, number

---@class dsolve.View
---@field left number
---@field right number
---@field bottom number
---@field top number

local FIRST_SAMPLES = 160
local MOST_HALVINGS = 9
local FLATNESS = 0.0008 -- of the view's size
local JUMP = 0.02

---@param value number
---@return boolean
local function is_finite(value) return value - value == 0 end

---Points at equal steps of the parameter, as lists of t, x and y.
---@param path dsolve.Path
---@param from number
---@param to number
---@return number[][]
function curves.survey(path, from, to)
  local points = {}
  for i = 0, FIRST_SAMPLES do
    local t = i == FIRST_SAMPLES and to or from + (to - from) * i / FIRST_SAMPLES
    points[i + 1] = { t, path(t) }
  end
  return points
end

---An interval that shows the finite values, less the few that shoot off towards a pole.
---@param values number[]
---@return number low
---@return number high
function curves.extent(values)
  local sorted = {}
  for _, value in ipairs(values) do sorted[#sorted + 1] = is_finite(value) and value or nil end
  if #sorted == 0 then return -1, 1 end
  table.sort(sorted)
  local few = math.floor(#sorted * 0.06)
  local low, high = sorted[1 + few], sorted[#sorted - few]
  local spread = high - low
  low = spread > 0 and low - sorted[1] > 3 * spread and low - spread / 2 or sorted[1]
  high = spread > 0 and sorted[#sorted] - high > 3 * spread and high + spread / 2 or sorted[#sorted]
  local margin = high - low > 1e-12 * math.abs(high) and (high - low) * 0.05 or math.max(1, math.abs(high))
  return low - margin, high + margin
end

---Halves each step until it is straight on the page. The pen lifts where there is no value, and at a jump.
---@param path dsolve.Path
---@param points number[][] from `survey`
---@param view dsolve.View
---@return dsolve.Stroke[]
function curves.trace(path, points, view)
  local width, height = view.right - view.left, view.top - view.bottom
  local strokes, stroke = {}, nil
  local function is_drawn(point)
    return math.abs(point[2] - view.left) < 4 * width and math.abs(point[3] - view.bottom) < 4 * height
  end
  local function distance(x, y) return math.sqrt((x / width) ^ 2 + (y / height) ^ 2) end
  local function draw(a, b)
    if not stroke then
      stroke = { a[2], a[3] }
      strokes[#strokes + 1] = stroke
    end
    stroke[#stroke + 1], stroke[#stroke + 2] = b[2], b[3]
  end
  local function refine(a, b, halvings)
    local both = is_drawn(a) and is_drawn(b)
    if halvings == MOST_HALVINGS or not (is_drawn(a) or is_drawn(b)) then
      if both and distance(b[2] - a[2], b[3] - a[3]) < JUMP then draw(a, b) else stroke = nil end
      return
    end
    local t = (a[1] + b[1]) / 2
    local middle = { t, path(t) }
    if both and distance(middle[2] - (a[2] + b[2]) / 2, middle[3] - (a[3] + b[3]) / 2) < FLATNESS then
      return draw(a, b)
    end
    refine(a, middle, halvings + 1)
    refine(middle, b, halvings + 1)
  end
  for i = 2, #points do refine(points[i - 1], points[i], 0) end
  return strokes
end

---Short segments of equal length on a grid, each along the direction that `direction` gives there.
---@param direction fun(x: number, y: number): number, number
---@param view dsolve.View
---@param aspect number the page's width over its height
---@return dsolve.Stroke[]
function curves.field(direction, view, aspect)
  local columns, rows = math.floor(16 * aspect), 16
  local width, height = (view.right - view.left) / columns, (view.top - view.bottom) / rows
  local strokes = {}
  for i = 1, columns do
    for j = 1, rows do
      local x, y = view.left + (i - 0.5) * width, view.bottom + (j - 0.5) * height
      local dx, dy = direction(x, y)
      local scale = 0.35 / math.sqrt((dx / width) ^ 2 + (dy / height) ^ 2)
      if is_finite(scale * dx) and is_finite(scale * dy) then
        strokes[#strokes + 1] = { x - scale * dx, y - scale * dy, x + scale * dx, y + scale * dy }
      end
    end
  end
  return strokes
end

return curves
