"""allEqual and euclideanPdist against NumPy expressions."""

import itertools

import numpy as np

from cases import case
from draw import DTYPES


def all_equal(draw, dtype):
    shape = draw.choice([draw.shape(1), (3, draw.randint(60, 5000))])
    style = draw.choice([[1], [1] * 30 + [0], [1] * 3000 + [0]])
    x, y = draw.array(dtype, shape, style), draw.array(draw.dtype(), draw.broadcastable(shape), style)
    options = draw.some(0.3, keepdims=True)
    if x.ndim == y.ndim:
        options |= draw.some(0.5, axis=draw.randrange(x.ndim))
    expected = lambda: (x == y).all(**{"axis": -1, **options})
    return case("allEqual", [x, y], options, numpy=expected, strides=False)


def pdist(draw, dtype):
    n = draw.choice([draw.randint(1, 9), draw.randint(1, 9), 300])
    points = draw.array(dtype, (*draw.shape()[: 2 * (n < 10)], n, draw.randint(0, 5)), list(range(20)))

    def expected():
        exact = points.astype(np.result_type(dtype, "f4"))
        i, j = np.triu_indices(n, 1)
        return np.sqrt(((exact[..., i, :] - exact[..., j, :]) ** 2).sum(-1))

    return case("euclideanPdist", [points], numpy=expected, strides=False)


def cases(draw):
    for dtype, _ in itertools.product(DTYPES, draw.repeat(20)):
        yield all_equal(draw, dtype)
        if dtype.kind != "c":
            yield pdist(draw, dtype)
