"""Runs NumPy's half of the sweep: one JSON request per line in, one JSON reply per line out."""

import json
import math
import os
import sys
import time
import timeit
import warnings

import numpy as np

# The range of each kind of data, for floats and for integers.
RANGES = {
    "plain": ((0.05, 0.95), (1, 100)),
    "wide": ((-1e4, 1e4), None),  # and every integer
    "aboveOne": ((1.05, 9), (1, 100)),
    "nearOne": ((0.9999, 1.0001), (1, 4)),
    "small": ((0.05, 3), (0, 7)),
    "exponents": (None, (-8, 8)),
}


def draw(kind, place, dtype, count):
    if kind in ("zeros", "ones"):
        return np.full(count, kind == "ones", dtype)
    if kind == "wide" and np.dtype(dtype).kind in "iu":
        limits = np.iinfo(dtype)
        return np.random.default_rng(place).integers(limits.min, limits.max, count, dtype)
    if kind == "ascending":
        return np.sort(draw("plain", place, dtype, count))
    rng = np.random.default_rng(place)
    floats, integers = RANGES[kind]
    dtype = np.dtype(dtype if floats else "int32")
    if dtype.kind == "b":
        return rng.integers(0, 2, count, dtype)
    if dtype.kind in "iu":
        return rng.integers(*integers, count, dtype)
    if dtype.kind == "f":
        return rng.uniform(*floats, count).astype(dtype)
    if kind == "nearOne":
        return np.exp(1j * rng.uniform(0, 6, count)).astype(dtype)
    return rng.uniform(*floats, 2 * count).view(complex).astype(dtype)


def best_time(run, seconds):
    """The same steps as bestTime in measure.js."""
    calls, elapsed = 1, run(1)
    while elapsed < seconds / 2:
        calls = math.ceil(calls * min(8, seconds / max(elapsed, 1e-9)))
        elapsed = run(calls)
    rounds = 1 if elapsed > 20 * seconds else 2
    return min(elapsed, *(run(calls) for _ in range(rounds))) / calls


class Side:
    def start(self, folder, clock):
        self.folder = folder
        self.clock = time.process_time if clock == "cpu" else time.perf_counter
        self.scope, self.timers, self.data = {}, {}, {}
        return np.__version__

    def forget(self):
        self.data.clear()

    def operand(self, dtype, kind, place, shape, strides):
        """A view of shared data, and the file from which the other side reads that data."""
        count = 1 + sum((n - 1) * stride for n, stride in zip(shape, strides))
        held = self.data.get((kind, place))
        if held is None or held[0].size < count:
            file = os.path.join(self.folder, f"{kind}-{place}-{count}.npy")
            held = self.data[kind, place] = draw(kind, place, dtype, count), file
            np.save(file, held[0])
        items, file = held
        return np.ndarray(shape, items.dtype, items, 0, [s * items.itemsize for s in strides]), file

    def timer(self, source):
        if source not in self.timers:
            # Local names, so that NumPy is not charged for dictionary look-ups.
            setup = "np, out, x, y = operands"
            self.timers[source] = timeit.Timer(source, setup, self.clock, self.scope)
        return self.timers[source]

    def measure(self, dtype, operands, allocating, timed, seconds):
        """None if NumPy has no such call."""
        arrays, files = zip(*(self.operand(dtype, **operand) for operand in operands))
        x, y = arrays[0], arrays[-1]
        try:
            result = eval(allocating, {"np": np, "x": x, "y": y})
        except (TypeError, ValueError, IndexError):  # the last from some float16 histograms
            return None
        results = [np.asarray(r) for r in (result if isinstance(result, tuple) else [result])]
        # In C order, so that a transposed operand is transposed against `out` too.
        outs = tuple(r.reshape(-1, order="A").reshape(r.shape) for r in results)
        self.scope["operands"] = np, outs if len(outs) > 1 else outs[0], x, y
        return {
            "seconds": best_time(self.timer(timed).timeit, seconds),
            "files": files,
            "results": [{"shape": r.shape, "dtype": r.dtype.name} for r in results],
        }

    def measure_all(self, requests):
        return [self.measure(*request) for request in requests]


warnings.simplefilter("ignore")
np.seterr(all="ignore")
side = Side()
for line in sys.stdin:
    method, arguments = json.loads(line)
    print(json.dumps(getattr(side, method)(*arguments)), flush=True)
