"""np.ma against numpy.ma.

A masked argument travels as its data and options. A masked result is compared as its values, with
zeros where it is masked, its mask and, unless the values have a tolerance, its repr and str.
"""

import operator

import numpy as np
from numpy import ma

from cases import case, snake_case

BOOL = np.dtype(bool)
OPERATORS = {
    **{name: getattr(operator, name) for name in "add sub mul eq ne lt le gt ge".split()},
    **{"div": operator.truediv, "floorDiv": operator.floordiv, "mod": ma.remainder},
}
EXACT_UNARY = "sqrt absolute negative conjugate fabs floor ceil logicalNot".split()
ROUNDED_UNARY = "log log2 log10 tan arcsin arccos arccosh arctanh exp sin cos tanh".split()
EXACT_BINARY = (
    "add subtract multiply divide floorDivide remainder fmod logicalOr bitwiseAnd".split()
)
CONDITIONS = "Equal NotEqual Greater GreaterEqual Less LessEqual Values".split()
EDGY = [0, 0, 1, -1, 2, 0.5, -3.25, 7, 100]
LANE_FUNCTIONS = {
    "max": lambda lane: lane.max(),
    "reverse": lambda lane: lane[::-1],
    "cumsum": lambda lane: lane.cumsum(),
}
RECORDS = [
    np.dtype([("a", "i4"), ("b", "f8")]),
    np.dtype([("on", "?"), ("at", [("x", "f4"), ("y", "i2")])]),
    np.dtype([("id", "u1"), ("v", "f8", (2,))]),
]
DIVISIONS = "div floorDiv mod divide floorDivide remainder fmod".split()
LOST_SIGN = {
    "reason": "numpy.ma adds +0 to each quotient, which loses the sign of -0",
    "anyZero": True,
}
CONSTANT = {"constant": True}


def revive(value):
    if isinstance(value, list):
        return [revive(item) for item in value]
    if not isinstance(value, dict):
        return value
    if "lanes" in value:
        return LANE_FUNCTIONS[value["lanes"]]
    if "maskedData" not in value:
        return ma.masked
    options = {snake_case(key): item for key, item in value["options"].items()}
    return ma.array(value["maskedData"], **options)


def describe(value, text, scalar):
    if isinstance(value, (list, tuple)):
        return [describe(item, text, scalar) for item in value]
    if isinstance(value, slice):
        return [int(value.start), int(value.stop)]
    if value is None:
        return None
    if np.ndim(value) == 0 and np.asarray(value).dtype.names is None:
        if ma.is_masked(value):
            return "masked"
        return np.asarray(value).item() if scalar else np.array(np.asarray(value)[()])
    if not isinstance(value, ma.MaskedArray):
        return value.copy()
    texts = [repr(value), str(value), bool(value.hardmask)] if text else []
    return [value.filled(np.zeros((), value.dtype)).copy(), ma.getmaskarray(value).copy(), *texts]


def masked_case(path, args, options=None, *, numpy=None, scalar=False, text=True, tolerance=None):
    text = text and tolerance is None

    def call():
        operands = revive(args)
        keywords = {snake_case(key): value for key, value in (options or {}).items()}
        if numpy:
            return describe(numpy(*operands, **keywords), text, scalar)
        owner, name = (operands.pop(0), path[1:]) if path[0] == "." else (ma, path[3:])
        member = getattr(owner, name if hasattr(owner, name) else snake_case(name))
        return describe(member(*operands, **keywords) if callable(member) else member, text, scalar)

    kind = "masked" if text else "masked-values"
    settings = {"scalar": True, "strides": False, "flags": False, "tolerance": tolerance}
    return case(f"{kind} {path}", args, options, numpy=call, **settings)


def small_shape(draw, min_ndim=0):
    return tuple(min(n, 12) for n in draw.shape(min_ndim)[:3])


def values(draw, dtype, shape, style=None):
    if style is None:
        style = EDGY + [np.nan, np.inf] * draw.chance(0.3) if dtype.kind == "f" else EDGY
    return draw.array(dtype, shape, style)


def wrap(draw, data, always=False, **options):
    if always or draw.chance(0.85):
        density = draw.choice([[0, 1], [0, 1], [0, 0, 0, 1], [0, 1, 1, 1], [0], [1]])
        options["mask"] = draw.array(BOOL, data.shape, density)
    if data.dtype.kind in "iuf" and draw.chance(0.2):
        options["fillValue"] = 7
    return {"maskedData": data, "options": options}


def operand(draw, dtype=None, shape=None, style=None, **options):
    shape = small_shape(draw) if shape is None else shape
    return wrap(draw, values(draw, dtype or draw.dtype(), shape, style), **options)


def real(draw, codes="? i1 i4 i8 u2 u8 f2 f4 f8 f8"):
    return np.dtype(draw.choice(codes.split()))


def span(draw, ndim, several=True):
    axes = [None, *range(-ndim, ndim), *([tuple(range(0, ndim, 2))] if several and ndim else [])]
    return {**draw.some(0.7, axis=draw.choice(axes)), **draw.some(0.2, keepdims=True)}


def creation(draw):
    for _ in draw.repeat(200):
        yield masked_case(
            ".copy", [operand(draw, style="special", **draw.some(0.2, hardMask=True))]
        )
    for shape in [(2000,), (40, 40), (30,), (2, 30), (1, 1, 3), (0,), (0, 3)]:
        yield masked_case(".T", [operand(draw, np.dtype("f8"), shape, always=True)])
    for _ in draw.repeat(60):
        a = operand(draw, real(draw, "i4 i8 f4 f8"), small_shape(draw, 1))
        shape = a["maskedData"].shape
        yield masked_case("ma.masked" + draw.choice(CONDITIONS), [a, draw.choice([0, 1, 2, 50])])
        # These fill a masked input, after which NumPy spells its fill value in another way.
        ranged = draw.choice(["ma.maskedInside", "ma.maskedOutside"])
        yield masked_case(ranged, [a, 2, draw.choice([0, 7])], text=False)
        yield masked_case(ranged, [a["maskedData"], 2, draw.choice([0, 7])])
        yield masked_case("ma.maskedInvalid", [a])
        yield masked_case(
            "ma.maskedWhere", [operand(draw, BOOL, draw.choice([shape, shape, (13,)])), a]
        )
        mask = draw.choice([True, False, draw.array(BOOL, shape), draw.array(BOOL, (13,))])
        yield masked_case("ma.array", [a], {"mask": mask}, numpy=remasked)
    for _ in draw.repeat(60):
        a = operand(draw, shape=small_shape(draw, 1))
        yield masked_case(
            draw.choice([".filled", ".compressed", "ma.getmaskarray", "ma.getdata"]), [a]
        )
        yield masked_case("ma.isMasked", [a], scalar=True)


def remasked(a, mask):
    try:
        return ma.array(a, mask=mask)
    except ma.MaskError as error:
        raise ValueError from error


def sign_rule(name, *operands):
    data = [x["maskedData"] if isinstance(x, dict) else x for x in operands]
    return LOST_SIGN if name in DIVISIONS and any((x < 0).any() for x in data) else None


def elementwise(draw):
    close = {"reason": "each library rounds elementary functions in its own way", "ulps": 4}
    for _ in draw.repeat(150):
        yield masked_case("ma." + draw.choice(EXACT_UNARY), [operand(draw, real(draw))])
        name = draw.choice(ROUNDED_UNARY)
        a = operand(draw, real(draw, "i4 f4 f8"))
        yield masked_case(
            draw.choice([name, "ma." + name]), [a], numpy=getattr(ma, name), tolerance=close
        )
    for _ in draw.repeat(250):
        shape = small_shape(draw)
        a, b = operand(draw, real(draw), shape), operand(
            draw, real(draw), draw.broadcastable(shape)
        )
        b = b["maskedData"] if draw.chance(0.2) else b
        name = draw.choice(list(OPERATORS))
        yield masked_case(
            "." + name, [a, b], numpy=OPERATORS[name], tolerance=sign_rule(name, a, b)
        )
        name = draw.choice(EXACT_BINARY)
        pair = draw.sample([a, b], 2)
        yield masked_case(
            draw.choice([name, "ma." + name]),
            pair,
            numpy=getattr(ma, snake_case(name)),
            tolerance=sign_rule(name, a, b),
        )
    for _ in draw.repeat(50):
        shape = small_shape(draw, 1)
        a, b, c = (operand(draw, real(draw, "f4 f8"), shape) for _ in range(3))
        yield masked_case(".pow", [a, b], numpy=operator.pow, tolerance=close)
        yield masked_case("ma.where", [a, b, draw.choice([c, CONSTANT])])
        yield masked_case("divmod", [a, b], numpy=lambda x, y: np.divmod(x, y), text=False)
        z = operand(draw, np.dtype("c16"), shape)
        yield masked_case("ma.sqrt", [z], tolerance=close)
        x, y = (operand(draw, np.dtype("i4"), (n,)) for n in (3, 4))
        yield masked_case("multiply.outer", [x, y], numpy=lambda x, y: x[:, None] * y)


def reductions(draw):
    zeros = {"reason": "a masked element adds nothing here, and +0 in NumPy", "anyZero": True}
    for _ in draw.repeat(500):
        name = draw.choice("sum prod min max any all count argmin argmax mean".split())
        # Sums and products of these are exact, in any order.
        style = [1, -1, 1, 1, 1, 1, -1, 0, 2] if name in ("sum", "prod", "mean") else None
        dtype = real(draw) if name in ("prod", "mean") else draw.dtype()
        a = operand(draw, dtype, style=style)
        options = span(draw, a["maskedData"].ndim, several=not name.startswith("arg"))
        plain = name in ("sum", "prod", "min", "max", "any", "all", "mean")
        path = draw.choice([".", "ma.", *[""] * plain]) + name
        yield masked_case(
            path,
            [a],
            options,
            numpy=getattr(ma.MaskedArray, name),
            scalar=not options,
            tolerance=zeros if name in ("sum", "prod") and dtype.kind in "fc" else None,
        )
    spread = {"reason": "sums are grouped differently", "ulps": 16, "absolute": 1e-13}
    for _ in draw.repeat(150):
        a = operand(draw, real(draw, "? i1 i8 u2 f8 f8 c16"), small_shape(draw, 1), EDGY)
        options = span(draw, a["maskedData"].ndim)
        scalar = not options
        options.update(draw.some(0.3, ddof=1))
        yield masked_case(
            draw.choice([".var", ".std", "ma.var"]), [a], options, scalar=scalar, tolerance=spread
        )
        a = operand(draw, shape=small_shape(draw, 1), style=[1, 2, 3])
        yield masked_case(".cumsum", [a], draw.some(0.6, axis=draw.choice([0, -1, 3])))


def draw_index(draw, shape):
    n = shape[0]
    return draw.choice(
        [
            [draw.randint(-n, n)],
            [slice(draw.randint(0, n), None, draw.choice([1, 2, -1]))],
            [None, slice(1, None)],
            [draw.array(BOOL, shape)],
            [np.array(draw.sample(range(n), draw.randint(0, n)), "i8")],
            [draw.randint(0, max(k - 1, 0)) for k in shape],
        ]
    )


def assigned(a, *index_then_value):
    *index, value = index_then_value
    a[index[0] if len(index) == 1 else tuple(index)] = value
    return a


def indexing(draw):
    for _ in draw.repeat(200):
        shape = small_shape(draw, 1)
        dtype = real(draw, "i4 f8")
        a = operand(draw, dtype, shape, copy=True, hardMask=draw.chance(0.3))
        index = draw_index(draw, shape)
        yield masked_case(".get", [a, *index], numpy=lambda a, *index: a[index])
        value = draw.choice([5, CONSTANT])
        if isinstance(index[0], slice):
            value = draw.choice(
                [value, operand(draw, dtype, a["maskedData"][index[0]].shape, always=True)]
            )
        yield masked_case(".set", [a, *index, value], numpy=assigned)
    for _ in draw.repeat(20):
        a = operand(draw, np.dtype("f8"), small_shape(draw, 1), copy=True)
        condition = operand(draw, BOOL, a["maskedData"].shape)
        yield masked_case(".get", [a, condition], numpy=operator.getitem)
        yield masked_case(".set", [a, condition, 5], numpy=assigned)


def shapes(draw):
    for _ in draw.repeat(60):
        shape = small_shape(draw, 1)
        a, b = operand(draw, real(draw), shape), operand(draw, real(draw), shape)
        axis = draw.some(0.6, axis=draw.randint(-1, 2))
        pieces = [a, draw.choice([b, b["maskedData"]])]
        yield masked_case(draw.choice(["ma.concatenate", "ma.stack"]), [pieces], axis)
        yield masked_case("ma.append", pieces, axis)
        yield masked_case(".reshape", [a, shape[::-1]], draw.some(0.3, order="F"))
        yield masked_case(draw.choice([".T", ".ravel", ".squeeze"]), [a])
        yield masked_case(".astype", [operand(draw, real(draw), shape, "small"), draw.dtype()])
        n = draw.randint(1, 3)
        widen = getattr(ma, f"atleast_{n}d")
        yield masked_case(f"ma.atleast{n}d", [a], numpy=widen)
        if n < 3:
            yield masked_case("ma.atleastNd", [a, n], numpy=lambda a, _: widen(a))
    for _ in draw.repeat(60):
        shape = tuple(n or 1 for n in small_shape(draw, 1))
        a = operand(draw, np.dtype("f8"), shape, EDGY)
        axis = draw.randrange(len(shape))
        if len(shape) > 1:
            lanes = {"lanes": draw.choice(list(LANE_FUNCTIONS))}
            yield masked_case("ma.applyAlongAxis", [lanes, axis, a], text=False)
        yield masked_case(draw.choice(["ma.clumpMasked", "ma.clumpUnmasked"]), [a])
        yield masked_case("ma.notmaskedEdges", [a], draw.some(0.6, axis=axis))
        if len(shape) < 3:
            yield masked_case("ma.notmaskedContiguous", [a], draw.some(0.6, axis=axis))


def record_operand(draw, dtype, shape):
    data, mask = np.zeros(shape, dtype), np.zeros(shape, ma.make_mask_descr(dtype))

    def fill(part, style):
        for name in part.dtype.names or ():
            fill(part[name], style)
        if part.dtype.names is None:
            part[...] = draw.dense(part.dtype, part.shape, style)

    fill(data, [1, 1, 1, 2.5])
    fill(mask, draw.choice([[0, 1], [0, 1, 1, 1]]))
    return {"maskedData": data, "options": {**draw.some(0.85, mask=mask), "copy": True}}


def records(draw):
    for _ in draw.repeat(25):
        dtype, shape = draw.choice(RECORDS), draw.choice([(3,), (2, 2), (9,)])
        a, b = record_operand(draw, dtype, shape), record_operand(draw, dtype, shape)
        yield masked_case(draw.choice([".T", ".filled"]), [a])
        yield masked_case(
            ".field", [a, draw.choice(dtype.names)], numpy=operator.getitem, text=False
        )
        yield masked_case(".set", [a, 1, CONSTANT], numpy=assigned)
        yield masked_case(".set", [a, slice(None), b], numpy=assigned)
        yield masked_case("ma.concatenate", [[a, b]])
        name = draw.choice(["eq", "ne"])
        yield masked_case("." + name, [a, b], numpy=OPERATORS[name], text=False)


def other_dtypes(draw):
    counts = np.array([0, 86400, -5, 1234567891, -(2**63), 61], "i8")
    units = ["Y", "D", "h", "s", "ms", "us", "ns"]
    samples = [
        *(counts.view(f"{kind}8[{unit}]") for kind in "Mm" for unit in units),
        np.array(["a", "it's", "", "longer"]),
        np.array(["a", "é"]),
        np.array([b"a", b"x\n", b"four"]),
        np.array([b"ab", b"\0\xff"], "V2"),
    ]
    for data in samples:
        for _ in draw.repeat(2):
            a = wrap(draw, data)
            yield masked_case(".T", [a])
            # NumPy fills void data by way of objects, and returns those.
            if data.dtype.kind != "V":
                yield masked_case(".filled", [a])
            if data.dtype.kind in "Mm":
                yield masked_case(".max", [a], {"keepdims": True})


def cases(draw):
    for group in (creation, elementwise, reductions, indexing, shapes, records, other_dtypes):
        yield from group(draw)
