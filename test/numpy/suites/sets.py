"""unique, isin, intersect1d, union1d and setdiff1d."""

import itertools

import numpy as np

from cases import case, snake_case
from draw import DTYPES
from suites.long_double import with_zero_padding

RECORD = np.dtype([("id", "i2"), ("v", "f4")])
ALL_DTYPES = DTYPES + [np.dtype(code) for code in ["g", "m8[s]", "M8[D]", "U3", "S2"]] + [RECORD]
ZEROS = {"reason": "either of two equal zeros can stand for both", "anyZero": True}


def pool_of(draw, dtype):
    count = draw.choice([2, 6, 60])
    if dtype.names:
        return np.array([(draw.randint(0, 3), draw.randint(0, 9) / 2) for _ in range(count)], dtype)
    if dtype.kind in "SU":
        words = ["".join(draw.choices("abc", k=draw.randint(0, 3))) for _ in range(count)]
        return np.array(words, dtype)
    if dtype.kind in "mM":
        return np.array([-(2**63), *(draw.randint(-50, 50) for _ in range(count))]).view(dtype)
    if dtype.kind in "iu" and draw.chance(0.5):
        info = np.iinfo(dtype)
        low = draw.choice([info.min, 0, info.max - 100])
        return np.array([low + draw.randint(0, 100) for _ in range(count)], dtype)
    if dtype.char == "g":
        return draw.values(np.dtype("f8"), count, "special").astype(dtype)
    values = draw.values(dtype, count, draw.choice(["special", "small"]))
    # Which of several unlike complex NaNs stands for them all is unspecified.
    return np.where(np.isnan(values), np.nan, values) if dtype.kind == "c" else values


def sample(draw, pool, shape):
    a = np.array(pool[draw.numpy.integers(len(pool), size=shape)], pool.dtype)
    return a.T[::-1] if a.ndim and draw.chance(0.3) else a


def compared(name, args, options):
    def expected():
        keywords = {snake_case(key): value for key, value in options.items()}
        result = getattr(np, name)(*args, **keywords)
        return [np.array(part) for part in result] if isinstance(result, tuple) else result.copy()

    record = case(name, args, options, numpy=expected, strides=False, flags=False, tolerance=ZEROS)
    return with_zero_padding(record) if args[0].dtype.char == "g" else record


def flags(draw, *names):
    return {name: draw.chance(0.8) for name in names if draw.chance(0.5)}


def unique(draw, dtype):
    shape = draw.choice([draw.shape(), draw.shape(), (500,), (40, 2), (6, 37)])
    a = sample(draw, pool_of(draw, dtype), shape)
    options = flags(draw, "returnIndex", "returnInverse", "returnCounts", "equalNan")
    # Only in rows of float16 does NumPy sort NaN first.
    if draw.chance(0.4) and not (dtype.char == "e" and np.isnan(a).any()):
        options["axis"] = draw.randint(-a.ndim, a.ndim)
    if options.get("returnInverse"):
        # Only then is NumPy's sort stable, which decides the numbers of unequal NaNs.
        options["returnIndex"] = True
    return compared("unique", [a], options)


def pair(draw, dtype):
    pool = pool_of(draw, dtype)
    x, y = (sample(draw, pool, draw.choice([draw.shape(), (30,), (200,)])) for _ in range(2))
    if dtype.kind in "biuf" and draw.chance(0.3):
        others = ["f8", "f4"] if dtype.kind == "f" else ["i1", "u2", "i8", "f8"]
        with np.errstate(all="ignore"):
            y = y.astype(draw.choice(others))
    name = draw.choice(["isin", "isin", "intersect1d", "union1d", "setdiff1d"])
    if {x.dtype.char, y.dtype.char} in [{"L", "l"}, {"L", "b"}, {"L", "d"}, {"l", "d"}]:
        # NumPy's answer depends on its algorithm when promotion rounds.
        x, y = (np.asarray(a % 100) for a in (x, y))
    keys = {"isin": ["invert"], "intersect1d": ["returnIndices"]}.get(name, [])
    options = flags(draw, *keys)
    if name != "union1d" and draw.chance(0.2):
        x, y = (draw.numpy.permutation(np.unique(a)) for a in (x, y))
        options["assumeUnique"] = True
    return compared(name, [x, y], options)


def cases(draw):
    for shape, axis in itertools.product([(0,), (0, 2), (2, 0)], [None, 0, -1]):
        extras = {"returnIndex": True, "returnInverse": True, "returnCounts": True}
        yield compared("unique", [np.ones(shape)], {"axis": axis, **extras})
    for dtype, _ in itertools.product(ALL_DTYPES, draw.repeat(20)):
        yield unique(draw, dtype)
        yield from (pair(draw, dtype) for _ in range(2))
