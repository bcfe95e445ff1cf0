"""lab's searches, extremes and cross products against NumPy expressions."""

import itertools
import operator

import numpy as np

from cases import case

REALS = [np.dtype(code) for code in "i1 u1 i2 u2 i4 u4 i8 u8 f4 f8".split()]
ORDERED = [*REALS, np.dtype("?"), np.dtype("f2")]
RELATIONS = [operator.lt, operator.le, operator.eq, operator.ne, operator.gt, operator.ge]
EITHER_ZERO = {"reason": "NumPy's minimum of 0 and -0 depends on the layout", "anyZero": True}
NAT = np.iinfo("i8").min


def loop_of(*dtypes, loops=REALS):
    return next(loop for loop in loops if all(np.can_cast(dtype, loop) for dtype in dtypes))


def vectors(draw, dtype, style, shortest=0):
    """An array and its core axis: in any layout, in long rows, or in columns side by side."""
    form = draw.choice(["any", "any", "rows", "columns", "narrow"])
    if form == "any":
        shape = tuple(max(n, shortest) for n in draw.shape(1))
        return draw.array(dtype, shape, style), draw.randrange(len(shape))
    if form == "rows":
        x = draw.dense(dtype, (2, draw.randint(1, draw.choice([70, 300, 5000]))), style)
        return x[:, :: draw.choice([1, 1, 1, -1])], -1
    width = draw.randint(2, 5) if form == "narrow" else draw.randint(8, 140)
    return draw.dense(dtype, (draw.randint(1, 150), width), style), 0


def extremes(name, x, axis):
    paired = name in ("minmax", "argminmax")

    def expected():
        data = x if x.dtype.kind in "mM" else x.astype(loop_of(x.dtype))
        low, high, lowest, highest = (f(data, axis) for f in (np.min, np.max, np.argmin, np.argmax))
        if name == "peaktopeak":
            span = np.subtract(high, low)
            return span.view(f"u{span.itemsize}") if span.dtype.kind == "i" else span
        return {
            "argmin": lowest,
            "argmax": highest,
            "minmax": np.stack([low, high], axis),
            "argminmax": np.stack([lowest, highest], axis),
            "minArgmin": (low, lowest),
            "maxArgmax": (high, highest),
        }[name]

    options = {"axes": [axis, axis]} if paired else {"axis": axis}
    return case(f"lab.{name}", [x], options, numpy=expected, strides=False, tolerance=EITHER_ZERO)


def first(name, x, axis, op, target, otherwise):
    def expected():
        loop = loop_of(x.dtype, target.dtype)
        data = np.moveaxis(x, axis, -1).astype(loop)
        # A hit after the end stands for none.
        end = np.ones((*data.shape[:-1], 1), bool)
        hits = np.zeros(data.shape, bool)
        for code, relation in enumerate(RELATIONS):
            hits |= (np.asarray(op) == code)[..., None] & relation(data, target.astype(loop)[..., None])
        index = np.concatenate([hits, end], -1).argmax(-1)
        if name == "argfirst":
            return np.where(index < data.shape[-1], index, -1)
        padded = np.concatenate([data, np.broadcast_to(otherwise[..., None], end.shape)], -1)
        return np.take_along_axis(padded, index[..., None], -1)[..., 0]

    args = [x, op, target, otherwise][: 4 if name == "first" else 3]
    return case(f"lab.{name}", args, {"axis": axis}, numpy=expected, strides=False)


def random_first(draw, name, dtype):
    rare = [2] * draw.choice([1, 30, 1000]) + [1, 3] + [np.nan] * (dtype.kind == "f")
    style = draw.choice([rare, rare, rare, "special"])
    x, axis = vectors(draw, dtype, style)
    outer = np.delete(x.shape, axis).tolist()
    target, otherwise = (draw.array(dtype, draw.broadcastable(outer), style) for _ in range(2))
    ops = draw.array(np.dtype("i1"), draw.broadcastable(outer), list(range(-1, 7)))
    return first(name, x, axis, ops if draw.chance(0.25) else draw.randint(0, 5), target, otherwise)


def all_same(x, axis):
    data = np.moveaxis(x, axis, -1)
    expected = lambda: (data[..., 1:] == data[..., :1]).all(-1)
    return case("lab.allSame", [x], {"axis": axis}, numpy=expected, strides=False)


def bisection(draw, a, v):
    side = draw.choice(["left", "right"])
    a = np.sort(a)
    a = draw.choice([a, a[..., ::-1].copy()[..., ::-1]])

    def expected():
        shape = np.broadcast_shapes(a.shape[:-1], v.shape)
        tables, keys = np.broadcast_to(a, (*shape, a.shape[-1])), np.broadcast_to(v, shape)
        places = [np.searchsorted(tables[i], keys[i], side) for i in np.ndindex(shape)]
        return np.array(places, "i8").reshape(shape)

    return case(f"lab.searchsorted{side[0]}", [a, v], numpy=expected, strides=False, flags=False)


def times(draw, kind, shape):
    counts = draw.dense(np.dtype("i8"), shape, [*range(-40, 40), 3600, 60000, NAT])
    return counts.view(f"{kind}8[{draw.choice(['h', 'm', 's', 'ms'])}]")


def cross(draw, dtype, n):
    shape = draw.shape()
    u = draw.array(dtype, (*shape, n), "ordinary")
    v = draw.array(draw.choice([dtype, *REALS]), (*draw.broadcastable(shape), n), "ordinary")

    def expected():
        loop = loop_of(u.dtype, v.dtype, loops=["i4", "i8", "f4", "f8"])
        a, b = u.astype(loop), v.astype(loop)
        if n == 3:
            return np.cross(a, b)
        return (a[..., :1] * b[..., 1:] - a[..., 1:] * b[..., :1])[..., 0]

    return case(f"lab.cross{n}", [u, v], numpy=expected, strides=False)


EXTREMES = "argmin argmax minmax argminmax minArgmin maxArgmax peaktopeak".split()


def cases(draw):
    for dtype, _ in itertools.product(ORDERED, draw.repeat(12)):
        for name in EXTREMES:
            style = draw.choice(["special", "ordinary", "ordinary", [0, 1, 2]])
            yield extremes(name, *vectors(draw, dtype, style))
        yield random_first(draw, "first", dtype)
        yield random_first(draw, "argfirst", dtype)
        yield all_same(*vectors(draw, dtype, [1] * draw.choice([3, 100, 2000]) + [0]))
        outer = draw.choice([(), (), (3,), (2, 1)])
        keys = draw.array(dtype, (draw.choice([1, 20]), *draw.broadcastable(outer)))
        yield bisection(draw, draw.dense(dtype, (*outer, draw.randint(0, 60))), keys)
        yield cross(draw, dtype, 2)
        yield cross(draw, dtype, 3)
    for kind, _ in itertools.product("mM", draw.repeat(15)):
        yield bisection(draw, times(draw, kind, (draw.randint(0, 90),)), times(draw, kind, (20,)))
        yield extremes("peaktopeak", times(draw, kind, (draw.randint(1, 30), 9)), draw.randint(0, 1))
    # Long enough for segments and threads.
    for name, _ in itertools.product(EXTREMES, draw.repeat(2)):
        dtype = draw.choice(REALS)
        shape, axis = draw.choice([((700001,), 0), ((1100, 700), 0), ((250001, 3), 0), ((700, 1100), 1)])
        yield extremes(name, draw.dense(dtype, shape, "ordinary"), axis)
