"""Exponentials, logarithms, powers and hyperbolic functions."""

import itertools

import numpy as np

from cases import case
from draw import DTYPES, special_values

UNARY = [
    *["exp", "exp2", "expm1", "log", "log2", "log10", "log1p"],
    *["sinh", "cosh", "tanh", "arcsinh", "arccosh", "arctanh"],
]
LOG_SUMS = ["logaddexp", "logaddexp2"]
BINARY = ["power", "floatPower", *LOG_SUMS]
FLOATS = [np.dtype(name) for name in ("f2", "f4", "f8")]
REALS = [dtype for dtype in DTYPES if dtype.kind != "c"]
INTEGERS = [dtype for dtype in DTYPES if dtype.kind in "iu"]

ROUNDING = {"reason": "each library is within 2 ULPs; accuracy/ measures ours", "ulps": 4}
COMPLEX = {"reason": "only the choice of loop is checked here", "ulps": 16, "absolute": 1e-5}


def is_tiny(x):
    return x.dtype.kind == "f" and np.any((x != 0) & (abs(x) <= np.finfo(x.dtype).tiny))


def math_case(name, inputs, options=None):
    # NumPy's own kernels disagree on whether a result that equals its tiny input underflows.
    unchanged = name in UNARY or (name == "power" and np.any(inputs[1] == 1))
    flags = not (unchanged and is_tiny(np.asarray(inputs[0])))
    tolerance = COMPLEX if any(map(np.iscomplexobj, inputs)) else ROUNDING
    return case(name, inputs, options, flags=flags, tolerance=tolerance)


def special_cases():
    for dtype in FLOATS:
        others = [0.5, -0.5, 2, -2, 3, -3, 89, -95, 710, -720, 2001, -2001]
        values = [np.array([x], dtype) for x in [*special_values(dtype), *others]]
        for name, x in itertools.product(UNARY, values):
            yield math_case(name, [x])
        for name, x, y in itertools.product(BINARY, values, values):
            yield math_case(name, [x.repeat(2), y.repeat(2)])
        for x, y in itertools.product(values, [-1, 0, 0.5, 1, 2]):
            yield math_case("power", [x.repeat(2), y])


def dtype_cases(draw):
    for name, dtype in itertools.product(UNARY, DTYPES):
        yield math_case(name, [draw.array(dtype, draw.shape(), [2, 3, 5])])
    for name, left, right in itertools.product(BINARY, DTYPES, DTYPES):
        shape = draw.shape()
        x, y = draw.array(left, shape, [1, 2, 3]), draw.array(right, draw.broadcastable(shape), [1, 2])
        yield math_case(name, [x, y])
    for name, dtype, scalar in itertools.product(BINARY, REALS, [True, 3, 300, 1.5]):
        yield math_case(name, draw.sample([draw.array(dtype, (5,), [1, 2, 3]), scalar], 2))


def integer_cases(draw):
    for dtype, _ in itertools.product(INTEGERS, draw.repeat(20)):
        length = draw.randint(1, 140)
        exponents = draw.flat(dtype, length, draw.choice(["small", "ordinary"])) & np.iinfo(dtype).max
        yield case("power", [draw.flat(dtype, length), exponents])
        yield case("power", [draw.array(dtype, draw.shape()), draw.randint(-1, 9)])
    for dtype in INTEGERS:
        yield case("power", [np.ones(3, dtype), np.array([1, 2, -1], "i1")])


def tail_cases(draw):
    for dtype, length, _ in itertools.product(FLOATS, range(70), draw.repeat(2)):
        name = draw.choice(UNARY)
        x = draw.flat(dtype, length, draw.choice(["special", "ordinary"]))
        out = draw.choice([x, draw.flat(dtype, length + 4, "ordinary")[2:-2]])
        yield math_case(name, [x], {"out": out, **draw.some(0.3, where=draw.mask((length,)))})
        inputs = [draw.flat(dtype, length, "small"), draw.flat(dtype, length, "ordinary")]
        yield math_case(draw.choice(BINARY), inputs)


def reduction_cases(draw):
    for name, dtype, length in itertools.product(LOG_SUMS, FLOATS[1:], [0, 1, 2, 5]):
        a = draw.array(dtype, (length, 3), [1, 2, 3, -np.inf])
        yield case(f"{name}.reduce", [a], {"axis": 0}, tolerance=ROUNDING)
        yield case(f"{name}.accumulate", [a], {"axis": 0}, tolerance=ROUNDING, strides=False)


def cases(draw):
    yield from reduction_cases(draw)
    yield from special_cases()
    yield from dtype_cases(draw)
    yield from integer_cases(draw)
    yield from tail_cases(draw)
