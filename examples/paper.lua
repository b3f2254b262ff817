-- The worked examples of Goktas and Kapadia, "Methods in Mathematica for Solving Ordinary Differential
-- Equations" (2011), under their numbers there. Prints each answer, and returns them all.
local ds = require "dsolve"
local D, Eq, sin, cos, exp, log = ds.D, ds.Eq, ds.sin, ds.cos, ds.exp, ds.log
local x, t, s, a, b, c, j, k, m, n, q, v = ds.symbols "x t s a b c j k m n q v"
local y, u, w, f, g = ds.functions "y u w f g"
local Y, Y1, Y2, Y3, Y4 = y(x), D(y(x), x), D(y(x), x, 2), D(y(x), x, 3), D(y(x), x, 4)

local answers = {}
local function solve(number, equations, unknowns, variable)
  answers[number] = assert(ds.dsolve(equations, unknowns or y, variable or x))[1]
  print(("In[%d]  %s"):format(number, tostring(answers[number])))
end

-- First order
solve(2, Eq(Y1, f(x) * Y + g(x)))
solve(3, Eq(Y1, f(x) * g(Y)))
solve(4, { Eq(Y1, Y * (1 - b * Y)), Eq(y(0), a) })
solve(6, g(x) * Y + f(x) * Y ^ 2 + Y1)
solve(7, Eq(Y1, (-4 * x * Y - 2 * ds.sqrt(2 * x ^ 2 * Y ^ 2 + Y ^ 4)) / (2 * Y ^ 2)))
solve(8, Eq(Y1, 1 / (x - Y)))
solve(9, Eq(Y1, x ^ 3 + Y ^ 2))
solve(10, Eq(Y1, 2 - x * Y ^ 2))
solve(11, { Eq(Y1, 2 - x * Y ^ 2), Eq(y(0), 1) })
solve(12, Eq(Y1, 5 * Y ^ 4 + 3 * x ^ (-4 / 3)))
solve(13, Eq(Y1, -a * Y ^ 2 - x * Y ^ 3))
solve(15, x + f(x ^ 2 + Y ^ 2) * g(x) + Y * Y1)
solve(16, cos(Y) * (1 - x * cos(Y)) + x * log(x) * sin(Y) * Y1)
solve(17, -b * x ^ (3 * n) - a * Y ^ 3 + x ^ (1 + 2 * n) * Y1)
solve(18, Eq(Y, x * Y1 + f(Y1)))
solve(19, 2 * Y1 ^ 3 - 3 * Y1 ^ 2 - 54 * Y ^ 2 - 27 * Y ^ 4 - 26)

-- Linear, of higher order
solve(20, Y2 + 2 * Y1 + Y)
solve(21, x ^ 2 * Y2 - 13 * x * Y1 + Y)
solve(24, ds.integrate(2 * x * Y + x ^ 2 * Y1 + Y2, x))
solve(25, 2 * x * Y + x ^ 2 * Y1 + Y2)
solve(26, Y2 - x * Y)
local z = a * x + b
solve(27, z ^ 2 * Y2 + 2 * a * z * Y1 + a ^ 2 * (z ^ 2 - n * (n + 1)) * Y)
solve(28, Y2 + (-1 / 4 + k / x + (1 / 4 - m ^ 2) / x ^ 2) * Y)
solve(29, (b * x + c) * Y2 / b ^ 2 + (a + 1 - (b * x + c)) * Y1 / b + n * Y)
local gap = 1 - x ^ 2
solve(30, (c ^ 2 * gap - m ^ 2 / gap + ds.spheroidaleigenvalue(n, m, c)) * Y - 2 * x * Y1 + gap * Y2)
solve(31, Y2 - (a - 2 * q * ds.cosh(2 * x)) * Y)
solve(32, x ^ 4 * Y4 + 2 * x ^ 3 * Y3 - (1 + 2 * v ^ 2) * (x ^ 2 * Y2 - x * Y1) + (v ^ 4 - 4 * v ^ 2 + x ^ 4) * Y)
solve(33, x * Y2 + (10 * x ^ 3 - 1) * Y1 + 5 * x ^ 2 * (5 * x ^ 3 + 1) * Y)
solve(34, (6 - 24 * x + 4 * x ^ 2 - 10 * x ^ 3 + 9 * x ^ 4 - 4 * x ^ 5 + x ^ 6) * Y / ((x - 1) ^ 4 * x ^ 2)
  + (-8 + 30 * x - 10 * x ^ 2 + 10 * x ^ 3 - 3 * x ^ 4 - 2 * x ^ 5 + x ^ 6) * Y1 / ((x - 1) ^ 3 * x ^ 2)
  + (4 - 16 * x + 5 * x ^ 2 - 2 * x ^ 3) * Y2 / ((x - 1) ^ 2 * x ^ 2) + (4 - x ^ 2) * Y3 / ((x - 1) * x))
solve(35, Y2 + (x ^ 4 + x) * Y)
solve(36, -4 * n * (1 + n) * x * Y / gap ^ 2 + (4 * x ^ 2 / gap ^ 2 + (4 * n * (1 + n) - 2) / gap) * Y1
  - 6 * x * Y2 / gap + Y3)
solve(37, 16 * x ^ 2 * Y2 + 8 * x * Y1 + (1 - 16 * x) * Y)
solve(38, Y2 - Y)
solve(39, Y4 + (4 * x * (x - 1) * Y3 - 2 * (2 * x ^ 3 + x ^ 2 + 1) * Y2 - 4 * (x ^ 2 - 1 - 2 * x) * Y1
  + (2 * x ^ 3 - 5 * x ^ 2 + 6 * x - 1) * Y) / (x ^ 2 * (2 * x - 1)))
solve(40, Y4 - 2 * x * Y2 - 2 * Y1 + x ^ 2 * Y)
solve(41, Eq(Y2 + j * (j + 1) * ds.sech(x) ^ 2 * Y, n ^ 2 * Y))

-- Nonlinear, of higher order
solve(42, Eq(Y2, cos(Y)))
solve(43, Eq(Y2, exp(Y - x)))
solve(44, 7 * Y * Y2 - 11 * Y1 ^ 2)
solve(45, Y2 + Y1 / x - sin(Y) * Y1 ^ 2 * x - cos(Y) * x ^ 2 * Y1 ^ 3)

-- Systems
solve(46, { Eq(D(u, t), -2 * u(t) + 3 * w(t)), Eq(D(w, t), 2 * u(t) - w(t)) }, { u, w }, t)
solve(47, { Eq(Y1, x * Y), Eq(D(u, x, 2), x * D(u, x)) }, { y, u })
solve(48, { Eq(D(u, t), u(t) * cos(t)), Eq(D(w, t), u(t) / exp(sin(t))) }, { u, w }, t)
solve(49, { Eq(D(u, t), f(t) * u(t) + g(t) * w(t)), Eq(D(w, t), -g(t) * u(t) + f(t) * w(t)) }, { u, w }, t)
local p2, p3 = x ^ 2 - 2 * x - 3, x ^ 3 - 1
solve(50, {
  -(5 + x) * u(x) / (p2 * p3) - (6 + 2 * x - 3 * x ^ 3 - x ^ 5) * Y / (x * p2 * p3) + Y1,
  -(1 + 20 * x ^ 2 + 3 * x ^ 3) * u(x) / ((5 + x) * p3) + 4 * x * p2 * Y / ((5 + x) * p3) + D(u, x),
}, { y, u })
solve(52, { Eq(D(u, s), cos(w(s))), Eq(D(y, s), sin(w(s))), Eq(D(w, s), s), u(0), y(0), w(0) }, { u, y, w }, s)

return answers
