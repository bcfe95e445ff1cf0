"""Means, spreads, norms and similarities."""

import runpy
from pathlib import Path

import mpmath as mp
import numpy as np

from draws import Function, fractions, magnitudes, setting, uniform, vectors

DEFINITIONS = runpy.run_path(Path(__file__).parents[2] / "lab_statistics_exact.py")["DEFINITIONS"]


def clustered(n):
    """Vectors at any scale, whose spread runs from a few ULPs to the size of their mean."""

    def draw(rng, dtype, count):
        centres = magnitudes(signed=False)(rng, dtype, count)[:, None] / 2
        spreads = np.exp2(rng.uniform(2 - np.finfo(dtype).nmant, 0, (count, 1)))
        return (centres * (1 + spreads * fractions(rng, (count, n)))).astype(dtype)

    return draw


def few(domain):
    return lambda rng, dtype, count: domain(rng, dtype, max(count // 8, 1))


def powers(*values):
    return lambda rng, dtype, count: rng.choice(values, count).astype(dtype)


def defined(name):
    def exact(*point):
        value = DEFINITIONS[name](*point)
        return None if np.any([mp.isnan(part) for part in np.ravel(value)]) else value

    return exact


POSITIVE = [
    *map(clustered, [2, 3, 37]),
    vectors(magnitudes(signed=False), 5),
    vectors(uniform(0, 1), 19),
    few(clustered(1100)),
]
SIGNED = [*POSITIVE, vectors(magnitudes(), 9)]
FLAG = setting(False, True, dtype="bool")


def measured(name, bound, domains, *others, **options):
    """An entry of `others` is the domain of a further input, or None for that of the first."""

    def with_others(domain):
        def draw(rng, dtype, count):
            first = domain(rng, dtype, count)
            return [first, *((other or domain)(rng, dtype, count)[: len(first)] for other in others)]

        return draw

    bounds = {"float32": 0.51, "float64": bound, "longdouble": bound}
    options = {"points": 12, "bits": 300} | options
    return Function(name, defined(name), bounds, [*map(with_others, domains)], **options)


FUNCTIONS = [
    measured("gmean", 3, POSITIVE),
    measured("hmean", 6, POSITIVE),
    measured("meanvar", 6, POSITIVE, setting(0, 1)),
    measured("mad", 6, SIGNED, FLAG),
    measured("rmad", 6, POSITIVE, FLAG),
    measured("gini", 6, POSITIVE, FLAG),
    measured("rms", 4, SIGNED),
    measured("vnorm", 10, SIGNED, powers(0.5, 1, 1.5, 2, 3, 40, 1e4)),
    measured("vdot", 6, SIGNED, None, size=lambda x, y: mp.fdot(map(abs, x), map(abs, y))),
    measured("pearsonCorr", 3, SIGNED, None, size=lambda x, y: 1),
    measured("wjaccard", 8, POSITIVE, None),
]
