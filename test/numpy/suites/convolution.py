"""convolve, correlate and conv1dFull."""

import itertools

import numpy as np

from cases import case
from draw import DTYPES

MODES = ["full", "same", "valid"]
# Sums of these are exact in any order.
WHOLE = [0, 1, 2, 3, 5]


def style_for(draw, *dtypes):
    if np.result_type(*dtypes).kind in "fc":
        return WHOLE
    return draw.choice(["special", [0] * 20 + [1]])


def length(draw):
    return draw.randint(1, draw.choice([4, 4, 20, 20, 70, 300, 900]))


def pair(draw, dtype):
    other = draw.choice([dtype, dtype, draw.dtype()])
    style, m = style_for(draw, dtype, other), length(draw)
    n = m if draw.chance(0.1) else length(draw)
    operands = [draw.array(dtype, (m,), style), draw.array(other, (n,), style)]
    options = draw.some(0.9, mode=draw.choice(MODES))
    zeros = {"reason": "NumPy's sign of a zero sum depends on its BLAS", "anyZero": True}
    tolerance = zeros if np.result_type(dtype, other).kind == "c" else None
    return case(draw.choice(["convolve", "correlate"]), operands, options, tolerance=tolerance)


def infinite(draw):
    """Padding with zeros would turn these infinities into NaN, and raise the invalid flag."""
    dtype = np.dtype(draw.choice(["f2", "f4", "f8"]))
    a, v = (draw.array(dtype, (length(draw),), [1, 2] * 20 + [np.inf]) for _ in range(2))
    return case("conv1dFull", [a, v], numpy=lambda: np.convolve(a, v))


def batched(draw, dtype):
    outer, m, n = draw.shape()[:2], draw.randint(0, 12), draw.randint(1, 12)
    m, n = draw.sample([m, n], 2)
    style = style_for(draw, dtype)
    a = draw.array(dtype, (*outer, m), style)
    v = draw.array(dtype, (*draw.broadcastable(outer), n), style)
    options = draw.some(0.4, out=draw.array(dtype, (*outer, m + n - 1), WHOLE, writeable=True))

    def expected():
        out = options.get("out", np.empty((*outer, m + n - 1), dtype))
        kernels = np.broadcast_to(v, (*outer, n))
        for index in np.ndindex(outer):
            out[index] = np.convolve(a[index], kernels[index]) if m and n else 0
        return out

    return case("conv1dFull", [a, v], options, numpy=expected, strides=False)


def cases(draw):
    one = np.ones(1)
    for name in ["convolve", "correlate"]:
        for odd in [np.ones(0), np.ones((1, 1)), np.array(2.5)]:
            yield case(name, [odd, one])
            yield case(name, [one, odd])
        for mode in ["f", "middle", None]:
            yield case(name, [one, one, mode])
    for dtype, _ in itertools.product(DTYPES, draw.repeat(10)):
        yield from (pair(draw, dtype) for _ in range(5))
        yield batched(draw, dtype)
        yield infinite(draw)
    for code, (m, n) in itertools.product(["i2", "f4", "f8"], [(50000, 64), (9000, 8500)]):
        a, v = (draw.flat(np.dtype(code), size, WHOLE) for size in (m, n))
        yield case("convolve", [a, v, draw.choice(MODES)])
