"""sort, argsort, partition, argpartition and lexsort, for every dtype but objects."""

import math

import numpy as np

from cases import case
from draw import DTYPES

TIMES = [np.dtype("m8[s]"), np.dtype("M8[D]")]
LONG = [np.dtype("g"), np.dtype("G")]
TEXTS = [np.dtype(code) for code in "S1 S7 S8 S19 U1 U2 U5 >U3 V3 V12".split()]
RECORD = np.dtype([("a", "i1"), ("b", ">f4"), ("c", "U2"), ("d", [("x", "?"), ("y", "u2", (2,))])])
ALL = [*DTYPES, *TIMES, *LONG, *TEXTS, RECORD]
ANY_ZERO = {"reason": "an unstable sort may put either zero first", "anyZero": True}
STABLE = [{"stable": True}, {"kind": "stable"}, {"kind": "mergesort"}]
UNSTABLE = [{}, {}, {"kind": "quicksort"}, {"kind": "heapsort"}, {"stable": False}]


def numbers(draw, dtype, count, style):
    if dtype.kind == "c":
        return numbers(draw, np.finfo(dtype).dtype, 2 * count, style).view(dtype)
    values = draw.values(dtype, count, "special" if style == "special" else "ordinary")
    if style == "ties":
        values = values[draw.numpy.integers(min(count, draw.choice([1, 3, 50])) or 1, size=count)]
    if style == "close" and dtype.kind != "b" and count:
        # Neighbours that differ in their last bits alone, among a few far values.
        near = np.repeat(values[:1], count)
        near.view("u1")[:: dtype.itemsize] = draw.numpy.integers(256, size=count)
        values = np.where(draw.numpy.random(count) < 0.9, near, values)
    if dtype == LONG[0]:
        values.view("u8")[1::2] &= 0xFFFF
    return values


def values(draw, dtype, count, style):
    if dtype.names:
        records = np.zeros(count, dtype)
        for name in dtype.names:
            field = records[name]
            field[...] = values(draw, field.dtype, field.size, "ties").reshape(field.shape)
        return records
    if dtype.kind in "SUV":
        unit = np.dtype(dtype.byteorder + "u4" if dtype.kind == "U" else "u1")
        letters = np.array([0, 97, 98, 255] + [256, 0xFFFD, 0x1F600] * (dtype.kind == "U"), unit)
        chosen = draw.numpy.choice(letters, count * dtype.itemsize // unit.itemsize)
        chosen[draw.numpy.random(chosen.size) < draw.choice([0, 0.9])] = 97
        return chosen.view(dtype)
    if dtype.kind in "mM":
        return numbers(draw, np.dtype("i8"), count, style).view(dtype)
    return numbers(draw, dtype.newbyteorder("="), count, style).astype(dtype, copy=False)


def array(draw, dtype, shape, styles=("special", "ordinary", "ties", "close")):
    if dtype in DTYPES and math.prod(shape) < 500 and "special" in styles and draw.chance(0.5):
        return draw.array(dtype, shape, writeable=True)
    flat = values(draw, dtype, math.prod(shape), draw.choice(styles))
    if draw.chance(0.15):
        flat.sort()
    a = flat.reshape(shape, order=draw.choice("CCF"))
    return a[::-1] if shape and draw.chance(0.2) else a


def options_for(draw, a):
    options = draw.some(0.7, axis=draw.choice([None, *range(-a.ndim, a.ndim)]))
    if a.dtype.names:
        options |= draw.some(0.7, order=draw.choice(["b", ["d", "a"], ["c"], []]))
    return options


def every_other_rank(draw, a, options):
    """Ranks that leave a partition no freedom."""
    axis = options.get("axis", -1)
    n = a.size if axis is None or a.ndim == 0 else a.shape[axis]
    ranks = [draw.choice([k, k - n]) for k in range(draw.choice([0, 1]), n, 2)]
    return draw.sample(ranks, len(ranks)) or [0]


def calls(draw, a):
    options = options_for(draw, a)
    stable, unstable = options | draw.choice(STABLE), options | draw.choice(UNSTABLE)
    # An unstable sort is free among complex NaNs of one class.
    is_determined = a.dtype.kind not in "cf" or a.dtype.str[1:] in ("f2", "f4", "f8")
    loose = {"tolerance": ANY_ZERO} if a.dtype.kind == "f" else {}
    yield case("sort", [a], stable)
    yield case("argsort", [a], stable)
    yield case(".argsort", [a], unstable, numpy=lambda: a.argsort(**options, stable=True))
    if is_determined and not a.dtype.names:
        yield case("sort", [a], unstable, **loose)
        if a.size < 2000:
            yield case("partition", [a, every_other_rank(draw, a, options)], options, **loose)
    if a.size < 2000 and np.unique(a, equal_nan=True).size == a.size and a.dtype.kind != "c":
        yield case("argpartition", [a, every_other_rank(draw, a, options)], options)
    yield case(".sort", [a], stable, writes=[a])


def lexsort_case(draw, shape):
    count = draw.randint(1, 4)
    keys = [array(draw, draw.choice(ALL[:-3]), shape, ["ties", "special"]) for _ in range(count)]
    # NumPy swaps a complex key as one number, and text as well.
    keys = [key.astype(key.dtype.newbyteorder("=")) for key in keys]
    if draw.chance(0.2):
        keys = array(draw, draw.dtype(), (count, *shape), ["ties"])
    options = draw.some(0.5, axis=draw.randint(-len(shape) - 1, len(shape)))
    return case("lexsort", [keys], options, strides=False)


def refusals():
    a, records = np.arange(6.0).reshape(2, 3), np.zeros(2, RECORD)
    for options in [{"axis": 2}, {"kind": "best"}, {"kind": "stable", "stable": True}, {"order": "a"}]:
        yield from (case(name, [a], options) for name in ("sort", "argsort"))
    yield from (case("sort", [records], {"order": order}) for order in ("z", ["a", "a"]))
    for name in ("partition", "argpartition"):
        yield from (case(name, [a, kth]) for kth in (3, -4, 0.5, [0, 3]))
        yield case(name, [a, 0], {"kind": "quicksort"})
    yield from (case("lexsort", [keys]) for keys in ([], [a, a.T]))


def cases(draw):
    yield from refusals()
    for dtype in ALL:
        for _ in draw.repeat(8):
            yield from calls(draw, array(draw, dtype, draw.shape()))
        for _ in draw.repeat(2):
            yield from calls(draw, array(draw, dtype, (draw.randint(41, 60000 // dtype.itemsize // 4),)))
    for _ in draw.repeat(150):
        yield lexsort_case(draw, draw.shape())
    # Large results are compared by digest, which leaves no room for NaN.
    for shape in [(100003,), (270001,), (20001, 5), (3, 30001), (301, 302)]:
        for _ in draw.repeat(2):
            dtype = draw.choice(DTYPES[:-1] + TEXTS[:2])
            a = array(draw, dtype, shape, ["ordinary", "ties", "close"])
            options = options_for(draw, a) | {"stable": True}
            yield from (case(name, [a], options) for name in ("sort", "argsort"))
