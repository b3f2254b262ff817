-- The Lua blocks of each page run as one script, and each `print(...) --> text` must print that text.
local ds = require "dsolve"
local shell = require "spec.support.shell"

local function run(source, name, globals)
  local environment = setmetatable(globals, { __index = _G })
  local chunk = assert(load(source, "=" .. name, "t", environment))
  return chunk()
end

local function script_of(page)
  local blocks = {}
  for block in shell.read(page):gmatch "```lua\n(.-)```" do
    block = block:gsub("print(%b())%s*%-%-> ([^\n]*)", function(arguments, expected)
      return ("expect(%q)%s"):format(expected, arguments)
    end)
    blocks[#blocks + 1] = block
  end
  return table.concat(blocks)
end

local function expect(expected)
  return function(...)
    local texts = {}
    for i = 1, select("#", ...) do texts[i] = tostring((select(i, ...))) end
    assert.are.equal(expected, table.concat(texts, " "))
  end
end

local function quiet() end

describe("the list of methods", function()
  it("has a row for each", function()
    local page = shell.read "docs/methods.md"
    local _, message = pcall(ds.dsolve, "y' = y", "y", "x", { method = "?" })
    for name in message:match("the methods are (.*)"):gmatch "[%w-]+" do
      assert(page:find("| `" .. name .. "`", 1, true), name)
    end
  end)
end)

describe("the examples", function()
  for page in shell.run_tool("grep -l '```lua' README.md docs/*.md"):gmatch "%S+" do
    it("in " .. page .. " print what it says", function()
      run(script_of(page), page, { ds = ds, expect = expect, print = quiet })
    end)
  end

  it("of the paper are all solved", function()
    local answers, count = run(shell.read "examples/paper.lua", "paper", { print = quiet }), 0
    for _ in pairs(answers) do count = count + 1 end
    assert.are.equal(46, count)
    assert.are.equal("y(x) = C1*airyai(x) + C2*airybi(x)", tostring(answers[26]))
    assert.matches("airyaiprime%(x%).*airybiprime%(x%)", tostring(answers[40]))
  end)

  it("draw the paper's figures", function()
    local folder = shell.new_folder()
    run(shell.read "examples/figures.lua", "figures", { arg = { folder } })
    assert.are.equal("cornu.svg\nlogistic.svg\n", (shell.run_tool("ls " .. folder)))
    shell.remove(folder)
  end)
end)
