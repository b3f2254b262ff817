-- Solutions as the text that the command prints.
local formats = {}

---@param list any[]
---@param convert fun(item: any): string
---@param separator string
---@return string
local function join(list, convert, separator)
  local texts = {}
  for i, item in ipairs(list) do texts[i] = convert(item) end
  return table.concat(texts, separator)
end

---@param solution dsolve.Solution
---@param latex boolean?
---@param with_steps boolean?
---@return string
function formats.text(solution, latex, with_steps)
  local notes = {}
  notes[#notes + 1] = solution.singular and "singular" or nil
  notes[#notes + 1] = solution.parameter and "parameter " .. tostring(solution.parameter) or nil
  notes[#notes + 1] = solution.assumptions[1] and "assuming " .. join(solution.assumptions, tostring, ", ") or nil
  local remark = notes[1] and (latex and "  % " or "  # ") .. table.concat(notes, "; ") or ""
  local steps = with_steps and "\n  " .. table.concat(solution.steps, "\n  ") or ""
  return (latex and solution:latex() or tostring(solution)) .. remark .. steps .. "\n"
end

---@param value any
---@return string
local function quote(value)
  return '"' .. tostring(value):gsub('[%c"\\]', function(c) return ("\\u%04x"):format(c:byte()) end) .. '"'
end

---@param list any[]
---@return string
local function quote_all(list) return "[" .. join(list, quote, ", ") .. "]" end

---@param solution dsolve.Solution
---@return string
local function solution_json(solution)
  return ('{"kind": %s, "equations": %s, "parameter": %s, "constants": %s, "method": %s, "steps": %s, '
    .. '"singular": %s, "assumptions": %s, "verified": %s, "latex": %s}'):format(quote(solution.kind),
    quote_all(solution.equations), solution.parameter and quote(solution.parameter) or "null",
    quote_all(solution.constants), quote(solution.method), quote_all(solution.steps), tostring(solution.singular),
    quote_all(solution.assumptions), quote(solution.verified), quote(solution:latex()))
end

---@class dsolve.Outcome
---@field problem string
---@field line? integer
---@field solutions? dsolve.Solution[]
---@field message? string
---@field code? string

---One line of JSON.
---@param outcome dsolve.Outcome
---@return string
function formats.json(outcome)
  local place = outcome.line and '"line": ' .. outcome.line .. ", " or ""
  local result = outcome.solutions and '"solutions": [' .. join(outcome.solutions, solution_json, ", ") .. "]"
    or ('"error": %s, "code": %s'):format(quote(outcome.message), quote(outcome.code))
  return ('{%s"problem": %s, %s}\n'):format(place, quote(outcome.problem), result)
end

---@param solution dsolve.Solution
---@param from number
---@param to number
---@param rows integer
---@return string
function formats.csv(solution, from, to, rows)
  local at = solution:compile()
  local function cell(value) return value ~= value and "NaN" or ("%.15g"):format(value) end
  local lines = { tostring(solution.variable) .. "," .. join(solution.unknowns, tostring, ",") }
  for i = 0, rows - 1 do
    local x = i == rows - 1 and to or from + (to - from) * i / (rows - 1)
    lines[#lines + 1] = join({ x, at(x) }, cell, ",")
  end
  return table.concat(lines, "\n") .. "\n"
end

return formats
