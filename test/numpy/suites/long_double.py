"""longdouble and clongdouble in the x87 format: casts, ufuncs, reductions, products and printing."""

import base64
import itertools
import json
from fractions import Fraction

import mpmath
import numpy as np

from cases import BigInt, case, snake_case
from draw import CASTINGS, DTYPES, SCALARS, Draw, special_values
from suites import convolution, exact_ufuncs, gufunc_pairs, ufunc_methods
from suites.casts import style_for
from ufunc_calls import ANY_ZERO

REAL, COMPLEX = LONG = [np.dtype("g"), np.dtype("G")]
LONG_CODES = ("f16", "c32")
ELEMENTARY = """sqrt exp exp2 expm1 log log2 log10 log1p sin cos tan arcsin arccos arctan sinh cosh
    tanh arcsinh arccosh arctanh""".split()
UNARY = [*exact_ufuncs.UNARY, "negative", "absolute", "cbrt", *ELEMENTARY]
BINARY = [
    *exact_ufuncs.BINARY,
    *"add subtract multiply divide maximum minimum power floatPower hypot arctan2".split(),
    *"logaddexp logaddexp2 equal notEqual less lessEqual greater greaterEqual".split(),
]
# NumPy rounds a bare integer to float64 on its way to clongdouble.
SCALARS_OF = {REAL: SCALARS, COMPLEX: [x for x in SCALARS if x not in (2**63 - 1, 2**64 - 1)]}
EXTREMA = ["maximum", "minimum", "fmax", "fmin"]
COMPLEX_ERROR = {"reason": "the bound that docs/npymath.md gives", "ulps": 6}
PRINT_OPTIONS = {
    "precision": [0, 1, 3, 12, 19, 21, 40],
    "threshold": [5],
    "maxLineWidth": [12, 50],
    "suppressSmall": [True],
    "sign": ["+", " "],
    "floatmode": ["fixed", "unique", "maxprec_equal"],
}


def clear_padding(data, starts, dtype):
    first = 0 if dtype[0] == ">" else 10
    for start, part in itertools.product(starts, range(0, int(dtype[2:]), 16)):
        data[start + part + first : start + part + first + 6] = bytes(6)


class LongDraw(Draw):
    def dtype(self):
        return self.choice(LONG if self.chance(0.6) else DTYPES)

    def values(self, dtype, count, style):
        """Long doubles have all their digits in use, and zeros for padding."""
        values = super().values(dtype, count, style)
        if dtype != REAL:
            return values
        parts = values.view("u8").reshape(-1, 2)
        if style in ("special", "ordinary"):
            plain = ~np.isin(values, special_values(dtype)) & ~np.isnan(values)
            parts[plain, 0] |= self.numpy.integers(2048, size=plain.sum(), dtype="u8")
        parts[:, 1] &= 0xFFFF
        return values


def arrays_in(value):
    if isinstance(value, dict) and "array" in value:
        if value["array"]["dtype"][1:] in LONG_CODES:
            yield value["array"]
    elif isinstance(value, (dict, list)):
        for item in value.values() if isinstance(value, dict) else value:
            yield from arrays_in(item)


def cleared(text, dtype, starts=None):
    data = bytearray(base64.b64decode(text))
    clear_padding(data, range(0, len(data), int(dtype[2:])) if starts is None else starts, dtype)
    return base64.b64encode(data).decode()


def with_zero_padding(record):
    """NumPy leaves anything in the padding that it writes. Zeros there demand zeros of ours."""
    for array in arrays_in(record.get("result")):
        if "data" in array:
            array["data"] = cleared(array["data"], array["dtype"])
    for array in arrays_in(record["args"]):
        indices = np.ndindex(*array["shape"])
        starts = [array["offset"] + int(np.dot(index, array["strides"])) for index in indices]
        for buffers in filter(None, [record["buffers"], record.get("after")]):
            if isinstance(buffers[array["buffer"]], str):
                buffers[array["buffer"]] = cleared(buffers[array["buffer"]], array["dtype"], starts)
    return record


def exact(x):
    return Fraction(*x.as_integer_ratio())


def to_half(a):
    """NumPy's own cast rounds to float32 first."""

    def nearest(x):
        guess = np.float16(x)
        if not np.isfinite(guess):
            return guess
        around = [guess, *(np.nextafter(guess, np.float16(side)) for side in (-65504, 65504))]
        return min(around, key=lambda h: (abs(exact(h) - exact(x)), h.view("u2") % 2))

    return np.array([nearest(x) for x in a.real], "f2")


def casts(draw):
    for long, other, _ in itertools.product(LONG, DTYPES + LONG, draw.repeat(4)):
        for source, target in [(long, other), (other, long)]:
            shape = draw.shape()
            style = [0, 1.5, -7, 1e-7, 1e9] if target == "f2" else style_for(source, target)
            a = draw.array(source, shape, style)
            options = draw.some(0.3, casting=draw.choice(CASTINGS))
            yield case(".astype", [a, draw.maybe_swapped(target)], options)
            to = draw.array(target, shape, "ordinary", writeable=True)
            options = {"casting": "unsafe", **draw.some(0.5, where=draw.mask(shape))}
            yield case("copyto", [to, a], options, writes=[to], flags=bool(shape))
    for dtype, _ in itertools.product(LONG, draw.repeat(5)):
        halves = draw.numpy.integers(0x7BFF, size=8).astype("u2")
        ties = (halves.view("f2").astype(REAL) + (halves + 1).view("f2")) / 2
        a = np.concatenate([ties, np.nextafter(ties, 0), -np.nextafter(ties, np.inf)]).astype(dtype)
        a.view("u8")[1::2] &= 0xFFFF
        yield case(".astype", [a, "f2"], numpy=lambda: to_half(a), flags=False)
    for code in ["i4", "i8", "u4", "u8"]:
        info = np.iinfo(code)
        a = np.zeros(4, REAL)
        a[:] = [info.min, info.max, info.max - 1, REAL.type(info.max) + (0.5 if code != "u8" else 0)]
        yield case(".astype", [a, code])
    for dtype, scalar in ((dtype, x) for dtype in LONG for x in SCALARS_OF[dtype]):
        to = draw.array(dtype, (2,), "ordinary", writeable=True)
        yield case("copyto", [to, scalar], writes=[to])


def is_approximate(name, inputs, options):
    """Complex functions are npymath's own. Real ones are the C library's, as in NumPy."""
    is_complex = any(map(np.iscomplexobj, inputs)) or options.get("dtype") == COMPLEX
    return is_complex and name in [*ELEMENTARY, "power", "floatPower"]


def ufunc_case(name, inputs, options=None):
    if is_approximate(name, inputs, options or {}):
        return None
    # NumPy steps from the largest value to an invalid encoding, and so gives NaN for infinity.
    if name == "spacing" and np.any(np.abs(inputs[0]) == np.finfo(REAL).max):
        return None
    # NumPy's extrema drop the flags of the casts before them.
    flags = name not in EXTREMA or "dtype" not in (options or {})
    return case(name, inputs, options, flags=flags, tolerance=ANY_ZERO if name in EXTREMA else None)


def ufuncs(draw):
    for name, dtype in itertools.product(UNARY + BINARY, LONG):
        arity = 1 if name in UNARY else 2
        for _ in draw.repeat(3):
            shape = draw.shape()
            inputs = [draw.array(dtype, shape)]
            if arity == 2:
                other = draw.array(draw.dtype(), draw.broadcastable(shape))
                other = draw.choice([other, other, draw.choice(SCALARS_OF[dtype])])
                inputs = draw.sample([*inputs, other], 2)
            yield ufunc_case(name, inputs)
        # One value to a call, so that no other hides its flags.
        edges = [*special_values(REAL), *np.array([0.5, -1.5, 2, 2.5, 3, 2**63 - 1, 12000], REAL)]
        for _ in draw.repeat(12 * arity):
            yield ufunc_case(name, [draw.flat(dtype, 1, edges) for _ in range(arity)])
    for name, _ in itertools.product(["add", "divide", "less", "maximum"], draw.repeat(20)):
        shape = draw.shape()
        inputs = [draw.array(draw.choice(LONG), shape), draw.array(draw.dtype(), shape)]
        options = {"out": draw.array(draw.choice(LONG), shape, "ordinary", writeable=True)}
        options |= draw.some(0.5, where=draw.mask(shape))
        if name != "less":
            options |= draw.some(0.3, dtype=draw.choice([*LONG, np.dtype("f8")]))
        yield ufunc_case(name, inputs, options)


def by_mpmath(function, *arrays):
    def precise(z):
        return mpmath.mpc(*(mpmath.fdiv(*part.as_integer_ratio()) for part in (z.real, z.imag)))

    with mpmath.workprec(200):
        results = [function(*map(precise, values)) for values in zip(*arrays)]
        parts = [REAL.type(mpmath.nstr(part, 40)) for w in results for part in (w.real, w.imag)]
    return np.array(parts).view(COMPLEX)


def complex_functions(draw):
    own = {"exp2": lambda z: 2**z, "log2": lambda z: mpmath.log(z, 2)}
    for name, _ in itertools.product(ELEMENTARY, draw.repeat(4)):
        function = own.get(name) or getattr(mpmath, name.replace("arc", "a"))
        z = draw.flat(COMPLEX, 6, "ordinary")
        z *= draw.choice([1, 1 / 8, 2.0**-40])
        if name == "expm1":
            z.real = -abs(z.real)  # away from the curve where the real part cancels
        expected = lambda: by_mpmath(function, z)
        yield case(name, [z], numpy=expected, tolerance=COMPLEX_ERROR, flags=False)
        if name not in ("exp2", "expm1", "log1p"):
            z = draw.flat(COMPLEX, 6, [0.0, -0.0, np.inf, -np.inf, np.nan])
            yield case(name, [z], tolerance=COMPLEX_ERROR)
    for name, _ in itertools.product(["power", "floatPower"], draw.repeat(10)):
        yield case(name, [draw.array(COMPLEX, draw.shape(), "ordinary"), draw.randint(-9, 9)])


def methods(draw):
    for name, dtype, _ in itertools.product(ufunc_methods.EXACT, LONG, draw.repeat(2)):
        yield ufunc_methods.reduce_case(draw, name, dtype)
        yield ufunc_methods.along_axis_case(draw, name, dtype, "accumulate")
        yield ufunc_methods.along_axis_case(draw, name, dtype, "reduceat")
        yield ufunc_methods.at_case(draw, name, dtype)
    for dtype, _ in itertools.product(LONG, draw.repeat(15)):
        # Sums of these are exact in any order, but not in float64.
        style = list(np.array([1, -3, 2**55 + 1, -(2**54) - 3], REAL))
        shape = draw.choice([draw.shape(1), (draw.randint(30, 200),)])
        a, axis = draw.array(dtype, shape, style), draw.randrange(len(shape))
        for name in ["sum", "mean", "any", "all", "max"]:
            yield case(name, [a], {"axis": axis})
        value = complex if dtype == COMPLEX else float
        yield case("sum", [a], numpy=lambda: value(a.sum()))
        yield case("sum", [draw.array(np.dtype("i8"), shape, [2**55 + 1, 1])], {"axis": 0, "dtype": dtype})


def functions(draw):
    for dtype, _ in itertools.product(LONG, draw.repeat(12)):
        shape = draw.shape(1)
        a, b = draw.array(dtype, shape), draw.array(draw.dtype(), draw.broadcastable(shape))
        yield case("where", [draw.mask(shape), a, b])
        yield case("where", [a, b, draw.array(draw.dtype(), shape)])
        yield case("clip", [a, b, draw.array(dtype, shape)], tolerance=ANY_ZERO)
        yield case("round", [a, draw.choice([0, 2, 17, -1])], strides=False)
        for name in ["nanToNum", "real", "angle", "isclose"]:
            yield case(name, [a, b] if name == "isclose" else [a], strides=False, flags=False)
        yield case("concatenate", [[a.ravel(), b.ravel()]])
        yield case("take", [a, np.zeros(2 if a.size else 0, "i8")], {"axis": 0}, strides=False)
        yield case("diff", [a], strides=False)
        yield case("arange", [0.1, draw.randint(0, 9), 0.7, dtype])
        yield case("arange", [BigInt(2**62), BigInt(2**62 + 9), 2, REAL])
        start, stop = (draw.dense(dtype, (), "ordinary") for _ in range(2))
        yield case("linspace", [start, stop, draw.randint(0, 9)])
        yield case("linspace", [0.5, 3.5, 8], {"dtype": dtype})
        if dtype == REAL:
            yield case("arange", [start, stop, draw.choice([1, -2.5, np.array(REAL.type(7) / 3)])])


def products(draw):
    signatures = {"matmul": "mk kn", "vecdot": "k k", "matvec": "mk k", "vecmat": "k kn"}
    for dtype, _ in itertools.product(LONG, draw.repeat(8)):
        for name, signature in signatures.items():
            sizes, outer = {axis: draw.randint(0, 5) for axis in "mkn"}, draw.shape()[:1]
            shapes = [(*outer, *map(sizes.get, axes)) for axes in signature.split()]
            style = draw.choice(["ordinary", "ordinary", "special"])
            inputs = [draw.array(*spec, style) for spec in zip([dtype, draw.dtype()], shapes)]
            yield case(name, inputs, strides=False)
        a, b = (draw.array(dtype, (3, 3), "ordinary") for _ in range(2))
        for name in ["dot", "inner", "outer", "cross", "tensordot"]:
            yield case(name, [a, b], strides=False)
        yield case("linalg.matrixPower", [a, draw.randint(-1, 2)], strides=False)
        yield case("linalg.norm", [a.real], {"ord": draw.choice([1, 3, np.inf]), "axis": 0})
        for name in ["convolve", "correlate"]:
            a, v = (draw.array(dtype, (draw.randint(1, 9),), "ordinary") for _ in range(2))
            a, v = sorted([a, v], key=len, reverse=True)
            yield case(name, [a, v, draw.choice(convolution.MODES)])
        yield convolution.pair(draw, dtype)
        yield convolution.batched(draw, dtype)
        yield gufunc_pairs.all_equal(draw, dtype)
        yield gufunc_pairs.pdist(draw, REAL)
    for dtype in LONG:
        a = draw.dense(dtype, (2, 2), "ordinary")
        for name in "inv det slogdet cholesky qr svd eigh eigvalsh pinv matrixRank".split():
            yield case(f"linalg.{name}", [a])
        for name in ["solve", "lstsq"]:
            yield case(f"linalg.{name}", [np.eye(2), a])
        yield case("linalg.norm", [a, 2])


def printable(draw, dtype):
    shape = draw.choice([(), (), (draw.randint(1, 7),), (2, 3)])
    limits = np.array(["1e-4", "1e8", "1e16", "1000", "1", "0.1", "1e4000", "1e-100"], REAL)
    limits = [*limits, REAL.type(1e-4), REAL.type(2) ** draw.randint(-16445, 16383)]
    limits += [np.nextafter(x, side) for x in limits for side in (0, np.inf)]
    style = draw.choice(["special", "ordinary", "small", limits, draw.sample(limits, 2)])
    return draw.dense(draw.maybe_swapped(dtype), shape, style)


def printing(draw):
    for dtype, _ in itertools.product(LONG, draw.repeat(150)):
        a = printable(draw, dtype)
        yield case("arrayRepr", [a], flags=False)
        yield case("arrayStr", [a], numpy=lambda: str(a), flags=False)
        chosen = {key: draw.choice(values) for key, values in PRINT_OPTIONS.items()}
        yield case("array2string", [a], draw.some(0.4, **chosen), flags=False)


def values(draw):
    for dtype, _ in itertools.product(LONG, draw.repeat(20)):
        whole = draw.choice([1, -1]) * draw.getrandbits(draw.choice([60, 65, 66, 200, 3000]))
        data = [draw.random(), BigInt(whole), True]
        expected = lambda: np.array([data[0], REAL.type(str(whole)), 1], dtype)
        yield case("array", [data, dtype], numpy=expected)
        yield case("full", [[2], data[1], dtype], numpy=lambda: expected()[[1, 1]])
        a = draw.flat(dtype, 5)
        yield case("add", [a, data[1]], numpy=lambda: a + expected()[1])
        yield case(".set", [a, 1, data[1]], numpy=lambda: a.__setitem__(1, expected()[1]), writes=[a])
        digits = f"{draw.getrandbits(90)}e{draw.choice([-27, -30, 4800, -4970])}"
        texts = [digits, 0.5, "-inf", "0.1"]
        expected_texts = lambda: np.array([REAL.type(text) for text in texts], dtype)
        yield case("array", [texts, dtype], numpy=expected_texts, flags=False)
        yield case(".astype", [printable(draw, dtype), "U"], flags=False)
        scaled = draw.flat(REAL, 8, "ordinary")
        scaled *= REAL.type(2) ** draw.choice([0, -1024, -1060, -1077, 1020])
        for each in [a.real, scaled]:
            yield case(".toArray", [each], numpy=lambda: each.astype("f8").tolist(), flags=False)
    for name in "max min tiny smallestNormal smallestSubnormal resolution".split():
        value = getattr(np.finfo(REAL), snake_case(name))
        yield case("finfo", [COMPLEX], numpy=lambda: {name: np.asarray(value)})
    names = "bits eps epsneg machep negep maxexp minexp nexp iexp nmant precision".split()
    facts = {name: float(getattr(np.finfo(REAL), name)) for name in names}
    yield case("finfo", [REAL], numpy=lambda: facts)


def cases(draw):
    assert np.finfo(REAL).nmant == 63, "this suite needs the x87 format"
    draw = LongDraw(draw.getrandbits(64), draw.scale)
    groups = [casts, ufuncs, complex_functions, methods, functions, products, printing, values]
    with np.errstate(all="ignore"):
        for record in itertools.chain.from_iterable(group(draw) for group in groups):
            # A digest would cover NumPy's padding.
            if record and '"sha256"' not in json.dumps(record):
                yield with_zero_padding(record)
