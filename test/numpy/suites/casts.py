"""astype and copyto for every pair of dtypes, with masks, casting rules, scalars and overlap."""

import itertools

import numpy as np

from cases import case
from draw import CASTINGS, DTYPES, SCALARS


def style_for(source, target):
    """Floats stay in the range of an integer target: beyond it the cast is undefined."""
    if source.kind not in "fc" or target.kind not in "iu":
        return "special"
    info = np.iinfo(target)
    candidates = [0.0, -0.0, 0.99, -0.99, 1.5, -1.5, 127, -128, 255, 32752, -32768, 65504]
    candidates += [
        sign * 1.5 * 2.0**power for sign in (1, -1) for power in (23, 30, 31, 52, 62, 63)
    ]
    largest = float(np.finfo(source).max)
    return [x for x in candidates if info.min <= int(x) <= info.max and abs(x) <= largest]


def cases(draw):
    for source, target, _ in itertools.product(DTYPES, DTYPES, draw.repeat(6)):
        shape, style = draw.shape(), style_for(source, target)
        options = draw.some(
            0.3, order=draw.choice("CFAK"), casting=draw.choice(CASTINGS), copy=False
        )
        yield case(
            ".astype", [draw.array(source, shape, style), draw.maybe_swapped(target)], options
        )

        to = draw.array(target, shape, "ordinary", writeable=True)
        options = {
            "casting": draw.choice(CASTINGS + ["unsafe"] * 5),
            **draw.some(0.5, where=draw.mask(shape)),
        }
        values = draw.array(source, draw.broadcastable(shape), style)
        # NumPy casts a 0-d source in advance, and so reports its flags even if nothing is stored.
        unused = values.ndim == 0 and not (to.size and np.any(options.get("where", True)))
        yield case("copyto", [to, values], options, writes=[to], flags=not unused)

    for dtype, scalar in itertools.product(DTYPES, SCALARS):
        to = draw.array(dtype, draw.shape(), "ordinary", writeable=True)
        yield case("copyto", [to, scalar], writes=[to])

    for dtype, _ in itertools.product(DTYPES, draw.repeat(20)):
        shape = draw.shape()
        to, source = draw.overlapping(dtype, shape, 2)
        yield case("copyto", [to, source], draw.some(0.3, where=draw.mask(shape)), writes=[to])
