-- The two figures of Goktas and Kapadia's survey of DSolve, written to the folder given (by default, here).
local ds = require "dsolve"
local folder = arg and arg[1] or "."

local logistic = ds.dsolve({ "y' = y*(1 - b*y)", "y(0) = a" }, "y", "x")[1]
ds.plot(logistic, {
  range = { 0, 18 },
  values = { b = 1 / 27 },
  family = { a = { 1 / 2, 1 / 6, 1 / 13, 1 / 28 } },
  field = "y*(1 - b*y)",
  title = "y' = y (1 - y/27), y(0) = a",
  file = folder .. "/logistic.svg",
})

local spiral = ds.dsolve("x' = cos(t); y' = sin(t); t' = s; x(0) = 0; y(0) = 0; t(0) = 0", { "x", "y", "t" }, "s")[1]
ds.plot(spiral, {
  range = { -20, 20 },
  axes = { "x", "y" },
  xrange = { -1.5, 1.5 },
  yrange = { -1.5, 1.5 },
  title = "The Cornu spiral",
  width = 520,
  height = 520,
  file = folder .. "/cornu.svg",
})
