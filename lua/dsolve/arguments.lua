-- Checks of the arguments that the Lua layer reads itself.
local arguments = {}

---@class dsolve.Options
---@field timeout? number seconds; 10 by default
---@field memory? number bytes
---@field assume? dsolve.Value|dsolve.Value[] inequalities such as "k > 0"

local COMMON_OPTIONS = { timeout = true, memory = true, assume = true }

---Raises an error about the caller's input.
---@param format string
---@param ... any
function arguments.refuse(format, ...)
  error("dsolve: " .. format:format(...), 0)
end

---@param value any
---@param wanted type
---@param name string
---@param caller string
function arguments.expect(value, wanted, name, caller)
  if type(value) ~= wanted then
    arguments.refuse("bad argument '%s' to %s: expected a %s, got %s", name, caller, wanted, type(value))
  end
end

---The options, or an empty table. A key that is neither common to all calls nor in `own` is an error.
---@generic T: table
---@param options T?
---@param caller string
---@param own? table<string, boolean>
---@return T
function arguments.options(options, caller, own)
  if options == nil then return {} end
  arguments.expect(options, "table", "options", caller)
  for key in pairs(options) do
    if not COMMON_OPTIONS[key] and not (own and own[key]) then
      arguments.refuse("unknown option '%s' to %s", tostring(key), caller)
    end
  end
  return options
end

return arguments
