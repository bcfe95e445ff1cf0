"""Runs NumPy's half of the benchmark: one JSON request per line in, one JSON reply per line out."""

import json
import os
import sys
import timeit

import numpy as np


class Case:
    def prepare(self, inputs, expression, folder, paths, before):
        """Makes the inputs and the expected result, and saves them for the other side."""
        rng = np.random.default_rng(0)
        scope = {"np": np, "rng": rng, "random": lambda *shape: rng.random(shape), **paths}
        for name, source in inputs.items():
            scope[name] = eval(source, scope)
            np.save(os.path.join(folder, name), scope[name])
        exec(before, scope)
        expected = eval(expression, scope)
        if expected is not None:
            np.save(os.path.join(folder, "expected"), expected)
        # Local names, so that NumPy is not charged for dictionary look-ups.
        names = ["np", *inputs, *paths]
        setup = "; ".join(f"{name} = scope[{name!r}]" for name in names)
        self.timer = timeit.Timer(expression, setup, globals={"scope": scope})

    def time(self, calls):
        return self.timer.timeit(calls) / calls

    def agrees(self, folder, tolerance, any_dtype=False):
        expected, actual = (np.load(os.path.join(folder, f"{n}.npy")) for n in ("expected", "actual"))
        if expected.shape != actual.shape or not (any_dtype or expected.dtype == actual.dtype):
            return False
        if not tolerance:
            return bool(np.array_equal(expected, actual))
        return bool(np.allclose(actual, expected, rtol=tolerance, atol=0))

    def version(self):
        return np.__version__

    def simd(self):
        """The highest level that NumPy dispatches to."""
        levels = np.show_config("dicts")["SIMD Extensions"]
        return (levels.get("baseline", ["none"]) + levels.get("found", []))[-1]


case = Case()
for line in sys.stdin:
    method, arguments = json.loads(line)
    print(json.dumps(getattr(case, method)(*arguments)), flush=True)
