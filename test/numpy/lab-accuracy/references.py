"""Draws points and works out their exact values with mpmath. live.js runs it.

It prints a line for each function and dtype, which errors.js reads. A batch is a domain's inputs
and, for each real number in the results, the nearest float, the ULP, and what the float lacks in
ULPs.
"""

import base64
import json
import math
import runpy
import sys
from pathlib import Path

import mpmath as mp
import numpy as np


def to_mpmath(value):
    if np.ndim(value):
        return [to_mpmath(item) for item in value]
    if value.dtype.kind == "c":
        return mp.mpc(to_mpmath(value.real), to_mpmath(value.imag))
    if value.dtype.kind != "f":
        return value.item()
    if value.itemsize <= 8:
        return mp.mpf(float(value))
    fraction, exponent = np.frexp(value)
    return mp.ldexp(int(np.ldexp(fraction, 113)), int(exponent) - 113)


def real_parts(value):
    if isinstance(value, (list, tuple)):
        return [part for item in value for part in real_parts(item)]
    return [value.real, value.imag] if isinstance(value, mp.mpc) else [mp.mpf(value)]


def reference(exact, size, info):
    """(nearest float, ULP, what the float lacks in ULPs)"""

    def last_place(value):
        return max(mp.frexp(value)[1] - 1 if value else info.minexp, info.minexp) - info.nmant

    if mp.isinf(exact) or last_place(exact) + info.nmant >= info.maxexp:
        return np.inf if exact > 0 else -np.inf, 1, 0
    place = last_place(exact)
    units = mp.nint(mp.ldexp(exact, -place))
    unit = min(last_place(max(abs(exact), size)), info.maxexp - 1)
    rest = mp.ldexp(exact - mp.ldexp(units, place), -unit)
    high = float(units)
    nearest = np.ldexp(np.longdouble(high) + float(units - high), place)
    return nearest, np.ldexp(np.longdouble(1), unit), float(rest)


def encode(array):
    data = np.ascontiguousarray(array).view(np.uint8).copy()
    if array.dtype.char in "gG" and np.finfo(array.dtype).nmant == 63:
        data.reshape(-1, 16)[:, 10:] = 0  # the padding of x87's format
    text = base64.b64encode(data.tobytes()).decode()
    return {"dtype": array.dtype.name, "shape": array.shape, "bytes": text}


def batch(function, dtype, arrays):
    kept, references, info = [], [], np.finfo(dtype)
    for i, values in enumerate(zip(*arrays)):
        if not all(np.isfinite(value).all() for value in values):
            continue
        point = [to_mpmath(value) for value in values]
        exact = function.exact(*point)
        if exact is None:
            continue
        size = abs(function.size(*point)) if function.size else 0
        kept.append(i)
        references.append([reference(part, size, info) for part in real_parts(exact)])
    if not kept:
        return None
    nearest, ulp, rest = np.moveaxis(np.array(references, np.longdouble), -1, 0)
    return {
        "inputs": [encode(array[kept]) for array in arrays],
        "nearest": encode(nearest.astype(dtype)),
        "ulp": encode(ulp.astype(dtype)),
        "rest": encode(rest.astype(np.float32)),
    }


def measure(function, dtype, settings):
    rng = np.random.default_rng([settings["seed"], *function.name.encode()])
    count = math.ceil(function.points * settings["scale"])
    drawn = (domain(rng, dtype, count) for domain in function.domains)
    with mp.workprec(function.bits):
        batches = [batch(function, dtype, d if isinstance(d, list) else [d]) for d in drawn]
    if not any(batches):
        sys.exit(f"{function.name} has no valid point in {dtype}")
    return {
        "name": function.name,
        "dtype": dtype,
        "bits": np.finfo(dtype).nmant + 1,
        "bound": function.bound[dtype] if isinstance(function.bound, dict) else function.bound,
        "ofTerms": function.size is not None,
        "batches": [*filter(None, batches)],
    }


def main(settings):
    for path in sorted((Path(__file__).parent / "families").glob("*.py")):
        for function in runpy.run_path(path)["FUNCTIONS"]:
            if settings["names"] and not {function.name, path.stem} & {*settings["names"]}:
                continue
            for dtype in function.dtypes:
                print(json.dumps(measure(function, dtype, settings)))


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        main(json.loads(sys.argv[1]))
