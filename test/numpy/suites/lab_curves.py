"""lab's steps, ramps, sigmoids and semivariograms, against their definitions in long double."""

import itertools

import numpy as np

from cases import case
from draw import DTYPES

FLOATS = [np.dtype("f4"), np.dtype("f8")]
REALS = [dtype for dtype in DTYPES if dtype.kind != "c"]
ROUNDING = {"reason": "the widest bound in lab-accuracy/", "ulps": 12, "anyZero": True}
# Levels have one sign, so that nothing cancels and a tolerance in ULPs holds.
LOW, HIGH, LEVEL, WIDTH = [-7, -2.5, 1], [1, 3, 8.25], [1, 2.5, 6], [0.3, 1, 7]


def select(x, *branches, otherwise):
    conditions, choices = zip((np.isnan(x), np.nan), *branches)
    return np.select(conditions, choices, otherwise)


def logistic(x):
    return 1 / (1 + np.exp(-x))


def transition(curve):
    def formula(x, a, b, fa, fb):
        between = fa + (fb - fa) * curve((x - a) / (b - a))
        return select(x, (a > b, np.nan), (x <= a, fa), (x >= b, fb), otherwise=between)

    return formula, [*LOW, 2], HIGH, LEVEL, LEVEL


def inverse_cubic(y, a, b, fa, fb):
    angle = np.arcsin(np.sqrt((y - fa) / (fb - fa))) / 3
    return a + (b - a) * 2 * np.sin(angle) * np.cos(angle - np.arcsin(np.longdouble(0.5)))


def pulse(x, a, b, c, d, amp):
    return select(
        x,
        ((a > b) | (b > c) | (c > d), np.nan),
        ((x <= a) | (x >= d), 0),
        ((b <= x) & (x <= c), amp),
        (x < b, amp * (x - a) / (b - a)),
        otherwise=amp * (d - x) / (d - c),
    )


def swish(x, beta):
    return select(x, (beta == 0, x / 2), (beta * x == -np.inf, 0), otherwise=x * logistic(beta * x))


def ramp(smooth):
    def formula(x, a):
        return select(x, (a < 0, np.nan), (a == 0, np.maximum(x, 0)), otherwise=smooth(x, a))

    return formula, [*WIDTH, 0, -1]


def hyperbola(x, a):
    root = np.hypot(x, 2 * a)
    return np.where(x < 0, 2 * a * a / (root - x), (x + root) / 2)


def semivar(curve, bounded=True):
    def formula(h, nugget, sill, rng):
        return np.where(bounded & (h > rng), sill, nugget + (sill - nugget) * curve(h / rng))

    return formula, [0, 1], [2, 4.5], WIDTH


# A formula, and the values to draw each further input from.
FUNCTIONS = {
    "deadzone": (
        lambda x, low, high: select(x, (x < low, x - low), (x > high, x - high), otherwise=0),
        [*LOW, 5],
        HIGH,
    ),
    "step": (
        lambda x, a, low, at, high: select(x, (x < a, low), (x > a, high), otherwise=at),
        *([0, 1], LOW, LEVEL, HIGH),
    ),
    "linearstep": transition(lambda u: u),
    "smoothstep3": transition(lambda u: 3 * u**2 - 2 * u**3),
    "smoothstep5": transition(lambda u: 10 * u**3 - 15 * u**4 + 6 * u**5),
    "invsmoothstep3": (inverse_cubic, LEVEL, LEVEL, [-9, 20], [-11, 15]),
    "trapezoidPulse": (pulse, [-9, -1], [-1, 1], [0, 1, 3], [3, 12], LOW),
    "logistic": (logistic,),
    "logisticDeriv": (lambda x: logistic(x) * logistic(-x),),
    "logLogistic": (lambda x: -np.logaddexp(0, -x),),
    "swish": (swish, [*WIDTH, 0, -2]),
    "hyperbolicRamp": ramp(hyperbola),
    "exponentialRamp": ramp(lambda x, a: a * np.logaddexp2(0, x / a)),
    "semivar.exponential": semivar(lambda r: -np.expm1(-3 * r), bounded=False),
    "semivar.linear": semivar(lambda r: r),
    "semivar.spherical": semivar(lambda r: (3 * r - r**3) / 2),
    "semivar.parabolic": semivar(lambda r: 2 * r - r**2),
}


def real_loop(*arrays):
    return next(loop for loop in FLOATS if all(np.can_cast(array.dtype, loop) for array in arrays))


def lab_case(name, inputs, formula, tolerance=None):
    # The flags of a formula are those of all its branches. test/lab/ checks ours.
    settings = {"strides": False, "flags": False, "tolerance": tolerance}
    return case(f"lab.{name}", inputs, numpy=lambda: np.asarray(formula()), **settings)


def curve_case(draw, name, x):
    formula, *pools = FUNCTIONS[name]
    if name.startswith("semivar") and x.dtype.kind in "if":
        x = np.abs(x[..., None] / 2).astype(x.dtype)[..., 0]
    dtype = real_loop(x)
    inputs = [x, *(draw.array(dtype, draw.broadcastable(x.shape), pool) for pool in pools)]
    wide = np.broadcast_arrays(*(array.astype(np.longdouble) for array in inputs))
    return lab_case(name, inputs, lambda: np.asarray(formula(*wide)).astype(dtype), ROUNDING)


def curve_cases(draw):
    for name in FUNCTIONS:
        for dtype in REALS:
            yield curve_case(draw, name, draw.array(dtype, (5,), [0, 1, 2, 3, 9]))
        for dtype, _ in itertools.product(FLOATS, draw.repeat(15)):
            yield curve_case(draw, name, draw.array(dtype, draw.shape()))
    vectorised = ["logistic", "logisticDeriv", "logLogistic", "swish"]
    for name, dtype, length in itertools.product(vectorised, FLOATS, range(36)):
        yield curve_case(draw, name, draw.flat(dtype, length))


def exact_cases(x):
    def squared(z):
        return z.real * z.real + z.imag * z.imag

    complex_loop = "c8" if np.can_cast(x.dtype, "c8") else "c16"
    yield lab_case("cabssq", [x], lambda: squared(x.astype(complex_loop)))
    yield lab_case("absSquared", [x], lambda: squared(x.astype(complex_loop)))
    if x.dtype.kind == "c":
        return
    for name, toward in [("nextLess", -np.inf), ("nextGreater", np.inf)]:
        yield lab_case(name, [x], lambda: np.nextafter(x.astype(real_loop(x)), toward))


def signaling_case(draw, dtype, shape):
    info = np.finfo(dtype)
    sign, quiet = 1 << info.bits - 1, 1 << info.nmant - 1
    infinity = sign - 2 * quiet
    signaling = [infinity + 1, infinity + 3, infinity + quiet - 1]
    others = [0, 1, quiet - 1, infinity - 1, infinity, infinity + quiet, sign - 1]
    pool = np.array([bits | top for bits in signaling + others for top in (0, sign)], "u8")
    bits = draw.array(np.dtype(f"u{dtype.itemsize}"), shape, list(pool))
    x = bits.view(dtype.newbyteorder(bits.dtype.byteorder))
    return lab_case("issnan", [x], lambda: np.isin(bits & sign - 1, np.array(signaling, bits.dtype)))


def cases(draw):
    with np.errstate(all="ignore"):
        yield from curve_cases(draw)
    for dtype, _ in itertools.product(DTYPES, draw.repeat(6)):
        yield from exact_cases(draw.array(dtype, draw.shape()))
        yield from exact_cases(draw.flat(dtype, draw.randint(0, 40)))
    for code, _ in itertools.product("efd", draw.repeat(25)):
        yield signaling_case(draw, np.dtype(code), draw.shape())
