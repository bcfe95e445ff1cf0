"""Shapes and values that select a path of their own in reductions, scans and orderings."""

import itertools

import numpy as np

from cases import case
from ufunc_calls import ANY_ZERO

INTEGERS = [np.dtype(code) for code in "bBhHiIlL"]
FOLDED = [np.dtype(code) for code in "?bHilfdD"]


def folds(draw, a, axis):
    masked = draw.some(0.25, where=draw.mask(a.shape))
    yield case("sum", [a], {"axis": axis, **masked})
    start = {"initial": 1} if masked else {}
    yield case(draw.choice(["min", "max"]), [a], {"axis": axis, **masked, **start}, tolerance=ANY_ZERO)


def layouts(draw, dtype):
    """Slices and broadcasts reduced whole, and narrow or stepped matrices along each axis."""

    def dense(*shape):
        return draw.dense(dtype, shape, [0, 1, 2, 5, 9, 30])

    width = draw.choice([5, 17, 70, 512, 513])
    yield from folds(draw, dense(draw.randint(2, 70), width + 3)[:, :width], None)
    yield from folds(draw, dense(3, 38, 2 * width + 1)[:, :35, 1::2], None)
    yield from folds(draw, np.broadcast_to(dense(width), (draw.randint(2, 70), width)), None)
    for axis in [0, 1]:
        yield from folds(draw, dense(draw.randint(64, 2500), draw.choice([2, 3, 4, 7, 9])), axis)
    yield from folds(draw, dense(draw.randint(2, 40), draw.randint(130, 1100))[:, ::2], 0)


def chain(draw, name, a, axis=0):
    return case(f"{name}.{draw.choice(['reduce', 'accumulate'])}", [a], {"axis": axis})


def chains(draw):
    for dtype in INTEGERS:
        for values in [[1, 3, 5, 7], [0, 1, 2, 3], [1, 3, 3, 3, 3, -1 if dtype.kind == "i" else 1]]:
            yield chain(draw, "power", draw.dense(dtype, (draw.randint(2, 9),), values))
        yield case("subtract.reduce", [draw.dense(dtype, (draw.randint(60, 400),))])
        yield chain(draw, "gcd", draw.dense(dtype, (draw.randint(60, 400),), [12, 18, 30, 0]))
    for dtype in map(np.dtype, "fd"):
        yield chain(draw, "copysign", draw.dense(dtype, (70, draw.randint(260, 300)), "small"), 1)
        powers = 2.0 ** draw.numpy.integers(40, 70, 40)
        vast = (draw.numpy.uniform(-2, 2, 40) * powers).astype(dtype)
        yield case("floorDivide", [vast, draw.numpy.uniform(-2, 2, 40).astype(dtype)])


def orderings(draw):
    for dtype in map(np.dtype, "hH"):
        limits, span = np.iinfo(dtype), draw.choice([1, 2, 127, 128, 129, 256, 400])
        for low in [limits.min, (limits.min + limits.max - span) // 2, limits.max - span + 1]:
            shape = (draw.randint(1, 2), draw.randint(512, 600))
            yield case("sort", [draw.numpy.integers(low, low + span, shape).astype(dtype)])
    for dtype in map(np.dtype, "FD"):
        parts = draw.numpy.choice([-np.inf, -1, 0, 1, 2, np.inf, np.nan], (2, 100))
        table, keys = parts.astype(dtype.char.lower()).view(dtype)
        yield case("argsort", [table], {"stable": True})
        yield case("searchsorted", [np.sort(table), keys], {"side": draw.choice(["left", "right"])})
    for count in [0, 1, 32, 33]:
        indices = draw.array(draw.choice(INTEGERS[:-1]), (count,), [0, 1, 1, 4, 100])
        yield case("bincount", [indices], {"minlength": draw.choice([0, 7, 1025])})


def cases(draw):
    for dtype, _ in itertools.product(FOLDED, draw.repeat(3)):
        yield from layouts(draw, dtype)
    for _ in draw.repeat(4):
        yield from chains(draw)
        yield from orderings(draw)
    for _ in draw.repeat(60):
        shape = draw.choice([(2048,), (2049,), (draw.randint(1, 50), draw.randint(1, 50))])
        a = draw.array(draw.dtype(), shape, draw.choice([[0], [1], [0, 1, 2], "special"]))
        yield case(draw.choice(["any", "all", "countNonzero"]), [a], scalar=True, flags=False)
    for name in ["argmin", "argmax"]:
        for values in [[0], [1], [0] * 50 + [1], [1] * 50 + [0]]:
            yield case(name, [draw.dense(np.dtype(bool), (600001,), values)], scalar=True)
