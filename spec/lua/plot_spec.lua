local check = require "spec.support.check"
local ds = require "dsolve"
local shell = require "spec.support.shell"

local function count(text, pattern) return select(2, text:gsub(pattern, "")) end
local function curves_in(svg)
  local found = {}
  for data in svg:match('<g clip.-</g>'):gmatch '<path d="([^"]*)" stroke="#%x+" stroke%-width' do
    found[#found + 1] = data
  end
  return found
end

describe("a plot", function()
  it("lifts the pen at poles and outside the domain", function()
    assert.are.equal(3, count(curves_in(ds.plot("tan(x)", { range = { 0, 6 } }))[1], "M"))
    assert.are.equal(2, count(curves_in(ds.plot("sqrt(x^2 - 1)", { range = { -3, 3 } }))[1], "M"))
    assert.are.equal(1, count(curves_in(ds.plot("sin(x^2)", { range = { 0, 8 } }))[1], "M"))
  end)

  it("samples more where the curve bends", function()
    local function points(e) return count(curves_in(ds.plot(e))[1], "L") end
    assert(points "sin(x^2)" > 3 * points "x")
  end)

  it("draws a family with its legend, and a slope field", function()
    local solution = ds.dsolve("y' = -y, y(0) = a")[1]
    local svg = ds.plot(solution, { family = { a = { 1, 1 / 2 } }, field = "-y" })
    assert.are.equal(2, #curves_in(svg))
    assert(svg:find(">a = 1/2<", 1, true) and count(svg, 'stroke="#aaa"') > 200)
  end)

  it("draws a phase portrait", function()
    local svg = ds.plot(ds.dsolve("y'' = -y, y(0) = 1, y'(0) = 0"), { axes = { "y", "y'" }, range = { 0, "2*pi" } })
    local data = curves_in(svg)[1]
    assert.are.equal(data:match "^M([^L]*)", data:match "L([^L]*)$")
  end)

  it("escapes its labels", function()
    local svg = ds.plot("x", { title = '<script>&"', labels = { "a < b" } })
    assert(not svg:find "<script" and svg:find("&lt;script&gt;&amp;&quot;", 1, true) and svg:find("a &lt; b", 1, true))
  end)

  it("names a file that it cannot write, and leaves nothing behind", function()
    local folder = shell.new_folder()
    shell.run_tool("mkdir " .. folder .. "/taken")
    check.raises("cannot write " .. folder .. "/taken", ds.plot, "x", { file = folder .. "/taken" })
    assert.are.equal("taken\n", (shell.run_tool("ls " .. folder)))
    shell.remove(folder)
  end)

  it("names a symbol without a value", function()
    check.raises("C1 has no value", ds.plot, ds.dsolve "y' = y")
  end)
end)
