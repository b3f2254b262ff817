-- The dsolve command.
local ds = require "dsolve"
local formats = require "dsolve.formats"
local lines = require "dsolve.lines"

local USAGE = [[
Usage: dsolve [options] EQUATION [EQUATION or CONDITION ...]
       dsolve [options] --file FILE     one problem a line; - or no argument reads standard input

  dsolve "y'' + y = 0" "y(0) = 1" "y'(0) = 0"

The problem:
  --for Y            an unknown, where that is not evident; repeat for several
  --variable X       the variable, where that is not evident
  --assume 'k > 0'   an assumption; may be repeated
  --set k=2          a value for a parameter or constant of the answer; may be repeated
  --method NAME      use this method only
  --timeout SECONDS  for each problem (10)

The output:
  --latex            LaTeX
  --json             one line of JSON for each problem
  --steps            how each answer was found
  --table ROWS       values over the range, as CSV
  --source LANGUAGE  stand-alone lua, c or glsl
  --args a,b         the symbols that stay arguments of that source
  --plot FILE        write an SVG picture
  --range FROM,TO    for a table or a plot (0,10); source is then an approximation on it
  --help, --version

Exit status: 0 solved, 1 not solved, 2 bad input or a file error, 3 no solution exists,
4 time or size limit. With several problems, the highest of these.
]]

local EXIT_STATUS = { unsolved = 1, input = 2, no_solution = 3, timeout = 4, limit = 4 }
local SWITCHES = { latex = true, json = true, steps = true, help = true, version = true }
local REPEATED = { ["for"] = true, assume = true, set = true }
local VALUED = {}
for name in ("for assume set variable method timeout table source args plot range file"):gmatch "%S+" do
  VALUED[name] = true
end

---The flags by name, and the other words as a list.
---@alias dsolve.Flags table<string|integer, any>

---@param words string[]
---@return dsolve.Flags
local function read_flags(words)
  local flags, i = {}, 1
  while words[i] do
    local name, value = (words[i] == "-h" and "--help" or words[i]):match "^%-%-([%a-]*)=?(.*)"
    if not name then
      flags[#flags + 1] = words[i]
    elseif SWITCHES[name] then
      flags[name] = true
    elseif not VALUED[name] then
      error("unknown option " .. words[i] .. "; see dsolve --help", 0)
    else
      if value == "" then i, value = i + 1, words[i + 1] or error("--" .. name .. " needs a value", 0) end
      flags[name] = REPEATED[name] and (flags[name] or {}) or value
      if REPEATED[name] then table.insert(flags[name], value) end
    end
    i = i + 1
  end
  return flags
end

---@param text string?
---@return string[]?
local function split(text)
  local items = {}
  for item in (text or ""):gmatch "[^,]+" do items[#items + 1] = item end
  return text and items
end

---Checks the flags' values, and turns them into what the library takes.
---@param flags dsolve.Flags
local function settle(flags)
  local function demand(holds, message) return holds or error(message, 0) end
  flags.timeout = flags.timeout and demand(tonumber(flags.timeout), "--timeout needs a number of seconds")
  flags.table = flags.table and tonumber(flags.table:match "^%d+$" or 0)
  demand(not flags.table or flags.table >= 2 and flags.table <= 1e7, "--table needs from 2 to 10000000 rows")
  flags.range, flags.args = split(flags.range), split(flags.args)
  demand(not flags.range or #flags.range == 2, "--range needs two ends, as in --range 0,10")
  for _, setting in ipairs(flags.set or {}) do
    local name, value = setting:match "^([^=]+)=(.+)$"
    flags.values = flags.values or {}
    flags.values[demand(name, "--set needs a name and a value, as in --set k=2")] = value
  end
  local outputs = 0
  for _, name in ipairs { "latex", "json", "table", "source" } do outputs = outputs + (flags[name] and 1 or 0) end
  demand(outputs <= 1, "choose one of --latex, --json, --table and --source")
  if flags[1] == "-" and not flags[2] then flags[1] = nil end
  demand(not (flags[1] and flags.file), "give equations or --file, not both")
  demand(flags[1] or not flags.plot, "--plot takes one problem, given as arguments")
end

---@param outcome dsolve.Outcome
---@param flags dsolve.Flags
---@return string
local function render(outcome, flags)
  local solutions, range = outcome.solutions, flags.range or { 0, 10 }
  if flags.plot then ds.plot(solutions, { range = range, file = flags.plot }) end
  if flags.json then return formats.json(outcome) end
  if flags.source then return solutions[1]:source(flags.source, { args = flags.args, range = flags.range }) end
  if flags.table then return formats.csv(solutions[1], ds.number(range[1]), ds.number(range[2]), flags.table) end
  local texts = {}
  for i, solution in ipairs(solutions) do
    texts[i] = (outcome.line and outcome.line .. ": " or "") .. formats.text(solution, flags.latex, flags.steps)
  end
  return table.concat(texts)
end

---@param equations string[]
---@param outcome dsolve.Outcome
---@param flags dsolve.Flags
---@return string? output
local function solve(equations, outcome, flags)
  local options = { timeout = flags.timeout, method = flags.method, assume = flags.assume }
  outcome.solutions, outcome.message, outcome.code = ds.dsolve(equations, flags["for"], flags.variable, options)
  for i, solution in ipairs(flags.values and outcome.solutions or {}) do
    outcome.solutions[i] = solution:subs(flags.values)
  end
  return outcome.solutions and render(outcome, flags)
end

---Prints the answer or the reason, and returns the exit status.
---@param equations string[]
---@param line integer?
---@param flags dsolve.Flags
---@param progress string what to show on the terminal meanwhile
---@return integer
local function answer(equations, line, flags, progress)
  local outcome = { problem = table.concat(equations, "; "), line = line }
  io.stderr:write(progress)
  local succeeded, output = pcall(solve, equations, outcome, flags)
  io.stderr:write(progress == "" and "" or "\r\27[K")
  if not succeeded then
    outcome.solutions, outcome.message, outcome.code = nil, tostring(output):gsub("^.-dsolve: ", ""), "input"
  end
  if not outcome.solutions then
    output = flags.json and formats.json(outcome) or ""
    io.stderr:write("dsolve: ", line and "line " .. line .. ": " or "", outcome.message, "\n")
  end
  local written, message = io.stdout:write(output)
  if written then written, message = io.stdout:flush() end
  if not written then error("cannot write the output: " .. message, 0) end
  return EXIT_STATUS[outcome.code] or 0
end

---@param descriptor integer
---@return boolean
local function is_terminal(descriptor)
  local result = package.config:sub(1, 1) == "/" and os.execute("test -t " .. descriptor)
  return result == true or result == 0
end

---@param path string
---@return string
local function read_input(path)
  local file, message = io.stdin, nil
  if path ~= "-" then file, message = io.open(path, "rb") end
  local text, reason = (file or error("cannot read " .. message, 0)):read "*a"
  file:close()
  return text or error(("cannot read %s: %s"):format(path, reason), 0)
end

---@param words string[]
---@return integer status
local function run(words)
  local flags = read_flags(words)
  if flags.help or flags.version or not words[1] and is_terminal(0) then
    io.stdout:write(flags.version and "dsolve " .. ds.version .. "\n" or USAGE)
    return words[1] and 0 or EXIT_STATUS.input
  end
  settle(flags)
  if flags[1] then
    local equations = {}
    for i, text in ipairs(flags) do equations[i] = text end
    return answer(equations, nil, flags, "")
  end
  local problems, status, shows_progress = lines.read(read_input(flags.file or "-")), 0, is_terminal(2)
  for i, problem in ipairs(problems) do
    local progress = shows_progress and ("solving %d of %d"):format(i, #problems) or ""
    status = math.max(status, answer({ problem.text }, problem.line, flags, progress))
  end
  return status
end

return {
  ---@param words string[] the command's arguments
  ---@return integer status
  main = function(words)
    local succeeded, result = pcall(run, words)
    if not succeeded then io.stderr:write("dsolve: ", tostring(result), "\n") end
    return succeeded and result or EXIT_STATUS.input
  end,
}
