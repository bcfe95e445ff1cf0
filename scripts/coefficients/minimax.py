"""Minimax polynomials by the Remez exchange, and their printing as C constants."""

import mpmath as mp

mp.mp.prec = 200
DIGITS = {"f32": 24, "f64": 53}
GRID_POINTS = 600


def rounded(value, tag):
    """The nearest number with the digits of `tag`: 'f32', 'f64' or a count of bits."""
    with mp.workprec(DIGITS.get(tag, tag)):
        return +mp.mpf(value)


def split(value, *tags):
    """Parts that sum to about `value`, each rounded as its tag says."""
    parts = []
    for tag in tags:
        parts.append(rounded(value - mp.fsum(parts), tag))
    return parts


def hex_float(value, tag):
    digits, exponent = float(rounded(value, tag)).hex().split("p")
    return digits.rstrip("0").rstrip(".") + "p" + exponent + ("f" if tag == "f32" else "")


def show(name, values, tag, error=None):
    """Prints a C array."""
    if error is not None:
        print(f"// Error 2^{float(mp.log(error, 2)):.1f}.")
    items = ", ".join(hex_float(value, tag) for value in values)
    print(f"static const {'float' if tag == 'f32' else 'double'} {name}[] = {{{items}}};")


def _peaks(errors, count, floor):
    """The places of `count` extremes that alternate in sign and reach `floor`."""
    peaks = []
    for i, error in enumerate(errors):
        if abs(error) < floor:
            continue
        if not peaks or (error > 0) != (errors[peaks[-1]] > 0):
            peaks.append(i)
        elif abs(error) > abs(errors[peaks[-1]]):
            peaks[-1] = i
    while len(peaks) > count:
        peaks.pop(0 if abs(errors[peaks[0]]) < abs(errors[peaks[-1]]) else -1)
    return peaks


def _errors(coefficients, points):
    return [w * (mp.polyval(coefficients[::-1], x) - y) for x, y, w in points]


def _remez(points, count):
    """`count` coefficients for points (x, y, weight)."""
    peaks = [(len(points) - 1) * (3 * i + 1) // (3 * count + 4) for i in range(count + 1)]
    for _ in range(40):
        chosen = [points[i] for i in peaks]
        rows = [
            [x**k for k in range(count)] + [(-1) ** i / w] for i, (x, _, w) in enumerate(chosen)
        ]
        *coefficients, level = mp.lu_solve(rows, [y for _, y, _ in chosen])
        previous, peaks = peaks, _peaks(_errors(coefficients, points), count + 1, abs(level) * 0.99)
        if peaks == previous or len(peaks) <= count:
            break
    return coefficients


def minimax(function, low, high, degree, tag, weight=lambda x: 1):
    """The coefficients of p, constant first, and the largest |weight(x) (p(x) - function(x))|.

    Coefficients are rounded to `tag` one at a time, and the later ones fitted again to make up for
    it. Neither end of the interval nor its middle is evaluated, so 0 / 0 there does no harm.
    """
    middle, radius = (mp.mpf(low) + high) / 2, (mp.mpf(high) - low) / 2
    grid = [middle - radius * mp.cospi(mp.mpf(i + 0.5) / GRID_POINTS) for i in range(GRID_POINTS)]
    points = remainder = [(x, function(x), abs(mp.mpf(weight(x)))) for x in grid]
    coefficients = []
    for count in range(degree + 1, 0, -1):
        coefficients.append(rounded(_remez(remainder, count)[0], tag))
        remainder = [(x, (y - coefficients[-1]) / x, w * abs(x)) for x, y, w in remainder]
    return coefficients, max(map(abs, _errors(coefficients, points)))
