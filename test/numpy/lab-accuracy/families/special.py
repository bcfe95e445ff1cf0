"""The special functions: tails, tiny arguments, zeros, and the seams between approximations."""

import runpy
from pathlib import Path

import mpmath as mp
import numpy as np

from draws import (
    Function,
    by_dtype,
    complexes,
    fractions,
    inputs,
    magnitudes,
    near,
    points,
    signs,
    uniform,
    vectors,
)

FORMULAS = runpy.run_path(Path(__file__).parents[2] / "special_formulas.py")["FORMULAS"]
ANY, POSITIVE = magnitudes(), magnitudes(signed=False)
MODERATE = magnitudes(1e-20, 1e20)
LAMBDAS = [uniform(-3, 5), near(2), magnitudes(high=1e-3), points(0, 2)]


def up_to_overflow(rng, dtype, count):
    """Exponents t for which e^t is finite, or a little more."""
    return fractions(rng, count) * np.log(np.finfo(dtype).max) * 1.01


def large_powers(rng, dtype, count):
    x = np.abs(magnitudes(1e-25, 1e10)(rng, dtype, count))
    x = np.where(x < 1, x * signs(rng, count), x).astype(dtype)
    return [x, (up_to_overflow(rng, dtype, count) / np.log1p(x)).astype(dtype)]


def either_side(domain):
    """Mirrors half of the points (x, lambda) to (-x, 2 - lambda)."""

    def draw(rng, dtype, count):
        x, power = domain(rng, dtype, count)
        is_left = rng.random(count) < 0.5
        return [np.where(is_left, -x, x), np.where(is_left, 2 - power, power)]

    return draw


def large_inverses(rng, dtype, count):
    power = magnitudes(1e-25, 3)(rng, dtype, count)
    return [(np.expm1(power * up_to_overflow(rng, dtype, count)) / power).astype(dtype), power]


def beside_pole(rng, dtype, count):
    power = uniform(-5, -0.1)(rng, dtype, count)
    return [near(1)(rng, dtype, count) / -power, power]


def on_circle(rng, dtype, count):
    """|1 + z| is 1, but for rounding."""
    angle = np.where(rng.random(count) < 0.5, *inputs(uniform(-4, 4), MODERATE)(rng, dtype, count))
    return -2 * np.sin(angle / 2) ** 2 + 1j * np.sin(angle)


def integers(rng, dtype, count):
    return magnitudes(1, 9e18, signed=False)(rng, dtype, count).astype("int64")


def log_beta_size(xs):
    """Among small values the result has zeros, where the terms of the definition cancel."""
    if min(xs) > 0 and max(xs) >= 8:
        return max(1, mp.log(max(xs)), -mp.log(min(xs)))
    return 1 + mp.fsum(abs(mp.re(mp.loggamma(x))) for x in [*xs, mp.fsum(xs)])


def function(name, bound, domains, **settings):
    """float32 is computed in double, and rounded once more."""
    bounds = {"float32": 0.501, "float64": bound, "longdouble": bound}
    return Function(name, FORMULAS[name], bounds, domains, **{"points": 20, **settings})


def tail(*ends):
    return by_dtype(*(uniform(-end, end) for end in ends))


NORMAL = [ANY, uniform(-3, 3), uniform(-13, 13), tail(15, 39, 152), near(-11.3137, 11.3137)]
EXPINT = [POSITIVE, uniform(0, 1), uniform(1, 8), near(0.125, 0.5, 4)]
COMPLEX = [
    on_circle,
    complexes(ANY, ANY),
    complexes(MODERATE, MODERATE),
    complexes(uniform(-3, 1), uniform(-2, 2)),
    complexes(near(-1, -2), MODERATE),
]

FUNCTIONS = [
    function(
        "logfactorial",
        3,
        [integers, lambda rng, _, count: rng.integers(300, size=count, dtype="int32")],
        dtypes=("float64",),
    ),
    function(
        "pow1pm1",
        16,
        [
            inputs(ANY, ANY),
            inputs(MODERATE, MODERATE),
            inputs(uniform(-1, 5), uniform(-8, 8)),
            inputs(near(-1), uniform(-20, 20)),
            large_powers,
        ],
    ),
    function(
        "yeoJohnson",
        16,
        [
            inputs(ANY, ANY),
            *(inputs(x, power) for x in (ANY, uniform(-20, 20)) for power in LAMBDAS),
            either_side(large_powers),
        ],
    ),
    function(
        "invYeoJohnson",
        16,
        [
            inputs(ANY, ANY),
            *(inputs(y, power) for y in (ANY, uniform(-20, 20)) for power in LAMBDAS),
            either_side(large_inverses),
            either_side(beside_pole),
        ],
    ),
    function("debye1", 6, [ANY, MODERATE, uniform(-8, 8), uniform(4, 70), near(4)]),
    function("expint1", 10, [*EXPINT, tail(105, 746, 11400)]),
    function("logexpint1", 12, [*EXPINT, uniform(8, 1000), near(0.2647370104515432)]),
    function("log1pDoubledouble", 4, COMPLEX, dtypes=("float64",)),
    function("log1pTheorem4", 4, COMPLEX, dtypes=("float64",)),
    function("loggamma1p", 10, [ANY, MODERATE, uniform(-1, 2), uniform(2, 20), near(-1, -0.5, 1, 8)]),
    function("erfcx", 10, [ANY, uniform(-2, 10), uniform(8, 50), tail(10, 27, 107), near(8)]),
    *(function(f"normal.{name}", 12, NORMAL) for name in ["cdf", "sf", "logcdf", "logsf"]),
    function(
        "multivariateLogbeta",
        16,
        [
            vectors(uniform(0, 3), 2),
            vectors(uniform(0, 20), 5),
            vectors(uniform(-6, 6), 3),
            vectors(magnitudes(1e-10, 1e20, signed=False), 2),
            vectors(magnitudes(1e30, 1e36, signed=False), 4),
            vectors(uniform(0, 10), 40),
        ],
        points=10,
        size=log_beta_size,
    ),
]
