local check = require "spec.support.check"
local ds = require "dsolve"
local shell = require "spec.support.shell"

local long_sum = ds.parse(0)
for k = 1, 70 do long_sum = long_sum + ds.sin(k * ds.parse "x") / k end

-- An expression or a problem, the options, and the inputs to try.
local CASES = {
  spring = { "y'' + y'/5 + 4*y = 0, y(0) = a, y'(0) = b", { args = { "a", "b" } }, { 1.5, 2, -1 } },
  logistic = { "y' = y*(1 - y), y(0) = a", { args = { "a" } }, { 1000, 0.25 } },
  pulse = { "y'' + y = heaviside(x - 1), y(0) = 0, y'(0) = 0", {}, { 2.5 } },
  bessel = { "x*y'' + y' + x*y = 0, y(0) = 1", { range = { 0, 12 } }, { 7.25 } },
  airy = { "y'' = x*y", { range = { -2, 2 }, args = { "C1", "C2" } }, { 0.5, 2, 3 } },
  implicit = { "y' = 1/(y^4 + exp(y)), y(0) = 0", { range = { 0, 3 }, tolerance = 1e-9 }, { 2 } },
  removable = { ds.parse "sin(x)/x", {}, { 0 } },
  pair = { ds.parse "[tanh(x) + asinh(x), sign(x)*floor(x) - x^(1/3)]", {}, { 2.5 } },
  keywords = {
    ds.parse "end*int - math^2/float + out", { args = { "end", "int", "math", "float", "out" } }, { 1, 2, 3, 4, 5 },
  },
  long = { long_sum, {}, { 0.3 } },
}

local unpack = table.unpack or unpack

local function subject_of(case) return type(case[1]) == "string" and ds.dsolve(case[1], "y", "x")[1] or case[1] end

local function expect(case, results)
  local expected = { ds.compile(subject_of(case), case[2])(unpack(case[3])) }
  assert.are.equal(#expected, #results)
  for i, value in ipairs(expected) do check.near(value, results[i], 1e-9) end
end

local function numbers_in(text)
  local numbers = {}
  for word in text:gmatch "%S+" do numbers[#numbers + 1] = assert(tonumber(word), text) end
  return numbers
end

describe("exported source", function()
  local folder
  setup(function() folder = shell.new_folder() end)
  teardown(function() shell.remove(folder) end)

  for name, case in pairs(CASES) do
    local inputs = table.concat(case[3], ", ")

    it("for " .. name .. " runs in each Lua that is installed", function()
      local path = shell.write(folder .. "/f.lua", ds.source(subject_of(case), "lua", case[2]))
      for _, lua in ipairs { shell.lua, "lua5.1", "lua5.2", "lua5.3", "luajit" } do
        if shell.has(lua) then
          expect(case, numbers_in(shell.run_tool(("%s -e 'print(dofile %q(%s))'"):format(lua, path, inputs))))
        end
      end
    end)

    it("for " .. name .. " compiles and runs as C", function()
      local call = name == "pair" and 'double v[2]; solution(%s, v); printf("%%.17g %%.17g", v[0], v[1]);'
        or 'printf("%%.17g", solution(%s));'
      shell.write(folder .. "/f.c", ds.source(subject_of(case), "c", case[2])
        .. "#include <stdio.h>\nint main(void) { " .. call:format(inputs) .. " }\n")
      expect(case, numbers_in(shell.run_tool("cd " .. folder .. " && cc -std=c99 -Wall -Werror f.c -lm && ./a.out")))
    end)

    it("for " .. name .. " is valid GLSL #glsl", function()
      if not shell.has "glslangValidator" then return pending "glslangValidator is not installed" end
      local source = "#version 330 core\n" .. ds.source(subject_of(case), "glsl", case[2]) .. "void main() {}\n"
      local output, status = shell.run_tool("glslangValidator " .. shell.write(folder .. "/f.frag", source))
      assert(status == 0, output)
    end)
  end

  it("says what the target lacks", function()
    check.raises("besselj(0, x)", ds.source, "besselj(0, x) + 1", "c")
    check.raises("Lua has no erf", ds.source, "erf(x)", "lua")
    check.raises("complex numbers", ds.source, "exp(I*x) + exp(-I*x)", "c")
    check.raises("too large for GLSL", ds.source, "10^50*x", "glsl")
    check.raises('"lua", "c" or "glsl"', ds.source, "x", "rust")
    check.raises("cannot name a function", ds.source, "x", "c", { name = "f(){}; int g" })
    check.raises("cannot name a function", ds.source, "x", "lua", { name = "end" })
  end)
end)
