"""The elementary functions of complex numbers: against NumPy for special values, branch cuts and
flags, and against mpmath for accuracy. Most cases have one element, so that flags are its own.
"""

import itertools
import math

import mpmath
import numpy as np

from cases import case

CIRCULAR = ["sin", "cos", "tan", "arcsin", "arccos", "arctan"]
ANNEX_G = ["sqrt", "exp", "log", *CIRCULAR, *(name + "h" for name in CIRCULAR)]
# NumPy composes these from other functions, and loses digits or range on the way.
COMPOSED = {
    "exp2": lambda z: mpmath.exp(z * mpmath.ln2),
    "expm1": lambda z: mpmath.exp(z) - 1,
    "log2": lambda z: mpmath.log(z, 2),
    "log10": mpmath.log10,
    "log1p": lambda z: mpmath.log(1 + z),
}
EXACT = {name: getattr(mpmath, name.replace("arc", "a")) for name in ANNEX_G} | COMPOSED
# The part along which a function grows or settles exponentially.
STEEP_PART = {
    **dict.fromkeys(["exp", "exp2", "expm1", "sinh", "cosh", "tanh"], 0),
    **dict.fromkeys(["sin", "cos", "tan"], 1),
}

ROUNDED = {
    np.dtype("c8"): {"reason": "a double result, rounded once more", "ulps": 1},
    np.dtype("c16"): {
        "reason": "the longest formula, tanh, compounds sinh and tan from libm with six roundings",
        "ulps": 6,
    },
}
SQUARE_ROOT = {"reason": "hypot, a sum, a root and a quotient, in the same precision", "ulps": 2}
BESIDE_NUMPY = {"reason": "either side may be 6 ULPs from the exact value", "ulps": 12}
SPECIAL = [0.0, 0.5, 1.0, 2.0, math.inf, math.nan]


def one(dtype, real, imag):
    return np.array([complex(real, imag)], dtype)


def signed(sizes):
    return [sign for size in sizes for sign in (float(size), -float(size))]


def special_cases(draw, name, dtype):
    for parts in itertools.product(signed(SPECIAL), repeat=2):
        yield case(name, [one(dtype, *parts)], tolerance=BESIDE_NUMPY)
    if name in COMPOSED:
        return
    info = np.finfo(dtype)
    overflow = np.log(info.max)
    extreme = signed([info.max, info.tiny, info.smallest_subnormal, info.eps, overflow + 0.5])
    for _ in draw.repeat(40):
        parts = draw.sample([draw.choice(extreme), draw.choice(extreme + signed(SPECIAL))], 2)
        # NumPy reports underflow for an exact 1 + 0i here.
        is_tiniest = sum(map(abs, parts)) == float(info.smallest_subnormal)
        flags = not (is_tiniest and name in ("cos", "cosh"))
        yield case(name, [one(dtype, *parts)], tolerance=BESIDE_NUMPY, flags=flags)
    layout = draw.array(dtype, draw.shape(), "ordinary")
    yield case(name, [layout], tolerance=BESIDE_NUMPY, flags=False)


def hard_part(draw, info):
    """Moderate, of any size, beside 1, or where the exponential leaves the range."""
    size = draw.uniform(1, 1.99)
    return draw.choice([-1, 1]) * draw.choice(
        [
            math.ldexp(size, draw.randint(-4, 2)),
            math.ldexp(size, draw.randint(-2 * info.nmant - 9, info.nmant + 9)),
            math.ldexp(size, draw.randint(info.minexp - info.nmant, info.maxexp - 1)),
            1 + draw.choice([-1, 1]) * math.ldexp(size, -draw.randint(2, info.nmant)),
            size * math.log(info.max),
        ]
    )


def hard_point(draw, name, dtype):
    parts = [hard_part(draw, np.finfo(dtype)) for _ in range(2)]
    if draw.chance(0.15):
        angle = draw.uniform(-math.pi, math.pi)
        parts = [math.cos(angle) - (name == "log1p"), math.sin(angle)]
    if name in STEEP_PART:
        parts[STEEP_PART[name]] = math.fmod(parts[STEEP_PART[name]], 4000)
    if name == "exp2":
        parts[1] = math.fmod(parts[1], 2**40 - 0.5)
    # mpmath has no signed zero.
    return one(dtype, *(part or 1.5 for part in parts))


def exact_case(name, inputs, value, tolerance):
    """A case whose result and flags are those of rounding the mpmath number `value`."""
    info = np.finfo(inputs[0].dtype)
    with np.errstate(all="ignore"):
        rounded = one(inputs[0].dtype, float(value.real), float(value.imag))
    over = np.isinf(rounded[0])
    under = any(0 < abs(part) < float(info.tiny) for part in (value.real, value.imag))
    record = case(name, inputs, numpy=lambda: rounded, tolerance=tolerance)
    return {**record, "flags": ["over"] * int(over) + ["under"] * under}


def accuracy_case(draw, name, dtype):
    z = hard_point(draw, name, dtype)
    x, y = float(z[0].real), float(z[0].imag)
    # mpmath bounds the error of the whole number, and one part may be far smaller than that.
    with mpmath.workprec(200 + 3 * max(abs(math.frexp(part)[1]) for part in (x, y))):
        value = EXACT[name](mpmath.mpc(x, y))
    tolerance = SQUARE_ROOT if name == "sqrt" else ROUNDED[dtype]
    if name == "expm1" and x > 0 and math.cos(y) > 0 and abs(value.real) < 1:
        reason = "near exp(x) cos y = 1 the real part is a difference of terms of this size"
        term = max(1 - math.cos(y), y * y / 2 if abs(y) < 1 else 0)
        tolerance = {**tolerance, "reason": reason, "absolute": 6 * 2**-52 * term}
    return exact_case(name, [z], value, tolerance)


def power_cases(draw, dtype):
    parts = signed(SPECIAL)
    for _ in draw.repeat(300):
        # Whole exponents below 100 are multiplied out, to the same bits.
        n = draw.choice([draw.randint(-4, 5), draw.randint(-99, 99)])
        base = draw.dense(dtype, (1,), draw.choice(["ordinary", "special", parts]))
        yield case("power", [base, one(dtype, n, draw.choice([0.0, -0.0]))])
    for _ in draw.repeat(600):
        base, exponent = (draw.dense(dtype, (1,), parts) for _ in range(2))
        real_power = base.real > 0 and base.imag == 0 and exponent.imag == 0
        if real_power or base == 0 or not (np.isfinite(base) and np.isfinite(exponent)):
            yield case("power", [base, exponent], tolerance=BESIDE_NUMPY)
    for _ in draw.repeat(100):
        base = draw.dense(dtype, (1,), "ordinary")
        exponent = draw.dense(dtype, (1,), "ordinary") / 8
        with mpmath.workprec(200):
            logarithm = mpmath.mpc(complex(exponent[0])) * mpmath.log(complex(base[0]))
            value = mpmath.exp(logarithm)
        tolerance = {
            "reason": "exp turns the 4 roundings in exponent * log(base) into a relative error",
            "ulps": ROUNDED[dtype]["ulps"],
            "absolute": float(4 * 2**-52 * abs(logarithm) * abs(value)),
        }
        yield exact_case("power", [base, exponent], value, tolerance)


def cases(draw):
    for dtype in ROUNDED:
        for name in EXACT:
            yield from special_cases(draw, name, dtype)
            for _ in draw.repeat(40):
                yield accuracy_case(draw, name, dtype)
        yield from power_cases(draw, dtype)
