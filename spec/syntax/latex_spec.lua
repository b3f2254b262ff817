local ds = require "dsolve"

describe("LaTeX", function()
  for text, latex in pairs {
    ["-x^2/(2*(a + 1))"] = "-\\frac{{x}^{2}}{2 \\left(a + 1\\right)}",
    ["sqrt(alpha_1)*exp(-t)"] = "\\sqrt{\\alpha_{1}} e^{-t}",
    ["y''(x) = 3*2^x"] = "y''\\left(x\\right) = 3 \\cdot {2}^{x}",
    ["integral(f(t), t, 0, 1)"] = "\\int_{0}^{1} f\\left(t\\right)\\, dt",
  } do
    it("of " .. text, function() assert.are.equal(latex, ds.latex(text)) end)
  end
end)
