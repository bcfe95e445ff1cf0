"""Reductions, searches and orderings of lanes long enough for their vector and counting paths."""

import numpy as np

from cases import case
from draw import DTYPES
from ufunc_calls import ANY_ZERO

REAL = [dtype for dtype in DTYPES if dtype.kind != "c"]
SHAPES = [(63,), (321,), (2500,), (70001,), (9, 64), (33, 131), (300, 70), (600, 19), (3, 2100)]


def uniform_but_for_a_few(draw, dtype, shape):
    """So that the answer hangs on single elements, wherever in a vector or a step they are."""
    usual = draw.choice([0, 1])
    a = np.full(shape, usual, dtype)
    for _ in range(draw.randint(0, 3)):
        a.flat[draw.choice([-1, draw.randrange(a.size)])] = 1 - usual
    if dtype.kind == "b" and draw.chance(0.5):
        a.view("u1")[...] *= draw.choice([2, 128])
    return a


def reductions(draw, dtype, shape):
    along = {"axis": draw.randrange(len(shape))}
    for name in ("any", "all", "countNonzero", "argmin", "argmax"):
        yield case(name, [uniform_but_for_a_few(draw, dtype, shape)], along)
    for name in ("logicalAnd", "logicalOr", "logicalXor"):
        a = uniform_but_for_a_few(draw, dtype, shape) != 0
        yield case(f"{name}.reduce", [a], {**along, **draw.some(0.3, where=draw.mask(shape))})
    a = draw.dense(dtype, shape, "ordinary")
    if dtype.kind == "f" and draw.chance(0.5):
        a.flat[draw.randrange(a.size)] = np.nan
    for name in ("maximum", "minimum", "fmax", "fmin"):
        yield case(f"{name}.reduce", [a], along, tolerance=ANY_ZERO, flags=False)
    yield case(draw.choice(["argmin", "argmax"]), [a], along)
    for name in ("add", "multiply", "bitwiseXor") if dtype.kind != "f" else ():
        yield case(f"{name}.reduce", [a], {**along, "dtype": dtype})


def orderings(draw, dtype, n):
    a = draw.dense(dtype, (n,), "ordinary")
    yield case("sort", [a])
    yield case("argsort", [a], {"stable": True})
    for q, method in ((0, "lower"), (1, "higher"), (draw.random(), "lower")) if dtype.kind != "b" else ():
        yield case("quantile", [a, q], {"method": method, "keepdims": True})
    table = np.sort(draw.dense(dtype, (n,), "special"))[:: draw.choice([1, 2])]
    keys = draw.dense(dtype, (200,), "special")
    side = {"side": draw.choice(["left", "right"])}
    yield case("searchsorted", [table, draw.choice([keys, np.sort(keys)])], side, flags=False)


def ordered_points(draw):
    knots = np.sort(draw.numpy.integers(0, 40, draw.randint(1, 30))).astype(float)
    values = draw.dense(np.dtype(float), knots.shape, [0, 1, -3, 8, 0.5, np.inf])
    points = np.arange(-2, 42, draw.choice([0.125, 0.25]))
    points[draw.randrange(points.size)] = draw.choice([np.nan, 3.5, 99])
    return case("interp", [points, knots, values], flags=False)


def settling_chains(draw):
    """Running values that stand still for long stretches, and then move."""
    for name, dtype in (("fmod", "f8"), ("remainder", "i4"), ("floorDivide", "i2"), ("rightShift", "u4")):
        idle = {"floorDivide": 1, "rightShift": 0}.get(name, 30000)
        a = np.full(draw.randint(300, 700), idle, dtype)
        a[0] = 29999
        for value in (17, 5, draw.choice([0, 3])):
            a[draw.randrange(1, a.size)] = value
        yield case(f"{name}.accumulate", [a])
        yield case(f"{name}.reduce", [a], {"axis": 0})


def cases(draw):
    for _ in draw.repeat(1):
        for dtype in REAL:
            for shape in draw.sample(SHAPES, 5):
                yield from reductions(draw, dtype, shape)
            for n in (17, 129, 700, *[70001] * (dtype.itemsize == 2)):
                yield from orderings(draw, dtype, n)
        yield from (one for _ in range(5) for one in settling_chains(draw))
        yield from (ordered_points(draw) for _ in range(30))
        for name in ("less", "greaterEqual", "equal"):
            yield case(f"{name}.accumulate", [draw.dense(np.dtype(bool), (40,))])
        for name in ("add", "subtract", "multiply", "divide", "maximum", "fmin"):
            halves = draw.dense(np.dtype("f2"), (40,), "ordinary")
            yield case(f"{name}.accumulate", [halves], flags=False)
