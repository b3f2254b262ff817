-- Needs a build with DSOLVE_FAULTS, as `make sanitize` makes; the sanitizer then finds any leak.
local Random = require "spec.support.random"
local core = require "dsolve.core"
local ds = require "dsolve"

local function need(value, message) return value or error(message, 0) end

local function solving(problem)
  return function() return tostring(need(ds.dsolve(problem))[1]) end
end

local WORKLOADS = {
  oscillator = solving "y'' + y'/3 + 10^30*y = heaviside(x - 1), y(0) = 1, y'(0) = 0",
  riccati = solving "y' = 2 - x*y^2, y(0) = 1",
  implicit = solving "y' = 5*y^4 + 3*x^(-4/3)",
  system = solving "u' = v + a*u, v' = -u + sin(t)",
  calculus = function() return tostring(need(ds.limit(need(ds.integrate("1/(x^3 + 2)", "x")), "x", ds.inf))) end,
  numbers = function() return ds.evalf("rootof(r^5 - r + 1, r, 2) + integral(exp(t^3), t, 0, 1)", 10) end,
  source = function() return ds.source("a*erfi(x)", "c", { args = { "x", "a" }, range = { 0, 1 } }) end,
}

if not core.inject_faults then return end

describe("a fault", function()
  for name, workload in pairs(WORKLOADS) do
    for kind, message in pairs { allocation = "memory", step = "time limit" } do
      it("at the n-th " .. kind .. " of " .. name .. " is reported, and the next call is right", function()
        local expected, n, faults = workload(), 1, 0
        repeat
          collectgarbage()
          core.memory()
          core.inject_faults(kind == "allocation" and n or 0, kind == "step" and n or 0)
          local succeeded, result = pcall(workload)
          local allocations_left, steps_left = core.inject_faults(0, 0)
          local has_struck = allocations_left + steps_left == 0
          assert(has_struck ~= succeeded and (succeeded or result:find(message)), tostring(result))
          assert.are.equal(expected, workload())
          n, faults = n + 1 + math.floor(n / (3 * Random.scale)), faults + 1
        until not has_struck
        assert(faults > 8)
      end)
    end
  end
end)
