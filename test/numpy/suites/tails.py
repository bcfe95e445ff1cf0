"""Every length up to 140 for each dtype, so that each vector loop meets each remainder."""

import itertools

import numpy as np

from cases import case
from draw import DTYPES
from ufunc_calls import ANY_ZERO, UFUNCS, arity, ufunc_case


def guarded(draw, dtype, length):
    return draw.flat(dtype, length + 4, "ordinary")[2:-2]


def cases(draw):
    for dtype, length, _ in itertools.product(DTYPES, range(141), draw.repeat(1)):
        for name in draw.sample(UFUNCS, 2):
            style = draw.choice(["special", "ordinary"])
            inputs = [draw.flat(dtype, length, style) for _ in range(arity(name))]
            if len(inputs) == 2 and draw.chance(0.3):
                inputs[draw.randrange(2)] = draw.dense(dtype, (), style)
            yield ufunc_case(name, inputs, draw.some(0.5, out=guarded(draw, dtype, length)))

        target = guarded(draw, draw.dtype(), length)
        options = {"casting": "unsafe", **draw.some(0.4, where=draw.flat(np.dtype(bool), length))}
        yield case("copyto", [target, draw.flat(dtype, length, "small")], options, writes=[target])

        a = draw.flat(dtype, length, "ordinary")
        if length and dtype.kind in "fc" and draw.chance(0.5):
            a[draw.choice([-1, draw.randrange(length)])] = np.nan
        yield case(draw.choice(["min", "max"]), [a], scalar=True, tolerance=ANY_ZERO)
        yield case("sum", [draw.flat(dtype, length, [0, 1, 2, 5])], scalar=True)
