-- Drawing a figure as SVG.
local svg = {}

---@class dsolve.Figure
---@field width number
---@field height number
---@field view dsolve.View
---@field series { label: string?, strokes: dsolve.Stroke[] }[]
---@field field? dsolve.Stroke[]
---@field has_arrows? boolean
---@field title? string
---@field xlabel? string
---@field ylabel? string

-- Okabe and Ito's palette, which colour-blind readers can tell apart.
local COLOURS = { "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000" }
local DASHES = { "none", "7 4", "2 3" }
local ENTITIES = { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;", ['"'] = "&quot;", ["'"] = "&apos;" }
local LONGEST_LABEL = 40
local LETTER_WIDTH = 7

---@param text string
---@return string
local function escape(text)
  return (text:gsub("[&<>\"']", ENTITIES):gsub("[%z\1-\31]", " "))
end

---@param format string
---@param value number
---@return string
local function decimal(format, value)
  return (format:format(value):gsub("[^%de+-]+", ".")) -- whatever the locale's decimal mark is
end

---Fills each %s with a number to a tenth of a pixel, or with text as it is.
---@param template string
---@param ... number|string
---@return string
local function element(template, ...)
  local items, i = { ... }, 0
  return (template:gsub("%%s", function()
    i = i + 1
    return type(items[i]) == "number" and decimal("%.1f", items[i]) or items[i]
  end))
end

---Round values between the two, at a step of 1, 2 or 5 times a power of ten.
---@param low number
---@param high number
---@param most number
---@return { value: number, text: string }[]
local function ticks(low, high, most)
  local step = 10 ^ math.floor(math.log((high - low) / most) / math.log(10))
  for _, factor in ipairs { 2, 2.5, 2 } do
    if (high - low) / step > most then step = step * factor end
  end
  local found = {}
  for k = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) do
    found[#found + 1] = { value = k * step, text = k == 0 and "0" or decimal("%.12g", k * step) }
  end
  return found
end

---The plotting area on the page, and the map to it.
---@class dsolve.Frame: dsolve.View
---@field x fun(value: number): number
---@field y fun(value: number): number

---@param figure dsolve.Figure
---@return dsolve.Frame
local function frame_of(figure)
  local legend = 0
  for _, series in ipairs(figure.series) do
    legend = math.max(legend, series.label and 44 + LETTER_WIDTH * math.min(#series.label, LONGEST_LABEL) or 0)
  end
  local view = figure.view
  local frame = { left = 68, top = figure.title and 40 or 16, bottom = figure.height - 48 }
  frame.right = figure.width - 18 - math.min(legend, figure.width / 2)
  function frame.x(value)
    return frame.left + (value - view.left) / (view.right - view.left) * (frame.right - frame.left)
  end
  function frame.y(value)
    return frame.bottom - (value - view.bottom) / (view.top - view.bottom) * (frame.bottom - frame.top)
  end
  return frame
end

local LINE = '<line x1="%s" y1="%s" x2="%s" y2="%s" stroke="%s"/>'
local TEXT = '<text x="%s" y="%s" text-anchor="%s">%s</text>'

---@param out string[]
---@param figure dsolve.Figure
---@param frame dsolve.Frame
local function draw_axes(out, figure, frame)
  local view = figure.view
  for _, tick in ipairs(ticks(view.left, view.right, math.max(2, (frame.right - frame.left) / 55))) do
    local x = frame.x(tick.value)
    out[#out + 1] = element(LINE, x, frame.top, x, frame.bottom + 4, tick.value == 0 and "#888" or "#e4e4e4")
    out[#out + 1] = element(TEXT, x, frame.bottom + 18, "middle", tick.text)
  end
  for _, tick in ipairs(ticks(view.bottom, view.top, math.max(2, (frame.bottom - frame.top) / 35))) do
    local y = frame.y(tick.value)
    out[#out + 1] = element(LINE, frame.left - 4, y, frame.right, y, tick.value == 0 and "#888" or "#e4e4e4")
    out[#out + 1] = element(TEXT, frame.left - 8, y + 4, "end", tick.text)
  end
  local middle = (frame.left + frame.right) / 2
  out[#out + 1] = element(TEXT, middle, figure.height - 10, "middle", escape(figure.xlabel or ""))
  out[#out + 1] = element('<text transform="translate(16 %s) rotate(-90)" text-anchor="middle">%s</text>',
    (frame.top + frame.bottom) / 2, escape(figure.ylabel or ""))
  out[#out + 1] = figure.title
    and element('<text x="%s" y="25" text-anchor="middle" font-size="16">%s</text>', middle, escape(figure.title))
end

---@param strokes dsolve.Stroke[]
---@param frame dsolve.Frame
---@return string
local function path_data(strokes, frame)
  local moves = {}
  for _, stroke in ipairs(strokes) do
    for i = 1, #stroke, 2 do
      moves[#moves + 1] = element(i == 1 and "M%s %s" or "L%s %s", frame.x(stroke[i]), frame.y(stroke[i + 1]))
    end
  end
  return table.concat(moves)
end

---@param i integer
---@return string
local function pen(i)
  local dashes = DASHES[math.floor((i - 1) / #COLOURS) % #DASHES + 1]
  return ('stroke="%s" stroke-width="2" stroke-dasharray="%s"'):format(COLOURS[(i - 1) % #COLOURS + 1], dashes)
end

---@param out string[]
---@param figure dsolve.Figure
---@param frame dsolve.Frame
local function draw_series(out, figure, frame)
  local box = element('x="%s" y="%s" width="%s" height="%s"', frame.left, frame.top, frame.right - frame.left,
    frame.bottom - frame.top)
  out[#out + 1] = '<clipPath id="area"><rect ' .. box .. "/></clipPath>"
  out[#out + 1] = '<marker id="head" viewBox="0 0 6 6" refX="5" refY="3" markerWidth="5" markerHeight="5" '
    .. 'orient="auto"><path d="M0 0L6 3L0 6z" fill="#aaa"/></marker>'
  out[#out + 1] = '<g clip-path="url(#area)" fill="none" stroke-linejoin="round">'
  for _, stroke in ipairs(figure.field or {}) do
    local head = figure.has_arrows and ' marker-end="url(#head)"' or ""
    out[#out + 1] = element('<path d="%s" stroke="#aaa"%s/>', path_data({ stroke }, frame), head)
  end
  for i, series in ipairs(figure.series) do
    out[#out + 1] = element('<path d="%s" %s/>', path_data(series.strokes, frame), pen(i))
  end
  out[#out + 1] = '</g><rect fill="none" stroke="#444" ' .. box .. "/>"
end

---@param out string[]
---@param figure dsolve.Figure
---@param frame dsolve.Frame
local function draw_legend(out, figure, frame)
  local y = frame.top + 10
  for i, series in ipairs(figure.series) do
    if series.label then
      local label = series.label
      if #label > LONGEST_LABEL then -- cut between characters
        label = label:sub(1, LONGEST_LABEL - 3):gsub("[\192-\255][\128-\191]*$", "") .. "..."
      end
      out[#out + 1] = element('<path d="M%s %sh22" %s/>', frame.right + 14, y, pen(i))
      out[#out + 1] = element(TEXT, frame.right + 42, y + 4, "start", escape(label))
      y = y + 20
    end
  end
end

---@param figure dsolve.Figure
---@return string
function svg.render(figure)
  local frame = frame_of(figure)
  local out = {
    element('<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %s %s" '
      .. 'font-family="sans-serif" font-size="13">', figure.width, figure.height, figure.width, figure.height),
    element('<rect width="%s" height="%s" fill="white"/>', figure.width, figure.height),
  }
  draw_axes(out, figure, frame)
  draw_series(out, figure, frame)
  draw_legend(out, figure, frame)
  return table.concat(out, "\n") .. "\n</svg>\n"
end

return svg
