"""Prints random nditer cases with what NumPy does: generate.py COUNT SEED. replay.js mirrors `run`."""

import json
import random
import re
import sys
import warnings

import numpy as np
from draw import draw_case


def snake(name):
    return re.sub("[A-Z]", lambda letter: "_" + letter[0].lower(), name)


def build(specs):
    stores, arrays = [], []
    for spec in specs:
        if spec is None:
            arrays.append(None)
            continue
        dtype, skew = np.dtype(spec["dtype"]), spec["skew"]
        if "shares" not in spec:
            memory = np.zeros(spec["items"] * dtype.itemsize + skew, "u1")
            stores.append(np.ndarray(spec["items"], dtype, memory, skew))
            stores[-1][:] = np.arange(spec["items"]) % (3 if dtype.itemsize == 1 else 97)
        store = stores[spec.get("shares", -1)]
        arrays.append(np.ndarray(spec["shape"], store.dtype, store.base, skew + spec["offset"], spec["strides"]))
    return stores, arrays


def visit(it, options, visits):
    """Records each element read, and writes values that depend on the visiting order."""
    op_flags = options["op_flags"]
    # With buffers, NumPy's multi-index stays at the start of the buffer.
    indexed = it.has_multi_index and "buffered" not in options["flags"]
    mask = next((i for i, flags in enumerate(op_flags) if "arraymask" in flags), None)
    for step in it:
        views = step if it.nop > 1 else [step]
        for k in range(views[0].size):
            at = k if views[0].ndim else ()
            seen = [None if "writeonly" in f else float(x[at]) for x, f in zip(views, op_flags)]
            visits.append(seen + (list(it.multi_index) if indexed else []))
            visits[-1] += [it.index] if it.has_index else []
            for i, flags in enumerate(op_flags):
                if "readonly" in flags or i == mask or ("writemasked" in flags and not seen[mask]):
                    continue
                views[i][at] = ((seen[i] or 0) * 3 + len(visits)) % 89


def run(case, trace):
    stores, arrays = build(case["operands"])
    options = {snake(key): value for key, value in case["options"].items()}
    op_flags, nested = options["op_flags"], "levels" in case
    its = np.nested_iters(arrays, case["levels"], **options) if nested else [np.nditer(arrays, **options)]
    it = its[0]
    trace["dtypes"] = [dtype.str for dtype in its[-1].dtypes]
    trace["layouts"] = [[x.dtype.str, x.shape, [s if n > 1 and x.size else 0 for s, n in zip(x.strides, x.shape)]] for x in it.operands]
    for x, given in zip(it.operands, arrays):
        if given is None:
            x[...] = 0
    for name, value in case.get("actions", []):
        trace["action"] = name
        if name in ("iterrange", "multiIndex", "index", "iterindex"):
            setattr(it, snake(name), tuple(value) if isinstance(value, list) else value)
        else:
            getattr(it, snake(name))(*([] if value is None else [value]))
    trace["state"] = [it.itersize, it.iterrange, it.finished, None if it.finished or it.itersize == 1 else it.shape]
    visits = []
    for _ in it if nested else [None]:
        visit(its[-1], options, visits)
    trace["visits"] = visits
    outputs = [x for x, given in zip(it.operands, arrays) if given is None]
    for level in reversed(its):
        level.close()
    # Where a write-only operand is not assigned, NumPy may write back uninitialised memory.
    partial = any(name != "reset" for name, _ in case.get("actions", []))
    masked = any("writemasked" in flags for flags in op_flags)
    if not ((partial or masked) and any("writeonly" in flags for flags in op_flags)):
        trace["final"] = [x.astype("f8").tolist() for x in stores + outputs]


def main():
    rng, cases = random.Random(int(sys.argv[2])), []
    warnings.simplefilter("ignore")
    for _ in range(int(sys.argv[1])):
        case, trace = draw_case(rng), {}
        try:
            run(case, trace)
        except (ValueError, TypeError, IndexError, RuntimeError) as error:
            trace.update(error=type(error).__name__.replace("Runtime", "Value"), message=str(error)[:60])
        cases.append(dict(case, expected=trace))
    json.dump(cases, sys.stdout, separators=(",", ":"))


main()
