"""Prints the numbers in native/kernels/math/trigonometric_constants.h and large_angle.c."""

import mpmath as mp

from minimax import minimax, show, split

# The quadrant comes from a rounded product, so a reduced angle can pass pi / 4 a little.
REDUCED = {"f32": 0.795, "f64": 0.786}
DEGREES = {
    "f32": {"SINE": 2, "COSINE": 2, "TANGENT": 6, "ARCSINE": 4, "ARCTANGENT": 4},
    "f64": {"SINE": 5, "COSINE": 5, "TANGENT": 13, "ARCSINE": 11, "ARCTANGENT": 11},
}


def fit(name, function, head, power, end, tag):
    """p with function(x) = head(x) + x^power p(x^2) up to `end`, by relative error."""

    def rest(z):
        x = mp.sqrt(z)
        return (function(x) - head(x)) / x**power

    def weight(z):
        return mp.sqrt(z) ** power / function(mp.sqrt(z))

    coefficients, error = minimax(rest, 0, end**2, DEGREES[tag][name], tag, weight)
    show(f"{name}_{tag}", coefficients, tag, error)


for tag, end in REDUCED.items():
    fit("SINE", mp.sin, lambda x: x, 3, end, tag)
    fit("COSINE", mp.cos, lambda x: 1 - x * x / 2, 4, end, tag)
    fit("TANGENT", mp.tan, lambda x: x, 3, end, tag)
    fit("ARCSINE", mp.asin, lambda x: x, 3, 0.5, tag)
    fit("ARCTANGENT", mp.atan, lambda x: x, 3, 0.5, tag)
    show(f"TWO_OVER_PI_{tag}", [2 / mp.pi], tag)
    show(f"HALF_PI_{tag}", split(mp.pi / 2, tag, tag, tag), tag)
    show(f"QUARTER_PI_{tag}", split(mp.pi / 4, {"f32": 22, "f64": 51}[tag], tag), tag)
show("HALF_PI_IN_SHORT_PARTS", split(mp.pi / 2, 33, 33, 33, "f64"), "f64")

with mp.workprec(1400):
    words = [int(mp.ldexp(2 / mp.pi, 64 * i)) % 2**64 for i in range(20)]
    print(f"static const uint64_t TWO_OVER_PI[] = {{{', '.join(f'{w:#018x}' for w in words)}}};")
    print(f"static const uint64_t QUARTER_PI = {int(mp.nint(mp.ldexp(mp.pi / 4, 64))):#x};")
