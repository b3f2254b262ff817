-- Running other programs, and scratch files.
local shell = {}

shell.lua = os.getenv "DSOLVE_LUA" or "lua5.4"

function shell.quote(word) return "'" .. word:gsub("'", "'\\''") .. "'" end

-- What the command printed on both streams, and its exit status.
function shell.run(command)
  local pipe = assert(io.popen("(" .. command .. ") 2>&1; echo \"status $?\""))
  local output, status = pipe:read("*a"):match "^(.-)status (%d+)\n$"
  pipe:close()
  return output, tonumber(status)
end

-- Another project's program, without the sanitizer runtime that may be loaded into this one.
function shell.run_tool(command) return shell.run("unset LD_PRELOAD; " .. command) end

function shell.has(program) return select(2, shell.run_tool("command -v " .. program)) == 0 end

function shell.write(path, text)
  local file = assert(io.open(path, "wb"))
  assert(file:write(text))
  file:close()
  return path
end

function shell.read(path)
  local file = assert(io.open(path, "rb"))
  local text = file:read "*a"
  file:close()
  return text
end

function shell.new_folder() return (shell.run_tool("mktemp -d"):gsub("\n", "")) end
function shell.remove(folder) shell.run_tool("rm -r " .. shell.quote(folder)) end

return shell
