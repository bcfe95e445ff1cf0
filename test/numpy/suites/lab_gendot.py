"""gendot against the whole array of products, folded from the left by `accumulate`."""

import numpy as np

from cases import case

PRODUCTS = {
    "multiply": np.multiply,
    "add": np.add,
    "minimum": np.minimum,
    "fmax": np.fmax,
    "copysign": np.copysign,
}
SUMS = {
    "add": np.add,
    "subtract": np.subtract,
    "maximum": np.maximum,
    "fmin": np.fmin,
    "copysign": np.copysign,
}
VECTOR_SUMS = {"lab.argmax": np.argmax, "lab.allSame": lambda p, axis: (p == p.take([0], axis)).all(axis)}
VALUES = [1, 2, 3, 5, 7, 11, 100]
FRACTIONS = [0.1, -0.3, 1.7, 2.5, -13.1, 1 / 3]


def fold(ufunc, products, axis):
    if products.shape[axis] == 0:
        return ufunc.reduce(products, axis, products.dtype)
    return ufunc.accumulate(products, axis, products.dtype).take(-1, axis)


def operands(draw, dtype, values):
    n = draw.choice([0, 1, 2, 3, 7, 31, 32, 33, 70, 1030])
    outer = draw.choice([(), (3,), (2, 3)] + [(40,)] * (n < 80) + [(1100,)] * (n < 4))
    x = draw.array(dtype, (*outer, n), values)
    return x, draw.array(dtype, (*draw.choice([outer, outer[1:], ()]), n), values)


def call(draw, product, total, x, y, expected):
    axis = -1
    if x.ndim == y.ndim and draw.random() < 0.5:
        x, y, axis = np.moveaxis(x, -1, 0).copy(), np.moveaxis(y, -1, 0).copy(), 0
    return case(
        "gendot",
        [product, total, x, y],
        {"axis": axis},
        numpy=lambda: expected(x, y, axis),
        strides=False,
        flags=False,
    )


def cases(draw):
    for _ in draw.repeat(400):
        dtype = np.dtype(draw.choice(["i1", "u2", "i4", "i8", "u8", "f2", "f4", "f8", "f8"]))
        is_float = dtype.kind == "f"
        p, s = (draw.choice([*table][: None if is_float else -1]) for table in (PRODUCTS, SUMS))
        x, y = operands(draw, dtype, FRACTIONS if is_float else VALUES)
        yield call(draw, p, s, x, y, lambda x, y, axis: fold(SUMS[s], PRODUCTS[p](x, y), axis))
        yield call(
            draw, "less", "logicalXor", x, y, lambda x, y, axis: fold(np.logical_xor, x < y, axis)
        )
        if x.shape[-1] > 0 and dtype != "f2":
            name = draw.choice([*VECTOR_SUMS])
            yield call(
                draw, p, name, x, y, lambda x, y, axis: VECTOR_SUMS[name](PRODUCTS[p](x, y), axis)
            )
