"""The functions that make arrays."""

import numpy as np

from cases import case


def filled(draw):
    shape, like = draw.shape(), draw.array(draw.dtype(), draw.shape())
    options = draw.some(0.6, dtype=draw.maybe_swapped(draw.dtype()), order=draw.choice("CF"))
    yield case(draw.choice(["zeros", "ones"]), [shape], options)
    yield case("empty", [shape], options, numpy=lambda: np.zeros(shape, **options))
    fill = draw.choice(
        [
            2.5,
            True,
            np.complex128(1 + 2j),
            draw.array(draw.dtype(), draw.broadcastable(shape), "small"),
        ]
    )
    yield case("full", [shape, fill], options)
    yield case(
        "eye",
        [draw.randint(0, 5)],
        {**options, **draw.some(0.5, M=draw.randint(0, 5), k=draw.randint(-6, 6))},
    )
    yield case("identity", [draw.randint(-1, 5)], draw.some(0.5, dtype=draw.dtype()))

    options = draw.some(0.4, dtype=draw.dtype(), order=draw.choice("CFAK"), shape=shape)
    yield case(draw.choice(["zerosLike", "onesLike"]), [like], options)
    yield case("emptyLike", [like], options, numpy=lambda: np.zeros_like(like, **options))
    yield case("fullLike", [like, draw.choice([3, 2.5, True])], options)


def converted(draw):
    a = draw.array(draw.dtype(), draw.shape(), "small")
    options = draw.some(
        0.4, dtype=draw.dtype(), order=draw.choice("CFAK"), copy=draw.choice([True, False, None])
    )
    yield case("asarray", [a], options)
    yield case("array", [a], {**options, **draw.some(0.3, ndmin=draw.randint(0, 4))})
    yield case(
        draw.choice(["ascontiguousarray", "asfortranarray"]),
        [a],
        draw.some(0.3, dtype=draw.dtype()),
    )
    yield case("copy", [a], draw.some(0.6, order=draw.choice("CFAK")))
    nested = draw.dense(np.dtype(draw.choice("?dD")), draw.shape(), "small").tolist()
    yield case(
        "array",
        [nested],
        draw.some(0.4, dtype=np.dtype(draw.choice("?FD")), order=draw.choice("CF")),
    )


def ranges(draw):
    bounds = [draw.randint(-20, 20), draw.randint(-20, 40), draw.choice([1, 2, 7, -1, -3])]
    yield case(
        "arange",
        bounds[: draw.randint(1, 3)],
        draw.some(0.5, dtype=np.dtype(draw.choice("bhilefdFD"))),
    )
    bounds = [draw.uniform(-5, 5), draw.uniform(-5, 9), draw.choice([0.1, 0.3, -0.7, 2])]
    yield case(
        "arange",
        bounds[: draw.randint(1, 3)],
        draw.some(0.5, dtype=np.dtype(draw.choice("ilefdFD"))),
    )
    options = draw.some(0.4, endpoint=False, dtype=np.dtype(draw.choice("ilefdD")))
    yield case(
        "linspace", [draw.uniform(-9, 9), draw.randint(-9, 9), draw.randint(-1, 30)], options
    )
    ends = [draw.array(draw.dtype(), draw.broadcastable((2, 3)), "small") for _ in range(2)]
    yield case(
        "linspace",
        [*ends, draw.randint(0, 6)],
        draw.some(0.4, endpoint=False, axis=-1),
        strides=False,
    )


def cases(draw):
    for _ in draw.repeat(150):
        yield from filled(draw)
        yield from converted(draw)
        yield from ranges(draw)
