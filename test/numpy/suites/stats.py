"""Positions of extremes, running totals, variances, averages, covariances and the nan family."""

import itertools
import math

import numpy as np

from cases import call_by_name, case, observe
from draw import DTYPES
from ufunc_calls import ANY_ZERO

NAN, INF = np.nan, np.inf
NAT = np.iinfo("i8").min
POSITIONS = ["argmin", "argmax", "nanargmin", "nanargmax"]


def record(name, a, options, **settings):
    """The layout of a reduced array is not compared: NumPy's follows its temporary copies."""
    scalar = not options.keys() & {"axis", "keepdims", "out"} and "cum" not in name
    return case(name, [a], options, **{"scalar": scalar, "strides": False, **settings})


def one_axis(draw, ndim):
    return ndim + 1 if draw.chance(0.03) else draw.choice([None, *range(-ndim, ndim)])


def span(draw, ndim, several=True):
    axis = one_axis(draw, ndim)
    if several and draw.chance(0.3):
        axis = tuple(draw.sample(range(ndim), draw.randint(0, ndim)))
    return draw.some(0.7, axis=axis) | draw.some(0.25, keepdims=draw.chance(0.8))


def reduced_shape(shape, options):
    layout = {key: options[key] for key in ("axis", "keepdims") if key in options}
    reduced, error, _ = observe(lambda: np.zeros(shape).sum(**layout))
    return () if error else reduced.shape


def output(draw, dtype, shape):
    return draw.array(np.dtype(dtype), shape, "ordinary", writeable=True)


def with_gaps(draw, dtype, values):
    """A style of exact values, with anything from no NaN to nearly all."""
    return values + [NAN] * draw.choice([0, 1, 1, 20]) if dtype.kind in "fc" else values


def extreme_style(draw, dtype):
    styles = ["special", "ordinary", with_gaps(draw, dtype, [0, 1, 2])]
    return draw.choice(styles + [[NAN, INF, -INF], [0.0, -0.0]] * (dtype.kind in "fc"))


def position(draw, name, dtype):
    shape = draw.shape()
    options = span(draw, len(shape), several=False)
    if draw.chance(0.15):
        kind = draw.choice(["i8", "i8", "i4", "f8"])
        options["out"] = output(draw, kind, reduced_shape(shape, options))
    return record(name, draw.array(dtype, shape, extreme_style(draw, dtype)), options)


def planted(draw, name, dtype, shape, axis):
    """Long lines and wide strips, whose few extremes and NaNs can be anywhere."""
    a = draw.dense(dtype, shape, [0] if "max" in name else [1])
    values = [int("max" in name)] * 3 + [NAN] * (dtype.kind in "fc")
    for _ in range(draw.choice([1, 2, 3]) * (a.size // shape[axis])):
        a.flat[draw.choice([a.size - 1, *draw.choices(range(a.size), k=5)])] = draw.choice(values)
    return record(name, a, {"axis": axis})


def other_dtypes(draw):
    shape = draw.choice([draw.shape(1), (draw.randint(1, 150),), (9, 20)])
    counts = draw.choice([[1, 2, 2**60, 2**60 + 1, -5], [1, 2, 3, -4, NAT], [NAT, NAT, NAT, 7]])
    times = draw.dense(np.dtype("i8"), shape, counts).view(draw.choice(["m8[ns]", "M8[ns]"]))
    words = np.array(["", "a", "ab", "b", "ba", "B"], draw.choice(["S2", "U2", ">U3"]))
    text = words[draw.numpy.integers(len(words), size=shape)]
    options = {"axis": draw.choice([None, *range(len(shape))])}
    for name in POSITIONS:
        yield record(name, times, options)
        yield record(name, text, options)
    for name in ["nanmin", "nanmax", "ptp", "cumsum", "nancumsum", "nansum", "cumprod"]:
        # A sum that overflows can pass through NaT, depending on the order of its terms.
        if name != "nansum" or 2**60 not in counts:
            yield record(name, times, options, flags=False)
    if np.finfo(np.longdouble).nmant != 63:
        return
    dtype = np.dtype(draw.choice("gG"))
    wide = np.zeros(shape, dtype)
    wide[...] = draw.dense(np.dtype(float), shape, with_gaps(draw, dtype, [0, 1, 2, 5]))
    for name in POSITIONS:
        yield record(name, wide, options)


def extreme(draw, name, dtype):
    shape = draw.shape()
    options = span(draw, len(shape))
    if name != "ptp" and draw.chance(0.3):
        options |= {"initial": 1} | draw.some(0.6, where=draw.mask(shape))
    if draw.chance(0.15):
        options["out"] = output(draw, dtype, reduced_shape(shape, options))
    a = draw.array(dtype, shape, extreme_style(draw, dtype))
    if name == "ptp" and dtype.kind == "b":
        options.pop("out", None)  # NumPy writes the maximum before it refuses to subtract.
    return record(name, a, options, tolerance=ANY_ZERO)


def total(draw, name, dtype):
    shape = draw.shape()
    options = span(draw, len(shape)) | draw.some(0.2, where=draw.mask(shape))
    options |= draw.some(0.2, dtype=np.dtype("c16" if dtype.kind == "c" else "f8"))
    if name != "nanmean":
        options |= draw.some(0.2, initial=2)
    if draw.chance(0.15):
        kind = "c16" if dtype.kind == "c" else "f8"
        options["out"] = output(draw, kind, reduced_shape(shape, options))
    values = [1] * 9 + [0, 2] if name == "nanprod" else [0, 1, 2, 7]
    if name == "nanprod" and dtype.kind == "c":
        shape = tuple(min(n, 2) for n in shape)
        options = {key: options[key] for key in options.keys() - {"where", "out"}}
    if name != "nanprod" and dtype.kind == "f" and draw.chance(0.2):
        values += [INF, -INF]
    a = draw.array(dtype, shape, with_gaps(draw, dtype, values))
    return record(name, a, dict(sorted(options.items())), tolerance=ANY_ZERO)


def running(draw, name, dtype):
    shape = draw.shape()
    options = draw.some(0.7, axis=one_axis(draw, len(shape)))
    a = draw.array(dtype, shape, draw.choice(["special", with_gaps(draw, dtype, [1, 2, 3])]))
    kind = "c16" if dtype.kind == "c" else "f8"
    options |= draw.some(0.2, dtype=np.dtype(kind))
    if draw.chance(0.25):
        flat = options.get("axis") is None or not shape
        options["out"] = output(draw, kind, (math.prod(shape),) if flat else shape)
    return record(name, a, options, flags=False)


def against_extended(name, args, options, size, scalar):
    """NumPy's dtype, shape and errors, with the values that it finds in extended precision."""

    def widened(value):
        if not isinstance(value, np.ndarray) or value is options.get("where"):
            return value
        return value.astype("G" if value.dtype.kind == "c" else "g")

    def answer():
        plain = call_by_name(name, args, options)
        wide_options = {key: widened(value) for key, value in options.items() if key != "dtype"}
        wide_options |= {key: options[key] for key in ("fweights", "aweights") if key in options}
        # On integers, NumPy's nanvar is its var.
        wide_name = name if args[0].dtype.kind in "fc" else name.removeprefix("nan")
        wide = call_by_name(wide_name, [widened(arg) for arg in args], wide_options)
        if isinstance(plain, tuple):
            return [np.asarray(w).astype(p.dtype)[()] for w, p in zip(wide, plain)]
        return np.asarray(wide).astype(plain.dtype)[()]

    result, error, _ = observe(answer)
    dtype = float if error else (result[0] if isinstance(result, list) else result).dtype
    tolerance = {
        "reason": "rounding in two passes, against extended precision",
        "absolute": float(4 * np.finfo(dtype).eps) * size,
        "anyZero": True,
    }
    return case(
        name,
        args,
        options,
        numpy=answer,
        scalar=scalar,
        strides=False,
        flags=False,
        tolerance=tolerance,
    )


def spread(draw, name, dtype):
    shape = draw.shape()
    layout = span(draw, len(shape))
    options = layout | draw.some(0.25, where=draw.mask(shape))
    options |= draw.some(0.4, **{draw.choice(["ddof", "correction"]): draw.choice([1, 1, 2, 0.5])})
    if dtype.kind == "f":
        options |= draw.some(0.15, dtype=np.dtype("f8"))
    if draw.chance(0.15):
        kept = reduced_shape(shape, layout | {"keepdims": True})
        options["mean"] = draw.array(dtype if dtype.kind in "fc" else np.dtype(float), kept, [1, 2])
    values = [0, 1, 2, 3, 5] + [INF] * (dtype.kind == "f" and draw.chance(0.1))
    a = draw.array(dtype, shape, with_gaps(draw, dtype, values))
    return against_extended(name, [a], options, 5 if "std" in name else 25, not layout)


def offset_spread(draw, name):
    a = draw.dense(np.dtype(float), (draw.randint(2, 300), 3), [1e9, 1e9 + 1, 1e9 + 4])
    return against_extended(name, [a], {"axis": draw.choice([None, 0, 1])}, 256, False)


def average(draw, dtype):
    shape = tuple(max(n, 1) for n in draw.shape())
    layout = span(draw, len(shape))
    axis = layout.get("axis")
    axes = (axis,) if isinstance(axis, int) and axis < len(shape) else axis
    along = tuple(shape[k] for k in axes) if isinstance(axes, tuple) else shape
    weights = draw.array(draw.dtype(), draw.choice([shape, along, along, (41,)]), [1, 2, 3])
    options = layout | draw.some(0.8, weights=weights) | draw.some(0.4, returned=True)
    a = draw.array(dtype, shape, [0, 1, 2, 3])
    return against_extended("average", [a], options, 4, not layout)


def covariance(draw, name, dtype):
    count, rowvar = draw.randint(3, 30), draw.chance(0.6)

    def samples(variables):
        a = draw.array(dtype, (variables, count) if variables else (count,), [0, 1, 1, 2, 5])
        # The correlation of a constant is 0 / 0, or whatever rounding makes of that.
        if name == "corrcoef" and (a == a[..., :1]).all(-1).any():
            return samples(variables)
        return a if rowvar else a.T

    options = {"rowvar": rowvar} | draw.some(0.4, y=samples(draw.randint(0, 2)))
    if name == "cov":
        options |= draw.some(
            0.3,
            bias=True,
            ddof=draw.choice([0, 1, 2, 0.5]),
            fweights=draw.array(np.dtype("i8"), (count,), [1, 2, 3]),
            aweights=draw.array(np.dtype("f8"), (count,), [0.75, 1]),
        )
    size = 25 if name == "cov" else 2
    return against_extended(name, [samples(draw.randint(0, 4))], options, size, False)


def cases(draw):
    for dtype, _ in itertools.product(DTYPES, draw.repeat(20)):
        for name in POSITIONS:
            yield position(draw, name, dtype)
        for name in ["nanmin", "nanmax", "ptp"]:
            yield extreme(draw, name, dtype)
        for name in ["nansum", "nanprod", "nanmean"]:
            yield total(draw, name, dtype)
        for name in ["cumsum", "cumprod", "nancumsum", "nancumprod"]:
            yield running(draw, name, dtype)
        for name in ["var", "std", "nanvar", "nanstd"]:
            yield spread(draw, name, dtype)
        yield average(draw, dtype)
        yield covariance(draw, draw.choice(["cov", "cov", "corrcoef"]), dtype)
    for dtype, name, _ in itertools.product(DTYPES, POSITIONS, draw.repeat(2)):
        yield planted(draw, name, dtype, (draw.randint(1, 200),), 0)
        yield planted(draw, name, dtype, (draw.randint(1000, 6000),), 0)
        yield planted(draw, name, dtype, (draw.randint(2, 280), draw.randint(2, 90)), 0)
    for _ in draw.repeat(30):
        yield from other_dtypes(draw)
        yield offset_spread(draw, draw.choice(["var", "std", "nanvar", "nanstd"]))
    for name, shape in itertools.product(["cov", "corrcoef"], [(0,), (0, 2), (2, 0), (2, 1), ()]):
        yield case(name, [np.ones(shape)], strides=False, flags=False)
