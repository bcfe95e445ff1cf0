"""What a file in families/ uses to list its FUNCTIONS.

A domain is a function (rng, dtype, count) that gives an array, or one array for each input.
"""

from dataclasses import dataclass
from typing import Callable

import numpy as np


@dataclass
class Function:
    name: str  # the same here and in NumPy
    exact: Callable  # on mpmath numbers
    bound: float  # in ULPs
    domains: list


def uniform(low, high):
    return lambda rng, dtype, count: rng.uniform(low, high, count).astype(dtype)


def magnitudes(low=0, high=np.inf, signed=True):
    """Every binade alike, within the finite values of the dtype, subnormals included."""

    def draw(rng, dtype, count):
        info = np.finfo(dtype)
        ends = np.clip([low, high], float(info.smallest_subnormal), float(info.max))
        first, last = ends.astype(dtype).view(f"i{info.bits // 8}")
        values = rng.integers(first, last, count, first.dtype, endpoint=True).view(dtype)
        return values * rng.choice([-1, 1], count).astype(dtype) if signed else values

    return draw


def near(*centres):
    """On both sides of the centres, from no distance to about half their size."""

    def draw(rng, dtype, count):
        distances = np.exp2(rng.uniform(-np.finfo(dtype).nmant - 2, -1, count))
        offsets = distances * rng.choice([-1, 1], count)
        return (rng.choice(centres, count) * (1 + offsets)).astype(dtype)

    return draw


def points(*values):
    return lambda rng, dtype, count: np.array(values).astype(dtype)


def pairs(first, second):
    return lambda rng, dtype, count: [
        np.resize(domain(rng, dtype, count), count) for domain in (first, second)
    ]


def by_dtype(float32, float64):
    return lambda rng, dtype, count: (float32 if dtype == "float32" else float64)(rng, dtype, count)


def similar_pairs(rng, dtype, count):
    """Of any magnitude, but mostly within a few binades of each other."""
    first = magnitudes()(rng, dtype, count)
    return [first, (first * rng.standard_normal(count) ** 5).astype(dtype)]
