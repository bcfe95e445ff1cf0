"""median, quantile, percentile and their forms that skip NaN."""

import itertools

import numpy as np

from cases import BigInt, case
from draw import DTYPES
from suites.long_double import with_zero_padding

PICKING = "inverted_cdf closest_observation lower higher nearest".split()
METHODS = PICKING + [
    *"averaged_inverted_cdf interpolated_inverted_cdf hazen weibull linear".split(),
    *"median_unbiased normal_unbiased midpoint".split(),
]
NAMES = ["quantile", "percentile", "nanquantile", "nanpercentile"]
ALL_DTYPES = DTYPES + [np.dtype(code) for code in ["g", "G", "m8[ms]", "M8[ns]", "f8", "f8"]]
NAT = -(2**63)
ZEROS = {"reason": "either of two equal zeros can be selected", "anyZero": True}


def data(draw, dtype, shape):
    """Integers span less than half their range, beyond which NumPy's differences wrap."""
    if dtype.kind in "mM":
        pool = [draw.randint(-(2**60), 2**60) >> draw.choice([0, 55]) for _ in range(20)]
        counts = draw.array(np.dtype("i8"), shape, pool + [NAT] * draw.choice([0, 1, 40]))
        return counts.view(dtype.newbyteorder(counts.dtype.byteorder))
    if dtype.kind == "i":
        top = np.iinfo(dtype).max // 2
        style = [draw.randint(-top, top) for _ in range(draw.choice([3, 200]))]
    elif dtype.kind in "fc":
        style = [draw.gauss(0, 10) for _ in range(draw.choice([3, 200]))]
        if dtype.kind == "f" and draw.chance(0.3):
            style += [np.inf, -np.inf, 0.0, -0.0] * (len(style) // 3)
        style += [np.nan] * int(len(style) * draw.choice([0, 0, 0.03, 0.4, 4]))
    else:
        style = "special"
    return draw.array(dtype, shape, style)


def span(draw, ndim):
    axes = draw.sample(range(-ndim, 0), draw.randint(0, ndim))
    axis = draw.choice([None, tuple(axes), *axes[:1], *[ndim + k for k in axes[:1]]])
    return {**draw.some(0.8, axis=axis), **draw.some(0.3, keepdims=draw.chance(0.7))}


def shape_of(draw):
    return tuple(max(n, 1) for n in draw.shape())


def compared(name, args, options, is_value):
    is_value = is_value and not {"axis", "keepdims", "out"} & options.keys()

    def expected():
        result = np.asarray(getattr(np, name)(*args, **options))
        if "out" in options:
            return options["out"]
        result = result.astype(result.dtype.newbyteorder("="))
        if not is_value:
            return result
        if result.dtype.kind in "mM":
            count = BigInt if result.dtype.kind == "M" else int
            return None if np.isnat(result) else count(result.view("i8"))
        return result.astype({"g": "f8", "G": "c16"}.get(result.dtype.char, result.dtype)).item()

    settings = {"strides": False, "flags": False, "tolerance": ZEROS}
    record = case(name, args, options, numpy=expected, **settings)
    return with_zero_padding(record) if args[0].dtype.char in "gG" else record


def median(draw, dtype, shape):
    a = data(draw, dtype, shape)
    name, options = draw.choice(["median", "nanmedian"]), span(draw, a.ndim)
    if dtype.kind == "M":
        # NumPy's nanmedian refuses dates only once it has one to average.
        name, a = "median", np.atleast_1d(a)
    if dtype.kind == "c" and np.isnan(a).any():
        # Which parts of the result are NaN is unspecified.
        a = np.asarray(np.nan_to_num(a))
    if dtype.kind == "m" and name == "nanmedian":
        # NumPy rounds the counts of short slices to float64.
        a = np.asarray(a // 2**10)
    return compared(name, [a], options, True)


def shares(draw, scale, n):
    def one():
        exact = draw.randint(0, 2 * n) / (2 * n)
        return scale * draw.choice([draw.random(), exact, 0.5, 0.25, 0.0, 1.0])

    if draw.chance(0.5):
        q = one()
        return int(q) if q == int(q) else q
    shape = draw.choice([(1,), (3,), (7,), (2, 2)])
    return np.array([one() for _ in range(np.prod(shape))]).reshape(shape)


def quantile(draw, dtype, shape, method, weighted=False):
    a, name = data(draw, dtype, shape), draw.choice(NAMES)
    q = shares(draw, 100 if "percentile" in name else 1, draw.choice([a.size, *a.shape]))
    options = {**span(draw, a.ndim), "method": method}
    if weighted:
        options["weights"] = draw.array(np.dtype(draw.choice(["f8", "i2"])), shape, [0, 1, 2.5, 7])
        axis = options.get("axis")
        if isinstance(axis, int) and "nan" not in name and draw.chance(0.5):
            options["weights"] = draw.array(np.dtype("f8"), (shape[axis],), [0, 1, 2.5, 7])
    if np.ndim(q) == 2 and "nan" in name and isinstance(options.get("axis"), tuple):
        # NumPy then misplaces the second axis of q.
        q = q.ravel()
    narrow = dtype.char in "ef" and np.ndim(q) and method not in PICKING
    if narrow and np.isnan(a).any():
        # NumPy's dtype then depends on whether the first slice is all NaN.
        a = a.astype("f8")
    return compared(name, [a, q], options, np.ndim(q) == 0)


def edges():
    table, none = np.arange(6.0).reshape(2, 3), np.ones((0, 3))
    for name, options in itertools.product(["median", "nanmedian"], [{}, {"axis": 0}, {"axis": 1}]):
        yield compared(name, [none], options, True)
        yield compared(name, [none.astype("i2")], options, True)
        yield compared(name, [np.full((2, 2), np.nan)], options, True)
    yield compared("median", [np.zeros(0, "m8[s]")], {"axis": 0}, True)
    yield compared("median", [table], {"axis": 1, "out": np.zeros(2, "f4")}, True)
    for name in NAMES:
        for options in [{}, {"axis": 0}, {"axis": 1}]:
            yield compared(name, [none, 0.5], options, True)
        for q in [-0.5, 100.5, np.nan, np.array([0.5, 101]), np.array([0, 1])]:
            yield compared(name, [table, q], {}, np.ndim(q) == 0)
        for options in [{"axis": 2}, {"axis": (0, 0)}, {"method": "cubic"}, {"weights": table}]:
            yield compared(name, [table, 0.5], options, True)
        for weights in [-table, 0 * table, table[0], table + np.inf]:
            yield compared(name, [table, 0.5], {"method": "inverted_cdf", "weights": weights}, True)
        options = {"axis": 0, "keepdims": True, "out": np.zeros((2, 1, 3))}
        yield compared(name, [table, np.array([0.25, 1])], options, False)
    words = np.array([["b", "ab", "c"], ["z", "", "y"]])
    for method in ["linear", *PICKING]:
        options = {"axis": 1, "method": method}
        yield compared("quantile", [words, np.array([0.3, 0.8])], options, False)


def cases(draw):
    yield from edges()
    for dtype, _ in itertools.product(ALL_DTYPES, draw.repeat(4)):
        yield from (median(draw, dtype, shape_of(draw)) for _ in range(6))
        yield from (quantile(draw, dtype, shape_of(draw), method) for method in METHODS)
        yield from (quantile(draw, dtype, shape_of(draw), "inverted_cdf", True) for _ in range(2))
    for dtype in ALL_DTYPES:
        for shape in [(250,), (18, 14), (2, 3, 2, 2, 3, 2)]:
            yield median(draw, dtype, shape)
            yield quantile(draw, dtype, shape, draw.choice(METHODS))
        long = data(draw, dtype, (draw.randint(40000, 90000) if dtype.itemsize < 16 else 240,))
        yield compared(draw.choice(["median", "nanmedian"]), [long.real], {}, True)
        yield compared("nanquantile", [long, draw.random()], {}, True)
