"""Records NumPy's public names for docs/numpy-functions.md: python3 scripts/docs/numpy-names.py"""

import json
import pathlib
import types

import numpy as np


def exported(module):
    return {name: getattr(module, name) for name in module.__all__ if not name.startswith("_")}


def members(cls):
    return {name: getattr(cls, name) for name in dir(cls) if not name.startswith("_")}


def kind(value):
    if isinstance(value, types.ModuleType):
        return "modules"
    if isinstance(value, type) and issubclass(value, np.generic):
        return "scalarTypes"
    return "names"


def record(namespace):
    groups = {}
    for name in sorted(namespace):
        groups.setdefault(kind(namespace[name]), []).append(name)
    return {group: " ".join(names) for group, names in groups.items()}


names = {
    "version": np.__version__,
    "numpy": record(exported(np)),
    "numpy.ndarray": record(members(np.ndarray)),
    "numpy.linalg": record(exported(np.linalg)),
    "numpy.random.Generator": record(members(np.random.Generator)),
    "numpy.ma": record(exported(np.ma)),
    "numpy.fft": record(exported(np.fft)),
}
pathlib.Path(__file__).with_name("numpy-names.json").write_text(json.dumps(names, indent=2) + "\n")
