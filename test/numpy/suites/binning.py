"""searchsorted, digitize, bincount and the histograms."""

import itertools

import numpy as np

from cases import BigInt, case
from draw import DTYPES

REALS = [dtype for dtype in DTYPES if dtype.kind != "c"]
RULES = ["auto", "doane", "fd", "rice", "scott", "sqrt", "stone", "sturges"]
# Sums of these are exact in any order.
WHOLE = [0, 1, 2, 3, 5]
WORDS = ["", "a", "ab", "abc", "b", "ba", "z", "\x7f"]
OTHERS = [np.dtype(code) for code in "g G M8[s] M8[D] m8[ms] S3 U3 >U4".split()]
RECORD = np.dtype([("k", "i1"), ("x", ">f8"), ("s", "U2")])


def length(draw):
    return draw.randint(0, draw.choice([3, 20, 40, 300]))


def items(draw, dtype, shape):
    if dtype.names:
        result = np.zeros(shape, dtype)
        for name, style in zip(dtype.names, [[0, 1], [0.5, 1, np.nan], ["a", "b"]]):
            result[name] = draw.numpy.choice(style, shape)
        return result
    if dtype.kind in "SU":
        return np.array(draw.numpy.choice(WORDS, shape), dtype)
    if dtype.kind in "mM":
        return np.array(draw.numpy.choice([-(2**63), -5, 0, 1, 7, 86400], shape)).astype(dtype)
    if dtype.char in "gG":
        double = np.dtype("c16" if dtype.kind == "c" else "f8")
        return draw.dense(double, shape).astype(dtype)
    ties = [0, 1, 2, 3] + [-0.0, np.nan, np.inf] * (dtype.kind in "fc")
    return draw.array(dtype, shape, draw.choice(["special", "small", ties]))


def searchsorted(draw, dtype):
    a = items(draw, dtype, (length(draw),))
    kin = [d for d in DTYPES + OTHERS if d.kind == dtype.kind] if dtype not in DTYPES else DTYPES
    other = draw.choice([dtype, dtype, draw.choice(kin or [dtype])])
    v = items(draw, other, draw.choice([draw.shape(), (length(draw),)]))
    options = draw.some(0.7, side=draw.choice(["left", "right"]))
    if draw.chance(0.25):
        options["sorter"] = np.argsort(a).astype(draw.choice(["i8", "i2", ">u4"]))
    else:
        a = np.sort(a) if draw.chance(0.8) else np.sort(a)[::-1].copy()[::-1]
        v = a[::-1] if draw.chance(0.2) else v
    return case("searchsorted", [a, v], options, flags=False)


def digitize(draw):
    dtype = draw.choice(REALS)
    bins = np.sort(draw.array(dtype, (length(draw),), draw.choice(["ordinary", "small", WHOLE])))
    bins = draw.choice([bins, bins, bins[::-1], bins[::-1], draw.numpy.permutation(bins)])
    x = items(draw, draw.choice([dtype, draw.dtype()]), draw.shape())
    return case("digitize", [x, bins], draw.some(0.7, right=draw.chance(0.5)), flags=False)


def bincount(draw):
    n = length(draw)
    x = draw.array(draw.choice(REALS[:10]), (n,), draw.choice(["small", WHOLE]))
    weights = draw.array(draw.dtype(), (n + draw.chance(0.03),))
    options = draw.some(0.6, weights=weights, minlength=draw.randint(-1, 120))
    # NumPy lets any dtype pass when there is nothing to count.
    return case("bincount", [x], options, flags=False) if n else case("bincount", [[]])


def sample(draw, dtype, shape):
    """Values that often lie on an edge, or a rounding error away from one."""
    tenths = [k / 10 for k in range(31)] + [k * 0.1 for k in range(31)]
    odd = tenths + [np.nan, np.inf, -np.inf] * (dtype.kind == "f")
    return draw.array(dtype, shape, draw.choice(["ordinary", "small", tenths, odd, [2]]))


def bounds(draw):
    return draw.choice([[0, 3], [0.1, 2.9], [1, 1], [-7.5, 60], [0, 100], [0.3, 0.9]])


def edges(draw):
    count = draw.choice([3, 4, 11, 31, 50])
    uneven = np.sort(sample(draw, draw.choice(REALS[1:]), (count,)))
    return draw.choice([uneven, uneven, np.linspace(0, 3, count), np.arange(count)])


def histogram(draw, dtype):
    shape = draw.choice([draw.shape(), (length(draw),), (draw.randint(250, 600),)])
    a = sample(draw, dtype, shape)
    options = draw.some(0.5, range=bounds(draw))
    options |= draw.some(0.9, bins=draw.choice([draw.randint(1, 40), 30, edges(draw)]))
    if draw.chance(0.1):
        return case("histogramBinEdges", [a], options, flags=False)
    weights = draw.array(np.dtype(draw.choice(["f8", "f4", "i4", "u8", "c16"])), shape, WHOLE)
    options |= draw.some(0.3, weights=weights.astype(weights.dtype.newbyteorder("=")), density=True)
    return case("histogram", [a], options, flags=False)


def estimated(draw, rule):
    dtype = np.dtype(draw.choice(["f8", "f8", "f4", "i1", "i4", "u8", "?"]))
    n = draw.choice([length(draw), draw.randint(1, 10) ** 3, 2 ** draw.randint(0, 9)])
    a = draw.dense(dtype, (n,), draw.choice(["ordinary", "small", "small", [2], [1] * 9 + [40]]))
    options = {"bins": rule, **draw.some(0.3, range=bounds(draw))}
    return case("histogram", [a], options, flags=False)


def histogram2d(draw):
    n = length(draw)
    x, y = (sample(draw, draw.choice(REALS[1:]), (n,)) for _ in range(2))

    def one():
        choice = edges(draw)
        return choice if draw.chance(0.4) and not np.isnan(choice).any() else draw.randint(1, 9)

    options = draw.some(
        0.5,
        bins=draw.choice([one(), [one(), one()]]),
        range=[bounds(draw), draw.choice([bounds(draw), None])],
        weights=draw.array(draw.choice(REALS), (n,), WHOLE),
        density=True,
    )
    return case("histogram2d", [x, y], options, flags=False, strides=False)


def fixed():
    a, big = np.arange(5.0), 2**60 + np.arange(-3, 4) * 129
    for bins in [0, -1, 2.5, "median", np.ones((2, 2)), np.array([3.0, 1]), a[:1], a[:0]]:
        yield case("histogram", [a, bins])
    for span in [[2, 1], [0, np.inf], [np.nan, 1], [1, 2, 3], [1, 1 + 2**-50], np.float32([0, 3])]:
        yield case("histogram", [a], {"range": span})
    yield case("histogram", [a], {"bins": "auto", "weights": a})
    yield case("histogram", [a], {"weights": a[1:]})
    yield case("histogram", [np.array([-np.inf, 0, np.inf]), np.array([-np.inf, 0, np.inf])])
    yield case("histogram", [big, big[1::2].copy()])
    yield case("histogram", [big], {"bins": 1, "range": [2**60 - 100, 2**60 + 250]})
    yield case("histogram", [a.astype("g"), 3])
    yield case("histogram", [np.arange(9).astype("M8[h]"), np.array([0, 100, 300], "M8[m]")])
    yield case("searchsorted", [big, BigInt(2**60 + 1)])
    yield case("searchsorted", [np.float32([0.1, 0.2]), 0.1, "right"])
    yield case("searchsorted", [np.int8([1, 127]), 300])
    yield case("searchsorted", [np.ones((2, 2)), 1])
    for sorter in [np.arange(4), np.full(5, 5), np.full(5, -1), a]:
        yield case("searchsorted", [a, a], {"sorter": sorter})
    for x in [np.array([1, -1]), np.ones((1, 1), int), np.array(1)]:
        yield case("bincount", [x])


def long(draw):
    n, f8 = 300_001, np.dtype("f8")
    x, weights = draw.flat(f8, n, "ordinary"), draw.flat(f8, n, WHOLE)
    uneven = np.sort(draw.flat(f8, 500, "ordinary"))
    yield case("searchsorted", [uneven, x, "right"])
    yield case("bincount", [draw.flat(np.dtype("i8"), n, "small")], draw.some(0.7, weights=weights))
    for bins in [100, uneven]:
        yield case("histogram", [x, bins])
        yield case("histogram", [x], {"bins": bins, "weights": weights})


def cases(draw):
    yield from fixed()
    for _ in draw.repeat(20):
        yield from (searchsorted(draw, dtype) for dtype in [*DTYPES, *OTHERS, RECORD])
        yield from (histogram(draw, dtype) for dtype in REALS * 2)
        yield from (estimated(draw, rule) for rule in RULES)
        for make, _ in itertools.product([digitize, bincount, histogram2d], range(8)):
            yield make(draw)
    yield from long(draw)
