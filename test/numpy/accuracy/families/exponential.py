import mpmath as mp
import numpy as np
from domains import Function, by_dtype, magnitudes, near, pairs, points, uniform

EXP = [
    magnitudes(high=1000),
    uniform(-0.1, 0.1),
    uniform(-45, 45),
    by_dtype(uniform(-105, 90), uniform(-746, 711)),
    by_dtype(uniform(-89, -86), uniform(-710, -707)),
]
EXP2 = [*EXP, by_dtype(uniform(-151, 129), uniform(-1076, 1025))]
LOG = [magnitudes(signed=False), magnitudes(high=1e-307, signed=False), uniform(0.5, 2), near(1)]
ODD = [magnitudes(), magnitudes(1e-9, 1e9), uniform(-1, 1), uniform(-0.1, 0.1)]


def spanning(bases):
    """With exponents that spread the powers over the whole range, where ln(x) matters most."""

    def draw(rng, dtype, count):
        x, info = bases(rng, dtype, count), np.finfo(dtype)
        binades = rng.uniform(info.minexp - info.nmant - 1, info.maxexp, count)
        return [x, (binades / np.log2(x.astype(float))).astype(dtype)]

    return draw


POWER = [
    *map(spanning, [magnitudes(signed=False), uniform(0.7, 1.5), uniform(0.98, 1.04), near(1)]),
    pairs(uniform(0, 10), uniform(-10, 10)),
    pairs(uniform(-10, 10), points(*range(-30, 31))),
    pairs(magnitudes(signed=False), magnitudes(high=2)),
]


def log_sum(name, base):
    def exact(x, y):
        return max(x, y) + mp.log1p(base ** -abs(x - y)) / mp.log(base)

    def cancelling(low, high):
        """Logarithms of p and 1 - p, the first off by a share between 2^low and 2^high."""

        def draw(rng, dtype, count):
            p = np.exp(-np.exp(rng.uniform(-0.4, 4.4 if dtype == "float32" else 6.5, count)))
            miss = np.exp2(rng.uniform(low, high, count)) * rng.choice([-1, 1], count)
            logarithms = np.array([np.log1p(-p), np.log(p * (1 + miss))])
            return (logarithms / float(mp.log(base))).astype(dtype)

        return draw

    def bounded(domain):
        """Leaves out the cancellation for which docs/accuracy.md gives an absolute bound."""

        def draw(rng, dtype, count):
            x, y = domain(rng, dtype, count)
            share = 2.0**-40
            kept = abs(getattr(np, name)(x.astype(float), y)) >= share * abs(np.maximum(x, y))
            return [x[kept], y[kept]]

        return draw

    domains = [
        pairs(uniform(-3, 3), uniform(-3, 3)),
        pairs(uniform(-60, 60), uniform(-60, 60)),
        pairs(magnitudes(high=1e6), magnitudes(high=1e6)),
        pairs(magnitudes(high=1e-10), by_dtype(uniform(-160, 0), uniform(-1100, 0))),
        cancelling(-8, 0),
        cancelling(-40, -8),
    ]
    return Function(name, exact, 2, [*map(bounded, domains)])


FUNCTIONS = [
    Function("exp", mp.exp, 1, EXP),
    Function("exp2", lambda x: 2**x, 1, EXP2),
    Function("expm1", mp.expm1, 2, EXP),
    Function("log", mp.log, 1, LOG),
    Function("log2", lambda x: mp.log(x, 2), 1, LOG),
    Function("log10", mp.log10, 1, LOG),
    Function("log1p", mp.log1p, 2, [*ODD, near(-1)]),
    Function("power", mp.power, 1, POWER),
    log_sum("logaddexp", mp.e),
    log_sum("logaddexp2", mp.mpf(2)),
    Function("sinh", mp.sinh, 2, [*EXP, uniform(-2, 2)]),
    Function("cosh", mp.cosh, 2, [*EXP, uniform(-2, 2)]),
    Function("tanh", mp.tanh, 2, [*ODD, uniform(-20, 20)]),
    Function("arcsinh", mp.asinh, 2, ODD),
    Function("arccosh", mp.acosh, 2, [magnitudes(1, signed=False), uniform(1, 4), near(1)]),
    Function("arctanh", mp.atanh, 2, [magnitudes(high=0.99), uniform(-0.999, 0.999), near(-1, 1)]),
]
