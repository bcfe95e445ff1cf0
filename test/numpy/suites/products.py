"""Matrix and vector products. Small whole numbers make every order of summation exact."""

import itertools
import warnings

import numpy as np

from cases import case
from draw import DTYPES

ANY_ZERO = {"reason": "the sign of a zero sum depends on the order of its terms", "anyZero": True}
WHOLE = [0, 1, 2, 3, -1, -2]
GUFUNCS = {"matmul": ("mk", "kn"), "vecdot": ("k", "k"), "matvec": ("mk", "k"), "vecmat": ("k", "kn")}
# Around the sizes of vectors, tiles, packed strips and blocks.
EDGES = sorted({n + d for n in (2, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 512) for d in (-1, 0, 1)})


def whole(draw, dtype, shape, writeable=False):
    if dtype.kind == "b":
        return draw.array(dtype, shape, draw.choice([[0, 1], [0] * 15 + [1]]), writeable)
    return draw.array(dtype, shape, "special" if dtype.kind in "iu" else WHOLE, writeable)


def mixed(draw, shape):
    """Of any dtype, and exact after promotion."""
    return draw.array(draw.dtype(), shape, [0, 1, 2, 3])


def product(name, args, options=None, **settings):
    # Several loop axes of a result are in C order here, while NumPy follows the inputs.
    stacks = max(x.ndim - len(core) for x, core in zip(args, GUFUNCS.get(name, ("", ""))))
    return case(name, args, options, tolerance=ANY_ZERO, **{"strides": stacks < 2, **settings})


def operands(draw, name, dtype, sizes, stack=()):
    shapes = [(*draw.broadcastable(stack), *(sizes[d] for d in core)) for core in GUFUNCS[name]]
    return [whole(draw, dtype, shape) for shape in shapes]


def sized(draw, name, dtype, sizes, stack=()):
    args = operands(draw, name, dtype, sizes, stack)
    expected = getattr(np, name)(*args)
    # Large results are compared by their hashes, so their zeros need a definite sign.
    if expected.nbytes >= 30000:
        return case(name, args, numpy=lambda: expected + np.zeros((), expected.dtype), strides=False)
    if draw.chance(0.6):
        return product(name, args)
    # NumPy mishandles some layouts of `out`, so its answer is copied there.
    out = whole(draw, dtype, expected.shape, True)
    return product(name, args, {"out": out}, numpy=lambda: np.copyto(out, expected) or out)


def at_edges(draw, dtype):
    sizes = dict(zip("mkn", (draw.choice(EDGES[: draw.choice([12, 28, 99])]) for _ in range(3))))
    while dtype.kind not in "fc" or dtype.itemsize == 2:
        if sizes["m"] * sizes["k"] * sizes["n"] < 3e6:
            break
        sizes[draw.choice("mkn")] = draw.choice(EDGES)
    return sized(draw, draw.choice(["matmul"] * 4 + list(GUFUNCS)), dtype, sizes)


def long_side(draw, dtype):
    sizes = {d: draw.choice([1, 1, 2, 7, 17]) for d in "mkn"}
    long = draw.choice("mkn")
    lengths = [32768, 32769, 50001] if long == "k" and dtype != "f2" else []
    sizes[long] = draw.choice([1017, 1024, 2033, 2049, 4100, *lengths])
    return sized(draw, draw.choice(list(GUFUNCS)), dtype, sizes)


def stacked(draw, dtype):
    side = draw.randint(1, 9)
    sizes = {d: draw.choice([side, side, side, draw.randint(0, 17)]) for d in "mkn"}
    stack = draw.choice([draw.shape()[:2]] * 9 + [(3000,)])
    return sized(draw, draw.choice(list(GUFUNCS)), dtype, sizes, stack)


def with_options(draw):
    name, side = draw.choice(list(GUFUNCS)), draw.randint(1, 3)
    shape = lambda: tuple(side + draw.chance(0.03) for _ in range(draw.choice([0, 1, 1, 2, 2, 2, 3, 3])))
    a, b = mixed(draw, shape()), mixed(draw, shape())
    options = draw.some(0.2, dtype=draw.choice(["f8", "c16", "i8"])) if a.ndim and b.ndim else {}
    if name == "vecdot":
        options |= draw.some(0.4, axis=draw.randint(-2, 1), keepdims=True)
    elif min(a.ndim, b.ndim) >= 2 and draw.chance(0.5):
        ranks = [*map(len, GUFUNCS[name]), 2 if name == "matmul" else 1]
        options["axes"] = [tuple(draw.sample([0, -1], rank)) for rank in ranks]
    elif name != "vecmat":  # NumPy's complex vecmat gives wrong values in F order
        options |= draw.some(0.3, order=draw.choice("CF"))
    return product(name, [a, b], options)


def overlapping(draw, dtype):
    side = draw.choice([2, 3, 4, 9, 20])
    a, b, out = draw.overlapping(dtype, (side, side), 3, [0, 1, 2])
    return product("matmul", [a, b], {"out": out})


def infinite(draw, dtype):
    """Positive factors give no invalid operation, unless a spare lane holds a zero."""
    name = draw.choice(list(GUFUNCS))
    side = draw.choice(EDGES[:20])
    sizes = {d: draw.choice([side, side, draw.choice(EDGES[:20])]) for d in "mkn"}
    args = [draw.array(dtype, tuple(sizes[d] for d in core), [1, 2, np.inf]) for core in GUFUNCS[name]]
    with np.errstate(all="ignore"):
        expected = getattr(np, name)(*args)
    return case(name, args, numpy=lambda: expected, strides=False)


def composed(draw):
    side = draw.randint(0, 3) or draw.randint(0, 4)
    shape = lambda: tuple(side + draw.chance(0.1) for _ in range(draw.randint(0, 3)))
    a, b = mixed(draw, shape()), mixed(draw, shape())
    for name in ("dot", ".dot", ".matmul", "inner", "outer", "vdot"):
        numpy = (lambda: a @ b) if name == ".matmul" else None
        yield product(name, [a, b], numpy=numpy, strides=False)
    count = draw.randint(0, min(a.ndim, b.ndim))
    listed = tuple(draw.sample(range(-x.ndim, 0), count) for x in (a, b))
    yield product("tensordot", [a, b], {"axes": draw.choice([count, listed])}, strides=False)
    if a.ndim and b.ndim and a.ndim + b.ndim > 2 and a.shape[-1] == b.shape[-min(2, b.ndim)]:
        like = np.dot(a, b)
        yield product("dot", [a, b], {"out": draw.dense(draw.choice([like.dtype] * 3 + [draw.dtype()]), like.shape)})
    axis = lambda: draw.randint(-2, 2)
    options = draw.some(0.4, offset=draw.randint(-4, 4), axis1=axis(), axis2=axis(), dtype="c16")
    yield product(draw.choice(["trace", ".trace"]), [a], options, strides=False)


def crossed(draw):
    shape = lambda: tuple(draw.choice([3] * 8 + [2, 2, 1]) for _ in range(draw.randint(1, 3)))
    a, b = mixed(draw, shape()), mixed(draw, shape())
    options = draw.some(0.2, **{key: draw.randint(-2, 1) for key in ("axisa", "axisb", "axisc", "axis")})

    def expected():
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)
            return np.cross(a, b, **options)

    return product("cross", [a, b], options, numpy=expected, strides=False)


def cases(draw):
    for dtype, _ in itertools.product(DTYPES, draw.repeat(12)):
        yield from (make(draw, dtype) for make in (at_edges, at_edges, stacked, stacked, overlapping))
        if draw.chance(0.4):
            yield long_side(draw, dtype)
        if dtype.kind in "fc":
            yield from (at_edges(draw, dtype) for _ in range(3))
        if dtype.kind == "f":
            yield from (infinite(draw, dtype) for _ in range(6))
    for _ in draw.repeat(100):
        yield from (with_options(draw) for _ in range(3))
        yield from composed(draw)
        yield crossed(draw)
