"""get and set with index arrays and masks, and the functions that index."""

import numpy as np

from cases import case

MODES = ["raise", "wrap", "clip"]


def new(path, args, options=None, **settings):
    return case(path, args, options, strides=False, **settings)


def integers(draw, length, shape, wild=0.03):
    """Indices into an axis of that length, in any integer dtype and layout; seldom out of range."""
    reach = length + 2 if draw.chance(wild) or not length else length
    dtype = np.dtype(draw.choice(["i8", "i8", "i2", "u1", "i4", "u8"]))
    return draw.array(dtype, shape, list(range(0 if dtype.kind == "u" else -reach, min(reach, 200))))


def expression(draw, shape):
    """Terms for NumPy, of which at least one is an array."""
    common = draw.choice([(3,), (2, 3), (draw.randint(0, 2),), (1, 2, 3)])
    terms, axis = [], 0
    while axis < len(shape) and draw.chance(0.85):
        kind = draw.choice(["ints"] * 4 + ["mask", "slice", "slice", "int", "new", "dots", "flag"])
        if kind == "dots" and not any(term is ... for term in terms):
            terms.append(...)
            axis = draw.randint(axis, len(shape))
            terms += [integers(draw, n, draw.broadcastable(common)) if draw.chance(0.6) else slice(None) for n in shape[axis:]]
            break
        if kind == "mask":
            covered = shape[axis : axis + draw.randint(1, 2)]
            terms.append(draw.array(np.dtype(bool), covered if draw.chance(0.97) else (5,)))
            axis += len(covered)
        elif kind in ("new", "flag", "dots"):
            terms.append(draw.chance(0.8) if kind == "flag" else None)
        else:
            steps = slice(draw.choice([None, 1]), None, draw.choice([1, -1, 2]))
            terms.append(integers(draw, shape[axis], draw.broadcastable(common)) if kind == "ints" else steps if kind == "slice" else draw.choice([0, -1]))
            axis += 1
    return terms if any(isinstance(term, np.ndarray) and term.ndim for term in terms) else [draw.array(np.dtype(bool), shape)]


def written(terms):
    return ["..." if term is ... else term for term in terms]


def get_and_set(draw, dtype, shape):
    a, terms = draw.array(dtype, shape, writeable=True), expression(draw, shape)
    yield new(".get", [a, *written(terms)], numpy=lambda: a[tuple(terms)])
    try:
        selected = a[tuple(terms)].shape
    except IndexError:
        selected = ()
    # Which of several values for one element stays is unspecified in NumPy once it reorders its loops.
    counts = np.zeros(shape, int)
    if selected:
        np.add.at(counts, tuple(terms), 1)
    values = draw.array(draw.choice([dtype, np.dtype("u1")]), draw.broadcastable(selected) if counts.max(initial=0) <= 1 else (), "small")
    value = draw.choice([values, values, 3])
    yield new(".set", [a, *written(terms), value], writes=[a], numpy=lambda: a.__setitem__(tuple(terms), value))


def taking(draw, dtype, shape):
    a, mode = draw.array(dtype, shape), draw.choice(MODES)
    axis = draw.choice([None, *range(-len(shape), len(shape))])
    length = a.size if axis is None else shape[axis]
    wild = 0.03 if mode == "raise" else 0.7
    # NumPy's take and put refuse uint64, and skip the bounds check when nothing is copied.
    signed = lambda indices: indices.astype("i8") if indices.dtype.itemsize == 8 else indices
    if a.size:
        yield new("take", [a, signed(integers(draw, length, draw.shape(1)[:2], wild))], {"axis": axis, "mode": mode})
        target = draw.array(dtype, shape, writeable=True)
        positions = signed(integers(draw, a.size, (draw.randint(0, 6),), 0 if mode == "raise" else wild))
        yield new("put", [target, positions, draw.array(dtype, (draw.randint(1, 4),))], {"mode": mode}, writes=[target])
        yield new("compress", [draw.array(draw.dtype(), (draw.randint(0, length),), [0, 1]), a], {"axis": axis})
    if shape:
        lanes = (4,) if axis is None else tuple(draw.randint(0, 4) if (k - axis) % len(shape) == 0 else draw.choice([n, n, 1, 2 if n == 1 else n]) for k, n in enumerate(shape))
        indices = integers(draw, length, lanes)
        yield new("takeAlongAxis", [a, indices, axis])
        target = draw.array(dtype, shape, writeable=True) if axis is not None else draw.dense(dtype, shape)
        yield new("putAlongAxis", [target, indices, 5, axis], writes=[target])


def masking(draw, dtype, shape):
    a, mask = draw.array(dtype, shape), draw.array(draw.dtype(), shape, [0, 0, 1, 2])
    target = draw.array(dtype, shape, writeable=True)
    yield new("putmask", [target, mask, draw.array(dtype, draw.choice([shape, (3,), ()]))], writes=[target])
    yield new("extract", [mask, a])
    for name in ("nonzero", "flatnonzero", "argwhere"):
        yield new(name, [mask])
    yield new("countNonzero", [a], scalar=True, flags=False)
    if shape:
        yield new("countNonzero", [mask], {"axis": draw.randrange(len(shape)), **draw.some(0.3, keepdims=True)})
    choices = [draw.array(draw.choice([dtype, draw.dtype()]), draw.broadcastable(shape), "small") for _ in range(2)] + [draw.choice([4, 0.5])]
    mode = draw.choice(MODES)
    picks = draw.array(np.dtype("i4"), draw.broadcastable(shape), [0, 1, 2] if mode == "raise" and draw.chance(0.9) else [-4, -1, 0, 1, 5])
    if 0 not in shape:
        yield new("choose", [picks, choices], {"mode": mode})
    if np.result_type(*choices).kind != "u":  # there NumPy's select fails on its own default
        yield new("select", [[draw.mask(shape) for _ in choices], choices], draw.some(0.5, default=draw.choice([9, 2.5])))


def converting(draw):
    shape, order = tuple(draw.randint(1, 5) for _ in range(draw.randint(1, 3))), draw.choice("CF")
    flat = draw.array(np.dtype("i4"), draw.shape()[:2], list(range(np.prod(shape) + draw.chance(0.1))))
    yield new("unravelIndex", [flat, shape], {"order": order})
    mode = draw.choice([*MODES, tuple(draw.choice(MODES[1:]) for _ in shape)])
    coordinates = [draw.array(np.dtype("i2"), draw.broadcastable((2, 3)), list(range(n) if mode == "raise" and draw.chance(0.95) else range(-6, 9))) for n in shape]
    yield new("ravelMultiIndex", [coordinates, shape], {"mode": mode, "order": order})
    vectors = [draw.array(np.dtype(draw.choice("?h")), (draw.randint(1, 3),)) for _ in shape]
    yield new("ix", vectors, numpy=lambda: np.ix_(*vectors))


def large(draw):
    for shape in [(300001,), (40001, 3), (301, 702)]:
        a, mask = draw.array(draw.choice([np.dtype("i2"), np.dtype("i8")]), shape), draw.mask(shape)
        mask = np.broadcast_to(mask, shape).copy()
        rows = draw.array(np.dtype("i4"), (shape[0],), list(range(-shape[0], shape[0], 7)))
        yield new(".get", [a, mask], numpy=lambda: a[mask])
        yield new(".get", [a, rows], numpy=lambda: a[rows])
        yield new("argwhere", [mask])


def cases(draw):
    for _ in draw.repeat(300):
        dtype = draw.dtype()
        for _ in range(3):
            yield from get_and_set(draw, dtype, draw.shape(1))
        yield from taking(draw, dtype, draw.shape())
        yield from masking(draw, dtype, draw.shape())
        yield from converting(draw)
    for _ in draw.repeat(2):
        yield from large(draw)
