"""sum, prod, min, max and mean over any axes, with keepdims, where, initial, dtype and out."""

import itertools

import numpy as np

from cases import case, observe
from draw import DTYPES
from ufunc_calls import ANY_ZERO

ZERO_PRODUCT = {
    "reason": "the sign of a zero part of a complex product depends on the order",
    "anyZero": True,
}


def draw_axis(draw, ndim):
    if draw.chance(0.03):
        return draw.choice([ndim + 1, -ndim - 2, (0, 0)])
    axes = [
        axis - draw.choice([0, ndim]) for axis in draw.sample(range(ndim), draw.randint(0, ndim))
    ]
    return draw.choice([None, tuple(axes), *axes])


def exact_operand(draw, name, dtype, shape, is_cast):
    """Values whose reduction is the same in any order, so that the comparison can be exact."""
    if name in ("min", "max"):
        return draw.array(dtype, shape, "small" if is_cast else "special")
    if dtype.kind in "biu" and name != "mean" and not is_cast:
        return draw.array(dtype, shape)
    if name != "prod":
        return draw.array(dtype, shape, [0, 1] if is_cast else [0, 1, 2, 3, 7])
    a = draw.array(dtype, shape, [1])
    if dtype.kind == "c":
        a.imag = 0
    for factor in [2, 3, 2] if is_cast else [2, -3, 0.5, -1]:
        if a.size and 0 not in a.strides:
            a.flat[draw.randrange(a.size)] = factor
    return a


def draw_options(draw, name, dtype, shape):
    layout = draw.some(0.7, axis=draw_axis(draw, len(shape))) | draw.some(
        0.25, keepdims=draw.chance(0.8)
    )
    options = layout | draw.some(0.25, where=draw.mask(shape))
    if name != "mean":
        options |= draw.some(
            0.8 if "where" in options else 0.2, initial=draw.choice([0, 1, 2, None])
        )
    if name not in ("min", "max"):
        options |= draw.some(0.2, dtype=draw.dtype())
    if draw.chance(0.25):
        reduced, error, _ = observe(lambda: np.zeros(shape).sum(**layout))
        out_dtype = draw.choice([dtype, draw.dtype()])
        options["out"] = draw.array(
            out_dtype, () if error else reduced.shape, "ordinary", writeable=True
        )
    return options


def exact_case(draw, name, dtype):
    shape = draw.shape()
    options = draw_options(draw, name, dtype, shape)
    targets = [np.result_type(options[key]).kind for key in ("dtype", "out") if key in options]
    # The mean of nothing is NaN, whose cast to an integer is undefined.
    if name == "mean" and {"i", "u"} & {*targets} and ("where" in options or 0 in shape):
        return exact_case(draw, name, dtype)
    tolerance = ANY_ZERO if name in ("min", "max") else None
    if name == "prod" and "c" in [dtype.kind, *targets]:
        tolerance = ZERO_PRODUCT
    a = exact_operand(draw, name, dtype, shape, is_cast=bool(targets))
    scalar = not options.keys() & {"axis", "keepdims", "out"}
    return case(name, [a], options, scalar=scalar, tolerance=tolerance)


def rounded_sum(draw, dtype):
    shape = draw.choice([draw.shape(1), (draw.randint(100, 3000),), (draw.randint(100, 700), 3)])
    a, axis = draw.array(dtype, shape, "ordinary"), draw.randrange(len(shape))
    wide = a.astype(np.clongdouble if dtype.kind == "c" else np.longdouble)
    depth = min(shape[axis], 16 + np.log2(max(shape[axis], 1)))
    bound = depth * float(np.finfo(dtype).eps) / 2 * np.abs(wide).sum(axis).max(initial=0)
    tolerance = {
        "reason": "a pairwise sum over runs of 16, against an extended-precision sum",
        "absolute": float(bound),
    }
    return case(
        "sum",
        [a],
        {"axis": axis},
        numpy=lambda: wide.sum(axis).astype(dtype),
        strides=False,
        flags=False,
        tolerance=tolerance,
    )


def cases(draw):
    for name, dtype, _ in itertools.product(
        ["sum", "prod", "min", "max", "mean"], DTYPES, draw.repeat(60)
    ):
        yield exact_case(draw, name, dtype)
    for dtype, _ in itertools.product(
        [dtype for dtype in DTYPES if dtype.kind in "fc"], draw.repeat(30)
    ):
        yield rounded_sum(draw, dtype)
        yield case(
            "sum",
            [draw.array(dtype, draw.shape(), [1, -0.0, -0.0, 2, np.inf, -np.inf])],
            {"axis": None},
        )
