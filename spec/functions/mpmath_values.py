"""Compares every named function with mpmath. Run from the project's root, after `make`:

    python3 spec/functions/mpmath_values.py [points for each function]

The points are seeded: real and complex, on each axis and just to either side of it, where the cuts lie.
Functions that mpmath lacks are compared with its solution of their differential equation.
"""
from __future__ import annotations

import os
import random
import subprocess
import sys
from fractions import Fraction

from mpmath import mp

mp.dps = 30
TOLERANCE = 1e-18
EVALUATE = """local ds = require "dsolve"
for line in io.lines() do
  local ok, text = pcall(ds.evalf, line, 24)
  print(ok and text or "none " .. tostring(text):gsub("\\n", " "))
end"""


def by_equation(p, q, start, initial, z):
    """w(z) for w'' + p w' + q w = 0, along the straight line from `start`."""
    way = z - start

    def slope(t, w):
        at = start + t * way
        return [way * w[1], -way * (p(at) * w[1] + q(at) * w[0])]

    with mp.workdps(21):
        return mp.odefun(slope, 0, initial)(1)[0]


def weierstrass(z, g2, g3, derivative):
    e1, e2, e3 = mp.polyroots([4, 0, -g2, -g3], maxsteps=200, extraprec=200)
    root = mp.sqrt(e1 - e3)
    return mp.diff(lambda u: e3 + (root / mp.ellipfun("sn", root * u, m=(e2 - e3) / (e1 - e3))) ** 2, z, derivative)


def mathieu(initial):
    return lambda a, q, z: by_equation(lambda t: 0, lambda t: a - 2 * q * mp.cos(2 * t), 0, initial, z)


def spherical(bessel):
    return lambda n, z: mp.sqrt(mp.pi / 2) * bessel(n + 0.5, z) / mp.sqrt(z)


SAME_NAME = {
    1: """exp log sqrt sin cos tan cot sec csc sinh cosh tanh coth sech csch asin acos atan acot asec acsc asinh acosh
        atanh acoth asech acsch sign floor re im gamma erf erfc erfi fresnels fresnelc ei si ci shi chi li
        lambertw airyai airybi ellipk ellipe""",
    2: """besselj bessely besseli besselk struveh struvel ber bei ker kei expint polylog hermite hyp0f1 pcfd ellipf
        ellipe gammainc""",
    3: "hyp1f1 hyperu whitm whitw laguerre gegenbauer lommels1",
    4: "hyp2f1",
}

# Keyed by the call, with {} for each argument. The last argument is the one that goes round the plane.
REFERENCES = {f"{name}({', '.join(['{}'] * arity)})": getattr(mp, name)
              for arity, names in SAME_NAME.items() for name in names.split()}
REFERENCES.update({
    "abs({})": abs,
    "digamma({})": lambda z: mp.diff(mp.gamma, z) / mp.gamma(z),  # mpmath's own can hang near the negative axis
    "lambertw({}, -1)": lambda z: mp.lambertw(z, -1),
    "airyaiprime({})": lambda z: mp.airyai(z, derivative=1),
    "airybiprime({})": lambda z: mp.airybi(z, derivative=1),
    "sphericalj({}, {})": spherical(mp.besselj),
    "sphericaly({}, {})": spherical(mp.bessely),
    "legendrep({}, {})": lambda n, z: mp.legenp(n, 0, z),
    "legendreq({}, {})": lambda n, z: mp.legenq(n, 0, z),
    "legendrep({}, {}, {})": mp.legenp,
    "legendreq({}, {}, {})": mp.legenq,
    "jacobip({}, {}, {}, {})": mp.jacobi,
    "ellippi({}/4, {}/6)": lambda n, m: mp.ellippi(n / 4, m / 6),
    "ellippi({}/4, {}/3, {}/6)": lambda n, angle, m: mp.ellippi(n / 4, angle / 3, m / 6),
    "jacobisn({}, {})": lambda u, m: mp.ellipfun("sn", u, m=m),
    "jacobicn({}, {})": lambda u, m: mp.ellipfun("cn", u, m=m),
    "jacobidn({}, {})": lambda u, m: mp.ellipfun("dn", u, m=m),
    "jacobiam(ellipf({}/3, 1/2), 1/2)": lambda angle: angle / 3,
    "weierstrassp({2}, {0}, {1})": lambda g2, g3, z: weierstrass(z, g2, g3, 0),
    "weierstrasspprime({2}, {0}, {1})": lambda g2, g3, z: weierstrass(z, g2, g3, 1),
    "hyper([{}], [{}, {}], {})": lambda a, b, c, z: mp.hyper([a], [b, c], z),
    "hyper([{}, {}], [], {})": lambda a, b, z: mp.hyp2f0(a, b, z),
    "hyper([{}, {}, 1/7], [{}, 2/5], 2*{})": lambda a, b, c, z: mp.hyper([a, b, "1/7"], [c, "2/5"], 2 * z),
    "meijerg([[], [{}]], [[{}, {}], [1/7]], {})": lambda a, b, c, z: mp.meijerg([[], [a]], [[b, c], [mp.one / 7]], z),
    "meijerg([[1/7, {}], []], [[1/5], []], {})": lambda a, z: mp.meijerg([[mp.one / 7, a], []], [[mp.one / 5], []], z),
    "meijerg([[], []], [[0, 0, 1], []], {})": lambda z: mp.meijerg([[], []], [[0, 0, 1], []], z),
    "mathieuc({}, {}, {}/3)": lambda a, q, z: mathieu([1, 0])(a, q, z / 3),
    "mathieus({}, {}, {}/3)": lambda a, q, z: mathieu([0, 1])(a, q, z / 3),
    "heunt({}, {}, 1, 2, -1, {}/3)": lambda q, alpha, z: by_equation(
        lambda t: 1 + 2 * t - t * t, lambda t: alpha * t - q, 0, [1, 0], z / 3),
    "heund({}, {}, 1, 2, -1, 1 + {}/6)": lambda q, alpha, z: by_equation(
        lambda t: 1 / t**2 + 2 / t - 1, lambda t: (alpha * t - q) / t**2, 1, [1, 0], 1 + z / 6),
    "heung(5, 5*{0}*{1}, {0}, {1}, 2/3, {0} + {1} + 1/3, {2})": lambda a, b, z: mp.hyp2f1(a, b, mp.mpf(2) / 3, z),
    "heunc(-{0}*{1}, 0, 2/3, {0} + {1} + 1/3, 0, {2})": lambda a, b, z: mp.hyp2f1(a, b, mp.mpf(2) / 3, z),
    "heunb({}, 0, 2/3, -1, 0, {})": lambda a, z: mp.hyp1f1(a, mp.mpf(2) / 3, z),
})


def sample(generator: random.Random, index: int, count: int) -> list[tuple[Fraction, Fraction]]:
    """Parameters that are generic, complex, integers or halves; then a point of the plane."""
    def size(top):
        return Fraction(generator.randint(8, 64 * top) * 2 + 1, 128) * generator.choice((-1, 1))

    aside = Fraction(1, 1024)
    t = size(3)
    point = [(t, 0), (t, aside), (t, -aside), (0, t), (aside, t), (-aside, t), (t, size(3))][index % 7]
    parameters = [[(size(2), 0), (size(2), size(1)), (Fraction(generator.randint(1, 7), 2), 0)][index % 3]
                  for _ in range(count - 1)]
    return parameters + [point]


def as_number(pair):
    real, imaginary = (mp.mpf(Fraction(part).numerator) / Fraction(part).denominator for part in pair)
    return mp.mpc(real, imaginary) if imaginary else real


def read_value(text: str):
    return mp.mpmathify(text.replace("*I", "j").replace("I", "1j").replace(" ", ""))


def main() -> int:
    points = int(sys.argv[1]) if len(sys.argv) > 1 else 7
    cases = []
    for form, reference in REFERENCES.items():
        generator = random.Random(form)
        count = form.count("{}") or 3
        for index in range(points):
            arguments = sample(generator, index, count)
            try:
                expected = reference(*map(as_number, arguments))
            except (ValueError, ZeroDivisionError, NotImplementedError, mp.NoConvergence):
                continue
            if mp.isfinite(expected):
                cases.append((form.format(*(f"({re} + ({im})*I)" for re, im in arguments)), expected))
    environment = dict(os.environ, LUA_PATH="lua/?.lua;lua/?/init.lua;;", LUA_CPATH="build/?.so;;")
    lines = subprocess.run([os.environ.get("LUA", "lua5.4"), "-e", EVALUATE], input="".join(c[0] + "\n" for c in cases),
                           env=environment, capture_output=True, text=True, check=True).stdout.splitlines()
    failures = 0
    for (text, expected), line in zip(cases, lines, strict=True):
        if line.startswith("none") or abs(read_value(line) - expected) > TOLERANCE * max(1, abs(expected)):
            failures += 1
            print(f"{text}: {line}, but mpmath has {mp.nstr(expected, 20)}")
    print(f"{len(cases) - failures} of {len(cases)} values of {len(REFERENCES)} forms agree")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
