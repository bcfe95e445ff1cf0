"""Prints .npy cases as JSON: `all`, `few` (test/fixtures/npy.json), or `folder PATH`."""
import io, json, pathlib, sys, tempfile, warnings
import numpy as np

sys.path.insert(0, str(pathlib.Path(__file__).parents[1]))
from cases import spelling_of

CODES = "b1 i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 c8 c16".split()
OTHER_CODES = "S5 U3 V7 M8 M8[ns] m8[15m]".split()
PADDED = {"names": ["f0", "f1"], "formats": ["i1", "<i4"], "offsets": [0, 4]}
RECORDS = [
    PADDED,
    [(("a title", "t"), ">M8[s]"), ("v", "f8", (3,)), ("inner", PADDED, (2, 1)), ("w", ("i2", 2), 3)],
    [("é", "u1"), ("__proto__", "U1"), ("it's \"\\\n\x7f\ud800", "S2")],
    [("温度", ">f4"), ("\U0001f600", "?")],
    [(f"field number {i}", "u1") for i in range(20)],
]
LAYOUTS = [  # shape, strides in items, offset in bytes beyond the least possible
    ((2, 3), (1, 2), 0), ((2, 3), (-6, 2), 1), ((), (), 0), ((0, 3), (3, 1), 0),
    ((2, 3), (3, 1), 0), ((5,), (1,), 1), ((5,), (-1,), 0), ((4, 3), (0, 1), 0),
    ((2, 3, 4), (4, 8, 1), 0), ((1, 4), (1, 1), 0), ((3, 4), (2, 6), 0), ((10**12, 0), (1, 1), 0),
]
rng = np.random.default_rng(1)


def facts(a):
    return {"dtype": spelling_of(a.dtype), "shape": a.shape, "fortran": a.flags.f_contiguous,
            "data": (a.view(f"V{a.itemsize}") if a.dtype.names else a).tobytes().hex()}


def written(a, version):
    # Only a real file gets the padding of strided records.
    with tempfile.TemporaryFile() as file:
        np.lib.format.write_array(file, a, version)
        file.seek(0)
        return file.read()


def loaded(content):
    with tempfile.TemporaryFile() as file:
        file.write(content)
        file.seek(0)
        return np.load(file, max_header_size=1 << 22)


def case(dtype, shape, steps, shift, versions=(None, (2, 0), (3, 0))):
    size = np.dtype(dtype).itemsize
    strides = [step * size for step in steps]
    spans = [0 if 0 in shape else stride * (n - 1) for stride, n in zip(strides, shape)]
    offset = shift - sum(min(span, 0) for span in spans)
    length = shift + size + sum(map(abs, spans))
    buffer = rng.integers(0, 2 if np.dtype(dtype) == bool else 256, length, np.uint8).tobytes()
    a = np.ndarray(shape, dtype, buffer, offset, strides)
    files = [written(a, version) for version in versions]
    return {"buffer": buffer.hex(), "offset": offset, "strides": strides,
            "files": [file.hex() for file in files], "loaded": facts(loaded(files[0]))}


def all_cases():
    codes = CODES + OTHER_CODES + ["g", "G"]
    cases = [case(mark + code, *layout) for code in codes for mark in "<>" for layout in LAYOUTS]
    cases += [case(spec, *layout, [None, (3, 0)]) for spec in RECORDS for layout in LAYOUTS]
    for length in range(65_400, 65_480):  # across the change to version 2.0
        cases.append(case([("n" * length, "u1")], *LAYOUTS[4], [None]))
    for large in ("V1048577", [("x", "u1"), ("y", "u2", (600_000,))], "S700001"):
        cases.append(case(large, (2, 2), (-2, 1), 0, [None]))  # items beyond a piece
    for ones in range(31):  # headers of every length modulo the alignment
        for n in (2, 10, 100):
            shape = (n,) + (1,) * ones + (3,)
            cases.append(case("u1", shape, (3,) * (ones + 1) + (1,), 0))
            cases.append(case("u1", shape, (1,) * (ones + 1) + (n,), 0))
    cases.append(case(">f8", (2, 3, 140_000), (1, 2, -6), 0, [None]))  # written in many pieces
    return cases


def few_cases():
    cases = [case("<>"[i % 2] + code, *LAYOUTS[i % len(LAYOUTS)], [None]) for i, code in enumerate(CODES)]
    others = [case(spec, *LAYOUTS[i % 3], [None]) for i, spec in enumerate(OTHER_CODES + RECORDS)]
    return cases + [case(">i2", *LAYOUTS[0])] + others


def outside(path):
    try:
        a = np.load(path)
    except ValueError:
        return {"path": str(path), "loaded": None}
    return {"path": str(path), "loaded": facts(a)}


warnings.simplefilter("ignore")
modes = {"all": all_cases, "few": few_cases,
         "folder": lambda: [outside(path) for path in sorted(pathlib.Path(sys.argv[2]).glob("*.npy"))]}
print(json.dumps(modes[sys.argv[1]]()))
