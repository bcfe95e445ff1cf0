"""Runs long enough to be gathered, aligned and transposed in vectors, from every starting place."""

import itertools

import numpy as np

from cases import case
from draw import DTYPES
from ufunc_calls import arity, ufunc_case

STEPS = [1, 1, 1, -1, 2, 3, 4, 5, -3]
# Not negative: into a strided `out`, NumPy 2.4 misreads an input of 4-byte items 4 apart.
NAMES = ["absolute", "sqrt", "add", "multiply", "less", "equal"]
EXACT = {
    **dict.fromkeys(["floor", "square", "frexp", "modf"], 1),
    **dict.fromkeys("logicalAnd logicalOr logicalXor leftShift rightShift remainder".split(), 2),
}


def length(draw, dtype):
    return draw.choice([draw.randint(64, 130), draw.randint(1100, 4400) // dtype.itemsize + 64])


def run(draw, dtype, n, style):
    step, start = draw.choice(STEPS), draw.randrange(64 // dtype.itemsize)
    return draw.flat(dtype, start + n * abs(step) + 1, style)[start:-1][::step]


def ufuncs(draw):
    for name, dtype, _ in itertools.product([*NAMES, *EXACT], DTYPES, draw.repeat(6)):
        n, style = length(draw, dtype), draw.choice(["ordinary", [0, 1, 2, 7, 9, 17, 33, 100]])
        if dtype.kind == "c" and name in ("multiply", "square"):
            style = [0, 1, -2, 7]  # exact, since NumPy fuses the products where it can
        inputs = [run(draw, dtype, n, style) for _ in range(EXACT.get(name) or arity(name))]
        outs = [inputs[0], run(draw, dtype, n, "small")]
        if len(inputs) == 2 and draw.chance(0.2):
            inputs[draw.randrange(2)] = draw.dense(dtype, (), style)
        options = {} if name in ("frexp", "modf") else draw.some(0.5, out=draw.choice(outs))
        yield ufunc_case(name, inputs, options)


def casts(draw):
    for source, target, _ in itertools.product(DTYPES, DTYPES, draw.repeat(2)):
        n = length(draw, source)
        values, to = run(draw, source, n, "small"), run(draw, target, n, "small")
        if source.kind in "fc" and source != np.float16 and target.itemsize == 8:
            values[draw.randrange(n)] = 2.0 ** draw.choice([31, 40])
        yield case("copyto", [to, values], {"casting": "unsafe"}, writes=[to])

        rows, cols = draw.randint(16, 40), draw.choice([draw.randint(16, 70), 300])
        matrix = draw.dense(source, (cols, rows), "small").T
        to = draw.dense(target, (rows, cols), "small")
        values = draw.choice([matrix, matrix, matrix[0]])
        yield case("copyto", [to, values], {"casting": "unsafe"}, writes=[to])


def cases(draw):
    yield from ufuncs(draw)
    yield from casts(draw)
