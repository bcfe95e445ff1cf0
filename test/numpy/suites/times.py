"""datetime64 and timedelta64: rules, casts, text, ufuncs, reductions, ranges, printing and files.

Counts are small enough for every cast that a case makes: beyond that NumPy wraps at other steps than
we do, and raises no flag.
"""

import io
import itertools

import numpy as np

from cases import Encoded, case
from draw import CASTINGS, DTYPES

NAT = np.iinfo("i8").min
TOO_LARGE = 2**63
UNITS = "Y M W D h m s ms us ns ps fs as".split()
MULTIPLES = "2Y 3M 12M 2W 7D 10D 6h 15m 60m 90s 250ms 1000ms 7us 100ns".split()
# Any two of these convert without overflow, for counts of up to five digits.
NEAR = "Y M 3M W D 7D h 15m m s 250ms ms".split()
COMPARISONS = "equal notEqual less lessEqual greater greaterEqual".split()
EXTREMES = "minimum maximum fmin fmax".split()
ARITHMETIC = "add subtract multiply divide floorDivide remainder divmod".split()
UNARY = "negative positive absolute sign isnat isnan isinf isfinite logicalNot sqrt square".split()
TEXTS = [
    *["", "NaT", "nat", "2024", "+2024", "-5", "0000-01-01", "-0001-12-31", "12345-06", " 2024-02"],
    *["2024-02-29", "2023-02-29", "1900-02-29", "2000-02-29", "2024-04-31", "2024-13", "2024-00"],
    *["2024-01-00", "2024-1-1", "2024/01/02", "01/02/2024", "02.01.2024", "2024-", "2024-01-", "-"],
    *["2024-01-02 ", "2024-01-02T", "2024-01-02Z", "2024-01-023", "Jan 2 2024", "2024-W01", "x"],
    *(
        "1970-01-01" + clock
        for clock in "T00 T23 T24 T1 T00: T00:60 T00:00:60 T00:00:0 t00 T0000 T00:00:01. T00:00:01,5".split()
    ),
    *(f"1970-01-01 00:00:01.{'1234567890123456789'[:n]}" for n in range(1, 20)),
    *(
        "2024-12-31T23:30" + zone
        for zone in ["Z", "z", "Z ", " ", " Z", "+01", "-01", "+05:30", "-0800", "+24", "+01:60", "+1"]
    ),
]


def time_dtype(draw, kinds="Mm", units=NEAR):
    return np.dtype(f"{draw.choice(kinds)}8[{draw.choice(units)}]")


def counts(draw, digits=5):
    sizes = (10 ** draw.randint(1, digits) for _ in range(24))
    return [0, 1, -1, *[NAT] * draw.choice([0, 0, 1, 8]), *(draw.randrange(-n, n) for n in sizes)]


def times(draw, dtype, shape, digits=5, **settings):
    return draw.array(dtype, shape, counts(draw, digits), **settings)


def operand(draw, shape, unit):
    if draw.chance(0.1):
        return draw.choice([0, 1, -3, 7, 2.5, -0.125, np.inf, np.nan, True, TOO_LARGE])
    if draw.chance(0.2):
        dtype = draw.dtype()
        return draw.array(dtype, shape, [0, 1, 2.5, 100] + [-3] * (dtype.kind != "u"))
    if draw.chance(0.04):
        # With no unit, NumPy overlooks the byte order.
        return draw.dense(np.dtype("m8"), shape, counts(draw))
    return times(draw, time_dtype(draw, "Mmm", [unit] if draw.chance(0.5) else NEAR), shape)


def as_value(a):
    """What `toArray` gives."""
    if a.ndim:
        return [as_value(item) for item in a]
    count = int(a.astype("i8"))
    if count == NAT:
        return None
    if a.dtype.kind == "m":
        return count
    if np.datetime_data(a.dtype)[0] not in UNITS[:8]:
        return Encoded({"bigint": str(count)})
    return Encoded({"date": int(a.astype("M8[ms]").astype("i8"))})


def rules(draw):
    names = [f"{kind}8[{unit}]" for kind in "Mm" for unit in UNITS + MULTIPLES] + ["M8", "m8"]
    for _ in draw.repeat(1200):
        pair = [draw.choice(names), draw.choice(names if draw.chance(0.85) else DTYPES)]
        a, b = (draw.maybe_swapped(np.dtype(name)) for name in draw.sample(pair, 2))
        yield case("promoteTypes", [a, b])
        yield case("canCast", [a, b, draw.choice(CASTINGS[:4])])
    yield from (case("datetimeData", [np.dtype(name)]) for name in [*names, "i8"])


def casts(draw):
    for kind, old, new in itertools.product("Mm", UNITS + MULTIPLES, UNITS + MULTIPLES):
        if not draw.chance(0.7 * draw.scale):
            continue
        a = times(draw, np.dtype(f"{kind}8[{old}]"), (draw.randint(1, 20),), digits=3)
        target = draw.maybe_swapped(np.dtype(f"{kind}8[{new}]"))
        ends = {UNITS.index(np.datetime_data(dtype)[0]) for dtype in (a.dtype, target)}
        # NumPy's intermediate products overflow there.
        if min(ends) <= 4 and max(ends) == 9 or min(ends) <= 8 and max(ends) > 9:
            a = draw.array(a.dtype, a.shape, [0, NAT] if min(ends) < 7 else [0, 1, -1, NAT])
        yield case(".astype", [a, target])
    for _ in draw.repeat(150):
        old, new = draw.sample(["Y", "M", "W", "D", "s", "ms", "15m"], 2)
        digits = 17 if old == "ms" else 8
        a = times(draw, np.dtype(f"M8[{old}]"), (draw.randint(1, 70),), digits)
        yield case(".astype", [a, f"M8[{new}]"])
    for number, _ in itertools.product(DTYPES, draw.repeat(12)):
        shape, dtype = draw.shape(), time_dtype(draw)
        yield case(".astype", [times(draw, dtype, shape), draw.maybe_swapped(number)])
        style = [0, 1.5, -2.5, 100, np.nan] if number.kind == "f" else "small"
        yield case(".astype", [draw.array(number, shape, style), draw.maybe_swapped(dtype)])
    for _ in draw.repeat(200):
        shape = draw.shape(1)
        to = times(draw, time_dtype(draw), shape, writeable=True)
        options = {"casting": draw.choice(CASTINGS[2:]), **draw.some(0.5, where=draw.mask(shape))}
        yield case("copyto", [to, times(draw, time_dtype(draw), shape)], options, writes=[to])
        yield case(".astype", [times(draw, time_dtype(draw), shape), draw.choice(["M8", "m8"])])


def text(draw):
    for written in TEXTS:
        yield case("datetime64", [written])
        yield case("datetime64", [written, draw.choice(NEAR)])
        yield case(".astype", [np.array([written], draw.choice("SU")), "M8"])
    for written in ["5", "-12", "+3", " 7", "7 ", "1.5", "NaT", "", "3 days", str(2**63 - 1)]:
        yield case("timedelta64", [written, "s"])
    for _ in draw.repeat(300):
        dtype = time_dtype(draw, "M", UNITS + MULTIPLES)
        a = times(draw, dtype, draw.shape(), draw.choice([4, 9, 15]))
        options = draw.some(
            0.4,
            unit=draw.choice([*UNITS, "auto", "auto", "auto"]),
            timezone=draw.choice(["naive", "UTC"]),
            casting=draw.choice(CASTINGS),
        )
        # NumPy overlooks the byte order here.
        listed = np.atleast_1d(a)
        expected = lambda: np.datetime_as_string(listed.astype(dtype), **options)
        yield case("datetimeAsString", [listed], options, numpy=expected, strides=False)
        target = draw.choice(["S60", "U60"])
        yield case(".astype", [a, target])
        yield case(".astype", [a, draw.choice("SU")])
        written = a.astype(target)
        yield case(".astype", [written, dtype])
        yield case("array", [a.astype("U").ravel().tolist(), dtype])
        # NumPy cuts a timedelta at 21 characters, however much room there is.
        spans = times(draw, time_dtype(draw, "m", UNITS + MULTIPLES), draw.shape(), digits=3)
        yield case(".astype", [spans, draw.choice(["S40", "U40", "U6"])])


def values(draw):
    for _ in draw.repeat(200):
        dtype = time_dtype(draw, units=UNITS + MULTIPLES)
        a = times(draw, dtype, draw.shape())
        yield case(".toArray", [a], numpy=lambda: as_value(a))
        moments = [draw.randrange(-(2**42), 2**42) for _ in range(5)]
        dates = [Encoded({"date": ms}) for ms in moments]
        target = draw.maybe_swapped(time_dtype(draw, "M", UNITS[:10] + MULTIPLES))
        expected = lambda: np.array([*moments, None], "M8[ms]").astype(target)
        yield case("array", [[*dates, None], target], numpy=expected)
        mixed = draw.sample([None, "NaT", "2024", "2024-03-05", "1969-12-31T23:59", 7, -2], 3)
        yield case("array", [mixed, time_dtype(draw, "M")])
        yield case("array", [[item for item in mixed if not isinstance(item, int)], "M8"])


def ufunc_case(name, inputs, options=None):
    # Which flags NumPy raises for a zero divisor depends on whether the divisor is repeated.
    divisor = np.asarray(inputs[1])
    varies = {"divide": "iu", "floorDivide": "ium"}.get(name, "")
    return case(name, inputs, options, flags=bool(divisor.dtype.kind not in varies or divisor.all()))


def is_time(value):
    return isinstance(value, np.ndarray) and value.dtype.kind in "Mm"


def ufuncs(draw):
    for name, _ in itertools.product(ARITHMETIC * 3 + COMPARISONS + EXTREMES, draw.repeat(90)):
        shape, unit = draw.shape(), draw.choice(NEAR)
        inputs = [operand(draw, draw.broadcastable(shape), unit) for _ in range(2)]
        if not any(map(is_time, inputs)):
            continue
        options = {}
        # Of two faults in one call, NumPy may report the other.
        too_large = any(x is TOO_LARGE for x in inputs)
        if name != "divmod" and not too_large and draw.chance(0.25):
            kinds = [time_dtype(draw, units=[unit]), np.dtype("?" if name in COMPARISONS else "f8")]
            options["out"] = draw.array(draw.choice(kinds), shape, [0], writeable=True)
            if any(is_time(x) and x.dtype == "m8" for x in inputs):
                options["out"] = options["out"].astype(options["out"].dtype.name)
            options.update(draw.some(0.5, where=draw.mask(shape)))
        yield ufunc_case(name, inputs, options)
    for name, _ in itertools.product(UNARY, draw.repeat(15)):
        yield case(name, [times(draw, time_dtype(draw, units=UNITS), draw.shape(), digits=18)])
    for _ in draw.repeat(200):
        shape, kind = draw.shape(), draw.choice("Mm")
        a, b, c = (times(draw, time_dtype(draw, kind), draw.broadcastable(shape)) for _ in "abc")
        c = draw.choice([c, c, c, 3, 2.5])
        yield case("clip", [a, b, c])
        # Beside a bare number NumPy keeps a swapped byte order.
        yield case("where", [draw.mask(shape), a.astype(a.dtype.name), c], strides=False)
        yield case("logicalAnd", [a, b])


def tails(draw):
    for n in range(1, 71):
        a, b = (draw.dense(np.dtype("m8[s]"), (n,), [NAT, *counts(draw, 18)]) for _ in "ab")
        scalar = np.array(draw.choice([2, 7, 86400, 10**9, 2**40 + 1, -5]), "m8[s]")
        for name in draw.sample(["add", "subtract", *ARITHMETIC[3:], *COMPARISONS, *EXTREMES], 6):
            yield case(name, [a, draw.choice([b, scalar])])
        yield ufunc_case(draw.choice(["multiply", "divide"]), [a, int(scalar.astype("i8"))])
        yield case(draw.choice(["multiply", "divide"]), [a, draw.choice([0.3, -77.5])])
        yield case(".astype", [a, draw.choice(["m8[m]", "m8[D]"])])


def reductions(draw):
    names = [f"{name}.{how}" for name in ["add", *EXTREMES] for how in ("reduce", "accumulate")]
    for name, _ in itertools.product([*names, "subtract.reduce", "multiply.reduce"], draw.repeat(25)):
        a = times(draw, time_dtype(draw, "Mmm"), draw.shape(1), digits=16)
        yield case(name, [a], {"axis": draw.randrange(a.ndim)}, strides=False)
    for name, _ in itertools.product("sum mean min max any all".split(), draw.repeat(50)):
        shape = draw.choice([draw.shape(1), draw.shape(1), (draw.randint(100, 3000),)])
        a = times(draw, time_dtype(draw, "Mmm"), shape, digits=15)
        options = {"axis": draw.choice([None, *range(a.ndim)]), **draw.some(0.3, keepdims=True)}
        if draw.chance(0.3):
            options["where"] = draw.mask(shape)
            if name in ("min", "max"):
                options["initial"] = np.array(5, a.dtype)
        yield case(name, [a], options, strides=False, flags=name != "mean")
    for name, _ in itertools.product(["add", *EXTREMES], draw.repeat(15)):
        dtype = time_dtype(draw, "m")
        a, indices = times(draw, dtype, (9,), writeable=True), draw.numpy.integers(9, size=6)
        yield case(f"{name}.reduceat", [a, indices])
        yield case(f"{name}.outer", [a, a], strides=False)
        yield case(f"{name}.at", [a, indices, times(draw, dtype, (6,))], writes=[a])
        yield case("less.count", [a, a[::-1]], numpy=lambda: int((a < a[::-1]).sum()))


def ranges(draw):
    for _ in draw.repeat(300):
        units = draw.choice([["Y", "M", "3M"], ["W", "D", "6h"], ["M", "W", "D"], ["m", "90s"]])

        def bound(kinds):
            if draw.chance(0.15):
                return draw.randint(-3, 9)
            # NumPy adds a length of NaT to the start as if it were a count.
            pool = [*range(-12, 12), *[NAT] * (kinds != "Mm")]
            return np.array(draw.choice(pool), time_dtype(draw, kinds, units))

        kind = draw.choice("Mm")
        args = [np.array(draw.randint(-9, 9), time_dtype(draw, kind, units)), bound(kind + "m")]
        args += [bound("m")] * draw.chance(0.6)
        options = draw.some(0.3, dtype=time_dtype(draw, kind, units))
        scalars = [arg if isinstance(arg, int) else arg[()] for arg in args]
        yield case("arange", args, options, numpy=lambda: np.arange(*scalars, **options))
    for dtype in ["M8", "M8[D]", "M8[W]", "M8[12h]"]:
        yield case("arange", ["2024-01", "2024-03-05"], {"dtype": dtype})
    yield from (case("arange", [4], {"dtype": dtype}) for dtype in ["M8[s]", "m8[s]", "m8"])


def shapes(draw):
    for _ in draw.repeat(60):
        dtype, shape = time_dtype(draw), draw.shape(1)
        a, b = times(draw, dtype, shape), times(draw, time_dtype(draw, dtype.kind), shape)
        options = draw.some(0.4, n=draw.randint(0, 3), axis=0, prepend=b)
        yield case("diff", [a], options, strides=False)
        yield case("ediff1d", [a])
        order = {"axis": 0, "edgeOrder": draw.choice([1, 2])}
        yield case("gradient", [a.astype(dtype)], order, strides=False)
        yield case("concatenate", [[a, b]], strides=False)
        yield case("stack", [[a, b]], strides=False)
        yield case("roll", [a, 2], strides=False)
        yield case("repeat", [a, 2])
        yield case("tile", [a, 2], strides=False)
        yield case("transpose", [a])
        yield case("zerosLike", [a], strides=False)
        yield case("onesLike", [a], strides=False)
        yield case("countNonzero", [a], scalar=True)
        yield case("take", [a, draw.numpy.integers(-1, 1, size=3)])
        mask = draw.dense(np.dtype(bool), shape)
        yield case(".get", [a, mask], numpy=lambda: a[mask])
        to = times(draw, dtype, shape, writeable=True)
        value = draw.choice([None, 5, "NaT", "1999" if dtype.kind == "M" else "12"])
        yield case(".set", [to, mask, value], numpy=lambda: to.__setitem__(mask, value), writes=[to])


def saved(a):
    file = io.BytesIO()
    np.save(file, a)
    return file.getvalue()


def printing_and_files(draw):
    for _ in draw.repeat(200):
        shape = draw.choice([draw.shape()] * 30 + [(1200,)])
        a = times(draw, time_dtype(draw, units=UNITS + MULTIPLES), shape, draw.choice([3, 12]))
        yield case("arrayRepr", [a], numpy=lambda: repr(a))
        yield case("arrayStr", [a], numpy=lambda: str(a))
        if draw.chance(0.3):
            yield case("toNpy", [a], numpy=lambda: saved(a))
            yield case("load", [saved(a)], numpy=lambda: np.load(io.BytesIO(saved(a))))
    for a in [np.array(["NaT"], "M8"), np.array([1, "NaT"], "m8"), np.array([1, 20], ">m8[15s]")]:
        yield case("arrayRepr", [a], numpy=lambda: repr(a))


def fusion(draw):
    expressions = {
        "x.sub(y).div(z)": lambda x, y, z: (x - y) / z,
        "x.add(z.mul(3)).gt(y)": lambda x, y, z: x + z * 3 > y,
        "np.where(np.isnat(x), y, x.add(2))": lambda x, y, z: np.where(np.isnat(x), y, x + 2),
        "np.clip(x, y, y.add(z)).astype('M8[D]')": lambda x, y, z: x.clip(y, y + z).astype("M8[D]"),
        "x.sub(y).abs().sum(0)": lambda x, y, z: abs(x - y).sum(0),
        "x.sub(y).mean(0)": lambda x, y, z: (x - y).mean(0),
        "np.fmax(x, y).min(0)": lambda x, y, z: np.fmax(x, y).min(0),
        "x.add(y)": lambda x, y, z: x + y,
    }
    for (source, compute), _ in itertools.product(expressions.items(), draw.repeat(20)):
        shape = draw.choice([draw.shape(1)] * 5 + [(700,)])
        inputs = [times(draw, time_dtype(draw, kind), shape) for kind in "MMm"]
        args = [f"(x, y, z) => {source}", *inputs]
        yield case("fuse", args, numpy=lambda: compute(*inputs), strides=False, flags=False)


def cases(draw):
    parts = [rules, casts, text, values, ufuncs, tails, reductions, ranges, shapes, fusion]
    for part in [*parts, printing_and_files]:
        yield from part(draw)
