"""The element-wise functions that are not ufuncs: where, clip, round, isclose and their kin."""

import itertools

import numpy as np

from cases import case
from draw import DTYPES
from ufunc_calls import ANY_ZERO

ANGLE = {"reason": "two arctangents within 2 ULPs each, then one product", "ulps": 5}


def array_or_scalar(draw, dtype, shape):
    array = draw.array(draw.choice([dtype, draw.dtype()]), draw.broadcastable(shape))
    return draw.choice([array, array, array, 0, 3, -1, 300, 0.5, np.nan, True])


def near_pair(draw, dtype, shape):
    style = [0, 1, 100] if dtype.kind in "biu" else [0, 1e-9, 1, 1 + 5e-6, 1.001, np.inf, -np.inf, np.nan]
    other = draw.array(draw.choice([dtype, np.dtype("f4")]), draw.broadcastable(shape), style)
    return [draw.array(dtype, shape, style), draw.choice([other, other, 1, 1.000001])]


def cases(draw):
    for dtype, _ in itertools.product(DTYPES, draw.repeat(25)):
        shape = draw.choice([draw.shape(), (draw.randint(60, 200),)])
        a = draw.array(dtype, shape)
        condition = draw.choice([draw.mask(shape), draw.array(draw.dtype(), shape)])
        yield case("where", [condition, *draw.sample([a, array_or_scalar(draw, dtype, shape)], 2)])
        yield case("where", [condition], strides=False)

        limits = [draw.choice([array_or_scalar(draw, dtype, shape)] * 5 + [None]) for _ in range(2)]
        yield case("clip", [a, *limits], tolerance=ANY_ZERO)

        # NumPy turns a 0-d result into a scalar, which has no byte order.
        axes = shape or (1,)
        decimals = draw.choice([0, 0, 1, 2, 5, 12, -1, -2])
        # An integer rounded out of its range has no defined cast.
        rounded = draw.array(dtype, axes, "small" if dtype.kind in "iu" else "special")
        yield case("round", [rounded], {"decimals": decimals}, strides=False)

        options = draw.some(0.3, rtol=0.01, atol=0.5, equalNan=True)
        yield case("isclose", near_pair(draw, dtype, shape), options, strides=False)
        yield case("allclose", near_pair(draw, dtype, shape[:1] and (2,)), options, scalar=True)
        other = draw.choice([a.copy(), a.astype("c16"), a.T, draw.array(dtype, shape)])
        yield case("arrayEqual", [a, other], draw.some(0.5, equalNan=True), scalar=True)

        target = draw.array(dtype, axes, writeable=True)
        options = draw.some(0.3, nan=1.5, posinf=7, neginf=-np.inf) | draw.some(0.3, copy=False)
        yield case("nanToNum", [target], options, writes=[target])
        if dtype.kind != "b":
            yield case("angle", [a], draw.some(0.5, deg=True), tolerance=ANGLE)
