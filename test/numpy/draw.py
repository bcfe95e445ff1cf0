"""Seeded random values, shapes and memory layouts for the suites."""

import functools
import math
import random

import numpy as np

from cases import PERIOD, BigInt

DTYPES = [np.dtype(code) for code in "? i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 c8 c16".split()]
CASTINGS = ["no", "equiv", "safe", "same_kind", "unsafe"]
# Whole floats are absent: JavaScript cannot tell them from integers.
SCALARS = [
    *[0, 1, -1, 2, 7, 127, 128, -129, 255, 256, 65536, 2**31, -(2**31), 2**53 - 1],
    *[BigInt(3), BigInt(-3), 2**63 - 1, -(2**63), 2**63, 2**64 - 1],
    *[0.5, -2.25, 0.1, 70000.5, 1e-10, 1e-300, math.inf, -math.inf, math.nan],
    *[True, False, np.complex128(1.5 - 2j)],
]


@functools.cache
def special_values(dtype):
    if dtype.kind in "iu":
        info = np.iinfo(dtype)
        return np.array(
            [0, 1, 2, info.min, info.min + 1, info.max, info.max - 1, info.max // 2 + 1], dtype
        )
    info = np.finfo(dtype)
    sizes = np.array(
        [0, 1, np.inf, np.nan, info.max, info.tiny, info.smallest_subnormal, info.eps], dtype
    )
    return np.concatenate([sizes, -sizes])


class Draw(random.Random):
    """`random.Random`, with arrays. `scale` multiplies the number of cases."""

    def __init__(self, seed, scale):
        super().__init__(seed)
        self.scale = scale
        self.numpy = np.random.default_rng(self.getrandbits(64))

    def repeat(self, count):
        return range(math.ceil(count * self.scale))

    def chance(self, probability):
        return self.random() < probability

    def some(self, probability, **options):
        """Each of the options, with the given probability."""
        return {key: value for key, value in options.items() if self.chance(probability)}

    def dtype(self):
        return self.choice(DTYPES)

    def maybe_swapped(self, dtype):
        return dtype.newbyteorder() if self.chance(0.2) else dtype

    def shape(self, min_ndim=0):
        ndim = max(min_ndim, self.choice([0, 1, 1, 2, 2, 2, 3, 3, 4]))
        longest = [1, 40, 9, 4, 3][ndim]
        return tuple(0 if self.chance(0.02) else self.randint(1, longest) for _ in range(ndim))

    def broadcastable(self, shape):
        """A shape that broadcasts to `shape`."""
        if self.chance(0.6):
            return shape
        return tuple(1 if self.chance(0.3) else n for n in shape[self.randint(0, len(shape)) :])

    def values(self, dtype, count, style):
        """`count` values in one of these styles:

        special   any magnitude, with limits, zeros, infinities and NaN among them
        ordinary  all bits in use, but floats of moderate size
        small     from 0 to 100, so that every cast is defined
        a list    drawn from that list
        """
        if dtype.kind == "c":
            return self.values(np.dtype(f"f{dtype.itemsize // 2}"), 2 * count, style).view(dtype)
        if isinstance(style, list):
            return np.array(style)[self.numpy.integers(len(style), size=count)].astype(dtype)
        if dtype.kind == "b":
            return self.numpy.random(count) < 0.5
        if style == "small":
            return (self.numpy.random(count) * 100).astype(dtype)
        if dtype.kind == "f":
            values = (self.numpy.standard_normal(count) * 10).astype(dtype)
        else:
            values = np.frombuffer(self.randbytes(count * dtype.itemsize), dtype).copy()
        if style == "special":
            pool = special_values(dtype)
            places = self.numpy.random(count) < self.choice([0.05, 0.3, 0.9])
            values[places] = pool[self.numpy.integers(len(pool), size=places.sum())]
        return values

    def flat(self, dtype, count, style="special", misalign=0):
        """A 1-D array in a buffer of its own. A long one repeats, which keeps its record short."""
        period = self.values(dtype.newbyteorder("="), min(count, PERIOD // dtype.itemsize), style)
        data = np.resize(period, count + 1).astype(dtype).view("u1")
        buffer = np.roll(data, misalign)[: count * dtype.itemsize + misalign].copy()
        if buffer.size > PERIOD:
            buffer[:misalign] = buffer[PERIOD : PERIOD + misalign]
        return buffer[misalign:].view(dtype)

    def dense(self, dtype, shape, style="special"):
        return self.flat(dtype, math.prod(shape), style).reshape(shape)

    def array(self, dtype, shape, style="special", writeable=False):
        """An array in any layout: permuted, reversed, stepped, swapped, unaligned or broadcast."""
        if self.chance(0.2):
            return self.dense(dtype, shape, style)
        axes = list(range(len(shape)))
        axes = self.choice([axes, axes[::-1], self.sample(axes, len(axes))])
        regular = self.chance(0.4)
        strides, extent, first = [0] * len(shape), 1, 0
        for axis in axes:
            if not regular and not writeable and self.chance(0.08):
                continue
            step = 1 if regular else self.choice([1, 1, 1, -1, 2, -2, 3])
            strides[axis] = step * extent * dtype.itemsize
            first += max(shape[axis] - 1, 0) * max(-step, 0) * extent
            extent *= max(shape[axis], 1) * abs(step)
        misalign = int(self.chance(0.15))
        # One spare element at each end shows a write out of bounds.
        flat = self.flat(self.maybe_swapped(dtype), extent + 2, style, misalign)
        return np.ndarray(
            shape, flat.dtype, flat.base, misalign + (first + 1) * dtype.itemsize, strides
        )

    def mask(self, shape):
        style = self.choice([[0, 1], [0, 1], [0] + [1] * 9, [1] + [0] * 9])
        return self.array(np.dtype(bool), self.broadcastable(shape), style)

    def overlapping(self, dtype, shape, count, style="special"):
        """`count` views of one buffer, shifted, reversed or transposed against each other."""
        whole = self.dense(dtype, tuple(n + 2 for n in shape), style)
        views = []
        for _ in range(count):
            starts = [self.randint(0, 2) for _ in shape]
            view = whole[(*(slice(start, start + n) for start, n in zip(starts, shape)), ...)]
            view = view[(*(slice(None, None, self.choice([1, 1, -1])) for _ in shape), ...)]
            view = view.T if shape == shape[::-1] and self.chance(0.3) else view
            views.append(self.choice(views) if views and self.chance(0.2) else view)
        return views
