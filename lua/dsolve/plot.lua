-- ds.plot: solutions and expressions as an SVG picture.
local Expr = require "dsolve.expression"
local arguments = require "dsolve.arguments"
local core = require "dsolve.core"
local curves = require "dsolve.curves"
local files = require "dsolve.files"
local solutions = require "dsolve.solution"
local svg = require "dsolve.svg"

---@class dsolve.PlotOptions
---@field range? dsolve.Value[] of the variable; { 0, 10 } by default
---@field values? table<dsolve.Value, dsolve.Value>
---@field family? table<dsolve.Value, dsolve.Value[]> one symbol, and the values that each get a curve
---@field axes? dsolve.Value[] two expressions in the unknowns, to draw against each other
---@field field? dsolve.Values the slope y' in x and y; or with `axes`, the two rates in the unknowns
---@field xrange? dsolve.Value[]
---@field yrange? dsolve.Value[]
---@field labels? string[]
---@field title? string
---@field xlabel? string
---@field ylabel? string
---@field width? number
---@field height? number
---@field file? string

local NAMES = "range values family axes field xrange yrange labels title xlabel ylabel width height file"
local OPTIONS = {}
for name in NAMES:gmatch "%S+" do OPTIONS[name] = true end

---@class dsolve.Series
---@field path dsolve.Path
---@field label string?
---@field fallback string? the label where there is no other; only a graph over the variable has one

---@param interval dsolve.Value[]
---@param name string
---@return number low
---@return number high
local function read_interval(interval, name)
  arguments.expect(interval, "table", name, "plot")
  local low, high = core.number(interval[1] or 0), core.number(interval[2] or 0)
  if not (#interval == 2 and high - low > 1e-9 * math.abs(high) and high - low < math.huge) then
    arguments.refuse("'%s' must list two finite ends in order, as { 0, 10 }", name)
  end
  return low, high
end

---The replacements for each member of the family, with its label.
---@param options dsolve.PlotOptions
---@return { values: table, label: string? }[]
local function members(options)
  if not options.family then return { { values = options.values or {} } } end
  arguments.expect(options.family, "table", "family", "plot")
  local symbol, choices = next(options.family)
  if type(choices) ~= "table" or next(options.family, symbol) then
    arguments.refuse "'family' must give one symbol a list of values, as { a = { 1, 2, 3 } }"
  end
  local found = {}
  for i, choice in ipairs(choices) do
    found[i] = { values = { [symbol] = choice }, label = tostring(symbol) .. " = " .. tostring(core.parse(choice)) }
    for key, value in pairs(options.values or {}) do found[i].values[key] = found[i].values[key] or value end
  end
  return found
end

---The compiled function of a subject, the names of its outputs, and the name of its variable.
---@param subject dsolve.Solution|dsolve.Values
---@param values table
---@param axes dsolve.Value[]?
---@return function compiled
---@return dsolve.Expr[] names
---@return dsolve.Expr? variable
local function compile_subject(subject, values, axes)
  if not solutions.is_solution(subject) then
    local e = Expr.subs(subject, values)
    return Expr.compile(e), core.kind(e) == "list" and core.args(core.parse(subject)) or { core.parse(subject) },
      core.args(core.symbols_in(e))[1]
  end
  local solution = subject:subs(values)
  if not axes then return solution:compile(), solution.unknowns, solution.variable end
  local shown = core.on_variable(axes, solution.unknowns, solution.variable)
  if solution.kind == "explicit" then
    local place = Expr.subs(shown, solution)
    return Expr.compile(place, { args = { solution.variable }, values = values }), core.args(shown)
  end
  local symbols, args = {}, { solution.variable }
  for i, unknown in ipairs(solution.unknowns) do
    args[i + 1] = core.symbols(tostring(unknown):match "^[^(]*")
    symbols[unknown] = args[i + 1]
  end
  local state, place = solution:compile(), Expr.compile(Expr.subs(shown, symbols), { args = args, values = values })
  return function(t) return place(t, state(t)) end, core.args(shown)
end

---Adds the curves of one subject and one member of the family.
---@param series dsolve.Series[]
---@param figure dsolve.Figure
---@param subject dsolve.Solution|dsolve.Values
---@param member { values: table, label: string? }
---@param options dsolve.PlotOptions
local function add_series(series, figure, subject, member, options)
  local compiled, names, variable = compile_subject(subject, member.values, options.axes)
  local is_pair = #names == 2 and (options.axes or not solutions.is_solution(subject))
  if is_pair then
    figure.xlabel, figure.ylabel = figure.xlabel or tostring(names[1]), figure.ylabel or tostring(names[2])
    series[#series + 1] = { path = compiled, label = member.label }
    return
  end
  figure.xlabel = figure.xlabel or variable and tostring(variable)
  figure.ylabel = figure.ylabel or #names == 1 and solutions.is_solution(subject) and tostring(names[1]) or nil
  for i, name in ipairs(names) do
    local label = #names > 1 and tostring(name) .. (member.label and ", " .. member.label or "") or member.label
    series[#series + 1] = { path = function(t) return t, (select(i, compiled(t))) end, label = label }
    series[#series].fallback = tostring(subject)
  end
end

---@param surveys number[][][]
---@param coordinate integer
---@param given dsolve.Value[]?
---@param name string
---@return number low
---@return number high
local function choose_extent(surveys, coordinate, given, name)
  if given then return read_interval(given, name) end
  local values = {}
  for _, points in ipairs(surveys) do
    for _, point in ipairs(points) do values[#values + 1] = point[coordinate] end
  end
  return curves.extent(values)
end

---@param figure dsolve.Figure
---@param options dsolve.PlotOptions
---@param names string[] of the two coordinates
local function add_field(figure, options, names)
  local is_planar = type(options.field) == "table"
  local as_symbols = {}
  for _, name in ipairs(names) do
    as_symbols[name] = name:match "^[%w_]*"
    if name == as_symbols[name] then as_symbols[name] = nil end
  end
  local rates = Expr.subs(is_planar and options.field or { 1, options.field }, as_symbols)
  local args = { as_symbols[names[1]] or names[1], as_symbols[names[2]] or names[2] }
  local direction = Expr.compile(rates, { args = args, values = options.values })
  figure.field, figure.has_arrows = curves.field(direction, figure.view, figure.width / figure.height), is_planar
end

---@param options dsolve.PlotOptions
---@return dsolve.Figure
local function new_figure(options)
  local figure = { series = {}, width = options.width or 720, height = options.height or 440 }
  for _, name in ipairs { "width", "height" } do
    if type(figure[name]) ~= "number" or not (figure[name] >= 200 and figure[name] <= 20000) then
      arguments.refuse("'%s' must be from 200 to 20000 pixels", name)
    end
  end
  return figure
end

---@param subjects dsolve.Solution|dsolve.Values|(dsolve.Solution|dsolve.Values)[]
---@param options? dsolve.PlotOptions
---@return string svg
return function(subjects, options)
  options = arguments.options(options, "plot", OPTIONS)
  subjects = type(subjects) == "table" and not solutions.is_solution(subjects) and subjects or { subjects }
  local figure, series, surveys = new_figure(options), {}, {}
  local range = options.range or { 0, 10 }
  local from, to = read_interval(range, "range")
  for _, subject in ipairs(subjects) do
    for _, member in ipairs(members(options)) do add_series(series, figure, subject, member, options) end
  end
  for i, curve in ipairs(series) do surveys[i] = curves.survey(curve.path, from, to) end
  local view, is_graph = {}, not series[1] or series[1].fallback ~= nil
  view.left, view.right = choose_extent(surveys, 2, options.xrange or is_graph and range or nil, "xrange")
  view.bottom, view.top = choose_extent(surveys, 3, options.yrange, "yrange")
  figure.view = view
  for i, curve in ipairs(series) do
    local label = options.labels and options.labels[i] or curve.label or #series > 1 and curve.fallback or nil
    figure.series[i] = { strokes = curves.trace(curve.path, surveys[i], view), label = label and tostring(label) }
  end
  if options.field then add_field(figure, options, { figure.xlabel or "x", figure.ylabel or "y" }) end
  for _, name in ipairs { "title", "xlabel", "ylabel" } do
    figure[name] = options[name] and tostring(options[name]) or figure[name]
  end
  local text = svg.render(figure)
  if options.file then
    arguments.expect(options.file, "string", "file", "plot")
    local written, message = files.write(options.file, text)
    if not written then arguments.refuse("%s", message) end
  end
  return text
end
