"""What the element-wise suites share."""

import numpy as np

from cases import case

UNARY = ["negative", "absolute", "sqrt"]
BINARY = [
    *["add", "subtract", "multiply", "divide", "maximum", "minimum"],
    *["equal", "notEqual", "less", "lessEqual", "greater", "greaterEqual"],
]
UFUNCS = UNARY + BINARY

ANY_ZERO = {"reason": "which of 0 and -0 is the extreme is unspecified", "anyZero": True}


def arity(name):
    return 1 if name in UNARY else 2


def ufunc_case(name, inputs, options=None, **settings):
    tolerance = None
    if name in ("maximum", "minimum"):
        tolerance = ANY_ZERO
    return case(name, inputs, options, tolerance=tolerance, **settings)
