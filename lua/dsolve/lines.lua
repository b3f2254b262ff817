-- The lines of a problem file, however its editor saved it.
local lines = {}

---@param code integer
---@return string
local function to_utf8(code)
  if code < 0x80 then return string.char(code) end
  local tail = string.char(0x80 + code % 64)
  if code < 0x800 then return string.char(0xC0 + math.floor(code / 64)) .. tail end
  return string.char(0xE0 + math.floor(code / 4096), 0x80 + math.floor(code / 64) % 64) .. tail
end

---@param text string
---@return string
local function decode(text)
  local is_little = text:find "^\255\254" or text:find "^[^%z]%z[^%z]%z"
  if is_little or text:find "^\254\255" or text:find "^%z[^%z]%z[^%z]" then
    text = text:gsub("(.)(.)", function(a, b)
      return to_utf8(is_little and a:byte() + 256 * b:byte() or 256 * a:byte() + b:byte())
    end)
  end
  return (text:gsub("^\239\187\191", ""):gsub("\26$", ""))
end

---The problems, with their line numbers. Blank lines, and what follows a #, are passed over.
---@param text string in UTF-8 or UTF-16, with any line ends
---@return { text: string, line: integer }[]
function lines.read(text)
  local problems, number = {}, 0
  for line in (decode(text):gsub("\r\n?", "\n") .. "\n"):gmatch "([^\n]*)\n" do
    number = number + 1
    local problem = line:match "^[^#]*"
    if problem:gsub("\194\160", ""):find "%S" then problems[#problems + 1] = { text = problem, line = number } end
  end
  return problems
end

return lines
