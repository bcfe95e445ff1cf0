"""Prints .npy cases as JSON: `all`, `few` (test/fixtures/npy.json), or `folder PATH`."""
import io, json, pathlib, sys, warnings
import numpy as np

CODES = "b1 i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 c8 c16".split()
LAYOUTS = [  # shape, strides in items, offset in bytes beyond the least possible
    ((2, 3), (1, 2), 0), ((2, 3), (-6, 2), 1), ((), (), 0), ((0, 3), (3, 1), 0),
    ((2, 3), (3, 1), 0), ((5,), (1,), 1), ((5,), (-1,), 0), ((4, 3), (0, 1), 0),
    ((2, 3, 4), (4, 8, 1), 0), ((1, 4), (1, 1), 0), ((3, 4), (2, 6), 0), ((10**12, 0), (1, 1), 0),
]
rng = np.random.default_rng(1)


def facts(a):
    return {"dtype": a.dtype.str, "shape": a.shape, "fortran": a.flags.f_contiguous,
            "data": a.tobytes().hex()}


def written(a, version):
    file = io.BytesIO()
    np.lib.format.write_array(file, a, version)
    return file.getvalue()


def case(dtype, shape, steps, shift, versions=(None, (2, 0), (3, 0))):
    size = np.dtype(dtype).itemsize
    strides = [step * size for step in steps]
    spans = [0 if 0 in shape else stride * (n - 1) for stride, n in zip(strides, shape)]
    offset = shift - sum(min(span, 0) for span in spans)
    length = shift + size + sum(map(abs, spans))
    buffer = rng.integers(0, 2 if "b" in dtype else 256, length, np.uint8).tobytes()
    a = np.ndarray(shape, dtype, buffer, offset, strides)
    files = [written(a, version) for version in versions]
    return {"buffer": buffer.hex(), "offset": offset, "strides": strides,
            "files": [file.hex() for file in files], "loaded": facts(np.load(io.BytesIO(files[0])))}


def all_cases():
    cases = [case(mark + code, *layout) for code in CODES for mark in "<>" for layout in LAYOUTS]
    for ones in range(31):  # headers of every length modulo the alignment
        for n in (2, 10, 100):
            shape = (n,) + (1,) * ones + (3,)
            cases.append(case("u1", shape, (3,) * (ones + 1) + (1,), 0))
            cases.append(case("u1", shape, (1,) * (ones + 1) + (n,), 0))
    cases.append(case(">f8", (2, 3, 140_000), (1, 2, -6), 0, [None]))  # written in many pieces
    return cases


def few_cases():
    cases = [case("<>"[i % 2] + code, *LAYOUTS[i % len(LAYOUTS)], [None]) for i, code in enumerate(CODES)]
    return cases + [case(">i2", *LAYOUTS[0])]


def outside(path):
    try:
        a = np.load(path)
    except ValueError:
        return {"path": str(path), "loaded": None}
    return {"path": str(path), "loaded": facts(a) if a.dtype.str[1:] in CODES else None}


warnings.simplefilter("ignore")
modes = {"all": all_cases, "few": few_cases,
         "folder": lambda: [outside(path) for path in sorted(pathlib.Path(sys.argv[2]).glob("*.npy"))]}
print(json.dumps(modes[sys.argv[1]]()))
