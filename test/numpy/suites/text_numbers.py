"""Casts between text and the basic number types."""

import itertools

import numpy as np

from cases import case
from draw import DTYPES, special_values
from texts import any_bits, around_midpoint, decimal_text, laid_out, text_dtype

SPELLINGS = [
    *["", " ", "0", "-0", "+1", " 1 ", "\t1\r\n", "\x1c1", "1\x002", "- 1", "--1", "007", "1,5", "1 2", "True"],
    *["1_0", "1__0", "_1", "1_", "1_0.0_1e0_1", "1._0", "1_e1", "0x10", "0b1", "1f", "1L", "٣", "１２.５", "\u20031\xa0", "²"],
    *["1.0", ".5", "5.", ".", "-.", "1e3", "1E-2", "1e", "1e+", "e1", "1.2.3", "0e99999999999999999999"],
    *["inf", "-Infinity", "+INF", "infinit", "nAn", "-nan", "nan(1)", "nano"],
    *["j", "-j", "2J", "1+j", "1-2.5j", "(1+2j)", "( 1+2j )", " (3) ", "1 + 2j", "1+2", "1j+2", "1+-2j", "()", "(1", "1)"],
    *["infj", "nan+nanj", "1e2+1e-2j", "1_0+1_0j", "jj", "1e+j"],
    *[str(sign * 2**bits + step) for bits in (7, 8, 15, 16, 31, 32, 63, 64) for sign in (1, -1) for step in (-1, 0)],
    *["9" * 30, "0" * 3000 + "1", "1" * 20],
]


def to_text(draw):
    for dtype, _ in itertools.product(DTYPES, draw.repeat(25)):
        target = draw.maybe_swapped(draw.choice([text_dtype(draw, "SUV"), np.dtype(draw.choice("SUV"))]))
        yield case(".astype", [draw.array(dtype, draw.shape()), target])
    for dtype in map(np.dtype, ["f2", "f4", "f8"]):
        info = np.finfo(dtype)
        twos = np.ldexp(dtype.type(1), np.arange(info.minexp - info.nmant, info.maxexp))
        tens = np.array([f"1e{n}" for n in range(-323, 309)]).astype("f8")
        tens = tens[(tens >= float(info.smallest_subnormal)) & (tens <= float(info.max))].astype(dtype)
        for values in (twos, tens, special_values(dtype)[[0, 4, 5, 6]]):
            with np.errstate(all="ignore"):
                near = np.concatenate([np.nextafter(values, 0), values, np.nextafter(values, np.inf)])
            yield from (case(".astype", [near[at : at + 100].copy(), "S"]) for at in range(0, near.size, 100))
    yield case(".astype", [np.arange(65536, dtype="u2").view("f2"), "S"], flags=False)
    for code, _ in itertools.product(["f4", "f8", "c8", "c16"], draw.repeat(5)):
        yield case(".astype", [any_bits(draw, np.dtype(code), 5000), "S"], flags=False)
    for code, _ in itertools.product(["f4", "f8"], draw.repeat(5)):
        short = np.array([decimal_text(draw, 12)[:9].rstrip("e-") for _ in range(2500)])
        yield case(".astype", [short.astype("f8").clip(-1e38, 1e38).astype(code), "S"])


def from_text(draw):
    for dtype, spelling in itertools.product(DTYPES, SPELLINGS):
        kind = draw.choice("SU") if spelling.isascii() else "U"
        yield case(".astype", [np.array([spelling], kind), dtype])
    for dtype, _ in itertools.product(DTYPES, draw.repeat(15)):
        source = laid_out(draw, draw.dense(dtype, draw.shape(), "ordinary").astype(draw.choice("SU")))
        yield case(".astype", [source, draw.maybe_swapped(dtype)])
        yield case(".astype", [np.array([b"12", b"-3", draw.choice([b"45", b"6\0"])], "V2"), draw.maybe_swapped(dtype)])
    for code, spelling in itertools.product(["f2", "f4", "f8", "c8"], ["1e5", "-1e39", "1e-7", "1e-46", "1e-40"]):
        yield case(".astype", [np.array([spelling]), code])
    yield case(".astype", [np.array(["1e400", "-1e400", "1e-5000", "1e99999999999999999999"]), "f8"])
    for _ in draw.repeat(40):
        decimals = [decimal_text(draw, draw.choice([25, 340])) for _ in range(150)]
        yield case(".astype", [np.array(decimals, "S"), "f8"], flags=False)
        values = np.abs(np.concatenate([any_bits(draw, np.dtype("f8"), 2), draw.numpy.random(2) * 2.0**55]))
        values = [*values[values < 1e308], np.float64(draw.randint(0, 3) * 5e-324)]
        yield case(".astype", [np.array([t for x in values for t in around_midpoint(x)], "S"), "f8"], flags=False)
    # NumPy rounds to float64 first, so the neighbours themselves are the reference here.
    for code, _ in itertools.product(["f2", "f4"], draw.repeat(60)):
        low = np.abs(any_bits(draw, np.dtype(code), 1))[0]
        if not low < np.finfo(code).max:
            continue
        high = np.nextafter(low, low.dtype.type(np.inf))
        expected = np.array([high if low.view(f"u{low.itemsize}") % 2 else low, low, high])
        yield case(".astype", [np.array(around_midpoint(low), "S"), code], numpy=expected.copy, flags=False)


def cases(draw):
    yield from to_text(draw)
    yield from from_text(draw)
