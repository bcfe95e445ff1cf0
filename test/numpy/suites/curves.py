"""interp, trapezoid, polyval and polyfit."""

import numpy as np

from cases import case
from draw import DTYPES

F8 = np.dtype("f8")
# Sums of these are exact in any order.
WHOLE = [0, 1, 2, 3, 5]


def interp(draw):
    n = draw.randint(1, draw.choice([2, 6, 80]))
    style = draw.choice(["ordinary", "small", WHOLE, [-np.inf, 0, 1, 2, np.inf]])
    xp = np.sort(draw.array(F8, (n,), style))
    fp = draw.array(draw.choice([F8, draw.dtype()]), (n,), draw.choice(["special", "ordinary"]))
    shape = draw.choice([draw.shape(), (150,)])
    x = draw.array(F8, shape, draw.choice([style, "special", "small"]))
    x = np.sort(x, axis=None) if draw.chance(0.4) else x
    options = draw.some(0.4, left=-1.5, right=2 - 1j if fp.dtype.kind == "c" else 7)
    if draw.chance(0.25):
        # No two share a phase: NumPy would leave those in any order.
        xp = draw.numpy.standard_normal(n) * 10
        options["period"] = draw.choice([360, -2.5, 7])
    return case("interp", [x, xp, fp], options, flags=False)


def trapezoid(draw, dtype):
    shape = draw.shape()
    axis = draw.randint(-len(shape), max(len(shape) - 1, 0))
    options = draw.some(0.7, axis=axis)
    y = draw.array(dtype, shape, WHOLE)
    if shape and draw.chance(0.5):
        along = draw.choice([shape, (shape[options.get("axis", -1)],)])
        options["x"] = draw.array(np.dtype(draw.choice(["f8", "f4", "i8"])), along, WHOLE)
    else:
        options |= draw.some(0.5, dx=draw.choice([0.5, -0.25]))
    zeros = {"reason": "a sum of zeros has the sign that its order gives", "anyZero": True}
    return case("trapezoid", [y], options, strides=False, tolerance=zeros) if shape else None


def polyval(draw, dtype):
    style = draw.choice(["special", "ordinary"])
    p = draw.array(draw.choice([dtype, F8, draw.dtype()]), (draw.randint(0, 6),), style)
    x = draw.array(dtype, draw.choice([draw.shape(), (draw.randint(1, 140),)]), style)
    return case("polyval", [p, x], strides=False, flags=False)


def polyfit(draw):
    deg = draw.randint(0, 4)
    n = deg + draw.randint(1, 30)
    x = (np.linspace(-2, 2, n) + draw.numpy.random(n) / n).astype(draw.choice(["f8", "f8", "f4"]))
    y = draw.array(np.dtype(draw.choice(["f8", "f4", "i2"])), (n, 3)[: draw.randint(1, 2)], "small")
    options = draw.some(0.4, w=draw.numpy.random(n) + 0.5, rcond=1e-9)
    options |= draw.choice([{}, {"full": True}, {"cov": True}, {"cov": "unscaled"}])

    def expected():
        result = np.polyfit(x, y, deg, **options)
        return (*result[:4], float(result[4])) if "full" in options else result

    tolerance = {
        "reason": "another SVD, of a matrix whose condition is below 100, for values up to 100",
        "ulps": 10_000,
        "absolute": 1e-10,
    }
    settings = {"numpy": expected, "strides": False, "flags": False, "tolerance": tolerance}
    return case("polyfit", [x, y, deg], options, **settings)


def fixed():
    a = np.arange(4.0)
    for args in [[a, a[:0], a[:0]], [a, a, a[1:]], [a, a.reshape(2, 2), a], [a * 1j, a, a]]:
        yield case("interp", args)
    yield case("interp", [a, a, a], {"period": 0})
    yield case("interp", [1.5, a, a * a])
    parts = {"reason": "another SVD, for values near 1", "absolute": 1e-13}
    yield case("polyfit", [a, a * a + 1j * a, 2], tolerance=parts)
    for args in [[a, a, -1], [a, a[1:], 1], [a[:0], a[:0], 1], [a.reshape(2, 2), a, 1]]:
        yield case("polyfit", args)
    yield case("polyfit", [a, a, 1], {"w": a[1:]})
    yield case("polyval", [a.reshape(2, 2), a[:2]])
    yield case("polyval", [np.arange(3), 2])
    yield case("polyval", [np.float32([1, 2]), 0.1])
    yield case("polyval", [a, np.array([1e200])])
    yield case("trapezoid", [a, a[1:]])
    yield case("trapezoid", [np.int8([100, 20])], {"dx": 3}, numpy=lambda: np.float64(180))
    yield case("trapezoid", [a, np.array([0, 10, 30, 70], "M8[s]")])


def cases(draw):
    yield from fixed()
    for _ in draw.repeat(20):
        for dtype in DTYPES:
            yield from filter(None, [interp(draw), trapezoid(draw, dtype), polyval(draw, dtype)])
        yield from (polyfit(draw) for _ in range(6))
    x, xp = draw.flat(F8, 100_001, "ordinary"), np.sort(draw.flat(F8, 300, "ordinary"))
    yield case("interp", [x, xp, xp[::-1]])
    yield case("polyval", [xp[:5], x])
