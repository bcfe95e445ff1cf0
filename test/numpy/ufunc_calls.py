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


def modulus_tolerance(a, options):
    computed = options["dtype"] if options.get("dtype", a.dtype).kind == "f" else a.dtype
    stored = options["out"].dtype if "out" in options else computed
    # In a wider output, one unit of the computed type is many of the stored one.
    widening = (
        2 ** max(np.finfo(stored).nmant - np.finfo(computed).nmant, 0) if stored.kind in "fc" else 1
    )
    reason = "NumPy's max * sqrt(1 + ratio ** 2) is off by up to 2 ULPs, and hypot by up to 1"
    return {"reason": reason, "ulps": 3 * widening}


def ufunc_case(name, inputs, options=None, **settings):
    tolerance = None
    if name in ("maximum", "minimum"):
        tolerance = ANY_ZERO
    if name == "absolute" and np.iscomplexobj(inputs[0]):
        tolerance = modulus_tolerance(inputs[0], options or {})
    return case(name, inputs, options, tolerance=tolerance, **settings)
