"""Calls on object arrays of Python's int and Fraction: generate.py COUNT [SEED]

An int stands for a bigint, and a Fraction for one of fraction.js.
"""
import json
import random
import sys
from fractions import Fraction

import numpy as np

ARITHMETIC = ["add", "subtract", "multiply", "maximum", "minimum", "floorDivide"]
INTEGER = ["remainder", "gcd", "lcm", "bitwiseAnd", "bitwiseOr", "bitwiseXor"]
COMPARISONS = ["equal", "notEqual", "less", "lessEqual", "greater", "greaterEqual"]
UNARY = ["negative", "positive", "absolute", "square", "sign", "floor", "ceil", "trunc", "conjugate", "logicalNot"]


def find(path):
    found = np
    for name in path.split("."):
        found = getattr(found, "".join(f"_{c.lower()}" if c.isupper() else c for c in name))
    return found


def encode(value):
    if isinstance(value, (list, tuple)):
        return [encode(item) for item in value]
    if not isinstance(value, np.ndarray):
        return value
    if value.dtype != object:
        return {"dtype": value.dtype.name, "shape": value.shape, "items": value.ravel().tolist()}
    items = [f"{x.numerator}/{x.denominator}" if isinstance(x, Fraction) else str(x) for x in value.flat]
    return {"dtype": "object", "shape": value.shape, "items": items}


class Draw(random.Random):
    def shape(self, least=0):
        return [self.choice([0, 1, 2, 2, 3, 3, 3, 4]) for _ in range(self.randint(least, 3))]

    def array(self, shape, fractions, whole=0.2):
        def element():
            n = self.choice([-1, 1]) * self.randint(1, self.choice([5, 50, 10**20]))
            return Fraction(n, self.randint(1, 9)) if fractions and self.random() >= whole else n

        return self.filled(shape, element, object)

    def filled(self, shape, element, dtype):
        return np.array([element() for _ in range(int(np.prod(shape)))], dtype).reshape(shape)

    def mask(self, shape):
        return self.filled(shape, lambda: self.random() < 0.6, bool)

    def indices(self, length, least):
        return self.filled([self.randint(1, 4)], lambda: self.randint(least, length - (self.random() < 0.9) if length else 0), np.int64)

    def broadcastable(self, shape):
        return [self.choice([n, n, n, n, n, 1, 1, 2]) for n in shape[self.randint(0, len(shape)) :]]


def elementwise(draw, fractions):
    shape = draw.shape()
    if draw.random() < 0.25:
        return draw.choice(UNARY), [draw.array(shape, fractions)], {}
    name = draw.choice(ARITHMETIC + COMPARISONS + ([] if fractions else INTEGER))
    operands = [draw.array(shape, fractions), draw.array(draw.broadcastable(shape), fractions)]
    if fractions and draw.random() < 0.2:
        name, operands[0] = "divide", draw.array(shape, True, 0)
    draw.shuffle(operands)
    if draw.random() < 0.6 or name in COMPARISONS:
        return name + draw.choice(["", "", ".outer"]), operands, {}
    return name, operands, {"out": draw.array(shape, fractions), "where": draw.mask(shape)}


def fold(draw, fractions):
    shape = draw.shape(1)
    a, axis = draw.array(shape, fractions), draw.randint(-1, len(shape) - 1)
    name = draw.choice(ARITHMETIC[:5])
    method = draw.choice(["reduce", "reduce", "accumulate", "reduceat", "at"])
    if method == "at":
        return f"{name}.at", [a, draw.indices(shape[0], -shape[0]), draw.array(shape[1:], fractions)], {}
    if method != "reduce":
        return f"{name}.{method}", [a] + [draw.indices(shape[axis], 0)] * (method == "reduceat"), {"axis": axis}
    options = {"axis": draw.choice([axis, axis, None, (0, -1)]), "keepdims": draw.random() < 0.3}
    if draw.random() < 0.3:
        options.update(initial=7, where=draw.mask(shape))
    return f"{name}.reduce", [a], options


def product(draw, fractions):
    m, k, n = (draw.randint(0, 3) for _ in range(3))
    name, left, right = draw.choice(
        [
            ("matmul", [2, 1, m, k], [3, k, n]),
            ("matmul", [k], [2, k, n]),
            ("matmul", [m, k], [k]),
            ("matmul", [m, k], [n, n]),
            ("dot", [2, m, k + 1], [2, k + 1, n]),
            ("inner", [m, k + 1], [n, k + 1]),
            ("vecdot", [m, k + 1], [k + 1]),
            ("matvec", [2, m, k + 1], [k + 1]),
            ("vecmat", [2, k + 1], [k + 1, n]),
            ("kron", [m, k], [k, n]),
            ("cross", [m, 3], [3]),
        ]
    )
    return name, [draw.array(left, fractions), draw.array(right, fractions)], {}


def rearrangement(draw, fractions):
    shape = [n + 1 for n in draw.shape(1)][:2]
    a, b = (draw.array(shape, fractions) for _ in range(2))
    axis = draw.randrange(len(shape))
    along = {"axis": axis}
    return draw.choice(
        [
            ("take", [a, draw.indices(shape[axis], -shape[axis])], along),
            ("put", [a, draw.indices(a.size, 0) % a.size, b], {}),
            ("putmask", [a, draw.mask(shape), b], {}),
            ("compress", [draw.mask([shape[axis]]), a], along),
            ("extract", [draw.mask(shape), a], {}),
            ("where", [draw.mask(shape), a, b], {}),
            ("clip", [a, b, draw.array([], fractions)], {}),
            ("concatenate", [[a, b]], along),
            ("stack", [[a, b]], along),
            ("repeat", [a, 2], along),
            ("tile", [a, [2, 1]], {}),
            ("roll", [a, 1], along),
            ("flip", [a], along),
            ("delete", [a, 0], along),
            ("diff", [a], along),
            ("pad", [a, 1], {"mode": "reflect"}),
            ("mean", [draw.array(shape, True, 0)], along),
            ("arrayRepr", [draw.array(shape, False)], {}),
            ("arrayStr", [draw.array(shape, False)], {}),
        ]
    )


def draw_case(draw):
    name, args, options = draw.choice([elementwise, fold, fold, product, rearrangement, elementwise])(draw, draw.random() < 0.6)
    case = {"call": name, "args": encode(args), "options": {key: encode(value) for key, value in options.items()}}
    try:
        result = find(name)(*args, **options)
    except (ValueError, IndexError) as error:
        return {**case, "error": type(error).__name__}
    if name == "logicalNot":
        result = np.asarray(result, bool)  # NumPy's holds objects.
    if result is None:
        result = args[0]
    if not isinstance(result, (np.ndarray, str)):
        result = np.array(result, bool if isinstance(result, (bool, np.bool_)) else object)
    return {**case, "result": encode(result)}


def main(count, seed=0):
    draw = Draw(seed)
    print("[\n" + ",\n".join(json.dumps(draw_case(draw), separators=(",", ":")) for _ in range(count)) + "\n]")


main(*map(int, sys.argv[1:]))
