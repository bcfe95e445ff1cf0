"""reduce, accumulate, reduceat, outer and at, for every ufunc that has them."""

import itertools

import numpy as np

from cases import case, snake_case
from draw import DTYPES
from ufunc_calls import ANY_ZERO

EXACT = """add subtract multiply divide maximum minimum fmax fmin floorDivide remainder fmod gcd lcm
bitwiseAnd bitwiseOr bitwiseXor leftShift rightShift logicalAnd logicalOr logicalXor copysign
nextafter heaviside equal notEqual less lessEqual greater greaterEqual""".split()
FLOAT_ONLY = ["divide", "copysign", "nextafter", "heaviside"]
# Their values are rounded differently from NumPy's, and a fold compounds the difference.
ROUNDED = "hypot logaddexp logaddexp2 arctan2 power floatPower".split()
COMPOUNDED = {"reason": "up to 4 ULPs between the libraries at each of at most 3 steps", "ulps": 12}
UNARY = "negative absolute sqrt invert logicalNot isnan rint square sign".split()


def values_for(name, dtype):
    """Values whose result does not depend on how they are grouped."""
    if name == "multiply":
        return [1, 1, 1, 1, 1, 1, 1, 2] if dtype.kind in "fc" else "special"
    if name == "add" and dtype.kind in "fc":
        return [0, 1, 2, 3]
    # Rounding is exact step by step, but NumPy keeps some float16 folds in float32 on some layouts.
    if name in ("subtract", "divide") and dtype == np.float16:
        return [1, 2, 1, 1]
    return "special"


def settings_for(name):
    zeros = name in ("maximum", "minimum", "fmax", "fmin")
    return {"tolerance": ANY_ZERO if zeros else None}


def operand(draw, name, dtype, shape):
    a = draw.array(dtype, shape, values_for(name, dtype))
    if name == "multiply" and dtype.kind == "c":
        a.imag = 0
    return a


def long_shape(draw):
    return draw.choice([draw.shape(1), draw.shape(1), draw.sample([draw.randint(20, 300), 3], 2)])


def reduce_case(draw, name, dtype):
    shape = draw.shape(1)
    axis = draw.choice([*range(-1, len(shape)), None, tuple(range(len(shape)))[::2]])
    options = draw.some(0.8, axis=axis) | draw.some(0.2, keepdims=True)
    options |= draw.some(0.25, where=draw.mask(shape), initial=draw.choice([1, 3, None]))
    return case(f"{name}.reduce", [operand(draw, name, dtype, shape)], options, **settings_for(name))


def along_axis_case(draw, name, dtype, method):
    shape = tuple(long_shape(draw) if name != "multiply" else draw.shape(1))
    a, axis = operand(draw, name, dtype, shape), draw.randrange(len(shape))
    args, options, result_shape = [a], {"axis": axis}, list(shape)
    if method == "reduceat":
        # Only `add` gets bad indices: with a bad dtype too, either error would be right.
        highest = shape[axis] - (name != "add" or draw.chance(0.9))
        starts = [draw.randint(0, highest) for _ in range(draw.randint(0, 5) * (highest >= 0))]
        args.append(np.array(sorted(starts) if draw.chance(0.7) else starts, draw.choice("lhH")))
        result_shape[axis] = len(starts)
    if draw.chance(0.25):
        stored = np.result_type(dtype, 0.5) if name in FLOAT_ONLY else dtype
        options["out"] = draw.array(stored, result_shape, "small", writeable=True)
    # NumPy loses the loop's flags when it casts the result into a bool output.
    flags = "out" not in options or dtype.kind != "b"
    return case(f"{name}.{method}", args, options, strides=method == "accumulate", flags=flags, **settings_for(name))


def overlapping_accumulate(draw):
    out, a = draw.overlapping(np.dtype("i8"), (draw.randint(2, 9),) * 2, 2)
    options = {"axis": draw.randint(0, 1), "out": out}
    return case("add.accumulate", [a], options, numpy=lambda: np.add.accumulate(a.copy(), **options))


def draw_indices(draw, shape):
    """A term per leading axis, and how JavaScript writes each."""
    count = (draw.randint(0, 6),) if draw.chance(0.7) else (2, 3)
    terms = []
    for length in shape[: draw.randint(1, len(shape))]:
        picks = draw.numpy.integers(-length, length + draw.chance(0.03), count) if length else np.zeros(0, int)
        mask = draw.numpy.random(length) < 0.5
        terms.append(draw.choice([picks, picks, picks.astype("i2"), slice(None, None, -1), mask, np.array(0)]))
    return tuple(terms)


def at_case(draw, name, dtype):
    a = draw.array(dtype, draw.shape(1), [1, 2, 3], writeable=True)
    args = [a, draw_indices(draw, a.shape)]
    try:
        shape = draw.broadcastable(a[args[1]].shape)
    except IndexError:
        name, shape = "add", ()
    if name not in UNARY:
        other = dtype if draw.chance(0.7) else np.dtype(draw.choice(["i1", "?"]))
        args.append(draw.choice([draw.array(other, shape, [1, 1, 2]), 1]))
    if name in ("subtract", "sqrt", "divide") and dtype.kind in "ub":
        return at_case(draw, "add", dtype)  # a float result out of range has no defined cast

    def apply():
        target, indices, *values = args
        if values and np.ndim(values[0]) == 1 and target.ndim == 1 and np.ndim(indices[0]) > 1:
            # NumPy 2.4 does not broadcast these values, and reads past their end.
            values = [np.broadcast_to(values[0], np.shape(indices[0]))]
        getattr(np, snake_case(name)).at(target, indices, *values)
        return None

    return case(f"{name}.at", args, writes=[a], numpy=apply, **settings_for(name))


def cases(draw):
    for name, dtype, _ in itertools.product(EXACT, DTYPES, draw.repeat(3)):
        yield reduce_case(draw, name, dtype)
        yield along_axis_case(draw, name, dtype, "accumulate")
        yield along_axis_case(draw, name, dtype, "reduceat")
        yield at_case(draw, name, dtype)
    for name, dtype in itertools.product([*EXACT, "divmod"], DTYPES):
        shapes = [draw.shape()[:2], draw.shape()[:2]]
        inputs = [draw.array(kind, shape) for kind, shape in zip([dtype, draw.dtype()], shapes)]
        yield case(f"{name}.outer", inputs, **settings_for(name))
    for name, dtype, _ in itertools.product(UNARY, DTYPES, draw.repeat(2)):
        if not (name == "negative" and dtype.kind == "u") and not (name in ("absolute", "sqrt", "sign") and dtype.kind == "c"):
            yield at_case(draw, name, dtype)
    for name, code, method, _ in itertools.product(ROUNDED, "fdi", ["reduce", "accumulate"], draw.repeat(4)):
        a = draw.array(np.dtype(code), (draw.randint(1, 3), draw.randint(1, 3)), [1, 1.25, 1.5, 2])
        yield case(f"{name}.{method}", [a], {"axis": draw.randint(0, 1)}, tolerance=COMPOUNDED)
    yield from (overlapping_accumulate(draw) for _ in draw.repeat(50))
    for shape, axis in itertools.product([(70001, 3), (3, 70001), (300, 2100)], [0, 1]):
        a = draw.array(np.dtype("i2"), shape)
        yield case("add.accumulate", [a], {"axis": axis})
        yield case("add.reduceat", [a, np.arange(0, shape[axis], 2500)], {"axis": axis}, strides=False)
