"""Sizes that cross buffer blocks, tiles, joined short rows and the threshold for threads.

Large results are compared by digest, so the values avoid NaN and keep sums exact in any order.
"""

import numpy as np

from cases import case
from draw import DTYPES
from ufunc_calls import ufunc_case

SHAPES = [
    (8193,),
    (70001,),
    (150001,),
    (301, 263),
    (513, 130),
    (20011, 3),
    (3, 20011),
    (2, 129, 257),
    (4099, 2, 5),
]
NAMES = ["add", "subtract", "multiply", "maximum", "less", "equal"]
# float16 cannot hold a long sum exactly.
SUMMABLE = [dtype for dtype in DTYPES if dtype != np.float16]


def element_wise(draw, shape):
    dtypes = draw.choice([[draw.dtype()] * 2, [draw.dtype(), draw.dtype()]])
    inputs = [
        draw.array(dtypes[0], shape, "small"),
        draw.array(dtypes[1], draw.broadcastable(shape), "small"),
    ]
    options = {}
    if draw.chance(0.5):
        options["out"] = draw.array(np.result_type(*dtypes), shape, "small", writeable=True)
        options.update(draw.some(0.4, where=draw.mask(shape)))
    return ufunc_case(draw.choice(NAMES), inputs, options)


def cases(draw):
    for shape in SHAPES:
        for _ in draw.repeat(4):
            yield element_wise(draw, shape)
            yield element_wise(draw, shape)
            out, *inputs = draw.overlapping(draw.dtype(), shape, 3, "small")
            yield ufunc_case("add", inputs, {"out": out})

            source = draw.array(draw.dtype(), shape, "small")
            yield case(".copy", [source], {"order": draw.choice("CF")})
            target = draw.array(draw.dtype(), shape, "small", writeable=True)
            options = {"casting": "unsafe", **draw.some(0.4, where=draw.mask(shape))}
            yield case("copyto", [target, source], options, writes=[target])

            axis = tuple(draw.sample(range(len(shape)), draw.randint(1, len(shape))))
            a = draw.array(draw.choice(SUMMABLE), shape, [0, 1, 2, 5])
            yield case("sum", [a], {"axis": axis, **draw.some(0.3, where=draw.mask(shape))})
            yield case(draw.choice(["min", "max"]), [source], {"axis": axis})
