"""The shape functions that build a new array. Those that NumPy lacks are checked against plain loops."""

import itertools

import numpy as np

from cases import case
from draw import CASTINGS

PAD_MODES = "constant edge linear_ramp maximum mean median minimum reflect symmetric wrap empty".split()
# Powers of two and small whole numbers, so that sums and ramps are the same in any order.
EXACT = [0, 1, 2, 4, 8]


def new(path, args, options=None, **settings):
    """A case whose result's memory order is not specified."""
    return case(path, args, options, strides=False, **settings)


def axis_of(draw, ndim):
    return draw.randint(-ndim, ndim - 1) if ndim and draw.chance(0.95) else ndim


def joins(draw, dtype, shape):
    axis = axis_of(draw, len(shape))

    def piece(varies):
        dims = [draw.randint(0, 3) if varies and (k - axis) % len(shape) == 0 else n for k, n in enumerate(shape)]
        return draw.array(dtype if draw.chance(0.7) else draw.dtype(), draw.shape() if draw.chance(0.02) else dims, "small")

    uneven, even = ([piece(varies) for _ in range(draw.randint(1, 4))] for varies in (True, False))
    typed = draw.some(0.2, dtype=draw.dtype(), casting=draw.choice(CASTINGS))
    yield case("concatenate", [uneven], {"axis": draw.choice([axis, axis, None]), **typed})
    yield new("stack", [even], {"axis": axis_of(draw, len(shape) + 1), **typed})
    out = draw.array(np.dtype("c16"), (len(even), *shape), "small", writeable=True)
    yield new("stack", [even], {"out": out})
    yield new(draw.choice(["hstack", "vstack"]), [even], typed)
    yield new(draw.choice(["columnStack", "dstack"]), [even])
    yield new("append", [uneven[0], draw.choice([uneven[-1], 3, 0.5])], draw.some(0.5, axis=axis))


def blocks(draw, dtype):
    depth = draw.randint(0, 3)
    ndim = depth + draw.randint(0, 1)
    order = draw.choice("CF?")

    def build(level, shape):
        if level == depth:
            while shape and shape[0] == 1 and draw.chance(0.5):
                shape = shape[1:]
            leaf = draw.array(dtype if draw.chance(0.8) else draw.dtype(), draw.shape() if draw.chance(0.01) else shape)
            return leaf if order == "?" else leaf.copy(order)
        axis, length = ndim - depth + level, shape[ndim - depth + level]
        edges = [0, *sorted(draw.randint(0, length) for _ in range(draw.randint(0, 2))), length]
        return [build(level + 1, (*shape[:axis], b - a, *shape[axis + 1 :])) for a, b in itertools.pairwise(edges)]

    return new("block", [build(0, tuple(draw.randint(1, 4) for _ in range(ndim)))])


def cartesian_product(arrays):
    batch = np.broadcast_shapes(*(a.shape[:-1] for a in arrays))
    rows = int(np.prod([a.shape[-1] for a in arrays]))
    result = np.empty((*batch, rows, len(arrays)), np.result_type(*arrays))
    for index in np.ndindex(batch):
        vectors = [np.broadcast_to(a, (*batch, a.shape[-1]))[index] for a in arrays]
        for row, combination in enumerate(itertools.product(*vectors)):
            result[index][row] = combination
    return result


def repeats(draw, a):
    n = a.ndim
    counts = lambda length: [draw.randint(0, 3) for _ in range(length)]
    axes = tuple(axis_of(draw, n) for _ in range(draw.randint(1, 3)))
    shifts = draw.choice([draw.randint(-50, 50), [draw.randint(-50, 50) for _ in axes]])
    if n:
        yield case("roll", [a, shifts], draw.some(0.8, axis=axes), strides=False)
    yield new("tile", [a, draw.choice([2, counts(draw.randint(0, 3))])])
    axis = axis_of(draw, n) if n else 0
    length = a.shape[axis] if axis < n else 1
    yield new("repeat", [a, draw.choice([0, 3, [2], counts(length), -1 if a.size else 1])], {"axis": axis})
    yield new("repeat", [a, draw.choice([2, counts(a.size)])])
    yield new("resize", [a, counts(draw.randint(0, 3))])
    small = [draw.array(dtype, draw.shape()[:3], "small") for dtype in (a.dtype, draw.dtype())]
    yield new("kron", small)
    yield new(draw.choice(["tril", "triu"]), [a], {"k": draw.randint(-4, 4)})
    yield case("diag", [a], {"k": draw.randint(-3, 3)})


def edits(draw, a):
    axis = draw.choice([None, draw.randrange(a.ndim)]) if a.ndim else None
    length = a.size if axis is None else a.shape[axis]
    some = [draw.randint(-length, max(length - draw.chance(0.9), 0)) for _ in range(draw.randint(1, 3))]
    where = draw.choice([some[0], some, slice(1, None, 2), draw.numpy.random(length) < 0.3])
    yield new("delete", [a, where], {"axis": axis})
    count = len(np.zeros(length + 1)[:length][where]) if not isinstance(where, (int, list)) else np.size(where)
    shape = (count,) if axis is None else (*a.shape[:axis], count, *a.shape[axis + 1 :])
    values = draw.choice([7, draw.array(a.dtype, draw.broadcastable(shape), "small")])
    yield new("insert", [a, where, values], {"axis": axis})


def padded(draw, dtype):
    mode = draw.choice(PAD_MODES)
    a = draw.array(dtype, draw.shape(1)[:3], EXACT)
    pairs = lambda values: draw.choice([draw.choice(values), draw.choices(values, k=2), [draw.choices(values, k=2) for _ in a.shape]])
    widths, options = pairs([0, 1, 2, 4, 8] if mode == "linear_ramp" else [0, 1, 2, 3, 11]), {"mode": mode}
    if mode in ("mean", "median", "linear_ramp") and dtype.kind in "bc":
        return padded(draw, np.dtype("f8"))
    if mode in ("constant", "linear_ramp"):
        options |= draw.some(0.6, **{"constantValues" if mode == "constant" else "endValues": pairs(EXACT)})
    elif mode in ("reflect", "symmetric") and dtype.kind != "b":
        options |= draw.some(0.5, reflectType="odd")
    elif mode in ("maximum", "minimum", "median", "mean"):
        options |= draw.some(1 if mode == "mean" else 0.5, statLength=pairs([1, 2]))
    zeros = (lambda: np.pad(a, widths)) if mode == "empty" else None
    return new("pad", [a, widths], options, numpy=zeros)


def differences(draw, a):
    axis = axis_of(draw, a.ndim)
    margin = lambda: draw.choice([0, 1.5, draw.array(a.dtype, [2 if k == axis % max(a.ndim, 1) else n for k, n in enumerate(a.shape)], "small")])
    options = draw.some(0.5, n=draw.randint(0, 4), axis=axis) | draw.some(0.3, prepend=margin(), append=margin())
    yield new("diff", [a], options)
    yield new("ediff1d", [a], draw.some(0.4, toBegin=draw.choice([1, 0.5]), toEnd=draw.array(a.dtype, (2,))))
    if a.ndim and a.dtype.kind != "b":
        axes = draw.sample(range(a.ndim), draw.randint(1, a.ndim))
        uneven = lambda k: np.cumsum(draw.numpy.integers(1, 4, a.shape[k])) + draw.choice([0, 0.5])
        spacings = draw.choice([[], [0.3], [draw.choice([0.7, uneven(k)]) if a.shape[k] > 1 else 2 for k in axes]])
        yield new("gradient", [a, *spacings], {"axis": tuple(axes), "edgeOrder": draw.randint(1, 2)})


def grids(draw):
    vectors = [draw.array(draw.dtype(), (draw.randint(0, 4),), "small") for _ in range(draw.randint(1, 3))]
    yield new("meshgrid", vectors, draw.some(0.5, indexing="ij", sparse=True))
    yield new("indices", [draw.shape()], draw.some(0.3, dtype=np.dtype("i2"), sparse=True))
    batch = draw.shape()[:2]
    sets = [draw.array(v.dtype, (*draw.broadcastable(batch), v.size), "small") for v in vectors]
    yield new("cartesianProduct", [sets], numpy=lambda: cartesian_product(sets))


def cases(draw):
    for _ in draw.repeat(250):
        dtype, shape = draw.dtype(), draw.shape()
        yield from joins(draw, dtype, shape)
        yield blocks(draw, dtype)
        yield from repeats(draw, draw.array(dtype, shape))
        yield from edits(draw, draw.array(dtype, shape))
        yield from (padded(draw, dtype) for _ in range(3))
        yield from differences(draw, draw.array(dtype, shape, "small"))
        yield from grids(draw)
    for shape, axis in [((300001,), 0), ((700, 301), 0), ((700, 301), 1)]:
        a = draw.array(np.dtype("i4"), shape)
        yield new("diff", [a], {"n": draw.randint(1, 4), "axis": axis, "prepend": 0, "append": a})
    columns = [draw.array(np.dtype(code), (300001,), "small") for code in ("f8", "i4", "f4")]
    yield new("stack", [columns], {"axis": 1})
