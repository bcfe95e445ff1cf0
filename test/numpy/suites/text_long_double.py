"""Casts between text and long double."""

import sys

import numpy as np

from cases import case
from texts import around_midpoint, decimal_text

SPELLINGS = ["0x1.8p3", "-0X.Ap-2", "0x1p-16445", "0x", "0x1p", "0x" + "f" * 40, "nan(1)", " 1", "", "1e", "-inf", "1j", "1e5000"]


def parsed(texts, **settings):
    """NumPy leaves anything in the padding, and ndcore zeros."""
    source, target = np.array(texts, "S"), np.zeros(len(texts), "g")

    def fill():
        target[...] = source
        if np.finfo("g").nmant == 63:
            target.view("u1").reshape(-1, 16)[:, 10:] = 0

    return case("copyto", [target, source], {"casting": "unsafe"}, numpy=fill, writes=[target], **settings)


def cases(draw):
    sys.set_int_max_str_digits(0)
    info, one = np.finfo("g"), np.longdouble(1)
    yield from (parsed([spelling]) for spelling in SPELLINGS)
    edges = np.array(["1e-4", "1e16", "0", "0.1", "1e4932"]).astype("g")
    edges = np.concatenate([edges, [info.tiny, info.smallest_subnormal]])
    with np.errstate(all="ignore"):
        edges = np.concatenate([np.nextafter(edges, -one), edges, np.nextafter(edges, info.max), [info.max, np.inf, np.nan]])
    yield case(".astype", [edges, "U"])
    for _ in draw.repeat(60):
        decimals = [decimal_text(draw, draw.choice([25, 4880])) for _ in range(40)]
        yield parsed(decimals)
        values = np.array(decimals).astype("g")
        twos = np.ldexp(one, [draw.randint(info.minexp - info.nmant, info.maxexp - 1) for _ in range(10)])
        numbers = np.concatenate([values, twos, values[:10] / 3])
        yield case(".astype", [numbers.view(draw.choice("gG")), draw.choice("SU")])
        low = draw.choice([abs(values[0]), twos[0], info.smallest_subnormal * draw.randint(0, 3)])
        with np.errstate(all="ignore"):
            yield parsed(around_midpoint(low), flags=False)
