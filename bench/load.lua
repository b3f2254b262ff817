-- Prints the seconds and megabytes that loading the module takes.
local function resident()
  local file = io.open "/proc/self/status"
  local kilobytes = file and file:read("*a"):match "VmRSS:%s*(%d+)" or 0
  if file then file:close() end
  return kilobytes / 1024
end

local before, started = resident(), os.clock()
require "dsolve"
print(os.clock() - started, resident() - before)
