"""The ufuncs whose results are exact: logic, bits, classes, rounding, division and float parts."""

import itertools

import numpy as np

from cases import case
from draw import CASTINGS, DTYPES, SCALARS, special_values
from ufunc_calls import ANY_ZERO

UNARY = """logicalNot isnan isinf isfinite signbit isnat rint floor ceil trunc invert bitwiseCount
    positive conjugate sign fabs square reciprocal deg2rad radians rad2deg degrees modf frexp
    spacing""".split()
DIVISIONS = ["floorDivide", "remainder", "fmod", "divmod"]
BINARY = """logicalAnd logicalOr logicalXor bitwiseAnd bitwiseOr bitwiseXor leftShift rightShift
    gcd lcm fmax fmin copysign heaviside ldexp nextafter""".split() + DIVISIONS
PAIRS = ["modf", "frexp", "divmod"]
INTEGERS = [dtype for dtype in DTYPES if dtype.kind in "iu"]
FLOATS = [dtype for dtype in DTYPES if dtype.kind == "f"]


def call(name, inputs, options=None):
    return case(name, inputs, options, tolerance=ANY_ZERO if name in ("fmax", "fmin") else None)


def arity(name):
    return 1 if name in UNARY else 2


def edges(dtype):
    if dtype.kind == "b":
        return np.array([False, True])
    if dtype.kind == "c":
        parts = special_values(np.dtype(f"f{dtype.itemsize // 2}"))
        return np.array([complex(*pair) for pair in itertools.product(parts, parts)], dtype)
    if dtype.kind == "f":
        whole = 2.0 ** np.finfo(dtype).nmant
        more = [0.1, 0.5, 1.5, 2.5, 3, whole - 0.5, whole, whole + 1]
    else:
        more = [1, 3, 7, 8 * dtype.itemsize - 1, 8 * dtype.itemsize]
    more = np.array(more).astype(dtype)
    return np.concatenate([special_values(dtype), more, -more])


def resolution(draw):
    for name, left, right in itertools.product(BINARY, DTYPES, DTYPES):
        shape = draw.shape()
        yield call(name, [draw.array(dtype, draw.broadcastable(shape)) for dtype in (left, right)])
    for name, dtype, _ in itertools.product(UNARY, DTYPES, draw.repeat(2)):
        yield call(name, [draw.array(dtype, draw.shape())])
    for name, dtype, _ in itertools.product(BINARY, DTYPES, draw.repeat(8)):
        yield call(name, draw.sample([draw.array(dtype, draw.shape()), draw.choice(SCALARS)], 2))


def lone_edges(draw):
    """One value to a call, so that no other hides its flags. Repeating it reaches the vectors."""
    for name, dtype in itertools.product(UNARY + BINARY, DTYPES):
        values = edges(dtype)
        for _ in draw.repeat(8 * arity(name) * (3 if dtype.kind == "f" else 1)):
            n = draw.choice([1, 64 // dtype.itemsize + 1])
            yield call(name, [np.full(n, draw.choice(values)) for _ in range(arity(name))])
        if dtype.kind != "c" and arity(name) == 2:
            yield call(name, [np.repeat(values, values.size), np.tile(values, values.size)])
        elif arity(name) == 1:
            yield call(name, [values.copy()])


def tails(draw):
    for name, dtype, _ in itertools.product(UNARY + BINARY, DTYPES, draw.repeat(4)):
        length, style = draw.randrange(200), draw.choice(["special", "ordinary", "small"])
        inputs = [draw.flat(dtype, length, style) for _ in range(arity(name))]
        if len(inputs) == 2 and draw.chance(0.4):
            inputs[draw.randrange(2)] = draw.dense(dtype, (), style)
        yield call(name, inputs)


def with_options(draw):
    for name, _ in itertools.product(UNARY + BINARY, draw.repeat(40)):
        shape, count = draw.shape(), 2 if name in PAIRS else 1
        inputs = [draw.array(draw.dtype(), shape, [1, 2, 2.5, 7]) for _ in range(arity(name))]
        options = draw.some(0.3, dtype=draw.dtype(), casting=draw.choice(CASTINGS))
        if draw.chance(0.6):
            outs = [draw.array(draw.dtype(), shape, "small", writeable=True) for _ in range(count)]
            options["out"] = tuple(outs)
            options.update(draw.some(0.4, where=draw.mask(shape)))
        yield call(name, inputs, options)


def in_place(draw):
    for name, dtype in itertools.product(UNARY + BINARY, DTYPES):
        length = draw.choice([70, 1100 if name in PAIRS else 33])
        arrays = [draw.flat(dtype, length, "ordinary") for _ in range(2)]
        outs = tuple(draw.sample(arrays, 2 if name in PAIRS else 1))
        yield call(name, arrays[: arity(name)], {"out": outs})


def repeated_divisors(draw):
    for name, dtype in itertools.product(DIVISIONS, INTEGERS):
        others = draw.flat(dtype, 12, "ordinary") >> draw.values(dtype, 12, [0, 3, 13, 29, 45])
        for divisor in [*edges(dtype), *others]:
            multiples = draw.flat(dtype, 16, "ordinary")
            multiples -= multiples % (divisor or 1)
            dividends = np.concatenate([edges(dtype), multiples, multiples - 1, multiples + 1])
            yield call(name, [dividends, np.array(divisor)])


def near_multiples(draw):
    """Where a float quotient rounds to a whole number, up to quotients that have no fraction."""
    for name, dtype, _ in itertools.product(DIVISIONS, FLOATS[1:], draw.repeat(40)):
        divisors = draw.flat(dtype, 48, "ordinary")
        size = 2.0 ** draw.randrange(np.finfo(dtype).nmant + 3)
        multiples = divisors * np.rint(draw.numpy.uniform(-size, size, 48)).astype(dtype)
        nudged = np.nextafter(multiples, multiples * draw.values(dtype, 48, [0, 1, 2]))
        yield call(name, [nudged, divisors])


def wide_dividends(draw):
    """64-bit dividends on either side of the largest that a float64 holds exactly."""
    for name, dtype, _ in itertools.product(DIVISIONS, DTYPES[4:9:4], draw.repeat(20)):
        dividends = draw.flat(dtype, 150, "ordinary") >> draw.randint(9, 13)
        dividends[draw.randrange(150)] = draw.choice(edges(dtype))
        yield call(name, [dividends, draw.flat(dtype, 150) >> draw.randrange(64)])


def every_half():
    halves = np.arange(0x7C00, dtype="u2")
    for part in np.split(np.concatenate([halves, halves | 0x8000]).view("f2"), 4):
        yield from (call(name, [part.copy()]) for name in ("spacing", "frexp", "rint"))
        yield call("nextafter", [part.copy(), np.array(0.5, "f2")])


def scalings(draw):
    for dtype, exponents, _ in itertools.product(FLOATS, ["i4", "i8"], draw.repeat(60)):
        reach = 3 * np.finfo(dtype).maxexp
        n = draw.choice([1, 40])
        powers = draw.numpy.integers(-reach, reach, n).astype(exponents)
        yield call("ldexp", [draw.flat(dtype, n), powers])


def cases(draw):
    for part in resolution, lone_edges, tails, with_options, in_place:
        yield from part(draw)
    for part in repeated_divisors, wide_dividends, near_multiples, scalings:
        yield from part(draw)
    yield from every_half()
