"""What a file in families/ uses to list its FUNCTIONS.

A domain is a function (rng, dtype, count) that gives an array, or a list with an array for each
input. The first axis counts the points, and any others are a gufunc's core. `dtype` is the real
type being measured, but an input may have another, such as complex or int64.
"""

from dataclasses import dataclass
from typing import Callable

import numpy as np

REALS = ("float32", "float64", "longdouble")


@dataclass
class Function:
    name: str  # within `lab`, such as "normal.cdf"
    # Takes one point as mpmath numbers, ints and lists of them. It gives a number or a list, a tuple
    # of those for several outputs, or None to skip the point.
    exact: Callable
    bound: float | dict  # in ULPs; a dict has one for each dtype
    domains: list
    dtypes: tuple = REALS
    points: int = 40  # of each domain, at scale 1
    bits: int = 200  # mpmath's precision
    # For a sum that cancels by its nature: takes the point, and gives the size of the terms. Errors
    # are in ULPs of that where it exceeds the result.
    size: Callable | None = None


def fractions(rng, count):
    """Long doubles in [0, 1) that use all their bits."""
    return rng.random(count).astype(np.longdouble) + rng.random(count) * 2.0**-53


def signs(rng, count):
    return rng.choice([-1, 1], count)


def uniform(low, high):
    return lambda rng, dtype, count: (low + (high - low) * fractions(rng, count)).astype(dtype)


def magnitudes(low=0, high=np.inf, signed=True):
    """Every binade alike, within the finite values of the dtype, subnormals included."""

    def draw(rng, dtype, count):
        info = np.finfo(dtype)
        ends = np.clip(np.longdouble([low, high]), info.smallest_subnormal, info.max)
        first, last = np.log2(ends)
        values = np.exp2(first + (last - first) * fractions(rng, count))
        values = np.clip(values * (1 + fractions(rng, count) / 1024), *ends)
        return (values * signs(rng, count) if signed else values).astype(dtype)

    return draw


def near(*centres):
    """On both sides of the centres, from no distance to about half their size."""

    def draw(rng, dtype, count):
        distances = np.exp2(uniform(-np.finfo(dtype).nmant - 2, -1)(rng, np.longdouble, count))
        return (rng.choice(centres, count) * (1 + distances * signs(rng, count))).astype(dtype)

    return draw


def points(*values):
    return lambda rng, dtype, count: np.array(values).astype(dtype)


def setting(*values, dtype="int64"):
    """Values that keep a dtype of their own."""
    return lambda rng, _, count: rng.choice(values, count).astype(dtype)


def by_dtype(*domains):
    """A domain for each of REALS."""
    return lambda rng, dtype, count: domains[REALS.index(dtype)](rng, dtype, count)


def inputs(*domains):
    """A domain for each input."""

    def draw(rng, dtype, count):
        arrays = [domain(rng, dtype, count) for domain in domains]
        return [np.resize(array, (count, *array.shape[1:])) for array in arrays]

    return draw


def complexes(real, imag):
    def draw(rng, dtype, count):
        parts = np.stack(inputs(real, imag)(rng, dtype, count), axis=-1)
        return parts.view(np.result_type(dtype, np.complex64))[..., 0]

    return draw


def vectors(domain, *core):
    """Each point is an array of the shape `core`."""

    def draw(rng, dtype, count):
        return np.resize(domain(rng, dtype, count * int(np.prod(core))), (count, *core))

    return draw
