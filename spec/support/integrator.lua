-- A numerical reference: the classical Runge-Kutta method, with each step checked against two half steps.
local function step(rates, x, state, h)
  local function moved(slopes, by)
    local result = {}
    for i, value in ipairs(state) do result[i] = value + by * slopes[i] end
    return result
  end
  local k1 = rates(x, state)
  local k2 = rates(x + h / 2, moved(k1, h / 2))
  local k3 = rates(x + h / 2, moved(k2, h / 2))
  local k4 = rates(x + h, moved(k3, h))
  for i in ipairs(state) do k1[i] = (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]) / 6 end
  return moved(k1, h)
end

-- The state at `to`; nil if the solution grows large, or needs steps so short that it is near a singularity.
return function(rates, from, state, to)
  local x, h = from, (to - from) / 16
  for _ = 1, 1500 do
    if x == to then return state end
    local is_last = math.abs(h) >= math.abs(to - x)
    h = is_last and to - x or h
    local coarse, fine = step(rates, x, state, h), step(rates, x + h / 2, step(rates, x, state, h / 2), h / 2)
    local is_accurate, slopes = true, rates(x + h, fine)
    for i, value in ipairs(fine) do
      is_accurate = is_accurate and math.abs(value - coarse[i]) <= 1e-10 * (1 + math.abs(value))
    end
    for i, value in ipairs(is_accurate and fine or {}) do
      if not (math.abs(value) < 200 and math.abs(slopes[i]) < 500) then return nil end
    end
    if is_accurate then x, state = is_last and to or x + h, fine end
    h = h * (is_accurate and 1.5 or 0.4)
    if math.abs(h) < 1e-13 then return nil end
  end
end
