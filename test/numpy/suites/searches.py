"""any and all, and the any, all, first and count of comparisons against NumPy's two-step forms."""

import itertools

import numpy as np

from cases import case, snake_case
from draw import DTYPES

COMPARISONS = "equal notEqual less lessEqual greater greaterEqual".split()
STYLES = [[0, 1], [0] * 40 + [1], [1] * 40 + [0], [0], [0] * 900 + [1], [0, 2, np.nan]]


def first(hits, axis=None, keepdims=False):
    axes = range(hits.ndim) if axis is None else sorted(np.atleast_1d(axis) % hits.ndim)
    kept = [n for k, n in enumerate(hits.shape) if k not in axes]
    last = np.moveaxis(hits, list(axes), range(-len(axes), 0))
    rows = last.reshape(*kept, int(np.prod([hits.shape[k] for k in axes])))
    ended = np.concatenate([rows, np.ones((*kept, 1), bool)], -1).argmax(-1)
    found = np.where(ended == rows.shape[-1], -1, ended)
    return (np.expand_dims(found, tuple(axes)) if keepdims else found)[()]


def two_step(name, method, x, y, where=True, **layout):
    hits = np.asarray(getattr(np, snake_case(name))(x, y))
    if method == "first":
        return first(np.asarray(hits & where), **layout)
    return getattr(np, "sum" if method == "count" else method)(hits, where=where, **layout)


def draw_options(draw, shape):
    axes = [None, *range(-len(shape), len(shape))] + [tuple(range(len(shape)))[::2]] * bool(shape)
    return draw.some(0.7, axis=draw.choice(axes)) | draw.some(0.2, keepdims=True, where=draw.mask(shape))


def operand(draw, dtype, shape):
    return draw.array(dtype, shape, draw.choice(STYLES if dtype.kind == "f" else STYLES[:-1]))


def search_case(draw, method, dtype, shape):
    name, options = draw.choice(COMPARISONS), draw_options(draw, shape)
    other = operand(draw, draw.dtype(), draw.broadcastable(shape))
    inputs = draw.sample([operand(draw, dtype, shape), draw.choice([other, other, 0, 1, 0.5, 300])], 2)
    return case(
        f"{name}.{method}",
        inputs,
        options,
        numpy=lambda: two_step(name, method, *inputs, **options),
        scalar=not options.keys() & {"axis", "keepdims"},
        strides=False,
        flags=False,  # a search need not reach the element that raises one
    )


def truth_case(draw, name, dtype, shape):
    options = draw_options(draw, shape)
    scalar = not options.keys() & {"axis", "keepdims"}
    return case(name, [operand(draw, dtype, shape)], options, scalar=scalar)


def cases(draw):
    large = [(200003,), (40001, 3), (3, 40001), (301, 702), (31, 45, 67), (20001, 2, 3), (600, 20)]
    sizes = [(dtype, draw.shape()) for dtype in DTYPES for _ in draw.repeat(20)]
    sizes += [(draw.dtype(), shape) for shape, _ in itertools.product(large, draw.repeat(5))]
    for dtype, shape in sizes:
        yield from (search_case(draw, method, dtype, shape) for method in ("any", "all", "first", "count"))
        yield from (truth_case(draw, name, dtype, shape) for name in ("any", "all"))
