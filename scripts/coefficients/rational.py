"""Near-minimax ratios of polynomials, by interpolation at Chebyshev points."""

import mpmath as mp

CHECK_POINTS = 101


def _grid(low, high, pole, count):
    """Chebyshev's extreme points, ends included. They are spaced in log(x - pole), if given."""
    shares = [mp.sinpi(mp.mpf(i) / (2 * count - 2)) ** 2 for i in range(count)]
    if pole is None:
        return [low + (high - low) * share for share in shares]
    return [pole + (low - pole) * ((high - pole) / (low - pole)) ** share for share in shares]


def _interpolate(function, nodes):
    degree = len(nodes) // 2
    values = [function(x) for x in nodes]
    rows = [
        [x**k for k in range(degree + 1)] + [-y * x**k for k in range(1, degree + 1)]
        for x, y in zip(nodes, values)
    ]
    solution = list(mp.lu_solve(rows, values))
    return solution[: degree + 1], [mp.mpf(1), *solution[degree + 1 :]]


def rational(function, low, high, pole, bits):
    """p and q of one degree, constants first, and the relative error of p / q, below 2^-bits.

    `pole` is the nearest singularity to the left of the interval, or None if there is none near.
    """
    low, high = mp.mpf(low), mp.mpf(high)
    checks = [(x, function(x)) for x in _grid(low, high, pole, CHECK_POINTS)]
    degree = 2
    while True:
        p, q = _interpolate(function, _grid(low, high, pole, 2 * degree + 1))
        error = max(abs(mp.polyval(p[::-1], x) / mp.polyval(q[::-1], x) / y - 1) for x, y in checks)
        reached = -mp.log(error, 2)
        if reached >= bits:
            return p, q, error
        # Each degree adds about as many bits as the last, so most of the way can be skipped.
        degree += max(1, int(0.7 * degree * (bits / max(reached, 8) - 1)))
