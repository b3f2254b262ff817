-- Prints the Lua files named as arguments as the C table SCRIPTS.
local entries = {}
for i, path in ipairs(arg) do
  local file = assert(io.open(path, "rb"))
  local text = file:read "*a"
  file:close()
  local name = path:gsub("^lua/", ""):gsub("%.lua$", ""):gsub("/init$", ""):gsub("/", ".")
  local bytes = text:gsub(".", function(c) return c:byte() .. (c == "\n" and ",\n" or ",") end)
  print(("static const unsigned char SCRIPT_%d[] = {%s};"):format(i, bytes))
  entries[i] = ('{"%s", SCRIPT_%d, sizeof SCRIPT_%d},\n'):format(name, i, i)
end
print("static const Script SCRIPTS[] = {\n" .. table.concat(entries) .. "{0}};")
