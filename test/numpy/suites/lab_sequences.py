"""lab's geometry, filters and functions with a chosen output length, against their definitions."""

import itertools
import math
from fractions import Fraction

import numpy as np

from cases import case

REALS = [np.dtype(code) for code in "fdg"]
INTEGERS = [np.dtype(code) for code in "i1 u1 i2 u2 i4 u4 i8 u8".split()]
WEIGHTS = INTEGERS + [np.dtype(code) for code in "fdFD"]
# Sums and products of these are exact.
HALVES = [-3, -1.5, -1, 0.5, 1, 2, 2.5, 4]
ROUNDED = {"ulps": 4, "reason": "the formula is rounded otherwise"}


def area(p):
    a, b = p[1] - p[0], p[2] - p[0]
    return np.sqrt(np.sum(np.triu(np.outer(a, b) - np.outer(b, a)) ** 2)) / 2


def interpolated(x, xp, fp):
    k = np.searchsorted(xp, x, "right") - 1
    if k >= 0 and x == xp[k]:
        return fp[k]
    if not 0 <= k < len(xp) - 1:
        return np.nan
    return (fp[k] * (xp[k + 1] - x) + fp[k + 1] * (x - xp[k])) / (xp[k + 1] - xp[k])


def filled(x):
    known = np.flatnonzero(~np.isnan(x))
    if not len(known):
        return x
    places = np.arange(len(x)).clip(known[0], known[-1]).astype(x.dtype)
    return [interpolated(i, known.astype(x.dtype), x[known]) for i in places]


def scan(step, x, state):
    return np.array(list(itertools.accumulate(x, step, initial=state)), x.dtype)


def backlash_states(x, deadband, initial):
    h = deadband / 2
    return scan(lambda y, v: v - h if v - h > y else v + h if v + h < y else y, x, initial)


def backlash_sum(x, w, deadband, initial):
    states = [backlash_states(x, *row) for row in zip(deadband, initial)]
    return sum(k * y[1:] for k, y in zip(w, states)), [y[-1] for y in states]


def relay(x, low, high, low_value, high_value, init):
    return scan(lambda y, v: low_value if v < low else high_value if v > high else y, x, init)[1:]


def sections(sos, x, zi):
    x, z = x.copy(), zi.copy()
    for i, (j, (b0, b1, b2, _, a1, a2)) in itertools.product(range(len(x)), enumerate(sos)):
        y = b0 * x[i] + z[j, 0]
        z[j] = b1 * x[i] - a1 * y + z[j, 1], b2 * x[i] - a2 * y
        x[i] = y
    return x, z


def looped(formula, inputs, core_ndims, out_cores, dtype):
    """Broadcasts a formula of one core over the loop dimensions."""
    loops = [a.shape[: a.ndim - k] for a, k in zip(inputs, core_ndims)]
    shape = np.broadcast_shapes(*loops)
    whole = [np.broadcast_to(a, shape + a.shape[len(own) :]) for a, own in zip(inputs, loops)]
    outs = [np.zeros(shape + core, dtype) for core in out_cores]
    for at in np.ndindex(shape):
        results = formula(*(a[at] for a in whole))
        for out, result in zip(outs, results if len(outs) > 1 else [results]):
            out[at] = result
    return outs if len(outs) > 1 else outs[0]


def loop_shape(draw):
    return draw.choice([(), (), (3,), (2, 3), (0,)])


def reals(draw, dtype, shape, style):
    if dtype.char != "g":
        return draw.array(dtype, shape, style)
    values = draw.array(np.dtype("d"), shape, style).astype(dtype)
    return values[..., ::-1] if shape and draw.chance(0.5) else values


def gufunc(name, formula, inputs, core_ndims, out_cores, dtype, axis=False, **how):
    """With `axis`, the core of the first input and of the result comes first."""
    args = [np.moveaxis(inputs[0], -1, 0), *inputs[1:]] if axis else inputs

    def answer():
        result = looped(formula, inputs, core_ndims, out_cores, dtype)
        return np.moveaxis(result, -1, 0) if axis else result

    options = {"axis": 0} if axis else {}
    return case(f"lab.{name}", args, options, numpy=answer, strides=False, flags=False, **how)


def real_cases(draw, dtype):
    loop, n, m = loop_shape(draw), draw.randint(0, 20), draw.randint(0, 9)

    def operand(*core, style=HALVES):
        return reals(draw, dtype, draw.broadcastable(loop) + core, style)

    def call(*arguments, **how):
        return gufunc(*arguments, dtype, **how)

    d, axis = draw.randint(0, 6), draw.chance(0.5)
    yield call("triArea", area, [operand(3, d)], [2], [()], tolerance=ROUNDED)
    rows = draw.array(draw.choice(INTEGERS[::2]), loop + (3,), [0, -1, m, -m - 1, m // 2])
    inputs = [operand(m + 1, d), rows]
    yield call("triAreaIndexed", lambda p, i: area(p[i]), inputs, [2, 1], [()], tolerance=ROUNDED)

    positive = [0.5, 1, 2, 3.5, 7]
    xp = np.cumsum(operand(n, style=positive), axis=-1, dtype=dtype)
    places = [np.nan, *np.arange(0, 3 * n + 1, 0.25)]
    x = reals(draw, dtype, (draw.randint(1, 35),) + (1,) * len(loop), places)
    inputs = [x, xp, operand(n, style=positive)]
    yield call("linearInterp1d", interpolated, inputs, [0, 1, 1], [()], tolerance=ROUNDED)
    gappy = operand(n, style=positive + [np.nan] * draw.choice([1, 5, 50]))
    yield call("fillnan1d", filled, [gappy], [1], [(n,)], axis=axis, tolerance=ROUNDED)

    x = operand(n, style=[*HALVES, np.nan])
    inputs = [x, operand(), operand()]
    yield call("backlash", lambda *a: backlash_states(*a)[1:], inputs, [1, 0, 0], [(n,)], axis=axis)
    inputs = [x, operand(m), operand(m), operand(m)]
    yield call("backlashSum", backlash_sum, inputs, [1] * 4, [(n,), (m,)])
    inputs = [x, *(operand() for _ in range(5))]
    yield call("hysteresisRelay", relay, inputs, [1] + [0] * 5, [(n,)], axis=axis)

    sos, x, zi = operand(m, 6, style=[-0.7, -0.3, 0.1, 0.45, 0.9]), operand(n), operand(m, 2)
    name = draw.choice(["sosfilterIc", "sosfilterIcContig"])
    yield call(name, sections, [sos, x, zi], [2, 1, 2], [(n,), (m, 2)])
    rest = np.zeros((m, 2), dtype)
    yield call("sosfilter", lambda *a: sections(*a, rest)[0], [sos, x], [2, 1], [(n,)])


def sized(draw, name, args, options, result):
    """`result` has the new axis last."""
    result = np.moveaxis(result, -1, options.get("axis", -1))
    if draw.chance(0.3):
        options = {**options, "out": draw.array(result.dtype, result.shape, writeable=True)}

    def answer():
        if "out" not in options:
            return result
        options["out"][...] = result
        return options["out"]

    return case(f"lab.{name}", args, options, numpy=answer, strides=False)


def bincount(draw, dtype, weight_dtype):
    loop, n, axis = loop_shape(draw), draw.randint(0, 30), draw.choice([0, -1])
    x = draw.array(dtype, loop + (n,), [0, 1, 2, 3, 6, -1, -2])
    m = max(0, int(x.max()) + 1) if x.size else 0
    options = {"axis": axis}
    if m > 300 or draw.chance(0.5):
        options["m"] = m = draw.randint(0, 9)
    weights = np.ones(n, "u8")
    if weight_dtype:
        style = "special" if weight_dtype.kind in "iu" else HALVES
        weights = draw.array(weight_dtype, draw.broadcastable(loop) + (n,), style)
        options["weights"] = np.moveaxis(weights, -1, axis)

    def sums(x, w):
        return [w[x == j].sum(dtype=w.dtype.type) for j in range(m)]

    result = looped(sums, [x, weights], [1, 1], [(m,)], weights.dtype.type)
    return sized(draw, "bincount", [np.moveaxis(x, -1, axis)], options, result)


def digits(k, base, n):
    quotients = [math.trunc(Fraction(k, base**j)) for j in range(n)]
    return [q - base * math.trunc(Fraction(q, base)) for q in quotients]


def expansions(draw, dtype):
    loop, n = loop_shape(draw), draw.choice([0, 1, 3, 8, 66])
    options = draw.some(0.6, axis=draw.randint(-len(loop) - 1, len(loop)))

    def expand(name, entries, inputs, result_dtype):
        result = looped(entries, inputs, [0] * len(inputs), [(n,)], result_dtype)
        return sized(draw, name, [*inputs, n], options, result)

    kind = draw.choice(INTEGERS)
    bases = [1, 2, 3, 10, 127] + [-1, -2, -7, np.iinfo(kind).min] * (kind.kind == "i")
    inputs = [draw.array(dtype, loop), draw.array(kind, draw.broadcastable(loop), bases)]
    yield expand("convertToBase", lambda k, b: digits(int(k), int(b), n), inputs, "i8")
    k = draw.array(dtype, loop, draw.choice(["special", [0, 1, 2, 7, 8, -1]]))
    yield expand("oneHot", lambda k: [j == int(k) for j in range(n)], [k], "i8")
    x = draw.array(draw.choice(REALS[:2]), loop)
    for name, end in [("nextnGreater", math.inf), ("nextnLess", -math.inf)]:
        ends = np.full(n, end, x.dtype.type)
        yield expand(name, lambda v: scan(np.nextafter, ends, v)[1:], [x], x.dtype.type)


def cases(draw):
    with np.errstate(all="ignore"):
        for _, dtype in itertools.product(draw.repeat(25), REALS):
            yield from real_cases(draw, dtype)
        for _, dtype in itertools.product(draw.repeat(10), INTEGERS):
            yield from expansions(draw, dtype)
        for _, dtype, weight in itertools.product(draw.repeat(2), INTEGERS, [None] * 3 + WEIGHTS):
            yield bincount(draw, dtype, weight)
