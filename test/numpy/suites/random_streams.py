"""Sequences of calls on one generator: every result, and the state at the end. See random.js."""

import numpy as np

from cases import BigInt, case, observe, snake_case
from draw import DTYPES

INTEGERS = [dtype for dtype in DTYPES if dtype.kind in "biu"]
F8 = np.dtype("f8")
ZIGGURAT = {"reason": "the ziggurat's tables are derived independently", "absolute": 1e-12}


def plain(value):
    if isinstance(value, list):
        return [plain(item) for item in value]
    return int(value) if isinstance(value, BigInt) else value


def take(rng, name, *args):
    if name == "repeat":
        return [take(rng, *args[1]) for _ in range(args[0])]
    if name == "spawn":
        return [child.spawn(2)[1].random() for child in rng.spawn(*args)]
    *args, options = args if args and isinstance(args[-1], dict) else (*args, {})
    args = args if name == "shuffle" else plain(args)
    result = getattr(rng, snake_case(name))(*args, **options)
    return args[0] if name == "shuffle" else result


def run(seed, steps):
    rng = np.random.default_rng(plain(seed))
    results = []
    for step in steps:
        result, error, _ = observe(lambda: take(rng, *step))
        results.append(error or result)
    state = rng.bit_generator.state
    return results, {
        "state": str(state["state"]["state"]),
        "inc": str(state["state"]["inc"]),
        "hasUint32": bool(state["has_uint32"]),
        "uinteger": state["uinteger"],
    }


def sequence(draw, steps):
    seed = draw_seed(draw)
    rounded = any("ormal" in str(step[-1][0] if step[0] == "repeat" else step[0]) for step in steps)
    # NumPy shuffles a list in place, and the record must keep it as it was given.
    copies = [[list(arg) if isinstance(arg, list) else arg for arg in step] for step in steps]
    return case(
        "random",
        [seed, steps],
        numpy=lambda: run(seed, copies),
        writes=[step[-1]["out"] for step in steps if isinstance(step[-1], dict) and "out" in step[-1]],
        scalar=True,
        strides=False,
        tolerance=ZIGGURAT if rounded else None,
    )


def draw_seed(draw):
    def integer():
        return draw.getrandbits(draw.choice([1, 8, 32, 33, 53, 64, 128, 129, 300]))

    kind = draw.randrange(4)
    if kind == 0:
        return [integer() for _ in range(draw.randrange(7))]
    if kind == 1:
        return draw.array(draw.choice(INTEGERS[1:]), (draw.randrange(7),), "small")
    return integer()


def draw_size(draw, shape):
    return draw.some(0.6, size=list(draw.choice([shape, (2, *shape)])))


def standard(draw, name):
    dtype, shape = draw.choice(["f8", "f4"]), draw.shape()
    options = {**draw.some(0.6, dtype=dtype), **draw.some(0.6, size=list(shape))}
    if draw.chance(0.2):
        options["out"] = draw.choice([draw.dense(np.dtype(dtype), shape[::-1]).T, draw.array(F8, shape)])
    return [name, options]


def shifted(draw, name):
    shape = draw.shape()

    def parameter(values):
        if draw.chance(0.5):
            return draw.choice(values)
        dtype = np.dtype(draw.choice(["f8", "f8", "f4", "i2"]))
        return draw.array(dtype, draw.broadcastable(shape) or (1,), values[:3])

    first, second = parameter([-3, 0, 0.25, 2]), parameter([0.5, 3, 7.1, 7.1, 1, 0, -1, np.nan])
    return [name, first, second, draw_size(draw, shape or (1,))] if draw.chance(0.7) else [name, first, second]


def integers(draw):
    dtype, endpoint = draw.choice(INTEGERS), draw.chance(0.4)
    least, most = (0, 1) if dtype.kind == "b" else (int(np.iinfo(dtype).min), int(np.iinfo(dtype).max))
    width = draw.choice([0, 1, 5, 2**32 - 2, 2**32 - 1, 2**32, (most - least) * 2 // 3, most - least])
    width = min(width, most - least)
    low = draw.choice([least, most - width, draw.randint(least, most - width)])
    high = low + width + (not endpoint)
    options = {"dtype": dtype.str, "endpoint": endpoint}
    if draw.chance(0.5):
        low, high = low - draw.chance(0.05), high + draw.choice([0] * 18 + [1, -1])
        return ["integers", low, high, {**options, **draw.some(0.7, size=list(draw.shape()))}]
    shape = tuple(max(n, 1) for n in draw.shape(1))

    def bounds(choices):
        own = draw.broadcastable(shape) or (1,)
        values = np.array([draw.choice(choices) for _ in range(np.prod(own))], object).reshape(own)
        fitting = [t for t in INTEGERS[1:] if np.iinfo(t).min <= min(choices) and max(choices) <= np.iinfo(t).max]
        # NumPy reads a list as floats if it has integers on both sides of 2^63.
        if fitting and (draw.chance(0.6) or max(choices) >= 2**63):
            return values.astype(draw.choice(fitting))
        return values.tolist() if max(choices) < 2**63 else choices[0]

    return [
        "integers",
        bounds([low, low + width // 2]),
        bounds([high, high - width // 2]),
        {**options, **draw_size(draw, shape)},
    ]


def population(draw):
    dtype = draw.choice([draw.dtype(), draw.dtype(), np.dtype("U3"), np.dtype("M8[s]")])
    shape = draw.shape(1)
    if dtype.kind in "UM":
        return draw.dense(np.dtype("i8"), shape, "small").astype(dtype)
    return draw.array(dtype, shape, "ordinary", writeable=True)


def choice(draw):
    options = {"size": list(draw.choice([(), (1,), (3,), (0,), (2, 4), (50,)]))}
    options.update(draw.some(0.6, replace=draw.chance(0.3), shuffle=draw.chance(0.5)))
    if draw.chance(0.5):
        a = count = draw.choice([0, 1, 8, 9, 30, 2**32, 2**32 + 1, 2**62])
    else:
        a = population(draw)
        options["axis"] = draw.randrange(-a.ndim, a.ndim)
        count = a.shape[options["axis"]]
    if isinstance(a, int) and draw.chance(0.3):
        del options["size"]
    if 0 < count < 100 and draw.chance(0.5):
        p = draw.numpy.random(count) ** draw.choice([1, 8]) * (draw.numpy.random(count) < 0.8)
        p = p / (p.sum() or 1) * draw.choice([1] * 9 + [1 + 1e-9, 1.0001, -1])
        options["p"] = draw.choice([p.tolist(), p, p.astype("f4"), p[::-1]])
    return ["choice", a, options]


def reordering(draw):
    name = draw.choice(["shuffle", "permutation"])
    if draw.chance(0.3):
        count = draw.randrange(150)
        return [name, list(range(count)) if name == "shuffle" else count]
    a = population(draw)
    return [name, a, draw.some(0.6, axis=draw.randint(-a.ndim, a.ndim))]


def scalars(draw):
    step = draw.choice(
        [
            ["random"],
            ["random", {"dtype": "f4"}],
            ["standardNormal"],
            ["standardNormal", {"dtype": "f4"}],
            ["normal", 1, 2.5],
            ["uniform", -1, 2.5],
            ["integers", 3 * 2**30],
            ["integers", -5, 2**62],
            ["integers", 200, {"dtype": "u1"}],
            ["integers", 7, {"dtype": "i4"}],
            ["choice", 11, {"replace": False}],
            ["choice", [1.5, 2.5, 3.5]],
            ["choice", [1.5, 2.5, 3.5], {"p": [0.25, 0, 0.75], "replace": False}],
        ]
    )
    return ["repeat", draw.choice([1, 2, 8, 9, 16, 17, 40]), step]


def large(draw):
    """Threaded fills, and both sides of the limits at which `choice` changes its method."""
    count = draw.choice([2**15, 2**16, 2**17]) + draw.randint(-2, 2)
    pool, shuffle = draw.choice([10000, 10001, 60000]), draw.chance(0.5)
    edge = pool // (50 if shuffle else 20) + draw.randrange(2)
    p = np.resize([0.5, 0, 3, 40], 12000)
    return [
        ["random", {"size": count}],
        ["random", {"size": count, "dtype": "f4"}],
        ["uniform", [0, 1, 2], 5.5, {"size": [count, 3]}],
        ["integers", 0, 171, {"size": 2 * count, "dtype": draw.choice(["u1", "i2", "u4", "i8"])}],
        ["permutation", count],
        ["choice", pool, {"size": draw.choice([edge, edge, pool]), "replace": False, "shuffle": shuffle}],
        ["choice", p.size, {"size": 8500, "replace": draw.chance(0.5), "p": p / p.sum()}],
    ]


def cases(draw):
    makers = [
        lambda: standard(draw, "random"),
        lambda: standard(draw, "standardNormal"),
        lambda: shifted(draw, "uniform"),
        lambda: shifted(draw, "normal"),
        lambda: ["spawn", draw.randrange(3)],
        *(lambda make=make: make(draw) for make in (integers, integers, choice, choice, reordering, scalars)),
    ]
    for _ in draw.repeat(1200):
        yield sequence(draw, [draw.choice(makers)() for _ in range(draw.randint(1, 5))])
    for _ in draw.repeat(8):
        for step in large(draw):
            yield sequence(draw, [["repeat", draw.randrange(2), ["integers", 9]], step])
    # Enough to reach the tail and many wedges, in the longest arrays that are stored whole.
    for dtype in ("f8", "f4"):
        for _ in draw.repeat(10):
            yield sequence(draw, [["standardNormal", {"size": 8000, "dtype": dtype}]])
        yield sequence(draw, [["repeat", 700, ["standardNormal", {"dtype": dtype}]]])
