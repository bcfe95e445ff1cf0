"""The trigonometric functions, cbrt and hypot on real numbers. accuracy/ measures their errors."""

import itertools

import numpy as np

from cases import case
from draw import DTYPES, SCALARS, special_values

UNARY = ["sin", "cos", "tan", "arcsin", "arccos", "arctan", "cbrt"]
BINARY = ["arctan2", "hypot"]
ALIASES = ["asin", "acos", "atan", "atan2"]
REALS = [dtype for dtype in DTYPES if dtype.kind != "c"]
FLOATS = [dtype for dtype in DTYPES if dtype.kind == "f"]
CLOSE = {"reason": "ours and the C library's are each within 2 ULPs of the truth", "ulps": 4}


def close_case(name, inputs, options=None):
    return case(name, inputs, options, tolerance=CLOSE)


def special_cases():
    """One value at a time, so that each has its own flags."""
    for dtype in FLOATS:
        values = [np.array([value], dtype) for value in [*special_values(dtype), 3, -0.5]]
        for name, x in itertools.product(UNARY, values):
            yield close_case(name, [x])
        for name, x, y in itertools.product(BINARY, values, values):
            yield close_case(name, [x, y])


def exact_cases(draw):
    for dtype, _ in itertools.product(FLOATS[1:], draw.repeat(10)):
        digits = np.finfo(dtype).nmant
        scale = 2.0 ** draw.randint(-45, 30)
        roots = draw.numpy.integers(-(2 ** (digits // 3)), 2 ** (digits // 3), 40) * scale
        yield case("cbrt", [(roots * roots * roots).astype(dtype)], numpy=lambda: roots.astype(dtype))
        m, n = draw.numpy.integers(1, 2 ** (digits // 2), (2, 40))
        a, b, c = ((side * scale).astype(dtype) for side in (m * m - n * n, 2 * m * n, m * m + n * n))
        yield case("hypot", [a, b], numpy=lambda: c)


def cases(draw):
    yield from special_cases()
    yield from exact_cases(draw)
    for name in UNARY + BINARY + ALIASES:
        nin = getattr(np, name).nin
        for dtypes in itertools.product(REALS, repeat=nin):
            yield close_case(name, [draw.flat(dtype, 3, "small") for dtype in dtypes])
        for _ in draw.repeat(40):
            shape, style = draw.shape(), draw.choice(["special", "ordinary"])
            yield close_case(name, [draw.array(draw.choice(REALS), shape, style) for _ in range(nin)])
        for dtype, length in itertools.product(FLOATS, range(35)):
            inputs = [draw.flat(dtype, length, draw.choice(["special", "ordinary"])) for _ in range(nin)]
            out = draw.flat(dtype, length + 4, "ordinary")[2:-2]
            yield close_case(name, inputs, {"out": out, **draw.some(0.3, where=draw.mask((length,)))})
    for name, scalar, dtype in itertools.product(BINARY, SCALARS, REALS):
        inputs = [draw.flat(dtype, 3, "small"), scalar]
        yield close_case(name, draw.sample(inputs, 2))
    for name in ["cbrt", *BINARY]:
        yield case(name, [draw.flat(np.dtype("c16"), 2)] * getattr(np, name).nin)
    for dtype, shape in itertools.product(FLOATS, [(0,), (1,), (5,), (2, 3)]):
        yield close_case("hypot.reduce", [draw.dense(dtype, shape, "ordinary")], {"axis": None})
