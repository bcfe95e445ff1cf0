"""Basic indexing, item, reshape, transpose, view and tobytes."""

import numpy as np

from cases import case


def draw_index(draw, shape):
    def bound(n):
        return draw.choice([None, draw.randint(-n - 2, n + 2)])

    def along(n):
        if draw.chance(0.3):
            return draw.randint(-n, n)
        return slice(bound(n), bound(n), draw.choice([None, None, 1, -1, 2, -2, 5]))

    index = [along(n) for n in (*shape, 1)[: draw.randint(0, len(shape) + draw.chance(0.05))]]
    for extra in (None, None, ...):
        if draw.chance(0.2):
            index.insert(draw.randint(0, len(index)), extra)
    return tuple(index) or (...,)


def index_text(item):
    if isinstance(item, slice):
        return ":".join(
            "" if part is None else str(part) for part in (item.start, item.stop, item.step)
        )
    return "..." if item is ... else str(item)


def spell(draw, index):
    """The index as one string, or as separate arguments."""
    if draw.chance(0.5):
        return [", ".join(map(index_text, index))]
    return ["..." if item is ... else item for item in index]


def indexing(draw):
    a = draw.array(draw.dtype(), draw.shape(), writeable=True)
    index = draw_index(draw, a.shape)
    yield case(".get", [a, *spell(draw, index)], numpy=lambda: a[index])
    try:
        shape = draw.broadcastable(a[index].shape)
    except IndexError:
        shape = ()
    value = draw.choice(
        [3, 2.5, True, draw.array(draw.dtype(), shape, "small"), draw.array(a.dtype, shape)]
    )
    if a.dtype.kind == "c" or not np.iscomplexobj(value):
        yield case(
            ".set",
            [a, *spell(draw, index), value],
            numpy=lambda: a.__setitem__(index, value),
            writes=[a],
        )
    position = draw.choice(
        [[draw.randint(-n, n) for n in a.shape], [draw.randint(-a.size, a.size)], []]
    )
    yield case(".item", [a, *position], scalar=True)


def regrouped(draw, size):
    lengths = []
    for _ in range(draw.randint(0, 3)):
        lengths.append(draw.choice([n for n in range(1, max(size, 1) + 1) if size % n == 0]))
        size //= lengths[-1]
    lengths.append(draw.choice([size] * 5 + [-1] * 4 + [size + 1]))
    return draw.sample(lengths, len(lengths))


def reshaping(draw):
    a = draw.array(draw.dtype(), draw.shape())
    a.flags.writeable = draw.chance(0.9)
    yield case(
        "reshape",
        [a, regrouped(draw, a.size)],
        draw.some(0.3, order=draw.choice("CFA"), copy=draw.chance(0.5)),
    )
    axes = [
        axis - draw.choice([0, a.ndim]) + draw.chance(0.03)
        for axis in draw.sample(range(a.ndim), a.ndim)
    ]
    yield case("transpose", [a], draw.some(0.8, axes=axes))
    yield case(draw.choice([".T", ".mT", ".real", ".imag"]), [a])
    yield case(".view", [a, draw.maybe_swapped(draw.dtype())])
    yield case(".tobytes", [a], draw.some(0.6, order=draw.choice("CFA")))
    yield case(".toArray", [a], numpy=a.tolist)


def cases(draw):
    for _ in draw.repeat(400):
        yield from indexing(draw)
        yield from reshaping(draw)
