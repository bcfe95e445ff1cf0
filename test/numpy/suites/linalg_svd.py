"""qr, svd, eigh, lstsq, pinv and matrixRank, in the results that are unique."""

import numpy as np

from cases import case

DTYPES = [np.dtype(code) for code in "f8 f8 f8 c16 c16 f4 c8 i1 i4 u2 ?".split()]


def side(draw):
    return draw.choice([0, 1, 1, 2, 2, 3, 3, 4, 5, 6, 9, 12])


def stack(draw):
    return draw.choice([(), (), (), (2,), (0,), (2, 1)])


def matrices(draw, shape, dtypes=DTYPES):
    dtype = draw.choice(dtypes)
    return draw.array(dtype, shape, "ordinary" if dtype.kind in "fc" else "small")


def of_rank(draw, shape, rank):
    """Products of small whole numbers, so that the rank is exact in any dtype."""
    left, right = (
        draw.numpy.integers(-4, 5, (*shape[:-2], *core))
        for core in [(shape[-2], rank), (rank, shape[-1])]
    )
    dtype = draw.choice(DTYPES[:7])
    return ((left + 1j * left[..., ::-1, :] if dtype.kind == "c" else left) @ right).astype(dtype)


def largest(a):
    return float(np.abs(a.astype("c16")).max(initial=1e-300))


def condition(a):
    """Of the part of each matrix that is clearly not null; the worst in the stack."""
    s = np.linalg.svdvals(a.astype("c16"))
    kept = s > 1e-10 * s[..., :1]
    return float((s[..., :1] / np.where(kept, s, np.inf)).max(initial=1))


def has_flags(a):
    """In single precision, the rounding noise that stands for a zero may or may not underflow."""
    return a.dtype.char not in "fF"


def rounded(path, args, options, scale):
    """Both sides compute in double precision, with errors proportional to `scale`."""
    absolute = 8 * max(args[0].shape[-2:]) * 2.0**-52 * scale
    tolerance = {
        "reason": "backward-stable algorithms round differently",
        "ulps": 1,
        "absolute": absolute,
    }
    if args[0].dtype.char in "fF" and (path == "pinv" or options.get("hermitian")):
        tolerance["absolute"] *= 2**29  # NumPy finishes these in single precision
    return case(
        f"linalg.{path}",
        args,
        options,
        strides=False,
        flags=has_flags(args[0]),
        tolerance=tolerance,
    )


def has_definite_qr(a):
    """Not if columns are dependent, or if rounding decides a reflector's sign: whole numbers can
    cancel in its pivot (tau is 1) or in all that is below it (tau is 0 or 2)."""
    wide = a.astype("c16")
    tau = np.linalg.qr(wide, "raw")[1].real[..., 1 : a.shape[-2] - 1]
    independent = np.all(np.linalg.matrix_rank(wide) == a.shape[-1])
    return independent and np.all(abs(tau - tau.round()) > 1e-12)


def factors(draw):
    a = matrices(draw, (*stack(draw), side(draw), side(draw)))
    yield rounded("svdvals", [a], {}, largest(a))
    yield rounded("svd", [a], {"computeUv": False}, largest(a))
    p = min(a.shape[-2:])
    if has_definite_qr(a[..., :p]):
        options = draw.some(0.9, mode=draw.choice(["reduced", "complete", "r", "raw"]))
        yield rounded("qr", [a], options, max(largest(a), 1) * condition(a[..., :p]))


def spectra(draw):
    n = side(draw)
    a = matrices(draw, (*stack(draw), n, n))
    yield rounded("eigvalsh", [a], draw.some(0.7, UPLO=draw.choice("LUlu")), 2 * largest(a))
    yield rounded("svd", [a], {"computeUv": False, "hermitian": True}, 2 * largest(a))


def inverses(draw):
    shape = (*stack(draw), side(draw), side(draw))
    a = of_rank(draw, shape, draw.randint(0, 4)) if draw.chance(0.5) else matrices(draw, shape)
    yield case(
        "linalg.matrixRank",
        [a],
        draw.some(0.3, **{draw.choice(["tol", "rtol"]): 0.371}),
        strides=False,
        flags=has_flags(a),
    )
    rcond = draw.choice([1e-5, 0.371, np.full(shape[:-2], 1e-5)])
    yield rounded(
        "pinv", [a], {draw.choice(["rcond", "rtol"]): rcond}, condition(a) ** 2 / largest(a)
    )
    square = of_rank(draw, (4, 4), draw.randint(1, 2))
    square = square + square.conj().T
    yield case(
        "linalg.matrixRank", [square], {"hermitian": True, "rtol": 1e-5}, flags=has_flags(square)
    )
    yield rounded(
        "pinv",
        [square],
        {"hermitian": True, "rcond": 1e-5},
        condition(square) ** 2 / largest(square),
    )


def fits(draw):
    shape = (side(draw), side(draw))
    a = of_rank(draw, shape, draw.randint(0, 4)) if draw.chance(0.4) else matrices(draw, shape)
    b = matrices(draw, (shape[0], *draw.choice([(), (), (0,), (1,), (3,)])))
    scale = condition(a) ** 2 * (largest(b) + 1) ** 2 + largest(a)
    yield rounded("lstsq", [a, b], {"rcond": draw.choice([1e-10, 0.371])}, scale)


def edges():
    for path in ["qr", "svd", "svdvals", "eigh", "eigvalsh", "pinv", "matrixRank"]:
        for a in [
            np.array(2.0),
            np.zeros(3),
            np.ones(3),
            np.ones((2, 2), "f2"),
            np.ones((0, 0)),
            np.ones((0, 2, 2), "c8"),
        ]:
            # For a vector NumPy's rank is a Python int, where ours is always an array.
            rank = lambda: np.asarray(np.linalg.matrix_rank(a))
            yield case(
                f"linalg.{path}", [a], numpy=rank if path == "matrixRank" else None, strides=False
            )
        if path != "qr":
            yield case(f"linalg.{path}", [np.full((3, 3), np.nan)])
    for shape in [(0, 3), (3, 0), (2, 0, 2)]:
        yield case("linalg.svd", [np.ones(shape)], strides=False)
        yield case("linalg.svd", [np.ones(shape)], {"fullMatrices": False}, strides=False)
    for value in [np.nan, np.inf]:
        for n in [1, 2, 3]:
            a = np.eye(n) + 1
            a[-1, 0] = value
            for path in ["svdvals", "eigh", "eigvalsh", "matrixRank"]:
                yield case(f"linalg.{path}", [a], strides=False)
            yield case("linalg.qr", [a], {"mode": "r"}, strides=False)
    wide = np.ones((2, 3))
    yield case("linalg.eigh", [wide])
    yield case("linalg.svd", [wide], {"hermitian": True})
    yield case("linalg.qr", [wide], {"mode": "thin"})
    yield case("linalg.eigh", [np.eye(2)], {"UPLO": "X"})
    yield case("linalg.pinv", [wide], {"rcond": 0.1, "rtol": 0.1})
    yield case("linalg.matrixRank", [wide], {"tol": 0.1, "rtol": 0.1})
    for a, b in [
        (wide, np.ones(3)),
        (wide[None], np.ones(2)),
        (wide, np.ones((2, 1, 1))),
        (wide, np.array(1.0)),
    ]:
        yield case("linalg.lstsq", [a, b])
    for rcond in [None, -1, 0, 0.5, 2]:
        graded = np.diag([1, 0.25, 2.0**-51, 2.0**-60])
        yield case("linalg.lstsq", [graded, np.ones(4)], {"rcond": rcond}, strides=False)


def cases(draw):
    yield from edges()
    for _ in draw.repeat(150):
        for group in [factors, spectra, inverses, fits]:
            yield from group(draw)
