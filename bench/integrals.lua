-- Integrands in x of the kinds that a first course in calculus sets.
return {
  "x^5 - 3*x^2 + 7", "x^n", "(2*x + 3)^7", "(x^2 + 1)/sqrt(x)", "a^x",
  "1/(x^2 + 4)", "1/(x^2 - a^2)", "x/(x^2 + 2*x + 5)", "(3*x + 1)/((x - 1)*(x + 2)^2)", "1/(x^3 + 1)",
  "x^4/(x^2 + 1)", "1/(x^2 + 1)^2", "1/(x*(a*x + b))", "1/(x^4 + 1)",
  "x*exp(x)", "x^3*exp(-2*x)", "x^2*sin(x)", "exp(a*x)*cos(b*x)", "x*cosh(x)",
  "sin(x)^2", "sin(x)^3*cos(x)^2", "sin(3*x)*cos(5*x)", "tan(x)", "sec(x)", "tan(x)^2", "sec(x)^3",
  "1/(2 + cos(x))", "1/(1 + sin(x))", "cos(x)/(1 + sin(x)^2)", "tanh(x)",
  "x*exp(x^2)", "log(x)/x", "1/(x*log(x))", "exp(x)/(1 + exp(2*x))", "1/(1 + exp(x))", "cos(x)*exp(sin(x))",
  "log(x)", "x*log(x)", "log(x)^2", "log(x^2 + 1)", "atan(x)", "asin(x)", "x*atan(x)", "sin(log(x))",
  "x*sqrt(x + 1)", "1/(1 + sqrt(x))", "exp(sqrt(x))", "sqrt(1 - x^2)", "1/sqrt(x^2 + a^2)", "x^2/sqrt(4 - x^2)",
  "1/(x*sqrt(x^2 - 1))", "x^3*sqrt(x^2 + 1)", "1/(x^2 + 1)^(3/2)",
  "exp(-x^2)", "sin(x)/x", "exp(x)/x", "x*exp(x)/(x + 1)^2",
}
