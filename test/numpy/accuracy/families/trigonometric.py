import mpmath as mp
import numpy as np

from domains import Function, magnitudes, near, pairs, similar_pairs, uniform


def nearest_to_right_angles(rng, dtype, count):
    """For each exponent, a float very near a multiple of pi / 2, by continued fractions."""
    info, found = np.finfo(dtype), []
    with mp.workprec(1400):
        for exponent in range(-info.nmant, info.maxexp - info.nmant):
            denominator = 1 << 256
            numerator = int(mp.ldexp(2 / mp.pi, exponent + 256)) % denominator
            previous, digits = 0, 1
            while digits < 2 << info.nmant:
                best = digits
                whole, rest = divmod(denominator, numerator)
                denominator, numerator = numerator, rest
                previous, digits = digits, whole * digits + previous
            found.append(float(mp.ldexp(best, exponent)))
    return np.array(found, dtype)


def right_angle_multiples(rng, dtype, count):
    return (np.rint(np.exp2(rng.uniform(0, 42, count))) * (np.pi / 2)).astype(dtype)


ANGLES = [
    *[magnitudes(), magnitudes(1e-10, 1e13), uniform(-10, 10), uniform(0, 2**17)],
    *[near(np.pi / 4, np.pi / 2, np.pi), right_angle_multiples, nearest_to_right_angles],
]
SINES = [magnitudes(0, 1), uniform(-1, 1), uniform(0.8, 0.85), near(-1, -0.5, 0.5, 1)]
SLOPES = [magnitudes(), magnitudes(1e-10, 1e20), uniform(-3, 3), uniform(1.54, 1.56), near(0.25, 0.5, 1, 2)]
POINTS = [pairs(magnitudes(), magnitudes()), pairs(uniform(-2, 2), uniform(-2, 2)), similar_pairs]

FUNCTIONS = [
    Function("sin", mp.sin, 1, ANGLES),
    Function("cos", mp.cos, 1, ANGLES),
    Function("tan", mp.tan, 2, ANGLES),
    Function("arcsin", mp.asin, 2, SINES),
    Function("arccos", mp.acos, 2, SINES),
    Function("arctan", mp.atan, 2, SLOPES),
    Function("arctan2", mp.atan2, 2, POINTS),
]
