"""lab's special functions against mpmath: dtypes, broadcasting, layouts and methods.

lab-accuracy/ has the hard points.
"""

import functools

import mpmath as mp
import numpy as np

from cases import case
from special_formulas import FORMULAS
from suites.long_double import with_zero_padding

F4, F8, LONG, C16 = map(np.dtype, ["f4", "f8", "g", "c16"])
INPUTS = [F4, F8, LONG, F4, F8, LONG, *map(np.dtype, "i1 i2 i4 i8 f2".split())]
BINARY = ["pow1pm1", "yeoJohnson", "invYeoJohnson"]
COMPLEX = ["log1pDoubledouble", "log1pTheorem4"]
UNARY = [n for n in FORMULAS if n not in [*BINARY, *COMPLEX, "logfactorial", "multivariateLogbeta"]]
# Even as integers these are no poles, and give results that every dtype can hold.
VALUES = [-4.7, -2.1, 1.03, 1.3, 2.9, 3.3, 4.6, 5.2, 7.7, 8.9]
FRACTIONS = [-0.93, -0.4, -0.003, 0.0007, 0.11, 0.27, 0.61]
POWERS = [-2.3, 0, 1.1, 2, 3.4]
TOLERANCE = {"reason": "the bound of docs/lab-accuracy.md", "ulps": 16}


def to_mpmath(x):
    if np.iscomplexobj(x):
        return mp.mpc(complex(x))
    numerator, denominator = np.longdouble(x).as_integer_ratio()
    return mp.mpf(numerator) / denominator


@functools.cache
def exact(name, *point):
    with mp.workprec(200):
        values = [to_mpmath(x) for x in point]
        value = FORMULAS[name](values) if name == "multivariateLogbeta" else FORMULAS[name](*values)
        if value is None:
            return np.nan
        if name in COMPLEX:
            return complex(value)
        return np.longdouble(float(value)) + float(value - float(value))


def expected(name, inputs, dtype):
    points = np.broadcast(*inputs)
    return np.array([exact(name, *point) for point in points], dtype).reshape(points.shape)


def record(path, args, options, answer):
    settings = {"strides": False, "flags": False, "tolerance": TOLERANCE}
    return with_zero_padding(case(f"lab.{path}", args, options, numpy=answer, **settings))


def loop_for(*arrays):
    return next(t for t in (F4, F8, LONG) if all(np.can_cast(a.dtype, t) for a in arrays))


def data(draw, shape):
    dtype = draw.choice(INPUTS)
    return draw.array(dtype, shape, VALUES + FRACTIONS if dtype.kind == "f" else VALUES)


def elementwise(name, inputs, dtype=None):
    return record(name, inputs, {}, lambda: expected(name, inputs, dtype or loop_for(*inputs)))


def binary(draw, name):
    shape = draw.shape()
    x = data(draw, shape)
    if name == "invYeoJohnson":  # its poles are at the reciprocals of the powers
        x = draw.array(draw.choice([F4, F8, LONG]), shape, VALUES + FRACTIONS)
    yield elementwise(name, [x, draw.array(draw.choice(INPUTS), draw.broadcastable(shape), POWERS)])
    a, b = draw.array(F8, (4,), FRACTIONS), draw.array(F8, (3,), POWERS)
    yield record(f"{name}.outer", [a, b], {}, lambda: expected(name, [a[:, None], b], F8))


def logbeta(draw):
    dtype = draw.choice(INPUTS)
    shape = tuple(max(n, 1) for n in draw.shape(min_ndim=1))
    # Smaller values give results near zero, whose error is not relative.
    x = draw.array(dtype, shape, [value for value in VALUES if value > 2])
    axis, keepdims = draw.randrange(-x.ndim, x.ndim), draw.chance(0.3)

    def answer():
        rows = np.moveaxis(x, axis, -1)
        values = [exact("multivariateLogbeta", *row) for row in rows.reshape(-1, rows.shape[-1])]
        result = np.array(values, loop_for(x)).reshape(rows.shape[:-1])
        return np.expand_dims(result, axis) if keepdims else result

    return record("multivariateLogbeta", [x], {"axis": axis, "keepdims": keepdims}, answer)


def cases(draw):
    for _ in draw.repeat(20):
        for name in UNARY:
            yield elementwise(name, [data(draw, draw.shape())])
        for name in BINARY:
            yield from binary(draw, name)
        for name in COMPLEX:
            dtype = draw.choice([C16, np.dtype("c8"), F4, F8])
            yield elementwise(name, [draw.array(dtype, draw.shape(), FRACTIONS + VALUES)], C16)
        dtype = np.dtype(draw.choice("i1 u1 i2 i4 u4 i8".split()))
        k = draw.array(dtype, draw.shape(), [0, 1, 2, 20, 127, 128, 171, 10**9, -1])
        yield elementwise("logfactorial", [k], F8)
        yield from (logbeta(draw) for _ in range(3))
