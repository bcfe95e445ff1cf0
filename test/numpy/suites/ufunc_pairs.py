"""Every ufunc on every pair of dtypes, in random shapes and layouts, and beside bare scalars."""

import itertools

from draw import DTYPES, SCALARS
from ufunc_calls import BINARY, UNARY, ufunc_case


def cases(draw):
    for name, left, right, _ in itertools.product(BINARY, DTYPES, DTYPES, draw.repeat(2)):
        shape = draw.shape()
        yield ufunc_case(
            name, [draw.array(dtype, draw.broadcastable(shape)) for dtype in (left, right)]
        )
    for name, dtype, _ in itertools.product(UNARY, DTYPES, draw.repeat(20)):
        yield ufunc_case(name, [draw.array(dtype, draw.shape())])
    for dtype, scalar, _ in itertools.product(DTYPES, SCALARS, draw.repeat(5)):
        yield ufunc_case(
            draw.choice(BINARY), draw.sample([draw.array(dtype, draw.shape()), scalar], 2)
        )
    for name in BINARY:
        yield ufunc_case(name, [draw.array(draw.dtype(), (2, 3)), draw.array(draw.dtype(), (2,))])
