"""Triangles and lines. The filters match their recurrences bit for bit, in lab_sequences.py."""

import itertools

import mpmath as mp
import numpy as np

from draws import Function, magnitudes, uniform, vectors


def area(p):
    a, b = ([x - origin for x, origin in zip(row, p[0])] for row in p[1:])
    pairs = itertools.combinations(range(len(a)), 2)
    return mp.sqrt(mp.fsum((a[i] * b[j] - a[j] * b[i]) ** 2 for i, j in pairs)) / 2


def thin(n, scaled=False):
    """The height is from the size of the base down to 16 of its last places."""

    def draw(rng, dtype, count):
        info = np.finfo(dtype)
        p = vectors(uniform(-1, 1), 3, n)(rng, np.longdouble, count)
        height = np.exp2(rng.uniform(4 - info.nmant, 0, (count, 1)))
        p[:, 2] = p[:, 0] + (p[:, 1] - p[:, 0]) * rng.uniform(-2, 2, (count, 1)) + p[:, 2] * height
        reach = (info.maxexp // 2 - 4) * scaled
        return np.ldexp(p, rng.integers(-reach, reach + 1, (count, 1, 1))).astype(dtype)

    return draw


def line(x, xp, fp):
    return (fp[0] * (xp[1] - x) + fp[1] * (x - xp[0])) / (xp[1] - xp[0])


def segments(knots, values):
    def draw(rng, dtype, count):
        places = np.sort(vectors(knots, 3)(rng, dtype, count))
        return [places[:, 1].copy(), places[:, ::2].copy(), vectors(values, 2)(rng, dtype, count)]

    return draw


BOUNDS = {"float32": 0.51, "float64": 4, "longdouble": 4}
TRIANGLES = [vectors(uniform(-1, 1), 3, 3), thin(2), thin(3), thin(3, scaled=True), thin(12)]
SEGMENTS = [
    segments(uniform(-1, 1), magnitudes(1e-9, 1e9, signed=False)),
    segments(uniform(-1, 1), magnitudes(signed=False)),
    segments(magnitudes(), uniform(1, 2)),
]

FUNCTIONS = [
    Function("triArea", area, BOUNDS, TRIANGLES, bits=400),
    Function("linearInterp1d", line, BOUNDS, SEGMENTS),
]
