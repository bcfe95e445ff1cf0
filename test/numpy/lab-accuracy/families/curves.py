import mpmath as mp
import numpy as np
from draws import Function, by_dtype, complexes, inputs, magnitudes, near, points, uniform

ANY, POSITIVE = magnitudes(), magnitudes(signed=False)
MODERATE = magnitudes(1e-3, 1e3, signed=False)
ZERO, ONE = points(0), points(1)
SMALL = magnitudes(high=1, signed=False)
# Arguments of exp, as far as a subnormal result, and around the first one.
TAILS = by_dtype(uniform(-106, 106), uniform(-750, 750), uniform(-11410, 11410))
FADING = by_dtype(uniform(-110, -85), uniform(-755, -705), uniform(-11415, -11350))
SIGMOID = [ANY, magnitudes(1e-12, 1), uniform(-2, 2), uniform(-50, 50), TAILS, FADING]


def scalar(float64, longdouble=None):
    """The bounds of a function that computes float32 in float64."""
    return {"float32": 0.51, "float64": float64, "longdouble": longdouble or float64}


def exp(x):
    """Beyond these limits nothing changes in any dtype, and mpmath would be slow."""
    return mp.exp(max(-1e5, min(x, 1e5)))


def logistic(x):
    return 1 / (1 + exp(-x))


def softplus(x):
    return max(x, 0) + mp.log1p(exp(-abs(x)))


def derived(combine, first, second):
    """The inputs (combine(t, p), p), for a t and a p from the two domains."""

    def draw(rng, dtype, count):
        t, p = inputs(first, second)(rng, dtype, count)
        return [combine(t, p), p]

    return draw


def deepest(arrange):
    """A huge factor on a power that is far below the least subnormal."""
    depth = by_dtype(uniform(-200, -80), uniform(-1460, -700), uniform(-22800, -11300))

    def draw(rng, dtype, count):
        t, huge = depth(rng, dtype, count), np.finfo(dtype).max / MODERATE(rng, dtype, count) / 1e3
        return arrange(t, huge)

    return draw


def transition(curve):
    def exact(x, a, b, fa, fb):
        u = min(max((x - a) / (b - a), 0), 1)
        return fa * curve(min(max((b - x) / (b - a), 0), 1)) + fb * curve(u)

    return exact


def inverse_cubic(y, a, b, fa, fb):
    def solve(t):
        """Newton's method on 3 s^2 - 2 s^3 = t, from below."""
        s = mp.sqrt(t / 3)
        for _ in range(7):
            s -= (s * s * (3 - 2 * s) - t) / (6 * s * (1 - s)) if s else 0
        return s

    t, rest = (y - fa) / (fb - fa), (fb - y) / (fb - fa)
    if t < 0 or rest < 0:
        return None
    return a + (b - a) * solve(t) if t < rest else b - (b - a) * solve(rest)


def of_largest(low, high):
    return lambda rng, dtype, count: uniform(low, high)(rng, dtype, count) * np.finfo(dtype).max


# A point, the interval around it, and levels of one sign.
SPANS = [
    (uniform(-1.2, 3.2), uniform(-1.5, -1), uniform(3, 3.5), MODERATE, MODERATE),
    (uniform(0.1, 0.7), points(0.1), points(0.7), ZERO, MODERATE),
    (SMALL, ZERO, points(3), ZERO, ONE),
    (near(0.1, 0.7), points(0.1), points(0.7), MODERATE, ZERO),
    (of_largest(-0.6, 0.6), of_largest(-1, -0.6), of_largest(0.6, 1), ZERO, of_largest(0.5, 1)),
]
STEPS = [inputs(*span) for span in SPANS]
INVERSES = [inputs(y, a, b, fa, fb) for y, fa, fb, a, b in SPANS]
KNOTS = [points(knot) for knot in (0, 0.7, 1.1, 2.3)]
LAGS = [
    inputs(uniform(0, 4), MODERATE, uniform(1e3, 2e3), uniform(2, 4)),
    inputs(uniform(0, 4), ZERO, MODERATE, uniform(2, 4)),
    inputs(SMALL, ZERO, uniform(0.5, 1), uniform(0.5, 4)),
    inputs(near(0.7), uniform(0, 1), uniform(1, 2), points(0.7)),
    inputs(POSITIVE, ONE, uniform(2, 3), POSITIVE),
]
RAMPS = [
    inputs(ANY, POSITIVE),
    inputs(uniform(-5, 5), uniform(0, 3)),
    inputs(of_largest(-1, 1), of_largest(0, 1)),
    derived(np.multiply, uniform(-70, 70), POSITIVE),
]
SQUARES = [complexes(ANY, ANY), complexes(uniform(-2, 2), uniform(-2, 2))]


def pulse(x, a, b, c, d, amplitude):
    return amplitude * max(0, min((x - a) / (b - a), 1, (d - x) / (d - c)))


def hyperbolic_ramp(x, a):
    root = mp.sqrt(x * x + 4 * a * a)
    return (x + root) / 2 if x >= 0 else 2 * a * a / (root - x)


def semivar(name, curve, bound):
    def exact(h, nugget, sill, rng):
        return nugget + (sill - nugget) * curve(h / rng)

    return Function(f"semivar.{name}", exact, scalar(bound), LAGS)


FUNCTIONS = [
    Function("absSquared", lambda z: z.real**2 + z.imag**2, 1.5, [ANY, *SQUARES]),
    Function("cabssq", lambda z: z.real**2 + z.imag**2, 1.5, SQUARES),
    Function(
        "deadzone",
        lambda x, low, high: x - low if x < low else max(x - high, 0),
        0.5,
        [inputs(x, uniform(-2, 0), uniform(0, 2)) for x in (ANY, uniform(-9, 9))],
    ),
    Function("linearstep", transition(lambda u: u), scalar(4), STEPS),
    Function("smoothstep3", transition(lambda u: 3 * u**2 - 2 * u**3), scalar(8), STEPS),
    Function("smoothstep5", transition(lambda u: u**3 * (10 - 15 * u + 6 * u**2)), scalar(12), STEPS),
    Function("invsmoothstep3", inverse_cubic, scalar(8), INVERSES),
    Function(
        "trapezoidPulse",
        pulse,
        scalar(4),
        [inputs(x, *KNOTS, uniform(-1, 1)) for x in (SMALL, uniform(0, 2.4), near(0.7, 1.1, 2.3))],
    ),
    Function("logistic", logistic, 3, SIGMOID),
    Function("logisticDeriv", lambda x: logistic(x) * logistic(-x), 4, SIGMOID),
    Function("logLogistic", lambda x: -softplus(-x), 3, SIGMOID),
    Function(
        "swish",
        lambda x, beta: x * logistic(beta * x),
        4,
        [
            inputs(ANY, ANY),
            inputs(uniform(-10, 10), uniform(-3, 3)),
            derived(np.divide, TAILS, MODERATE),
            derived(np.divide, FADING, MODERATE),
            derived(np.divide, uniform(-50, 50), ANY),
            deepest(lambda t, x: [x, t / x]),
        ],
    ),
    Function("hyperbolicRamp", hyperbolic_ramp, scalar(4), RAMPS),
    Function(
        "exponentialRamp",
        lambda x, a: a * softplus(x / a * mp.ln2) / mp.ln2,
        scalar(4, 6),
        [
            *RAMPS,
            derived(lambda t, a: 1.45 * t * a, TAILS, MODERATE),
            deepest(lambda t, a: [1.45 * t * (a / 4e4), a / 4e4]),
        ],
    ),
    semivar("exponential", lambda r: -mp.expm1(-3 * min(r, 1e5)), 4),
    semivar("linear", lambda r: min(r, 1), 3),
    semivar("spherical", lambda r: (3 * r - r**3) / 2 if r < 1 else 1, 4),
    semivar("parabolic", lambda r: 2 * r - r**2 if r < 1 else 1, 4),
]
