"""Measures errors against mpmath. live.js runs it, and describes the settings."""

import json
import math
import os
import runpy
import subprocess
import sys
from pathlib import Path

import mpmath as mp
import numpy as np

HERE = Path(__file__).parent
WIDER = {"float32": np.float64, "float64": np.longdouble}
POINTS_PER_DOMAIN = 40_000
CONFIRMED = 6  # of the worst points of a draw, and as many others
mp.mp.prec = 160


class Library:
    """A Node process that evaluates functions at one SIMD level."""

    def __init__(self, node, level):
        self.process = subprocess.Popen(
            [node, HERE / "evaluate.js", level],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ if level == "neon" else {**os.environ, "NDCORE_SIMD": level},
        )

    def evaluate(self, name, inputs):
        request = json.dumps([name, inputs[0].dtype.name, len(inputs), inputs[0].nbytes])
        self.process.stdin.write(request.encode().ljust(128) + np.array(inputs).tobytes())
        self.process.stdin.flush()
        reply = self.process.stdout.read(inputs[0].nbytes)
        if len(reply) != inputs[0].nbytes:
            sys.exit(f"the library did not evaluate {name}")
        return np.frombuffer(reply, inputs[0].dtype)


def screen(results, wide):
    """Errors in ULPs, estimated from NumPy's results in a wider type."""
    info = np.finfo(results.dtype)
    exponents = np.where(wide == 0, info.minexp, np.maximum(np.frexp(wide)[1] - 1, info.minexp))
    errors = np.abs(np.ldexp(results - wide, info.nmant - exponents)).astype(float)
    errors[np.isinf(results) & (results == wide.astype(results.dtype))] = 0
    return np.where(np.isnan(errors), np.inf, errors)


def reference(function, point, dtype):
    """The exact value as (nearest float, ULP, what the float lacks in ULPs)."""
    info = np.finfo(dtype)
    exact = function.exact(*map(mp.mpf, point))
    nearest = float(info.dtype.type(float(exact)))
    if math.isinf(nearest):
        return nearest, 1.0, 0.0
    exponent = max(mp.frexp(exact)[1] - 1, info.minexp) if exact else info.minexp
    ulp = math.ldexp(1, exponent - info.nmant)
    return nearest, ulp, float((exact - nearest) / ulp)


def error_of(result, nearest, ulp, rest):
    error = abs((0 if result == nearest else (result - nearest) / ulp) - rest)
    return math.inf if math.isnan(error) else error


def draws(function, dtype, settings):
    """Inputs for which the function is real, and its values there in a wider type."""
    rng = np.random.default_rng([settings["seed"], *function.name.encode()])
    rounds = math.ceil(settings["scale"])
    count = math.ceil(POINTS_PER_DOMAIN * settings["scale"] / rounds)
    for domain in function.domains * rounds:
        inputs = np.atleast_2d(domain(rng, dtype, count))
        wide = getattr(np, function.name)(*inputs.astype(WIDER[dtype]))
        valid = np.isfinite(inputs).all(axis=0) & ~np.isnan(wide)
        if valid.any():
            yield inputs[:, valid], wide[valid]


def measure(function, dtype, libraries, settings):
    worst = {level: (-1, None) for level in libraries}
    sample, count = {}, 0
    for inputs, wide in draws(function, dtype, settings):
        count += wide.size
        for level, library in libraries.items():
            results = library.evaluate(function.name, inputs)
            confirmed = min(CONFIRMED, wide.size)
            suspects = np.argpartition(screen(results, wide), -confirmed)[-confirmed:]
            for i in [*suspects, *range(confirmed)]:
                point = tuple(inputs[:, i].tolist())
                if point not in sample:
                    sample[point] = reference(function, point, dtype)
                error = error_of(float(results[i]), *sample[point])
                if error > worst[level][0]:
                    worst[level] = (error, point)
    spread = list(sample)[:: max(len(sample) // 24, 1)]
    recorded = dict.fromkeys([*(point for _, point in worst.values()), *spread])
    return {
        "name": function.name,
        "dtype": dtype,
        "bound": function.bound,
        "count": count,
        "worst": {level: [min(error, 1e300), point] for level, (error, point) in worst.items()},
        "sample": [
            [*point, *sample[point][:2], round(sample[point][2], 5)]
            for point in recorded
            if math.isfinite(sample[point][0])
        ],
    }


def main(settings):
    libraries = {level: Library(settings["node"], level) for level in settings["levels"]}
    for path in sorted((HERE / "families").glob("*.py")):
        for function in runpy.run_path(path)["FUNCTIONS"]:
            if settings["names"] and not {function.name, path.stem} & {*settings["names"]}:
                continue
            for dtype in WIDER:
                row = measure(function, dtype, libraries, settings)
                print(json.dumps(row))


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        main(json.loads(sys.argv[1]))
