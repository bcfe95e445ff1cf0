"""Writes test/fixtures/long-double.json: values from mpmath, precise enough for any long double."""

import json
import pathlib

import mpmath as mp

mp.mp.prec = 400
BITS = 160

# Arithmetic is correctly rounded. The rest comes from the C library, and gets a few ULP.
ROUNDED = {"add": mp.fadd, "multiply": mp.fmul, "divide": mp.fdiv, "fmod": mp.fmod, "sqrt": mp.sqrt}
RENAMED = {"exp2": lambda x: 2**x, "log2": lambda x: mp.log(x, 2)}
INSIDE_ONE = ["arcsin", "arccos", "arctanh"]
UNARY = """sqrt cbrt exp exp2 expm1 log log2 log10 log1p sin cos tan arctan sinh cosh tanh arcsinh""".split()
BINARY = "add multiply divide fmod power hypot arctan2".split()


def calls():
    yield from ((name, [x]) for name in UNARY for x in (1e-5, 0.7, 3.1, 41.3, 300.7))
    yield from ((name, [x]) for name in INSIDE_ONE for x in (1e-5, -0.3, 0.999))
    yield from (("arccosh", [x]) for x in (1.001, 41.3))
    yield from ((name, [1e22]) for name in ("sin", "cos", "tan"))
    yield from ((name, pair) for name in BINARY for pair in ([0.7, 1e-5], [41.3, 3.1], [1.001, 300.7]))


def point(name, inputs):
    function = ROUNDED.get(name) or RENAMED.get(name) or getattr(mp, name.replace("arc", "a"))
    fraction, exponent = mp.frexp(function(*map(mp.mpf, inputs)))
    return {
        "name": name,
        "inputs": inputs,
        "ulps": 0.5 if name in ROUNDED else 4,
        "significand": str(int(mp.ldexp(fraction, BITS))),
        "exponent": exponent - BITS,
    }


lines = ",\n".join(json.dumps(point(*call)) for call in calls())
(pathlib.Path(__file__).parent / "../fixtures/long-double.json").write_text(f"[\n{lines}\n]\n")
