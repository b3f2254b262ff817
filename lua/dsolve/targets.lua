-- The languages that `source` writes. In a template, @name@ is filled in, and $1 and $2 are operands.
-- Every identifier that the templates introduce starts with the function's name or ends in an underscore.

---@class dsolve.Target
---@field title string
---@field reserved string the words that a user's name must not be
---@field digits integer of a number
---@field largest number the largest finite number
---@field tolerance? number the default for `range`
---@field operations table<string, string>
---@field templates table<string, string>

local ARITHMETIC = { add = "$1 + $2", sub = "$1 - $2", mul = "$1 * $2", div = "$1 / $2", neg = "-$1", re = "$1" }

---@param own table<string, string>
---@param prefix string before each of `names`
---@param names string the functions that the language has under the same name
---@return table<string, string>
local function operations(own, prefix, names)
  for name, template in pairs(ARITHMETIC) do own[name] = template end
  for name in names:gmatch "%S+" do own[name] = prefix .. name .. "($1)" end
  return own
end

local C_WORDS = [[auto break case char const continue default do double else enum extern float for goto if inline int
long register restrict return short signed sizeof static struct switch typedef union unsigned void volatile while
bool true false main class new delete this template namespace using public private operator asm
exp sqrt log sin cos tan sinh cosh tanh asin acos atan atan2 asinh acosh atanh floor pow abs ]]

---@type table<string, dsolve.Target>
local targets = {}

targets.lua = {
  title = "Lua",
  reserved = [[and break do else elseif end false for function goto if in local nil not or repeat return then true
    until while math global]],
  digits = 17,
  largest = 1.7976931348623157e308,
  operations = operations({
    gate = "$1 == 0 and 0.0 or $1 * $2",
    pow = "$1 ^ $2",
    atan2 = "(math.atan2 or math.atan)($1, $2)",
    im = "0.0",
    floor = "$1 - $1 % 1",
    sign = "$1 > 0 and 1.0 or $1 < 0 and -1.0 or $1",
    heaviside = "$1 > 0 and 1.0 or $1 < 0 and 0.0 or $1 + 0.5",
    sinh = "math.abs($1) < 1e-2 and $1 * (1 + $1 * $1 / 6 * (1 + $1 * $1 / 20)) or (math.exp($1) - math.exp(-$1)) / 2",
    cosh = "(math.exp($1) + math.exp(-$1)) / 2",
    tanh = "math.abs($1) < 1e-3 and $1 * (1 - $1 * $1 / 3) or 1 - 2 / (math.exp(2 * $1) + 1)",
    asinh = "math.abs($1) < 1e-3 and $1 * (1 - $1 * $1 / 6)"
      .. " or ($1 < 0 and -1 or 1) * math.log(math.abs($1) + math.sqrt($1 * $1 + 1))",
    acosh = "math.log($1 + math.sqrt($1 - 1) * math.sqrt($1 + 1))",
    atanh = "math.abs($1) < 1e-3 and $1 * (1 + $1 * $1 / 3) or math.log((1 + $1) / (1 - $1)) / 2",
  }, "math.", "exp sqrt log sin cos tan asin acos atan abs"),
  templates = {
    parameter = "@name@",
    assignment = "  local @register@ = @value@",
    -- A Lua function has at most 200 local variables.
    spilled_assignment = "  @register@ = @value@",
    spilled_register = "@name@_values[@index@]",
    spill = "local @name@_values = {}\n",
    result = "@value@",
    result_separator = ", ",
    lookup = "@name@_lookup(@x@, @index@)",
    table = [[
local @name@_breaks = {
@breaks@
}
local @name@_terms = {
@terms@
}

local function @name@_lookup(x_, which_)
  local low_, high_ = 1, @pieces@ + 1
  if not (x_ >= @name@_breaks[low_] and x_ <= @name@_breaks[high_]) then return 0 / 0 end
  while high_ - low_ > 1 do
    local middle_ = math.floor((low_ + high_) / 2)
    if x_ >= @name@_breaks[middle_] then low_ = middle_ else high_ = middle_ end
  end
  local a_, b_ = @name@_breaks[low_], @name@_breaks[high_]
  local t_, first_ = (2 * x_ - a_ - b_) / (b_ - a_), ((low_ - 1) * @width@ + which_) * @length@ + 1
  local next_, after_ = 0, 0
  for k_ = first_ + @length@ - 1, first_ + 1, -1 do
    next_, after_ = @name@_terms[k_] - after_ + 2 * t_ * next_, next_
  end
  return @name@_terms[first_] - after_ + t_ * next_
end

]],
    plain = "local function @name@(@parameters@)\n@body@  return @results@\nend\n\nreturn @name@\n",
    guarded = [[
local function @name@_formula(@parameters@)
@body@  return @results@
end

-- Where the formula gives 0/0, the mean of the two sides.
local function @name@(@parameters@)
  local y_ = @name@_formula(@arguments@)
  if y_ == y_ then return y_ end
  local h_ = 1e-5 * (1 + math.abs(@x@))
  local a_, b_ = @name@_formula(@x@ - h_@rest@), @name@_formula(@x@ + h_@rest@)
  return math.abs(a_ - b_) <= 1e-2 * (1 + math.abs(a_)) and (a_ + b_) / 2 or y_
end

return @name@
]],
  },
}

targets.c = {
  title = "C",
  reserved = C_WORDS .. [[fabs erf erfc tgamma isnan NAN INFINITY HUGE_VAL errno linux unix signgam j0 j1 jn y0 y1 yn
    gamma round trunc ceil cbrt exp2 log2 log10 hypot fmod fmin fmax nan rint]],
  digits = 17,
  largest = 1.7976931348623157e308,
  operations = operations({
    gate = "$1 == 0 ? 0 : $1 * $2",
    pow = "pow($1, $2)",
    atan2 = "atan2($1, $2)",
    im = "0 * $1",
    abs = "fabs($1)",
    gamma = "tgamma($1)",
    sign = "$1 > 0 ? 1 : $1 < 0 ? -1 : $1",
    heaviside = "$1 > 0 ? 1 : $1 < 0 ? 0 : $1 + 0.5",
  }, "", "exp sqrt log sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh erf erfc floor"),
  templates = {
    prologue = "#include <math.h>\n\n",
    parameter = "double @name@",
    assignment = "    const double @register@ = @value@;",
    result = "    out_[@index@] = @value@;\n",
    lookup = "@name@_lookup(@x@, @index@)",
    table = [[
static const double @name@_breaks[] = {
@breaks@
};
static const double @name@_terms[] = {
@terms@
};

static double @name@_lookup(double x_, int which_) {
    int low_ = 0, high_ = @pieces@;
    if (!(x_ >= @name@_breaks[low_] && x_ <= @name@_breaks[high_])) return NAN;
    while (high_ - low_ > 1) {
        int middle_ = (low_ + high_) / 2;
        if (x_ >= @name@_breaks[middle_]) low_ = middle_; else high_ = middle_;
    }
    const double a_ = @name@_breaks[low_], b_ = @name@_breaks[high_], t_ = (2 * x_ - a_ - b_) / (b_ - a_);
    const double *terms_ = @name@_terms + (low_ * @width@ + which_) * @length@;
    double next_ = 0, after_ = 0;
    for (int k_ = @length@ - 1; k_ > 0; k_--) {
        const double current_ = terms_[k_] - after_ + 2 * t_ * next_;
        after_ = next_;
        next_ = current_;
    }
    return terms_[0] - after_ + t_ * next_;
}

]],
    single = "double @name@(@parameters@) {\n@body@    return @value@;\n}\n",
    plain = "void @name@(@parameters@, double out_[@count@]) {\n@body@@results@}\n",
    guarded = [[
static double @name@_formula(@parameters@) {
@body@    return @value@;
}

/* Where the formula gives 0/0, the mean of the two sides. */
double @name@(@parameters@) {
    const double y_ = @name@_formula(@arguments@), h_ = 1e-5 * (1 + fabs(@x@));
    if (!isnan(y_)) return y_;
    const double a_ = @name@_formula(@x@ - h_@rest@), b_ = @name@_formula(@x@ + h_@rest@);
    return fabs(a_ - b_) <= 1e-2 * (1 + fabs(a_)) ? (a_ + b_) / 2 : y_;
}
]],
  },
}

targets.glsl = {
  title = "GLSL",
  reserved = C_WORDS .. [[attribute uniform varying buffer shared coherent readonly writeonly layout centroid flat
    smooth noperspective patch sample invariant precise precision highp mediump lowp in out inout discard subroutine
    uint half fixed input output active common partition filter resource superp noinline external interface cast
    sign step mix min max clamp length distance dot cross normalize mod fract ceil round trunc isnan texture]],
  digits = 9,
  largest = 3.4e38,
  tolerance = 1e-6,
  operations = operations({
    gate = "$1 == 0.0 ? 0.0 : $1 * $2",
    pow = "pow($1, $2)",
    atan2 = "atan($1, $2)",
    im = "0.0",
    heaviside = "0.5 + 0.5 * sign($1)",
    tanh = "tanh(clamp($1, -20.0, 20.0))",
  }, "", "exp sqrt log sin cos tan sinh cosh asin acos atan asinh acosh atanh floor abs sign"),
  templates = {
    parameter = "float @name@",
    assignment = "    float @register@ = @value@;",
    result = "    out_[@index@] = @value@;\n",
    lookup = "@name@_lookup(@x@, @index@)",
    table = [[
const float @name@_breaks[] = float[](
@breaks@
);
const float @name@_terms[] = float[](
@terms@
);

float @name@_lookup(float x_, int which_) {
    int low_ = 0, high_ = @pieces@;
    if (!(x_ >= @name@_breaks[low_] && x_ <= @name@_breaks[high_])) return uintBitsToFloat(0x7FC00000u);
    while (high_ - low_ > 1) {
        int middle_ = (low_ + high_) / 2;
        if (x_ >= @name@_breaks[middle_]) low_ = middle_; else high_ = middle_;
    }
    float a_ = @name@_breaks[low_], b_ = @name@_breaks[high_], t_ = b_ > a_ ? (2.0 * x_ - a_ - b_) / (b_ - a_) : 0.0;
    int first_ = (low_ * @width@ + which_) * @length@;
    float next_ = 0.0, after_ = 0.0;
    for (int k_ = @length@ - 1; k_ > 0; k_--) {
        float current_ = @name@_terms[first_ + k_] - after_ + 2.0 * t_ * next_;
        after_ = next_;
        next_ = current_;
    }
    return @name@_terms[first_] - after_ + t_ * next_;
}

]],
    single = "float @name@(@parameters@) {\n@body@    return @value@;\n}\n",
    plain = "void @name@(@parameters@, out float out_[@count@]) {\n@body@@results@}\n",
  },
}

return targets
