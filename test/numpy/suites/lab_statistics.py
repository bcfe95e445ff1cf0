"""lab's statistics against their definitions, worked out in mpmath and rounded once."""

import mpmath as mp
import numpy as np

from cases import case
from lab_statistics_exact import DEFINITIONS

INTEGERS = [np.dtype(code) for code in "i1 u1 i2 u2 i4 u4 i8 u8".split()]
REALS = [np.dtype(code) for code in "f4 f8 g".split()]
COMPLEX = [np.dtype(code) for code in "c8 c16 G".split()]


def exact(value):
    if value.dtype.kind == "c":
        return mp.mpc(exact(value.real), exact(value.imag))
    if np.isinf(value):
        return mp.mpf(float(value))
    if value.dtype.char != "g":
        return mp.mpf(value.item())
    return mp.mpf(float(value)) + float(value - float(value))


def rounded(value):
    return np.longdouble(float(value)) + float(value - float(value)) if mp.isfinite(value) else value


OF_TWO_VECTORS = ["vdot", "pearsonCorr", "wjaccard"]
WITH_INTEGER_LOOPS = ["gmean", "hmean", "meanvar", "pearsonCorr", "wjaccard"]


def result_dtype(name, dtype):
    if name == "percentileofscore" or (name in WITH_INTEGER_LOOPS and dtype.kind in "iu"):
        return np.dtype("f8")
    return np.finfo(np.result_type(dtype, "f4")).dtype


def expected(name, vectors, scalars, options, dtype):
    vectors = [np.moveaxis(vector, options.get("axis", -1), -1) for vector in vectors]
    outer = np.broadcast_shapes(*(v.shape[:-1] for v in vectors), *(s.shape for s in scalars))
    vectors = [np.broadcast_to(vector, (*outer, vector.shape[-1])) for vector in vectors]
    result = np.empty((*outer, 2) if name == "meanvar" else outer, np.longdouble)
    with mp.workprec(250):
        for at in np.ndindex(outer):
            point = [[*map(exact, vector[at])] for vector in vectors]
            point += [exact(np.broadcast_to(scalar, outer)[at]) for scalar in scalars]
            value = DEFINITIONS[name](*point)
            result[at] = [*map(rounded, value)] if name == "meanvar" else rounded(value)
    result = result.astype(dtype)
    return np.expand_dims(result, options["axis"]) if options.get("keepdims") else result


def data(draw, dtype, shape):
    """Values that are not negative, so that no sum cancels."""
    if dtype.char not in "gG":
        return draw.array(dtype, shape, "small")
    values = draw.dense(np.dtype("c16" if dtype.kind == "c" else "f8"), shape, "small").astype(dtype)
    return values[..., :: draw.choice([1, -1])]


def scalars_for(draw, name, dtype, outer):
    def pick(values, kind):
        return np.array(draw.numpy.choice(values, draw.broadcastable(outer)), kind)

    if name == "meanvar":
        return [pick([0, 1, -2], "i8")]
    if name in ["mad", "rmad", "gini"]:
        return [pick([0, 1], bool)]
    if name == "vnorm":
        return [pick([0.75, 1, 2, 3, 7.5, np.inf], result_dtype(name, dtype))]
    if name == "percentileofscore":
        return [pick(range(100), dtype), pick(range(4), "i8")]
    return []


def statistic(draw, name, dtype, n, outer):
    # meanvar's result has a core axis of its own, which rules out `axis`.
    axis = draw.randint(0, len(outer)) if name != "meanvar" and draw.chance(0.5) else None
    options = {} if axis is None else {"axis": axis}
    if options and name in ["gmean", "hmean", "rms", *OF_TWO_VECTORS]:
        options |= draw.some(0.3, keepdims=True)
    place = len(outer) if axis is None else axis
    vectors = [data(draw, dtype, (*outer[:place], n, *outer[place:]))]
    if name in OF_TWO_VECTORS:
        shape = vectors[0].shape if options else (*draw.broadcastable(outer), n)
        vectors.append(data(draw, dtype, shape))
    scalars = scalars_for(draw, name, dtype, outer)
    out = result_dtype(name, dtype)
    tolerance = {"reason": "each term and each addition rounds", "ulps": 1 if out == "f4" else 8}
    if name == "pearsonCorr":
        tolerance["absolute"] = 2.0**-51
    return case(
        f"lab.{name}",
        [*vectors, *scalars],
        options,
        numpy=lambda: expected(name, vectors, scalars, options, out),
        strides=False,
        flags=False,
        tolerance=None if name == "percentileofscore" else tolerance,
    )


def dtypes_of(name):
    # The comparison has no absolute tolerance for long double; lab-accuracy measures that loop.
    reals = REALS[:2] if name in ["percentileofscore", "pearsonCorr"] else REALS
    return INTEGERS + reals + COMPLEX * (name in ["rms", "vnorm"])


def cases(draw):
    for name in DEFINITIONS:
        for _ in draw.repeat(2):
            for dtype in dtypes_of(name):
                outer = draw.choice([(), (3,), (2, 3), (0,), (1, 2)])
                yield statistic(draw, name, dtype, draw.randint(1, 20), outer)
        for _ in draw.repeat(1):
            for n in [*range(1, 42), 127, 129, 257, 511, 512, 513, 1100]:
                dtype = draw.choice([REALS[1], draw.choice(dtypes_of(name))])
                yield statistic(draw, name, dtype, n, ())
