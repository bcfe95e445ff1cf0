"""Writes seeded printing cases as JSON: generate.py COUNT [SEED] [MOST_CHARACTERS_PER_CASE]

The recording: python3 test/numpy/printing/generate.py 150 1 650 > test/fixtures/printing.json
"""
import base64
import json
import math
import random
import sys

import numpy as np

TYPES = "b1 i1 u1 i2 u2 i4 u4 i8 u8".split() + 3 * "f2 f4 f8 c8 c16".split()
SPECIAL = [0.0, -0.0, math.nan, math.inf, -math.inf, 1e-4, 0.1, 0.5, 1, 2.5, 999.5, 1e3, 1e6, 1e8, 1e16, 1e23, 5e-324]
OPTIONS = {
    "precision": [0, 1, 2, 3, 5, 12, 17, 30],
    "threshold": [0, 5, 20],
    "edgeitems": [0, 1, 2, 4],
    "linewidth": [1, 12, 30, 50, 120],
    "suppress": [True],
    "sign": ["+", " "],
    "floatmode": ["fixed", "unique", "maxprec_equal"],
    "nanstr": ["?", "not a number"],
    "infstr": ["oo", "Infinity"],
}


def draw_shape(rng):
    kind = rng.random()
    if kind < 0.04:
        return rng.choice([[1001], [34, 31], [11, 10, 10], [0], [0, 3], [2, 0, 4]])
    if kind < 0.07:
        return [2 if rng.random() < 0.1 else 1 for _ in range(rng.choice([8, 20, 32]))]
    ndim = rng.choice([0, 1, 1, 1, 2, 2, 3, 4])
    return [rng.randint(1, [0, 25, 9, 5, 3][ndim]) for _ in range(ndim)]


def draw_floats(rng, count):
    scale = 10.0 ** rng.randint(-6, 9)
    draw = rng.choice([
        lambda: rng.uniform(-1, 1) * scale,
        lambda: rng.uniform(0.1, 1) * scale,
        lambda: round(rng.uniform(-100, 100), rng.randint(0, 3)),
        lambda: rng.randint(0, 4096) / 512,
        lambda: 2.0 ** rng.randint(-30, 30),
        lambda: 2.0 ** rng.randint(-1074, 1023),
        lambda: (1 - 10.0 ** -rng.randint(1, 16)) * scale,
        lambda: rng.choice(SPECIAL),
    ])
    odd = rng.choice([0, 0, 0.2])
    return np.array([rng.choice(SPECIAL) if rng.random() < odd else draw() for _ in range(count)])


def draw_values(rng, dtype, size):
    if dtype.kind == "b":
        return np.array([rng.random() < 0.5 for _ in range(size)], dtype)
    if rng.random() < 0.25:
        return np.frombuffer(rng.randbytes(size * dtype.itemsize), dtype)
    if dtype.kind in "iu":
        low = rng.choice([0, -120])
        return np.array([rng.randint(low, low + 119 + rng.choice([0, 60])) for _ in range(size)]).astype(dtype)
    if dtype.kind == "f":
        return draw_floats(rng, size).astype(dtype)
    pairs = np.stack([draw_floats(rng, size), draw_floats(rng, size)], axis=1)
    return pairs.view(complex).astype(dtype)


def draw_case(rng):
    dtype = np.dtype(rng.choice("<<>") + rng.choice(TYPES))
    shape = draw_shape(rng)
    a = draw_values(rng, dtype, math.prod(shape)).reshape(shape)
    share = rng.choice([0, 0.3, 0.5])
    options = {key: rng.choice(values) for key, values in OPTIONS.items() if rng.random() < share}
    if len(shape) > 8 and options.get("edgeitems") == 0:
        del options["edgeitems"]  # NumPy would double the data along every axis.
    case = {"bytes": base64.b64encode(a.tobytes()).decode(), "dtype": dtype.str, "shape": shape, "options": options}
    with np.printoptions(**options):
        case.update(str=str(a), repr=repr(a))
        if rng.random() < 0.2:
            case["frame"] = {"separator": rng.choice(["", ",", " ;; "]), "prefix": rng.choice(["", "x = "]), "suffix": rng.choice(["", "))"])}
            case["framed"] = np.array2string(a, **case["frame"])
    return case


def main(count, seed=0, most=math.inf):
    rng = random.Random(seed)
    lines = []
    while len(lines) < count:
        line = json.dumps(draw_case(rng), separators=(",", ":"))
        if len(line) <= most:
            lines.append(line)
    print("[\n" + ",\n".join(lines) + "\n]")


with np.errstate(all="ignore"):
    main(*map(int, sys.argv[1:]))
