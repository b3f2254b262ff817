-- Writing a compiled function as source code.
local arguments = require "dsolve.arguments"
local targets = require "dsolve.targets"

---A compiled function as data. The registers are the inputs, the table's values, the constants, and then
---one for each instruction. Without code, the table's values are the results.
---@class dsolve.Listing
---@field constants? number[]
---@field code? { [1]: string, [2]: integer, [3]: integer? }[]
---@field results? integer[]
---@field breaks? number[]
---@field terms? number[]
---@field width? integer

local MOST_LUA_LOCALS = 150
local NUMBERS_PER_LINE = 4

local export = {}

---@param language string
---@return dsolve.Target
function export.target(language)
  return targets[language] or arguments.refuse('the language must be "lua", "c" or "glsl", not %s', tostring(language))
end

---@param template string
---@param fields table<string, any>
---@return string
local function fill(template, fields)
  return (template:gsub("@(%a+)@", function(key) return tostring(fields[key]) end))
end

---@param target dsolve.Target
---@param value number
---@return string
local function literal(target, value)
  if math.abs(value) > target.largest then
    arguments.refuse("the number %s is too large for %s", tostring(value), target.title)
  end
  local text
  for digits = math.min(15, target.digits), target.digits do
    text = ("%." .. digits .. "g"):format(value)
    if tonumber(text) == value then break end
  end
  text = text:gsub("[^%de+-]+", ".") -- whatever the locale's decimal mark is
  return text:find "[.e]" and text or text .. ".0"
end

---@param target dsolve.Target
---@param numbers number[]
---@return string
local function number_lines(target, numbers)
  local pieces = {}
  for i, value in ipairs(numbers) do
    local gap = i == 1 and "    " or i % NUMBERS_PER_LINE == 1 and ",\n    " or ", "
    pieces[i] = gap .. literal(target, value)
  end
  return table.concat(pieces)
end

---Short plain names stay. Any other becomes argument1, argument2, ..., so that no name can change the code.
---@param target dsolve.Target
---@param name string
---@return boolean
local function is_safe(target, name)
  local is_type = name:find "^[bdiu]?vec%d$" or name:find "^d?mat%d"
    or name:find "^[iu]?sampler" or name:find "^[iu]?image"
  local is_reserved = (" " .. target.reserved .. " "):find("%s" .. name:gsub("%W", "%%%0") .. "%s")
  return name:find "^[A-Za-z][A-Za-z0-9]*$" ~= nil and not name:find "^argument%d" and not is_type and not is_reserved
end

---@param target dsolve.Target
---@param inputs dsolve.Expr[]
---@param function_name string
---@return string[]
local function parameter_names(target, inputs, function_name)
  local names = {}
  for i, input in ipairs(inputs) do
    local name = tostring(input)
    names[i] = is_safe(target, name) and name ~= function_name and name or "argument" .. i
  end
  return names
end

---The statements of the function, and the text of each result.
---@param target dsolve.Target
---@param listing dsolve.Listing
---@param parameters string[]
---@param name string
---@return string body
---@return string[] results
---@return boolean spills
local function write_body(target, listing, parameters, name)
  local templates, code = target.templates, listing.code or {}
  local spills = templates.spill ~= nil and #code + (listing.width or 0) > MOST_LUA_LOCALS
  local registers, lines = {}, {}
  local function assign(value)
    local register = spills and fill(templates.spilled_register, { name = name, index = #lines + 1 })
    registers[#registers + 1] = register or "v" .. #lines + 1 .. "_"
    local template = spills and templates.spilled_assignment or templates.assignment
    lines[#lines + 1] = fill(template, { register = registers[#registers], value = value }) .. "\n"
  end
  for i, parameter in ipairs(parameters) do registers[i] = parameter end
  for i = 1, listing.width or 0 do assign(fill(templates.lookup, { name = name, x = parameters[1], index = i - 1 })) end
  for _, constant in ipairs(listing.constants or {}) do
    registers[#registers + 1] = (constant < 0 and "(%s)" or "%s"):format(literal(target, constant))
  end
  for _, instruction in ipairs(code) do
    local template = target.operations[instruction[1]]
    if not template then
      arguments.refuse("%s has no %s: give a 'range' to export an approximation", target.title, instruction[1])
    end
    assign((template:gsub("%$(%d)", function(i) return registers[instruction[i + 1]] end)))
  end
  local results = {}
  for i = 1, listing.results and #listing.results or listing.width do
    results[i] = registers[listing.results and listing.results[i] or #parameters + i]
    if listing.results and listing.width then -- NaN outside the range, whatever the formula uses of the table
      results[i] = results[i] .. " + 0.0 * " .. registers[#parameters + 1]
    end
  end
  return table.concat(lines), results, spills
end

---@param listing dsolve.Listing
---@return boolean
local function divides(listing)
  for _, instruction in ipairs(listing.code or {}) do
    if instruction[1] == "div" then return true end
  end
  return false
end

---@param target dsolve.Target
---@param listing dsolve.Listing
---@param inputs dsolve.Expr[]
---@param name string
---@return string
function export.write(target, listing, inputs, name)
  arguments.expect(name, "string", "name", "source")
  if name:find "^gl_" or name:find "__" or name:find "_$" or not is_safe(target, (name:gsub("(%w)_", "%1X"))) then
    arguments.refuse("%q cannot name a function in %s", name, target.title)
  end
  local templates, parameters = target.templates, parameter_names(target, inputs, name)
  local body, results, spills = write_body(target, listing, parameters, name)
  local declared, returned = {}, {}
  for i, parameter in ipairs(parameters) do declared[i] = fill(templates.parameter, { name = parameter }) end
  for i, value in ipairs(results) do returned[i] = fill(templates.result, { index = i - 1, value = value }) end
  local fields = {
    name = name, body = body, value = results[1], count = #results, x = parameters[1],
    parameters = table.concat(declared, ", "),
    arguments = table.concat(parameters, ", "),
    rest = table.concat(parameters, ", "):sub(#parameters[1] + 1),
    results = table.concat(returned, templates.result_separator),
  }
  local parts = { templates.prologue or "", spills and fill(templates.spill, fields) or "" }
  if listing.breaks then
    fields.breaks, fields.terms = number_lines(target, listing.breaks), number_lines(target, listing.terms)
    fields.pieces, fields.width = #listing.breaks - 1, listing.width
    fields.length = math.floor(#listing.terms / (fields.pieces * fields.width))
    parts[#parts + 1] = fill(templates.table, fields)
  end
  local single = divides(listing) and templates.guarded or templates.single
  parts[#parts + 1] = fill(#results == 1 and single or templates.plain, fields)
  return table.concat(parts)
end

return export
