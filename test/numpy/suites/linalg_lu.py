"""solve, inv, det, slogdet, cholesky, matrixPower and norm."""

import itertools
import math

import numpy as np

from cases import case
from draw import DTYPES

EPS = np.finfo(float).eps
# Either side of the limit of the batched kernels, and of one, two and three leaves.
SIDES = [0, 1, 2, 2, 3, 3, 4, 5, 7, 10, 11, 16, 17, 33, 49]
WHOLE = list(range(-9, 10))
ORDERS = [None, 0, 1, -1, 2, -2, 3, 0.5, -1.5, math.inf, -math.inf, "fro", "nuc"]


def stack_shape(draw, n):
    return draw.choice([(), (), (0,), (3,), (2, 1), (19,), (2, 9)][: 7 if n <= 5 else 4 if n <= 17 else 3])


def entries(draw, dtype, shape):
    return draw.array(dtype, shape, "ordinary" if dtype.kind in "fc" else WHOLE)


def double(a):
    return a.astype(np.result_type(a, "f8"))


def condition(a):
    return np.linalg.cond(double(a)).max() if a.size else 1


def bounded(path, args, options, cond, size=None):
    """A case whose result may be off by n * cond * eps, relative to `size` or to its largest."""
    try:
        result = getattr(np.linalg, path)(*args, **options)
        largest = float(np.abs(result).max(initial=0))
    except (TypeError, ValueError):
        largest = 0
    tolerance = {
        "reason": "both are backward stable, and single precision is rounded from double",
        "absolute": 4 * args[0].shape[-1] * cond * EPS * (size or 1) * max(largest, bool(size)),
        "ulps": 1,
        "anyZero": True,
    }
    return case(f"linalg.{path}", args, options, strides=False, tolerance=tolerance)


def factored(draw, dtype, n):
    a = entries(draw, dtype, (*stack_shape(draw, n), n, n))
    cond = condition(a)
    # Whether rounding hides an exact singularity depends on the order of operations.
    if cond > 1e8:
        return
    cols = draw.choice([0, 1, 3, 5, 12])
    outer = draw.choice([draw.broadcastable(a.shape[:-2]), (2, *a.shape[:-2])])
    b = entries(draw, draw.choice([dtype, draw.dtype()]), draw.choice([(n,), (*outer, n, cols)]))
    yield bounded("solve", [a, b], {}, cond)
    yield bounded("inv", [a], {}, cond)
    # NumPy's determinant is the exponential of a sum of logarithms.
    logarithm = np.abs(np.linalg.slogdet(double(a))[1]).max(initial=0)
    if logarithm < (80 if dtype.char in "fF" else 700):
        yield bounded("det", [a], {}, cond + logarithm)
    yield bounded("slogdet", [a], {}, cond, size=1)


def cholesky(draw, dtype, n):
    root = double(draw.dense(dtype, (*stack_shape(draw, n), n, n), [-1, 0, 1]))
    exact = root @ root.conj().mT + np.eye(n)
    if dtype.kind in "bu" or not np.array_equal(exact, exact.astype(dtype)):
        exact = np.broadcast_to(np.eye(n), exact.shape)
    options = draw.some(0.6, upper=draw.chance(0.7))
    unread = np.tri(n, k=-1, dtype=bool) if options.get("upper") else ~np.tri(n, dtype=bool)
    a = draw.array(dtype, exact.shape, writeable=True)
    np.copyto(a, exact, "unsafe", where=~unread)
    if a.size and draw.chance(0.15):
        k = draw.randrange(n)
        a[(*(draw.randrange(length) for length in a.shape[:-2]), k, k)] = 0
    return bounded("cholesky", [a], options, condition(exact))


def matrix_power(draw, dtype):
    n = draw.randint(0, 4)
    shape = (*stack_shape(draw, n), n, n)
    exponent = draw.randint(0, 4 if dtype.kind in "fc" else 70)
    # These products are exact, in any order.
    a = draw.array(dtype, shape, [-1, 0, 1])
    zeros = {"reason": "a sum of zeros may start from either sign", "anyZero": True}
    yield case("linalg.matrixPower", [a, exponent], strides=False, tolerance=zeros)
    permutation = np.eye(n, dtype=dtype)[draw.sample(range(n), n)]
    exponent = -draw.randint(1, 9)
    yield case("linalg.matrixPower", [permutation, exponent], strides=False, tolerance=zeros)


def norm(draw, dtype):
    x = draw.array(dtype, draw.shape(), draw.choice([WHOLE, [0.3, -1.7, 2.9, 0.11]]))
    axes = [axis - draw.choice([0, x.ndim]) for axis in draw.sample(range(x.ndim), x.ndim)]
    axis = draw.choice([None, *axes[:2], *[tuple(axes[:count]) for count in (1, 2, 2, 3)]])
    options = draw.some(0.85, ord=draw.choice(ORDERS)) | draw.some(0.7, axis=axis)
    options |= draw.some(0.3, keepdims=draw.chance(0.8))
    tolerance = {"reason": "sums are grouped otherwise, and powers are rounded", "ulps": 16}
    # A singular value that should be zero is rounding noise, which may or may not underflow.
    spectral = options.get("ord") in (2, -2, "nuc")
    if spectral:
        eps = float(np.finfo(dtype if dtype.kind in "fc" else float).eps)
        tolerance["absolute"] = 16 * eps * float(np.linalg.norm(double(x)))
    scalar = "axis" not in options and "keepdims" not in options
    if scalar:  # A JavaScript number's ulps are those of a double.
        tolerance["ulps"] *= 2 ** (52 - np.finfo(dtype if dtype.kind in "fc" else float).nmant)
    checks = {"strides": False, "flags": not spectral, "tolerance": tolerance}
    return case("linalg.norm", [x], options, scalar=scalar, **checks)


def refusals():
    singular = [np.zeros((3, 3)), np.ones((2, 2), "c8"), np.ones((20, 20)), np.diag([1, 0, 2])]
    singular += [np.arange(1, n * n + 1).reshape(n, n) for n in (3, 4, 5)]
    misshapen = [np.array(1.0), np.ones(3), np.ones((2, 3)), np.ones((2, 0, 1))]
    for a in singular + misshapen:
        for name in ["inv", "det", "slogdet", "cholesky"]:
            yield case(f"linalg.{name}", [a])
        yield case("linalg.solve", [a, np.ones(a.shape[-1:])])
        yield case("linalg.matrixPower", [a, -1])
    for shape in [(), (2,), (2, 3), (3, 1, 3), (4, 3, 1)]:
        yield case("linalg.solve", [np.stack([np.eye(3)] * 2), np.ones(shape)])
    yield case("linalg.matrixPower", [np.eye(2), 1.5])
    for axis in [2, -3, (0, 2), (0, -2), ()]:
        yield case("linalg.norm", [np.eye(2)], {"axis": axis})


def beyond_the_finite():
    nan, inf = math.nan, math.inf
    close = {"reason": "NumPy sums logarithms", "ulps": 4, "anyZero": True}
    for rows in [[[1, nan], [nan, 2]], [[1, 0], [0, nan]], [[inf, 1], [1, 4]], [[1, 1], [1, inf]]]:
        for name in ["inv", "det", "slogdet", "cholesky"]:
            yield case(f"linalg.{name}", [np.array(rows)], tolerance=close)
    for size, name in itertools.product([1e200, 1e-200], ["det", "slogdet"]):
        yield case(f"linalg.{name}", [np.eye(3) * size], tolerance=close)


def cases(draw):
    yield from refusals()
    yield from beyond_the_finite()
    for dtype in DTYPES:
        for _ in draw.repeat(40 if dtype.kind in "fc" else 6):
            yield from factored(draw, dtype, draw.choice(SIDES))
            yield cholesky(draw, dtype, draw.choice(SIDES))
            yield from matrix_power(draw, dtype)
            yield from (norm(draw, dtype) for _ in range(4))
