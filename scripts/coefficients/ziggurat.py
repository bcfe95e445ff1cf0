"""Prints native/kernels/random/ziggurat_tables.h, to be formatted with clang-format.

Marsaglia and Tsang's ziggurat covers exp(-x^2 / 2), for x >= 0, with layers of equal area. Layer 0 is
the base with the tail; layers 1 to 255 are rectangles, from the peak downward.
"""

import mpmath as mp

mp.mp.dps = 50
LAYERS = 256


def density(x):
    return mp.exp(-x * x / 2)


def stack(tail):
    """The area of a layer, and the rectangles' widths, if the tail starts at `tail`."""
    area = tail * density(tail) + mp.sqrt(mp.pi / 2) * mp.erfc(tail / mp.sqrt(2))
    widths = [tail]
    while len(widths) < LAYERS - 1:
        widths.insert(0, mp.sqrt(-2 * mp.log(density(widths[0]) + area / widths[0])))
    return area, widths


def gap_at_peak(tail):
    area, widths = stack(tail)
    return 1 - density(widths[0]) - area / widths[0]


def literal(value, tag):
    with mp.workprec(24 if tag == "f32" else 53):
        digits, exponent = float(+value).hex().split("p")
    return f"{digits.rstrip('0')}p{exponent}{'f' if tag == 'f32' else ''}"


def show(ctype, name, items):
    print(f"static const {ctype} {name}[{LAYERS}] = {{{', '.join(items)}}};")


# From above, since with too short a tail the layers pass the peak.
tail = mp.findroot(gap_at_peak, (mp.mpf("3.6542"), mp.mpf("3.65416")))
area, rectangles = stack(tail)
widths = [area / density(tail), *rectangles]
# Up to here, a layer lies wholly under the curve.
inner = [tail, 0, *rectangles[:-1]]

print("""// Printed by scripts/coefficients/ziggurat.py. A point of a layer is an integer times the layer's
// STEP, and lies under the curve if that integer is below INNER. HEIGHT is the curve at the layer's
// outer edge, except that the first is the peak.
#ifndef ND_KERNELS_RANDOM_ZIGGURAT_TABLES_H
#define ND_KERNELS_RANDOM_ZIGGURAT_TABLES_H

#include <stdint.h>""")
for tag, real, integer, bits in ("f64", "double", "uint64_t", 52), ("f32", "float", "uint32_t", 23):
    print(f"\nstatic const {real} TAIL_{tag} = {literal(tail, tag)};")
    print(f"static const {real} INVERSE_TAIL_{tag} = {literal(1 / tail, tag)};")
    show(integer, f"INNER_{tag}", (hex(int(mp.nint(a / b * 2**bits))) for a, b in zip(inner, widths)))
    show(real, f"STEP_{tag}", (literal(width / 2**bits, tag) for width in widths))
    show(real, f"HEIGHT_{tag}", (literal(density(mp.mpf(x)), tag) for x in [0, *rectangles]))
print("\n#endif")
