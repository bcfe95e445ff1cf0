"""The shape functions that return views: which memory they show, and what they refuse."""

import numpy as np
from numpy.lib.stride_tricks import as_strided, sliding_window_view

from cases import case


def axis_of(draw, ndim):
    return draw.randint(-ndim - 1, ndim) if draw.chance(0.1) or not ndim else draw.randint(-ndim, ndim - 1)


def axes_of(draw, ndim):
    return draw.choice([axis_of(draw, ndim), tuple(axis_of(draw, ndim) for _ in range(draw.randint(0, 2)))])


def cuts_of(draw):
    return draw.choice([draw.randint(1, 4), [draw.randint(-5, 9) for _ in range(draw.randint(0, 3))]])


def atleast_nd(a, ndim, pos):
    place = np.lib.array_utils.normalize_axis_index(pos, a.ndim + 1)
    return a[(slice(None),) * place + (None,) * (ndim - a.ndim) + (...,)]


def single(draw, a):
    n = a.ndim
    yield case("expandDims", [a, axes_of(draw, n + 1)])
    yield case("squeeze", [a], draw.some(0.4, axis=axes_of(draw, n)))
    yield case("swapaxes", [a, axis_of(draw, n), axis_of(draw, n)])
    count = draw.randint(0, 2)
    yield case("moveaxis", [a, *([axis_of(draw, n) for _ in range(count)] for _ in "ab")])
    yield case("rot90", [a], {"k": draw.randint(-5, 5), **draw.some(0.5, axes=(axis_of(draw, n), axis_of(draw, n)))})
    if n:  # NumPy gives a scalar for a 0-d array
        yield case("flip", [a], draw.some(0.7, axis=axes_of(draw, n)))
    for name in ("fliplr", "flipud"):
        yield case(name, [a])
    for k in (1, 2, 3):
        yield case(f"atleast{k}d", [a], numpy=lambda: getattr(np, f"atleast_{k}d")(a))
    ndim, pos = draw.randint(0, 5), axis_of(draw, n + 1)
    yield case("atleastNd", [a, ndim], {"pos": pos}, numpy=lambda: atleast_nd(a, ndim, pos))
    # Under 'K', NumPy and we may order the broadcast axes of a copy differently.
    order = draw.choice("CFA" if 0 in a.strides else "CFAK")
    yield case("ravel", [a], {"order": order})
    yield case(".flatten", [a], {"order": order})
    yield case("diagonal", [a], draw.some(0.5, offset=draw.randint(-4, 4), axis1=axis_of(draw, n), axis2=axis_of(draw, n)))


def pieces(draw, a):
    if a.ndim:
        axis = draw.randint(-a.ndim, a.ndim - 1)
        yield case(draw.choice(["split", "arraySplit"]), [a, cuts_of(draw)], {"axis": axis})
    if a.ndim > 1:  # the pieces of a vector are scalars in NumPy
        yield case("unstack", [a], {"axis": axis_of(draw, a.ndim)})
    yield case(draw.choice(["hsplit", "vsplit", "dsplit"]), [a, cuts_of(draw)])


def stretched(draw, a):
    small = draw.array(a.dtype, draw.broadcastable(a.shape))
    yield case("broadcastTo", [small, draw.choice([a.shape, a.shape, draw.shape()])])
    yield case("broadcastShapes", [a.shape, small.shape, draw.choice([(), draw.shape()])], scalar=True)
    window = tuple(draw.randint(0, 3) for _ in range(draw.choice([a.ndim, 1, 2])))
    options = draw.some(0.6, axis=tuple(axis_of(draw, a.ndim) for _ in window)) | draw.some(0.3, writeable=True)
    yield case("slidingWindowView", [a, window], options, numpy=lambda: rebased(sliding_window_view(a, window, **options), a))
    line = draw.dense(a.dtype, (30,))
    layout = {"shape": (draw.randint(0, 4), 3), "strides": tuple(draw.randint(-2, 2) * line.itemsize for _ in "ab")}
    yield case("asStrided", [line[15:]], layout, numpy=lambda: rebased(as_strided(line[15:], **layout), line[15:]))


def rebased(view, a):
    """The same view with `a`'s buffer as its base, which as_strided hides."""
    owner = a if a.base is None else a.base
    offset = view.ctypes.data - owner.ctypes.data if view.size else 0
    result = np.ndarray(view.shape, view.dtype, owner, offset, view.strides)
    result.flags.writeable = view.flags.writeable
    return result


def sharing(draw):
    whole = draw.dense(np.dtype("u1"), (600,))

    def view():
        dtype, shape = np.dtype(draw.choice("BHIQ")), draw.choice([(draw.randint(0, 6),), (3, draw.randint(1, 4))])
        return np.ndarray(shape, dtype, whole.base, draw.randint(270, 320), [draw.randint(-32, 32) for _ in shape])

    pair = [view(), view()]
    return [case(name, pair, scalar=True) for name in ("sharesMemory", "mayShareMemory")]


def cases(draw):
    for _ in draw.repeat(200):
        a = draw.array(draw.dtype(), draw.shape())
        yield from single(draw, a)
        yield from pieces(draw, a)
        yield from stretched(draw, a)
        for _ in range(4):
            yield from sharing(draw)
