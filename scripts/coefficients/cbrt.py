"""Prints the numbers in native/kernels/math/cbrt_constants.h."""

import mpmath as mp

from minimax import minimax, show

# The bits of a float are nearly its logarithm. This offset centres the error of that reading.
OFFSET = mp.mpf(1) / 15


def from_logarithm(bits):
    return mp.ldexp(1 + bits - mp.floor(bits), int(mp.floor(bits)))


logarithms = mp.linspace(0, 3, 3001)
defects = [1 - from_logarithm(t) * from_logarithm(-t / 3 - OFFSET) ** 3 for t in logarithms]
low, high = min(defects) - 0.001, max(defects) + 0.001

for tag, bias, fraction_bits, degree in ("f32", 127, 23, 3), ("f64", 1023, 20, 6):
    seed = int(mp.ldexp(mp.mpf(4) / 3 * bias - OFFSET, fraction_bits))
    print(f"static const uint32_t CBRT_SEED_{tag} = {seed:#x};")
    coefficients, error = minimax(lambda e: mp.cbrt(1 - e) ** -2, low, high, degree, tag)
    show(f"CBRT_{tag}", coefficients, tag, error)
