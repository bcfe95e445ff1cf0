"""Random texts and what NumPy's loadtxt makes of them, as JSON lines: cases.py COUNT

The fixture is `python3 test/numpy/loadtxt/cases.py 250 > test/fixtures/loadtxt.jsonl`.
"""
import base64
import io
import json
import random
import re
import sys
import warnings

import numpy as np

rng = random.Random(20)
DTYPES = "? i1 u1 >i2 u2 i4 u4 i8 u8 f2 f4 f8 f8 >f8 c8 >c16 U U3 >U4 S S2 M8 M8[D] >M8[s] m8[s] O".split()
RECORDS = [
    [["a", "i4"], ["b", "f8"]],
    [["name", "U4"], ["xy", "f4", [2]], ["when", "M8[D]"]],
    [["pairs", [["n", "u1"], ["z", "c16"]], [2]], ["__proto__", "S3"]],
]
# The same names are in test/support/loadtxt.js.
CONVERTERS = {"length": len, "one": lambda text: 1}


def as_dtype(spec):
    if isinstance(spec, str):
        return np.dtype(spec)
    return np.dtype([(name, as_dtype(kind), *map(tuple, shape)) for name, kind, *shape in spec])


def leaves(dtype):
    if dtype.subdtype:
        return leaves(dtype.base) * int(np.prod(dtype.shape))
    return [leaf for name in dtype.names for leaf in leaves(dtype[name])] if dtype.names else [dtype]


def real():
    if rng.random() < 0.1:
        return rng.choice(["nan", "inf", "-Infinity", "-0", ".5", "5.", "+1E3", "1e400", "5e-324"])
    return rng.choice(["%.18e", "%.3f", "%r", "%g"]) % (rng.gauss(0, 1) * 10 ** rng.randint(-6, 6))


def value(dtype):
    kind = dtype.kind
    if rng.random() < 0.01:
        return rng.choice(["x", "1.5.", "1_0", "1e", "--1", "1 x"])
    if kind in "iu":
        low, high = np.iinfo(dtype).min, np.iinfo(dtype).max
        edges = [low, high] * 8 + [low - 1, high + 1]
        return str(rng.choice(edges) if rng.random() < 0.3 else rng.randint(low, high))
    if kind in "bm":
        return rng.choice(["0", "1", "-7", "+20"])
    if kind == "f":
        return real()
    if kind == "c":
        return rng.choice(["{}", "{}j", "{}+{}j", "({}+{}j)"]).format(real(), real())
    if kind == "M":
        return rng.choice(["2024-02-29", "1969-12", "2001-09-09T01:46:40", "NaT"])
    letters = "abcé1" if kind == "S" else "abcé1€😀"
    return "".join(rng.choices(letters + " ,#\"\n" * (rng.random() < 0.2), k=rng.randint(0, 6)))


def table(kinds, options):
    delimiter, quote = options.get("delimiter"), options.get("quotechar")
    comments = options.get("comments", "#")
    comment = comments[-1] if isinstance(comments, list) else comments
    # After a quoted field, NumPy takes white space at the end of the line for one more column.
    may_pad = delimiter != " " and (delimiter or not quote)
    lines = ["title"] * options.get("skiprows", 0)
    for _ in range(rng.choice([0, 1, 1, 2, 3, 5])):
        fields = []
        for kind in kinds[: -1 if rng.random() < 0.02 else None]:
            text = value(kind)
            # Nor does it see an empty quoted field there.
            if quote and not delimiter:
                text = text or "q"
            if quote and (quote in text or not (may_pad or text.isalnum()) or rng.random() < 0.3):
                tail = "z" * (kind.kind in "SUO" and rng.random() < 0.2)
                text = quote + text.replace(quote, 2 * quote) + quote + tail
            elif kind.kind not in "mM" and may_pad and rng.random() < 0.15:
                text = rng.choice([" ", "\xa0"]) + text + " "
            fields.append(text)
        line = (delimiter or rng.choice([" ", " ", "\t", "   ", "\u2003"])).join(fields)
        lines.append(line + (comment + " note" if comment and rng.random() < 0.15 else ""))
        if rng.random() < 0.15:
            lines.append(rng.choice(["", comment or ""]))
    return ("\n".join(lines) + rng.choice(["", "\n"])).replace("\n", rng.choice(["\n", "\r\n", "\r"]))


def draw():
    options = {"dtype": rng.choice(DTYPES + RECORDS * 2)}
    dtype = as_dtype(options["dtype"])
    kinds = leaves(dtype) if dtype.names else [dtype] * rng.randint(1, 4)
    width = len(kinds)
    columns = range(width) if dtype.names else rng.choices(range(width), k=rng.randint(1, 3))
    for name, chance, choices in [
        ("delimiter", 0.6, [",", ",", ";", "\t", " ", "→"]),
        ("quotechar", 0.4, ['"', '"', "«"]),
        ("comments", 0.3, [None, "%", "§", "//", ["#", "//"]]),
        ("skiprows", 0.2, [1, 2]),
        ("maxRows", 0.2, [0, 1, 2, 9]),
        ("ndmin", 0.4, [1, 2]),
        ("unpack", 0.2, [True]),
        ("usecols", 0.3, [[column - width * (rng.random() < 0.3) for column in columns]]),
    ]:
        if rng.random() < chance:
            options[name] = rng.choice(choices)
    if len(options.get("comments") or "") > 1:
        options.pop("quotechar", None)
    # NumPy fails if it must find a length or a unit in no rows.
    if options.get("maxRows") == 0 and options["dtype"] in ("U", "S", "M8"):
        del options["maxRows"]
    used = options.get("usecols", range(-width, width))
    if dtype.kind in "iufcbUO" and len(set(used)) == len(used) and rng.random() < 0.25:
        name = rng.choice(list(CONVERTERS))
        options["converters"] = rng.choice([name, {rng.choice(used): name}])
    return table(kinds, options), options


def record(a):
    if a.dtype.kind == "O":
        return {"shape": a.shape, "objects": a.ravel().tolist()}
    data = base64.b64encode(a.tobytes()).decode()
    return {"shape": a.shape, "dtype": a.dtype.str, "bytes": data}


def answer(text, options):
    given = {"max_rows" if name == "maxRows" else name: value for name, value in options.items()}
    given["dtype"] = as_dtype(given["dtype"])
    if names := given.get("converters"):
        each = isinstance(names, dict)
        given["converters"] = {k: CONVERTERS[names[k]] for k in names} if each else CONVERTERS[names]
    try:
        result = np.loadtxt(io.StringIO(text, newline=None), **given)
    except ValueError:
        return None
    return [record(a) for a in result] if isinstance(result, list) else record(result)


warnings.simplefilter("ignore")
for _ in range(int(sys.argv[1])):
    text, options = draw()
    # NumPy takes a line of white space for a row; docs/text-files.md has the rule here.
    if "delimiter" in options and re.search(r"(^|[\r\n])[ \xa0]+($|[\r\n#%§/])", text):
        continue
    case = {"text": text, "options": options, "expected": answer(text, options)}
    print(json.dumps(case, separators=(",", ":")))
