"""ma.median and ma.sort, in the form that masked.py describes."""

import numpy as np

from suites.masked import masked_case, wrap

ZEROS = {"reason": "either of two equal zeros can be selected", "anyZero": True}


def median(a, **options):
    """With keepdims, NumPy widens a lone median to a plain array, or to a float64 one if masked."""
    result = np.ma.median(a, **options)
    dtype = a.dtype.name if a.dtype.kind == "f" else "f8"
    return np.ma.array(result, dtype=dtype) if np.ndim(result) else result


def cases(draw):
    for _ in draw.repeat(300):
        dtype = np.dtype(draw.choice(["i1", "u2", "i8", "f4", "f8"]))
        shape = tuple(max(n, 1) for n in draw.shape(1))
        pool = [1, 2, 2, 5, 9, 14, 40, 41]
        odd = [np.nan, -np.inf] if dtype.kind == "f" and draw.chance(0.3) else []
        axis = draw.choice([None, *range(-len(shape), len(shape))])

        a = wrap(draw, draw.array(dtype, shape, pool + odd), always=True)
        options = {**draw.some(0.8, axis=axis), **draw.some(0.3, keepdims=True)}
        settings = {"numpy": median, "scalar": not options, "tolerance": ZEROS}
        yield masked_case("ma.median", [a], options, **settings)

        # NumPy lets masked elements tie with NaN, with the dtype's limits and with the fill value.
        a = wrap(draw, draw.array(dtype, shape, pool))
        options = {**draw.some(0.8, axis=axis), **draw.some(0.4, endwith=False)}
        yield masked_case("ma.sort", [a], {**options, **draw.some(0.2, fillValue=7)})
