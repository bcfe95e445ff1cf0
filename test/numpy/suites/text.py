"""Bytes, str and void: rules, values, casts among them, ufuncs, shapes, indexing, printing and files."""

import io
import itertools

import numpy as np

from cases import case
from draw import CASTINGS, DTYPES
from texts import text_dtype, texts, words

COMPARISONS = ["equal", "notEqual", "less", "lessEqual", "greater", "greaterEqual"]
FLEXIBLE = [np.dtype(code) for code in "S S3 S4 S21 U >U U3 >U3 U5 U32 U96 V V4 V8".split()]
OTHERS = DTYPES + [np.dtype(code) for code in ["g", "G", "M8[s]", "m8[s]"]]


def new(path, args, options=None, **settings):
    """A case whose result's memory order is not specified."""
    return case(path, args, options, strides=False, **settings)


def rules():
    for a, b in [*itertools.product(FLEXIBLE, FLEXIBLE + OTHERS), *itertools.product(OTHERS, FLEXIBLE)]:
        if a.itemsize == 0:
            continue
        yield from (case("canCast", [a, b, casting], scalar=True) for casting in CASTINGS[:4])
        yield case("promoteTypes", [a, b])


def as_javascript(value, kind):
    if isinstance(value, list):
        return [as_javascript(item, kind) for item in value]
    return value.decode("latin1") if kind == "S" else value


def values(draw):
    dtype = text_dtype(draw, "SUV")
    a = texts(draw, dtype, draw.shape())
    yield case(".toArray", [a], numpy=lambda: as_javascript(a.tolist(), dtype.kind), scalar=True)
    pool = words(draw, dtype)
    data = [draw.choices(pool, k=3) for _ in range(draw.randint(1, 2))]
    yield case("array", [data, draw.maybe_swapped(text_dtype(draw, dtype.kind))])
    yield case("array", [[[word or pool[-1] for word in row] for row in data], dtype.kind])
    scalars = draw.sample([1, -25, 0.5, 1e-5, 1e300, np.inf, np.nan, True, False, 1.5 - 2j, 2**70, "word"], 3)
    yield case("array", [scalars, draw.choice(["S", "U", "U2"])])
    mixed = ["é😀", *draw.sample([0.5, True, 2j, np.array(3, "i1"), np.array("abc", "U9"), "x" * 40], 2)]
    yield case("array", [mixed])
    fill = draw.choice(["word", 7, 0.25, True])
    yield case("full", [draw.shape(), fill], {"dtype": draw.choice([text_dtype(draw), "U"])})
    yield case(draw.choice(["zeros", "ones"]), [draw.shape(), draw.maybe_swapped(dtype)])
    if dtype.kind != "V":
        yield case("fullLike", [a, fill])


def casts(draw):
    shape, ascii = draw.shape(), draw.chance(0.8)
    a = texts(draw, text_dtype(draw, "SSUUV"), shape, ascii)
    target = draw.maybe_swapped(draw.choice([text_dtype(draw, "SSUUV"), np.dtype(draw.choice("SUV?"))]))
    yield case(".astype", [a, target], draw.some(0.3, casting=draw.choice(CASTINGS[2:])))
    to = texts(draw, text_dtype(draw), shape, writeable=True)
    source = draw.choice([texts(draw, text_dtype(draw), shape, True), draw.array(draw.dtype(), shape), 12, 0.5])
    yield case("copyto", [to, source], {"casting": draw.choice(CASTINGS[2:]), **draw.some(0.5, where=draw.mask(shape))}, writes=[to])


def ufuncs(draw):
    shape, first = draw.shape(), text_dtype(draw)
    second = draw.choice([first, text_dtype(draw, first.kind), text_dtype(draw, first.kind)])
    pool = words(draw, first) + words(draw, second)
    x, y = draw.array(first, shape, pool), draw.array(second, draw.broadcastable(shape), pool)
    name = draw.choice(COMPARISONS)
    masked = {"out": draw.array(np.dtype("?"), shape, writeable=True), "where": draw.mask(shape)}
    yield case(name, [x, y], masked if draw.chance(0.3) else {})
    yield case(f"{name}.count", [x, y], numpy=lambda: int(getattr(np, name.replace("Equal", "_equal"))(x, y).sum()), scalar=True)
    word = draw.choice(pool)
    yield case("equal", [x, as_javascript(word, first.kind)], numpy=lambda: np.equal(x, word))
    yield case("arrayEqual", [x, draw.choice([y, x.astype(second), np.zeros(shape)])], scalar=True)
    # NumPy gives a 0-d result the length of its value.
    if shape:
        yield case("add", [x, y])
    out = texts(draw, text_dtype(draw, first.kind), shape, writeable=True)
    # NumPy's add can leave old characters behind in a longer output.
    where = draw.some(0.5, where=draw.mask(shape))
    yield case("add", [x, y], {"out": out, **where}, numpy=lambda: np.copyto(out, np.add(x, y), **where) or out)
    yield case("add", [out, out], {"out": out})
    other = draw.choice([1, 0.5, draw.array(draw.dtype(), shape), texts(draw, text_dtype(draw, "SU".replace(first.kind, "")), shape)])
    yield case(draw.choice([*COMPARISONS, "add", "subtract", "maximum"]), [x, other])
    plain = texts(draw, first, shape, True)
    choice = draw.choice([texts(draw, text_dtype(draw), shape, True), draw.array(draw.dtype(), shape), True, 1])
    yield new("where", [draw.mask(shape), *draw.sample([plain, choice], 2)])

    void = text_dtype(draw, "V")
    pool = words(draw, void)
    v, w = draw.array(void, shape, pool), draw.array(draw.choice([void] * 5 + [np.dtype("V6")]), shape, pool)
    yield new("equal", [v, w], numpy=lambda: v == w)
    yield new("notEqual", [v, w], numpy=lambda: v != w)
    yield new("where", [draw.mask(shape), v, w])
    a = draw.choice([x, v])
    yield case(draw.choice(["any", "all", "countNonzero"]), [a], scalar=True)
    yield new(draw.choice(["logicalAnd", "logicalOr", "logicalXor"]), [a, draw.choice([y, 0, draw.mask(shape)])])
    yield new("where", [a, draw.array(np.dtype("f4"), shape), 0.5])
    yield new("argwhere", [a])


def shapes(draw):
    dtype, shape = text_dtype(draw, "SUUV"), tuple(max(n, 1) for n in draw.shape(1))
    a, b = texts(draw, dtype, shape, True), texts(draw, dtype, shape, True)
    other = b if dtype.kind == "V" else draw.choice([texts(draw, text_dtype(draw), shape, True), draw.array(draw.dtype(), shape)])
    word, index = words(draw, dtype, True)[-1], draw.numpy.integers(shape[0], size=3)
    mask = draw.numpy.random(shape) < 0.5
    calls = [
        lambda: new(draw.choice(["concatenate", "stack", "hstack", "vstack", "dstack", "block"]), [[a, other]]),
        lambda: new("concatenate", [[a, other]], {"dtype": "V" if dtype.kind == "V" and a.dtype == other.dtype else "U"}),
        lambda: new("append", [a, other]),
        lambda: new("insert", [a, 1, word]),
        lambda: new("delete", [a, index], {"axis": 0}),
        lambda: new("roll", [a, 2]),
        lambda: new(draw.choice(["tile", "repeat"]), [a, 2]),
        lambda: new("resize", [a, (2, 3)]),
        lambda: case(draw.choice(["flip", "transpose", "ravel", "squeeze"]), [a]),
        lambda: new(draw.choice(["tril", "triu", "diag"]), [a]),
        lambda: new("pad", [a, (1, 2)], {"mode": draw.choice(["constant", "edge", "wrap", "reflect", "symmetric"])}),
        lambda: new("pad", [a, 1], {"constantValues": word}),
        lambda: new("pad", [a, 1], {"mode": draw.choice(["maximum", "mean", "median", "linear_ramp"])}),
        lambda: new("take", [a, index], {"axis": 0}),
        lambda: new(".get", [a, mask], numpy=lambda: a[mask]),
        lambda: new("compress", [mask.ravel(), a]),
        lambda: new("select", [[mask], [a]], {"default": b}),
        lambda: new("choose", [mask.astype("i1"), [a, other]]),
    ]
    yield from (call() for call in draw.sample(calls, 6))
    to = texts(draw, dtype, shape, writeable=True)
    place, value = draw.choice([0, index[:1], mask]), draw.choice([word, word if dtype.kind == "V" else 12])
    yield case(".set", [to, place, value], numpy=lambda: to.__setitem__(place, value), writes=[to])


def saved(a):
    file = io.BytesIO()
    np.save(file, a)
    return file.getvalue()


def output(draw):
    a = texts(draw, text_dtype(draw, "SUUV"), draw.shape())
    yield case("arrayRepr", [a], numpy=lambda: repr(a))
    yield case("arrayStr", [a], numpy=lambda: str(a))
    yield case("toNpy", [a], numpy=lambda: saved(a))
    yield case("load", [saved(a)], numpy=lambda: np.load(io.BytesIO(saved(a))))


def cases(draw):
    yield from (rule for rule in rules() if draw.chance(draw.scale**4))
    for _ in draw.repeat(200):
        for group in (values, casts, ufuncs, shapes, output):
            yield from group(draw)
