"""Writes the cases of one suite as JSON lines: generate.py SUITE SEED SCALE FILE"""

import importlib
import json
import os
import platform
import sys

# NumPy's wider kernels fuse complex products, so their last bit depends on the CPU.
if platform.machine() in ("x86_64", "AMD64"):
    os.environ["NPY_DISABLE_CPU_FEATURES"] = "X86_V3 X86_V4 AVX512_ICL AVX512_SPR"


def main(suite, seed, scale, path):
    draw = importlib.import_module("draw").Draw(f"{suite} {seed}", float(scale))
    with open(path, "w") as file:
        for case in importlib.import_module(f"suites.{suite}").cases(draw):
            print(json.dumps(case, separators=(",", ":"), allow_nan=False), file=file)


if __name__ == "__main__":
    main(*sys.argv[1:])
