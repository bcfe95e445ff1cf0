"""What NumPy's savetxt and tofile write, as JSON: `all`, or `few` (test/fixtures/savetxt.json)."""
import base64
import io
import json
import os
import sys
import tempfile
import warnings

import numpy as np

warnings.simplefilter("ignore")
FULL = sys.argv[1] == "all"
rng = np.random.default_rng(7)
arrays, cases = [], []
scratch = tempfile.TemporaryDirectory()
FILE = os.path.join(scratch.name, "a.txt")


def add(a, *calls):
    if a.dtype == object:
        arrays.append({"objects": [{"int": str(x)} if type(x) is int else x for x in a]})
    else:
        npy = io.BytesIO()
        np.save(npy, a)
        arrays.append({"npy": base64.b64encode(npy.getvalue()).decode()})
    for options in calls:
        # NumPy's tofile crashes on text beyond ASCII.
        if "sep" in options and not str(a.tolist()).isascii():
            continue
        case = {"array": len(arrays) - 1, "options": options}
        try:
            if "sep" in options:
                a.tofile(FILE, **options)
            else:
                np.savetxt(FILE, a, **options)
            with open(FILE, "rb") as file:
                case["bytes"] = file.read().decode("latin1")
        except (TypeError, ValueError, OverflowError, AttributeError):
            case["bytes"] = None
        cases.append(case)


def formats(*list):
    return [{"fmt": fmt} for fmt in list]


def random_format(letters):
    flags = "".join(flag for flag in "-+ #0" if rng.random() < 0.25)
    width = rng.choice(["", "", str(rng.integers(1, 30))])
    precision = rng.choice(["", ".", f".{rng.integers(8)}", f".{rng.integers(24)}"])
    return f"%{flags}{width}{precision}{rng.choice(list(letters))}"


def random_formats(letters, count):
    return formats(*(random_format(letters) for _ in range(count if FULL else count // 20)))


def floats():
    edges = [0, -0.0, 0.5, 1.5, 2.5, 0.125, -0.375, 0.05, 9.5, 99.5, 999999.5, 0.00009999995, 1e-5]
    edges += [1e15, 1e16, 1e22, 1e23, 2.0**63, 2.0**64, 5e-324, 2.2250738585072014e-308]
    add(np.array(edges), *random_formats("eEfFgGdsr", 500), *formats("%.18e", "%.0f", "%.17g"))
    add(np.array([np.nan, -np.nan, np.inf, -np.inf]), *random_formats("eEfFgGsd", 100))
    add(np.array([5e-324, np.finfo(float).max]), *formats("%.1080f", "%.800e", "%d", "%.900g"))
    if not FULL:
        return
    bits = rng.integers(0, 2**64, 1500, dtype="u8").view("f8")
    tens = np.array([float(f"1e{k}") for k in range(-323, 309)])
    samples = [bits[np.isfinite(bits)], tens, np.nextafter(tens, 0), np.nextafter(tens, np.inf)]
    samples += [rng.normal(size=1500) * 10.0 ** rng.integers(-8, 20, 1500)]
    samples += [rng.integers(0, 10**5, 1500) / 2.0 ** rng.integers(0, 12, 1500)]
    samples += [rng.integers(0, 10**5, 1500) / 1000]
    precise = [f"%.{p}{c}" for p in (0, 1, 2, 3, 6, 15, 16, 17, 18, 19, 20) for c in "efg"]
    for sample in samples:
        add(sample.reshape(1, -1), *formats("%s", "%d", *precise))


def every_dtype():
    calls = formats("%s", "%r", "%.3e", "%d", "%x", "%c")
    calls += [{"sep": ", ", "format": format} for format in ("", "%r", "<%5d>")]
    if FULL:
        calls += formats("%a", "%12.4s", "%-30r|", "%.20f", "%#o")
        calls += [{"sep": "\n", "format": format} for format in ("%.2f", "%x", "%9s", "%a")]
    samples = [np.array([True, False]), np.array([b"a'\xe9", b""]), np.array([b"a\0\xff"], "V3")]
    samples += [np.array(["é", "a"]), np.array(["a\n😀'", ""], ">U5"), np.array(["b", "a'"])]
    for code in ["i1", "u1", ">i2", "u2", "i4", ">u4", "i8", "u8"] if FULL else [">i2", "u8"]:
        limits = np.iinfo(code)
        samples += [np.array([limits.min, 0, limits.max], code), np.array([65, 126], code)]
    for code in ["f2", "f4", ">f4", ">f8"] + ["g"] * FULL:
        samples += [np.array([0.1, -1e-4, 60000, 3], code)]
    if FULL:
        # Under a numeric format, NumPy's tofile drops the imaginary parts of these; we refuse.
        add(np.array([0.1 - 2j, 1j], "G"), *formats("%s", "%r", "%e"), {"sep": ","})
    for code in ["c8", ">c16"]:
        samples += [np.array([0.1 - 2j, 1j, -3], code)]
    for unit in "Y M W D h m s ms us ns as 10s".split() if FULL else ["D", "ms", "ns"]:
        for kind in "Mm":
            counts = [0, 1, -1, 60, 86_400_001, 10**10]
            samples += [np.array(counts, f"{kind}8[{unit}]"), np.array(["NaT"], f"{kind}8[{unit}]")]
    samples += [np.array([(1, 0.1, "é", b"b", True, 1j)], "i4,>f4,U2,S1,?,c8")]
    samples += [np.array([(0.1, "a", b"b", True, 0.1j, 3)], "f4,U2,S1,?,c8,M8[D]")]
    samples += [np.array([(1, 2.5), (3, -4)], "u1,f8"), np.array([(1, [2, 3])], "i4,2i4")]
    samples += [np.array([(1, (2, 0.5))], [("a", "i2"), ("b", "i1,f4")])]
    samples += [np.array([None, "é'", 1.5], object), np.array([-(10**30), True, 7], object)]
    samples += [np.array([2.75, -0.5], object), np.array([None, "a"], object)]
    for sample in samples:
        add(sample, *calls)
    add(np.array([0, 7, -255, 2**63 - 1, -(2**63)]), *random_formats("diuoxXegs", 300))
    add(np.array([0, -(10**25), 255], object), *random_formats("doxXf", 100))
    add(np.array(["", "añb😀cd"]), *random_formats("sr", 60))
    if FULL:
        add(np.array([np.finfo("g").max, np.finfo("g").tiny]), *formats("%s", "%e"))
        add(np.array([np.longdouble("1e4000"), np.longdouble(2**63) + 1]), *formats("%d"))


def layouts():
    table = np.array([[1, -2.5, 3], [4, 5, -6]])
    calls = [{}, {"delimiter": ", ", "newline": "\r\n", "fmt": "%g"}, {"delimiter": "", "newline": ""}]
    calls += formats(["%d", "%.1f%%", "%5s"], "a%db%ec%sd", "%ld", "%d %d", ["%d"], "x", "%y", "%")
    calls += [{"fmt": "%d", "header": "a\nb\r\n", "footer": "end", "comments": c} for c in ("% ", "")]
    calls += [{"fmt": "%d", "delimiter": d} for d in ("%%", "%", "→")]
    for a in (table, np.asfortranarray(table)) if FULL else (table,):
        add(a, *calls, {"sep": " "})
    for shape in [(0,), (0, 3), (2, 0), (), (1, 2, 2)]:
        add(np.ones(shape), {}, {"header": "h", "footer": "f"}, {"sep": ","})
    pairs = np.array([[1 - 2j, complex(np.nan, -np.inf)], [-0.0, 3j]])
    add(pairs, {}, *formats("%+.1f", "%g%+gj %g+%gj", ["%g+%gi", "%s,%s"], ["%g", "%g"], "%g %g"))
    add(pairs, {"fmt": "%g", "delimiter": "+-", "newline": "+-+"})
    add(np.zeros((2, 2), "i4,f4"), *formats("%s", "%r", "%d"))
    encodings = "utf-8 utf-8-sig latin1 ascii cp1252 utf-16 utf-16-be utf-32 iso-8859-15 koi8-r"
    for text in ("aé", "€", "я😀"):
        add(np.array([text]), *({"fmt": "%s", "header": "h", "encoding": e} for e in encodings.split()))


floats()
every_dtype()
layouts()
json.dump({"arrays": arrays, "cases": cases}, sys.stdout, separators=(",", ":"))
