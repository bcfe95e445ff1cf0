"""Random bytes, str and void arrays, and the spellings of numbers, for the text suites."""

import math

import numpy as np

ASCII = "ab ~'\"\\\n\0"
ALPHABETS = {"S": ASCII + "\x7f\x80\xff", "U": ASCII + "é\xad\u0100\u200b語\ud800\uffff😀\U000e0001"}
ALPHABETS["V"] = ALPHABETS["S"]


def text_dtype(draw, kinds="SU"):
    return np.dtype(f"{draw.choice(kinds)}{draw.choice([1, 2, 3, 4, 5, 7, 8, 9, 16, 17, 33])}")


def length_of(dtype):
    return dtype.itemsize // (4 if dtype.kind == "U" else 1)


def words(draw, dtype, ascii=False):
    """A few that fit the dtype and share a beginning, so that comparisons go deep."""
    alphabet = ASCII if ascii else ALPHABETS[dtype.kind]
    stem = "a" * draw.randint(0, length_of(dtype))
    found = ["", stem] + [stem + "".join(draw.choices(alphabet, k=draw.randint(1, 4))) for _ in range(4)]
    found = [word[: length_of(dtype)] for word in found]
    return found if dtype.kind == "U" else [word.encode("latin1") for word in found]


def laid_out(draw, values):
    """The same values in any layout and byte order."""
    blank = draw.array(values.dtype, values.shape, [b"?"] if values.dtype.kind in "SUV" else [0], writeable=True)
    blank[...] = values
    return blank


def texts(draw, dtype, shape, ascii=False, writeable=False):
    return draw.array(dtype, shape, words(draw, dtype, ascii), writeable)


def any_bits(draw, dtype, count):
    """Numbers of every magnitude."""
    return np.frombuffer(draw.randbytes(count * dtype.itemsize), dtype).copy()


def decimal_text(draw, reach):
    """From 1 to 40 digits, with a power of ten up to `reach`."""
    digits = "".join(draw.choices("0123456789", k=draw.choice([1, 3, 8, 15, 16, 17, 19, 20, 40])))
    point = draw.randint(0, len(digits))
    body = draw.choice([digits, f"{digits[:point]}.{digits[point:]}"])
    return draw.choice(["", "", "-", "+"]) + body + draw.choice(["", f"e{draw.randint(-reach, reach)}"])


def around_midpoint(value):
    """The exact decimal halfway to the next float, and one just to either side of it."""
    (a, b), (c, d) = value.as_integer_ratio(), np.nextafter(value, type(value)(math.inf)).as_integer_ratio()
    unit = 2 * max(b, d)
    places = unit.bit_length() - 1
    digits = (a * (unit // b) + c * (unit // d)) // 2 * 5**places
    return [f"{digits}e-{places}"] + [f"{digits * 10**30 + step}e-{places + 30}" for step in (-1, 1)]
