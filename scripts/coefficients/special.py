"""Prints native/kernels/lab/special/constants_BITS.h, given 53, 64 or 113 for BITS.

Pass the output through clang-format.
"""

import sys

import mpmath as mp
from minimax import hex_float, rounded, show, split
from rational import rational

mp.mp.prec = 500
EXPINT_ROOT = mp.findroot(lambda x: mp.e1(x) - 1, 0.26)


def erfcx(x):
    return mp.exp(x * x) * mp.erfc(x)


def erfcx_tail(t):
    return erfcx(t**-0.5) / mp.sqrt(t) if t else 1 / mp.sqrt(mp.pi)


def expint_rest(t):
    return mp.hyp2f2(1, 1, 2, 2, -t)


def expint_tail(t):
    return mp.exp(1 / t) * mp.e1(1 / t) / t if t else mp.mpf(1)


def debye_rest(t):
    """(D(x) - 1 + x / 4) / t at t = x^2."""
    if not t:
        return mp.mpf(1) / 36
    x = mp.sqrt(t)
    integral = -mp.re(dilogarithm(-mp.expm1(x))) - t / 2
    return (integral / x - 1 + x / 4) / t


def dilogarithm(z):
    """For z < 0, by Landen's identity and reflection, so that the series converges quickly."""
    w = z / (z - 1)
    if w < 0.5:
        return -mp.polylog(2, w) - mp.log1p(-z) ** 2 / 2
    reflected = mp.zeta(2) - mp.log(w) * mp.log1p(-w) - mp.polylog(2, 1 - w)
    return -reflected - mp.log1p(-z) ** 2 / 2


def stirling_rest(t):
    if not t:
        return mp.mpf(1) / 12
    x = t**-0.5
    return x * (mp.loggamma(x) - (x - 0.5) * mp.log(x) + x - mp.log(2 * mp.pi) / 2)


# The name, what is fitted, the function, its interval, and the pole that spaces the nodes.
FITS = [
    ("ERFCX", "erfcx(t)", erfcx, 0, 8, -3),
    ("ERFCX_TAIL", "x erfcx(x) at t = 1 / x^2", erfcx_tail, 0, 1 / 64, -1 / 32),
    ("EXPINT_SMALL", "(E1(t) + ln t + gamma) / t", expint_rest, 0, 0.5, None),
    ("EXPINT", "e^t E1(t)", lambda t: mp.exp(t) * mp.e1(t), 0.5, 4, 0),
    ("EXPINT_TAIL", "x e^x E1(x) at t = 1 / x", expint_tail, 0, 0.25, -1 / 32),
    (
        "LOG_EXPINT",
        "ln E1(t) / (t - root)",
        lambda t: mp.log(mp.e1(t)) / (t - EXPINT_ROOT),
        0.125,
        0.5,
        0,
    ),
    ("DEBYE", "(D(x) - 1 + x / 4) / t at t = x^2", debye_rest, 0, 16, -40),
    ("LOGARITHM", "-ln(1 - t) / t", lambda t: mp.hyp2f1(1, 1, 2, t), 0, 1 / 50, None),
    ("DILOGARITHM", "Li2(t) / t", lambda t: mp.hyp3f2(1, 1, 1, 2, 2, t), 0, 1 / 50, None),
    (
        "LOG_GAMMA",
        "ln Gamma(t) / ((t - 1) (t - 2))",
        lambda t: mp.loggamma(t) / ((t - 1) * (t - 2)),
        0.5,
        9,
        0,
    ),
    ("STIRLING", "x (Stirling's error) at t = 1 / x^2", stirling_rest, 0, 1 / 64, -1 / 32),
]


def literal(value, bits):
    if bits == 53:
        return hex_float(value, bits)
    fraction, exponent = mp.frexp(rounded(abs(value), bits))
    digits = f"{int(mp.ldexp(fraction, 113)):x}"
    sign = "-" if value < 0 else ""
    return f"{sign}0x1.{digits[1:]}".rstrip("0").rstrip(".") + f"p{exponent - 1:+}L"


def main(bits):
    print(f"// Printed by scripts/coefficients/special.py, for {bits} bits. A table has the")
    print("// coefficients of a numerator and a denominator side by side, from the constant term up.")
    for name, meaning, function, low, high, pole in FITS:
        p, q, error = rational(function, low, high, pole, bits + 1)
        print(f"\n// {meaning} on [{low}, {high}]. Error 2^{float(mp.log(error, 2)):.1f}.")
        rows = "".join(f"{{{literal(a, bits)}, {literal(b, bits)}}}, " for a, b in zip(p, q))
        print(f"static const Real {name}[][2] = {{{rows}}};")
    print("\n// Parts whose sum is the x at which E1(x) = 1.")
    show("EXPINT_ROOT", split(EXPINT_ROOT, *["f64"] * (bits // 53 * 2 + 1)), "f64")
    print(f"static const Real ZETA_2 = {literal(mp.zeta(2), bits)};")
    print(f"static const Real LOG_SQRT_2PI = {literal(mp.log(2 * mp.pi) / 2, bits)};")
    if bits == 53:
        print()
        items = "".join(f"{literal(mp.loggamma(k + 1), bits)}, " for k in range(128))
        print(f"static const double LOG_FACTORIALS[] = {{{items}}};")


if __name__ == "__main__":
    main(int(sys.argv[1]))
