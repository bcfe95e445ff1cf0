"""Every half through float32 and float64 and back, and every rounding boundary between halves."""

import numpy as np

from cases import case

CHUNK = 256
INFINITY_BITS = 0x7C00


def conversions(source, dtype, flags=True):
    """Contiguous operands take the vector loop, and reversed ones the scalar loop."""
    for view in (source, source[::-1]):
        yield case(".astype", [view, np.dtype(dtype)], flags=flags)


def around_midpoints(halves, wide):
    """The midpoint beyond each half, with its two neighbours. The last borders on overflow."""
    with np.errstate(over="ignore"):
        beyond = np.clip((halves.view("u2") + 1).view("f2").astype(wide), -65536, 65536)
    middle = (halves.astype(wide) + beyond) / 2
    return np.concatenate([np.nextafter(middle, 0), middle, np.nextafter(middle, 2 * middle)])


def cases(draw):
    for start in range(0, 1 << 16, CHUNK):
        halves = np.arange(start, start + CHUNK).astype("u2").view("f2")
        finite = start & 0x7FFF < INFINITY_BITS
        for wide in ("f4", "f8"):
            with np.errstate(invalid="ignore"):
                widened = halves.astype(wide)
                assert np.array_equal(widened.astype("f2"), halves, equal_nan=True)
            # Whether a signalling NaN raises invalid depends on the instruction that converts it.
            yield from conversions(halves, wide, flags=finite)
            yield from conversions(widened, "f2", flags=finite)
            if finite:
                yield from conversions(around_midpoints(halves, wide), "f2")
