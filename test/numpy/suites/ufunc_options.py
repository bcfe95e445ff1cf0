"""Ufuncs with out, where, dtype, casting and order, and with outputs that overlap inputs."""

import numpy as np

from cases import call_by_name
from draw import CASTINGS
from ufunc_calls import UFUNCS, arity, ufunc_case


def with_options(draw, name):
    shape = draw.shape()
    options = draw.some(
        0.3, dtype=draw.dtype(), casting=draw.choice(CASTINGS), order=draw.choice("CFAK")
    )
    unsafe = options.get("casting") == "unsafe"
    # An unsafe cast to an integer is defined only for values in its range.
    style = [1, 2, 2.5, 7] if unsafe else "special"
    inputs = [
        draw.array(draw.dtype(), draw.broadcastable(shape), style) for _ in range(arity(name))
    ]
    if draw.chance(0.7):
        dtype = draw.dtype()
        if unsafe and dtype.kind == "u":
            dtype = np.dtype(f"i{dtype.itemsize}")
        # Under a mask NumPy casts the old contents of `out` too, which must raise no flag.
        options["out"] = draw.array(dtype, shape, "small", writeable=True)
        options.update(draw.some(0.4, where=draw.mask(shape)))
        options["out"].flags.writeable = draw.chance(0.98)
    return ufunc_case(name, inputs, options)


def masked_without_out(draw, name):
    shape, dtype = draw.shape(1), draw.dtype()
    inputs = [draw.array(dtype, shape) for _ in range(arity(name))]
    options = {"where": draw.mask(shape)}

    def zero_where_skipped():
        result = call_by_name(name, inputs, options)
        np.copyto(result, np.zeros((), result.dtype), where=~options["where"])
        return result

    return ufunc_case(name, inputs, options, numpy=zero_where_skipped)


def overlapping(draw, name):
    shape = draw.choice([draw.shape(), (draw.randint(2, 9),) * 2, (draw.randint(30, 200),)])
    out, *inputs = draw.overlapping(draw.maybe_swapped(draw.dtype()), shape, 1 + arity(name))
    if shape and shape[0] and draw.chance(0.2):
        inputs[0] = inputs[0][:1]
    options = {"out": out, **draw.some(0.3, where=draw.mask(shape))}
    # Overlap must act as if the inputs were copied first. Left to itself, NumPy copies `out` in the
    # loop's dtype instead, and so turns the elements that a masked comparison skips into 0 or 1.
    return ufunc_case(
        name, inputs, options, numpy=lambda: call_by_name(name, [x.copy() for x in inputs], options)
    )


def cases(draw):
    for name in UFUNCS:
        yield from (with_options(draw, name) for _ in draw.repeat(250))
        yield from (masked_without_out(draw, name) for _ in draw.repeat(25))
        yield from (overlapping(draw, name) for _ in draw.repeat(80))
