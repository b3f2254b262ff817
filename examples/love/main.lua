-- A ball on a spring follows the mouse. Build for LuaJIT, and run from the project's root:
--   make LUA_VERSION=jit BUILD=build/jit
--   LUA_PATH='lua/?.lua;lua/?/init.lua;;' LUA_CPATH='build/jit/?.so;;' love examples/love
local ds = require "dsolve"

local spring = ds.dsolve({ "x'' + 5*x' + 60*(x - goal) = 0", "x(0) = x0", "x'(0) = v0" }, "x", "t")[1]
local position = spring:expr()
local advance = ds.compile({ position, position:diff "t" }, { args = { "t", "x0", "v0", "goal" } })

local x, y, vx, vy = 40, 40, 0, 0

-- The formula is exact, so the motion is the same at any frame rate.
function love.update(dt)
  local goal_x, goal_y = love.mouse.getPosition()
  x, vx = advance(dt, x, vx, goal_x)
  y, vy = advance(dt, y, vy, goal_y)
end

function love.draw()
  love.graphics.printf(tostring(spring), 10, 10, love.graphics.getWidth() - 20)
  love.graphics.line(x, y, love.mouse.getPosition())
  love.graphics.circle("fill", x, y, 16)
end
