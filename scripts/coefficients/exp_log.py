"""Prints the numbers of native/kernels/math/exp_log_constants.h and hyperbolic_table.h.

Polynomials interpolate at Chebyshev nodes, and are listed from the constant term up.
"""

import mpmath as mp
from minimax import hex_float, rounded

LN2 = mp.log(2)


def on_grid(x, fraction_bits):
    return mp.ldexp(mp.nint(mp.ldexp(x, fraction_bits)), -fraction_bits)


def fit(function, low, high, terms):
    return mp.chebyfit(function, [low, high], terms)[::-1]


def constants(bits, exp_terms, log_terms, step_bits, log_grid):
    """`step_bits` and `log_grid` leave room for exact products with the largest multiplier."""
    powers = [mp.mpf(2) ** (mp.mpf(j) / 16) for j in range(16)]
    logs = [mp.log(mp.mpf(16 + j) / (16 if j < 8 else 32)) for j in range(16)]
    reach = LN2 / 32 * 1.01

    def split(x, high):
        return [high, x - high]

    def exp_rest(r):
        return mp.hyp1f1(1, 3, r) / 2  # (exp(r) - 1 - r) / r^2

    def atanh_rest(t):
        return mp.hyp2f1(1, 1.5, 2.5, t) / 3  # (atanh(s) - s) / s^3 at t = s^2

    return {
        "LN2": split(LN2, rounded(LN2, bits)),
        "LOG2_E": split(1 / LN2, rounded(1 / LN2, bits)),
        "LOG10_E": split(1 / mp.log(10), rounded(1 / mp.log(10), bits)),
        "EXP_STEP": split(LN2 / 16, rounded(LN2 / 16, step_bits)),
        "EXP_POWERS": powers,
        "EXP_POWER_ERRORS": [power / rounded(power, bits) - 1 for power in powers],
        "EXP_SERIES": fit(exp_rest, -reach, reach, exp_terms),
        "LOG_STEP": split(LN2, on_grid(LN2, log_grid)),
        "LOG_CENTRES_HIGH": [on_grid(x, log_grid) for x in logs],
        "LOG_CENTRES_LOW": [x - on_grid(x, log_grid) for x in logs],
        "LOG_SERIES": fit(atanh_rest, 0, mp.mpf(63) ** -2, log_terms),
    }


def tanh_piece(index):
    """The centre, then the coefficients, for floats whose bits 21 to 25 are `index`."""
    binade, quarter = divmod((index - 12) % 32, 4)  # counted from 1/16
    if (binade, quarter) == (7, 3):
        return [0, 0, 1, *fit(lambda t: (mp.tanh(t) - t) / t**2, 0, mp.mpf(1) / 16, 4)]
    half_width = mp.ldexp(1, binade - 7)
    middle = (9 + 2 * quarter) * half_width
    if middle > 10:
        return [0, 1, 0, 0, 0, 0, 0]
    return [middle, *fit(lambda t: mp.tanh(middle + t), -half_width, half_width, 6)]


def show(name, values, bits):
    print(f"{name}: {', '.join(hex_float(x, bits) for x in values)}")


if __name__ == "__main__":
    for bits, *settings in [(53, 6, 4, 37, 42), (24, 3, 2, 12, 16)]:
        for name, values in constants(bits, *settings).items():
            show(f"{name}, {bits} bits", values, bits)
    centres, *by_degree = zip(*map(tanh_piece, range(32)))
    show("TANH_CENTRES", centres, 24)
    for degree, values in enumerate(by_degree):
        show(f"TANH_PIECES[{degree}]", values, 24)
