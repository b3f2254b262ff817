local shell = require "spec.support.shell"

local function dsolve(...)
  local words = { shell.lua, "bin/dsolve" }
  for _, word in ipairs { ... } do words[#words + 1] = shell.quote(word) end
  return shell.run(table.concat(words, " ") .. " < /dev/null")
end

describe("the command", function()
  local folder
  setup(function() folder = shell.new_folder() end)
  teardown(function() shell.remove(folder) end)

  it("prints the answer", function()
    assert.are.same({ "y(x) = cos(x)\n", 0 }, { dsolve("y'' + y = 0", "y(0) = 1", "y'(0) = 0") })
    assert.are.equal("y\\left(x\\right) = C_{1} e^{x}\n", (dsolve("--latex", "y' = y")))
    assert.are.equal("y(x) = C1 + x\n  quadrature\n", (dsolve("--steps", "y' = 1")))
    local values = dsolve("y' = k, y(0) = 1", "--set", "k=2", "--table=3", "--range", "0,2")
    assert.are.equal("x,y(x)\n0,1\n1,3\n2,5\n", values)
    assert.matches('^{"problem": "y\' = y", "solutions": %[{"kind": "explicit", ', (dsolve("--json", "y' = y")))
    assert.matches("double solution%(double x, double C1%)", (dsolve("y' = y", "--source", "c", "--args", "C1")))
    assert.matches("^dsolve %d+%.%d+%.%d+\n$", (dsolve "--version"))
    assert.matches("^Usage", (dsolve "--help"))
  end)

  it("writes a plot", function()
    dsolve("y' = -y", "y(0) = 1", "--plot", folder .. "/y.svg")
    assert.matches("</svg>\n$", shell.read(folder .. "/y.svg"))
  end)

  for _, case in ipairs {
    { 1, "no method", "y'' = 6*y^2 + x" },
    { 2, "column", "y' = )" },
    { 2, "unknown option", "--fast" },
    { 2, "cannot read", "--file", "/no/such/file" },
    { 2, "cannot write", "y' = 1, y(0) = 0", "--plot", "/no/such/folder/y.svg" },
    { 3, "contradict", "y' = y", "y(0) = 1", "y(0) = 2" },
    { 4, "time limit", "--timeout", "1e-9", "y'' = 6*y^2 + x" },
  } do
    it("exits with " .. case[1] .. " and says " .. case[2], function()
      local output, status = dsolve((table.unpack or unpack)(case, 3))
      assert(status == case[1] and output:find(case[2]), output)
    end)
  end

  local problems = "# springs\ny' = 1\n\ny' = )\ny\226\128\178 = y, y(0) = 2\n"
  for encoding, text in pairs {
    plain = problems,
    windows = "\239\187\191" .. problems:gsub("\n", "\r\n"),
    ["UTF-16"] = "\255\254" .. problems:gsub(".", "%0\0"):gsub("\226%z\128%z\178%z", "2 "),
  } do
    it("reads a " .. encoding .. " file, and goes on after a bad line", function()
      local output, status = dsolve("--file", shell.write(folder .. "/problems", text))
      assert.matches("^2: y%(x%) = C1 %+ x\ndsolve: line 4: syntax error[^\n]*\n5: y%(x%) = 2%*exp%(x%)\n$", output)
      assert.are.equal(2, status)
    end)
  end
end)
